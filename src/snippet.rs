//! What the macros give: a call site, and the Rust values for its holes.
//!
//! A snippet does not know its interpreter until it runs, so a hole keeps its Rust value until
//! then. Scalars are the same in every interpreter, and are encoded at once.

use crate::convert::{FromLisp, Immediate, IntoLisp, lend_all};
use crate::function::{Erased, Function};
use crate::language::DIALECTS;
use crate::lisp::Lisp;
use crate::scoped::Scope;
#[cfg(feature = "async")]
use crate::source::Prepared;
use crate::source::Source;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::heap::Root;
use lisp_runtime::interpreter::language::{Language, Scheme};
use lisp_runtime::rust_stack::with_room;
use lisp_runtime::syntax::Site;
use lisp_runtime::unwinding::Shielded;
use lisp_runtime::value::Word;
use smallvec::SmallVec;
use std::fmt;
use std::marker::PhantomData;

/// Up to this many holes need no allocation.
const INLINE_HOLES: usize = 8;

/// Lisp code from `lisp!` or one of its kin, with the values of its holes, ready to run once.
#[must_use = "a snippet does nothing until you call `.run()` or `.eval()`"]
pub struct Snippet<'a> {
    site: &'static Site,
    holes: Holes<'a>,
}

/// A `SmallVec` would keep a `Snippet<'static>` from passing for a shorter-lived one.
enum Holes<'a> {
    Few(usize, [Hole<'a>; INLINE_HOLES]),
    Many(Vec<Hole<'a>>),
}

impl<'a> Snippet<'a> {
    /// Evaluates the forms in order on the [current](Lisp::current) interpreter, and converts
    /// the value of the last.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    #[inline]
    pub fn eval<T: FromLisp>(self) -> Result<T> {
        Lisp::current().eval(self)
    }

    /// Evaluates the forms on the [current](Lisp::current) interpreter, for their effects.
    ///
    /// # Errors
    ///
    /// As for [`Lisp::eval`].
    #[inline]
    pub fn run(self) -> Result<()> {
        Lisp::current().run(self)
    }

    #[inline(always)]
    fn fill_holes(
        &mut self,
        lisp: &Lisp,
        scope: &Scope<'a>,
        mut keep: impl FnMut(Root),
    ) -> Result<()> {
        let unfilled = match &mut self.holes {
            Holes::Few(count, holes) => &mut holes[..*count],
            Holes::Many(holes) => holes,
        };
        for hole in unfilled {
            keep(std::mem::replace(hole, Hole::EMPTY).fill(lisp, scope)?.0);
        }
        Ok(())
    }

    fn evaluate_in(&mut self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
        let mut holes = SmallVec::<[Root; INLINE_HOLES]>::new();
        self.fill_holes(lisp, scope, |hole| holes.push(hole))?;
        run_site(lisp, self.site, &holes)
    }
}

#[inline]
fn run_site(lisp: &Lisp, site: &'static Site, holes: &[Root]) -> Result<Value> {
    let address = std::ptr::from_ref(site).addr();
    match DIALECTS.of_site(site) {
        None => Ok(lisp.root(Scheme.run_site(&lisp.0, address, &|| Ok(site.forms()?), holes)?)),
        Some(dialect) => {
            let forms = || Ok(DIALECTS.of_forms(&site.forms()?).1.to_vec());
            lisp.value_in(dialect, |it| it.run_site(&lisp.0, address, &forms, holes))
        }
    }
}

impl Source for Snippet<'_> {
    #[inline]
    fn evaluate(mut self, lisp: &Lisp) -> Result<Value> {
        Scope::run(|scope| self.evaluate_in(lisp, scope))
    }

    #[cfg(feature = "async")]
    fn prepare<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Prepared>
    where
        Self: 'a,
    {
        let (mut snippet, mut holes): (Snippet<'a>, _) = (self, Vec::new());
        snippet.fill_holes(lisp, scope, |hole| holes.push(hole))?;
        match DIALECTS.of_site(snippet.site) {
            Some(_) => run_site(lisp, snippet.site, &holes).map(Prepared::of_value),
            None => Ok(Prepared { forms: snippet.site.forms()?, holes }),
        }
    }
}

/// A snippet converts to its value, so one may stand in a hole of another.
impl IntoLisp for Snippet<'_> {
    fn to_lisp(&self, _: &Lisp) -> Result<Value> {
        let message = "a snippet runs only once, so it must be passed by value";
        Err(Error::new(ErrorKind::Conversion, message))
    }

    fn into_lisp(self, lisp: &Lisp) -> Result<Value> {
        self.evaluate(lisp)
    }

    fn lend<'a>(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        let mut snippet: Snippet<'a> = self;
        snippet.evaluate_in(lisp, scope)
    }
}

impl fmt::Debug for Snippet<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Snippet").finish_non_exhaustive()
    }
}

/// The Rust value of one hole.
pub struct Hole<'a>(Contents<'a>);

enum Contents<'a> {
    Immediate(Immediate),
    Pending(Shielded<Box<dyn Pending + 'a>>),
}

