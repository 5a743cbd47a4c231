//! All that works on a large stack works on one of 64 KiB, and a large one stays large.

use crate::support::{assert_fails, nested, shown};
use inline_lisp::{ErrorKind, Lisp, Procedure, Value, lisp};

fn on_each_stack(work: fn()) {
    for kibibytes in [64, 128, 300, 512] {
        let thread = std::thread::Builder::new().stack_size(kibibytes << 10);
        thread.spawn(work).unwrap().join().unwrap();
    }
}

#[test]
fn deep_source_runs() {
    on_each_stack(|| {
        let lisp = Lisp::new();
        for depth in [300, 3000] {
            assert_eq!(shown(&lisp, &nested(depth, "(+ 1 ", "0", ")")), depth.to_string());
            assert_eq!(shown(&lisp, &nested(depth, "(let ((x 1)) ", "x", ")")), "1");
        }
        assert_fails(&lisp, &nested(3000, "(+ 1 ", "(", ")"), ErrorKind::Read);
        assert_eq!(lisp! { (apply + (map square (iota 4))) }.eval::<i32>().unwrap(), 14);
    });
}

#[test]
fn the_host_handles_deep_and_large_values() {
    on_each_stack(|| {
        let lisp = Lisp::new();
        let text = nested(10_000, "(", "", ")");
        let deep: Value = lisp.eval(format!("'{text}")).unwrap();
        assert_eq!(deep.to_string(), text);
        assert!(deep.get::<Vec<Vec<Vec<i32>>>>().is_err());
        assert_eq!(lisp.hash_table([(&deep, 1), (&deep, 2)]).unwrap().entries().unwrap().len(), 1);
        let digits = "123456789".repeat(3000);
        assert_eq!(lisp.number(&digits).unwrap().to_string(), digits);
        assert_eq!(shown(&lisp, &digits), digits);
        assert!(lisp.number(&format!("{digits}/{digits}1")).unwrap().get::<f64>().unwrap() < 1.0);
        lisp.gc();
    });
}

#[test]
fn rust_and_lisp_recurse_through_each_other() {
    on_each_stack(|| {
        let lisp = Lisp::new();
        lisp.define_fn("through", |thunk: Procedure| thunk.call::<u32>(())).unwrap();
        let source =
            "(let down ((n 2000)) (if (= n 0) 0 (+ 1 (through (lambda () (down (- n 1)))))))";
        assert_eq!(shown(&lisp, source), "2000");
        assert_eq!(
            shown(&lisp, "(let up ((n 200000)) (if (= n 0) 0 (+ 1 (up (- n 1)))))"),
            "200000"
        );
    });
}

#[test]
fn a_file_is_checked_and_loaded() {
    on_each_stack(|| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("(define x {})", nested(1000, "(+ 1 ", "0", ")"))).unwrap();
        let lisp = Lisp::new();
        lisp.load_checked(file.path()).unwrap();
        assert_eq!(shown(&lisp, "x"), "1000");
    });
}

#[cfg(feature = "dialects")]
#[test]
fn the_dialects_run() {
    on_each_stack(|| {
        for dialect in ["cl", "xs", "csx"] {
            let source = format!("#!{dialect} {}", nested(300, "(+ 1 ", "0", ")"));
            assert_eq!(Lisp::new().eval::<i32>(source).unwrap(), 300);
        }
    });
}

/// Uses half a mebibyte of stack or more for each level, and calls `then` there.
fn deep_in_the_stack(levels: usize, then: &dyn Fn() -> usize) -> usize {
    let ballast = std::hint::black_box([1u8; 1 << 19]);
    let rest = if levels == 0 { then() } else { deep_in_the_stack(levels - 1, then) };
    rest + usize::from(std::hint::black_box(&ballast)[0])
}

#[test]
fn a_callback_keeps_the_room_of_a_large_stack() {
    let run = || lisp! { ({|| deep_in_the_stack(20, &|| 0)}) }.eval::<usize>().unwrap();
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    assert_eq!(thread.spawn(move || deep_in_the_stack(20, &run)).unwrap().join().unwrap(), 42);
    let stack = corosensei::stack::DefaultStack::new(64 << 20).unwrap();
    assert_eq!(corosensei::on_stack(stack, run), 21);
}
