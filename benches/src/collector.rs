//! Measures the collector with 100 MB and with 1 GB alive, by running `collector.scm`.

use crate::Result;
use crate::measure::clock;
use inline_lisp::__private::Tooling;
use inline_lisp::Lisp;
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

const MEGABYTES: [u32; 2] = [100, 1024];
/// Enough for several full collections.
const ROUNDS: u32 = 4;

pub fn measure(lisp: Option<&Path>) -> Result<()> {
    println!("\n| live | ns per allocation | peak over live | longest pause | 99th percentile |");
    println!("| ---: | ---: | ---: | ---: | ---: |");
    let mut costs = Vec::new();
    for megabytes in MEGABYTES {
        let (building, _) = run(lisp, megabytes, 0)?;
        let (whole, report) = run(lisp, megabytes, ROUNDS)?;
        let figure = |name: &str| -> Option<f64> {
            let line = report.lines().find_map(|line| line.strip_prefix(name))?;
            line.split_whitespace().next()?.parse().ok()
        };
        let required = |name| figure(name).ok_or_else(|| format!("the run printed no `{name}`"));
        let cost = whole.saturating_sub(building).as_secs_f64() * 1e9 / required("allocations:")?;
        let peak = figure("VmHWM:").map(|kilobytes| kilobytes / 1024.0 / f64::from(megabytes));
        println!(
            "| {megabytes} MB | {cost:.2} | {} | {:.1} ms | {:.1} ms |",
            peak.map_or("-".into(), |ratio| format!("{ratio:.2}")),
            required("longest pause:")?,
            required("99th percentile:")?,
        );
        costs.push(cost);
    }
    println!("\nAn allocation takes {:.2} times as long in the larger heap.", costs[1] / costs[0]);
    Ok(())
}

/// Gives the processor time, and all that was printed.
fn run(lisp: Option<&Path>, megabytes: u32, rounds: u32) -> Result<(Duration, String)> {
    let (file, program) = (tempfile::NamedTempFile::new()?, include_str!("../collector.scm"));
    fs::write(&file, format!("(define megabytes {megabytes}) (define rounds {rounds}) {program}"))?;
    let mut command = Command::new(lisp.map_or_else(env::current_exe, |lisp| Ok(lisp.into()))?);
    command.args(if lisp.is_some() { &["--stats"][..] } else { &["--host-collector", "--file"] });
    let before = clock()?;
    let output = command.arg(file.path()).output()?;
    let time = clock()? - before;
    let report = String::from_utf8([output.stdout, output.stderr].concat())?;
    if output.status.success() { Ok((time, report)) } else { Err(report.into()) }
}

/// Runs a file in this process, and prints the pauses as `lisp --stats` does.
pub fn host(file: &Path) -> Result<()> {
    let lisp = Lisp::new();
    lisp.load(file)?;
    let statistics = lisp.statistics();
    println!("longest pause: {} ms", statistics.longest_pause.as_secs_f64() * 1e3);
    println!("99th percentile: {} ms", statistics.percentile_99_pause().as_secs_f64() * 1e3);
    Ok(())
}
