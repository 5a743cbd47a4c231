//! Lisp inline: pricing rules in Lisp, with the data and the logging in Rust.
//!
//! Misspell a name or drop an argument below, and the mistake is a compile error on that token.

use inline_lisp::{Result, lisp};

fn main() -> Result<()> {
    lisp! {
        (define (discount-rate item quantity)
          (cond ((>= quantity 100) 15/100)
                ((member item ~("bolt" "nut")) 5/100)
                (else 0)))

        // Exact fractions, so that nothing is rounded before the end.
        (define (line-total item cents quantity)
          (* cents quantity (- 1 (discount-rate item quantity))))
    }
    .run()?;

    let order = [("bolt", 12, 40), ("washer", 3, 250), ("wrench", 1499, 1)];
    let mut receipt = Vec::new();
    let total: i64 = lisp! {
        (define (charge line)
          (let ((cents (apply line-total line)))
            ({|item: String, cents: f64| receipt.push((item, cents))} (car line) (inexact cents))
            cents))
        (round (apply + (map charge {&order})))
    }
    .eval()?;

    for (item, cents) in receipt {
        println!("{item:8} {:8.3}", cents / 100.0);
    }
    println!("total    {:7.2}", total as f64 / 100.0);
    Ok(())
}
