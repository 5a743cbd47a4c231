//! Evaluations as futures, on any executor.
//!
//! Each poll is one call into the VM, which runs until the code ends, waits for a Rust future or
//! has had its turn. Between polls an evaluation is only data, so any number can share an
//! interpreter, and dropping one cancels it.

mod shared;

use crate::convert::FromLisp;
use crate::function::Return;
use crate::lisp::Lisp;
use crate::procedure::{IntoArguments, Procedure, call_with};
use crate::scoped::Scope;
use crate::snippet::Snippet;
use crate::source::{Prepared, Source};
use crate::value::Value;
use lisp_runtime::context::Reading;
use lisp_runtime::error::{Error, ErrorDetails, ErrorKind, Result};
use lisp_runtime::interpreter::PausableForms;
use lisp_runtime::unwinding::Shielded;
use lisp_runtime::value::Word;
use lisp_runtime::vm::{Pause, Progress};
use std::cell::Cell;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll};

type Awaited = Shielded<Pin<Box<dyn Future<Output = Result<Value>>>>>;

/// Carries a function's future past the VM, to the evaluation that is pausing for it.
#[derive(Default)]
struct Handover(Cell<Option<Awaited>>);

pub struct Later<Marker>(Marker);

impl<F: Future<Output: Return<Marker>> + 'static, Marker> Return<Later<Marker>> for F {
    fn finish(self, lisp: &Lisp) -> Result<Value> {
        let request = lisp.0.request_pause().ok_or_else(|| {
            Error::new(ErrorKind::Raised, "cannot wait for an async Rust function here").with_help(
                "use `eval_async` or `call_async`, with no Rust function or macro in between",
            )
        })?;
        // It is polled only inside an evaluation of this interpreter.
        let awaited = async move { self.await.finish(&Lisp::current()) };
        lisp.cx().state::<Handover>().0.set(Some(Shielded::new(Box::pin(awaited))));
        Err(request)
    }
}

/// What an evaluation does at its next poll.
enum Next {
    Call(Value, Vec<Value>),
    Forms,
    Resume(Pause),
    Wait(Pause, Awaited),
}

struct Evaluation<'a> {
    lisp: &'a Lisp,
    next: Next,
    steps: Option<PausableForms>,
    /// The value of the last form that has ended.
    value: Value,
}

