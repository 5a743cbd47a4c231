//! The manual: the pages of the package's `docs/` folder. Start with the [guide].
//!
//! This module exists only in the documentation.

// The pages are plain Markdown, in which brackets and angles are no links or tags.
#![allow(rustdoc::all)]

macro_rules! pages {
    ($($page:ident)*) => {$(
        #[cfg(not(doctest))]
        #[doc = lisp_macros::manual_page!($page)]
        pub mod $page {}
    )*};
}

pages! {
    guide tokens compile_time embedding limits language numbers text_and_ports collections r#match
    reference dialects cl xs csx command translate c performance architecture
}

/// The Rust examples of these pages run as doc tests.
#[cfg(doctest)]
mod examples {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/guide.md")]
    struct Guide;
    #[doc = include_str!("../docs/compile-time.md")]
    struct CompileTime;
    #[doc = include_str!("../docs/limits.md")]
    struct Limits;
    #[cfg(feature = "dialects")]
    #[doc = include_str!("../docs/dialects.md")]
    struct Dialects;
    #[doc = include_str!("../docs/embedding.md")]
    struct Embedding;
    #[doc = include_str!("../docs/language.md")]
    struct Language;
}
