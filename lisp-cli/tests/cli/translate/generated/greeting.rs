// The cl module `greeting`, written by `lisp translate`.

use ::inline_lisp::{Dialect, Lisp, Result, Value};

/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn cl_load_greeting(lisp: &Lisp) -> Result<Value> {
    let symbols = Symbols {
        cl__DEFUN: self::cl__DEFUN(lisp),
        cl__GREET: self::cl__GREET(lisp),
        cl__NAME: self::cl__NAME(lisp),
        cl___x26_OPTIONAL: self::cl___x26_OPTIONAL(lisp),
        cl__MARK: self::cl__MARK(lisp),
        cl__FORMAT: self::cl__FORMAT(lisp),
        cl__PRINT: self::cl__PRINT(lisp),
        cl__LIST: self::cl__LIST(lisp),
        cl___x3a_KEY: self::cl___x3a_KEY(lisp),
        cl__FUNCTION: self::cl__FUNCTION(lisp),
        cl__CAR: self::cl__CAR(lisp),
    };
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
        Symbols::form_1,
        Symbols::form_2,
        Symbols::form_3,
    ];
    Dialect::Cl.eval_program(lisp, forms.iter().map(|form| form(&symbols, lisp)))
}

#[allow(non_snake_case)]
fn cl__DEFUN(lisp: &Lisp) -> Value {
    lisp.symbol("DEFUN")
}

#[allow(non_snake_case)]
fn cl__GREET(lisp: &Lisp) -> Value {
    lisp.symbol("GREET")
}

#[allow(non_snake_case)]
fn cl__NAME(lisp: &Lisp) -> Value {
    lisp.symbol("NAME")
}

#[allow(non_snake_case)]
fn cl___x26_OPTIONAL(lisp: &Lisp) -> Value {
    lisp.symbol("&OPTIONAL")
}

#[allow(non_snake_case)]
fn cl__MARK(lisp: &Lisp) -> Value {
    lisp.symbol("MARK")
}

#[allow(non_snake_case)]
fn cl__FORMAT(lisp: &Lisp) -> Value {
    lisp.symbol("FORMAT")
}

#[allow(non_snake_case)]
fn cl__PRINT(lisp: &Lisp) -> Value {
    lisp.symbol("PRINT")
}

#[allow(non_snake_case)]
fn cl__LIST(lisp: &Lisp) -> Value {
    lisp.symbol("LIST")
}

#[allow(non_snake_case)]
fn cl___x3a_KEY(lisp: &Lisp) -> Value {
    lisp.symbol(":KEY")
}

#[allow(non_snake_case)]
fn cl__FUNCTION(lisp: &Lisp) -> Value {
    lisp.symbol("FUNCTION")
}

#[allow(non_snake_case)]
fn cl__CAR(lisp: &Lisp) -> Value {
    lisp.symbol("CAR")
}

#[allow(dead_code, non_snake_case)]
struct Symbols {
    cl__DEFUN: Value,
    cl__GREET: Value,
    cl__NAME: Value,
    cl___x26_OPTIONAL: Value,
    cl__MARK: Value,
    cl__FORMAT: Value,
    cl__PRINT: Value,
    cl__LIST: Value,
    cl___x3a_KEY: Value,
    cl__FUNCTION: Value,
    cl__CAR: Value,
}

impl Symbols {
    fn form_1(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.cl__DEFUN.clone(),
            self.cl__GREET.clone(),
            lisp.list([
                self.cl__NAME.clone(),
                self.cl___x26_OPTIONAL.clone(),
                lisp.list([
                    self.cl__MARK.clone(),
                    lisp.value('!')?,
                ])?,
            ])?,
            lisp.list([
                self.cl__FORMAT.clone(),
                lisp.value(true)?,
                lisp.value("Hello, ~a~a~%")?,
                self.cl__NAME.clone(),
                self.cl__MARK.clone(),
            ])?,
        ])
    }

    fn form_2(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.cl__GREET.clone(),
            lisp.value("cl")?,
        ])
    }

    fn form_3(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list([
            self.cl__PRINT.clone(),
            lisp.list([
                self.cl__LIST.clone(),
                self.cl___x3a_KEY.clone(),
                lisp.nil(),
                lisp.value(true)?,
                lisp.number("1/2")?,
                lisp.list([
                    self.cl__FUNCTION.clone(),
                    self.cl__CAR.clone(),
                ])?,
            ])?,
        ])
    }
}
