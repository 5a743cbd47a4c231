//! Prints the times and their ratios as a Markdown table, a row as soon as it is measured.

use crate::Result;
use crate::measure::Outcome;
use crate::system::System;

pub struct Table<'a> {
    /// Ours, then the peers.
    systems: &'a [System],
    /// For each peer, our time over its time, by program.
    ratios: Vec<Vec<(f64, &'a str)>>,
    failures: Vec<(System, String)>,
}

impl<'a> Table<'a> {
    pub fn begin(systems: &'a [System]) -> Table<'a> {
        println!("\nMilliseconds, and in brackets our time as a multiple of the peer's.\n");
        print_row("program", systems.iter().map(System::to_string));
        print_row("---", systems.iter().map(|_| "---:".into()));
        Table { systems, ratios: vec![Vec::new(); systems.len() - 1], failures: Vec::new() }
    }

    pub fn add_row(&mut self, program: &'a str, outcomes: &[Outcome]) {
        let cells = outcomes.iter().enumerate().map(|(column, outcome)| match outcome {
            Outcome::Took(time) => {
                let milliseconds = time.as_secs_f64() * 1e3;
                match outcomes[0] {
                    Outcome::Took(ours) if column > 0 => {
                        let ratio = ours.div_duration_f64(*time);
                        self.ratios[column - 1].push((ratio, program));
                        format!("{milliseconds:.0} ({ratio:.2})")
                    }
                    _ => format!("{milliseconds:.0}"),
                }
            }
            Outcome::Failed(reason) => {
                self.failures.push((self.systems[column], format!("{program}: {reason}")));
                "failed".into()
            }
            Outcome::NotWritten => "-".into(),
        });
        print_row(program, cells);
    }

    /// Prints the summary. A peer's failure is a note; ours is an error.
    pub fn finish(self) -> Result<()> {
        self.summarize("geometric mean", |ratios| mean(ratios.iter().map(|ratio| ratio.0)));
        if let Some(column) = self.systems[1..].iter().position(|&system| system == System::Vm) {
            let beside_vm = |&(ratio, program): &(f64, &str)| {
                Some(ratio / self.ratios[column].iter().find(|vm| vm.1 == program)?.0)
            };
            self.summarize("the vm's mean", |ratios| mean(ratios.iter().filter_map(beside_vm)));
        }
        self.summarize("worst ratio", |ratios| format!("{:.2}", worst(ratios).0));
        self.summarize("worst program", |ratios| worst(ratios).1.into());
        println!();
        for (system, failure) in &self.failures {
            println!("note: {system} failed on {failure}");
        }
        if self.failures.iter().any(|(system, _)| matches!(system, System::Ours | System::Vm)) {
            return Err("inline-lisp failed on a program".into());
        }
        Ok(())
    }

    fn summarize(&self, title: &str, summary: impl Fn(&[(f64, &str)]) -> String) {
        let cells = self
            .ratios
            .iter()
            .map(|ratios| if ratios.is_empty() { "-".into() } else { summary(ratios) });
        print_row(title, std::iter::once(String::new()).chain(cells));
    }
}

fn mean(ratios: impl Iterator<Item = f64>) -> String {
    let logarithms: Vec<_> = ratios.map(f64::ln).collect();
    format!("{:.2}", (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

fn worst<'a>(ratios: &[(f64, &'a str)]) -> (f64, &'a str) {
    ratios.iter().copied().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

fn print_row(title: &str, cells: impl Iterator<Item = String>) {
    let cells: String = cells.map(|cell| format!(" {cell:>12} |")).collect();
    println!("| {title:14} |{cells}");
}
