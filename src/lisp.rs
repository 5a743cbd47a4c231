//! The handle to an interpreter.

use crate::builder::{Builder, InterruptHandle};
use crate::convert::{FromLisp, IntoLisp};
use crate::function::Function;
use crate::procedure::IntoArguments;
use crate::source::Source;
use crate::value::Value;
use lisp_runtime::context::Context;
use lisp_runtime::error::{Error, Result};
use lisp_runtime::heap::{Collection, Exhausted, Heap};
use lisp_runtime::interpreter::Interpreter;
use lisp_runtime::profile::Profile;
use lisp_runtime::unwinding::contained;
use lisp_runtime::value::Word;
use lisp_runtime::vm::Vm;
use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

thread_local! {
    static THREAD_DEFAULT: ThreadDefault = const { ThreadDefault(RefCell::new(None)) };
}

struct ThreadDefault(RefCell<Option<Lisp>>);

impl Drop for ThreadDefault {
    fn drop(&mut self) {
        // A panic that left the destructor of a thread-local would abort.
        contained(|| drop(self.0.take()));
    }
}

/// An interpreter: a heap and its top-level definitions.
///
/// A clone is another handle to the same interpreter, which is freed with its last handle. A
/// closure that the interpreter keeps should therefore call [`Lisp::current`] and not capture a
/// clone. An interpreter stays on the thread that made it.
///
/// An error leaves the interpreter usable, with its definitions so far.
///
/// ```
/// # use inline_lisp::*;
/// let lisp = Lisp::new();
/// lisp.define("rate", 3)?;
/// lisp.run("(define (scale x) (* x rate))")?;
/// assert_eq!(lisp.call::<i64>("scale", (5,))?, 15);
/// # Ok::<(), Error>(())
/// ```
///
/// # Panics
///
/// No Lisp code can cause a panic. One in a Rust function, conversion or destructor that the
/// interpreter calls unwinds to the caller of the method, and the interpreter stays usable. If more
/// destructors panic meanwhile, only the panic hook hears of them.
#[derive(Clone)]
pub struct Lisp(pub(crate) Rc<Interpreter>);

