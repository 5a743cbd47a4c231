//! The types that the built-ins written in Scheme take, which the names of their parameters tell.

use lisp_runtime::fault::{Fault, Outcome};
use lisp_runtime::library::hash_tables::is_table;
use lisp_runtime::library::primitive::check;
use lisp_runtime::library::{Callable, Primitive};
use lisp_runtime::value::{Text, Vector, Word};

/// Fails as a built-in would for a value of the wrong type.
pub(crate) type TypeCheck = fn(Word) -> Outcome<()>;

/// `None` if the parameter takes anything, or we cannot tell.
pub(crate) fn type_of(built_in: &str, parameter: &str) -> Option<TypeCheck> {
    // These take their first two arguments in either order.
    let stem = built_in.trim_end_matches('!');
    let is_either_order = matches!(stem, "sort" | "vector-sort" | "vector-stable-sort");
    Some(match parameter {
        _ if built_in.starts_with('%') && !matches!(built_in, "%apply" | "%call/cc") => {
            return None;
        }
        "less" if is_either_order => |word| sequence(word).or(check::<Callable>(word)),
        "sequence" | "vector" if is_either_order => sequence,
        "procedure" | "proc" | "thunk" | "before" | "after" | "handler" | "producer"
        | "consumer" | "converter" | "combine" | "less" | "same" | "test" | "update" | "visit"
        | "mapper" | "successor" => check::<Callable>,
        _ if parameter.ends_with('?') => check::<Callable>,
        "list" | "lists" | "alist" => list,
        "vector" | "vectors" => check::<Vector>,
        "string" | "path" => check::<Text>,
        "table" => |word| expect(is_table(word), "a hash table", word),
        "count" => check::<usize>,
        _ => return None,
    })
}

/// Those of a built-in that is written in Rust.
pub(crate) fn types_of(primitive: &Primitive) -> Vec<Option<TypeCheck>> {
    primitive.parameters.iter().map(|parameter| Some(parameter.check)).collect()
}

/// A search may end before it meets the end of a dotted list.
fn list(word: Word) -> Outcome<()> {
    expect(word.is_pair() || word == Word::NIL, "a list", word)
}

fn sequence(word: Word) -> Outcome<()> {
    expect(list(word).is_ok() || word.as_vector().is_some(), "a list or a vector", word)
}

fn expect(is_right: bool, expected: &str, word: Word) -> Outcome<()> {
    if is_right { Ok(()) } else { Err(Fault::wrong_type(expected, word)) }
}

#[cfg(test)]
mod tests {
    use super::type_of;
    use crate::CompileBudget;
    use crate::check_program;
    use crate::signature::Signature;
    use lisp_runtime::library::index::{self, Definition};
    use lisp_runtime::read::read_text;

    /// A right argument for the parameter.
    fn sample(parameter: &str) -> &'static str {
        match parameter {
            "list" | "lists" | "first" | "second" | "sequence" | "set" | "sets" => "(list 1 2)",
            "alist" => "(list (cons 1 2))",
            "vector" | "vectors" => "(vector 1 2)",
            "string" | "path" => "(string #\\a)",
            "table" => "(alist->hash-table '((1 . 2)))",
            "count" => "1",
            _ if type_of("", parameter).is_some() => "(lambda arguments 1)",
            _ => "1",
        }
    }

    #[test]
    fn a_literal_that_is_refused_fails_at_run_time_too() {
        let interpreter = CompileBudget::from_environment().interpreter();
        let (mut refused, mut false_errors) = (0, Vec::new());
        for entry in index::entries().filter(|entry| !entry.is_private()) {
            let Definition::Value(_) = entry.definition else { continue };
            let Some(signature) = Signature::of_built_in(entry.name) else { continue };
            let mut calls = String::new();
            for parameters in signature.parameter_lists() {
                for wrong in 0..parameters.len() {
                    for literal in ["1.5", "'()", "#(1 2)"] {
                        let mut operands: Vec<_> =
                            parameters.iter().map(|name| sample(name.text())).collect();
                        operands[wrong] = literal;
                        calls += &format!("({} {})\n", entry.name, operands.join(" "));
                    }
                }
            }
            let forms = read_text("calls", &calls).unwrap();
            for error in check_program(&forms, Vec::new()) {
                let line = error.location().unwrap().line() as usize - 1;
                refused += 1;
                if interpreter.run_forms(vec![forms[line].clone()]).is_ok() {
                    false_errors.extend(calls.lines().nth(line).map(str::to_owned));
                }
            }
        }
        assert_eq!(false_errors, [""; 0]);
        assert!(refused > 500, "{refused}");
    }
}
