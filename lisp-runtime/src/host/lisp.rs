//! The handle to an interpreter.

use super::builder::{Builder, InterruptHandle};
use super::convert::{FromLisp, IntoLisp};
use super::function::{self, Function, ReentrantFunction};
use super::procedure::IntoArguments;
use super::scoped::Scope;
use super::value::Value;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::heap::{Collection, Exhausted, Heap, Root};
use crate::interpreter::Interpreter;
use crate::profile::Profile;
use crate::syntax::Syntax;
use crate::value::Word;
use crate::vm::Vm;
use crate::{read, syntax};
use std::cell::RefCell;
use std::fmt;
use std::path::Path;
use std::rc::Rc;

thread_local! {
    static THREAD_DEFAULT: RefCell<Option<Lisp>> = const { RefCell::new(None) };
}

/// An interpreter: a heap and its top-level definitions.
///
/// A clone is another handle to the same interpreter, which is freed with its last handle. A
/// closure that the interpreter keeps should therefore call [`Lisp::current`] and not capture a
/// clone. An interpreter stays on the thread that made it.
#[derive(Clone)]
pub struct Lisp(pub(crate) Rc<Interpreter>);

impl Lisp {
    /// A new interpreter, independent of all others and with no limits.
    pub fn new() -> Lisp {
        Lisp::builder().build()
    }

    /// Starts an interpreter with limits or streams of its own.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The interpreter whose code is running on this thread, or else the thread's own default,
    /// which is made on first use.
    #[inline]
    pub fn current() -> Lisp {
        Interpreter::running().map_or_else(Lisp::thread_default, Lisp)
    }

    pub(super) fn thread_default() -> Lisp {
        // While a thread ends, a destructor may come here after the default has gone.
        THREAD_DEFAULT
            .try_with(|default| default.borrow_mut().get_or_insert_with(Lisp::new).clone())
            .unwrap_or_else(|_| Lisp::new())
    }

    /// Makes this the thread's default, in place of any other.
    pub(super) fn become_thread_default(&self) {
        drop(THREAD_DEFAULT.replace(Some(self.clone())));
    }

    /// Evaluates the forms of `source` in order, and converts the value of the last.
    #[inline]
    pub fn eval<T: FromLisp>(&self, source: impl Source) -> Result<T> {
        source.evaluate(self)?.get()
    }

    /// Evaluates the forms of `source` for their effects.
    #[inline]
    pub fn run(&self, source: impl Source) -> Result<()> {
        source.evaluate(self).map(drop)
    }

