//! Every conversion ends within the limits, whatever a script passes. The tests run on 2 MiB threads.

use crate::awkward::DATA;
use crate::support::{assert_fails, with_address_space, with_watchdog};
use inline_lisp::__private::Tooling;
use inline_lisp::{ErrorKind, FromLisp, IntoLisp, Lisp, Procedure, Rest, Result, Value};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

const SHARED: &str = "(do ((i 0 (+ i 1)) (x '() (list x x))) ((= i 40) x))";

const LONG_NAMES: &str = r#"
    (let ((name (string->symbol (string-append "E::" (make-string 200000 #\a)))))
      (make-list 10000 (eval `(let () (define-record-type ,name (make) is?) (make))
                             (interaction-environment))))"#;

fn deep(levels: usize) -> String {
    format!("(do ((i 0 (+ i 1)) (x '() (list x))) ((= i {levels}) x))")
}

#[derive(FromLisp, IntoLisp)]
struct Node {
    next: Option<Box<Node>>,
}

/// Takes anything, by the built-in conversion of a sequence.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Tree(Vec<Tree>);

impl FromLisp for Tree {
    fn from_lisp(value: &Value) -> Result<Tree> {
        let is_leaf = value.car().is_err() && value.kind() != inline_lisp::ValueKind::Vector;
        Ok(Tree(if is_leaf { Vec::new() } else { value.get()? }))
    }
}

impl IntoLisp for Tree {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        self.0.to_lisp(lisp)
    }
}

/// Takes anything, and recurses with no help from a conversion of ours.
struct Pairs(Vec<Pairs>);

impl FromLisp for Pairs {
    fn from_lisp(value: &Value) -> Result<Pairs> {
        let halves = [value.car(), value.cdr()].into_iter().flatten();
        halves.map(|half| half.get()).collect::<Result<_>>().map(Pairs)
    }
}

impl IntoLisp for Pairs {
    fn to_lisp(&self, lisp: &Lisp) -> Result<Value> {
        lisp.list(&self.0)
    }
}

#[cfg(feature = "serde")]
mod with_serde {
    pub use inline_lisp::Serde;
    use serde::{Deserialize, Serialize};

    pub type Json = Serde<serde_json::Value>;

    #[derive(Serialize, Deserialize)]
    #[serde(untagged)]
    pub enum Untagged {
        Number(i64),
        Name(String),
        List(Vec<Untagged>),
    }

    #[derive(Serialize, Deserialize, Clone)]
    pub struct Place {
        pub latitude: i32,
        pub longitude: i32,
    }

    #[derive(Serialize, Deserialize)]
    pub struct Nested(Vec<Nested>);

    #[derive(Serialize, Deserialize)]
    pub struct Link {
        next: Option<Box<Link>>,
    }
}

/// Gives a datum to a conversion in each place where one can happen.
fn convert<T: FromLisp + IntoLisp + 'static>(lisp: &Lisp, what: &str) {
    lisp.define_fn("echo", |value: T| value).unwrap();
    lisp.define_fn("many", |values: Rest<T>| values.len()).unwrap();
    let results = [
        lisp.run("(echo datum)"),
        lisp.run("(apply many (make-list 1000 datum))"),
        lisp.get::<T>("datum").map(drop),
    ];
    for error in results.into_iter().filter_map(Result::err) {
        let expected = [ErrorKind::Conversion, ErrorKind::OutOfFuel, ErrorKind::OutOfMemory];
        let conversion = std::any::type_name::<T>();
        assert!(expected.contains(&error.kind()), "{what} as {conversion}: {error}");
        assert!(error.to_string().len() < 10_000, "{what} as {conversion}");
    }
    assert_eq!(lisp.eval::<i32>("(+ 1 2)").unwrap(), 3);
}

#[test]
fn every_conversion_ends_on_awkward_data() {
    let more = [
        ("deep table", "(fold (lambda (_ x) (alist->hash-table `((next . ,x)))) #f (iota 3000))"),
        ("deep entries", "(fold (lambda (_ x) `((next . ,x))) #f (iota 20000))"),
        ("deep record", "(fold (lambda (_ x) (make-node x)) #f (iota 20000))"),
        ("shared entries", "(fold (lambda (_ x) `((a . ,x) (b . ,x) (c . 1))) 1 (iota 40))"),
        ("shared ratio", "(make-list 20000 (/ (+ 1 (expt 2 100000)) (expt 2 100000)))"),
        ("shared text", "(make-list 20000 (make-string 100000 #\\a))"),
        ("long names", LONG_NAMES),
        ("cycle of records", "(let ((x (make-node #f))) (set-node-next! x x) x)"),
    ];
    with_address_space(1024, move || {
        for (what, source) in DATA.iter().chain(&more) {
            let builder = Lisp::builder().fuel(30_000).timeout(Duration::MAX);
            let lisp = builder.memory_limit(8 << 20).sandbox().build();
            lisp.define_type::<Node>().unwrap();
            lisp.free_of_fuel(|| lisp.run(format!("(define datum {source})"))).expect(what);
            macro_rules! each {
                ($($type:ty),*) => { $(convert::<$type>(&lisp, what);)* };
            }
            each!(
                (),
                bool,
                char,
                u8,
                i64,
                i128,
                u128,
                f32,
                f64,
                String,
                Box<str>,
                Value,
                Procedure
            );
            each!(
                Vec<u8>,
                Vec<f64>,
                Vec<String>,
                Vec<Value>,
                VecDeque<Tree>,
                Rc<[Tree]>,
                [Tree; 3]
            );
            each!(BTreeSet<Tree>, HashSet<Tree>, BTreeMap<Tree, Tree>, HashMap<Tree, Value>);
            each!((Tree, Tree), Option<Tree>, Arc<Tree>, Node, Pairs);
            #[cfg(feature = "serde")]
            {
                use with_serde::*;
                each!(Json, Serde<Untagged>, Serde<Nested>, Serde<Link>, Serde<HashMap<i64, i64>>);
            }
        }
    });
}

fn assert_depth<T: FromLisp + 'static>(lisp: &Lisp, levels: usize) {
    lisp.define_fn("emit", |_: T| ()).unwrap();
    lisp.define_fn("emit-all", |_: Rest<Option<Box<T>>>| ()).unwrap();
    for function in ["emit", "emit-all"] {
        lisp.run(format!("({function} {})", deep(levels))).unwrap();
        for too_deep in [levels + 1, 20_000] {
            let source = format!("({function} {})", deep(too_deep));
            let error = assert_fails(lisp, &source, ErrorKind::Conversion);
            assert!(error.help().unwrap().contains("conversion_depth"), "{error}");
        }
    }
    assert!(lisp.eval::<T>(deep(levels + 1)).is_err());
}

#[test]
fn the_depth_of_a_conversion_is_limited_in_a_sandbox_or_by_the_builder() {
    with_watchdog(|| {
        let sandbox = || Lisp::builder().timeout(Duration::MAX).sandbox();
        for (lisp, levels) in [
            (sandbox().build(), 128),
            (sandbox().conversion_depth(200).build(), 200),
            (Lisp::builder().conversion_depth(3).sandbox().build(), 3),
            (Lisp::builder().conversion_depth(1).build(), 1),
        ] {
            assert_depth::<Tree>(&lisp, levels);
            assert_depth::<Pairs>(&lisp, levels);
            #[cfg(feature = "serde")]
            {
                use with_serde::*;
                assert_depth::<Json>(&lisp, levels);
                assert_depth::<Serde<Untagged>>(&lisp, levels);
                assert_depth::<Serde<Nested>>(&lisp, levels);
            }
        }
    });
}

#[test]
fn outside_a_sandbox_a_conversion_may_be_very_deep() {
    let mut tree = Lisp::new().eval::<Tree>(deep(100_000)).unwrap();
    let mut levels = 0;
    while let Some(inner) = tree.0.pop() {
        (tree, levels) = (inner, levels + 1);
    }
    assert_eq!(levels, 100_000);
}

fn assert_stops<T: FromLisp + 'static>() {
    for (builder, kind) in [
        (Lisp::builder().memory_limit(8 << 20), ErrorKind::OutOfMemory),
        (Lisp::builder().fuel(100_000), ErrorKind::OutOfFuel),
        (Lisp::builder().timeout(Duration::from_millis(200)), ErrorKind::Timeout),
    ] {
        let lisp = builder.build();
        lisp.define_fn("emit", |_: T| ()).unwrap();
        assert_eq!(lisp.run(format!("(emit {SHARED})")).unwrap_err().kind(), kind);
        assert_eq!(lisp.eval::<T>(SHARED).err().map(|error| error.kind()), Some(kind));
    }
}

#[test]
fn each_limit_stops_the_copying_of_shared_data() {
    with_address_space(400, || {
        assert_stops::<Tree>();
        assert_stops::<Pairs>();
        #[cfg(feature = "serde")]
        assert_stops::<with_serde::Json>();
    });
}

#[cfg(feature = "serde")]
#[test]
fn the_names_of_ordinary_records_do_not_count_as_sharing() {
    use with_serde::{Place, Serde};
    for builder in [Lisp::builder(), Lisp::builder().timeout(Duration::MAX).sandbox()] {
        let lisp = builder.memory_limit(2 << 20).build();
        let places = lisp.value(Serde(vec![Place { latitude: 1, longitude: 2 }; 30_000])).unwrap();
        assert_eq!(places.get::<Serde<Vec<Place>>>().unwrap().0.len(), 30_000);
    }
}

#[cfg(feature = "serde")]
#[test]
fn a_copy_cannot_hide_behind_names_or_a_large_heap() {
    with_address_space(400, || {
        let lisp = Lisp::builder().memory_limit(8 << 20).build();
        let error = lisp.eval::<with_serde::Json>(LONG_NAMES).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);

        let lisp = Lisp::builder().timeout(Duration::MAX).memory_limit(8 << 20).sandbox().build();
        let padded = "(define padding (make-bytevector 7000000))
                      (define (entry x) (alist->hash-table `((key . ,x))))
                      (fold (lambda (_ x) (list (entry x) (entry x))) 1 (iota 40))";
        let error = lisp.eval::<with_serde::Json>(padded).unwrap_err();
        assert!(error.message().contains("several times the memory limit"), "{error}");
    });
}

#[cfg(feature = "serde")]
#[test]
fn comparing_the_keys_of_a_result_costs_fuel() {
    with_watchdog(|| {
        let lisp = Lisp::builder().fuel(200_000).build();
        let source = "(let ((long (iota 2000))) (map (lambda (n) `((,long ,n) . 1)) (iota 5000)))";
        let error = lisp.eval::<with_serde::Json>(source).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfFuel);
    });
}

#[test]
fn a_box_counts_at_the_size_of_its_type() {
    type Boxes = Vec<Box<Option<[[u64; 32]; 32]>>>;
    with_address_space(400, || {
        let lisp = Lisp::builder().timeout(Duration::MAX).memory_limit(8 << 20).sandbox().build();
        let error = lisp.eval::<Boxes>("(make-vector 100000 #f)").err().unwrap();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
        #[cfg(feature = "serde")]
        assert!(lisp.eval::<with_serde::Serde<Boxes>>("(make-vector 100000 'null)").is_err());
    });
}
