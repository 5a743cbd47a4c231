//! What ten times the input costs in processor time and in peak memory, for large programs and data.

use crate::Result;
use crate::measure::clock;
use crate::program::Program;
use crate::system::{System, output_of};
use std::path::Path;

/// Prints the peak resident size in kilobytes, or 0 on a system that does not tell.
const PRINT_PEAK: &str = r#"
(display
  (if (file-exists? "/proc/self/status")
      (call-with-input-file "/proc/self/status"
        (lambda (port)
          (do ((line (read-line port) (read-line port)))
              ((string-prefix? "VmHWM:" line) (cadr (string-split line))))))
      0))"#;

/// A name, the smaller size, and the program of a size.
type Shape = (&'static str, usize, fn(usize) -> String);

const SHAPES: &[Shape] = &[
    ("nested calls", 2_000, |n| nested(n, "(+ 1 ", ")")),
    ("nested `let`", 2_000, |n| nested(n, "(let ((x (+ x 1))) ", ")")),
    ("nested named `let`", 2_000, |n| nested(n, "(let loop ((x x)) (if (< x 0) (loop 0) ", "))")),
    ("nested `lambda`", 2_000, |n| nested(n, "(lambda (y) ", ")")),
    ("nested `cond`", 2_000, |n| nested(n, "(cond ((= x 1) 1) (else ", "))")),
    ("nested quasiquote", 1_000, |n| nested(n, "(car `(,", "))")),
    ("nested `begin` at top level", 5_000, |n| nested(n, "(begin ", " 1)")),
    ("`let*` bindings", 2_000, |n| format!("(let* ({}) x)", each(n, "(x (+ x 1))"))),
    ("`cond` clauses", 5_000, |n| format!("(cond {})", each(n, "((= x @) @)"))),
    ("`case` clauses", 5_000, |n| format!("(case x {})", each(n, "((@ a@) @)"))),
    ("a long body", 5_000, |n| format!("(let () {})", each(n, "(set! x (+ x @))"))),
    ("internal definitions", 2_000, |n| {
        format!("(let () {} (f0))", each(n, "(define (f@) (if (= x 0) @ (f0)))"))
    }),
    ("local variables", 1_000, |n| {
        format!("(let ({}) (lambda () (+ {})))", each(n, "(v@ (+ x @))"), each(n, "v@"))
    }),
    ("operands", 5_000, |n| format!("(list {})", each(n, "(+ x @)"))),
    ("record fields", 2_000, |n| format!("(define-record-type t #f t? {})", each(n, "(f@ g@)"))),
    ("a recursive macro", 2_000, |n| {
        let rules = "(define-syntax m (syntax-rules () ((_ ()) 0) ((_ (a)) (+ 1 (m a)))))";
        format!("{rules} (m {}{})", "(".repeat(n), ")".repeat(n))
    }),
    ("pattern variables", 10_000, |n| {
        let names = each(n, "v@");
        format!("(define-syntax m (syntax-rules () ((_ {names}) '({names})))) (m {names})")
    }),
    ("definitions", 10_000, |n| each(n, "(define v@ @)")),
    ("a literal list", 100_000, |n| format!("(length '({}))", each(n, "@"))),
    ("`apply`", 500_000, |n| format!("(apply + (make-list {n} 1))")),
    ("`equal?` of deep data", 100_000, |n| deep(n, "(equal? (deep) (deep))")),
    ("`write` of deep data", 100_000, |n| deep(n, "(write (deep) (open-output-string))")),
    ("`hash` of deep data", 100_000, |n| deep(n, "(hash (deep))")),
    ("collection of deep data", 500_000, |n| deep(n, "(define kept (deep)) (gc)")),
    ("a string port", 100_000, |n| {
        format!("(with-output-to-string (lambda () (for-each write (iota {n}))))")
    }),
    ("symbols", 100_000, |n| format!("(map string->symbol (map number->string (iota {n})))")),
];

fn nested(depth: usize, open: &str, close: &str) -> String {
    [open.repeat(depth), "x".into(), close.repeat(depth)].concat()
}

/// `item` for each number below `count`, which takes the place of `@`.
fn each(count: usize, item: &str) -> String {
    (0..count).map(|index| item.replace('@', &index.to_string()) + " ").collect()
}

fn deep(depth: usize, form: &str) -> String {
    format!(
        "(define (deep) (do ((i 0 (+ i 2)) (x 0 (vector (list x)))) ((>= i {depth}) x))) {form}"
    )
}

pub fn measure(lisp: Option<&Path>, runs: u32) -> Result<()> {
    println!(
        "\n| input | n | ms at 10 n | time over that at n | MB at 10 n | memory over that at n |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let empty = cost("", lisp, runs)?;
    for &(name, size, program) in SHAPES {
        // A debug build only shows that the measure runs.
        let size = if cfg!(debug_assertions) && lisp.is_none() { size / 100 } else { size };
        let extra = |size| -> Result<[f64; 2]> {
            let [time, memory] = cost(&program(size), lisp, runs)?;
            Ok([time - empty[0], memory - empty[1]])
        };
        let (small, [time, memory]) = (extra(size)?, extra(10 * size)?);
        let ratios = [time / small[0], memory / small[1]];
        println!(
            "| {name} | {size} | {time:.0} | {:.1} | {memory:.0} | {:.1} |",
            ratios[0], ratios[1]
        );
    }
    Ok(())
}

/// The least milliseconds and megabytes of any run.
fn cost(source: &str, lisp: Option<&Path>, runs: u32) -> Result<[f64; 2]> {
    let directory = tempfile::tempdir()?;
    let program =
        Program { scheme: format!("(define x 0) {source} {PRINT_PEAK}"), ..Program::empty() };
    let command = System::Ours.prepare(&program, directory.path(), lisp)?;
    let mut command = command.ok_or("the program has no Scheme text")?;
    let (mut time, mut memory) = (f64::MAX, f64::MAX);
    for _ in 0..runs {
        let before = clock()?;
        let kilobytes: f64 = output_of(&mut command)?.parse()?;
        time = time.min((clock()? - before).as_secs_f64() * 1e3);
        memory = memory.min(kilobytes / 1024.0);
    }
    Ok([time, memory])
}
