//! What the programs pay for fuel, a timeout and a memory limit that they never reach.

use crate::Result;
use crate::measure::{Bench, Outcome};
use crate::program::Program;
use crate::system::System;
use inline_lisp::{Builder, Lisp};
use std::path::Path;
use std::time::Duration;

/// What `builder` sets, for the `lisp` command.
pub const FLAGS: [&str; 6] = ["--fuel", "1000000000000", "--timeout", "3600", "--memory", "1024M"];

pub fn builder() -> Builder {
    let timeout = Duration::from_secs(3600);
    Lisp::builder().fuel(1_000_000_000_000).timeout(timeout).memory_limit(1024 << 20)
}

pub fn measure(lisp: Option<&Path>, runs: u32) -> Result<()> {
    let systems = [System::Ours, System::Limited, System::Vm, System::LimitedVm];
    let bench = Bench::new(&systems, lisp, runs)?;
    println!("\n| program | JIT, ms | with limits | VM, ms | with limits |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let (programs, mut logarithms) = (Program::all()?, [0.0; 2]);
    for program in &programs {
        let milliseconds = bench.time(program).into_iter().map(|outcome| match outcome {
            Outcome::Took(time) => Ok(time.as_secs_f64() * 1e3),
            Outcome::Failed(reason) => Err(format!("{}: {reason}", program.name).into()),
            Outcome::NotWritten => Err(format!("{} has no Scheme text", program.name).into()),
        });
        let milliseconds = milliseconds.collect::<Result<Vec<_>>>()?;
        print!("| {} |", program.name);
        for ([free, limited], sum) in milliseconds.as_chunks().0.iter().zip(&mut logarithms) {
            print!(" {free:.0} | {:.3} |", limited / free);
            *sum += (limited / free).ln();
        }
        println!();
    }
    let [jit, vm] = logarithms.map(|sum: f64| (sum / programs.len() as f64).exp());
    println!("| geometric mean | | {jit:.3} | | {vm:.3} |");
    Ok(())
}
