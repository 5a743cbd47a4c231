//! `match` and `cut` use punctuation that Rust lexes in its own way.

use inline_lisp::{Result, lisp};

#[test]
fn quasi_patterns_and_ellipses() -> Result<()> {
    let results: Vec<i64> = lisp! {
        (define (value-of expression)
          (match expression
            ((? number? n) n)
            (~(neg ,x) (- (value-of x)))
            (~(sum ,@terms) (apply + (map value-of terms)))
            (~(max ,terms ..1) (apply max terms))
            (('last _ ... x) x)))
        (map value-of ~((neg 1) (sum 1 (neg 3)) (max 4 5) (last 6 7)))
    }
    .eval()?;
    assert_eq!(results, [-1, -2, 5, 7]);
    Ok(())
}

#[test]
fn records_and_giving_up() -> Result<()> {
    let total: i64 = lisp! {
        (define-record-type point (make-point x y) point? (x point-x) (y point-y))
        (match (make-point 1 2)
          (($ point x y) (=> next) (if (= x y) 0 (next)))
          ((and (@ point (y y)) (= point-x x)) ((cut + x <> <...>) y 10)))
    }
    .eval()?;
    assert_eq!(total, 13);
    Ok(())
}
