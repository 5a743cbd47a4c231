//! The state of an output port, and the one way to write to it, which meters time and memory.

use super::{AnyPort, Channel, borrow, closed, flush_standard};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::fault::{Fault, Outcome};
use crate::heap::Exhausted;
use crate::print::Sink;
use crate::unwinding::shielded;
use crate::value::{Header, Word};
use std::cell::Cell;
use std::{fmt, io};

const STREAM_BUFFER_BYTES: usize = 8 << 10;
const FIRST_MEMORY_BYTES: usize = 64;
/// The most that the printer may use for itself, with or without a memory limit.
const MAX_SCRATCH_BYTES: usize = 1 << 31;

thread_local! {
    /// How many standard outputs on this thread hold unflushed bytes. Every call between Rust and
    /// Lisp asks, and finding the interpreter's own state would be too slow for that.
    static PENDING: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub(crate) fn is_standard_output_pending() -> bool {
    PENDING.get() != 0
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Buffering {
    /// The buffer grows and is the result.
    Memory,
    File,
    StandardOutput {
        by_line: bool,
    },
    /// Flushed after each operation.
    StandardError,
}

pub(super) struct Output {
    buffer: Vec<u8>,
    stream: Option<Box<dyn io::Write>>,
    buffering: Buffering,
    is_closed: bool,
    /// Whether this port is counted in `PENDING`.
    is_pending: bool,
}

impl Output {
    pub fn in_memory() -> Output {
        Output {
            buffer: Vec::new(),
            stream: None,
            buffering: Buffering::Memory,
            is_closed: false,
            is_pending: false,
        }
    }

    pub fn to_stream(stream: Box<dyn io::Write>, buffering: Buffering) -> Output {
        let stream = Some(stream);
        Output { buffer: Vec::new(), stream, buffering, is_closed: false, is_pending: false }
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn capacity(&self) -> usize {
        self.buffer.capacity()
    }

    /// What a port in memory has gathered. Closing the port does not discard it.
    pub fn contents(&self) -> Option<&[u8]> {
        (self.buffering == Buffering::Memory).then_some(&self.buffer)
    }

    /// Empties the buffer into the stream. Bytes that fail, or make the stream panic, are not
    /// offered again.
    fn send(&mut self) -> io::Result<()> {
        let Some(stream) = &mut self.stream else { return Ok(()) };
        let mut buffer = std::mem::take(&mut self.buffer);
        let result = stream.write_all(&buffer);
        buffer.clear();
        self.buffer = buffer;
        result
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.clear_pending();
        self.send()?;
        self.stream.as_mut().map_or(Ok(()), |stream| stream.flush())
    }

    fn clear_pending(&mut self) {
        if std::mem::take(&mut self.is_pending) {
            PENDING.set(PENDING.get() - 1);
        }
    }

    pub fn close(&mut self) -> io::Result<()> {
        let result = self.flush();
        self.is_closed = true;
        if self.stream.take().is_some() {
            self.buffer = Vec::new();
        }
        result
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.clear_pending();
        if !self.buffer.is_empty() {
            // Nobody is left to hear of a failure; `close-port` is the way to learn of one.
            shielded(|| drop(self.flush()));
        }
    }
}

/// One operation on an output port.
pub(super) struct Writer<'a> {
    cx: &'a Context,
    output: &'a mut Output,
    /// The part of the buffer that the heap knows of.
    counted_bytes: usize,
    has_written: bool,
    has_ended_line: bool,
    failure: Option<Failure>,
}

enum Failure {
    Io(io::Error),
    Limit(Error),
    Exhausted(Exhausted),
}

/// Runs `write` on an open output port, and then flushes as the port's buffering asks.
#[inline]
pub(super) fn write_to(
    cx: &Context,
    port: AnyPort,
    write: impl FnOnce(&mut Writer) -> fmt::Result,
) -> Outcome<()> {
    let Channel::Output(output) = &port.channel else {
        return Err(Fault::wrong_type("an output port", port.word()));
    };
    let output = &mut *borrow(output, port)?;
    if output.is_closed {
        return Err(closed(port));
    }
    match output.buffering {
        Buffering::StandardError => flush_standard(cx)?,
        Buffering::StandardOutput { .. } if !output.is_pending => {
            output.is_pending = true;
            PENDING.set(PENDING.get() + 1);
        }
        _ => {}
    }
    let (length, capacity) = (output.buffer.len(), output.capacity());
    let mut writer = Writer::new(cx, output);
    let result = write(&mut writer).and_then(|()| writer.finish());
    let result = result.map_err(|_| writer.into_fault(length, port.word()));
    if output.capacity() != capacity {
        port.set_external_bytes(&cx.heap, output.capacity());
    }
    result
}

/// What `write` produces, as a string.
pub(super) fn write_to_string(
    cx: &Context,
    write: impl FnOnce(&mut Writer) -> fmt::Result,
) -> Outcome {
    let mut output = Output::in_memory();
    let mut writer = Writer::new(cx, &mut output);
    write(&mut writer).map_err(|_| writer.into_fault(0, Word::FALSE))?;
    Ok(cx.heap.string(&String::from_utf8_lossy(&output.buffer))?.word())
}

impl<'a> Writer<'a> {
    #[inline]
    fn new(cx: &'a Context, output: &'a mut Output) -> Writer<'a> {
        let counted_bytes = output.capacity();
        Writer {
            cx,
            output,
            counted_bytes,
            has_written: false,
            has_ended_line: false,
            failure: None,
        }
    }

    #[cold]
    fn fail(&mut self, failure: Failure) -> fmt::Error {
        self.failure = Some(failure);
        fmt::Error
    }

    #[inline]
    pub fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        self.cx.charge(bytes.len()).map_err(|error| self.fail(Failure::Limit(error)))?;
        self.has_written = true;
        if self.output.buffering == (Buffering::StandardOutput { by_line: true }) {
            self.has_ended_line |= bytes.contains(&b'\n');
        }
        if bytes.len() > self.output.capacity() - self.output.buffer.len() {
            return self.write_when_full(bytes).map_err(|failure| self.fail(failure));
        }
        self.output.buffer.extend_from_slice(bytes);
        Ok(())
    }

    #[cold]
    fn write_when_full(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        if self.output.buffering == Buffering::Memory {
            self.grow(bytes.len()).map_err(Failure::Exhausted)?;
            self.output.buffer.extend_from_slice(bytes);
            return Ok(());
        }
        for piece in bytes.chunks(STREAM_BUFFER_BYTES) {
            self.output.send().map_err(Failure::Io)?;
            self.cx.meter.look().map_err(Failure::Limit)?;
            self.output.buffer.reserve_exact(STREAM_BUFFER_BYTES);
            self.output.buffer.extend_from_slice(piece);
        }
        Ok(())
    }

    /// Doubles the buffer, or near the limit adds an eighth.
    fn grow(&mut self, extra: usize) -> Result<(), Exhausted> {
        let buffer = &mut self.output.buffer;
        let needed = buffer.len() + extra;
        let doubled = needed.max(2 * buffer.capacity()).max(FIRST_MEMORY_BYTES);
        let grows = |capacity: usize| {
            self.cx.heap.reserve(capacity - self.counted_bytes).is_ok()
                && buffer.try_reserve_exact(capacity - buffer.len()).is_ok()
        };
        if needed <= Header::MAX_LENGTH && [doubled, needed + needed / 8].into_iter().any(grows) {
            Ok(())
        } else {
            Err(Exhausted { bytes: needed })
        }
    }

    pub fn flush(&mut self) -> fmt::Result {
        self.output.flush().map_err(|error| self.fail(Failure::Io(error)))?;
        self.cx.meter.look().map_err(|error| self.fail(Failure::Limit(error)))
    }

    #[inline]
    fn finish(&mut self) -> fmt::Result {
        let is_due = self.has_ended_line || self.output.buffering == Buffering::StandardError;
        if is_due { self.flush() } else { Ok(()) }
    }

    /// `length` is that of the buffer before the operation.
    #[cold]
    fn into_fault(self, length: usize, port: Word) -> Fault {
        let exhausted = match self.failure {
            Some(Failure::Io(error)) => return Fault::io(error, port),
            Some(Failure::Limit(error)) => return error.into(),
            Some(Failure::Exhausted(exhausted)) => exhausted,
            // The system refused the printer's work list.
            None => Exhausted { bytes: MAX_SCRATCH_BYTES },
        };
        if self.output.buffering == Buffering::Memory {
            self.output.buffer.truncate(length);
            self.output.buffer.shrink_to(self.counted_bytes);
        } else if self.has_written {
            // A second try would repeat what the stream has had, so the limit applies at once.
            if self.cx.heap.limit() != usize::MAX {
                self.cx.meter.stop(ErrorKind::OutOfMemory);
            }
            return Error::from(exhausted).into();
        }
        exhausted.into()
    }
}

impl fmt::Write for Writer<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_bytes(text.as_bytes())
    }

    #[inline]
    fn write_char(&mut self, character: char) -> fmt::Result {
        if character.is_ascii() {
            self.write_bytes(&[character as u8])
        } else {
            self.write_str(character.encode_utf8(&mut [0; 4]))
        }
    }
}

impl Sink for Writer<'_> {
    fn spend(&mut self, steps: usize, scratch_bytes: usize) -> fmt::Result {
        self.cx.charge(steps).map_err(|error| self.fail(Failure::Limit(error)))?;
        if scratch_bytes > MAX_SCRATCH_BYTES || self.cx.heap.reserve(scratch_bytes).is_err() {
            return Err(self.fail(Failure::Exhausted(Exhausted { bytes: scratch_bytes })));
        }
        Ok(())
    }

    fn check_time(&mut self) -> fmt::Result {
        self.cx.meter.check_time().map_err(|error| self.fail(Failure::Limit(error)))
    }
}
