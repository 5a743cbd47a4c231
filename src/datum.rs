//! Building data by hand and taking it apart, with no macro and no text.

use crate::convert::{self, Extent, IntoLisp};
use crate::function::{Erased, Function};
use crate::lisp::Lisp;
use crate::procedure::Procedure;
use crate::value::Value;
use lisp_runtime::error::{Error, ErrorKind, Result};
use lisp_runtime::library::hash_tables;
use lisp_runtime::number::Number;
use lisp_runtime::rust_stack::with_room_for_data;
use lisp_runtime::value::{Kind, Pair, Word};

/// What sort of thing a [`Value`] is.
///
/// ```
/// # use inline_lisp::*;
/// # let lisp = Lisp::new();
/// assert_eq!(lisp.eval::<Value>("1/3")?.kind(), ValueKind::Rational);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum ValueKind {
    /// The empty list.
    Nil,
    /// `#t` or `#f`.
    Boolean,
    /// An exact integer of any size.
    Integer,
    /// An exact fraction.
    Rational,
    /// An inexact real number.
    Float,
    /// A number with an imaginary part.
    Complex,
    /// A character.
    Char,
    /// A string.
    String,
    /// A symbol.
    Symbol,
    /// A pair, and so any list but the empty one.
    Pair,
    /// A vector.
    Vector,
    /// A bytevector.
    Bytevector,
    /// A hash table.
    HashTable,
    /// An instance of a record type.
    Record,
    /// Anything that can be called.
    Procedure,
    /// The end-of-file object.
    Eof,
    /// What a form with no useful value gives.
    Unspecified,
    /// A port, an error object, a host object or the like.
    Other,
}

/// Constructors. Wherever one takes an [`IntoLisp`], it takes a [`Value`] too.
impl Lisp {
    /// Any Rust value as a Lisp one: a number, boolean, character, string, list and so on.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.value((1, "two", [3.0]))?.to_string(), r#"(1 "two" (3.0))"#);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a part does not convert or belongs to another interpreter, or the result does not fit in
    /// the memory limit.
    pub fn value(&self, value: impl IntoLisp) -> Result<Value> {
        value.into_lisp(self)
    }

    /// The empty list.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert!(lisp.nil().is_nil());
    /// ```
    #[must_use]
    pub fn nil(&self) -> Value {
        self.root(Word::NIL)
    }

