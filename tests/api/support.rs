//! What several groups of tests need.

use inline_lisp::__private::BuilderTooling;
use inline_lisp::{Error, ErrorKind, Lisp, Result, Value};
use std::cell::{Cell, RefCell};
use std::io::{self, Write};
use std::rc::Rc;
use std::sync::Mutex;

/// An interpreter that moves or frees whatever is not rooted, at every chance.
pub fn stressed() -> Lisp {
    Lisp::builder().stress_collector().build()
}

/// The value of `source`, as `write` prints it.
#[track_caller]
pub fn written(lisp: &Lisp, source: impl inline_lisp::Source) -> String {
    lisp.eval::<Value>(source).unwrap().to_string()
}

/// Checks the kind of an error and a part of its message.
#[track_caller]
pub fn fails<T>(result: Result<T>, kind: ErrorKind, part: &str) -> Error {
    let Err(error) = result else { panic!("expected an error with `{part}`") };
    assert!(error.kind() == kind && error.message().contains(part), "{error:?}");
    error
}

pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// A writer whose clones share what was written.
#[derive(Clone, Default)]
pub struct Captured(Rc<RefCell<Vec<u8>>>);

impl Captured {
    pub fn text(&self) -> String {
        String::from_utf8(self.0.borrow().clone()).unwrap()
    }
}

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Counts the drops of the tokens that it hands out.
#[derive(Default)]
pub struct Drops(Rc<Cell<u32>>);

pub struct Token(Rc<Cell<u32>>);

impl Drops {
    pub fn token(&self) -> Token {
        Token(Rc::clone(&self.0))
    }

    pub fn count(&self) -> u32 {
        self.0.get()
    }
}

impl Token {
    /// Gives a closure a reason to capture the token.
    pub fn touch(&self) {}
}

impl Drop for Token {
    fn drop(&mut self) {
        self.0.set(self.0.get() + 1);
    }
}

/// `mem::forget`, but leaves a pointer behind so that a leak checker does not report it.
pub fn forget<T>(value: T) {
    static FORGOTTEN: Mutex<Vec<usize>> = Mutex::new(Vec::new());
    FORGOTTEN.lock().unwrap().push(Box::into_raw(Box::new(value)).addr());
}
