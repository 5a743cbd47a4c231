use super::cases;
use crate::support::{lisp, piped, with_files};

#[test]
fn acceptance_cases() {
    cases::run("cl", include_str!("cl.cases.json"));
}

/// The outputs are those of SBCL, with floats read as doubles.
#[test]
fn cases_where_ansi_decides() {
    cases::run("cl", include_str!("cl.ansi.json"));
}

#[test]
fn more_cases() {
    cases::run("cl", include_str!("cl.more.json"));
}

#[test]
fn native_code_goes_on_after_the_car_of_nil() {
    let source = "(defun f (l n) (list n (car l) (cdr l) (+ n 1))) (list (f '(1) 5) (f nil 7))";
    lisp(&["--dialect", "cl", "--jit-threshold", "1", "-e", source])
        .prints("((5 1 NIL 6) (7 NIL NIL 8))\n");
}

#[test]
fn native_code_sees_dynamic_bindings_and_assignments_of_globals() {
    let source =
        "(defvar *depth* 0) (setq total 0) (defun depth () *depth*) (dotimes (i 9) (depth))
        (defun walk (n)
          (incf total (depth))
          (when (> n 0) (let ((*depth* (+ *depth* 1))) (walk (- n 1)) (walk (- n 1)))))
        (walk 6) total";
    lisp(&["--dialect", "cl", "--jit-threshold", "2", "-e", source]).prints("642\n");
}

