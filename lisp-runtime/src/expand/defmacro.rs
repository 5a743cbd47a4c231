//! Macro definitions, and the use of those whose transformer is a procedure.

use super::binding_forms::{join_formals, split_formals};
use super::{BYTES_PER_WORK, Core, Expander, Macro, Meaning, expect_name};
use crate::error::{Blame, ErrorDetails, ErrorKind, Result};
use crate::heap::Root;
use crate::ir::{Formals, Lambda};
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{Correspondence, DatumReader, Form, Name, Origin, Syntax, ToData};
use rapidhash::{RapidHashMap, RapidHashSet};
use std::rc::Rc;

/// Whether Common Lisp would give this a meaning of its own among the parameters of a macro.
fn is_marker(parameter: &Syntax) -> bool {
    const MARKERS: [&str; 7] =
        ["&optional", "&rest", "&body", "&key", "&aux", "&whole", "&environment"];
    parameter.as_name().is_some_and(|name| MARKERS.contains(&name.text()))
}

/// An optional parameter as `(name default)`.
fn with_default(parameter: &Syntax) -> Result<Syntax> {
    let position = parameter.position();
    match parameter.as_list() {
        Some([name, _]) => expect_name(name).map(|_| parameter.clone()),
        Some(_) => Err(parameter.error("expected a name or `(name default)`")),
        None => {
            let default = Syntax::new(Form::Boolean(false), position.clone());
            Ok(Syntax::list(vec![parameter.clone(), default], position.clone()))
        }
    }
}

