//! Any Rust tokens expand to a snippet, with or without errors, and never panic the macro.
//!
//! A proc-macro crate cannot be linked, so this compiles its modules again.
#![no_main]
#![allow(dead_code, unused_imports, unexpected_cfgs)]

extern crate proc_macro;

#[path = "../../lisp-macros/src/call.rs"]
mod call;
#[path = "../../lisp-macros/src/checks.rs"]
mod checks;
#[path = "../../lisp-macros/src/closure.rs"]
mod closure;
#[path = "../../lisp-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../lisp-macros/src/dialects.rs"]
mod dialects;
#[path = "../../lisp-macros/src/forms.rs"]
mod forms;
#[path = "../../lisp-macros/src/hole.rs"]
mod hole;
#[path = "../../lisp-macros/src/include.rs"]
mod include;
#[path = "../../lisp-macros/src/layout/mod.rs"]
mod layout;
#[path = "../../lisp-macros/src/libraries.rs"]
mod libraries;
#[path = "../../lisp-macros/src/names.rs"]
mod names;
#[path = "../../lisp-macros/src/neighbours/mod.rs"]
mod neighbours;
#[path = "../../lisp-macros/src/point.rs"]
mod point;
#[path = "../../lisp-macros/src/program.rs"]
mod program;
#[path = "../../lisp-macros/src/punctuation.rs"]
mod punctuation;
#[path = "../../lisp-macros/src/snippet.rs"]
mod snippet;
#[path = "../../lisp-macros/src/table.rs"]
mod table;
#[path = "../../lisp-macros/src/template.rs"]
mod template;
#[path = "../../lisp-macros/src/text.rs"]
mod text;
#[path = "../../lisp-macros/src/tokens/mod.rs"]
mod tokens;

use libfuzzer_sys::fuzz_target;
use proc_macro2::{Span, TokenStream};

fuzz_target!(|text: &str| {
    if let Ok(input) = text.parse::<TokenStream>() {
        // Not the whole of `lisp!`, which would open the files that the input names.
        let expansion = match tokens::read(input.clone(), Span::call_site()) {
            Ok(program) => snippet::expand(&program, &[]),
            Err(diagnostic) => snippet::failed(&diagnostic),
        };
        assert!(!expansion.is_empty());
        assert!(!snippet::sexp(input).is_empty());
    }
    proc_macro2::extra::invalidate_current_thread_spans();
});