    /// The end-of-file object.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert!(lisp.call::<bool>("eof-object?", (lisp.eof(),))?);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn eof(&self) -> Value {
        self.root(Word::EOF)
    }

    /// The symbol with this name.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.symbol("north"), lisp.eval("'north")?);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn symbol(&self, name: &str) -> Value {
        self.adopt(self.heap().symbol(name).word())
    }

    /// A symbol that is the same as no other, for a macro to bind.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_ne!(lisp.uninterned_symbol("x"), lisp.symbol("x"));
    /// ```
    #[must_use]
    pub fn uninterned_symbol(&self, name: &str) -> Value {
        self.adopt(self.heap().uninterned_symbol(name).word())
    }

    /// A number that no Rust type holds, from its Lisp spelling: `"1/3"`, `"2+3i"`, or an integer
    /// of any length.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.number("2/6")?.to_string(), "1/3");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Read` if it spells no number.
    pub fn number(&self, spelling: &str) -> Result<Value> {
        let number = Number::parse(spelling, 10)?
            .ok_or_else(|| Error::new(ErrorKind::Read, format!("`{spelling}` is not a number")))?;
        self.number_value(&number)
    }

    /// A new pair.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.cons(1, 2)?.to_string(), "(1 . 2)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    pub fn cons(&self, car: impl IntoLisp, cdr: impl IntoLisp) -> Result<Value> {
        self.charge(1)?;
        let (car, cdr) =
            with_room_for_data(|| Ok::<_, Error>((car.into_lisp(self)?, cdr.into_lisp(self)?)))??;
        Ok(self.adopt(self.heap().cons(car.word_in(self)?, cdr.word_in(self)?)))
    }

    /// A new list.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.list(1..4)?.to_string(), "(1 2 3)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    pub fn list(&self, items: impl IntoIterator<Item = impl IntoLisp>) -> Result<Value> {
        self.list_onto(&self.values(items, |item| item.into_lisp(self))?, &self.nil())
    }

    /// A new list that ends in `tail`, as in `(a b . tail)`.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.dotted_list([1, 2], 3)?.to_string(), "(1 2 . 3)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    pub fn dotted_list(
        &self,
        items: impl IntoIterator<Item = impl IntoLisp>,
        tail: impl IntoLisp,
    ) -> Result<Value> {
        self.list_onto(&self.values(items, |item| item.into_lisp(self))?, &tail.into_lisp(self)?)
    }

    /// A new vector.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.vector(1..4)?.to_string(), "#(1 2 3)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    pub fn vector(&self, items: impl IntoIterator<Item = impl IntoLisp>) -> Result<Value> {
        let items = self.values(items, |item| item.into_lisp(self))?;
        self.allocate(|heap| Ok(heap.vector_from(items.iter().map(Value::word))?.word()))
    }

    /// A new bytevector.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.bytevector(b"hi")?.to_string(), "#u8(104 105)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it does not fit in the memory limit.
    pub fn bytevector(&self, bytes: &[u8]) -> Result<Value> {
        self.charge(bytes.len())?;
        self.allocate(|heap| Ok(heap.bytevector(bytes)?.word()))
    }

    /// A new hash table that compares keys with `equal?`.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let ages = lisp.hash_table([("Ada", 36)])?;
    /// assert_eq!(lisp.call::<u32>("hash-table-ref", (ages, "Ada"))?, 36);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Lisp::value`].
    pub fn hash_table(
        &self,
        entries: impl IntoIterator<Item = (impl IntoLisp, impl IntoLisp)>,
    ) -> Result<Value> {
        convert::table(self, entries)
    }

    /// A procedure that calls a Rust function, as [`Lisp::define_fn`] makes, but with no name.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let double = lisp.procedure(|n: i32| 2 * n);
    /// assert_eq!(lisp.call::<Vec<i32>>("map", (double, [1, 2]))?, [2, 4]);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn procedure<Marker: 'static>(
        &self,
        function: impl Function<Marker> + 'static,
    ) -> Procedure {
        Procedure(Erased::new(self, None, function).into_value(self))
    }

    /// Defines a macro, as `defmacro` does: `transformer` gets the operands unevaluated, and
    /// returns the form to evaluate in their place.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// lisp.define_macro("source-of", |form: Value| form.to_string())?;
    /// assert_eq!(lisp.eval::<String>("(source-of (+ 1 2))")?, "(+ 1 2)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the interpreter's dialect refuses the name.
    pub fn define_macro<Marker: 'static>(
        &self,
        name: &str,
        transformer: impl Function<Marker> + 'static,
    ) -> Result<()> {
        let transformer = self.named_procedure(name, transformer);
        self.0.speak(self.language(), |it| it.define_macro(&self.0, name, &transformer.0))
    }

    /// Converts `items`, and checks that all belong to this interpreter.
    pub(crate) fn values<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        convert: impl Fn(T) -> Result<Value>,
    ) -> Result<Vec<Value>> {
        let convert = |(index, item)| {
            self.charge(1).and_then(|()| self.keep_time(index))?;
            convert(item)?.into_lisp(self)
        };
        with_room_for_data(|| items.into_iter().enumerate().map(convert).collect())?
    }

    pub(crate) fn list_onto(&self, items: &[Value], tail: &Value) -> Result<Value> {
        tail.check_owner(self)?;
        self.allocate(|heap| {
            heap.reserve(items.len().saturating_mul(2 * size_of::<Word>()))?;
            Ok(heap.list_onto(items.iter().map(Value::word), tail.word()))
        })
    }
}

/// Accessors. [`Value::get`] reads numbers, characters, strings, sequences and tables.
impl Value {
    /// What sort of thing this is.
    ///
    /// [`ValueKind`] has an example.
    #[must_use]
    pub fn kind(&self) -> ValueKind {
        let word = self.word();
        match word.kind() {
            Some(Kind::Bignum) => ValueKind::Integer,
            Some(Kind::Ratio) => ValueKind::Rational,
            Some(Kind::Complex) => ValueKind::Complex,
            Some(Kind::String) => ValueKind::String,
            Some(Kind::Symbol) => ValueKind::Symbol,
            Some(Kind::Vector) => ValueKind::Vector,
            Some(Kind::Bytevector) => ValueKind::Bytevector,
            Some(Kind::Record) => ValueKind::Record,
            _ if word.is_pair() => ValueKind::Pair,
            _ if word.is_fixnum() => ValueKind::Integer,
            _ if word.is_procedure() => ValueKind::Procedure,
            _ if word.as_float().is_some() => ValueKind::Float,
            _ if word.as_boolean().is_some() => ValueKind::Boolean,
            _ if word.as_char().is_some() => ValueKind::Char,
            _ if word == Word::NIL => ValueKind::Nil,
            _ if word == Word::EOF => ValueKind::Eof,
            _ if word == Word::UNSPECIFIED => ValueKind::Unspecified,
            _ if hash_tables::is_table(word) => ValueKind::HashTable,
            _ => ValueKind::Other,
        }
    }

