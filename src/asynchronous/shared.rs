//! Futures that run on the thread of a shared interpreter, and are awaited from any other.
//!
//! That thread's queue of jobs serves as their executor: waking a task queues a job that polls it.

use crate::shared::Job;
use crate::{Lisp, SharedLisp};
use lisp_runtime::error::Result;
use std::cell::RefCell;
use std::collections::HashMap;
use std::future::poll_fn;
use std::panic::{self, AssertUnwindSafe};
use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak, mpsc};
use std::task::{Context, Poll, Wake, Waker};
use std::thread;

type Task = Pin<Box<dyn Future<Output = ()>>>;

thread_local! {
    static TASKS: RefCell<HashMap<u64, Task>> = RefCell::default();
}

static TASKS_STARTED: AtomicU64 = AtomicU64::new(0);

struct Ticket {
    id: u64,
    /// Weak, or a forgotten waker would keep the thread from ending.
    jobs: Weak<mpsc::Sender<Job>>,
}

impl Ticket {
    fn queue(&self, job: impl FnOnce() + Send + 'static) {
        if let Some(jobs) = self.jobs.upgrade() {
            // If the thread has ended, so has the task.
            let _ = jobs.send(Box::new(|_| drop(panic::catch_unwind(AssertUnwindSafe(job)))));
        }
    }

    fn poll(self: Arc<Self>, mut task: Task) {
        let id = self.id;
        if task.as_mut().poll(&mut Context::from_waker(&Waker::from(self))).is_pending() {
            TASKS.with_borrow_mut(|tasks| tasks.insert(id, task));
        }
    }
}

fn take_task(id: u64) -> Option<Task> {
    TASKS.with_borrow_mut(|tasks| tasks.remove(&id))
}

impl Wake for Ticket {
    fn wake(self: Arc<Self>) {
        let ticket = Arc::clone(&self);
        self.queue(move || {
            take_task(ticket.id).into_iter().for_each(|task| ticket.clone().poll(task))
        });
    }
}

struct CancelOnDrop(Arc<Ticket>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        let id = self.0.id;
        self.0.queue(move || drop(take_task(id)));
    }
}

/// Where a task leaves its result, or its panic.
struct Mailbox<T> {
    outcome: Option<thread::Result<T>>,
    waiter: Waker,
}

async fn catching<T>(future: impl Future<Output = T>) -> thread::Result<T> {
    let mut future = pin!(future);
    poll_fn(|context| {
        match panic::catch_unwind(AssertUnwindSafe(|| future.as_mut().poll(context))) {
            Ok(progress) => progress.map(Ok),
            Err(panic) => Poll::Ready(Err(panic)),
        }
    })
    .await
}

/// With the `async` feature.
impl SharedLisp {
    /// Runs the future that `work` makes on the interpreter's thread, by turns with other
    /// requests. The future returned is `Send`, blocks no thread, and cancels the other when it
    /// is dropped.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let shared = SharedLisp::spawn(|| Ok(Lisp::new()))?;
    /// # let future = async {
    /// let sum = shared.with_async(|lisp| async move { lisp.eval_async::<i32>("(+ 1 2)").await });
    /// assert_eq!(sum.await?, 3);
    /// # Ok::<(), Error>(()) };
    /// # let (mut future, waker) = (std::pin::pin!(future), std::task::Waker::noop());
    /// # let mut poll = || future.as_mut().poll(&mut std::task::Context::from_waker(waker));
    /// # loop { if let std::task::Poll::Ready(result) = poll() { break result?; } }
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// That of the future.
    ///
    /// # Panics
    ///
    /// If `work` or its future does. The interpreter stays usable.
    pub async fn with_async<T: Send + 'static, F: Future<Output = Result<T>> + 'static>(
        &self,
        work: impl FnOnce(Lisp) -> F + Send + 'static,
    ) -> Result<T> {
        let id = TASKS_STARTED.fetch_add(1, Ordering::Relaxed);
        let ticket = Arc::new(Ticket { id, jobs: Arc::downgrade(&self.jobs) });
        let mailbox =
            Arc::new(Mutex::new(Mailbox { outcome: None, waiter: Waker::noop().clone() }));
        let (_cancel, outbox) = (CancelOnDrop(Arc::clone(&ticket)), Arc::clone(&mailbox));
        self.submit(move |lisp| {
            let lisp = lisp.clone();
            ticket.poll(Box::pin(async move {
                let outcome = catching(async { work(lisp).await }).await;
                let mut mailbox = outbox.lock().unwrap_or_else(PoisonError::into_inner);
                mailbox.outcome = Some(outcome);
                let waiter = mailbox.waiter.clone();
                drop(mailbox);
                waiter.wake();
            }));
        })?;
        let outcome = poll_fn(|context| {
            let mut mailbox = mailbox.lock().unwrap_or_else(PoisonError::into_inner);
            mailbox.waiter.clone_from(context.waker());
            mailbox.outcome.take().map_or(Poll::Pending, Poll::Ready)
        });
        outcome.await.unwrap_or_else(|panic| panic::resume_unwind(panic))
    }
}
