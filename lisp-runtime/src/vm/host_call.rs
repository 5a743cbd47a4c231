//! Calls from Lisp into Rust functions that may call back.

use super::call::{Call, check_count};
use super::raise::TraceStart;
use super::{RunState, Vm};
use crate::error::Result;
use crate::fault::Outcome;
use crate::heap::Heap;
use crate::library::ports::flush_standard;
use crate::value::{Foreign, Kind, Object, Word, slot};

type HostBody = Box<dyn Fn(&Arguments) -> Result<Word>>;

struct HostClosure {
    arity: (usize, usize),
    function: HostBody,
}

impl Foreign for HostClosure {
    fn type_name(&self) -> &str {
        "closure"
    }
}

/// The arguments of a host call. They stay on the stack, so `get` is right after Lisp has run.
pub struct Arguments<'a> {
    vm: &'a Vm,
    first: usize,
    count: usize,
}

impl Arguments<'_> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Word {
        if index < self.count { self.vm.stack.get(self.first + index) } else { Word::UNSPECIFIED }
    }

    pub fn cx(&self) -> &crate::context::Context {
        &self.vm.cx
    }
}

/// A procedure that runs `function`. `guard` can catch its errors, but for those of a limit, of
/// `exit` and of a continuation that is leaving.
pub fn host_function(
    heap: &Heap,
    name: Option<&str>,
    arity: (usize, usize),
    function: HostBody,
) -> Word {
    let name = name.map_or(Word::FALSE, |name| heap.symbol(name).word());
    let owner = heap.foreign(HostClosure { arity, function }, &[]);
    heap.procedure(
        Kind::HostFunction,
        &[name, Word::from_address::<HostClosure>(&*owner), owner.word()],
    )
}

impl Vm {
    /// # Safety
    /// As for `call_host`.
    #[inline(always)]
    pub(super) unsafe fn call_host_fast(&self, procedure: Object, call: Call) -> RunState {
        // SAFETY: the caller's promise.
        match unsafe { self.call_host(procedure, &call) } {
            Ok(value) => self.finish(call.frame, value),
            Err(fault) => self.raise(fault, TraceStart::caller_of(call.frame)),
        }
    }

    /// # Safety
    /// `procedure` must be a `HostFunction`, and the procedure of `call`.
    #[inline(always)]
    pub(super) unsafe fn call_host(&self, procedure: Object, call: &Call) -> Outcome {
        // SAFETY: `host_function` stored this address. The closure never moves, and the call's
        // frame keeps the object that owns it alive.
        let closure = unsafe { &*procedure.get(slot::HOST_CLOSURE).to_address::<HostClosure>() };
        check_count(procedure.word(), closure.arity, call.count)?;
        flush_standard(&self.cx)?;
        let arguments = Arguments { vm: self, first: call.frame + 2, count: call.count };
        Ok(self.letting_rust_in(call.end(), || {
            let result = (closure.function)(&arguments);
            // An error of the function's own may know more, and the meter remembers.
            let looked = self.cx.meter.look();
            result.and_then(|value| looked.map(|()| value))
        })?)
    }
}
