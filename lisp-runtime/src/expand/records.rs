//! `define-record-type`, as one definition for the type and for each of its procedures.

use super::{Core, Expander, WORK_PER_EXPANSION, expect_name};
use crate::error::{Blame, Result};
use crate::slices::try_map;
use crate::syntax::{Form, Syntax};
use rapidhash::RapidHashMap;

impl Expander<'_> {
    pub(super) fn define_record_type(
        &self,
        form: &Syntax,
        operands: &[Syntax],
    ) -> Result<Vec<Syntax>> {
        let malformed = |culprit| Core::DefineRecordType.malformed(culprit);
        let [type_name, constructor, predicate, fields @ ..] = operands else {
            return Err(malformed(form));
        };
        let position = form.position();
        let fields = try_map(fields, |field| match field.as_list() {
            Some([name, procedures @ ..]) if procedures.len() <= 2 => Ok((name, procedures)),
            None => Ok((field, &[][..])),
            _ => Err(malformed(field)),
        })?;
        self.spend(WORK_PER_EXPANSION * fields.len(), form)?;
        let (mut field_names, mut indexes) = (Vec::new(), RapidHashMap::default());
        for &(field, _) in &fields {
            if let Some(name) = field.as_name()
                && !indexes.contains_key(name)
            {
                indexes.insert(name, field_names.len());
            }
            field_names.push(field.clone());
        }
        let index_of = |field: &Syntax| {
            let name = expect_name(field)?;
            let index = indexes.get(name).copied();
            index.ok_or_else(|| field.error(format!("`{name}` is not a field of this record type")))
        };
        let number =
            |index: usize| Syntax::new(Form::Number((index as i64).into()), position.clone());
        let vector = |items: Vec<Syntax>| Syntax::new(Form::Vector(items), position.clone());
        let quote =
            |datum: &Syntax| self.standard_form("quote", std::slice::from_ref(datum), position);

        // The type's own name may be taken again, by the constructor for one.
        let hidden = expect_name(type_name)?.alias(self.environment.alias_scope(0));
        let is_name_reused =
            constructor.children().next().unwrap_or(constructor).as_name() == type_name.as_name();
        let record_type = if is_name_reused {
            Syntax::new(Form::Symbol(hidden), position.clone())
        } else {
            type_name.clone()
        };
        let new_type = self.standard_form(
            "%make-record-type",
            &[quote(type_name), vector(field_names)],
            position,
        );
        let mut definitions =
            vec![self.standard_form("define", &[record_type.clone(), new_type], position)];
        let mut define = |name: &Syntax, maker: &str, detail: Option<Syntax>| {
            expect_name(name)?;
            let mut operands = vec![quote(name), record_type.clone()];
            if let Some(detail) = detail {
                operands.push(detail);
            }
            let procedure = self.standard_form(maker, &operands, position);
            definitions.push(self.standard_form(
                "define",
                &[name.clone(), procedure],
                name.position(),
            ));
            Result::<()>::Ok(())
        };

        match (constructor.form(), constructor.as_list()) {
            (Form::Boolean(false), _) => {}
            (_, Some([name, parameters @ ..])) => {
                let indexes = try_map(parameters, |parameter| index_of(parameter).map(number))?;
                define(name, "%record-constructor", Some(vector(indexes)))?;
            }
            _ => {
                let mut indexes = Vec::new();
                for index in 0..fields.len() {
                    indexes.push(number(index));
                }
                define(constructor, "%record-constructor", Some(vector(indexes)))?;
            }
        }
        if !matches!(predicate.form(), Form::Boolean(false)) {
            define(predicate, "%record-predicate", None)?;
        }
        for (index, (name, procedures)) in fields.iter().enumerate() {
            if index_of(name)? != index {
                return Err(
                    name.error(format!("the field `{}` is named twice", expect_name(name)?))
                );
            }
            if let [getter, ..] = procedures {
                define(getter, "%record-getter", Some(number(index)))?;
            }
            if let [_, setter] = procedures {
                define(setter, "%record-setter", Some(number(index)))?;
            }
        }
        Ok(definitions)
    }
}