impl<'a> Evaluation<'a> {
    fn new(lisp: &'a Lisp, next: Next, steps: Option<PausableForms>) -> Evaluation<'a> {
        Evaluation { lisp, next, steps, value: lisp.root(Word::UNSPECIFIED) }
    }

    fn advance(&mut self, context: &mut Context) -> Result<Poll<Value>> {
        let (lisp, interpreter) = (self.lisp, &self.lisp.0);
        loop {
            let progress = match std::mem::replace(&mut self.next, Next::Forms) {
                Next::Call(procedure, arguments) => {
                    interpreter.pausably(|| call_with(lisp, &procedure, &arguments))?
                }
                Next::Forms => {
                    let steps = self.steps.as_mut();
                    match steps.map_or(Ok(None), |steps| steps.start_next(interpreter))? {
                        Some(progress) => progress,
                        None => return Ok(Poll::Ready(self.value.clone())),
                    }
                }
                Next::Resume(pause) => interpreter.resume(pause, Ok(Word::UNSPECIFIED))?,
                Next::Wait(pause, mut awaited) => {
                    let Poll::Ready(result) = awaited.get_mut().as_mut().poll(context) else {
                        self.next = Next::Wait(pause, awaited);
                        return Ok(Poll::Pending);
                    };
                    let result = lisp.cx().meter.look().and(result);
                    interpreter.resume(pause, result.and_then(|value| value.word_in(lisp)))?
                }
            };
            match progress {
                Progress::Finished(word) => self.value = lisp.root(word),
                Progress::Waiting(pause) => {
                    let awaited = lisp.cx().state::<Handover>().0.take();
                    self.next = match awaited {
                        Some(awaited) => Next::Wait(pause, awaited),
                        None => Next::Resume(pause),
                    };
                }
                Progress::Yielded(pause) => {
                    self.next = Next::Resume(pause);
                    context.waker().wake_by_ref();
                    return Ok(Poll::Pending);
                }
            }
        }
    }
}

/// Runs the evaluation that `begin` makes. Its loans are open only while it is being polled, so
/// forgetting the future leaves nothing dangling.
async fn drive<'a, 'lisp>(
    lisp: &'lisp Lisp,
    begin: impl FnOnce(&Scope<'a>) -> Result<Evaluation<'lisp>>,
) -> Result<Value> {
    let (mut scope, mut reading) = (Scope::new(), None::<Reading>);
    let mut evaluation = scope.open(|scope| lisp.0.turn(&mut reading, || begin(scope)))?;
    poll_fn(|context| {
        match scope.open(|_| lisp.0.turn(&mut reading, || evaluation.advance(context))) {
            Ok(progress) => progress.map(Ok),
            Err(error) => Poll::Ready(Err(error)),
        }
    })
    .await
}

async fn call<T: FromLisp>(
    lisp: &Lisp,
    procedure: &Value,
    arguments: impl IntoArguments,
) -> Result<T> {
    let evaluation = drive(lisp, |scope| {
        let call = Next::Call(procedure.clone(), arguments.values(lisp, scope)?);
        Ok(Evaluation::new(lisp, call, None))
    });
    evaluation.await?.get().map_err(|error| procedure.blame_result(error))
}

/// With the `async` feature.
impl Lisp {
    /// Like [`Lisp::eval`], but the code may call Rust functions that return a future, and a long
    /// computation yields now and then. Dropping the future cancels the evaluation.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// # let future = async {
    /// lisp.define_fn("fetch", async |id: u32| format!("page {id}"))?;
    /// assert_eq!(lisp.eval_async::<String>("(fetch 7)").await?, "page 7");
    /// assert_eq!(lisp.call_async::<String>("fetch", (8,)).await?, "page 8");
    /// # Ok::<(), Error>(()) };
    /// # let (mut future, waker) = (std::pin::pin!(future), std::task::Waker::noop());
    /// # let mut poll = || future.as_mut().poll(&mut std::task::Context::from_waker(waker));
    /// # loop { if let std::task::Poll::Ready(result) = poll() { break result?; } }
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`]; also `Raised` if the code would wait where it cannot: in a macro
    /// transformer, a library's body, a call from a Rust function, or the top level of a dialect.
    pub async fn eval_async<T: FromLisp>(&self, source: impl Source) -> Result<T> {
        let evaluation = drive(self, |scope| {
            let Prepared { forms, holes } = source.prepare(self, scope)?;
            let steps = PausableForms::new(&self.0, forms, holes)?;
            Ok(Evaluation::new(self, Next::Forms, Some(steps)))
        });
        evaluation.await?.get()
    }

    /// Like [`Lisp::call`], in the manner of [`Lisp::eval_async`].
    ///
    /// # Errors
    ///
    /// As for [`Lisp::call`] and [`Lisp::eval_async`].
    pub async fn call_async<T: FromLisp>(
        &self,
        name: &str,
        arguments: impl IntoArguments,
    ) -> Result<T> {
        call(self, &self.function(name)?, arguments).await
    }
}

/// With the `async` feature.
impl Procedure {
    /// Like [`Procedure::call`], in the manner of [`Lisp::eval_async`].
    ///
    /// # Errors
    ///
    /// As for [`Procedure::call`] and [`Lisp::eval_async`].
    pub async fn call_async<T: FromLisp>(&self, arguments: impl IntoArguments) -> Result<T> {
        call(&self.0.lisp()?, &self.0, arguments).await
    }
}

/// With the `async` feature.
impl Snippet<'_> {
    /// Like [`Snippet::eval`], in the manner of [`Lisp::eval_async`].
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval_async`].
    pub async fn eval_async<T: FromLisp>(self) -> Result<T> {
        Lisp::current().eval_async(self).await
    }
}
