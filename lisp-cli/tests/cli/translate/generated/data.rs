// The scheme module `data`, written by `lisp translate`.

use ::inline_lisp::{Lisp, Result, Value};

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn scheme_load_data(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        scheme__import: self::scheme__import(lisp),
        scheme__scheme: self::scheme__scheme(lisp),
        scheme__base: self::scheme__base(lisp),
        scheme__write: self::scheme__write(lisp),
        scheme__quote: self::scheme__quote(lisp),
        scheme__a_x20__x22_b_x22__xe2__x80__xae_: self::scheme__a_x20__x22_b_x22__xe2__x80__xae_(lisp),
        scheme__: self::scheme__(lisp),
        scheme__a: self::scheme__a(lisp),
        scheme__b: self::scheme__b(lisp),
        scheme__guard: self::scheme__guard(lisp),
        scheme__e: self::scheme__e(lisp),
        scheme__constant: self::scheme__constant(lisp),
        scheme__string__set_excl_: self::scheme__string__set_excl_(lisp),
        scheme__deep: self::scheme__deep(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
        Symbols::form_2,
        Symbols::form_3,
        Symbols::form_4,
        Symbols::form_5,
    ];
    lisp.eval_program(forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn scheme__import(lisp: &Lisp) -> Value {
    lisp.symbol("import")
}

#[allow(non_snake_case)]
fn scheme__scheme(lisp: &Lisp) -> Value {
    lisp.symbol("scheme")
}

#[allow(non_snake_case)]
fn scheme__base(lisp: &Lisp) -> Value {
    lisp.symbol("base")
}

#[allow(non_snake_case)]
fn scheme__write(lisp: &Lisp) -> Value {
    lisp.symbol("write")
}

#[allow(non_snake_case)]
fn scheme__quote(lisp: &Lisp) -> Value {
    lisp.symbol("quote")
}

#[allow(non_snake_case)]
fn scheme__a_x20__x22_b_x22__xe2__x80__xae_(lisp: &Lisp) -> Value {
    lisp.symbol("a \"b\"\u{202e}")
}

#[allow(non_snake_case)]
fn scheme__(lisp: &Lisp) -> Value {
    lisp.symbol("")
}

#[allow(non_snake_case)]
fn scheme__a(lisp: &Lisp) -> Value {
    lisp.symbol("a")
}

#[allow(non_snake_case)]
fn scheme__b(lisp: &Lisp) -> Value {
    lisp.symbol("b")
}

#[allow(non_snake_case)]
fn scheme__guard(lisp: &Lisp) -> Value {
    lisp.symbol("guard")
}

#[allow(non_snake_case)]
fn scheme__e(lisp: &Lisp) -> Value {
    lisp.symbol("e")
}

#[allow(non_snake_case)]
fn scheme__constant(lisp: &Lisp) -> Value {
    lisp.symbol("constant")
}

#[allow(non_snake_case)]
fn scheme__string__set_excl_(lisp: &Lisp) -> Value {
    lisp.symbol("string-set!")
}

#[allow(non_snake_case)]
fn scheme__deep(lisp: &Lisp) -> Value {
    lisp.symbol("deep")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    scheme__import: Value,
    scheme__scheme: Value,
    scheme__base: Value,
    scheme__write: Value,
    scheme__quote: Value,
    scheme__a_x20__x22_b_x22__xe2__x80__xae_: Value,
    scheme__: Value,
    scheme__a: Value,
    scheme__b: Value,
    scheme__guard: Value,
    scheme__e: Value,
    scheme__constant: Value,
    scheme__string__set_excl_: Value,
    scheme__deep: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.scheme__import.clone(),
            lisp.list([
                self.scheme__scheme.clone(),
                self.scheme__base.clone(),
            ])?,
            lisp.list([
                self.scheme__scheme.clone(),
                self.scheme__write.clone(),
            ])?,
        ])
    }

    fn form_2(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.scheme__write.clone(),
            lisp.list([
                self.scheme__quote.clone(),
                lisp.list([
                    lisp.value(1)?,
                    lisp.value(-2147483649_i64)?,
                    lisp.number("123456789012345678901234567890")?,
                    lisp.number("1/3")?,
                    lisp.value(-0.0)?,
                    lisp.value(1e21)?,
                    lisp.value(f64::INFINITY)?,
                    lisp.value(f64::NAN)?,
                    lisp.number("1+2i")?,
                    lisp.value(true)?,
                    lisp.value('\'')?,
                    lisp.value('\0')?,
                    lisp.value("\"\\\n\0\u{202e}é")?,
                    self.scheme__a_x20__x22_b_x22__xe2__x80__xae_.clone(),
                    self.scheme__.clone(),
                    lisp.bytevector(b"\x00\"\xff")?,
                    lisp.vector([(); 0])?,
                    lisp.vector([
                        self.scheme__a.clone(),
                        lisp.nil(),
                    ])?,
                    lisp.dotted_list([
                        self.scheme__a.clone(),
                    ], self.scheme__b.clone())?,
                ])?,
            ])?,
        ])
    }

    fn form_3(&self, lisp: &Lisp) -> Result<Value> {
        let labels = &[
            lisp.cons((), ())?,
            lisp.vector([(); 2])?,
            lisp.cons((), ())?,
            lisp.value("c")?,
        ];
        labels[0].set_car(self.scheme__a.clone())?;
        labels[0].set_cdr(lisp.dotted_list([
            labels[1].clone(),
        ], labels[0].clone())?)?;
        labels[1].set_element(0, labels[0].clone())?;
        labels[1].set_element(1, labels[1].clone())?;
        labels[2].set_car(self.scheme__b.clone())?;
        labels[2].set_cdr(lisp.nil())?;
        lisp.list([
            self.scheme__write.clone(),
            lisp.list([
                self.scheme__quote.clone(),
                lisp.list([
                    labels[0].clone(),
                    labels[2].clone(),
                    labels[2].clone(),
                    labels[3].clone(),
                    labels[3].clone(),
                ])?,
            ])?,
        ])
    }

    fn form_4(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.scheme__write.clone(),
            lisp.list([
                self.scheme__guard.clone(),
                lisp.list([
                    self.scheme__e.clone(),
                    lisp.list([
                        lisp.value(true)?,
                        lisp.list([
                            self.scheme__quote.clone(),
                            self.scheme__constant.clone(),
                        ])?,
                    ])?,
                ])?,
                lisp.list([
                    self.scheme__string__set_excl_.clone(),
                    lisp.value("literal")?,
                    lisp.value(0)?,
                    lisp.value('x')?,
                ])?,
            ])?,
        ])
    }

    fn form_5(&self, lisp: &Lisp) -> Result<Value> {
        let labels = &[
            lisp.cons((), ())?,
        ];
        labels[0].set_car(self.scheme__deep.clone())?;
        labels[0].set_cdr(labels[0].clone())?;
        lisp.list([
            self.scheme__write.clone(),
            lisp.list([
                self.scheme__quote.clone(),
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
                                                                                                                                        self.part_1(lisp, labels)?,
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

    #[allow(unused_variables)]
    fn part_1(&self, lisp: &Lisp, labels: &[Value]) -> Result<Value> {
        lisp.list([
            lisp.list([
                lisp.list([
                    lisp.list([
                        labels[0].clone(),
                    ])?,
                ])?,
            ])?,
        ])
    }
}
