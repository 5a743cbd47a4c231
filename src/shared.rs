//! One interpreter for many threads.
//!
//! An interpreter never leaves its thread, so that its closures and objects need not be `Send`.
//! To share one, we give it a thread of its own and send the work there.

use crate::builder::InterruptHandle;
use crate::convert::FromLisp;
use crate::lisp::Lisp;
use crate::procedure::IntoArguments;
use lisp_runtime::error::{Error, ErrorKind, Result};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, mpsc};
use std::thread::{self, JoinHandle, ThreadId};

pub(crate) type Job = Box<dyn FnOnce(&Lisp) + Send>;

/// A `Send + Sync + Clone` handle to an interpreter that lives on a thread of its own.
///
/// Requests run one at a time, in the order of their arrival. The thread ends, and the
/// interpreter is dropped, with the last handle.
///
/// ```
/// # use inline_lisp::*;
/// let shared = SharedLisp::spawn(|| Ok(Lisp::new()))?;
/// shared.run("(define total 0) (define (add! n) (set! total (+ total n)))")?;
/// std::thread::scope(|scope| {
///     for n in 1..=4 {
///         let shared = &shared;
///         scope.spawn(move || shared.call::<()>("add!", (n,)).unwrap());
///     }
/// });
/// assert_eq!(shared.eval::<i32>("total")?, 10);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SharedLisp {
    // Declared first so that it is dropped first: the worker ends when no sender is left.
    pub(crate) jobs: Arc<mpsc::Sender<Job>>,
    worker: Arc<Worker>,
    interrupt: InterruptHandle,
}

#[derive(Debug)]
struct Worker {
    id: ThreadId,
    thread: Option<JoinHandle<()>>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        if let Some(thread) = self.thread.take().filter(|_| thread::current().id() != self.id) {
            // Each job's panic went to its own caller.
            let _ = thread.join();
        }
    }
}

impl SharedLisp {
    /// Starts a thread, and calls `setup` there to make the interpreter.
    ///
    /// That interpreter is the current one only after `setup` has returned, so in `setup` give a
    /// snippet to [`Lisp::run`].
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let shared = SharedLisp::spawn(|| {
    ///     let lisp = Lisp::builder().sandbox().build();
    ///     lisp.define("rate", 3)?;
    ///     Ok(lisp)
    /// })?;
    /// assert_eq!(shared.eval::<i32>("rate")?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// That of `setup`, or `Io` if no thread can be started.
    ///
    /// # Panics
    ///
    /// If `setup` does.
    pub fn spawn(setup: impl FnOnce() -> Result<Lisp> + Send + 'static) -> Result<SharedLisp> {
        let (jobs, queue) = mpsc::channel::<Job>();
        let (report, outcome) = mpsc::channel();
        let thread = thread::Builder::new().name("lisp".into()).spawn(move || match setup() {
            Ok(lisp) => {
                lisp.become_thread_default();
                let _ = report.send(Ok(lisp.interrupt_handle()));
                queue.into_iter().for_each(|job| job(&lisp));
            }
            Err(error) => drop(report.send(Err(error))),
        })?;
        let Ok(interrupt) = outcome.recv() else {
            return thread
                .join()
                .map_or_else(|panic| panic::resume_unwind(panic), |()| Err(gone()));
        };
        let worker = Arc::new(Worker { id: thread.thread().id(), thread: Some(thread) });
        Ok(SharedLisp { jobs: Arc::new(jobs), worker, interrupt: interrupt? })
    }

    /// Calls `work` on the interpreter's thread, and waits for it. There, `lisp!` uses this
    /// interpreter.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let shared = SharedLisp::spawn(|| Ok(Lisp::new()))?;
    /// let text = shared.with(|lisp| Ok(lisp.eval::<Value>("(/ 2 6)")?.to_string()))?;
    /// assert_eq!(text, "1/3");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// That of `work`.
    ///
    /// # Panics
    ///
    /// If `work` does. The interpreter stays usable.
    pub fn with<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Lisp) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        // From one of the interpreter's own callbacks, waiting in line would never end.
        if thread::current().id() == self.worker.id {
            return work(&Lisp::thread_default());
        }
        let (reply, answer) = mpsc::sync_channel(1);
        self.submit(move |lisp| {
            drop(reply.send(panic::catch_unwind(AssertUnwindSafe(|| work(lisp)))));
        })?;
        answer.recv().map_err(|_| gone())?.unwrap_or_else(|panic| panic::resume_unwind(panic))
    }

    /// Evaluates text, as [`Lisp::eval`] does.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    pub fn eval<T: FromLisp + Send + 'static>(&self, source: impl Into<String>) -> Result<T> {
        let source = source.into();
        self.with(|lisp| lisp.eval(source))
    }

    /// Evaluates text for its effects, as [`Lisp::run`] does.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    pub fn run(&self, source: impl Into<String>) -> Result<()> {
        self.eval(source)
    }

    /// Calls a top-level procedure, as [`Lisp::call`] does.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::call`].
    pub fn call<T: FromLisp + Send + 'static>(
        &self,
        name: &str,
        arguments: impl IntoArguments + Send + 'static,
    ) -> Result<T> {
        let name = name.to_owned();
        self.with(move |lisp| lisp.call(&name, arguments))
    }

    /// A handle that stops the request that is running.
    #[must_use]
    pub fn interrupt_handle(&self) -> InterruptHandle {
        self.interrupt.clone()
    }

    pub(crate) fn submit(&self, job: impl FnOnce(&Lisp) + Send + 'static) -> Result<()> {
        self.jobs.send(Box::new(job)).map_err(|_| gone())
    }
}

fn gone() -> Error {
    Error::new(ErrorKind::Io, "the interpreter's thread has ended")
}
