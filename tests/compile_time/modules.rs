use inline_lisp::{ErrorKind, Lisp, Result, Value, lisp, lisp_module, lisp_text};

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

    mod made {
        (use shapes)
        (export add-two twice-add-two sum-all greet cube make-cell cell-value set-cell-value! cell?
                precision table unless-one circle-area (rename string-append concat) low high)
        (define (adder n) (lambda (x) (+ x n)))
        (define (compose f g) (lambda (x) (f (g x))))
        (define add-two (adder 2))
        (define twice-add-two (compose add-two add-two))
        (define sum-all (let ((start 10)) (lambda (first . rest) (apply + start first rest))))
        (define greet (let () (case-lambda (() "hello") ((name) (string-append "hello " name)))))
        (define-syntax define-power
          (syntax-rules () ((_ name n) (define (name x) (expt x n)))))
        (define-power cube 3)
        (define-syntax define-box
          (syntax-rules ()
            ((_ make is get set) (define-record-type box (make item) is (item get set)))))
        (define-box make-cell cell? cell-value set-cell-value!)
        (define precision (make-parameter 2))
        (define table (map square (iota 3)))
        (defmacro define-unless (name n)
          ~(defmacro ,name (value body) (list 'if (list 'eqv? value ,n) 0 body)))
        (define-unless unless-one 1)
        (define-values (low high) (values (adder -1) 9))
    }

    mod unknowable {
        (export endless from-outside head)
        (extern outside)
        (define endless (let loop () (loop)))
        (define from-outside (car outside))
        (define head (values car))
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
fn what_a_call_or_a_macro_makes_is_exported_as_what_it_is() -> Result<()> {
    assert_eq!(made::twice_add_two(made::add_two(1)).eval::<i64>()?, 7);
    assert_eq!(made::sum_all(1, [2, 3]).eval::<i64>()?, 16);
    assert_eq!(made::greet(["you"]).eval::<String>()?, "hello you");
    assert_eq!(made::cube(2).eval::<i64>()?, 8);
    let cell: Value = made::make_cell(1).eval()?;
    made::set_cell_value(&cell, 5).run()?;
    assert!(made::is_cell(&cell).eval::<bool>()?);
    assert_eq!(made::cell_value(&cell).eval::<i64>()?, 5);
    assert_eq!(made::precision().eval::<i64>()?, 2);
    assert_eq!(made::table().eval::<Vec<i64>>()?, [0, 1, 4]);
    assert_eq!(made::unless_one!(1 (/ 1 0)).eval::<i64>()?, 0);
    assert_eq!(made::circle_area(1).eval::<i64>()?, 3);
    assert_eq!(made::concat(["a", "b"]).eval::<String>()?, "ab");
    assert_eq!(made::low(made::high()).eval::<i64>()?, 8);
    Ok(())
}

#[test]
fn what_the_compiler_cannot_compute_is_exported_as_a_value() {
    let lisp = Lisp::builder().fuel(10_000).build();
    for snippet in [unknowable::endless(), unknowable::from_outside(), unknowable::head([1])] {
        assert_eq!(lisp.run(snippet).unwrap_err().kind(), ErrorKind::OutOfFuel);
    }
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
