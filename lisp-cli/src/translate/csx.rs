//! Runs the translator that is written in CSX, and handles the file names for it.

use super::Module;
use crate::options::Options;
use crate::stats;
use inline_lisp::__private::Tooling;
use inline_lisp::{Dialect, Error, ErrorKind, Lisp, Result, Value};
use std::cell::RefCell;
use std::io::{self, Cursor, Write};
use std::path::Path;
use std::rc::Rc;

const TRANSLATOR: &str = include_str!("translator.csx");

#[derive(Clone, Default)]
struct Buffer(Rc<RefCell<Vec<u8>>>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn translate(options: &Options, path: &Path, stem: &str, source: String) -> Result<Module> {
    let output = Buffer::default();
    let builder = options.builder().dialect(Dialect::Csx);
    let lisp = builder.stdin(Cursor::new(source)).stdout(output.clone()).build();
    if options.stats {
        lisp.sample_live_heap();
    }
    lisp.define("default-module-name", stem)?;
    lisp.define_fn("refuse", |problem: String, culprit: Value| -> Result<()> {
        Err(Error::new(ErrorKind::Syntax, format!("{problem}: {culprit}")))
    })?;

    let result = lisp.run(TRANSLATOR);
    if options.stats {
        stats::print(&lisp);
    }
    // A place in the translator would mean nothing to the user.
    result.map_err(|it| Error::new(it.kind(), format!("{}: {}", path.display(), it.message())))?;
    Ok(Module {
        dialect: Dialect::Csx,
        name: lisp.get("module-name")?,
        file_name: setting(&lisp, "module-source")?.into_iter().next(),
        imports: setting(&lisp, "additional-headers")?,
        text: String::from_utf8(output.0.take()).map_err(Error::other)?,
    })
}

fn setting(lisp: &Lisp, name: &str) -> Result<Vec<String>> {
    lisp.call("setting", (lisp.symbol(name),))
}
