//! Times inline-lisp beside other languages, and prints the ratios. `README.md` has the method.

mod chart;
mod collector;
mod compile_time;
#[cfg(feature = "mlua")]
mod embedding;
mod limits;
mod measure;
mod program;
mod scaling;
mod system;
mod table;
mod threads;

use clap::Parser;
use program::Program;
use std::path::PathBuf;
use std::process::ExitCode;
use system::System;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const MEASURES: [&str; 6] =
    ["collector", "embedding", "compile-time", "threads", "limits", "scaling"];

/// Times inline-lisp beside other languages.
#[derive(Parser)]
struct Arguments {
    /// Run only the programs and measures whose names contain one of these. The measures are
    /// `collector`, `embedding`, `compile-time`, `threads`, `limits` and `scaling`.
    names: Vec<String>,

    /// Compare only with these peers.
    #[arg(long, value_delimiter = ',')]
    peers: Option<Vec<System>>,

    /// Keep the best of this many runs.
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,

    /// Time this `lisp` command, not the library that is linked in.
    #[arg(long, value_name = "PATH")]
    lisp: Option<PathBuf>,

    /// Draw the programs' times in this SVG file.
    #[arg(long, value_name = "PATH")]
    chart: Option<PathBuf>,

    /// Be the process that runs the collector's measure.
    #[arg(long, hide = true, requires = "file")]
    host_collector: bool,

    /// Be the process that runs one file on a system that is linked in.
    #[arg(long, hide = true, requires = "file")]
    host: Option<System>,

    #[arg(long, hide = true)]
    file: Option<PathBuf>,
}

impl Arguments {
    fn selects(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|part| name.contains(part))
    }
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    if let (Some(system), Some(file)) = (arguments.host, &arguments.file) {
        return system.host(file);
    }
    if let (true, Some(file)) = (arguments.host_collector, &arguments.file) {
        return collector::host(file);
    }
    if cfg!(debug_assertions) {
        println!("note: this is a debug build; figures need --release");
    }
    let mut programs = Program::all()?;
    programs.retain(|program| arguments.selects(&program.name));
    let mut dialects = Program::in_dialects()?;
    dialects.retain(|program| arguments.selects(&program.name));
    if !dialects.is_empty() {
        compare_programs(&dialects, &[System::Mit], arguments)?;
    }
    let twins = if arguments.selects("cl-") { Program::in_cl()? } else { Vec::new() };
    if !twins.is_empty() {
        compare_programs(&twins, &[System::Scheme], arguments)?;
    }
    if !programs.is_empty() {
        compare_programs(
            &programs,
            arguments.peers.as_deref().unwrap_or(System::PEERS),
            arguments,
        )?;
    } else if dialects.is_empty()
        && twins.is_empty()
        && !MEASURES.iter().any(|name| arguments.selects(name))
    {
        return Err("no program has such a name".into());
    }
    if arguments.selects("collector") {
        collector::measure(arguments.lisp.as_deref())?;
    }
    if arguments.selects("embedding") {
        #[cfg(feature = "mlua")]
        embedding::compare(arguments.runs)?;
        #[cfg(not(feature = "mlua"))]
        println!("note: the embedding measures are skipped: build with --features mlua");
    }
    if arguments.selects("threads") {
        threads::measure(arguments.runs)?;
    }
    if arguments.selects("limits") {
        limits::measure(arguments.lisp.as_deref(), arguments.runs)?;
    }
    if arguments.selects("scaling") {
        scaling::measure(arguments.lisp.as_deref(), arguments.runs)?;
    }
    if arguments.selects("compile-time") {
        compile_time::compare(arguments.runs)?;
    }
    Ok(())
}

fn compare_programs(programs: &[Program], peers: &[System], arguments: &Arguments) -> Result<()> {
    let mut systems = vec![System::Ours];
    for &peer in peers {
        match peer.absence() {
            Some(reason) => println!("note: {peer} is skipped: {reason}"),
            None => systems.push(peer),
        }
    }
    let bench = measure::Bench::new(&systems, arguments.lisp.as_deref(), arguments.runs)?;
    let mut table = table::Table::begin(&systems);
    let mut rows = Vec::new();
    for program in programs {
        let outcomes = bench.time(program);
        table.add_row(&program.name, &outcomes);
        rows.push((program.name.as_str(), outcomes));
    }
    if let Some(path) = &arguments.chart {
        std::fs::write(path, chart::draw(&systems, &rows))?;
    }
    table.finish()
}