trait Pending {
    fn fill<'a>(self: Box<Self>, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a;
}

impl<'a> Hole<'a> {
    const EMPTY: Self = Hole(Contents::Immediate(Immediate(Word::UNSPECIFIED)));

    fn pending(contents: impl Pending + 'a) -> Hole<'a> {
        Hole(Contents::Pending(Shielded::new(Box::new(contents))))
    }

    #[inline]
    fn fill(self, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value> {
        match self.0 {
            Contents::Immediate(Immediate(word)) => Ok(lisp.root(word)),
            // A user's conversion may return a handle of any interpreter.
            Contents::Pending(pending) => {
                with_room(|| pending.into_inner().fill(lisp, scope))??.into_lisp(lisp)
            }
        }
    }
}

struct Data<T>(T);
struct Spliced<T>(Vec<T>);
struct KeptFunction<Callee, Marker>(Callee, PhantomData<Marker>);
struct LentFunction<Callee, Marker>(Callee, PhantomData<Marker>);

impl<T: IntoLisp> Pending for Data<T> {
    fn fill<'a>(self: Box<Self>, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        self.0.lend(lisp, scope)
    }
}

impl<T: IntoLisp> Pending for Spliced<T> {
    fn fill<'a>(self: Box<Self>, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        lend_all(self.0, lisp, scope)
    }
}

impl<Callee: Function<Marker> + 'static, Marker: 'static> Pending for KeptFunction<Callee, Marker> {
    fn fill<'a>(self: Box<Self>, lisp: &Lisp, _: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        Ok(lisp.procedure(self.0).into())
    }
}

impl<Callee: Function<Marker>, Marker: 'static> Pending for LentFunction<Callee, Marker> {
    fn fill<'a>(self: Box<Self>, lisp: &Lisp, scope: &Scope<'a>) -> Result<Value>
    where
        Self: 'a,
    {
        Ok(scope.lend_function(Erased::new(lisp, None, self.0)).into_value(lisp))
    }
}

/// What may stand in a hole. `Tenure` says what becomes of a function.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be passed to Lisp",
    label = "this is neither a value that Lisp can hold nor a function that it can call",
    note = "a value must be `IntoLisp`; for a type of your own, add `#[derive(IntoLisp)]`",
    note = "a closure needs a `FromLisp` type on each parameter, as in `|n: i64|`, and must return an `IntoLisp` type or a `Result` of one"
)]
pub trait IntoHole<Tenure, Marker> {
    /// Keeps the value until the snippet runs.
    fn into_hole<'a>(self) -> Hole<'a>
    where
        Self: 'a;
}

/// The tenure of a function that lives as long as Lisp keeps it.
pub struct Kept;
/// The tenure of a function that lives for one evaluation.
pub struct Lent;
pub struct AsData;
pub struct AsFunction<Marker>(Marker);

#[diagnostic::do_not_recommend]
impl<T: IntoLisp, Tenure> IntoHole<Tenure, AsData> for T {
    #[inline]
    fn into_hole<'a>(self) -> Hole<'a>
    where
        Self: 'a,
    {
        match self.to_immediate() {
            Some(immediate) => Hole(Contents::Immediate(immediate)),
            None => Hole::pending(Data(self)),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Function<Marker> + 'static, Marker: 'static> IntoHole<Kept, AsFunction<Marker>> for T {
    fn into_hole<'a>(self) -> Hole<'a>
    where
        Self: 'a,
    {
        Hole::pending(KeptFunction(self, PhantomData))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Function<Marker>, Marker: 'static> IntoHole<Lent, AsFunction<Marker>> for T {
    fn into_hole<'a>(self) -> Hole<'a>
    where
        Self: 'a,
    {
        Hole::pending(LentFunction(self, PhantomData))
    }
}

/// A snippet for the call site `site`.
#[inline]
pub fn snippet<'a, const N: usize>(site: &'static Site, holes: [Hole<'a>; N]) -> Snippet<'a> {
    if N > INLINE_HOLES {
        return Snippet { site, holes: Holes::Many(holes.into()) };
    }
    let mut holes = holes.into_iter();
    let padded = std::array::from_fn(|_| holes.next().unwrap_or(Hole::EMPTY));
    Snippet { site, holes: Holes::Few(N, padded) }
}

/// A value, or a function that lives as long as Lisp keeps it.
#[inline]
pub fn hole<'a, Marker>(contents: impl IntoHole<Kept, Marker> + 'a) -> Hole<'a> {
    contents.into_hole()
}

/// A value, or a function that may borrow and is lent for one evaluation.
#[inline]
pub fn scoped_hole<'a, Marker>(contents: impl IntoHole<Lent, Marker> + 'a) -> Hole<'a> {
    contents.into_hole()
}

/// The items of `{..iter}`, taken now.
pub fn splice<'a>(items: impl IntoIterator<Item = impl IntoLisp + 'a>) -> Hole<'a> {
    Hole::pending(Spliced(items.into_iter().collect()))
}
