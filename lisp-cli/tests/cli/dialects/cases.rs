//! Runs the cases of a JSON file. Each has a `name`, a `source` for `-e`, perhaps `stdin`, and
//! either all of its `output`, trimmed, or `error`: `true`, or a part of the message.

use crate::support::piped;
use serde_json::Value;

pub fn run(dialect: &str, json: &str) {
    let cases: Vec<Value> = serde_json::from_str(json).unwrap();
    assert!(!cases.is_empty());
    let mut failures = Vec::new();
    for case in &cases {
        let text = |key: &str| case[key].as_str().unwrap_or_default();
        let run = piped(&["--dialect", dialect, "-e", text("source")], text("stdin"));
        let passes = match case.get("error") {
            Some(_) => {
                run.status == Some(1)
                    && !run.stderr.is_empty()
                    && run.stderr.contains(text("error"))
            }
            None => run.status == Some(0) && run.stdout.trim() == text("output").trim(),
        };
        if !passes {
            failures.push(format!("{case}\n  {run:?}"));
        }
    }
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}
