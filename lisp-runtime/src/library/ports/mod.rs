//! Ports: the object, and what is done to any port.
//!
//! Every port moves bytes through a buffer, and text is UTF-8. A port on a string or bytevector
//! is a buffer with no stream behind it, so all ports share one fast path.
//!
//! The VM calls a primitive again after a refused allocation, so input is consumed only once its
//! result exists, and a port in memory takes back a write that failed halfway.

pub(super) mod datum;
pub(super) mod files;
pub(super) mod format;
mod input;
mod output;
pub(super) mod reading;
mod source;
mod standard;
pub mod writing;

pub(crate) use output::is_standard_output_pending;
pub use standard::{StandardStreams, flush_standard};

use super::buffers::{scratch, to_utf8};
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::library::Type;
use crate::value::{Bytes, Foreign, ForeignObject, Text, Word};
use input::Input;
use output::Output;
use standard::Stream;
use std::borrow::Cow;
use std::cell::{RefCell, RefMut};
use std::rc::Rc;

pub(super) struct Port {
    channel: Channel,
    content: Content,
    /// What the printer shows.
    description: Cow<'static, str>,
}

enum Channel {
    Input(RefCell<Input>),
    /// Shared, so that standard output can be flushed without touching the heap.
    Output(Rc<RefCell<Output>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Text,
    Binary,
    /// A standard stream: textual, but a program has no other way to send it bytes.
    Either,
}

impl Foreign for Port {
    fn type_name(&self) -> &str {
        &self.description
    }
}

pub(super) type AnyPort = ForeignObject<Port>;

impl Port {
    fn input(cx: &Context, input: Input, content: Content, description: Cow<'static, str>) -> Word {
        let bytes = input.capacity();
        let channel = Channel::Input(RefCell::new(input));
        let port = cx.heap.foreign(Port { channel, content, description }, &[]);
        port.set_external_bytes(&cx.heap, bytes);
        port.word()
    }

    fn output(
        cx: &Context,
        output: impl Into<Rc<RefCell<Output>>>,
        content: Content,
        description: Cow<'static, str>,
    ) -> Word {
        let channel = Channel::Output(output.into());
        cx.heap.foreign(Port { channel, content, description }, &[]).word()
    }

    fn is_input(&self) -> bool {
        matches!(self.channel, Channel::Input(_))
    }

    fn is_textual(&self) -> bool {
        self.content != Content::Binary
    }

    fn takes_bytes(&self) -> bool {
        self.content != Content::Text
    }
}

/// A host's stream may call back into Lisp while its port is borrowed.
#[inline]
fn borrow<T>(state: &RefCell<T>, port: AnyPort) -> Outcome<RefMut<'_, T>> {
    state.try_borrow_mut().map_err(|_| Fault::invalid("the port is in use", port.word()))
}

#[cold]
fn closed(port: AnyPort) -> Fault {
    let message = format!("the port is closed: #<{}>", port.description);
    Fault::new(ErrorKind::Io, message, &[port.word()])
}

/// Defines parameter types for the ports that pass a test. Each has the name of its `Type`.
macro_rules! port_types {
    ($($type:ident: |$port:ident| $test:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub(super) struct $type(AnyPort);

        argument_types! {
            $type: Type::$type, |word| match AnyPort::convert(word) {
                Some($port) if $test => Some($type($port)),
                _ => None,
            };
        }
    )*};
}

port_types! {
    InputPort: |port| port.is_input();
    OutputPort: |port| !port.is_input();
    TextInput: |port| port.is_input() && port.is_textual();
    TextOutput: |port| !port.is_input() && port.is_textual();
    ByteInput: |port| port.is_input() && port.takes_bytes();
    ByteOutput: |port| !port.is_input() && port.takes_bytes();
}

argument_types! {
    AnyPort: Type::Port, |word| word.as_foreign();
}

fn is_open(port: AnyPort) -> Outcome<bool> {
    Ok(match &port.channel {
        Channel::Input(input) => !borrow(input, port)?.is_closed(),
        Channel::Output(output) => !borrow(output, port)?.is_closed(),
    })
}

/// Gives `read` what has been written to a port in memory.
fn with_contents<T>(
    cx: &Context,
    port: AnyPort,
    expected: &str,
    read: impl FnOnce(&[u8]) -> Outcome<T>,
) -> Outcome<T> {
    if let Channel::Output(output) = &port.channel
        && let Some(bytes) = borrow(output, port)?.contents()
    {
        cx.charge(bytes.len())?;
        return read(bytes);
    }
    Err(Fault::wrong_type(expected, port.word()))
}