impl Expander<'_> {
    /// The name that a macro definition binds, and the macro. If the definition is wrong, the
    /// checker still learns that the name is a macro.
    pub(super) fn macro_definition(
        &mut self,
        core: Core,
        form: &Syntax,
        operands: &[Syntax],
    ) -> Result<(Syntax, Meaning)> {
        self.try_macro_definition(core, form, operands).or_else(|error| {
            let name = operands.first().map(|target| target.children().next().unwrap_or(target));
            let Some(name) = name.filter(|name| name.as_name().is_some()) else {
                return Err(error);
            };
            self.recover(error, form).map(|()| (name.clone(), Meaning::unknown()))
        })
    }

    fn try_macro_definition(
        &mut self,
        core: Core,
        form: &Syntax,
        operands: &[Syntax],
    ) -> Result<(Syntax, Meaning)> {
        let (name, procedure) = match (core, operands) {
            (Core::DefineSyntax, [name, specification]) => {
                expect_name(name)?;
                return Ok((name.clone(), self.transformer(specification)?));
            }
            (Core::Defmacro, [name, formals, body @ ..]) => {
                (name.clone(), self.destructuring_lambda(formals, body, form)?)
            }
            (Core::DefineMacro, _) => self.definition_parts(form, operands)?,
            _ => return Err(core.malformed(form)),
        };
        let outside = self.transformer_depth.replace(self.scopes.depth);
        let expanded = expect_name(&name).and_then(|name| self.named_expression(name, &procedure));
        self.transformer_depth = outside;
        let transformer = self
            .driver
            .transformer(Lambda::new(None, Formals::default(), expanded?))
            .map_err(|error| error.at(procedure.position()))?;
        Ok((name, Meaning::Macro(Rc::new(Macro::Procedure(transformer)))))
    }

    /// A `lambda` for parameters that may nest: each nested list is taken apart by `apply`.
    fn destructuring_lambda(
        &self,
        formals: &Syntax,
        body: &[Syntax],
        form: &Syntax,
    ) -> Result<Syntax> {
        let position = form.position();
        let (mut required, mut rest) = split_formals(formals);
        if let ([front @ .., marker, last], None) = (required, rest)
            && marker.as_name().is_some_and(|name| matches!(name.text(), "&rest" | "&body"))
        {
            (required, rest) = (front, Some(last));
        }
        let mut optional = &[][..];
        if let Some(at) =
            required.iter().position(|it| it.as_name().is_some_and(|it| it.text() == "&optional"))
        {
            (required, optional) = (&required[..at], &required[at + 1..]);
        }
        if let Some(marker) = required.iter().chain(optional).find(|it| is_marker(it)) {
            let help = "write `(required ... &optional optional ... &rest name)`";
            return Err(marker.error("this marker cannot stand here").with_help(help));
        }
        let (mut parameters, mut nested) = (required.to_vec(), Vec::new());
        for parameter in &mut parameters {
            if let Form::List(..) = parameter.form() {
                let operand = self.standard_syntax("operand", parameter.position());
                nested.push((std::mem::replace(parameter, operand.clone()), operand));
            }
        }
        let clause =
            |parameters: &[Syntax], rest: Option<&Syntax>, mut body: Vec<_>| -> Result<_> {
                for (formals, operand) in &nested {
                    let inner = with_room(|| self.destructuring_lambda(formals, &body, form))??;
                    body = vec![self.standard_form("apply", &[inner, operand.clone()], position)];
                }
                let formals = join_formals(parameters, rest, position);
                self.spend(parameters.len() + optional.len() + body.len(), form)?;
                body.insert(0, formals);
                Ok(body)
            };
        if optional.is_empty() {
            let clause = clause(&parameters, rest, body.to_vec())?;
            return Ok(self.standard_form("lambda", &clause, position));
        }
        // One clause for each number of operands, which binds the parameters that got none.
        let list = |items| Syntax::list(items, position.clone());
        let mut defaults = try_map(optional, with_default)?;
        if let Some(rest) = rest {
            defaults.push(list(vec![rest.clone(), self.standard_form("list", &[], position)]));
        }
        let mut clauses = Vec::new();
        for given in 0..optional.len() {
            let mut parts = vec![list(defaults[given..].to_vec())];
            parts.extend_from_slice(body);
            let body = vec![self.standard_form("let*", &parts, position)];
            clauses.push(list(clause(&parameters, None, body)?));
            parameters.extend_from_slice(&defaults[given].as_list().unwrap_or_default()[..1]);
        }
        clauses.push(list(clause(&parameters, rest, body.to_vec())?));
        Ok(self.standard_form("case-lambda", &clauses, position))
    }

    pub(super) fn apply_transformer(
        &mut self,
        transformer: &Root,
        form: &Syntax,
    ) -> Result<Syntax> {
        let Some([keyword, operands @ ..]) = form.as_list() else {
            return Err(form.error("a macro use cannot have a dotted tail"));
        };
        let heap = &self.driver.cx().heap;
        let mut record = Correspondence::default();
        record.distinct = self.distinct_aliases(operands, form)?;
        let data =
            heap.unlimited(|| try_map(operands, |operand| operand.to_operand(heap, &mut record)))?;
        let call = || self.driver.transform(transformer, &data);
        let result = self.budget.wait_for(self.driver.cx(), self.code_bytes.get(), call);
        let result = result.map_err(|mut error| {
            // With no frames, it is the transformer itself that got the wrong number of operands.
            if error.kind() == ErrorKind::Arity && error.backtrace().is_empty() {
                error.0.kind = ErrorKind::Syntax;
            } else if let Some(inside) = error.0.location.take() {
                error = error.with_help(format!(
                    "this happened while expanding `{}`, at {inside}",
                    self.show(keyword)
                ));
            }
            error.at(form.position())
        })?;
        let Some(result) = result else { return Ok(self.skip(form)) };
        let pay = |bytes| self.spend(bytes / BYTES_PER_WORK, form);
        let reader = DatumReader::new(heap, form.position(), Some(&record));
        reader.read_paying(result, &pay).map_err(|error| error.at(form.position()))
    }

    /// A transformer compares symbols with `eq?`, so an alias is passed as its plain symbol
    /// unless that would confuse it with another name or change its meaning.
    fn distinct_aliases(
        &mut self,
        operands: &[Syntax],
        form: &Syntax,
    ) -> Result<RapidHashSet<Name>> {
        // For each plain symbol, the index in `names` of the name that is passed as it.
        let mut owners = RapidHashMap::default();
        let (mut names, mut pending) = (Vec::new(), operands.iter().collect::<Vec<_>>());
        let code_bytes = self.code_bytes.get();
        while let Some(syntax) = pending.pop() {
            self.spend_on_code(syntax.own_bytes(), form)?;
            pending.extend(syntax.children());
            if let Some(name) = syntax.as_name() {
                if !matches!(name.origin(), Origin::Alias { .. }) {
                    owners.insert(name, names.len());
                }
                names.push(name);
            }
        }
        // The record of the operands lasts only as long as the call.
        self.code_bytes.set(code_bytes);
        let mut distinct = RapidHashSet::default();
        for (index, &alias) in names.iter().enumerate() {
            let Origin::Alias { .. } = alias.origin() else { continue };
            let original = alias.original();
            let owner = owners.get(original).copied().unwrap_or(index);
            if self.means_the_same(alias, original)? && names[owner] == alias {
                owners.insert(original, owner);
            } else {
                distinct.insert(alias.clone());
            }
        }
        Ok(distinct)
    }
}
