//! Rust values into Lisp and back.

use crate::support::{fails, on_small_stack, stressed, written};
use inline_lisp::{ErrorKind, FromLisp, IntoLisp, Lisp, Procedure, Rest, Result, Value};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt::Debug;

#[track_caller]
fn round_trips<T: Arbitrary + IntoLisp + FromLisp + PartialEq + Debug>(lisp: &Lisp, cases: u32) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    };
    let identity: Procedure = lisp.eval("(lambda (x) x)").unwrap();
    let check = |value: T| {
        prop_assert_eq!(&identity.call::<T>((&value,))?, &value);
        Ok(())
    };
    TestRunner::new(config).run(&any::<T>(), check).unwrap();
}

#[test]
fn scalars_round_trip() {
    let lisp = Lisp::new();
    round_trips::<(i8, i16, i32, i64, i128, isize)>(&lisp, 256);
    round_trips::<(u8, u16, u32, u64, u128, usize)>(&lisp, 256);
    round_trips::<(f32, f64, bool, char, String)>(&lisp, 256);
}

#[test]
fn structures_round_trip() {
    let lisp = Lisp::new();
    round_trips::<Vec<(Option<String>, [i64; 3])>>(&lisp, 32);
    round_trips::<HashMap<String, Vec<u64>>>(&lisp, 8);
    round_trips::<BTreeMap<(i64, char), Box<f64>>>(&lisp, 32);
    round_trips::<(VecDeque<u8>, BTreeSet<i128>)>(&lisp, 32);
}

#[test]
fn structures_round_trip_while_the_collector_moves_them() {
    round_trips::<(Vec<(u128, String)>, BTreeMap<String, f64>)>(&stressed(), 3);
}

#[test]
fn integers_are_checked_for_range() -> Result<()> {
    let lisp = Lisp::new();
    assert_eq!(lisp.eval::<(u8, i8)>("'(255 -128)")?, (255, -128));
    assert_eq!(lisp.eval::<u128>("(- (expt 2 128) 1)")?, u128::MAX);
    assert_eq!(lisp.eval::<i128>("(- (expt 2 127))")?, i128::MIN);
    fails(lisp.eval::<u8>("256"), ErrorKind::Conversion, "range of u8, got 256");
    fails(lisp.eval::<usize>("-1"), ErrorKind::Conversion, "usize, got -1");
    fails(lisp.eval::<i64>("(expt 2 63)"), ErrorKind::Conversion, "i64");
    fails(lisp.eval::<i64>("2.0"), ErrorKind::Conversion, "exact integer");
    Ok(())
}

#[test]
fn floats_take_any_real_that_fits() -> Result<()> {
    let lisp = Lisp::new();
    assert_eq!(lisp.eval::<[f64; 3]>("'(1 1/4 -inf.0)")?, [1.0, 0.25, f64::NEG_INFINITY]);
    assert!(lisp.value(f32::NAN)?.get::<f32>()?.is_nan());
    assert!(lisp.value(-0.0)?.get::<f64>()?.is_sign_negative());
    fails(lisp.eval::<f32>("1e300"), ErrorKind::Conversion, "f32");
    fails(lisp.eval::<f64>("(expt 10 400)"), ErrorKind::Conversion, "f64");
    fails(lisp.eval::<f64>("1+2i"), ErrorKind::Conversion, "real number");
    Ok(())
}

