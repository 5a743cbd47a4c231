//! The limits in `cl`, `xs` and `csx`, and their long programs.

use crate::support::{each, nested, shown, with_address_space, with_watchdog};
use inline_lisp::__private::Tooling;
use inline_lisp::{Builder, Dialect, Error, ErrorKind, Lisp, Value};
use std::io::Cursor;

fn cl() -> Builder {
    Lisp::builder().dialect(Dialect::Cl)
}

/// Checks that `source` fails in this way, briefly, and that the interpreter goes on.
#[track_caller]
fn assert_fails(lisp: &Lisp, source: &str, kind: ErrorKind) -> Error {
    let Err(error) = lisp.run(source) else { panic!("no error from {source}") };
    assert_eq!(error.kind(), kind, "{source}: {error}");
    assert!(error.message().len() < 200, "{source}");
    assert_eq!(shown(lisp, "(+ 1 2)"), "3", "after {source}");
    error
}

/// A form whose value has 2^40 leaves: `step` makes each level of the one below, `x`.
fn doubled(leaf: &str, step: &str) -> String {
    format!("(let ((x {leaf})) (dotimes (i 40 x) (setq x {step})))")
}

/// Forms that give code which is small as data, and vast as a tree.
fn shared_programs() -> Vec<String> {
    let (sum, tree) = (doubled("1", "(list '+ x x)"), doubled("nil", "(list x x)"));
    let long = "(make-string 100000 :initial-element #\\a)";
    vec![
        format!("(list 'prog1 {sum})"),
        format!("(list 'incf 'n {sum})"),
        format!("(list 'macrolet '((own (x) x)) (list 'own {sum}))"),
        format!("(list 'backquote {tree})"),
        format!("(list 'backquote {})", doubled("1", "(vector x x)")),
        format!("(list 'destructuring-bind {tree} nil)"),
        format!("(list 'loop 'for {tree} 'in nil)"),
        doubled(long, "(list 'list x x)"),
        doubled(&format!("(list 'quote (intern {long}))"), "(list 'list x x)"),
        doubled("'(lambda (a b c d e f g h))", "(list 'list x x)"),
        doubled("'(macrolet ((m ())) 1)", "(list 'list x x)"),
        doubled("'(dotimes (i 1))", "(list 'when 'n x x)"),
        sum,
    ]
}

#[test]
fn shared_code_is_translated_within_the_limits() {
    with_address_space(700, || {
        let (small, brief) = (cl().memory_limit(2 << 20).build(), cl().fuel(50_000).build());
        for program in shared_programs() {
            for source in [format!("(eval {program})"), format!("(defmacro m () {program}) (m)")] {
                assert_fails(&small, &source, ErrorKind::OutOfMemory);
                assert_fails(&brief, &source, ErrorKind::OutOfFuel);
            }
        }
        let empty = doubled("'(progn)", "(list 'progn x x)");
        assert_fails(&brief, &format!("(eval {empty})"), ErrorKind::OutOfFuel);
        assert_fails(&brief, &format!("(defmacro m () {empty}) (m)"), ErrorKind::OutOfFuel);
    });
}

#[test]
fn shared_code_is_refused_with_no_limit_set() {
    with_address_space(2000, || {
        let source = format!("(eval {})", doubled("1", "(list '+ x x)"));
        assert_fails(&cl().build(), &source, ErrorKind::Syntax);
    });
}

#[test]
fn shared_data_stay_shared_when_quoted() {
    with_address_space(700, || {
        let source = format!("(let ((x {})) (eq x (eval `',x)))", doubled("1", "(list x x)"));
        assert_eq!(shown(&cl().memory_limit(2 << 20).build(), &source), "T");
        for dialect in [Dialect::Cl, Dialect::Xs, Dialect::Csx] {
            let lisp = Lisp::builder().memory_limit(2 << 20).build();
            let (car, quote) =
                if dialect == Dialect::Cl { ("CAR", "QUOTE") } else { ("car", "quote") };
            let form = lisp.eval::<Value>(format!(
                "(do ((i 0 (+ i 1)) (x '() (list x x))) ((= i 40) `({car} ({quote} (7 ,x)))))"
            ));
            assert_eq!(dialect.eval_program(&lisp, [form]).unwrap().get::<i32>().unwrap(), 7);
        }
    });
}

