//! The streams behind input ports, and whether reading one would wait.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::sync::atomic::{AtomicBool, Ordering};

pub(super) trait ByteSource: Read {
    /// Whether a read would return at once; `None` where that cannot be known.
    fn is_ready(&self) -> Option<bool>;
}

/// A reader that the host has given.
impl ByteSource for Box<dyn Read> {
    fn is_ready(&self) -> Option<bool> {
        None
    }
}

impl ByteSource for File {
    fn is_ready(&self) -> Option<bool> {
        has_input(self)
    }
}

/// Takes a line at a time from Rust's `stdin`, which leaves the rest for the host and for other
/// interpreters.
pub(super) struct ProcessInput;

/// Whether the last read left bytes in the buffer of Rust's `stdin`, which has no way to ask.
static HAS_LEFT_BYTES: AtomicBool = AtomicBool::new(false);

impl Read for ProcessInput {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        let mut stdin = io::stdin().lock();
        let available = stdin.fill_buf()?;
        let line = available.split_inclusive(|&byte| byte == b'\n').next();
        let count = line.unwrap_or_default().read(target)?;
        HAS_LEFT_BYTES.store(count < available.len(), Ordering::Relaxed);
        stdin.consume(count);
        Ok(count)
    }
}

impl ByteSource for ProcessInput {
    fn is_ready(&self) -> Option<bool> {
        if HAS_LEFT_BYTES.load(Ordering::Relaxed) { Some(true) } else { has_input(&io::stdin()) }
    }
}

/// The end of the input and an error count too, since a read reports those at once.
#[cfg(unix)]
#[allow(unsafe_code)]
fn has_input(stream: &impl std::os::fd::AsRawFd) -> Option<bool> {
    let mut request = libc::pollfd { fd: stream.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    // SAFETY: `request` is one valid entry, and `poll` keeps no pointer to it.
    Some(unsafe { libc::poll(&mut request, 1, 0) } > 0)
}

#[cfg(not(unix))]
fn has_input(stream: &impl io::IsTerminal) -> Option<bool> {
    stream.is_terminal().then_some(false)
}