#[test]
fn native_code_tells_integers_characters_and_functions_from_the_rest() {
    let source = r#"(defun f (n c g) (multiple-value-bind (q r) (floor n 2) (list q r (char-code c) (funcall g n))))
        (list (f 7 #\a #'-) (f -7 98 '1+) (f 7.5 "c" '(lambda (x) x)))"#;
    lisp(&["--dialect", "cl", "--jit-threshold", "1", "-e", source])
        .prints("((3 1 97 -7) (-4 1 98 -6) (3 1.5 99 7.5))\n");
}

#[test]
fn a_file_runs_up_to_its_first_error() {
    with_files(&[("a", "#!cl\r\n(princ 'hi) 5")], &["a"]).prints("HI");
    for (text, place) in [("(princ 1)\n  (car 2)", "a:3:3"), ("(princ 1)\n (list", "a:3:2")] {
        let run = with_files(&[("a", &format!("#!cl\n{text}"))], &["a"]);
        assert_eq!((run.status, &*run.stdout), (Some(1), "1"));
        assert!(run.stderr.contains(place), "{run:?}");
    }
}

#[test]
fn an_error_inside_a_library_macro_keeps_its_place() {
    let run = with_files(&[("a", "#!cl\n(dolist (x '(1))\n  (incf x (car x)))")], &["a"]);
    assert!(run.stderr.contains("a:3:11"), "{run:?}");
}

#[test]
fn the_repl_drops_only_the_form_that_fails() {
    let run = piped(&["--dialect", "cl"], "(defun f (x)\n (* x 2)) (g) (f 4)\nnil\n");
    assert_eq!((run.status, &*run.stdout), (Some(0), "F\n8\nNIL\n"));
    assert!(run.stderr.contains("undefined function `G`"), "{run:?}");
}

#[test]
fn a_limit_stops_what_never_ends_and_undoes_its_bindings() {
    let input = "(defvar *x* 1)\n(let ((*x* 2)) (ignore-errors (loop)))\n*x*\n";
    let run = piped(&["--dialect", "cl", "--fuel", "100000"], input);
    assert_eq!(run.stdout, "*X*\n1\n");
    assert!(run.stderr.contains("fuel"), "{run:?}");
}

#[test]
fn deep_data_is_read_compared_and_printed() {
    let deep = format!("{}1{}", "(".repeat(50_000), ")".repeat(50_000));
    let text = format!("#!cl\n(princ (equal '{deep} '{deep})) (princ '{deep})");
    with_files(&[("a", &text)], &["a"]).prints(&format!("T{deep}"));
}

#[test]
fn check_finds_mistakes_without_running() {
    let text = "#!cl\n(princ 1) (defun f (a) (car 5) (f) (nth 1))\n(let ((t 1)))\n(dolist x)";
    let run = with_files(&[("a", text)], &["check", "a"]);
    assert_eq!((run.status, &*run.stdout), (Some(1), ""));
    for part in ["expected a list, got 5", "F: expected 1", "NTH: expected 2", "`T` is", "a:4:1"] {
        assert!(run.stderr.contains(part), "{part}: {run:?}");
    }
}

#[test]
fn check_finds_unknown_names() {
    let run =
        with_files(&[("a", "#!cl\n(defun area (side) (* side sied))\n(aera 2)")], &["check", "a"]);
    for finding in ["unbound variable `SIED`", "undefined function `AERA`", "did you mean `AREA`?"]
    {
        assert!(run.stderr.contains(finding), "{run:?}");
    }
}

#[test]
fn check_accepts_what_it_cannot_judge() {
    let text = "#!cl\n(ignore-errors (car 5)) (extern-syntax elsewhere) (elsewhere (1 2)) (extern if) (if 1 2 3 4)
        (setq n 1) (defmacro m () n) (list (m)) (defun f () (nth 1)) (defun nth (a) a)";
    with_files(&[("a", text)], &["check", "a"]).prints("");
}

#[test]
fn benchmark_twins_give_their_small_answers() {
    let paths = std::fs::read_dir("../benches/programs").unwrap().map(|it| it.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|it| it == "lisp")) {
        let text = std::fs::read_to_string(path).unwrap();
        let (definitions, rest) = text.split_once("\n;; (benchmark ").unwrap();
        let (size, answer) = rest.lines().next().unwrap().split_once(") => ").unwrap();
        piped(&["-"], &format!("{definitions} (princ (benchmark {size}))")).prints(answer);
    }
}

mod host {
    use inline_lisp::__private::Tooling;
    use inline_lisp::{Dialect, Error, ErrorKind, Lisp, Procedure, Result, lisp, lisp_text};

    #[test]
    fn each_built_in_is_documented_and_complains_in_the_words_of_cl() {
        let lisp = Lisp::builder()
            .dialect(Dialect::Cl)
            .fuel(10_000)
            .stdout(std::io::sink())
            .stderr(std::io::sink())
            .build();
        let mut strange = std::collections::BTreeSet::new();
        for name in lisp.bound_names() {
            assert!(
                lisp.documentation(&name).unwrap().contains(&name) || name.ends_with("comma"),
                "{name}"
            );
            if lisp.run(format!("#'{name}")).is_err() {
                continue;
            }
            for operands in ["t", "nil", "t t", "1 nil", "nil t", "\"a\" t", "#(1) t", "t 1 t"] {
                let Err(error) = lisp.run(format!("({name} {operands})")) else { continue };
                let (message, kind) = (error.message(), error.kind());
                assert!(
                    !matches!(kind, ErrorKind::Syntax | ErrorKind::OutOfFuel),
                    "({name} {operands}): {error}"
                );
                let is_lower =
                    message.split_once(": ").is_some_and(|it| it.0.contains(char::is_lowercase));
                if is_lower
                    || ["#t", "#f", "()", "procedure", "vector"]
                        .iter()
                        .any(|it| message.contains(it))
                {
                    strange.insert(message.to_owned());
                }
            }
        }
        assert!(strange.is_empty(), "{strange:#?}");
        let error = lisp.call::<()>("zerop", (lisp.nil(),)).unwrap_err();
        assert_eq!(error.message(), "ZEROP: expected a number, got NIL");
    }

    #[test]
    fn a_division_by_zero_in_any_dialect_has_its_condition_type() -> Result<()> {
        let lisp = Lisp::builder().dialect(Dialect::Cl).build();
        for (marker, divide) in [("scheme", "/"), ("xs", "/"), ("csx", "div")] {
            let source = format!("#!{marker} (lambda (n) ({divide} 1 n))");
            lisp.define("inverse", lisp.eval::<Procedure>(source.as_str())?)?;
            let handled = "(handler-case (inverse 0) (division-by-zero () 1) (error () 2))";
            assert_eq!(lisp.eval::<i64>(handled)?, 1, "{marker}");
        }
        Ok(())
    }

    #[test]
    fn the_message_of_a_rust_function_is_not_reworded() -> Result<()> {
        const MESSAGE: &str = "append: the mesh needs a vector";
        let lisp = Lisp::builder().dialect(Dialect::Cl).build();
        lisp.define_fn("refuse", || Err::<(), _>(Error::new(ErrorKind::Type, MESSAGE)))?;
        assert_eq!(lisp.run("(refuse)").unwrap_err().message(), MESSAGE);
        Ok(())
    }

    #[test]
    fn snippets_take_holes_and_closures() -> Result<()> {
        for limit in [1_i64, 2] {
            let kept: Vec<i64> = lisp! {
                #!cl
                (append (remove-if-not {|x: i64| x > limit} (list {..1..4})) ~({limit} ,(+ 1 1)))
            }
            .eval()?;
            assert_eq!(kept, (limit + 1..4).chain([limit, 2]).collect::<Vec<_>>());
        }
        let flag = false;
        assert!(lisp_text!("#!cl (null {flag})").eval::<bool>()?);
        assert!(!lisp! { #!cl (< 2 1) }.eval::<bool>()?);
        Ok(())
    }

    #[test]
    fn a_site_runs_as_if_for_the_first_time() -> Result<()> {
        for n in [1_i64, 2] {
            Lisp::current().run(format!("#!cl (defmacro m () {n})").as_str())?;
            assert_eq!(lisp! { #!cl (extern-syntax m) (m) }.eval::<i64>()?, n);
            assert_eq!(lisp_text!("#!cl (incf (car '(0)))").eval::<i64>()?, 1);
        }
        Ok(())
    }

    #[test]
    fn globals_and_procedures_cross_over() -> Result<()> {
        let lisp = Lisp::builder().dialect(Dialect::Cl).build();
        lisp.define("base", 10)?;
        lisp.define_fn("twice", |x: i64| x * 2)?;
        lisp.run("(defun f (x &optional flag) (setq seen x) (if flag 0 (+ base (twice x))))")?;
        assert_eq!((lisp.call::<i64>("f", (4, false))?, lisp.get::<i64>("seen")?), (18, 4));
        lisp.define("square", lisp.eval::<Procedure>("#!scheme (lambda (x) (* x x))")?)?;
        assert_eq!(lisp.eval::<Vec<i64>>("(mapcar #'square '(2 3))")?, [4, 9]);
        Ok(())
    }
}