primitives! {
    /// Whether `value` is a port.
    "port?" fn is_port(_, value: Word) -> bool {
        value.as_foreign::<Port>().is_some()
    }

    /// Whether `value` is an input port.
    "input-port?" fn is_input_port(_, value: Word) -> bool {
        value.as_foreign::<Port>().is_some_and(|port| port.is_input())
    }

    /// Whether `value` is an output port.
    "output-port?" fn is_output_port(_, value: Word) -> bool {
        value.as_foreign::<Port>().is_some_and(|port| !port.is_input())
    }

    /// Whether `value` is a port for characters.
    "textual-port?" fn is_textual_port(_, value: Word) -> bool {
        value.as_foreign::<Port>().is_some_and(|port| port.is_textual())
    }

    /// Whether `value` is a port for bytes.
    "binary-port?" fn is_binary_port(_, value: Word) -> bool {
        value.as_foreign::<Port>().is_some_and(|port| !port.is_textual())
    }

    /// Whether `port` is an input port that has not been closed.
    "input-port-open?" fn is_input_port_open(_, port: AnyPort) -> Outcome<bool> {
        Ok(port.is_input() && is_open(port)?)
    }

    /// Whether `port` is an output port that has not been closed.
    "output-port-open?" fn is_output_port_open(_, port: AnyPort) -> Outcome<bool> {
        Ok(!port.is_input() && is_open(port)?)
    }

    /// Flushes and closes `port`. Closing it again does nothing.
    "close-port" fn close_port(cx, port: AnyPort) -> Outcome<()> {
        match &port.channel {
            Channel::Input(input) => {
                borrow(input, port)?.close();
                port.set_external_bytes(&cx.heap, 0);
                Ok(())
            }
            Channel::Output(output) => {
                let mut output = borrow(output, port)?;
                let result = output.close();
                port.set_external_bytes(&cx.heap, output.capacity());
                result.map_err(|error| Fault::io(error, port.word()))
            }
        }
    }

    /// Closes an input port.
    "close-input-port" fn close_input_port(cx, port: InputPort) -> Outcome<()> {
        close_port(cx, port.0)
    }

    /// Flushes and closes an output port.
    "close-output-port" fn close_output_port(cx, port: OutputPort) -> Outcome<()> {
        close_port(cx, port.0)
    }

    /// A textual port that reads a copy of `string`.
    "open-input-string" fn open_input_string(cx, string: Text) -> Outcome {
        let input = Input::in_memory(to_utf8(cx, string.cells())?.into_bytes());
        Ok(Port::input(cx, input, Content::Text, "input-port string".into()))
    }

    /// A binary port that reads a copy of `bytevector`.
    "open-input-bytevector" fn open_input_bytevector(cx, bytevector: Bytes) -> Outcome {
        let mut bytes = scratch(cx, bytevector.len())?;
        bytes.extend(bytevector.iter());
        let description = "binary-input-port bytevector".into();
        Ok(Port::input(cx, Input::in_memory(bytes), Content::Binary, description))
    }

    /// A textual port that gathers its output for `get-output-string`.
    "open-output-string" fn open_output_string(cx) -> Word {
        Port::output(cx, RefCell::new(Output::in_memory()), Content::Text, "output-port string".into())
    }

    /// A binary port that gathers its output for `get-output-bytevector`.
    "open-output-bytevector" fn open_output_bytevector(cx) -> Word {
        let description = "binary-output-port bytevector".into();
        Port::output(cx, RefCell::new(Output::in_memory()), Content::Binary, description)
    }

    /// All that has been written to a port from `open-output-string`.
    "get-output-string" fn get_output_string(cx, port: TextOutput) -> Outcome<Text> {
        with_contents(cx, port.0, "a string output port", |bytes| {
            Ok(cx.heap.string(&String::from_utf8_lossy(bytes))?)
        })
    }

    /// All that has been written to a port from `open-output-bytevector`.
    "get-output-bytevector" fn get_output_bytevector(cx, port: ByteOutput) -> Outcome<Bytes> {
        with_contents(cx, port.0, "a bytevector output port", |bytes| Ok(cx.heap.bytevector(bytes)?))
    }

    /// The object that input procedures return at the end of their input.
    "eof-object" fn eof_object(_) -> Word {
        Word::EOF
    }

    /// Whether `value` is the end-of-file object.
    "eof-object?" fn is_eof_object(_, value: Word) -> bool {
        value == Word::EOF
    }

    /// The parameter object for standard input (0), output (1) or error (2).
    "%standard-port-parameter" fn standard_port_parameter(cx, descriptor: usize) -> Word {
        standard::parameter(cx, match descriptor {
            0 => Stream::Input,
            1 => Stream::Output,
            _ => Stream::Error,
        })
    }
}
