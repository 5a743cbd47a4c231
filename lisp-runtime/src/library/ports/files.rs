//! Opening, testing and deleting files. A sandbox refuses all of it.

use super::input::{Input, Origin};
use super::output::{Buffering, Output};
use super::{Content, Port};
use crate::context::Context;
use crate::error::ErrorKind;
use crate::fault::{Fault, Outcome};
use crate::heap::Exhausted;
use crate::library::buffers::to_utf8;
use crate::print::brief;
use crate::value::{Symbol, Text};
use std::cell::{Cell, RefCell};
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::Path;

fn permitted_path(cx: &Context, name: Text) -> Outcome<String> {
    if cx.is_sandboxed {
        let message = format!("files are not available in a sandbox: {}", brief(name.word()));
        return Err(Fault::new(ErrorKind::Io, message, &[name.word()]));
    }
    to_utf8(cx, name.cells())
}

/// Whether the last attempt to open a file asked for a collection.
#[derive(Default)]
struct HasCollected(Cell<bool>);

/// Ports that nobody closed may hold all the descriptors, so running out of those asks the VM,
/// once, to collect and try again.
fn open(cx: &Context, name: Text, open: fn(&str) -> io::Result<File>) -> Outcome<File> {
    const TOO_MANY_OPEN_FILES: i32 = if cfg!(windows) { 4 } else { 24 };
    let result = open(&permitted_path(cx, name)?);
    let has_collected = cx.state::<HasCollected>();
    let is_second_try = has_collected.0.take();
    match result {
        Err(error) if error.raw_os_error() == Some(TOO_MANY_OPEN_FILES) && !is_second_try => {
            has_collected.0.set(true);
            Err(Exhausted { bytes: 0 }.into())
        }
        result => result.map_err(|error| Fault::io(error, name.word())),
    }
}

/// Some systems open a directory and fail only at the first read.
fn open_bytes(path: &str) -> io::Result<File> {
    let file = File::open(path)?;
    if file.metadata()?.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { Ok(file) }
}

/// Skips a byte-order mark, unless the file is a pipe or device, where looking could block.
fn open_text(path: &str) -> io::Result<File> {
    let mut file = open_bytes(path)?;
    if file.metadata()?.len() >= 3 {
        let mut start = [0; 3];
        if file.read_exact(&mut start).is_err() || start != *"\u{feff}".as_bytes() {
            file.rewind()?;
        }
    }
    Ok(file)
}

fn input_port(cx: &Context, name: Text, content: Content, kind: &str) -> Outcome {
    let file = open(cx, name, if content == Content::Text { open_text } else { open_bytes })?;
    let input = Input::from_stream(Box::new(file), Origin::Stored);
    Ok(Port::input(cx, input, content, format!("{kind} {}", brief(name.word())).into()))
}

fn output_port(cx: &Context, name: Text, content: Content, kind: &str) -> Outcome {
    let file = open(cx, name, |path| File::create(path))?;
    let output = RefCell::new(Output::to_stream(Box::new(file), Buffering::File));
    Ok(Port::output(cx, output, content, format!("{kind} {}", brief(name.word())).into()))
}

primitives! {
    /// A textual port that reads the UTF-8 file at `path`.
    "open-input-file" fn open_input_file(cx, path: Text) -> Outcome {
        input_port(cx, path, Content::Text, "input-port")
    }

    /// A binary port that reads the file at `path`.
    "open-binary-input-file" fn open_binary_input_file(cx, path: Text) -> Outcome {
        input_port(cx, path, Content::Binary, "binary-input-port")
    }

    /// A textual port that writes UTF-8 to the file at `path`, replacing what it held.
    "open-output-file" fn open_output_file(cx, path: Text) -> Outcome {
        output_port(cx, path, Content::Text, "output-port")
    }

    /// A binary port that writes to the file at `path`, replacing what it held.
    "open-binary-output-file" fn open_binary_output_file(cx, path: Text) -> Outcome {
        output_port(cx, path, Content::Binary, "binary-output-port")
    }

    /// `open-input-file`, with `who` as the procedure that a failure names.
    "%open-input-file" fn open_input_file_for(cx, who: Symbol, path: Text) -> Outcome {
        input_port(cx, path, Content::Text, "input-port").map_err(|fault| fault.on_behalf_of(who.name()))
    }

    /// `open-output-file`, with `who` as the procedure that a failure names.
    "%open-output-file" fn open_output_file_for(cx, who: Symbol, path: Text) -> Outcome {
        output_port(cx, path, Content::Text, "output-port").map_err(|fault| fault.on_behalf_of(who.name()))
    }

    /// Whether there is a file or directory at `path`.
    "file-exists?" fn file_exists(cx, path: Text) -> Outcome<bool> {
        Ok(Path::new(&permitted_path(cx, path)?).exists())
    }

    /// Deletes the file at `path`. Raises a `file-error?` if it cannot.
    "delete-file" fn delete_file(cx, path: Text) -> Outcome<()> {
        fs::remove_file(permitted_path(cx, path)?).map_err(|error| Fault::io(error, path.word()))
    }
}