#[test]
fn a_large_literal_is_not_counted_twice() {
    let items = each(70_000, |index| index.to_string());
    let run = |source: &str| shown(&cl().memory_limit(8 << 20).build(), source);
    for form in ["',x", "(prog1 ',x)", "(dolist (i '(1) ',x))", "(case 1 (1 (identity ',x)))"] {
        let source =
            format!("(let ((x (loop for i below 60000 collect i))) (eq x (eval `{form})))");
        assert_eq!(run(&source), "T", "{form}");
    }
    for open in ["'(", "'#(", "#("] {
        assert_eq!(run(&format!("(setf x {open}{items})) (length x)")), "70000", "{open}");
    }
    let own = "(defmacro own (x) x) (length (eval `(own ',(loop for i below 40000 collect i))))";
    assert_eq!(run(own), "40000");
}

#[test]
fn what_looks_like_a_large_literal_keeps_its_meaning() {
    let (lisp, ones) = (cl().build(), each(100, |_| "1".into()));
    assert_eq!(shown(&lisp, &format!("(case 'quote (quote (+ {ones})))")), "100");
    assert_eq!(shown(&lisp, &format!("(length (case 'quote (quote #({ones}))))")), "100");
    assert_eq!(shown(&lisp, &format!("(length (prog1 '#({ones})))")), "100");
    assert_eq!(shown(&lisp, &format!("(let ((n 2)) (apply '+ (prog1 `(,n {ones}))))")), "102");
    assert_eq!(shown(&lisp, &format!("(length (car (prog1 `(#({ones})))))")), "100");
}

#[test]
fn a_macro_may_recur_over_thousands_of_operands() {
    let source = "(defmacro my-or (&rest xs) (if xs `(if ,(car xs) t (my-or ,@(cdr xs))) nil))
                  (defmacro m () `(my-or ,@(make-list 2400)))
                  (m)";
    assert_eq!(shown(&cl().build(), source), "NIL");
    assert_fails(&cl().fuel(200_000).build(), source, ErrorKind::OutOfFuel);
    assert_fails(&cl().memory_limit(8 << 20).build(), source, ErrorKind::OutOfMemory);
}

#[test]
fn uses_of_a_macro_may_nest_deeply() {
    let source = format!("(defmacro m (x) `(+ 1 ,x)) {}", nested(1500, "(m ", "0", ")"));
    assert_eq!(shown(&cl().build(), &source), "1500");
}

#[test]
fn check_type_shows_all_of_a_deep_type() {
    let deep = nested(17, "(OR ", "STRING", ")");
    let error = cl().build().run(format!("(let ((x 1)) (check-type x {deep}))")).unwrap_err();
    assert!(error.message().contains(&deep), "{error}");
}

#[test]
fn endless_recursion_through_eval_is_refused() {
    with_watchdog(|| {
        let lisp = cl().build();
        assert_fails(&lisp, "(defmacro m () (eval '(m))) (m)", ErrorKind::StackOverflow);
        let error =
            assert_fails(&lisp, "(defun f () (list (eval '(f)))) (f)", ErrorKind::StackOverflow);
        assert!(error.message().contains("`eval`"), "{error}");
    });
}

