//! Runs the cases of a JSON file. Each has a `name`, a `source` for `-e`, perhaps `stdin`, and
//! either all of its `output`, trimmed, or its `error`: a part of the message.

use crate::support::piped;
use serde_json::Value;

pub fn run(dialect: &str, json: &str) {
    let cases: Vec<Value> = serde_json::from_str(json).unwrap();
    assert!(!cases.is_empty());
    let mut failures = Vec::new();
    for case in &cases {
        let text = |key: &str| case[key].as_str().unwrap_or_default();
        let run = piped(&["--dialect", dialect, "-e", text("source")], text("stdin"));
        // The report quotes the source, in which the expected words may stand too.
        let lines = run.stderr.split_inclusive('\n');
        let report: String = lines.filter(|line| !line.contains(" | ")).collect();
        let passes = match (case.get("error"), case["output"].as_str()) {
            (None, Some(output)) => run.status == Some(0) && run.stdout.trim() == output.trim(),
            (Some(Value::String(error)), None) if names_an_error(error) => {
                run.status == Some(1) && report.contains(error)
            }
            _ => panic!("a case must give its output or name its error: {case}"),
        };
        if !passes {
            failures.push(format!("{case}\n  {run:?}"));
        }
    }
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

/// Whether `part` is more than what every report begins with.
fn names_an_error(part: &str) -> bool {
    !["error: ", "FATAL: "].iter().any(|opening| opening.contains(part))
}

#[test]
#[should_panic(expected = "name its error")]
fn a_case_that_accepts_any_error_is_refused() {
    run("cl", r#"[{"name": "any", "source": "(car 1)", "error": true}]"#);
}

#[test]
#[should_panic(expected = "name its error")]
fn a_case_whose_error_is_in_every_report_is_refused() {
    run("xs", r#"[{"name": "any", "source": "(car 1)", "error": "FATAL"}]"#);
}

#[test]
#[should_panic(expected = "1 failed")]
fn words_of_the_source_do_not_pass_for_the_message() {
    run("cl", r#"[{"name": "quoted", "source": "(car 1) (error \"stop\")", "error": "stop"}]"#);
}
