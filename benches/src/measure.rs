//! Times programs as child processes, and checks their answers.
//!
//! The systems take turns and each keeps its best run, so that a busy spell on the machine does
//! not fall on one of them alone.

use crate::Result;
use crate::program::Program;
use crate::system::{System, output_of};
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

/// A program is repeated within its process until it takes this long, since Chez Scheme alone takes
/// a tenth of a second to start, and not the same each time.
const LONG_ENOUGH: Duration = Duration::from_millis(500);
const MAX_ROUNDS: u32 = 50;

/// Noise matters little to a run this long, and repeating it would hold up the rest.
const TOO_SLOW_TO_REPEAT: Duration = Duration::from_secs(5);

/// How one program went on one system.
pub enum Outcome {
    Took(Duration),
    Failed(String),
    NotWritten,
}

pub struct Bench<'a> {
    systems: &'a [System],
    lisp: Option<&'a Path>,
    runs: u32,
    directory: TempDir,
}

impl<'a> Bench<'a> {
    pub fn new(systems: &'a [System], lisp: Option<&'a Path>, runs: u32) -> Result<Bench<'a>> {
        Ok(Bench { systems, lisp, runs, directory: tempfile::tempdir()? })
    }

    /// Gives an outcome for each system, for one round, with its start-up taken out.
    pub fn time(&self, program: &Program) -> Vec<Outcome> {
        let prepare = |&system| Trial::prepare(self, system, program);
        let mut trials: Vec<_> = self.systems.iter().map(prepare).collect();
        for _ in 0..self.runs {
            for trial in &mut trials {
                if let Ok(Some(running)) = trial
                    && let Err(error) = running.take_turn()
                {
                    *trial = Err(error);
                }
            }
        }
        let outcome = |trial: Result<Option<Trial>>| match trial {
            Ok(Some(Trial { whole, start_up })) if whole.best > start_up.best => {
                Outcome::Took((whole.best - start_up.best) / whole.rounds)
            }
            Ok(Some(_)) => Outcome::Failed("too quick to tell from start-up".into()),
            Ok(None) => Outcome::NotWritten,
            Err(error) => Outcome::Failed(error.to_string()),
        };
        trials.into_iter().map(outcome).collect()
    }
}

/// A program on one system, and an empty one that is timed beside it.
struct Trial {
    whole: Run,
    start_up: Run,
}

impl Trial {
    fn prepare(bench: &Bench, system: System, program: &Program) -> Result<Option<Trial>> {
        let prepare = |program: &Program, rounds| -> Result<Option<Run>> {
            let command = system.prepare(program, bench.directory.path(), bench.lisp)?;
            let answer = program.answer.clone();
            Ok(command.map(|command| Run { command, answer, rounds, best: Duration::MAX }))
        };
        let Some((whole, start_up)) = prepare(program, 1)?.zip(prepare(&Program::empty(), 1)?)
        else {
            return Ok(None);
        };
        let mut trial = Trial { whole, start_up };
        trial.take_turn()?;
        let round = trial.whole.best.saturating_sub(trial.start_up.best);
        let rounds = (LONG_ENOUGH.div_duration_f64(round).ceil() as u32).min(MAX_ROUNDS);
        if rounds > 1 {
            trial.whole =
                prepare(&program.repeated(rounds), rounds)?.ok_or("no repeated program")?;
        }
        Ok(Some(trial))
    }

    fn take_turn(&mut self) -> Result<()> {
        if self.whole.best != Duration::MAX && self.whole.best > TOO_SLOW_TO_REPEAT {
            return Ok(());
        }
        self.start_up.once()?;
        self.whole.once()
    }
}

struct Run {
    command: Command,
    answer: String,
    /// How many times it prints the answer.
    rounds: u32,
    best: Duration,
}

impl Run {
    fn once(&mut self) -> Result<()> {
        let before = clock()?;
        let output = output_of(&mut self.command)?;
        self.best = self.best.min(clock()? - before);
        let rest = (0..self.rounds)
            .try_fold(output.trim(), |rest, _| rest.trim_start().strip_prefix(&self.answer));
        if rest != Some("") {
            return Err(format!("printed {:?}, not {}", output.trim(), self.answer).into());
        }
        Ok(())
    }
}

/// The processor time, user and system, of the child processes that have ended.
#[cfg(unix)]
pub fn clock() -> Result<Duration> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let time = usage.user_time() + usage.system_time();
    Ok(Duration::from_micros(time.num_microseconds().try_into()?))
}

/// The time of day, for want of processor time.
#[cfg(not(unix))]
pub fn clock() -> Result<Duration> {
    Ok(std::time::UNIX_EPOCH.elapsed()?)
}
