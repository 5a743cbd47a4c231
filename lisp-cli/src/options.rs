//! The flags that set up an interpreter, whatever the command then does with it.

use inline_lisp::__private::BuilderTooling;
use inline_lisp::{Builder, Dialect, Lisp};
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Options {
    /// Look for the library `(a b)` in DIR/a/b.sld. May be repeated.
    #[arg(short = 'I', value_name = "DIR", global = true)]
    pub library_paths: Vec<PathBuf>,

    /// scheme, cl, xs or csx: the language of a program that has no leading `#!NAME`.
    #[arg(long, value_name = "NAME", default_value_t, global = true)]
    pub dialect: Dialect,

    /// Stop after this many steps.
    #[arg(long, value_name = "N", global = true)]
    fuel: Option<u64>,

    /// Stop when live data would pass this size, such as 512K, 64M or 2G.
    #[arg(long, value_name = "SIZE", value_parser = parse_size, global = true)]
    memory: Option<usize>,

    /// Stop after this long, such as 10 or 0.5.
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, global = true)]
    timeout: Option<Duration>,

    /// Withhold files and the environment from the program, and set default limits.
    #[arg(long, global = true)]
    pub sandbox: bool,

    /// Run everything on the VM, with no native code
    #[arg(long)]
    no_jit: bool,

    /// Write what the JIT compiles, refuses and leaves to standard error
    #[arg(long)]
    jit_log: bool,

    /// Compile code to native code once it has run this many times
    #[arg(long, hide = true)]
    jit_threshold: Option<u16>,

    /// At the end, print heap and collector figures to standard error.
    #[arg(long, global = true)]
    pub stats: bool,

    /// At the end, print the time by procedure to standard error.
    #[arg(long)]
    pub profile: bool,

    /// At the end, write folded stacks for a flame graph to FILE.
    #[arg(long, value_name = "FILE")]
    pub profile_stacks: Option<PathBuf>,
}

impl Options {
    pub fn builder(&self) -> Builder {
        let mut builder = self.library_paths.iter().fold(Lisp::builder(), Builder::library_path);
        builder = builder.dialect(self.dialect);
        builder = builder.jit(!self.no_jit);
        if let Some(runs) = self.jit_threshold.filter(|_| !self.no_jit) {
            builder = builder.jit_threshold(runs);
        }
        if self.jit_log {
            builder = builder.jit_log(std::io::stderr());
        }
        if self.profile || self.profile_stacks.is_some() {
            builder = builder.profile();
        }
        if self.sandbox {
            builder = builder.sandbox();
        }
        if let Some(steps) = self.fuel {
            builder = builder.fuel(steps);
        }
        if let Some(bytes) = self.memory {
            builder = builder.memory_limit(bytes);
        }
        if let Some(limit) = self.timeout {
            builder = builder.timeout(limit);
        }
        builder
    }
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a whole number of bytes, with K, M or G after it if you like";
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit: usize = match text[digits.len()..].to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return Err(EXPECTED),
    };
    let count: usize = digits.parse().map_err(|_| EXPECTED)?;
    count.checked_mul(unit).ok_or("that is more than this machine can address")
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 10 or 0.5")
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn size_units_are_powers_of_1024() {
        assert_eq!(parse_size("100"), Ok(100));
        assert_eq!(parse_size("2k"), Ok(2048));
        assert_eq!(parse_size("64M"), Ok(64 << 20));
        assert_eq!(parse_size("1GiB"), Ok(1 << 30));
    }
}
