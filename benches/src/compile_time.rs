//! What the macros cost the compiler: checking many snippets, and a clean build beside Rhai's.
//!
//! Each measure is a generated crate, built by Cargo with its default profile. Times are
//! processor time, over all the processes of the build.

use crate::Result;
use crate::measure::clock;
use crate::system::output_of;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;
use tempfile::TempDir;

const OUR_MAIN: &str =
    "fn main() { assert_eq!(inline_lisp::lisp! { (+ 1 2) }.eval::<i64>().unwrap(), 3); }";
const RHAI_MAIN: &str =
    "fn main() { assert_eq!(rhai::Engine::new().eval::<i64>(\"1 + 2\").unwrap(), 3); }";

pub fn compare(runs: u32) -> Result<()> {
    let root = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..");
    let ours = Package::new(&format!("inline-lisp = {{ path = {root:?} }}"), OUR_MAIN)?;
    let url = format!("file://{}", root.canonicalize()?.display());
    let by_url = Package::new(&format!("inline-lisp = {{ git = {url:?} }}"), OUR_MAIN)?;
    let rhai = Package::new("rhai = \"1.27\"", RHAI_MAIN)?;
    let mut best = [Duration::MAX; 3];
    for _ in 0..runs {
        for (package, best) in [&ours, &by_url, &rhai].into_iter().zip(&mut best) {
            package.cargo("clean")?;
            *best = package.cargo("build")?.min(*best);
        }
    }
    println!("\nA clean debug build with Rhai: {:.1?}.", best[2]);
    for (source, time) in ["path", "git URL"].into_iter().zip(best) {
        println!(
            "With inline-lisp by its {source}: {time:.1?}; ratio {:.2}.",
            time.div_duration_f64(best[2])
        );
    }

    ours.cargo("check")?;
    let base = ours.best_check(OUR_MAIN, runs)?;
    let few = ours.best_check(&snippets(200), runs)?.saturating_sub(base);
    let many = ours.best_check(&snippets(2000), runs)?.saturating_sub(base);
    println!(
        "`cargo check`: 200 snippets add {few:.2?}; 2,000 add {many:.2?}; ratio {:.1}.",
        many.div_duration_f64(few)
    );
    Ok(())
}

/// A file of ten-line snippets, each of which calls what the one before it defines.
fn snippets(count: usize) -> String {
    let snippet = |index: usize| {
        let previous = index.saturating_sub(1);
        format!(
            "pub fn rule_{index}(limit: i64) -> inline_lisp::Result<i64> {{
    inline_lisp::lisp! {{
        (define (score-{index} items bonus)
          (let loop ((rest items) (total 0))
            (cond ((null? rest) (+ total bonus))
                  ((even? (car rest)) (loop (cdr rest) (+ total (car rest))))
                  (else (loop (cdr rest) (- total 1))))))
        (define (label-{index} n)
          (string-append \"rule \" (number->string n)))
        (if (> {{limit}} {index})
            (score-{previous} (map (lambda (n) (* n n)) (iota 10)) 1)
            (string-length (label-{index} 5)))
    }}.eval()
}}\n"
        )
    };
    (0..count).map(snippet).chain(["fn main() {}\n".into()]).collect()
}

struct Package(TempDir);

impl Package {
    fn new(dependency: &str, main: &str) -> Result<Package> {
        let package = Package(tempfile::tempdir()?);
        let manifest = format!(
            "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n\
             [[bin]]\nname = \"user\"\npath = \"main.rs\"\n[dependencies]\n{dependency}\n"
        );
        fs::write(package.0.path().join("Cargo.toml"), manifest)?;
        fs::write(package.0.path().join("main.rs"), main)?;
        package.cargo("fetch")?;
        Ok(package)
    }

    /// Each run starts with no incremental state, so rustc does all its work on the file.
    fn best_check(&self, main: &str, runs: u32) -> Result<Duration> {
        let mut best = Duration::MAX;
        for _ in 0..runs {
            fs::remove_dir_all(self.0.path().join("target/debug/incremental")).ok();
            fs::write(self.0.path().join("main.rs"), main)?;
            best = best.min(self.cargo("check")?);
        }
        Ok(best)
    }

    fn cargo(&self, subcommand: &str) -> Result<Duration> {
        let mut command = Command::new(env!("CARGO"));
        command.args([subcommand, "--quiet"]).current_dir(self.0.path());
        command.env("CARGO_TARGET_DIR", self.0.path().join("target")).env("RUSTC_WRAPPER", "");
        let start = clock()?;
        output_of(&mut command)?;
        Ok(clock()?.saturating_sub(start))
    }
}
