// The csx module `base`, written by `lisp translate`.

use ::inline_lisp::{Dialect, Lisp, Result, Value};

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn csx_load_base(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        base_define: self::base_define(lisp),
        show: self::show(lisp),
        base_lambda: self::base_lambda(lisp),
        base_s: self::base_s(lisp),
        base_i: self::base_i(lisp),
        base_if: self::base_if(lisp),
        base__less_: self::base__less_(lisp),
        base_len: self::base_len(lisp),
        base_begin: self::base_begin(lisp),
        base_write__char: self::base_write__char(lisp),
        base__plus_: self::base__plus_(lisp),
        base__at_unused: self::base__at_unused(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
    ];
    Dialect::Csx.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn base_define(lisp: &Lisp) -> Value {
    lisp.symbol("define")
}

#[allow(non_snake_case)]
pub fn show(lisp: &Lisp) -> Value {
    lisp.symbol("show")
}

#[allow(non_snake_case)]
fn base_lambda(lisp: &Lisp) -> Value {
    lisp.symbol("lambda")
}

#[allow(non_snake_case)]
fn base_s(lisp: &Lisp) -> Value {
    lisp.symbol("s")
}

#[allow(non_snake_case)]
fn base_i(lisp: &Lisp) -> Value {
    lisp.symbol("i")
}

#[allow(non_snake_case)]
fn base_if(lisp: &Lisp) -> Value {
    lisp.symbol("if")
}

#[allow(non_snake_case)]
fn base__less_(lisp: &Lisp) -> Value {
    lisp.symbol("<")
}

#[allow(non_snake_case)]
fn base_len(lisp: &Lisp) -> Value {
    lisp.symbol("len")
}

#[allow(non_snake_case)]
fn base_begin(lisp: &Lisp) -> Value {
    lisp.symbol("begin")
}

#[allow(non_snake_case)]
fn base_write__char(lisp: &Lisp) -> Value {
    lisp.symbol("write-char")
}

#[allow(non_snake_case)]
fn base__plus_(lisp: &Lisp) -> Value {
    lisp.symbol("+")
}

#[allow(non_snake_case)]
pub fn base__at_unused(lisp: &Lisp) -> Value {
    lisp.symbol("@unused")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    base_define: Value,
    show: Value,
    base_lambda: Value,
    base_s: Value,
    base_i: Value,
    base_if: Value,
    base__less_: Value,
    base_len: Value,
    base_begin: Value,
    base_write__char: Value,
    base__plus_: Value,
    base__at_unused: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.base_define.clone(),
            self.show.clone(),
            lisp.list([
                self.base_lambda.clone(),
                lisp.list([
                    self.base_s.clone(),
                    self.base_i.clone(),
                ])?,
                lisp.list([
                    self.base_if.clone(),
                    lisp.list([
                        self.base__less_.clone(),
                        self.base_i.clone(),
                        lisp.list([
                            self.base_len.clone(),
                            self.base_s.clone(),
                        ])?,
                    ])?,
                    lisp.list([
                        self.base_begin.clone(),
                        lisp.list([
                            self.base_write__char.clone(),
                            lisp.list([
                                self.base_s.clone(),
                                self.base_i.clone(),
                            ])?,
                        ])?,
                        lisp.list([
                            self.show.clone(),
                            self.base_s.clone(),
                            lisp.list([
                                self.base__plus_.clone(),
                                self.base_i.clone(),
                                lisp.value(1)?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }
}
