//! The private built-ins that need the whole interpreter. `scheme/evaluation.scm` wraps them.

use super::program::{Action, Program};
use super::{Interpreter, Loader};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::{Budget, Environment, Expander, FEATURES, Fallback};
use crate::print::brief;
use crate::syntax::{DatumReader, Position, Syntax};
use crate::value::{Native, NativeObject, Word};
use crate::vm::{Arguments, host_function};
use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

type Service = fn(&Interpreter, &Arguments) -> Result<Word>;

const SERVICES: &[(&str, usize, Service)] = &[
    ("%interaction-environment", 0, |this, _| {
        Ok(this.cx.heap.native(Rc::clone(&this.interaction), &[]).word())
    }),
    ("%environment", 1, new_environment),
    ("%prepare-datum", 2, prepare_datum),
    ("%prepare-file", 2, prepare_file),
    ("%next-step", 1, next_step),
    ("%finished?", 1, |_, arguments| {
        Ok(Word::boolean(program(arguments)?.0.borrow().is_finished()))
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
        owner.upgrade().map_or(Ok(Word::UNSPECIFIED), |this| service(&this, arguments))
    };
    Some((
        name,
        host_function(&interpreter.cx.heap, Some(name), (count, count), Box::new(function)),
    ))
}

impl Native for Rc<Environment> {
    fn type_name(&self) -> &str {
        "environment"
    }
}

struct Steps(RefCell<Program>);

impl Native for Steps {
    fn type_name(&self) -> &str {
        "program"
    }
}

fn wrong_type(who: &str, expected: &str, found: Word) -> Error {
    Error::new(ErrorKind::Type, format!("{who}: expected {expected}, got {}", brief(found)))
}

fn syntax_of(this: &Interpreter, datum: Word) -> Result<Syntax> {
    DatumReader::new(&this.cx.heap, &Position::nowhere(), None).read(datum)
}

fn program(arguments: &Arguments) -> Result<NativeObject<Steps>> {
    arguments.get(0).as_native().ok_or_else(|| wrong_type("eval", "a program", arguments.get(0)))
}

fn new_environment(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let environment = Environment::new(Fallback::None);
    this.import(&environment, syntax_of(this, arguments.get(0))?.as_list().unwrap_or_default())?;
    let native = this.cx.heap.native(Rc::clone(&environment), &[]);
    native.set_external_bytes(&this.cx.heap, environment.bytes());
    Ok(native.word())
}

fn prepare(this: &Interpreter, who: &str, forms: Vec<Syntax>, environment: Word) -> Result<Word> {
    let native = environment
        .as_native::<Rc<Environment>>()
        .ok_or_else(|| wrong_type(who, "an environment", environment))?;
    let program = Program::new(this, &Rc::clone(&native), forms)?;
    Ok(this.cx.heap.native(Steps(RefCell::new(program)), &[]).word())
}

fn prepare_datum(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    prepare(this, "eval", vec![syntax_of(this, arguments.get(0))?], arguments.get(1))
}

fn prepare_file(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let path = arguments
        .get(0)
        .as_string()
        .ok_or_else(|| wrong_type("load", "a string", arguments.get(0)))?;
    prepare(this, "load", this.read_source(Path::new(&path.to_string()), false)?, arguments.get(1))
}

/// The next thunk of a program, after doing what needs none; `#f` at its end.
fn next_step(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    // A copy, because a transformer may reach this program again.
    let mut rest = program(arguments)?.0.borrow().clone();
    let step = loop {
        match rest.next_action(this, None)? {
            Some(Action::Run(thunk)) => break thunk.get(),
            Some(action) => this.perform(&action, &rest.environment, &[])?,
            None => break Word::FALSE,
        };
    };
    program(arguments)?.0.replace(rest);
    Ok(step)
}

/// A list of the expansion, or `#f` if the datum is no macro use.
fn expand_once(this: &Interpreter, arguments: &Arguments) -> Result<Word> {
    let form = syntax_of(this, arguments.get(0))?;
    match Expander::new(this, &this.interaction, &Budget::new(), 0).expand_once(&form)? {
        Some(expansion) => Ok(this.cx.heap.list(&[expansion.to_datum(&this.cx.heap)?])),
        None => Ok(Word::FALSE),
    }
}
