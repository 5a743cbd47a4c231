//! Output that can stop the one who prints.

use std::fmt;

/// Where printed text goes. A sink that fails remembers why.
pub trait Sink: fmt::Write {
    /// Asks leave for `steps` of work that print nothing, with `scratch_bytes` of memory in use.
    fn spend(&mut self, _steps: usize, _scratch_bytes: usize) -> fmt::Result {
        Ok(())
    }

    /// Asks leave to go on with long work that has been paid for.
    fn check_time(&mut self) -> fmt::Result {
        Ok(())
    }

    /// Asks leave to print with no labels, after `spend` has refused the search for them. A cycle
    /// then prints until the sink refuses, so only one that can take its text back agrees.
    fn forgo_labels(&mut self) -> fmt::Result {
        Err(fmt::Error)
    }
}

impl Sink for fmt::Formatter<'_> {}
