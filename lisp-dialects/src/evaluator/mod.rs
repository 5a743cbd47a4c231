//! What `xs` and `csx` share. Their special forms are run-time values, so neither can be
//! translated to the core: each is an evaluator in Scheme, and this is the Rust around one.
//!
//! An evaluator `d` defines `%d-records`, `%d-quote`, `%d-run`, `%d-export`, `%d-global`,
//! `%d-define-global`, `%d-host-form`, `%d-host-macro`, `%d-expand` and `%d-names`.

pub(crate) mod import;
pub(crate) mod places;
pub(crate) mod print;
pub(crate) mod read;
pub(crate) mod support;

use crate::library::{PrivateLibrary, call, fetch};
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::heap::{Collection, Root};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::interpreter::language::Language;
use lisp_runtime::interpreter::language::LineInput;
use lisp_runtime::library::index::BuiltIn;
use lisp_runtime::read::Embedding;
use lisp_runtime::syntax::{SourceText, Syntax};
use lisp_runtime::value::{Vector, Word};
use lisp_runtime::vm::Vm;
use std::rc::Rc;

/// How one evaluator's dialect differs from the other's.
pub(crate) struct Evaluator {
    pub name: &'static str,
    pub library: &'static PrivateLibrary,
    /// A line for each built-in, which starts with a call of it in backquotes.
    pub documentation: &'static str,
    /// The token that starts with the character just taken, unless it is a parenthesis or `'`.
    pub token: fn(&mut read::Scanner, char) -> Result<read::Token>,
    /// What an atom from Rust or another dialect becomes.
    pub import_atom: fn(&Context, Word) -> Result<Word>,
    pub has_dotted_lists: bool,
    /// May leave out what comes after so many bytes.
    pub print_atom: fn(Word, usize, &mut Vec<u8>),
    /// Whether this is what predicates answer for yes.
    pub is_yes: fn(Word) -> bool,
    pub text: fn(Word) -> Option<String>,
    /// The value of a program with no forms.
    pub empty_program: Word,
    /// What comes before the message of an uncaught error, if the dialect has a layout of its own.
    pub fatal: Option<&'static str>,
}

/// Rust tells the objects of an evaluator apart by the names of their record types.
pub(crate) fn has_type(word: Word, name: impl Fn(&str) -> bool) -> bool {
    word.as_record().is_some_and(|record| name(record.record_type().name().name()))
}

impl Evaluator {
    fn call(&self, lisp: &Interpreter, job: &str, arguments: &[&Root]) -> Result<Root> {
        if lisp.cx.heap.wants_collection() {
            Vm::collect(lisp, Collection::AsNeeded);
        }
        // Record procedures are compiled inline only if they exist by then.
        fetch(lisp, &format!("%{}-records", self.name))?;
        Ok(lisp.root(call(lisp, &format!("%{}-{job}", self.name), arguments)?))
    }

    fn imported(&self, lisp: &Interpreter, value: &Root) -> Result<Root> {
        Ok(lisp.root(import::import(self, &lisp.cx, value.get())?))
    }

    fn define_as(&self, lisp: &Interpreter, name: &str, value: &Root) -> Result<()> {
        self.call(lisp, "define-global", &[&symbol(lisp, name), value]).map(drop)
    }

    /// Evaluates one form. An error that has no place yet, such as a limit's, gets that of the
    /// last call.
    fn evaluate(&self, lisp: &Interpreter, form: &Root) -> Result<Root> {
        let state = lisp.root(fetch(lisp, "%dialect-state")?);
        let result = self.call(lisp, "run", &[form]);
        let Some(state) = state.get().as_vector() else { return result };
        let result = result.map_err(|error| places::locate(&lisp.cx, error, state));
        state.set(&lisp.cx.heap, places::TRACE, Word::NIL);
        result
    }

    fn evaluate_all(&self, lisp: &Interpreter, forms: &[Syntax], holes: &[Root]) -> Result<Word> {
        let holes: Vec<_> =
            holes.iter().map(|hole| self.imported(lisp, hole)).collect::<Result<_>>()?;
        let quote = self.call(lisp, "quote", &[])?;
        let state = lisp.root(fetch(lisp, "%dialect-state")?);
        let mut builder = places::DatumBuilder::new(self, &lisp.cx, &holes, quote.get());
        let mut data = Vec::new();
        for form in forms {
            let mut words = Vec::new();
            builder.push(form, false, &mut words)?;
            data.extend(words.into_iter().map(|word| (lisp.root(word), form.position())));
        }
        let places = lisp.root(builder.finish()?);
        let mut value = lisp.root(self.empty_program);
        for (form, position) in data {
            set_places(&lisp.cx, state.get().as_vector(), places.get());
            value = self.evaluate(lisp, &form).map_err(|error| error.at(position))?;
        }
        set_places(&lisp.cx, state.get().as_vector(), Word::FALSE);
        Ok(self.call(lisp, "export", &[&value])?.get())
    }

    /// Writes the report of an error to the host's own error stream, if it has supplied one.
    fn tell_host(&self, lisp: &Interpreter, error: &Error) {
        let Some(report) = self.report(error).filter(|_| lisp.languages.wants_error_reports())
        else {
            return;
        };
        let Ok(text) = lisp.cx.heap.string(&report) else { return };
        // The error itself reaches the host whether or not its stream takes the text.
        _ = lisp.cx.meter.unmetered(|| call(lisp, "%dialect-report", &[&lisp.root(text.word())]));
    }
}

