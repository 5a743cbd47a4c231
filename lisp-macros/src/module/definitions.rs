//! What the top-level forms of a module define, as far as a Rust signature needs to know.

use crate::call::operands_of;
use lisp_runtime::__private::compile_time::{Form, Position, Syntax};
use std::collections::HashMap;

#[derive(Clone)]
pub enum Shape {
    Procedure { required: Vec<String>, rest: Option<String> },
    Value,
    Macro,
}

pub struct Definition {
    pub shape: Shape,
    /// The defining form, which its comments stand before.
    pub position: Position,
}

pub fn gather(forms: &[Syntax]) -> HashMap<String, Definition> {
    let mut definitions: HashMap<String, Definition> = HashMap::new();
    let mut pending: Vec<&Syntax> = forms.iter().rev().collect();
    while let Some(form) = pending.pop() {
        if let Some(inner) = operands_of("begin", form) {
            pending.extend(inner.iter().rev());
        }
        for (name, shape) in defined_by(form, &definitions) {
            let definition = Definition { shape, position: form.position().clone() };
            definitions.insert(text(name), definition);
        }
    }
    definitions
}

fn defined_by<'a>(
    form: &'a Syntax,
    known: &HashMap<String, Definition>,
) -> Vec<(&'a Syntax, Shape)> {
    let Some([keyword, target, rest @ ..]) = form.as_list() else { return Vec::new() };
    match (text(keyword).as_str(), target.form(), rest) {
        ("define", Form::List(items, tail), _) if !items.is_empty() => {
            vec![(&items[0], procedure(&items[1..], tail.as_ref()))]
        }
        ("define", _, [value]) => vec![(target, shape_of(value, known))],
        ("define-syntax" | "defmacro" | "define-macro", ..) => {
            vec![(target.children().next().unwrap_or(target), Shape::Macro)]
        }
        ("define-values", ..) => target.children().map(|name| (name, Shape::Value)).collect(),
        ("define-record-type", _, [constructor, predicate, fields @ ..]) => {
            record_procedures(constructor, predicate, fields)
        }
        _ => Vec::new(),
    }
}

fn shape_of(value: &Syntax, known: &HashMap<String, Definition>) -> Shape {
    if let Some([formals, ..]) = operands_of("lambda", value) {
        match formals.form() {
            Form::List(required, rest) => procedure(required, rest.as_ref()),
            _ => procedure(&[], Some(formals)),
        }
    } else if operands_of("case-lambda", value).is_some() {
        Shape::Procedure { required: Vec::new(), rest: Some("arguments".into()) }
    } else {
        known.get(&text(value)).map_or(Shape::Value, |original| original.shape.clone())
    }
}

fn record_procedures<'a>(
    constructor: &'a Syntax,
    predicate: &'a Syntax,
    fields: &'a [Syntax],
) -> Vec<(&'a Syntax, Shape)> {
    let taking = |names: &[&str]| Shape::Procedure {
        required: names.iter().map(|name| (*name).to_owned()).collect(),
        rest: None,
    };
    let mut procedures = vec![(predicate, taking(&["value"]))];
    procedures.push(match constructor.as_list() {
        Some([name, parameters @ ..]) => (name, procedure(parameters, None)),
        _ => {
            let names = fields.iter().map(|field| text(field.children().next().unwrap_or(field)));
            (constructor, Shape::Procedure { required: names.collect(), rest: None })
        }
    });
    for field in fields {
        let shapes = [taking(&["record"]), taking(&["record", "value"])];
        procedures.extend(field.children().skip(1).zip(shapes));
    }
    procedures
}

fn procedure(required: &[Syntax], rest: Option<&Syntax>) -> Shape {
    Shape::Procedure { required: required.iter().map(text).collect(), rest: rest.map(text) }
}

/// The name of a symbol; empty for anything else.
pub fn text(datum: &Syntax) -> String {
    datum.as_name().map_or_else(String::new, |name| name.text().to_owned())
}
