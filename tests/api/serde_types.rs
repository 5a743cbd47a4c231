//! `Serde<T>`.

use crate::support::{fails, on_small_stack, stressed, written};
use inline_lisp::{ErrorKind, Lisp, Result, Serde, lisp};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::Duration;

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(rename_all = "kebab-case")]
struct Job {
    name: String,
    max_tries: u8,
    is_urgent: Option<bool>,
    #[serde(default)]
    steps: Vec<Step>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
enum Step {
    Stop,
    Wait(Duration),
    Move(i64, i64),
    Repeat { times: u32, step: Box<Step> },
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "type")]
enum Tagged {
    Empty,
    Job(Job),
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(untagged)]
enum Any {
    Number(u64),
    Text(String),
    Many(Vec<Any>),
    Table(BTreeMap<String, Any>),
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Flattened {
    id: u128,
    #[serde(flatten)]
    job: Job,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Wrapper((), char, f32, std::ffi::CString);

#[derive(Serialize, Deserialize, PartialEq, Debug)]
enum Maybe {
    One(Option<bool>),
    Two(Option<bool>, Option<String>),
}

fn job(is_urgent: Option<bool>) -> Job {
    let repeat = Step::Repeat { times: 2, step: Box::new(Step::Move(-1, i64::MIN)) };
    let steps = vec![Step::Stop, Step::Wait(Duration::from_millis(1500)), repeat];
    Job { name: "build".into(), max_tries: 3, is_urgent, steps }
}

#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    assert_eq!(stressed().call::<Serde<T>>("values", (Serde(&value),)).unwrap().0, value);
}

#[test]
fn every_serde_representation_round_trips() {
    round_trip([job(None), job(Some(false))]);
    round_trip([Tagged::Empty, Tagged::Job(job(None)), Tagged::Job(job(Some(false)))]);
    round_trip([None, Some(false)]);
    round_trip([Maybe::One(None), Maybe::One(Some(false)), Maybe::Two(Some(false), None)]);
    round_trip(Flattened { id: u128::MAX, job: job(None) });
    let table = Any::Table(BTreeMap::from([("k".into(), Any::Many(Vec::new()))]));
    round_trip(Any::Many(vec![Any::Number(u64::MAX), Any::Text("null".into()), table]));
    round_trip(BTreeMap::from([((1, 2), Wrapper((), 'x', 0.1, c"bytes".into()))]));
}

#[test]
fn lisp_sees_records_and_symbols() {
    let snippet = lisp! {
        (match {Serde(job(None))}
          (($ 'Job name tries urgent (stop _ ($ 'Step::Repeat times _))) (list name urgent stop times)))
    };
    assert_eq!(written(&Lisp::new(), snippet), r#"("build" #f Stop 2)"#);
}

#[test]
fn plain_lisp_data_converts() -> Result<()> {
    let lisp = Lisp::new();
    let Serde::<Job>(job) =
        lisp.eval(r#"'((name . "x") (max-tries . 1) (is-urgent . #f) (steps Stop))"#)?;
    assert_eq!(
        job,
        Job { name: "x".into(), max_tries: 1, is_urgent: None, steps: vec![Step::Stop] }
    );
    let Serde::<Any>(table) = lisp.eval("'((a . 1))")?;
    assert_eq!(table, Any::Table(BTreeMap::from([("a".into(), Any::Number(1))])));
    Ok(())
}

#[test]
fn a_failure_says_where() {
    let lisp = Lisp::new();
    let result = lisp.eval::<Serde<Vec<Job>>>(r#"'(((name . "x") (max-tries . 300)))"#);
    fails(result, ErrorKind::Conversion, "u8, got 300, at key max-tries, at index 0");
    fails(lisp.eval::<Serde<Job>>("'()"), ErrorKind::Conversion, "missing field `name`");
    fails(lisp.eval::<Serde<(u8, u8)>>("'(1 2 3)"), ErrorKind::Conversion, "length 2");
}

#[test]
fn a_cycle_is_refused() {
    on_small_stack(|| {
        fails(Lisp::new().eval::<Serde<Any>>("'#0=(1 #0#)"), ErrorKind::Conversion, "no cycle");
    });
}

#[derive(Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord, Clone, Copy, Debug)]
#[serde(rename_all = "lowercase")]
enum Type {
    Null,
    Text,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
struct Column {
    null: bool,
    declared: Type,
    found: Option<Type>,
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "type")]
enum Inside<T> {
    Field { it: T },
    Itself(T),
}

#[test]
fn a_variant_named_null_differs_from_none() {
    let column = |found| Column { null: true, declared: Type::Null, found };
    round_trip(Some(Type::Null));
    round_trip((Type::Null, [None, Some(Type::Null), Some(Type::Text)]));
    round_trip([column(None), column(Some(Type::Null))]);
    round_trip([Inside::Itself(column(None)), Inside::Field { it: column(Some(Type::Null)) }]);
    round_trip(BTreeMap::from([(None, Type::Null), (Some(Type::Null), Type::Text)]));
    round_trip(Inside::Field { it: ([Type::Null], column(None)) });
    round_trip(Inside::Field { it: (Type::Null, None::<u8>) });
}

#[test]
fn a_script_can_compare_a_variant_named_null() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define("types", Serde([Type::Null, Type::Text]))?;
    lisp.define("column", Serde(Column { null: false, declared: Type::Null, found: None }))?;
    lisp.define("maybe", Serde([None, Some(Type::Null)]))?;
    assert!(lisp.eval::<bool>("(equal? types '(null text))")?);
    assert!(lisp.eval::<bool>("(eq? (record-ref column 'declared) 'null)")?);
    assert_eq!(written(&lisp, "maybe"), "(null null)");
    assert_eq!(written(&lisp, "(map (lambda (it) (eq? it 'null)) maybe)"), "(#t #f)");
    let Serde::<Column>(column) = lisp.eval("'((null . #t) (declared . null) (found . null))")?;
    assert_eq!(column, Column { null: true, declared: Type::Null, found: None });
    Ok(())
}

#[test]
fn the_first_entry_for_a_key_wins() -> Result<()> {
    let lisp = Lisp::new();
    let names = r#"'((a . 1) (b . 2) (a . 3) ("b" . 4) (null . 5) (null . 6))"#;
    let Serde::<BTreeMap<String, u8>>(map) = lisp.eval(names)?;
    assert_eq!(map, BTreeMap::from([("a".into(), 1), ("b".into(), 2), ("null".into(), 5)]));
    let Serde::<serde_json::Value>(json) = lisp.eval(names)?;
    assert_eq!(json, serde_json::json!({"a": 1, "b": 2, "null": 5}));
    let Serde::<BTreeMap<(u8, u8), u8>>(map) = lisp.eval("'(((1 2) . 1) ((1 2) . 2))")?;
    assert_eq!(map, BTreeMap::from([((1, 2), 1)]));
    let fields = r#"'((id . 1) (name . "x") (max-tries . 2) (name . "y") (id . 3))"#;
    let Serde::<Flattened>(flattened) = lisp.eval(fields)?;
    assert_eq!((flattened.id, &*flattened.job.name), (1, "x"));
    assert_eq!(lisp.eval::<Serde<Job>>(fields)?.0.name, "x");
    Ok(())
}

#[test]
fn a_variant_keeps_its_form_where_serde_does_not_know_the_type() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    enum Forms {
        Tuple(),
        Struct {},
        One(u8, #[serde(skip)] u8),
    }
    for form in [|| Forms::Tuple(), || Forms::Struct {}, || Forms::One(1, 0)] {
        round_trip(Inside::Field { it: form() });
    }
}
