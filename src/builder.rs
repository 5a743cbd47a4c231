//! The choices that are made once, before an interpreter exists.

use crate::lisp::Lisp;
use lisp_runtime::interpreter::{Interpreter, Options};
use lisp_runtime::library::ports::StandardStreams;
use lisp_runtime::library::system::set_command_line;
use lisp_runtime::unwinding::Shielded;
use std::fmt;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const SANDBOX_FUEL: u64 = 1_000_000_000;
const SANDBOX_MEMORY: usize = 256 << 20;
const SANDBOX_TIMEOUT: Duration = Duration::from_secs(5);
const SANDBOX_CONVERSION_DEPTH: usize = 128;

/// Sets up an interpreter; see [`Lisp::builder`].
///
/// ```
/// # use inline_lisp::*;
/// use std::time::Duration;
///
/// let lisp = Lisp::builder().memory_limit(8 << 20).timeout(Duration::from_secs(60)).build();
/// assert_eq!(lisp.eval::<i32>("(+ 1 2)")?, 3);
/// # Ok::<(), Error>(())
/// ```
#[derive(Default)]
#[must_use = "call `.build()` to get the interpreter"]
pub struct Builder {
    pub(crate) options: Options,
    streams: Option<StandardStreams>,
    command_line: Option<Vec<String>>,
}

impl Builder {
    /// Stops each outermost evaluation or call after this many steps. A step is a call, a turn
    /// of a loop, or about one element that a built-in handles.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().fuel(1000).build();
    /// let error = lisp.run("(let spin () (spin))").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::OutOfFuel);
    /// ```
    pub fn fuel(mut self, steps: u64) -> Builder {
        self.options.limits.fuel = Some(steps);
        self
    }

    /// Stops an evaluation whose live data would grow past this many bytes.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().memory_limit(1 << 20).build();
    /// let error = lisp.run("(make-vector 1000000)").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    /// ```
    pub fn memory_limit(mut self, bytes: usize) -> Builder {
        self.options.memory_limit = Some(bytes);
        self
    }

    /// Stops each outermost evaluation or call after this long. A Rust function or a read that
    /// blocks is not cut short: the evaluation stops when it returns.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().timeout(std::time::Duration::from_millis(10)).build();
    /// let error = lisp.run("(let spin () (spin))").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Timeout);
    /// ```
    pub fn timeout(mut self, limit: Duration) -> Builder {
        self.options.limits.timeout = Some(limit);
        self
    }

