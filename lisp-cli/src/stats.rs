//! The report of `--stats`.

use crate::output::print_aside;
use inline_lisp::__private::Tooling;
use inline_lisp::Lisp;
use std::time::Duration;

pub fn print(lisp: &Lisp) {
    let run = lisp.statistics();
    // Only a full collection tells what is alive, and a short program has had none.
    lisp.gc();
    let end = lisp.statistics();

    let milliseconds = |time: Duration| format!("{:.3} ms", time.as_secs_f64() * 1e3);
    let rows = [
        ("live heap at exit", format!("{} bytes", lisp.heap_bytes() - end.native_code_bytes)),
        ("peak live heap", format!("{} bytes", end.peak_live_bytes)),
        ("native code", format!("{} bytes", run.native_code_bytes)),
        ("promoted", format!("{} bytes", run.promoted_bytes)),
        ("minor collections", run.minor_collections.to_string()),
        ("full collections", run.full_collections.to_string()),
        ("total pause", milliseconds(run.total_pause)),
        ("longest pause", milliseconds(run.longest_pause)),
        ("99th percentile", milliseconds(run.percentile_99_pause())),
    ];
    for (name, figure) in rows {
        print_aside(format_args!("{:19}{figure}", format!("{name}:")));
    }
}
