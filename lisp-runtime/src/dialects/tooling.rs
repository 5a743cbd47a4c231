//! What our own command, C library and macros need of the dialects beyond the public interface.
//! Each method is documented where it is defined.

use super::Dialect;
use super::check::Verdict;
use crate::error::{Error, Result};
use crate::host::{Lisp, Value};
use crate::read::Embedding;
use crate::syntax::{Source, Syntax};
use std::rc::Rc;

/// Declares a trait whose methods call the type's private ones of the same names.
macro_rules! expose {
    ($trait:ident for $type:ty {
        $(fn $name:ident($($parameter:ident: $parameter_type:ty),* $(,)?) -> $result:ty;)*
    }) => {
        #[allow(missing_docs)]
        pub trait $trait: Sized {
            $(fn $name($($parameter: $parameter_type),*) -> $result;)*
        }

        #[deny(unconditional_recursion)]
        impl $trait for $type {
            $(fn $name($($parameter: $parameter_type),*) -> $result {
                <$type>::$name($($parameter),*)
            })*
        }
    };
}

expose! {
    DialectTooling for Dialect {
        fn marked_in(text: &str) -> Option<Dialect>;
        fn of_forms(forms: &[Syntax]) -> (Dialect, &[Syntax]);
        fn read(
            self: Self,
            source: Rc<Source>,
            text: &str,
            embedding: Option<&mut dyn Embedding>,
        ) -> Result<Vec<Syntax>>;
        fn check(self: Self, forms: &[Syntax], neighbours: Option<&[Syntax]>) -> Verdict;
        fn print_bytes(self: Self, value: &Value) -> Result<Vec<u8>>;
        fn report(self: Self, error: &Error) -> Option<String>;
    }
}

expose! {
    ValueTooling for Value {
        fn cut_short(self: &Self) -> String;
    }
}

expose! {
    ReplTooling for Lisp {
        fn set_dialect(self: &Self, dialect: Dialect) -> ();
        fn eval_each_in_dialect(
            self: &Self,
            name: &str,
            text: &str,
            receive: &mut dyn FnMut(Result<Value>) -> Result<()>,
        ) -> Option<Result<()>>;
        fn function(self: &Self, name: &str) -> Result<Value>;
        fn redefine_function(self: &Self, name: &str, function: &Value) -> Result<()>;
        fn expand_in_dialect(self: &Self, form: &Value) -> Option<Result<Value>>;
    }
}