#[test]
fn expansions_inside_one_another_share_the_memory_limit() {
    with_address_space(700, || {
        let source = "(setq wide (let ((x 1)) (dotimes (i 11 x) (setq x (list '+ x x)))))
                      (defmacro m () (eval `(list ,wide (m))))
                      (m)";
        assert_fails(&cl().memory_limit(8 << 20).build(), source, ErrorKind::OutOfMemory);
    });
}

/// Runs `body` with `s` at 0, `n` at 2 and `l` at a list of two ones. All the work of translating
/// costs fuel, so the allowance for each of the `count` parts shows that it grows in proportion.
#[track_caller]
fn assert_sums(body: &str, count: usize, expected: usize) {
    let lisp = cl().fuel(1000 * count as u64).build();
    let source = format!("(defun f (n l) (let ((s 0)) {body} s)) (f 2 '(1 1))");
    let sum = lisp.eval::<usize>(source).map_err(|error| error.message().to_owned());
    assert_eq!(sum, Ok(expected), "{}", &body[..60]);
}

#[test]
fn a_function_may_have_ten_thousand_loops() {
    with_watchdog(|| {
        let body = each(10_000, |_| "(dotimes (i n) (setq s (+ s i)))".into());
        assert_sums(&body, 10_000, 10_000);
    });
}

#[test]
fn a_function_may_repeat_any_form() {
    const COUNT: usize = 2000;
    with_watchdog(|| {
        for (open, item, close) in [
            ("", "(dolist (i (cdr l)) (incf s i))", ""),
            ("", "(loop for i below n do (incf s i))", ""),
            ("", "(do ((i 1 (+ i 1))) ((= i n)) (incf s))", ""),
            ("", "(let ((a n)) (when l (setq a 1)) (setq s (+ s a)))", ""),
            ("", "(block b (incf s) (when l (return-from b)) (setq s 0))", ""),
            ("", "(let ((a 0)) (mapc (lambda (x) (setq a x)) l) (incf s a))", ""),
            ("(tagbody", "a@ (incf s) (go b@) (setq s 0) b@", ")"),
            ("(setf", "s (+ s 1)", ")"),
            ("(do (", "(v@ 0 (+ v@ (progn (incf s) 1)))", ") ((= v0 1)))"),
            ("(loop repeat 1", "sum (incf s) into v@", ")"),
            ("(let* (", "(v@ 0) (w@ (setq v@ (incf s)))", "))"),
        ] {
            let items = each(COUNT, |index| item.replace('@', &index.to_string()));
            assert_sums(&format!("{open} {items} {close}"), COUNT, COUNT);
        }
    });
}

#[test]
fn a_function_may_nest_any_form() {
    const DEPTH: usize = 2000;
    with_watchdog(|| {
        for (open, close) in [
            ("(dotimes (i 1) (incf s)", ")"),
            ("(loop repeat 1 do (incf s)", ")"),
            ("(when l (setq s (+ s 2))", " (decf s))"),
            ("(case n (2 (incf s)", "))"),
            ("(setf n (progn (incf s)", "))"),
            ("(not (or (= (incf s) 0)", "))"),
            ("(labels ((g (x) (unless x (g t)) (when x (incf s)", " 1))) (g nil))"),
        ] {
            assert_sums(&nested(DEPTH, open, "", close), DEPTH, DEPTH);
        }
    });
}

#[test]
fn eval_takes_nested_progns_in_one_step() {
    let source =
        "(setq s 0) (eval (let ((x 's)) (dotimes (i 2000 x) (setq x `(progn (incf s) ,x)))))";
    assert_eq!(shown(&cl().fuel(2_000_000).build(), source), "2000");
}

#[test]
fn jumps_leave_the_parts_of_a_long_function() {
    let padding = each(2000, |_| "(setq s (+ s 0))".into());
    let body = format!(
        "(dotimes (i 10)
           (tagbody {padding} (dotimes (j 5) (incf s) (when (= j 2) (go on))) (setq s 0) on {padding})
           (let ((k i)) (incf k) (when (= k 4) (return))))"
    );
    assert_sums(&body, 4000, 12);
}

#[test]
fn a_macro_sees_all_of_a_deep_place() {
    let source = format!(
        "(defmacro innermost (x) (loop while (consp x) do (setq x (car x))) x)
         (let ((v 1)) (incf (innermost {0})) (dotimes (i 2 v) (setf (innermost {0}) (* v 2))))",
        nested(40, "(", "v", ")")
    );
    assert_eq!(shown(&cl().build(), &source), "8");
}

#[test]
fn a_long_entry_is_read_once() {
    const LINES: usize = 200_000;
    with_watchdog(|| {
        use Dialect::{Cl, Csx, Scheme, Xs};
        for (dialects, first, middle, last) in [
            (&[Scheme, Cl, Xs, Csx][..], "(a\n", "b ; )\r\n", ") c\n"),
            (&[Scheme, Cl, Xs, Csx], "(a\n", ") (b\n", ")\n"),
            (&[Scheme, Cl, Xs, Csx], "'\n", "\n", "a\n"),
            (&[Scheme, Cl, Csx], "\"\n", "é) \\\"\n", "\"\n"),
            (&[Scheme, Cl], "#|\n", "#| ( |#\n", "|# a\n"),
            (&[Scheme, Cl], "|a\n", "(\n", "|\n"),
            // A mistake ends the entry at once.
            (&[Scheme, Cl, Csx], "((a\n", "b\n", ". . \n"),
        ] {
            for &dialect in dialects {
                let mut lines = std::iter::repeat_n(middle, LINES).chain([last, "next\n"]);
                let lisp = Lisp::builder().dialect(dialect).build();
                let entry = lisp.finish_entry(first.into(), || lines.next().map(String::from));
                assert!(
                    entry == [first, &middle.repeat(LINES), last].concat(),
                    "{dialect} {first}"
                );
                assert_eq!(lines.next(), Some("next\n"), "{dialect} {first}");
            }
        }
    });
}

