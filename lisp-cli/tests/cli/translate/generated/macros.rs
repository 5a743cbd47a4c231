// The xs module `macros`, written by `lisp translate`.

use ::inline_lisp::{Dialect, Lisp, Result, Value};

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn xs_load_macros(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        defmacro: self::defmacro(lisp),
        pick: self::pick(lisp),
        _x2c_: self::_x2c_(lisp),
        lisp: self::lisp(lisp),
        Ok: self::Ok(lisp),
        if_: self::if_(lisp),
        nil: self::nil(lisp),
        write: self::write(lisp),
        _plus_: self::_plus_(lisp),
        quote: self::quote(lisp),
        two_x20_words: self::two_x20_words(lisp),
        _x22__x5c__x22_: self::_x22__x5c__x22_(lisp),
        cons: self::cons(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
        Symbols::form_2,
        Symbols::form_3,
    ];
    Dialect::Xs.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn defmacro(lisp: &Lisp) -> Value {
    lisp.symbol("defmacro")
}

#[allow(non_snake_case)]
fn pick(lisp: &Lisp) -> Value {
    lisp.symbol("pick")
}

#[allow(non_snake_case)]
fn _x2c_(lisp: &Lisp) -> Value {
    lisp.symbol(",")
}

#[allow(non_snake_case)]
fn lisp(lisp: &Lisp) -> Value {
    lisp.symbol("lisp")
}

#[allow(non_snake_case)]
fn Ok(lisp: &Lisp) -> Value {
    lisp.symbol("Ok")
}

#[allow(non_snake_case)]
fn if_(lisp: &Lisp) -> Value {
    lisp.symbol("if")
}

#[allow(non_snake_case)]
fn nil(lisp: &Lisp) -> Value {
    lisp.symbol("nil")
}

#[allow(non_snake_case)]
fn write(lisp: &Lisp) -> Value {
    lisp.symbol("write")
}

#[allow(non_snake_case)]
fn _plus_(lisp: &Lisp) -> Value {
    lisp.symbol("+")
}

#[allow(non_snake_case)]
fn quote(lisp: &Lisp) -> Value {
    lisp.symbol("quote")
}

#[allow(non_snake_case)]
fn two_x20_words(lisp: &Lisp) -> Value {
    lisp.symbol("two words")
}

#[allow(non_snake_case)]
fn _x22__x5c__x22_(lisp: &Lisp) -> Value {
    lisp.symbol("\"\\\"")
}

#[allow(non_snake_case)]
fn cons(lisp: &Lisp) -> Value {
    lisp.symbol("cons")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    defmacro: Value,
    pick: Value,
    _x2c_: Value,
    lisp: Value,
    Ok: Value,
    if_: Value,
    nil: Value,
    write: Value,
    _plus_: Value,
    quote: Value,
    two_x20_words: Value,
    _x22__x5c__x22_: Value,
    cons: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.defmacro.clone(),
            self.pick.clone(),
            lisp.list([
                lisp.vector([
                    self._x2c_.clone(),
                    self.lisp.clone(),
                ])?,
                self.Ok.clone(),
            ])?,
            lisp.list([
                self.if_.clone(),
                self.lisp.clone(),
                self.Ok.clone(),
                self.nil.clone(),
            ])?,
        ])
    }

    fn form_2(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.write.clone(),
            lisp.list([
                self.pick.clone(),
                lisp.value(0.75)?,
                lisp.list([
                    self._plus_.clone(),
                    lisp.list([
                        self.quote.clone(),
                        self.two_x20_words.clone(),
                    ])?,
                    lisp.list([
                        self.quote.clone(),
                        self._x22__x5c__x22_.clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn form_3(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.write.clone(),
            lisp.list([
                self.cons.clone(),
                lisp.value(1e300)?,
                lisp.list([
                    self.quote.clone(),
                    lisp.list([
                        lisp.value(0.5)?,
                        lisp.value(-0.0)?,
                    ])?,
                ])?,
            ])?,
        ])
    }
}