    /// Refuses to convert data to Rust that is nested more deeply than this: a list of lists of
    /// numbers has two levels. A [`Value`](crate::Value) is a handle, and may have any depth.
    ///
    /// Dropping or printing a recursive Rust value takes stack for each level, as do some of serde's
    /// conversions, so this is what keeps a script from overflowing the host's stack.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().conversion_depth(1).build();
    /// assert_eq!(lisp.eval::<Vec<i32>>("'(1 2)")?, [1, 2]);
    /// let error = lisp.eval::<Vec<Vec<i32>>>("'((1 2))").unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Conversion);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn conversion_depth(mut self, levels: usize) -> Builder {
        self.options.conversion_depth = Some(levels);
        self
    }

    /// Withholds files, the process environment and `load` from Lisp code. Limits that are not
    /// given become a billion steps, 256 MiB, five seconds and a conversion depth of 128.
    ///
    /// The standard streams stay, unless they are replaced.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().sandbox().build();
    /// let error = lisp.run(r#"(file-exists? "notes.txt")"#).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Io);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sandbox(mut self) -> Builder {
        self.options.is_sandboxed = true;
        self.options.limits.fuel.get_or_insert(SANDBOX_FUEL);
        self.options.limits.timeout.get_or_insert(SANDBOX_TIMEOUT);
        self.options.memory_limit.get_or_insert(SANDBOX_MEMORY);
        self.options.conversion_depth.get_or_insert(SANDBOX_CONVERSION_DEPTH);
        self
    }

    /// What `(current-input-port)` reads, in place of the process's standard input.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().stdin("(1 2)".as_bytes()).build();
    /// assert_eq!(lisp.eval::<[i32; 2]>("(read)")?, [1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn stdin(mut self, reader: impl Read + 'static) -> Builder {
        self.streams().stdin = Some(Box::new(Shielded::new(reader)));
        self
    }

    /// Where `(current-output-port)` writes, in place of the process's standard output.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let (reader, writer) = std::io::pipe()?;
    /// Lisp::builder().stdout(writer).build().run(r#"(display "hello")"#)?;
    /// assert_eq!(std::io::read_to_string(reader)?, "hello");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn stdout(mut self, writer: impl Write + 'static) -> Builder {
        self.streams().stdout = Some(Box::new(Shielded::new(writer)));
        self
    }

    /// Where `(current-error-port)` writes, in place of the process's standard error.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().stderr(std::io::sink()).build();
    /// lisp.run(r#"(display "unheard" (current-error-port))"#)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn stderr(mut self, writer: impl Write + 'static) -> Builder {
        self.streams().stderr = Some(Box::new(Shielded::new(writer)));
        self
    }

    /// Adds a directory in which `(import (a b))` looks for `a/b.sld`.
    ///
    /// Directories are searched in the order given, in a sandbox too.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let folder = std::env::temp_dir().join(format!("libraries-{}", std::process::id()));
    /// # std::fs::create_dir_all(&folder)?;
    /// let library = "(define-library (units) (export dozen)
    ///                  (import (scheme base)) (begin (define dozen 12)))";
    /// std::fs::write(folder.join("units.sld"), library)?;
    /// let lisp = Lisp::builder().library_path(&folder).build();
    /// assert_eq!(lisp.eval::<i32>("(import (units)) dozen")?, 12);
    /// # std::fs::remove_dir_all(folder)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn library_path(mut self, directory: impl Into<PathBuf>) -> Builder {
        self.options.library_paths.push(directory.into());
        self
    }

    /// What `(command-line)` gives: the program's name, then its arguments.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().command_line(["greet", "Ada"]).build();
    /// assert_eq!(lisp.eval::<String>("(cadr (command-line))")?, "Ada");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn command_line(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Builder {
        self.command_line = Some(words.into_iter().map(Into::into).collect());
        self
    }

    /// Whether hot code is compiled to native code. It is, by default, with the `jit` feature;
    /// without that feature this does nothing.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let lisp = Lisp::builder().jit(false).build();
    /// assert_eq!(lisp.eval::<i32>("(+ 1 2)")?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    #[cfg_attr(not(feature = "jit"), allow(unused_mut, unused_variables))]
    pub fn jit(mut self, is_on: bool) -> Builder {
        #[cfg(feature = "jit")]
        {
            self.options.jit.threshold = (!is_on).then_some(0);
        }
        self
    }

    /// Writes a line to `writer` for what the JIT compiles, refuses and leaves to the VM, with the
    /// procedure, the place and the reason. The wording may change in any release. Without the `jit`
    /// feature nothing is written.
    ///
    /// The lines come in batches while Lisp runs, and the last when the evaluation ends. If the writer
    /// fails they are lost, and the program goes on. It cannot run Lisp on this interpreter.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// let (reader, writer) = std::io::pipe()?;
    /// Lisp::builder().jit_log(writer).build().run("(do ((i 0 (+ i 1))) ((= i 20000)))")?;
    /// let log = std::io::read_to_string(reader)?;
    /// assert_eq!(log.is_empty(), !cfg!(feature = "jit"));
    /// # Ok::<(), Error>(())
    /// ```
    #[cfg_attr(not(feature = "jit"), allow(unused_mut, unused_variables))]
    pub fn jit_log(mut self, writer: impl Write + 'static) -> Builder {
        #[cfg(feature = "jit")]
        {
            let log = lisp_runtime::vm::native::TextLog::new(Box::new(writer));
            self.options.jit.events = Some(std::rc::Rc::new(log));
        }
        self
    }

    /// Samples where the time goes, for [`Lisp::profile`].
    ///
    /// [`Profile`](crate::Profile) has an example.
    pub fn profile(mut self) -> Builder {
        self.options.is_profiled = true;
        self
    }

    /// Makes the interpreter.
    #[must_use]
    #[cfg_attr(not(feature = "jit"), allow(unused_mut))]
    pub fn build(mut self) -> Lisp {
        #[cfg(feature = "jit")]
        {
            self.options.jit.compiler = Some(lisp_jit::start);
        }
        let lisp = Lisp(Interpreter::new(self.options));
        if let Some(streams) = self.streams {
            lisp.0.languages.has_error_stream.set(streams.stderr.is_some());
            streams.install(lisp.cx());
        }
        if let Some(words) = self.command_line {
            set_command_line(lisp.cx(), words);
        }
        lisp
    }

    fn streams(&mut self) -> &mut StandardStreams {
        self.streams.get_or_insert(StandardStreams { stdin: None, stdout: None, stderr: None })
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Builder").finish_non_exhaustive()
    }
}

/// Stops an evaluation from any thread; see [`Lisp::interrupt_handle`].
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// let handle = lisp.interrupt_handle();
/// lisp.define_fn("press-stop", move || handle.interrupt())?;
/// let error = lisp.run("(press-stop) (let spin () (spin))").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Interrupted);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InterruptHandle(pub(crate) Arc<AtomicBool>);

impl InterruptHandle {
    /// Ends the running evaluation with [`ErrorKind::Interrupted`](crate::ErrorKind). If none is
    /// running, nothing happens.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
