//! Runs the host's destructors so that a second panic does not abort the process.
//!
//! The first panic unwinds as usual. Others that come meanwhile go only to the panic hook.

use crate::rust_stack::drop_with_room;
use std::io;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs `work`, and ends any panic of it here.
pub fn contained(work: impl FnOnce()) {
    // Dropping a payload may panic too.
    if let Err(payload) = catch_unwind(AssertUnwindSafe(work))
        && let Err(second) = catch_unwind(AssertUnwindSafe(|| drop(payload)))
    {
        std::mem::forget(second);
    }
}

/// Runs a part of a destructor that may panic.
#[inline]
pub fn shielded(work: impl FnOnce()) {
    if std::thread::panicking() { contained(work) } else { work() }
}

/// A value of the host's, which is dropped [`shielded`], and with room: it may own another.
pub struct Shielded<T>(Option<T>);

impl<T> Shielded<T> {
    #[inline]
    pub fn new(value: T) -> Shielded<T> {
        Shielded(Some(value))
    }

    #[inline]
    pub fn into_inner(mut self) -> T {
        self.0.take().unwrap_or_else(|| unreachable!())
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        self.0.as_mut().unwrap_or_else(|| unreachable!())
    }
}

impl<T> Deref for Shielded<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_ref().unwrap_or_else(|| unreachable!())
    }
}

impl<T> Drop for Shielded<T> {
    #[inline]
    fn drop(&mut self) {
        if let Some(value) = self.0.take() {
            shielded(|| drop_with_room(value));
        }
    }
}

impl<T: io::Read> io::Read for Shielded<T> {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        self.get_mut().read(target)
    }
}

impl<T: io::Write> io::Write for Shielded<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.get_mut().write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.get_mut().write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.get_mut().flush()
    }
}
