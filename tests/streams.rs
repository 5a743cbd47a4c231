//! The standard streams, files and printing as a Rust host sees them: flushing, failures, limits.

use inline_lisp::{ErrorKind, Lisp};
use std::cell::RefCell;
use std::error::Error as _;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::rc::Rc;

/// Records each write that reaches it.
#[derive(Clone, Default)]
struct Log(Rc<RefCell<Vec<Vec<u8>>>>);

impl Log {
    fn text(&self) -> String {
        String::from_utf8(self.0.borrow().concat()).unwrap()
    }
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push(bytes.to_vec());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Gives one piece for each read, as a terminal does, and notes each read in a log.
struct Pieces(std::vec::IntoIter<&'static [u8]>, Log);

impl Read for Pieces {
    fn read(&mut self, target: &mut [u8]) -> io::Result<usize> {
        self.1.write_all(b"<read>")?;
        self.0.next().unwrap_or_default().read(target)
    }
}

fn typing(pieces: &[&'static [u8]]) -> (Lisp, Log) {
    let log = Log::default();
    let stdin = Pieces(Vec::from(pieces).into_iter(), log.clone());
    (Lisp::builder().stdin(stdin).stdout(log.clone()).build(), log)
}

struct BrokenPipe;

impl Write for BrokenPipe {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(io::ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn scratch_file(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", std::process::id()))
}

/// 100 pairs that print as 2^100 leaves.
const DOUBLED: &str = "(do ((n 0 (+ n 1)) (tree 1 (cons tree tree))) ((= n 100) tree))";

#[test]
fn output_is_buffered_until_the_evaluation_ends() {
    let log = Log::default();
    let lisp = Lisp::builder().stdout(log.clone()).build();
    lisp.run("(do ((n 0 (+ n 1))) ((= n 3)) (display n) (newline))").unwrap();
    assert_eq!(*log.0.borrow(), [b"0\n1\n2\n"]);
    lisp.run("(begin (display 'last) (raise 'failure))").unwrap_err();
    assert_eq!(log.text(), "0\n1\n2\nlast");
}

#[test]
fn output_keeps_its_order_with_standard_error_and_the_host() {
    let log = Log::default();
    let lisp = Lisp::builder().stdout(log.clone()).stderr(log.clone()).build();
    let host = log.clone();
    lisp.define_fn("host", move || host.clone().write_all(b"4").is_ok()).unwrap();
    lisp.run("(begin (write 1) (write 2 (current-error-port)) (write 3) (host) (write 5))")
        .unwrap();
    assert_eq!(log.text(), "12345");
}

#[test]
fn a_prompt_appears_before_input_is_awaited() {
    let (lisp, log) = typing(&[b"Ada\r", b"\n(1)", b"never read"]);
    lisp.run(r#"(begin (display "name? ") (write (read-line)) (write (read)))"#).unwrap();
    assert_eq!(log.text(), "name? <read>\"Ada\"<read>(1)");
}

#[test]
fn input_may_arrive_a_byte_at_a_time_and_go_on_after_an_end() {
    let (lisp, _) = typing(&[b"\xce", b"\xbb", b"", b"a"]);
    assert_eq!(lisp.eval::<char>("(read-char)").unwrap(), 'λ');
    assert!(
        lisp.eval::<bool>("(and (eof-object? (peek-char)) (eof-object? (read-char)))").unwrap()
    );
    assert_eq!(lisp.eval::<char>("(read-char)").unwrap(), 'a');
}

#[test]
fn a_broken_pipe_is_an_io_error_with_its_source() {
    let lisp = Lisp::builder().stdout(BrokenPipe).build();
    for source in ["(let loop () (display 1) (loop))", "(display 1)"] {
        let error = lisp.run(source).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
        assert_eq!(cause.map(io::Error::kind), Some(io::ErrorKind::BrokenPipe));
    }
}

#[test]
fn fuel_stops_endless_output_and_input() {
    let lisp = Lisp::builder().fuel(200_000).stdin(io::repeat(b'a')).stdout(io::sink()).build();
    for source in [
        &format!("(write {DOUBLED})"),
        &format!("(pretty-print {DOUBLED})"),
        &format!("(format \"~a\" {DOUBLED})"),
        "(write-simple '#0=(1 . #0#))",
        "(write-simple '#0=(#0#))",
        "(read-line)",
        "(read)",
        "(read-string 1000000000)",
        "(read-bytevector 1000000000)",
    ] {
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::OutOfFuel, "{source}");
    }
}

#[test]
fn the_memory_limit_counts_ports_and_scratch_space() {
    for source in [
        &format!("(write {DOUBLED} (open-output-string))"),
        "(let ((port (open-output-string)) (text (make-string 1000)))
           (let loop () (write-string text port) (loop)))",
        "(let ((text (make-string 10000)))
           (let loop ((ports '())) (loop (cons (open-input-string text) ports))))",
        "(write-simple '#0=(#0#))",
        "(read-line)",
        "(read)",
        "(string-split (make-string 100000 #\\,) #\\,)",
        "(string-replace (make-string 10000) \" \" (make-string 10000))",
    ] {
        let builder = Lisp::builder().memory_limit(2 << 20);
        let lisp = builder.stdin(io::repeat(b'(')).stdout(io::sink()).build();
        assert_eq!(lisp.run(source).unwrap_err().kind(), ErrorKind::OutOfMemory, "{source}");
        assert_eq!(lisp.eval::<String>("(format \"~a\" 1)").unwrap(), "1");
    }
}

#[test]
fn a_write_that_waits_for_a_collection_happens_once() {
    let lisp = Lisp::builder().memory_limit(2 << 20).build();
    let source = "(define text (make-string 100000 #\\a))
        (do ((round 0 (+ round 1)) (port #f (open-output-string)) (total 0 total))
            ((= round 30) total)
          (when port
            (display (list text text) port)
            (set! total (+ total (string-length (get-output-string port))))))";
    assert_eq!(lisp.eval::<usize>(source).unwrap(), 29 * 200_003);
}

#[test]
fn dropping_the_interpreter_flushes_an_open_file() {
    let (lisp, path) = (Lisp::new(), scratch_file("dropped"));
    lisp.define("path", path.to_str().unwrap()).unwrap();
    lisp.run("(define port (open-output-file path)) (write 'saved port)").unwrap();
    drop(lisp);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "saved");
    std::fs::remove_file(path).unwrap();
}

#[test]
fn a_sandbox_refuses_files_and_the_environment() {
    let (lisp, path) = (Lisp::builder().sandbox().build(), scratch_file("guarded"));
    std::fs::write(&path, "kept").unwrap();
    lisp.define("path", path.to_str().unwrap()).unwrap();
    for call in [
        "(open-input-file path)",
        "(open-binary-input-file path)",
        "(open-output-file path)",
        "(open-binary-output-file path)",
        "(with-output-to-file path newline)",
        "(file-exists? path)",
        "(delete-file path)",
        "(get-environment-variable \"CARGO_PKG_NAME\")",
        "(get-environment-variables)",
        "(command-line)",
    ] {
        let source = format!("(guard (problem (#t (error-object-message problem))) {call})");
        assert!(lisp.eval::<String>(source.as_str()).unwrap().contains("in a sandbox"), "{call}");
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "kept");
    std::fs::remove_file(path).unwrap();
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_is_ready_only_when_reading_would_not_wait() {
    use std::os::fd::AsRawFd;
    let (reader, mut writer) = io::pipe().unwrap();
    let lisp = Lisp::new();
    lisp.define("path", format!("/dev/fd/{}", reader.as_raw_fd())).unwrap();
    lisp.run("(define port (open-input-file path))").unwrap();
    let is_ready = || lisp.eval::<bool>("(char-ready? port)").unwrap();
    for byte in "é".bytes() {
        assert!(!is_ready());
        writer.write_all(&[byte]).unwrap();
    }
    assert!(is_ready());
    assert_eq!(lisp.eval::<char>("(read-char port)").unwrap(), 'é');
    assert!(!is_ready());
    drop(writer);
    assert!(is_ready());
}
