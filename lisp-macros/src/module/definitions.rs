//! What the top-level forms of a module define, as far as a Rust signature needs to know.

use super::probe::Export;
use crate::forms::{operands_of, spelling};
use lisp_runtime::syntax::{Form, Position, Syntax};
use std::collections::HashMap;

#[derive(Clone)]
pub enum ExportKind {
    Procedure { required: Vec<String>, rest: Option<String> },
    Value,
    Macro,
}

impl From<Export> for ExportKind {
    fn from(export: Export) -> ExportKind {
        match export {
            Export::Procedure { required, has_rest } => ExportKind::Procedure {
                required: (1..=required).map(|number| format!("argument-{number}")).collect(),
                rest: has_rest.then(|| "arguments".into()),
            },
            Export::Macro => ExportKind::Macro,
            Export::Value => ExportKind::Value,
        }
    }
}

pub struct DefinedName {
    /// `None` if the text does not show it.
    pub shape: Option<ExportKind>,
    /// The defining form, which its comments stand before.
    pub position: Position,
}

pub type Definitions<'a> = HashMap<&'a str, DefinedName>;

pub fn gather(forms: &[Syntax]) -> Definitions<'_> {
    let mut definitions = Definitions::new();
    let mut pending: Vec<&Syntax> = forms.iter().rev().collect();
    while let Some(form) = pending.pop() {
        if let Some(inner) = operands_of("begin", form) {
            pending.extend(inner.iter().rev());
        }
        for (name, shape) in defined_by(form, &definitions) {
            let definition = DefinedName { shape, position: form.position().clone() };
            definitions.insert(spelling(name), definition);
        }
    }
    definitions
}

fn defined_by<'a>(
    form: &'a Syntax,
    known: &Definitions<'_>,
) -> Vec<(&'a Syntax, Option<ExportKind>)> {
    let Some([keyword, target, rest @ ..]) = form.as_list() else { return Vec::new() };
    let name = target.children().next().unwrap_or(target);
    match (spelling(keyword), target.form(), rest) {
        ("define", Form::List(items, tail), _) if !items.is_empty() => {
            vec![(name, Some(procedure(&items[1..], tail.as_ref())))]
        }
        ("define", _, [value]) => vec![(name, shape_of(value, known))],
        ("define-syntax" | "defmacro" | "define-macro", ..) => {
            vec![(name, Some(ExportKind::Macro))]
        }
        ("define-values", ..) => target.children().map(|name| (name, None)).collect(),
        ("define-record-type", _, [constructor, predicate, fields @ ..]) => {
            let procedures = record_procedures(constructor, predicate, fields).into_iter();
            procedures.map(|(name, shape)| (name, Some(shape))).collect()
        }
        // Most likely a macro that defines its first operand.
        (keyword, ..) if keyword.starts_with("def") && !known.contains_key(spelling(name)) => {
            vec![(name, None)]
        }
        _ => Vec::new(),
    }
}

fn shape_of(value: &Syntax, known: &Definitions<'_>) -> Option<ExportKind> {
    let Form::List(items, _) = value.form() else {
        return match value.as_name() {
            Some(name) => known.get(name.text())?.shape.clone(),
            None => Some(ExportKind::Value),
        };
    };
    match (spelling(items.first()?), items.get(1)?) {
        ("lambda", formals) => Some(match formals.form() {
            Form::List(required, rest) => procedure(required, rest.as_ref()),
            _ => procedure(&[], Some(formals)),
        }),
        ("case-lambda", _) => Some(Export::Procedure { required: 0, has_rest: true }.into()),
        ("quote" | "quasiquote", _) => Some(ExportKind::Value),
        _ => None,
    }
}

fn record_procedures<'a>(
    constructor: &'a Syntax,
    predicate: &'a Syntax,
    fields: &'a [Syntax],
) -> Vec<(&'a Syntax, ExportKind)> {
    let taking = |names: &[&str]| ExportKind::Procedure {
        required: names.iter().map(|name| (*name).to_owned()).collect(),
        rest: None,
    };
    let mut procedures = vec![(predicate, taking(&["value"]))];
    procedures.push(match constructor.as_list() {
        Some([name, parameters @ ..]) => (name, procedure(parameters, None)),
        _ => {
            let names = fields
                .iter()
                .map(|field| spelling(field.children().next().unwrap_or(field)).to_owned());
            (constructor, ExportKind::Procedure { required: names.collect(), rest: None })
        }
    });
    for field in fields {
        let shapes = [taking(&["record"]), taking(&["record", "value"])];
        procedures.extend(field.children().skip(1).zip(shapes));
    }
    procedures
}

fn procedure(required: &[Syntax], rest: Option<&Syntax>) -> ExportKind {
    let name = |name: &Syntax| spelling(name).to_owned();
    ExportKind::Procedure { required: required.iter().map(name).collect(), rest: rest.map(name) }
}
