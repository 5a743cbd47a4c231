//! The reports of `--profile` and `--profile-stacks`.

use crate::options::Options;
use crate::output::print_aside;
use inline_lisp::Lisp;

/// Says whether all that was asked for could be written.
pub fn report(lisp: &Lisp, options: &Options) -> bool {
    let Some(profile) = lisp.profile() else { return true };
    if options.profile {
        print_aside(&profile);
    }
    let Some(path) = &options.profile_stacks else { return true };
    std::fs::write(path, profile.folded_stacks())
        .inspect_err(|error| {
            print_aside(format!("error: cannot write {}: {error}", path.display()))
        })
        .is_ok()
}
