//! The signatures of the built-ins, held to what the built-ins do.

use lisp_check::{CompileBudget, check_program};
use lisp_runtime::fault::{Cause, Fault};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::library::arity::may_accept;
use lisp_runtime::library::index::{self, BuiltIn, Definition};
use lisp_runtime::library::{Clause, Parameter, Type};
use lisp_runtime::read::read_text;
use lisp_runtime::value::{Kind, Word};
use std::rc::Rc;

const NOTHING: [&str; 0] = [];
const LITERALS: [&str; 4] = ["1.5", "'()", "#(1 2)", "'name"];

/// At least one expression for each type. The table makes its primitives delegate.
const SAMPLES: [&str; 20] = [
    "1",
    "2",
    "#t",
    "#\\a",
    "'infix",
    "(lambda arguments 1)",
    "(list 1 2)",
    "(string #\\a)",
    "(bytevector 1 2)",
    "(vector 1 2)",
    "(make-hash-table (lambda (a b) #t) (lambda (key) 0))",
    "(make-thing 1)",
    "thing",
    "(guard (error (#t error)) (error \"no\"))",
    "(make-random-source)",
    "(open-input-string \"a\")",
    "(open-output-string)",
    "(open-input-bytevector (bytevector 1))",
    "(open-output-bytevector)",
    "'()",
];

struct Sandbox(Rc<Interpreter>);

impl Sandbox {
    fn new() -> Sandbox {
        let sandbox = Sandbox(CompileBudget::from_environment().interpreter());
        sandbox.run("(define-record-type thing (make-thing part) thing? (part part))").unwrap();
        sandbox
    }

    /// The result lasts until the next run.
    fn run(&self, text: &str) -> Option<Word> {
        self.0.run_forms(read_text("test", text).unwrap()).ok()
    }

    /// Right arguments for `clause`, one for each parameter.
    fn arguments(&self, clause: &Clause) -> Vec<&'static str> {
        let sample = |parameter: &Parameter| match parameter.name {
            // Types do not speak of elements.
            "alist" => "(list (cons 1 2))",
            _ => self.sample(&parameter.takes),
        };
        clause.parameters.iter().map(sample).collect()
    }

    fn sample(&self, wanted: &Type) -> &'static str {
        let found = SAMPLES.into_iter().find(|text| wanted.has(self.run(text).unwrap()));
        found.unwrap_or_else(|| panic!("no sample of {wanted}"))
    }
}

fn public() -> impl Iterator<Item = &'static BuiltIn> {
    index::entries().filter(|entry| !entry.is_private())
}

fn clauses() -> impl Iterator<Item = (&'static BuiltIn, &'static Clause)> {
    let with_signature = public().filter_map(|entry| Some((entry, entry.signature()?)));
    with_signature.flat_map(|(entry, it)| it.clauses.iter().map(move |clause| (entry, clause)))
}

fn call(entry: &BuiltIn, arguments: &[&str]) -> String {
    format!("({} {})", entry.name, arguments.join(" "))
}

#[test]
fn every_public_procedure_has_a_signature_with_its_counts() {
    let (sandbox, mut wrong) = (Sandbox::new(), Vec::new());
    for entry in public().filter(|entry| !matches!(entry.definition, Definition::Macro(_))) {
        let value = sandbox.run(entry.name).unwrap();
        let is_called = value.is_procedure() && value.kind() != Some(Kind::Parameter);
        let is_control = value.kind() == Some(Kind::Control);
        let accepts = |count| match is_control {
            true => {
                let text = call(entry, &vec!["1"; count]);
                let outcome = sandbox.0.run_forms(read_text("test", &text).unwrap());
                !outcome.is_err_and(|error| error.kind() == inline_lisp::ErrorKind::Arity)
            }
            false => may_accept(value, count),
        };
        let is_right = match entry.signature() {
            Some(signature) => {
                is_called
                    && !signature.doc.is_empty()
                    && (0..10).all(|count| signature.clause_for(count).is_some() == accepts(count))
            }
            None => !is_called,
        };
        if !is_right {
            wrong.push(entry.name);
        }
    }
    assert_eq!(wrong, NOTHING);
}

/// This holds of the types that the checker does not enforce too.
#[test]
fn a_literal_of_another_type_fails_at_run_time() {
    let (sandbox, mut refused, mut succeeding) = (Sandbox::new(), 0, Vec::new());
    for (entry, clause) in clauses() {
        let right = sandbox.arguments(clause);
        for (index, parameter) in clause.parameters.iter().enumerate() {
            for literal in LITERALS {
                if !parameter.takes.has(sandbox.run(literal).unwrap()) {
                    let mut arguments = right.clone();
                    arguments[index] = literal;
                    refused += 1;
                    let text = call(entry, &arguments);
                    succeeding.extend(sandbox.run(&text).map(|_| text));
                }
            }
        }
    }
    assert_eq!(succeeding, NOTHING);
    assert!(refused > 2000, "{refused}");
}

#[test]
fn a_literal_that_the_checker_refuses_fails_at_run_time_too() {
    let (sandbox, mut refused, mut false_errors) = (Sandbox::new(), 0, Vec::new());
    for (entry, clause) in clauses() {
        let (right, mut calls) = (sandbox.arguments(clause), Vec::new());
        for index in 0..right.len() {
            for literal in LITERALS {
                let mut arguments = right.clone();
                arguments[index] = literal;
                calls.push(call(entry, &arguments));
            }
        }
        let text = format!("(extern thing make-thing)\n{}", calls.join("\n"));
        for error in check_program(&read_text("calls", &text).unwrap(), Vec::new()) {
            let text = &calls[error.location().unwrap().line() as usize - 2];
            refused += 1;
            false_errors.extend(sandbox.run(text).map(|_| text.clone()));
        }
    }
    assert_eq!(false_errors, NOTHING);
    assert!(refused > 2000, "{refused}");
}

#[test]
fn a_result_has_the_declared_type() {
    let (sandbox, mut results, mut wrong) = (Sandbox::new(), 0, Vec::new());
    for (entry, clause) in clauses() {
        let text = call(entry, &sandbox.arguments(clause));
        if let Some(result) = sandbox.run(&text) {
            results += 1;
            wrong.extend((!clause.result.has(result)).then_some(text));
        }
    }
    assert_eq!(wrong, NOTHING);
    assert!(results > 400, "{results}");
}

#[test]
fn a_primitive_says_whether_it_delegates() {
    let (sandbox, mut wrong) = (Sandbox::new(), Vec::new());
    for (entry, clause) in clauses() {
        let Definition::Primitive(primitive) = entry.definition else { continue };
        let list = sandbox.run(&format!("(list {})", sandbox.arguments(clause).join(" "))).unwrap();
        let arguments: Vec<Word> = list.pairs().map(|pair| pair.car()).collect();
        let outcome = sandbox.0.evaluation(|| Ok((primitive.function)(&sandbox.0.cx, &arguments)));
        let delegates =
            matches!(outcome, Ok(Err(Fault(cause))) if matches!(*cause, Cause::Delegate(_)));
        if delegates != primitive.signature.may_call_lisp {
            wrong.push(entry.name);
        }
    }
    assert_eq!(wrong, NOTHING);
}
