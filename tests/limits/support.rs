//! Shared by the tests of limits.

use inline_lisp::{Error, ErrorKind, Lisp, Value};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, panic, thread};

#[track_caller]
pub fn shown(lisp: &Lisp, source: &str) -> String {
    lisp.eval::<Value>(source).unwrap().to_string()
}

/// Checks that `source` fails in this way, briefly, and that the interpreter goes on.
#[track_caller]
pub fn assert_fails(lisp: &Lisp, source: &str, kind: ErrorKind) -> Error {
    let start: String = source.chars().take(300).collect();
    let Err(error) = lisp.run(source) else { panic!("no error from {start}") };
    assert_eq!(error.kind(), kind, "{start}: {error}");
    assert!(error.to_string().len() < 10_000, "{start}");
    let next = lisp.eval::<i64>("(let ((pair (cons 1 2))) (+ (car pair) (cdr pair)))");
    assert_eq!(next.map_err(|error| error.to_string()), Ok(3), "after {start}");
    error
}

/// `item` of each number below `count`, with spaces between.
pub fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(" ")
}

pub fn nested(depth: usize, open: &str, middle: &str, close: &str) -> String {
    [&open.repeat(depth), middle, &close.repeat(depth)].concat()
}

/// Runs `body`, which would never end if a limit broke, and fails the test if it does not.
///
/// The deadline is far more than any test needs, so it measures nothing. `LISP_WATCHDOG_SECONDS`
/// changes it. A thread cannot be killed, so a runaway lasts until the other tests are over.
pub fn with_watchdog(body: impl FnOnce() + Send + 'static) {
    let seconds = env::var("LISP_WATCHDOG_SECONDS").map_or(300, |text| text.parse().unwrap());
    let (running, ended) = mpsc::channel::<()>();
    let name = thread::current().name().unwrap_or("watched").to_owned();
    let worker = thread::Builder::new().name(name).spawn(move || {
        let _running = running;
        body();
    });
    if ended.recv_timeout(Duration::from_secs(seconds)) == Err(RecvTimeoutError::Timeout) {
        panic!("still running after {seconds} seconds: a limit does not hold");
    }
    worker.unwrap().join().unwrap_or_else(|payload| panic::resume_unwind(payload));
}

/// Runs the calling test again in a process with this much address space, and `body` only there,
/// with a watchdog.
#[cfg(target_os = "linux")]
pub fn with_address_space(megabytes: usize, body: impl FnOnce() + Send + 'static) {
    const IS_CHILD: &str = "INLINE_LISP_TEST_IS_CAPPED";
    if env::var_os(IS_CHILD).is_some() {
        return with_watchdog(body);
    }
    let output = std::process::Command::new("sh")
        .args(["-c", &format!("ulimit -v {} && exec \"$@\"", megabytes << 10), "sh"])
        .arg(env::current_exe().unwrap())
        .args(["--exact", "--nocapture", thread::current().name().unwrap()])
        .env(IS_CHILD, "1")
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && report.contains("1 passed"), "{}: {report}", output.status);
}

/// Other systems have no such cap, or do not enforce it.
#[cfg(not(target_os = "linux"))]
pub fn with_address_space(_megabytes: usize, _body: impl FnOnce()) {}