#[test]
fn xs_reads_a_long_form_once() {
    let xs = |input: String| Lisp::builder().dialect(Dialect::Xs).stdin(Cursor::new(input));
    let lisp = xs(format!("(\n{})\nnext\n", "a\n".repeat(20_000))).fuel(2_000_000).build();
    assert_eq!(lisp.eval::<Vec<Value>>("(car (read))").unwrap().len(), 20_000);
    assert_eq!(shown(&lisp, "(read)"), "(next)");
    let lisp = xs(format!("(\n{}", "a a a a\n".repeat(50_000))).memory_limit(1 << 20).build();
    assert_fails(&lisp, "(read)", ErrorKind::OutOfMemory);
}

#[test]
fn printing_a_huge_number_costs_fuel() {
    with_watchdog(|| {
        let lisp = cl().fuel(2_000_000).stdout(std::io::sink()).build();
        lisp.run("(setq big (ash 1 30000000))").unwrap();
        for source in [
            "(print big)",
            "(princ-to-string (list (vector big)))",
            "(prin1-to-string (/ big 3))",
            "(format nil \"~a\" big)",
            "(format nil \"~:d\" big)",
            "(format nil \"~b\" big)",
            "(error \"~s\" big)",
            "(error big)",
        ] {
            assert_fails(&lisp, source, ErrorKind::OutOfFuel);
        }
        let error = Dialect::Cl.print(&lisp.eval("big").unwrap()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfFuel);
        assert_eq!(shown(&lisp, "(eval (list 'tagbody (list 'go big) big))"), "NIL");
    });
}

#[test]
fn a_message_shows_only_a_little_of_a_value() {
    with_watchdog(|| {
        let lisp = cl().fuel(5_000_000).build();
        let error = assert_fails(&lisp, "(car (ash 1 30000000))", ErrorKind::Type);
        assert!(error.message().contains("#<number of about"), "{error}");
        for value in [
            "(list (ash 1 30000000))",
            "(intern (make-string 1000000 :initial-element #\\7))",
            "(make-string 1000000 :initial-element #\\a)",
            "(let ((x (list 1))) (rplacd x x))",
            &doubled("1", "(vector x x)"),
        ] {
            assert_fails(&lisp, &format!("(+ 1 {value})"), ErrorKind::Type);
        }
    });
}

#[test]
fn printing_shared_data_stays_within_the_limits() {
    with_address_space(700, || {
        let (small, brief) = (cl().memory_limit(256 << 10).build(), cl().fuel(50_000).build());
        let tree = doubled("\"a long enough string\"", "(list x (vector x))");
        for source in [
            format!("(prin1-to-string {tree})"),
            format!("(format nil \"~{{~a~}}\" {tree})"),
            format!("(error {tree})"),
            "(format nil \"~@?\" (concat \"~:*~@?\" (make-string 1000 :initial-element #\\a)))"
                .into(),
        ] {
            assert_fails(&small, &source, ErrorKind::OutOfMemory);
            assert_fails(&brief, &source, ErrorKind::OutOfFuel);
        }
    });
}

#[test]
fn importing_a_shared_string_costs_fuel() {
    with_watchdog(|| {
        for dialect in [Dialect::Xs, Dialect::Csx] {
            let lisp = Lisp::builder().dialect(dialect).fuel(1_000_000).build();
            let strings = "#!scheme (make-list 100000 (make-string 100000 #\\a))";
            let error = lisp.define("all", lisp.eval::<Value>(strings).unwrap()).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::OutOfFuel);
        }
    });
}
