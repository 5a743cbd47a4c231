//! Each program of `benches/programs` gives the answer that it states for its small size.

use inline_lisp::{Lisp, Value};

#[test]
fn programs_give_their_small_answers() {
    let mut checked = 0;
    for entry in std::fs::read_dir("benches/programs").unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "scm") {
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let (definitions, rest) = text.split_once("\n;; (benchmark ").unwrap();
        let (size, answer) = rest.lines().next().unwrap().split_once(") => ").unwrap();
        let program = format!("{definitions} (benchmark {size})");
        let result = Lisp::new().eval::<Value>(program.as_str());
        let result = result.map(|value| value.to_string()).map_err(|error| error.to_string());
        assert_eq!(result.as_deref(), Ok(answer), "{}", path.display());
        checked += 1;
    }
    assert!(checked > 0);
}
