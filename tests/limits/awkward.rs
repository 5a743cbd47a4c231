//! Data that is hard on whatever walks it: large, deep, shared and circular.
//!
//! Each datum has a name and the Scheme source that builds it. None takes more than about a
//! megabyte, or more than a few hundred thousand steps to build. `Tooling::free_of_fuel` builds one
//! in an interpreter that has less.

pub const DATA: &[(&str, &str)] = &[
    // Large.
    ("long list", "(iota 50000)"),
    ("long dotted list", "(append (make-list 50000 #\\a) 1)"),
    ("long list of lists", "(make-list 50000 (list 1 2))"),
    ("long list of strings", "(make-list 50000 (make-string 100 #\\a))"),
    ("long vector", "(make-vector 50000 1)"),
    ("long bytevector", "(make-bytevector 200000 40)"),
    ("long string", "(make-string 200000 #\\7)"),
    ("long symbol", "(string->symbol (make-string 200000 #\\7))"),
    ("long input", "(open-input-string (make-string 200000 #\\())"),
    ("large table", "(alist->hash-table (map (lambda (n) (cons n n)) (iota 10000)))"),
    ("large count", "100000000"),
    ("largest small integer", "(- (expt 2 61) 1)"),
    ("large negative integer", "(- (expt 2 64))"),
    ("huge integer", "(- (arithmetic-shift 1 1000000) 1)"),
    ("huge ratio", "(/ 3 (arithmetic-shift 1 1000000))"),
    ("huge float", "1e308"),
    // Deep.
    ("deep list", "(fold (lambda (_ inner) (list inner)) 1 (make-list 50000))"),
    ("deep vector", "(fold (lambda (_ inner) (vector inner)) 1 (make-list 50000))"),
    // Shared: each has 2^40 leaves or more. The list is also an expression.
    ("shared list", "(fold (lambda (_ half) (list '+ half half)) 1 (iota 40))"),
    ("shared vector", "(fold (lambda (_ half) (vector half half)) 1 (iota 40))"),
    // Circular.
    ("cycle of cdrs", "(circular-list 1 2 3)"),
    ("cycle of lists", "(circular-list (list 1 2) (list 3 4))"),
    ("cycle of cars", "(let ((x (list 1 2))) (set-car! x x) x)"),
    ("cycle of vectors", "(let ((x (vector 1 2))) (vector-fill! x x) x)"),
    (
        "cycle in an error",
        "(let* ((x (list 1)) (e (guard (e (#t e)) (error x x)))) (set-car! x e) e)",
    ),
];
