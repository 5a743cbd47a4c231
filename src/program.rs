//! Running a whole program that was built by hand, as the modules of `lisp translate` do.

use crate::lisp::Lisp;
use crate::value::Value;
use lisp_runtime::error::Result;
use lisp_runtime::syntax::{DatumReader, Position, Syntax};
use lisp_runtime::value::{Kind, Word};
use rapidhash::RapidHashSet;

impl Lisp {
    /// Runs `forms` as [`Lisp::load`] runs those of a Scheme file, and gives the last value.
    ///
    /// All are built before the first runs, and together they are one evaluation. Their strings,
    /// vectors and bytevectors become constants, as literals are.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let forms = [lisp.value((lisp.symbol("define"), lisp.symbol("x"), 2)), Ok(lisp.symbol("x"))];
    /// assert_eq!(lisp.eval_program(forms)?.get::<i32>()?, 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error among `forms`, and otherwise as for [`Lisp::eval`].
    pub fn eval_program(&self, forms: impl IntoIterator<Item = Result<Value>>) -> Result<Value> {
        Ok(self.root(self.0.run_program(self.program_syntax(forms)?)?))
    }

    pub(crate) fn program_syntax(
        &self,
        forms: impl IntoIterator<Item = Result<Value>>,
    ) -> Result<Vec<Syntax>> {
        let nowhere = Position::nowhere();
        let convert = |form: Result<Value>| {
            let form = form?.word_in(self)?;
            make_constant(form);
            DatumReader::new(self.heap(), &nowhere, None).read(form)
        };
        forms.into_iter().map(convert).collect()
    }
}

fn make_constant(datum: Word) {
    let (mut pending, mut seen) = (vec![datum], RapidHashSet::default());
    while let Some(word) = pending.pop() {
        if !word.is_pointer() || !seen.insert(word) {
            continue;
        }
        if let Some(pair) = word.as_pair() {
            pending.extend([pair.cdr(), pair.car()]);
        } else if let Some(object) = word.as_object()
            && matches!(object.kind(), Kind::String | Kind::Vector | Kind::Bytevector)
        {
            object.freeze();
            word.as_vector().into_iter().for_each(|vector| pending.extend(vector.iter()));
        }
    }
}
