//! Forms as nested constructor calls, one item on each line.
//!
//! A datum with a label may hold itself, so it is made empty first and then filled.

use super::literal;
use super::names::Names;
use inline_lisp::Result;
use lisp_runtime::error::Blame;
use lisp_runtime::syntax::{Form, Syntax};
use std::collections::HashMap;
use std::ptr;

const INDENT: &str = "    ";
/// How far the statements of a method are indented.
const BODY: usize = 2;
/// rustc cannot nest without end, so what lies deeper becomes a method of its own.
const DEEPEST: usize = BODY + 31;

pub fn methods(forms: &[Syntax], names: &Names) -> Result<String> {
    let (text, labels, parts) = Default::default();
    let mut writer = Writer { names, text, labels, parts, part_count: 0 };
    forms.iter().zip(1..).try_for_each(|(form, number)| writer.form(form, number))?;
    Ok(writer.text)
}

struct Writer<'a> {
    names: &'a Names<'a>,
    text: String,
    /// For each label and reference of the current form: its index in `labels`.
    labels: HashMap<*const Form, usize>,
    /// What is too deep for the current method, and the number of its own.
    parts: Vec<(usize, &'a Syntax)>,
    part_count: usize,
}

impl<'a> Writer<'a> {
    fn form(&mut self, form: &'a Syntax, number: usize) -> Result<()> {
        let labelled = self.find_labels(form)?;
        self.text += &format!("\n    fn form_{number}(&self, lisp: &Lisp) -> Result<Value> {{");
        if !labelled.is_empty() {
            self.make_labelled(&labelled)?;
        }
        self.finish_method(form)?;
        while let Some((number, part)) = self.parts.pop() {
            let labels = if labelled.is_empty() { "" } else { ", labels: &[Value]" };
            self.text += if labelled.is_empty() { "" } else { "\n    #[allow(unused_variables)]" };
            self.text +=
                &format!("\n    fn part_{number}(&self, lisp: &Lisp{labels}) -> Result<Value> {{");
            self.finish_method(part)?;
        }
        Ok(())
    }

    fn finish_method(&mut self, result: &'a Syntax) -> Result<()> {
        self.new_line(BODY);
        match self.existing(result) {
            Some(value) => self.text += &format!("lisp.value({value})"),
            None => self.call(result, BODY)?,
        }
        self.text += "\n    }\n";
        Ok(())
    }

