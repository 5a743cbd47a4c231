use inline_lisp::lisp_const;

#[test]
fn leaves_a_literal_of_the_type_asked_for() {
    const SQUARES: [u32; 4] = lisp_const! { (map (lambda (n) (* n n)) (iota 4)) };
    const GRID: [[i8; 2]; 2] = lisp_const! { (vector ~(-1 2) #(3 4)) };
    const LARGEST: u128 = lisp_const! { (- (expt 2 128) 1) };
    const SMALLEST: i128 = lisp_const! { (- (expt 2 127)) };
    const PI: f32 = lisp_const! { (acos -1) };
    static GREETING: &str = lisp_const! { (define name "\"λ\"") (string-append "hi " name) };
    assert_eq!((SQUARES, GRID), ([0, 1, 4, 9], [[-1, 2], [3, 4]]));
    assert_eq!((LARGEST, SMALLEST, PI), (u128::MAX, i128::MIN, std::f32::consts::PI));
    assert_eq!(GREETING, "hi \"λ\"");
    assert_eq!(lisp_const! { (string->list "a'") }, ['a', '\'']);
    assert_eq!(lisp_const! { (map even? ~(1 2)) }, [false, true]);
    assert_eq!(lisp_const! { (bytevector 1 255) }, [1, 255]);
    assert_eq!(lisp_const! { (list 1e300 (/ -1. 0.)) }, [1e300, f64::NEG_INFINITY]);
}

#[test]
fn exact_numbers_beside_a_float_are_floats() {
    const ROOTS: [f64; 3] = lisp_const! { (map sqrt ~(0 1/4 2.25)) };
    const ROWS: [[f32; 1]; 2] = lisp_const! { ~((1) (0.5)) };
    assert_eq!((ROOTS, ROWS), ([0.0, 0.5, 1.5], [[1.0], [0.5]]));
}

#[test]
fn may_use_a_module() {
    const AREA: u8 = lisp_const! { (use super::modules::shapes) (circle-area 2) };
    assert_eq!(AREA, 12);
}
