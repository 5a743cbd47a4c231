//! How Lisp code reaches into Rust types without a definition for each: fields and methods by name.

use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::print::brief;
use crate::value::{Foreign, Record, Symbol, Word};
use std::rc::Rc;

/// How many fields a search by name passes in one step.
pub(super) const FIELDS_PER_STEP: usize = 16;

/// The Rust value behind every host object, whatever its type. Its one slot is its method list.
pub struct Hosted {
    pub type_name: &'static str,
    pub cell: Rc<dyn std::any::Any>,
}

impl Foreign for Hosted {
    fn type_name(&self) -> &str {
        self.type_name
    }
}

fn lacks(owner: Word, part: &str, name: Symbol) -> Fault {
    let message = format!("{} has no {part} `{}`", brief(owner), brief(name.word()));
    Fault::new(ErrorKind::Type, message, &[owner, name.word()])
}

primitives! {
    /// The field of `record` that is called `name`.
    "record-ref" fn record_ref(cx, record: Record, name: Symbol) -> Outcome {
        cx.charge(record.fields().len() / FIELDS_PER_STEP)?;
        let mut fields = record.record_type().field_names().iter().zip(record.fields());
        let field = fields.find(|&(field_name, _)| field_name == name.word());
        field.map(|(_, field)| field.get()).ok_or_else(|| lacks(record.word(), "field", name))
    }

    /// The method of a host object that is called `name`, or `#f`.
    "%find-method" fn find_method(_, object: Word, name: Word) -> Option<Word> {
        let methods = object.as_foreign::<Hosted>()?.slot(0).pairs();
        let mut methods = methods.filter_map(|pair| pair.car().as_pair());
        methods.find(|method| method.car() == name).map(|method| method.cdr())
    }

    /// Whether `value` is a Rust object with methods.
    "host-object?" fn is_host_object(_, value: Word) -> bool {
        value.as_foreign::<Hosted>().is_some()
    }
}