    /// Fills `labels`, and gives the datum for each index.
    fn find_labels(&mut self, form: &'a Syntax) -> Result<Vec<&'a Syntax>> {
        self.labels.clear();
        let (mut data, mut known, mut pending) = (Vec::new(), HashMap::new(), vec![form]);
        while let Some(outer) = pending.pop() {
            let (mut datum, mut numbers) = (outer, Vec::new());
            while let Form::Labelled(number, inner) = datum.form() {
                numbers.push(*number);
                datum = inner;
            }
            pending.extend(datum.children().rev());
            let index = match datum.form() {
                Form::Reference(number) => *known.get(number).ok_or_else(|| {
                    datum.error(format!("#{number}# refers to no label of this datum"))
                })?,
                _ if numbers.is_empty() => continue,
                _ => {
                    data.push(datum);
                    data.len() - 1
                }
            };
            known.extend(numbers.into_iter().map(|number| (number, index)));
            self.labels.insert(outer.form(), index);
        }
        Ok(data)
    }

    fn make_labelled(&mut self, data: &[&'a Syntax]) -> Result<()> {
        self.new_line(BODY);
        self.text += "let labels = &[";
        for datum in data {
            self.new_line(BODY + 1);
            match datum.form() {
                Form::List(items, _) if !items.is_empty() => self.text += "lisp.cons((), ())?",
                Form::Vector(items) => self.text += &format!("lisp.vector([(); {}])?", items.len()),
                _ => self.value(datum, BODY + 1)?,
            }
            self.text += ",";
        }
        self.new_line(BODY);
        self.text += "];";
        data.iter().enumerate().try_for_each(|(label, datum)| self.fill(label, datum))
    }

    fn fill(&mut self, label: usize, datum: &'a Syntax) -> Result<()> {
        match datum.form() {
            Form::Vector(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                self.store(label, &format!("set_element({index}, "), |it| it.value(item, BODY))
            }),
            Form::List(items, tail) => {
                let Some((first, rest)) = items.split_first() else { return Ok(()) };
                self.store(label, "set_car(", |it| it.value(first, BODY))?;
                self.store(label, "set_cdr(", |it| {
                    match (rest, tail) {
                        ([], Some(tail)) => return it.value(tail, BODY),
                        ([], None) => it.text += "lisp.nil()",
                        _ => it.list(rest, tail.as_ref(), BODY).map(|()| it.text += "?")?,
                    }
                    Ok(())
                })
            }
            _ => Ok(()),
        }
    }

    fn store(
        &mut self,
        label: usize,
        setter: &str,
        value: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.new_line(BODY);
        self.text += &format!("labels[{label}].{setter}");
        value(self)?;
        self.text += ")?;";
        Ok(())
    }

    /// The expression for a datum that needs no making, and so cannot fail.
    fn existing(&self, datum: &Syntax) -> Option<String> {
        Some(match (datum.form(), self.labels.get(&ptr::from_ref(datum.form()))) {
            (_, Some(label)) => format!("labels[{label}].clone()"),
            (Form::Symbol(name), _) => {
                format!("self.{}.clone()", self.names.identifier(name.text()))
            }
            (Form::List(items, _), _) if items.is_empty() => "lisp.nil()".into(),
            _ => return None,
        })
    }

    /// Writes an expression of the type `Value`.
    fn value(&mut self, datum: &'a Syntax, depth: usize) -> Result<()> {
        match self.existing(datum) {
            Some(value) => self.text += &value,
            None => self.call(datum, depth).map(|()| self.text += "?")?,
        }
        Ok(())
    }

    /// Writes an expression of the type `Result<Value>`.
    fn call(&mut self, datum: &'a Syntax, depth: usize) -> Result<()> {
        match datum.form() {
            Form::List(..) | Form::Vector(_) if depth > DEEPEST => {
                self.part_count += 1;
                self.parts.push((self.part_count, datum));
                let labels = if self.labels.is_empty() { "" } else { ", labels" };
                self.text += &format!("self.part_{}(lisp{labels})", self.part_count);
            }
            Form::List(items, tail) => self.list(items, tail.as_ref(), depth)?,
            Form::Vector(items) if items.is_empty() => self.text += "lisp.vector([(); 0])",
            Form::Vector(items) => self.open("vector", items, depth).map(|()| self.text += ")")?,
            atom => {
                let refusal = || datum.error("this has no Rust constructor");
                self.text += &literal::constructor(atom).ok_or_else(refusal)?;
            }
        }
        Ok(())
    }

    fn list(&mut self, items: &'a [Syntax], tail: Option<&'a Syntax>, depth: usize) -> Result<()> {
        self.open(if tail.is_some() { "dotted_list" } else { "list" }, items, depth)?;
        if let Some(tail) = tail {
            self.text += ", ";
            self.value(tail, depth + 1)?;
        }
        self.text += ")";
        Ok(())
    }

    /// Writes a call up to the end of its array of items.
    fn open(&mut self, constructor: &str, items: &'a [Syntax], depth: usize) -> Result<()> {
        self.text += &format!("lisp.{constructor}([");
        for item in items {
            self.new_line(depth + 1);
            self.value(item, depth + 1)?;
            self.text += ",";
        }
        self.new_line(depth);
        self.text += "]";
        Ok(())
    }

    fn new_line(&mut self, depth: usize) {
        self.text += "\n";
        self.text += &INDENT.repeat(depth);
    }
}