fn symbol(lisp: &Interpreter, name: &str) -> Root {
    lisp.root(lisp.cx.heap.symbol(name).word())
}

fn set_places(cx: &Context, state: Option<Vector>, places: Word) {
    state.into_iter().for_each(|state| state.set(&cx.heap, places::PLACES, places));
}

impl Language for Evaluator {
    fn name(&self) -> &'static str {
        self.name
    }

    fn private_built_in(&self, name: &str) -> Option<&'static BuiltIn> {
        static SHARED: PrivateLibrary = PrivateLibrary::new(
            "%dialect-",
            &[support::PRIMITIVES],
            &[include_str!("support.scm")],
        );
        self.library.find(name).or_else(|| SHARED.find(name))
    }

    fn read(
        &self,
        source: Rc<SourceText>,
        input: LineInput,
        embedding: Option<&mut dyn Embedding>,
    ) -> Result<Vec<Syntax>> {
        read::read(self, source, input, embedding)
    }

    fn run(&self, lisp: &Interpreter, forms: Vec<Syntax>) -> Result<Word> {
        self.evaluate_all(lisp, &forms, &[]).inspect_err(|error| self.tell_host(lisp, error))
    }

    fn run_site(
        &self,
        lisp: &Interpreter,
        _key: usize,
        forms: &dyn Fn() -> Result<Vec<Syntax>>,
        holes: &[Root],
    ) -> Result<Word> {
        self.evaluate_all(lisp, &forms()?, holes).inspect_err(|error| self.tell_host(lisp, error))
    }

    fn run_text(&self, lisp: &Interpreter, source: Rc<SourceText>, text: &str) -> Result<Word> {
        let forms = self.read(source, LineInput::whole(text), None);
        self.run(lisp, forms.inspect_err(|error| self.tell_host(lisp, error))?)
    }

    fn run_datum(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        let value = self.evaluate(lisp, &self.imported(lisp, form)?)?;
        Ok(self.call(lisp, "export", &[&value])?.get())
    }

    fn lookup(&self, lisp: &Interpreter, name: &str) -> Result<Word> {
        Ok(self.call(lisp, "export", &[&self.call(lisp, "global", &[&symbol(lisp, name)])?])?.get())
    }

    fn define(&self, lisp: &Interpreter, name: &str, value: &Root) -> Result<()> {
        self.define_as(lisp, name, &self.imported(lisp, value)?)
    }

    fn define_macro(&self, lisp: &Interpreter, name: &str, transformer: &Root) -> Result<()> {
        let form = self.call(lisp, "host-macro", &[&symbol(lisp, name), transformer])?;
        self.define_as(lisp, name, &form)
    }

    fn define_form(&self, lisp: &Interpreter, name: &str, handler: &Root) -> Option<Result<()>> {
        let form = self.call(lisp, "host-form", &[&symbol(lisp, name), handler]);
        Some(form.and_then(|form| self.define_as(lisp, name, &form)))
    }

    fn expand(&self, lisp: &Interpreter, form: &Root) -> Result<Word> {
        Ok(self.call(lisp, "expand", &[form])?.get())
    }

    fn names(&self, lisp: &Interpreter) -> Result<Vec<String>> {
        let names = self.call(lisp, "names", &[])?.get().pairs();
        Ok(names.filter_map(|pair| Some(pair.car().as_symbol()?.name().into())).collect())
    }

    /// That of a built-in goes with it to any other name.
    fn documentation(&self, lisp: &Interpreter, name: &str) -> Result<String> {
        let value = self.call(lisp, "global", &[&symbol(lisp, name)])?.get();
        let is_built_in = self.owns(value) && has_type(value, |name| name.ends_with("-built-in"));
        let own_name = value
            .as_record()
            .filter(|_| is_built_in)
            .and_then(|it| it.fields().first()?.get().as_symbol());
        let is_about = |line: &&str| {
            own_name.is_some_and(|it| line.split([' ', '(', ')']).nth(1) == Some(it.name()))
        };
        Ok(match self.documentation.lines().find(is_about) {
            Some(line) => line.into(),
            None => format!("{name} is {}", print::brief(self, &lisp.cx, value)?),
        })
    }

    fn disassembly(&self, name: &str, _: Word) -> Result<String> {
        let message = format!("`{name}` has no bytecode: `{}` is run by an evaluator", self.name);
        Err(Error::new(ErrorKind::Type, message))
    }

    fn print(&self, lisp: &Interpreter, value: Word) -> Result<Vec<u8>> {
        print::print(self, &lisp.cx, value, usize::MAX)
    }

    fn truth(&self, value: Word) -> Option<bool> {
        (value == Word::NIL || (self.is_yes)(value)).then_some(value != Word::NIL)
    }

    fn text(&self, value: Word) -> Option<String> {
        (self.text)(value)
    }

    fn procedure(&self, lisp: &Interpreter, value: &Root) -> Option<Root> {
        let export = || lisp.evaluation(|| self.call(lisp, "export", &[value])).ok();
        self.owns(value.get()).then(export)?.filter(|exported| exported.get().is_procedure())
    }

    fn report(&self, error: &Error) -> Option<String> {
        let mut report = format!("{}{}", self.fatal?, error.message());
        if let Some(location) = error.location().filter(|_| error.backtrace().is_empty()) {
            report += &format!("\n  at {location}");
        }
        report.extend(error.backtrace().iter().map(|frame| format!("\n  {frame}")));
        Some(report)
    }
}
