// The csx module `user`, written by `lisp translate`.

use ::inline_lisp::{Dialect, Lisp, Result, Value};
#[allow(unused_imports)]
use super::base::*;

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn csx_load_user(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        show: self::show(lisp),
        csx__str: self::csx__str(lisp),
        csx__quote: self::csx__quote(lisp),
        csx___xc3__xa9__x5c_add__1_excl_: self::csx___xc3__xa9__x5c_add__1_excl_(lisp),
        csx___percent__percent__percent_: self::csx___percent__percent__percent_(lisp),
        csx__b: self::csx__b(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
        Symbols::form_2,
        Symbols::form_3,
        Symbols::form_4,
        Symbols::form_5,
    ];
    Dialect::Csx.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn csx__str(lisp: &Lisp) -> Value {
    lisp.symbol("str")
}

#[allow(non_snake_case)]
fn csx__quote(lisp: &Lisp) -> Value {
    lisp.symbol("quote")
}

#[allow(non_snake_case)]
fn csx___xc3__xa9__x5c_add__1_excl_(lisp: &Lisp) -> Value {
    lisp.symbol("é\\add-1!")
}

#[allow(non_snake_case)]
fn csx___percent__percent__percent_(lisp: &Lisp) -> Value {
    lisp.symbol("%%%")
}

#[allow(non_snake_case)]
fn csx__b(lisp: &Lisp) -> Value {
    lisp.symbol("b")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    show: Value,
    csx__str: Value,
    csx__quote: Value,
    csx___xc3__xa9__x5c_add__1_excl_: Value,
    csx___percent__percent__percent_: Value,
    csx__b: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.show.clone(),
            lisp.value("\"\\\t\x7fé\u{202e}\n")?,
            lisp.value(0)?,
        ])
    }

    fn form_2(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.show.clone(),
            lisp.bytevector(b"\xff\xed\xa0\x80\"")?,
            lisp.value(0)?,
        ])
    }

    fn form_3(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.show.clone(),
            lisp.list([
                self.csx__str.clone(),
                lisp.list([
                    self.csx__quote.clone(),
                    self.csx___xc3__xa9__x5c_add__1_excl_.clone(),
                ])?,
            ])?,
            lisp.value(0)?,
        ])
    }

    fn form_4(&self, lisp: &Lisp) -> Result<Value> {
        lisp.value(lisp.nil())
    }

    fn form_5(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.csx__quote.clone(),
            lisp.list([
                lisp.list([
                    lisp.list([
                        lisp.list([
                            lisp.list([
                                lisp.list([
                                    lisp.list([
                                        lisp.list([
                                            lisp.list([
                                                lisp.list([
                                                    lisp.list([
                                                        lisp.list([
                                                            lisp.list([
                                                                lisp.list([
                                                                    lisp.list([
                                                                        lisp.list([
                                                                            lisp.list([
                                                                                lisp.list([
                                                                                    lisp.list([
                                                                                        lisp.list([
                                                                                            lisp.list([
                                                                                                lisp.list([
                                                                                                    lisp.list([
                                                                                                        lisp.list([
                                                                                                            lisp.list([
                                                                                                                lisp.list([
                                                                                                                    lisp.list([
                                                                                                                        lisp.list([
                                                                                                                            lisp.list([
                                                                                                                                lisp.list([
                                                                                                                                    lisp.list([
                                                                                                                                        self.part_1(lisp)?,
                                                                                                                                    ])?,
                                                                                                                                ])?,
                                                                                                                            ])?,
                                                                                                                        ])?,
                                                                                                                    ])?,
                                                                                                                ])?,
                                                                                                            ])?,
                                                                                                        ])?,
                                                                                                    ])?,
                                                                                                ])?,
                                                                                            ])?,
                                                                                        ])?,
                                                                                    ])?,
                                                                                ])?,
                                                                            ])?,
                                                                        ])?,
                                                                    ])?,
                                                                ])?,
                                                            ])?,
                                                        ])?,
                                                    ])?,
                                                ])?,
                                            ])?,
                                        ])?,
                                    ])?,
                                ])?,
                            ])?,
                        ])?,
                    ])?,
                ])?,
            ])?,
        ])
    }

    fn part_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            lisp.list([
                lisp.dotted_list([
                    lisp.value(-2147483648)?,
                    self.csx___percent__percent__percent_.clone(),
                    self.csx__b.clone(),
                ], lisp.value("c")?)?,
            ])?,
        ])
    }
}
