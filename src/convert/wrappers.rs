//! Handles, options and pointers: types that convert as what they hold.

use super::{FromLisp, Immediate, IntoLisp, note_size};
use crate::scoped::Scope;
use crate::{Lisp, Value};
use lisp_runtime::error::Result;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::Word;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

impl IntoLisp for Value {
    #[inline]
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.clone().into_lisp(lisp)
    }

    #[inline]
    fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
        self.check_owner(lisp).map(|()| self)
    }
}

impl FromLisp for Value {
    const IS_FLAT: bool = true;

    #[inline]
    fn from_lisp(value: &Value) -> Result<Value> {
        Ok(value.clone())
    }
}

impl<T: IntoLisp> IntoLisp for Option<T> {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.as_ref().map_or_else(|| false.to_lisp(lisp), |value| value.to_lisp(lisp))
    }

    fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
        self.map_or_else(|| false.to_lisp(lisp), |value| value.into_lisp(lisp))
    }

    fn to_immediate(&self) -> Option<Immediate> {
        self.as_ref().map_or_else(|| false.to_immediate(), T::to_immediate)
    }

    fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        self.map_or_else(|| false.to_lisp(lisp), |value| value.lend(lisp, scope))
    }

    fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
        self.as_ref().lend(lisp, scope)
    }

    fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
        self.as_mut().lend(lisp, scope)
    }
}

impl<T: FromLisp> FromLisp for Option<T> {
    const IS_FLAT: bool = T::IS_FLAT;

    fn from_lisp(value: &Value) -> Result<Option<T>> {
        let option = if value.word() == Word::FALSE { Ok(None) } else { value.get().map(Some) };
        if option.is_err() && value.ask_dialects(|it, word| it.truth(word)) == Some(false) {
            return Ok(None);
        }
        option
    }

    fn absent() -> Option<Option<T>> {
        Some(None)
    }
}

macro_rules! references {
    ($([$($mutability:tt)?] $lend:ident)*) => {$(
        impl<T: IntoLisp + ?Sized> IntoLisp for &$($mutability)? T {
            #[inline]
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                T::to_lisp(self, lisp)
            }

            #[inline]
            fn to_immediate(&self) -> Option<Immediate> {
                T::to_immediate(self)
            }

            #[inline]
            fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
            where
                Self: 'a,
            {
                T::$lend(self, lisp, scope)
            }

            fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                T::lend_shared(self, lisp, scope)
            }

            fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                T::$lend(self, lisp, scope)
            }
        }
    )*};
}

references!([] lend_shared [mut] lend_mutable);

impl<T: IntoLisp + ToOwned + ?Sized> IntoLisp for Cow<'_, T> {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        T::to_lisp(self, lisp)
    }
}

// A recursive type goes through one of these, or through a collection, at each level.
macro_rules! pointers {
    ($($pointer:ident { $($if_unique:item)* })*) => {$(
        impl<T: IntoLisp + ?Sized> IntoLisp for $pointer<T> {
            fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
                with_room_for_data(|| T::to_lisp(self, lisp))?
            }

            fn lend_shared<'a>(&'a self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
                with_room_for_data(|| T::lend_shared(self, lisp, scope))?
            }

            $($if_unique)*
        }

        impl<T: FromLisp> FromLisp for $pointer<T> {
            fn from_lisp(value: &Value) -> Result<Self> {
                note_size::<T>(value)?;
                value.get().map($pointer::new)
            }
        }

        impl FromLisp for $pointer<str> {
            const IS_FLAT: bool = true;

            fn from_lisp(value: &Value) -> Result<Self> {
                value.get::<String>().map(Self::from)
            }
        }

        impl<T: FromLisp> FromLisp for $pointer<[T]> {
            fn from_lisp(value: &Value) -> Result<Self> {
                value.get::<Vec<T>>().map(Self::from)
            }
        }
    )*};
}

pointers! {
    Box {
        fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
            with_room_for_data(|| T::unbox_into_lisp(self, lisp))?
        }

        fn lend_mutable<'a>(&'a mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
            with_room_for_data(|| T::lend_mutable(self, lisp, scope))?
        }
    }
    Rc {}
    Arc {}
}
