//! A small spreadsheet. Rust holds the cells and prints them; Lisp reads their formulas and works
//! them out, in exact arithmetic.
//!
//! Misspell a name or drop an argument in the Lisp below, and that token is a compile error.
//!
//! Run it with `cargo run --release --example tour`.

use inline_lisp::{Result, Value, lisp};

const SHEET: [(&str, &str); 8] = [
    ("loan", "250000"),
    ("months", "(* 25 12)"),
    ("rate", "(/ 9/2 100 12)"),
    ("payment", "(/ (* loan rate) (- 1 (expt (+ 1 rate) (- months))))"),
    ("interest", "(- (* payment months) loan)"),
    ("misspelt", "(* 12 paymnet)"),
    ("chicken", "(+ egg 1)"),
    ("egg", "(+ chicken 1)"),
];

pub fn main() -> Result<()> {
    // Definitions stay in the thread's interpreter. `~` is the backquote of a Lisp file.
    lisp! {
        (define operators ~((+ . ,+) (- . ,-) (* . ,*) (/ . ,/) (expt . ,expt)))

        (define (compute name text-of)
          (let work-out ((formula name) (waiting ~()))
            (match formula
              ((? number?) formula)
              ((operator operands ...)
               (apply (cdr (assq operator operators))
                      (map (lambda (operand) (work-out operand waiting)) operands)))
              (cell
               (when (memq cell waiting) (error "circular reference:" cell))
               (let ((text (or (text-of (symbol->string cell)) (error "no such cell:" cell))))
                 (work-out (read (open-input-string text)) (cons cell waiting)))))))
    }
    .run()?;

    for (name, _) in SHEET {
        // Braces hold Rust: a value, or a closure, which may borrow. `None` is `#f`.
        let mut reads = 0;
        let value: Result<f64> = lisp! {
            (compute (string->symbol {name})
                     {|cell: &str| {
                         reads += 1;
                         SHEET.iter().find(|row| row.0 == cell).map(|row| row.1)
                     }})
        }
        .eval();

        // A Lisp error is a Rust error, and the interpreter works on after it.
        match value {
            Ok(value) => println!("{name:9}{value:>14.5}   cells read: {reads}"),
            Err(error) => println!("{name:9}{}", error.message()),
        }
    }

    // A `Value` is any Lisp object, such as a fraction that no Rust type holds.
    let growth: Value = lisp! { (expt (+ 1 (/ 9/2 100 12)) 12) }.eval()?;
    println!("in a year, a debt grows by exactly\n{growth}");
    Ok(())
}
