//! The private built-ins that need the whole interpreter. `scheme/evaluation.scm` wraps them.

use super::pending::{Action, PendingForms};
use super::{Interpreter, Loader};
use crate::error::{Error, ErrorDetails, ErrorKind, Result};
use crate::expand::{Budget, Environment, Expander, FEATURES, Fallback};
use crate::heap::{Graph, Holder, Vertex};
use crate::print::brief;
use crate::rust_stack::with_room;
use crate::syntax::{DatumReader, Position, Syntax, ToData, live_bytes};
use crate::value::{Foreign, ForeignObject, Word};
use crate::vm::{Arguments, host_function};
use std::cell::{Cell, RefCell};
use std::path::Path;
use std::rc::Rc;

type Service = fn(&Interpreter, &Arguments) -> Result<Word>;

const SERVICES: &[(&str, usize, Service)] = &[
    ("%interaction-environment", 0, |this, _| {
        Ok(this.cx.heap.foreign(Rc::clone(&this.interaction), &[]).word())
    }),
    ("%environment", 1, new_environment),
    ("%prepare-datum", 2, prepare_datum),
    ("%prepare-file", 2, prepare_file),
    ("%next-step", 1, next_step),
    ("%finished?", 1, |_, arguments| {
        Ok(Word::boolean(prepared_forms(arguments)?.forms.borrow().is_finished()))
    }),
    ("%stack-depth", 0, |this, _| Ok(Word::count(this.stack_depth()))),
    ("%refuse-nesting", 0, |_, _| {
        Err(Error::new(ErrorKind::StackOverflow, "stack overflow: `eval` is nested too deeply"))
    }),
    ("%expand-once", 1, expand_once),
    ("%features", 0, |this, _| {
        let heap = &this.cx.heap;
        Ok(heap.list_onto(FEATURES.iter().map(|feature| heap.symbol(feature).word()), Word::NIL))
    }),
    ("%collect", 0, |this, _| {
        this.collect();
        this.cx.charge(this.cx.heap.bytes() / 64).map(|()| Word::UNSPECIFIED)
    }),
];

pub(super) fn procedure_named(
    interpreter: &Interpreter,
    name: &str,
) -> Option<(&'static str, Word)> {
    let &(name, count, service) = SERVICES.iter().find(|service| service.0 == name)?;
    let owner = interpreter.itself.clone();
    let function = move |arguments: &Arguments| {
        // A service may run a macro transformer, which may call a service again.
        owner
            .upgrade()
            .map_or(Ok(Word::UNSPECIFIED), |this| with_room(|| service(&this, arguments))?)
    };
    Some((
        name,
        host_function(&interpreter.cx.heap, Some(name), (count, count), Box::new(function)),
    ))
}

impl Foreign for Rc<Environment> {
    fn type_name(&self) -> &str {
        "environment"
    }

    fn as_holder(&self) -> Option<&dyn Holder> {
        Some(self)
    }
}

impl Holder for Rc<Environment> {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        graph.hold(owner, self);
    }
}

/// What `eval` or `load` has yet to run.
struct PreparedForms {
    forms: RefCell<PendingForms>,
    /// The memory that their syntax takes.
    bytes: Cell<usize>,
}

/// Making this much syntax counts as one step.
const BYTES_PER_STEP: usize = 32;

impl Foreign for PreparedForms {
    fn type_name(&self) -> &str {
        "program"
    }

    fn as_holder(&self) -> Option<&dyn Holder> {
        Some(self)
    }
}

impl Holder for PreparedForms {
    fn describe(&self, graph: &mut Graph, owner: Vertex) {
        self.forms.borrow().describe(graph, owner);
    }
}

fn wrong_type(who: &str, expected: &str, found: Word) -> Error {
    Error::new(ErrorKind::Type, format!("expected {expected}, got {}", brief(found))).blamed_on(who)
}

impl Interpreter {
    /// The syntax of a datum that a program evaluates, at the program's expense.
    pub fn syntax_of(&self, datum: Word) -> Result<Syntax> {
        let (nowhere, pay) = (Position::nowhere(), |bytes| self.cx.charge(bytes / BYTES_PER_STEP));
        let syntax = DatumReader::new(&self.cx.heap, &nowhere, None).read_paying(datum, &pay);
        syntax.map_err(|error| match error.kind() {
            ErrorKind::OutOfMemory => self.cx.meter.stop(ErrorKind::OutOfMemory),
            _ => error,
        })
    }
}

fn prepared_forms(arguments: &Arguments) -> Result<ForeignObject<PreparedForms>> {
    arguments.get(0).as_foreign().ok_or_else(|| wrong_type("eval", "a program", arguments.get(0)))
}

fn new_environment(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let environment = Environment::new(Fallback::None);
    this.import(&environment, this.syntax_of(arguments.get(0))?.as_list().unwrap_or_default())?;
    Ok(this.cx.heap.foreign(environment, &[]).word())
}

fn prepare(this: &Interpreter, who: &str, forms: Vec<Syntax>, environment: Word) -> Result<Word> {
    let foreign = environment
        .as_foreign::<Rc<Environment>>()
        .ok_or_else(|| wrong_type(who, "an environment", environment))?;
    let bytes = forms.iter().map(Syntax::bytes).sum();
    let forms = PendingForms::new(this, &Rc::clone(&foreign), forms)?;
    let prepared = this
        .cx
        .heap
        .foreign(PreparedForms { forms: RefCell::new(forms), bytes: Cell::new(bytes) }, &[]);
    prepared.set_external_bytes(&this.cx.heap, bytes);
    Ok(prepared.word())
}

fn prepare_datum(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    prepare(this, "eval", vec![this.syntax_of(arguments.get(0))?], arguments.get(1))
}

fn prepare_file(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let path = arguments
        .get(0)
        .as_string()
        .ok_or_else(|| wrong_type("load", "a string", arguments.get(0)))?;
    this.cx.charge(path.len())?;
    prepare(this, "load", this.read_source(Path::new(&path.to_string()), false)?, arguments.get(1))
}

/// The next thunk of a program, after doing what needs none; `#f` at its end.
fn next_step(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    // Taken out, because a transformer may reach this program again.
    let mut rest = prepared_forms(arguments)?.forms.borrow_mut().take();
    let bytes_before = live_bytes();
    let step = next_thunk(this, &mut rest);
    let prepared = prepared_forms(arguments)?;
    let is_finished = rest.is_finished();
    prepared.forms.replace(rest);
    let bytes = (prepared.bytes.get() + live_bytes()).saturating_sub(bytes_before);
    prepared.bytes.set(if is_finished { 0 } else { bytes });
    prepared.set_external_bytes(&this.cx.heap, prepared.bytes.get());
    step
}

fn next_thunk(this: &Interpreter, forms: &mut PendingForms) -> Result<Word> {
    loop {
        match forms.next_action(this, None)? {
            Some(Action::Run(thunk)) => return Ok(thunk.get()),
            Some(action) => this.perform(&action, &forms.environment, &[])?,
            None => return Ok(Word::FALSE),
        };
    }
}

/// A list of the expansion, or `#f` if the datum is no macro use.
fn expand_once(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let form = this.syntax_of(arguments.get(0))?;
    match Expander::new(this, &this.interaction, &Budget::new(), 0).expand_once(&form)? {
        Some(expansion) => {
            let heap = &this.cx.heap;
            Ok(heap.list(&[heap.unlimited(|| expansion.to_datum(heap))?]))
        }
        None => Ok(Word::FALSE),
    }
}