impl Lisp {
    /// A new interpreter, independent of all others and with no limits.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let (one, other) = (Lisp::new(), Lisp::new());
    /// one.run("(define x 1)")?;
    /// assert!(other.run("x").is_err());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn new() -> Lisp {
        Lisp::builder().build()
    }

    /// Starts an interpreter with limits or streams of its own.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().sandbox().fuel(10_000).build();
    /// assert_eq!(lisp.eval::<i32>("(* 6 7)")?, 42);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The interpreter whose code is running on this thread, or else the thread's own default,
    /// which is made on first use.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::new();
    /// lisp.define("name", "mine")?;
    /// lisp.define_fn("whose", || Lisp::current().get::<String>("name"))?;
    /// assert_eq!(lisp.eval::<String>("(whose)")?, "mine");
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn current() -> Lisp {
        Interpreter::running().map_or_else(Lisp::thread_default, Lisp)
    }

    pub(crate) fn thread_default() -> Lisp {
        // While a thread ends, a destructor may come here after the default has gone.
        THREAD_DEFAULT
            .try_with(|default| default.0.borrow_mut().get_or_insert_with(Lisp::new).clone())
            .unwrap_or_else(|_| Lisp::new())
    }

    /// Makes this the thread's default, in place of any other.
    pub(crate) fn become_thread_default(&self) {
        drop(THREAD_DEFAULT.with(|default| default.0.replace(Some(self.clone()))));
    }

    /// Evaluates the forms of `source` in order, and converts the value of the last.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.eval::<Vec<u8>>("(define n 3) (iota n)")?, [0, 1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the source cannot be read or expanded, raises what it does not catch, calls `exit` or
    /// meets a limit; [`ErrorKind`](crate::ErrorKind) tells which. `Conversion` if the value is no
    /// `T`.
    #[inline]
    pub fn eval<T: FromLisp>(&self, source: impl Source) -> Result<T> {
        source.evaluate(self)?.get()
    }

    /// Evaluates the forms of `source` for their effects.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.run("(define answer 42)")?;
    /// assert_eq!(lisp.get::<i32>("answer")?, 42);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    #[inline]
    pub fn run(&self, source: impl Source) -> Result<()> {
        source.evaluate(self).map(drop)
    }

    /// Defines a top-level variable.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.define("primes", [2, 3, 5])?;
    /// assert_eq!(lisp.eval::<i32>("(apply * primes)")?, 30);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `value` does not convert, or does not fit in the memory limit.
    pub fn define(&self, name: &str, value: impl IntoLisp) -> Result<()> {
        let value = value.into_lisp(self)?;
        value.check_owner(self)?;
        self.0.speak(self.language(), |it| it.define(&self.0, name, &value.0))
    }

    /// Defines a top-level procedure that calls a Rust [`Function`].
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.define_fn("shout", |text: &str| text.to_uppercase())?;
    /// assert_eq!(lisp.eval::<String>(r#"(shout "hey")"#)?, "HEY");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::define`].
    pub fn define_fn<Marker: 'static>(
        &self,
        name: &str,
        function: impl Function<Marker> + 'static,
    ) -> Result<()> {
        self.define(name, self.named_procedure(name, function))
    }

    /// The value of a top-level variable.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.run("(define size '(640 480))")?;
    /// assert_eq!(lisp.get::<(u32, u32)>("size")?, (640, 480));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Unbound` if it has no value, `Syntax` if it is a macro, and `Conversion` if the value is no
    /// `T`.
    pub fn get<T: FromLisp>(&self, name: &str) -> Result<T> {
        self.value_in(self.language(), |it| it.lookup(&self.0, name))?.get()
    }

    /// Calls a top-level procedure with a tuple of arguments.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.call::<f64>("max", (1, 2.5))?, 2.5);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::get`] and [`Procedure::call`](crate::Procedure::call).
    pub fn call<T: FromLisp>(&self, name: &str, arguments: impl IntoArguments) -> Result<T> {
        let result = self.function(name)?.call_in(self, arguments);
        result.map_err(|error| self.language().reword(&self.0, error))
    }

    /// What a call of `name` calls, which in `cl` is not the variable.
    pub(crate) fn function(&self, name: &str) -> Result<Value> {
        self.value_in(self.language(), |it| it.lookup_function(&self.0, name))
    }

    /// The object that Lisp code raised, if `error` came of an uncaught `raise` or `error` in
    /// this interpreter.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let error = lisp.run("(raise '(denied 403))").unwrap_err();
    /// assert_eq!(lisp.raised_object(&error).unwrap().to_string(), "(denied 403)");
    /// ```
    #[must_use]
    pub fn raised_object(&self, error: &Error) -> Option<Value> {
        self.0.raised_object(error).map(Value)
    }

    /// Collects all garbage now.
    ///
    /// The interpreter collects by itself, so this is for measuring, and for dropping host objects
    /// promptly.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.run("(define big (make-vector 100000 0)) (set! big #f)")?;
    /// let before = lisp.heap_bytes();
    /// lisp.gc();
    /// assert!(lisp.heap_bytes() < before);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn gc(&self) {
        self.0.collect();
    }

    /// The bytes that objects in the heap occupy. Garbage counts until it is collected.
    ///
    /// [`Lisp::gc`] has an example.
    #[must_use]
    pub fn heap_bytes(&self) -> usize {
        self.heap().bytes()
    }

    /// Where the time of all evaluations so far has gone. `None` without [`Builder::profile`].
    ///
    /// [`Profile`] has an example.
    #[must_use]
    pub fn profile(&self) -> Option<Profile> {
        self.0.profile()
    }

    /// A handle through which any thread can stop this interpreter's running evaluation.
    ///
    /// [`InterruptHandle`] has an example.
    #[must_use]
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
    pub(crate) fn adopt(&self, word: Word) -> Value {
        let value = self.root(word);
        if self.heap().wants_collection() {
            self.collect_as_needed();
        }
        value
    }

    #[cold]
    fn collect_as_needed(&self) {
        if self.0.is_evaluating() {
            // The meter keeps the error for the next step.
            let _ = self.0.collect_if_wanted();
        } else {
            Vm::collect(&self.0, Collection::AsNeeded);
        }
    }

    /// Makes an object that may not fit. Garbage does not count against the memory limit, so
    /// `make` may be called again after a collection.
    pub(crate) fn allocate(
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
