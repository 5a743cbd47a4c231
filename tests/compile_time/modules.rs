use inline_lisp::{Lisp, Result, Value, lisp, lisp_module, lisp_text};

lisp_module! {
    /// Plane figures.
    pub mod shapes {
        (export circle-area square? unless-zero swap! ratio (rename secret-sum sum) area->side
                make-point point-x map-pair type vec+ (rename vec+ add-vectors))
        (define ratio 3)
        /// The area of a circle, roughly.
        (define (circle-area r) (* ratio r r))
        (define (square? w h) (= w h))
        (define (zero-like? n) (= n 0))
        (define-syntax unless-zero
          (syntax-rules () ((_ n body) (let ((value n)) (if (zero-like? value) 0 body)))))
        (defmacro swap! (operator a b) ~(,operator ,b ,a))
        (define (secret-sum first . rest) (apply + first rest))
        (define area->side (lambda (area) (sqrt area)))
        (define-record-type point (make-point x y) point? (x point-x) (y point-y))
        (define (map-pair f a b) (list (f a) (f b)))
        (define (type self) self)
        (define (vec+ a b) (vector-map + a b))
    }

    mod solids {
        (use shapes)
        (export cylinder-volume)
        (define (cylinder-volume r h) (unless-zero h (* h (circle-area r))))
    }

    mod counter { (include "counter.scm") }

    mod settings {
        (export doubled-limit)
        (extern limit)
        (define (doubled-limit) (* 2 limit))
    }
}

#[test]
fn procedures_and_values_are_functions() -> Result<()> {
    assert_eq!(shapes::circle_area(2).eval::<i64>()?, 12);
    assert!(shapes::is_square(2, 2).eval::<bool>()?);
    assert_eq!(shapes::ratio().eval::<i64>()?, 3);
    assert_eq!(shapes::sum(1, [2, 3]).eval::<i64>()?, 6);
    assert_eq!(shapes::area_to_side(16).eval::<i64>()?, 4);
    assert_eq!(shapes::point_x(shapes::make_point(1, 2)).eval::<i64>()?, 1);
    assert_eq!(shapes::map_pair(|n: i64| -n, 1, 2).eval::<Vec<i64>>()?, [-1, -2]);
    assert_eq!(shapes::r#type("a").eval::<String>()?, "a");
    assert_eq!(solids::cylinder_volume(1, 5).eval::<i64>()?, 15);
    Ok(())
}

#[test]
fn macros_are_macros_and_stay_hygienic() -> Result<()> {
    for (n, expected) in [(0, 0), (5, 2)] {
        assert_eq!(shapes::unless_zero!({n} (/ 10 {n})).eval::<i64>()?, expected);
    }
    lisp! { (define value 7) (define (zero-like? n) #t) }.run()?;
    assert_eq!(shapes::unless_zero!(1, value).eval::<i64>()?, 7);
    assert_eq!(shapes::swap!(- 1 10).eval::<i64>()?, 9);
    Ok(())
}

#[test]
fn a_snippet_may_use_modules() -> Result<()> {
    let side = 2;
    assert!(lisp! { (use shapes) (square? {side} 2) }.eval::<bool>()?);
    let both = lisp! { (use self::shapes solids) (vec+ #(1) (vector (cylinder-volume 1 1))) };
    assert_eq!(both.eval::<Vec<i64>>()?, [4]);
    assert_eq!(lisp_text!("(use shapes) (unless-zero {side} ratio)").eval::<i64>()?, 3);
    Ok(())
}

#[test]
fn a_module_is_loaded_once_in_each_interpreter() -> Result<()> {
    let (first, second) = (Lisp::new(), Lisp::new());
    first.run(counter::next())?;
    first.run(counter::next())?;
    first.run(lisp! { (use counter) (next!) })?;
    assert_eq!(first.eval::<i64>(counter::total())?, 3);
    assert_eq!(second.eval::<i64>(counter::total())?, 0);
    Ok(())
}

#[test]
fn a_call_from_rust_leaves_the_top_level_alone() -> Result<()> {
    let lisp = Lisp::new();
    lisp.run("(define (circle-area r) 'mine) (define * +)")?;
    assert_eq!(lisp.eval::<i64>(shapes::circle_area(2))?, 12);
    assert_eq!(lisp.eval::<Value>("(circle-area 2)")?.to_string(), "mine");
    assert!(lisp.get::<Value>("square?").is_err());
    Ok(())
}

#[test]
fn a_module_sees_the_globals_that_it_declares() -> Result<()> {
    let lisp = Lisp::new();
    assert!(lisp.run(settings::doubled_limit()).is_err());
    lisp.define("limit", 21)?;
    assert_eq!(lisp.eval::<i64>(settings::doubled_limit())?, 42);
    Ok(())
}

#[test]
fn a_module_may_stand_in_a_function() -> Result<()> {
    lisp_module! {
        mod local {
            (export twice)
            (define-syntax twice (syntax-rules () ((_ form) (+ form form))))
        }
    }
    assert_eq!(local::twice!(4).eval::<i64>()?, 8);
    assert_eq!(lisp! { (use local) (twice 5) }.eval::<i64>()?, 10);
    Ok(())
}

#[test]
fn an_error_shows_its_place_in_the_module() {
    let error = shapes::circle_area("wide").run().unwrap_err();
    let location = error.location().unwrap();
    assert_eq!((location.file(), location.line()), (file!(), 10));
}
