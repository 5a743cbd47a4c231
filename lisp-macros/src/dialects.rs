//! The languages beside Scheme that a snippet may name.

use lisp_runtime::interpreter::language::marker::Dialects;

pub const DIALECTS: Dialects = cfg_select! {
    feature = "dialects" => lisp_dialects::ALL,
    _ => Dialects(&[]),
};
