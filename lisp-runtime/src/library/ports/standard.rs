//! The standard streams of one interpreter, and their parameter objects, each made on first use.

use super::input::{Input, Origin};
use super::output::{Buffering, Output, is_standard_output_pending};
use super::source::{ByteSource, ProcessInput};
use super::{Content, Port};
use crate::context::Context;
use crate::error::{Error, ErrorDetails, ErrorKind};
use crate::fault::Outcome;
use crate::heap::Root;
use crate::library::Argument;
use crate::value::{Kind, Word};
use std::cell::{Cell, OnceCell, RefCell};
use std::io::{self, IsTerminal, Read, Write};
use std::rc::Rc;

/// The host's replacements for the streams of the process.
#[derive(Default)]
pub struct StandardStreams {
    pub stdin: Option<Box<dyn Read>>,
    pub stdout: Option<Box<dyn Write>>,
    pub stderr: Option<Box<dyn Write>>,
}

impl StandardStreams {
    /// Must come before the interpreter runs anything.
    pub fn install(self, cx: &Context) {
        if self.stdin.is_some() || self.stdout.is_some() || self.stderr.is_some() {
            let state = cx.state::<State>();
            state.stdin.set(self.stdin);
            state.stdout.set(self.stdout);
            state.stderr.set(self.stderr);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Input,
    Output,
    Error,
}

#[derive(Default)]
struct State {
    stdin: Cell<Option<Box<dyn Read>>>,
    stdout: Cell<Option<Box<dyn Write>>>,
    stderr: Cell<Option<Box<dyn Write>>>,
    parameters: [OnceCell<Root>; 3],
    output: OnceCell<Rc<RefCell<Output>>>,
}

impl State {
    #[cold]
    fn open(&self, cx: &Context, stream: Stream) -> Word {
        match stream {
            Stream::Input => {
                let source: Box<dyn ByteSource> = match self.stdin.take() {
                    Some(reader) => Box::new(reader),
                    None => Box::new(ProcessInput),
                };
                let input = Input::from_stream(source, Origin::Standard);
                Port::input(cx, input, Content::Either, "input-port stdin".into())
            }
            Stream::Output => {
                let (sink, by_line) = match self.stdout.take() {
                    Some(sink) => (sink, false),
                    None => (Box::new(io::stdout()) as _, io::stdout().is_terminal()),
                };
                let output = Output::to_stream(sink, Buffering::StandardOutput { by_line });
                let output = self.output.get_or_init(|| Rc::new(RefCell::new(output)));
                Port::output(cx, Rc::clone(output), Content::Either, "output-port stdout".into())
            }
            Stream::Error => {
                let sink = self.stderr.take().unwrap_or_else(|| Box::new(io::stderr()));
                let output = RefCell::new(Output::to_stream(sink, Buffering::StandardError));
                Port::output(cx, output, Content::Either, "output-port stderr".into())
            }
        }
    }
}

pub(super) fn parameter(cx: &Context, stream: Stream) -> Word {
    let state = cx.state::<State>();
    let create = || {
        let port = state.open(cx, stream);
        cx.heap.root(cx.heap.procedure(Kind::Parameter, &[port, Word::FALSE]))
    };
    state.parameters[stream as usize].get_or_init(create).get()
}

/// The port that was passed, or else the current one.
#[inline]
pub(super) fn or_current<T: Argument>(cx: &Context, port: Option<T>, stream: Stream) -> Outcome<T> {
    port.map_or_else(|| T::from_word(current(cx, stream)), Ok)
}

fn current(cx: &Context, stream: Stream) -> Word {
    parameter(cx, stream).as_object().map_or(Word::FALSE, |object| cx.parameter_value(object))
}

/// Sends what standard output has buffered. With nothing buffered, it costs one load.
#[inline]
pub fn flush_standard(cx: &Context) -> Result<(), Error> {
    if is_standard_output_pending() { flush_pending(cx) } else { Ok(()) }
}

#[cold]
fn flush_pending(cx: &Context) -> Result<(), Error> {
    let state = cx.state::<State>();
    // If the port is borrowed, its own stream has called us, and is being flushed already.
    let Some(mut output) = state.output.get().and_then(|output| output.try_borrow_mut().ok())
    else {
        return Ok(());
    };
    output.flush().map_err(|error| {
        let message = format!("cannot write to standard output: {error}");
        Error::new(ErrorKind::Io, message).caused_by(error)
    })
}
