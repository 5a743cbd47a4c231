//! How much more two threads get done than one, each running `lisp!` on its own interpreter.

use crate::Result;
use inline_lisp::lisp;
use std::time::{Duration, Instant};

type Work = fn() -> inline_lisp::Result<()>;

/// A debug build only shows that the measure runs.
const ROUNDS: i64 = if cfg!(debug_assertions) { 2 } else { 200 };

pub fn measure(runs: u32) -> Result<()> {
    println!("\n| work | one thread, ms | two threads, ms | work done by two over one |");
    println!("| --- | ---: | ---: | ---: |");
    let works: [(&str, Work); 3] =
        [("calls", calls), ("allocation", allocation), ("short snippets", short_snippets)];
    for (name, work) in works {
        let (mut one, mut two) = (Duration::MAX, Duration::MAX);
        for _ in 0..runs {
            one = one.min(on_threads(1, work)?);
            two = two.min(on_threads(2, work)?);
        }
        let [one, two] = [one, two].map(|time| time.as_secs_f64() * 1e3);
        println!("| {name} | {one:.0} | {two:.0} | {:.2} |", 2.0 * one / two);
    }
    Ok(())
}

/// The elapsed time until each of `count` new threads has done all of `work`.
fn on_threads(count: usize, work: Work) -> Result<Duration> {
    let start = Instant::now();
    let threads: Vec<_> = (0..count).map(|_| std::thread::spawn(work)).collect();
    for thread in threads {
        thread.join().map_err(|_| "a thread gave a wrong answer")??;
    }
    Ok(start.elapsed())
}

fn calls() -> inline_lisp::Result<()> {
    lisp! { (define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) }.run()?;
    for _ in 0..ROUNDS {
        assert_eq!(lisp! { (fib 27) }.eval::<i64>()?, 196_418);
    }
    Ok(())
}

fn allocation() -> inline_lisp::Result<()> {
    for _ in 0..ROUNDS {
        let snippet = lisp! { (length (map number->string (iota 30000))) };
        assert_eq!(snippet.eval::<i64>()?, 30_000);
    }
    Ok(())
}

fn short_snippets() -> inline_lisp::Result<()> {
    for number in 0..ROUNDS * 20_000 {
        assert_eq!(lisp! { (+ {number} 1) }.eval::<i64>()?, number + 1);
    }
    Ok(())
}
