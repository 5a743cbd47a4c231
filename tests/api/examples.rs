//! Each program in `examples/` prints what `examples/NAME.stdout`, beside this file, holds.

use std::cell::RefCell;
use std::fs;
use std::path::Path;
use std::process::{ExitCode, Termination};

thread_local! {
    static PRINTED: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Takes the place of the standard macro in the modules below.
macro_rules! println {
    ($($arguments:tt)*) => {{
        let line = format!($($arguments)*) + "\n";
        crate::examples::PRINTED.with_borrow_mut(|printed| printed.push_str(&line))
    }};
}

#[path = "../../examples/derivative.rs"]
mod derivative;
#[cfg(feature = "serde")]
#[path = "../../examples/pricing/main.rs"]
mod pricing;
#[path = "../../examples/simulation.rs"]
mod simulation;
#[path = "../../examples/state_machine.rs"]
mod state_machine;
#[cfg(feature = "async")]
#[path = "../../examples/tokio.rs"]
mod tokio;
#[path = "../../examples/tour.rs"]
mod tour;

macro_rules! check_output {
    ($($(#[$condition:meta])? $name:ident)*) => {
        const CHECKED: &[&str] = &[$(stringify!($name)),*];

        $(
            $(#[$condition])?
            #[test]
            fn $name() {
                assert_eq!($name::main().report(), ExitCode::SUCCESS);
                let expected = include_str!(concat!("examples/", stringify!($name), ".stdout"));
                assert_eq!(PRINTED.take(), expected.replace("\r\n", "\n"));
            }
        )*
    };
}

check_output! {
    derivative simulation state_machine tour
    #[cfg(feature = "serde")] pricing
    #[cfg(feature = "async")] tokio
}

#[test]
fn no_example_is_left_out() -> std::io::Result<()> {
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"))? {
        let path = entry?.path();
        assert!(CHECKED.iter().any(|name| path.file_stem() == Some(name.as_ref())), "{path:?}");
    }
    Ok(())
}
