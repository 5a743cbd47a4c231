//! What it costs to cross between Rust and the script, beside mlua with Lua 5.4.
//!
//! Each measure is many short batches, ours and theirs in turn. The best batch counts, and a
//! batch is short enough that some run undisturbed.

use crate::Result;
use inline_lisp::{Lisp, Procedure, lisp};
use mlua::{Function, Lua};
use std::hint::black_box;
use std::time::{Duration, Instant};

const BATCHES_PER_RUN: u32 = 20;
const INTERPRETERS_PER_BATCH: i64 = 50;
const CALLS_PER_BATCH: i64 = 20_000;

pub fn compare(runs: u32) -> Result<()> {
    println!("| {:36} | {:>9} | {:>9} | ratio |", "measure", "ours, ns", "mlua, ns");
    println!("| {:36} | {:>9} | {:>9} |  ---: |", "---", "---:", "---:");
    let (lisp, lua) = (Lisp::new(), Lua::new());

    row(
        "a new interpreter and an evaluation",
        (runs, INTERPRETERS_PER_BATCH),
        each(|i| Ok(i + Lisp::new().eval::<i64>(black_box("(- 3 2)"))?)),
        each(|i| Ok(i + Lua::new().load(black_box("return 3 - 2")).eval::<i64>()?)),
    )?;

    let ours: Procedure = lisp.eval("(lambda (a b) (+ a b))")?;
    let theirs: Function = lua.load("return function(a, b) return a + b end").eval()?;
    row(
        "a call from Rust",
        (runs, CALLS_PER_BATCH),
        each(|i| Ok(ours.call((i, 1))?)),
        each(|i| Ok(theirs.call((i, 1))?)),
    )?;

    lua.globals().set("add", lua.create_function(|_, (a, b): (i64, i64)| Ok(a + b))?)?;
    let theirs: Function = lua
        .load("return function(n) local x = 0; for _ = 1, n do x = add(x, 1) end; return x end")
        .eval()?;
    let limited = crate::limits::builder().build();
    for (title, lisp) in [("a call into Rust", &lisp), ("the same, ours under limits", &limited)] {
        lisp.define_fn("add", |a: i64, b: i64| a + b)?;
        let ours: Procedure =
            lisp.eval("(lambda (n) (do ((i 0 (+ i 1)) (x 0 (add x 1))) ((= i n) x)))")?;
        row(
            title,
            (runs, CALLS_PER_BATCH),
            |count| Ok(ours.call((count,))?),
            |count| Ok(theirs.call(count)?),
        )?;
    }

    let theirs: Function = lua.load("return function(i) return i + 1 end").eval()?;
    row(
        "a snippet again; a compiled function",
        (runs, CALLS_PER_BATCH),
        each(|i| Ok(lisp! { (+ {i} 1) }.eval()?)),
        each(|i| Ok(theirs.call(i)?)),
    )?;

    let (ours, theirs) = (Lisp::new().heap_bytes(), Lua::new().used_memory());
    println!("\nThe heap of a new interpreter: {ours} bytes; mlua's: {theirs} bytes.");
    Ok(())
}

/// Makes a batch of an operation that adds one.
fn each(mut increment: impl FnMut(i64) -> Result<i64>) -> impl FnMut(i64) -> Result<i64> {
    move |count| (0..count).try_fold(0, |total, _| increment(black_box(total)))
}

/// Each side does its operation `count` times, and proves it by counting up to that.
fn row(
    title: &str,
    (runs, count): (u32, i64),
    mut ours: impl FnMut(i64) -> Result<i64>,
    mut theirs: impl FnMut(i64) -> Result<i64>,
) -> Result<()> {
    let mut sides: [&mut dyn FnMut(i64) -> Result<i64>; 2] = [&mut ours, &mut theirs];
    let mut best = [Duration::MAX; 2];
    for _ in 0..runs.saturating_mul(BATCHES_PER_RUN) {
        for (side, best) in sides.iter_mut().zip(&mut best) {
            let started = Instant::now();
            let answer = side(count)?;
            *best = started.elapsed().min(*best);
            if answer != count {
                return Err(format!("{title}: got {answer}, not {count}").into());
            }
        }
    }
    let [ours, theirs] = best.map(|time| time.as_secs_f64() * 1e9 / count as f64);
    println!("| {title:36} | {ours:9.1} | {theirs:9.1} | {:5.2} |", ours / theirs);
    Ok(())
}