    /// Runs a file. With a leading `import` it is a strict R7RS program; without, every standard
    /// name is in scope and its definitions stay in the interpreter.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<()> {
        self.run_file_text(path.as_ref(), &read::load_text(path.as_ref())?)
    }

    /// Runs the decoded text of the file at `path`, as `load` would.
    #[doc(hidden)]
    pub fn run_file_text(&self, path: &Path, text: &str) -> Result<()> {
        let source = syntax::Source::file(path, Some(text.into()));
        self.run_text(source, text, Interpreter::run_program).map(drop)
    }

    /// Runs the contents of a file, as `load` would. Errors give `name` as their place.
    #[doc(hidden)]
    pub fn run_bytes(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let text = read::decode(name, bytes)?;
        let source = syntax::Source::new(name, Some(text.as_str().into()));
        self.run_text(source, &text, Interpreter::run_program).map(drop)
    }

    /// Evaluates text. Errors give `name` as their place.
    #[doc(hidden)]
    pub fn eval_named(&self, name: &str, text: &str) -> Result<Value> {
        let text = read::normalize(text);
        let source = syntax::Source::new(name, Some(Rc::from(&*text)));
        Ok(self.root(self.run_text(source, &text, Interpreter::run_forms)?))
    }

    #[cfg(not(feature = "dialects"))]
    fn run_text(
        &self,
        source: Rc<syntax::Source>,
        text: &str,
        run: fn(&Interpreter, Vec<Syntax>) -> Result<Word>,
    ) -> Result<Word> {
        run(&self.0, read::read_source(source, text)?)
    }

    /// Defines a top-level variable.
    pub fn define(&self, name: &str, value: impl IntoLisp) -> Result<()> {
        let value = value.into_lisp(self)?;
        value.check_owner(self)?;
        #[cfg(feature = "dialects")]
        if let Some(result) = self.in_own_dialect(|it| it.define(self, name, &value.0)) {
            return result;
        }
        self.0.define(name, value.word())
    }

    /// Defines a top-level procedure that calls a Rust [`Function`].
    ///
    /// If Lisp calls a closure again while it runs, that is an error, unless the closure is both
    /// `Fn` and `Copy`. [`Lisp::define_reentrant_fn`] lifts that for any `Fn`.
    pub fn define_fn<Marker: 'static>(
        &self,
        name: &str,
        function: impl Function<Marker> + 'static,
    ) -> Result<()> {
        self.define(name, function::exclusive(self, Some(name), function).into_value(self))
    }

    /// Like [`Lisp::define_fn`], for an `Fn` closure that Lisp may call again while it runs.
    pub fn define_reentrant_fn<Marker: 'static>(
        &self,
        name: &str,
        function: impl ReentrantFunction<Marker> + 'static,
    ) -> Result<()> {
        self.define(name, function::reentrant(self, name, function).into_value(self))
    }

    /// The value of a top-level variable.
    pub fn get<T: FromLisp>(&self, name: &str) -> Result<T> {
        #[cfg(feature = "dialects")]
        if let Some(value) = self.in_own_dialect(|it| Ok(self.root(it.lookup(self, name)?))) {
            return value?.get();
        }
        self.root(self.0.lookup(name)?).get()
    }

    /// Calls a top-level procedure with a tuple of arguments.
    pub fn call<T: FromLisp>(&self, name: &str, arguments: impl IntoArguments) -> Result<T> {
        #[cfg(feature = "dialects")]
        if let Some(function) =
            self.in_own_dialect(|it| Ok(self.root(it.lookup_function(self, name)?)))
        {
            return arguments.apply(self, &function?)?.get();
        }
        arguments.apply(self, &self.root(self.0.lookup(name)?))?.get()
    }

    /// The object that Lisp code raised, if `error` came of an uncaught `raise` or `error` in
    /// this interpreter.
    pub fn raised_object(&self, error: &Error) -> Option<Value> {
        self.0.raised_object(error).map(Value)
    }

    /// Collects all garbage now.
    pub fn gc(&self) {
        self.0.collect();
    }

    /// The bytes that objects in the heap occupy. Garbage counts until it is collected.
    pub fn heap_bytes(&self) -> usize {
        self.heap().bytes()
    }

    /// Where the time of all evaluations so far has gone. `None` without [`Builder::profile`].
    pub fn profile(&self) -> Option<Profile> {
        self.0.profile()
    }

    /// A handle through which any thread can stop this interpreter's running evaluation.
    pub fn interrupt_handle(&self) -> InterruptHandle {
        InterruptHandle(self.cx().meter.interrupt_flag())
    }

    #[inline]
    pub(crate) fn cx(&self) -> &Context {
        &self.0.cx
    }

    #[inline]
    pub(crate) fn heap(&self) -> &Heap {
        &self.cx().heap
    }

    #[inline]
    pub(crate) fn root(&self, word: Word) -> Value {
        Value(self.heap().root(word))
    }

    /// Roots a new object, and then collects if that is due: a host may build any amount of
    /// garbage without ever running Lisp.
    pub(super) fn adopt(&self, word: Word) -> Value {
        let value = self.root(word);
        if self.heap().wants_collection() {
            Vm::collect(&self.0, Collection::AsNeeded);
        }
        value
    }

    /// Makes an object that may not fit. Garbage does not count against the memory limit, so
    /// `make` may be called again after a collection.
    pub(super) fn allocate(
        &self,
        make: impl Fn(&Heap) -> Result<Word, Exhausted>,
    ) -> Result<Value> {
        let word = make(self.heap()).or_else(|_| {
            self.gc();
            make(self.heap())
        })?;
        Ok(self.adopt(word))
    }
}

impl Default for Lisp {
    fn default() -> Lisp {
        Lisp::new()
    }
}

impl fmt::Debug for Lisp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Lisp").field("heap_bytes", &self.heap_bytes()).finish()
    }
}

/// What an interpreter can evaluate: a [`Snippet`](super::Snippet), text, or a [`Value`] that
/// holds a form.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not Lisp code",
    label = "expected a `lisp!` snippet, a string or a `Value`"
)]
pub trait Source: Sized {
    #[doc(hidden)]
    fn evaluate(self, lisp: &Lisp) -> Result<Value> {
        match Scope::run(|scope| self.prepare(lisp, scope))? {
            Prepared::Forms(forms, _) => Ok(lisp.root(lisp.0.run_forms(forms)?)),
            #[cfg(feature = "dialects")]
            Prepared::Finished(value) => Ok(value),
        }
    }

    #[doc(hidden)]
    fn prepare<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a;
}

/// Source that is ready to run.
pub enum Prepared {
    /// Scheme code, and the values of its holes.
    Forms(Vec<Syntax>, Vec<Root>),
    /// The value of code in another dialect, which cannot be run a step at a time.
    #[cfg(feature = "dialects")]
    Finished(Value),
}

macro_rules! text_sources {
    ($($type:ty),*) => {$(
        impl Source for $type {
            fn prepare<'a>(self, _lisp: &Lisp, _: &Scope<'a>) -> Result<Prepared>
            where
                Self: 'a,
            {
                #[cfg(feature = "dialects")]
                if crate::Dialect::marked_in(&self).is_some()
                    || _lisp.dialect() != crate::Dialect::Scheme
                {
                    return _lisp.eval_named("<string>", &self).map(Prepared::Finished);
                }
                Ok(Prepared::Forms(read::read_text("<string>", &self)?, Vec::new()))
            }
        }
    )*};
}

text_sources!(&str, &String, String);