#[test]
fn each_rust_type_has_its_lisp_form() -> Result<()> {
    let lisp = stressed();
    lisp.define("all", (None::<i32>, Some('x'), &[1, 2][..], "text", (true,), Vec::<u8>::new()))?;
    assert_eq!(written(&lisp, "all"), r#"(#f #\x (1 2) "text" (#t) ())"#);
    lisp.define("ages", HashMap::from([("Ada", 36)]))?;
    assert_eq!(lisp.eval::<i32>(r#"(hash-table-ref ages "Ada")"#)?, 36);
    assert!(lisp.value(())?.is_unspecified());
    Ok(())
}

#[test]
fn other_sequences_and_association_lists_convert_too() -> Result<()> {
    let lisp = Lisp::new();
    assert_eq!(lisp.eval::<Vec<Vec<u8>>>("'#(#(1) #u8(2 3) (4))")?, [vec![1], vec![2, 3], vec![4]]);
    assert_eq!(lisp.eval::<(i32, i32)>("(floor/ 7 2)")?, (3, 1));
    assert_eq!(lisp.eval::<Vec<(i32, i32)>>("'((1 . 2) (3 4))")?, [(1, 2), (3, 4)]);
    let first_wins = BTreeMap::from([(1, 'a'), (2, 'b')]);
    assert_eq!(lisp.eval::<BTreeMap<i32, char>>(r"'((1 . #\a) (2 . #\b) (1 . #\c))")?, first_wins);
    lisp.eval::<()>("'anything")
}

#[test]
fn a_failure_says_what_was_expected_and_found_and_where() {
    let lisp = Lisp::new();
    let result = lisp.eval::<HashMap<String, Vec<(i32, bool)>>>(r#"'(("k" (1 #t) (2 #t) (3 no)))"#);
    let error = fails(result, ErrorKind::Conversion, "");
    assert_eq!(
        error.message(),
        r#"expected a boolean, got no, at index 1, at index 2, at key "k""#
    );
    fails(lisp.eval::<[i32; 2]>("'(1 2 3)"), ErrorKind::Conversion, "length 2, got (1 2 3)");
    fails(lisp.eval::<Vec<i32>>("'(1 . 2)"), ErrorKind::Conversion, "proper list");
    fails(lisp.eval::<String>("'symbol"), ErrorKind::Conversion, "expected a string");
    fails(lisp.eval::<Procedure>("5"), ErrorKind::Conversion, "expected a procedure");
}

#[test]
fn a_circular_list_is_refused() {
    let lisp = Lisp::new();
    fails(lisp.eval::<Vec<i32>>("'#0=(1 2 . #0#)"), ErrorKind::Conversion, "proper list");
    fails(
        lisp.eval::<HashMap<i32, i32>>("'#0=((1 . 2) . #0#)"),
        ErrorKind::Conversion,
        "hash table",
    );
}

struct Tree(Vec<Tree>);

impl FromLisp for Tree {
    fn from_lisp(value: &Value) -> Result<Tree> {
        value.get().map(Tree)
    }
}

impl IntoLisp for Tree {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.0.to_lisp(lisp)
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        while let Some(mut child) = self.0.pop() {
            self.0.append(&mut child.0);
        }
    }
}

#[test]
fn a_recursive_type_converts_at_depth_and_refuses_a_cycle() {
    on_small_stack(|| {
        let lisp = Lisp::new();
        lisp.run("(define deep (do ((n 0 (+ n 1)) (x '() (list x))) ((= n 30000) x)))").unwrap();
        lisp.define("copy", lisp.get::<Tree>("deep").unwrap()).unwrap();
        assert!(lisp.eval::<bool>("(equal? deep copy)").unwrap());
        let error = fails(lisp.eval::<Tree>("'#0=(() ((#0#)))"), ErrorKind::Conversion, "no cycle");
        assert!(error.message().len() < 500);
    });
}

/// Converts by running Lisp, which collects and cuts short the list that is being converted.
struct Meddler;

impl FromLisp for Meddler {
    fn from_lisp(value: &Value) -> Result<Meddler> {
        value.lisp()?.run("(set-cdr! (cdr victim) '()) (gc)").map(|()| Meddler)
    }
}

#[test]
fn a_conversion_may_run_lisp() -> Result<()> {
    let lisp = stressed();
    lisp.run(r#"(define victim (list "a" "b" "c"))"#)?;
    fails(lisp.get::<Vec<Meddler>>("victim"), ErrorKind::Conversion, "a longer list");
    assert_eq!(lisp.get::<(Meddler, String)>("victim")?.1, "b");
    Ok(())
}

#[test]
fn conversions_respect_the_memory_limit_and_ignore_garbage() -> Result<()> {
    let lisp = Lisp::builder().memory_limit(4 << 20).build();
    let text = "x".repeat(300_000);
    (0..20).try_for_each(|_| lisp.value(&text).map(drop))?;
    fails(lisp.value(text.repeat(10)), ErrorKind::OutOfMemory, "out of memory");
    fails(lisp.list(0..1_000_000), ErrorKind::OutOfMemory, "out of memory");
    assert_eq!(lisp.eval::<i32>("(+ 1 2)")?, 3);
    Ok(())
}

#[test]
fn sharing_cannot_make_a_copy_that_exhausts_the_host() -> Result<()> {
    let lisp = Lisp::builder().memory_limit(4 << 20).build();
    lisp.define_fn("count", |texts: Rest<String>| texts.len())?;
    lisp.run(r"(define texts (make-list 50000 (make-string 200000 #\x)))")?;
    fails(lisp.get::<Vec<String>>("texts"), ErrorKind::OutOfMemory, "shares");
    fails(lisp.run("(apply count texts)"), ErrorKind::OutOfMemory, "shares");
    let doubling = "(do ((n 0 (+ n 1)) (x '() (list x x))) ((= n 60) x))";
    fails(lisp.eval::<Tree>(doubling), ErrorKind::OutOfMemory, "shares");
    assert_eq!(lisp.eval::<Vec<String>>("(take texts 3)")?.len(), 3);
    Ok(())
}
