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