    /// Whether this is the empty list.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert!(lisp.eval::<Value>("(cdr '(1))")?.is_nil());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn is_nil(&self) -> bool {
        self.word() == Word::NIL
    }

    /// Whether this is what a form with no useful value gives, such as `define` or `set!`.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert!(lisp.eval::<Value>("(define x 1)")?.is_unspecified());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn is_unspecified(&self) -> bool {
        self.word() == Word::UNSPECIFIED
    }

    /// Whether `if` takes this for true, as it does all but `#f`.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert!(lisp.eval::<Value>("(memq 'b '(a b))")?.is_true());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn is_true(&self) -> bool {
        self.word().is_true()
    }

    /// The name of a symbol.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.eval::<Value>("'|a b|")?.symbol_name()?, "a b");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no symbol.
    pub fn symbol_name(&self) -> Result<String> {
        let symbol = self.word().as_symbol().ok_or_else(|| self.mismatch("a symbol"))?;
        convert::note_copy(self, Extent::name(symbol.name().len()))?;
        Ok(symbol.name().to_owned())
    }

    /// The first half of a pair.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.cons(1, 2)?.car()?.get::<i32>()?, 1);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no pair.
    pub fn car(&self) -> Result<Value> {
        Ok(self.part(self.pair()?.car()))
    }

    /// The second half of a pair.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// assert_eq!(lisp.cons(1, 2)?.cdr()?.get::<i32>()?, 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no pair.
    pub fn cdr(&self) -> Result<Value> {
        Ok(self.part(self.pair()?.cdr()))
    }

    /// Changes the first half of a pair.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let pair = lisp.cons(1, 2)?;
    /// pair.set_car(0)?;
    /// assert_eq!(pair.to_string(), "(0 . 2)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no pair, or `car` does not convert.
    pub fn set_car(&self, car: impl IntoLisp) -> Result<()> {
        let lisp = self.lisp()?;
        let car = car.into_lisp(&lisp)?;
        self.pair()?.set_car(lisp.heap(), car.word_in(&lisp)?);
        Ok(())
    }

    /// Changes the second half of a pair.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let ring = lisp.list([1])?;
    /// ring.set_cdr(&ring)?;
    /// assert_eq!(ring.to_string(), "#0=(1 . #0#)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no pair, or `cdr` does not convert.
    pub fn set_cdr(&self, cdr: impl IntoLisp) -> Result<()> {
        let lisp = self.lisp()?;
        let cdr = cdr.into_lisp(&lisp)?;
        self.pair()?.set_cdr(lisp.heap(), cdr.word_in(&lisp)?);
        Ok(())
    }

    /// Changes an element of a vector that is not a constant.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let vector = lisp.vector([1, 2])?;
    /// vector.set_element(1, 9)?;
    /// assert_eq!(vector.to_string(), "#(1 9)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is no such vector, it has no such index, or `element` does not convert.
    pub fn set_element(&self, index: usize, element: impl IntoLisp) -> Result<()> {
        let lisp = self.lisp()?;
        let element = element.into_lisp(&lisp)?;
        let vector = self.word().as_vector().filter(|it| index < it.len() && !it.is_constant());
        let mismatch = || self.mismatch(&format!("a mutable vector with an index {index}"));
        vector.ok_or_else(mismatch)?.set(lisp.heap(), index, element.word_in(&lisp)?);
        Ok(())
    }

    /// The keys and values of a hash table or an association list.
    ///
    /// Their order is that of insertion.
    ///
    /// ```
    /// # use inline_lisp::*;
    /// # let lisp = Lisp::new();
    /// let entries = lisp.eval::<Value>("'((a . 1))")?.entries()?;
    /// assert_eq!(entries, [(lisp.symbol("a"), lisp.value(1)?)]);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Conversion` if this is neither.
    pub fn entries(&self) -> Result<Vec<(Value, Value)>> {
        convert::entries(self).ok_or_else(|| self.mismatch("a hash table or an association list"))
    }

    fn pair(&self) -> Result<Pair> {
        self.word().as_pair().ok_or_else(|| self.mismatch("a pair"))
    }
}
