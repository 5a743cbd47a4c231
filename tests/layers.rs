//! Inside a crate, imports point one way. Between crates, Cargo sees to that.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The top-level modules that each one imports.
type Imports = BTreeMap<String, BTreeSet<String>>;

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The code of a file, without its comments and the tests at its end.
fn product_code(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    product.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n")
}

/// The first name of a path, or of each path between braces.
fn first_names(paths: &str) -> Vec<&str> {
    fn first(path: &str) -> &str {
        path.trim_start().split(|it| !is_word(it)).next().unwrap()
    }
    let (mut names, mut depth) = (vec![first(paths)], 0);
    for (offset, character) in paths.char_indices() {
        depth += i32::from(character == '{') - i32::from(character == '}');
        match character {
            _ if depth == 0 => break,
            '{' | ',' if depth == 1 => names.push(first(&paths[offset + 1..])),
            _ => {}
        }
    }
    names
}

/// The names at the crate's root that `path` uses. `depth` times `super::` leads there from it.
fn root_names(path: &Path, depth: usize, names: &mut BTreeSet<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            root_names(&entry, depth + usize::from(!entry.ends_with("mod.rs")), names);
        }
    } else if path.extension().is_some_and(|it| it == "rs") && !path.ends_with("tests.rs") {
        let code = product_code(path);
        for prefix in ["crate::".into(), "super::".repeat(depth)] {
            names.extend(code.split(&prefix).skip(1).flat_map(first_names).map(String::from));
        }
    }
}

fn imports(sources: &Path) -> Imports {
    let is_root = |path: &Path| path.ends_with("lib.rs") || path.ends_with("main.rs");
    let paths = fs::read_dir(sources).unwrap().map(|entry| entry.unwrap().path());
    let (roots, modules): (Vec<_>, Vec<_>) = paths.partition(|path| is_root(path));
    // What the root imports may be used through it, and then counts for its module.
    let (root, mut homes) = (product_code(&roots[0]), BTreeMap::new());
    for import in root.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let mut words =
            import.split(|it| !is_word(it)).filter(|it| !["crate", "self"].contains(it));
        let module = words.find(|word| !word.is_empty()).unwrap();
        homes.extend(words.map(|name| (name, module)));
    }
    let imports_of = |path: &Path| {
        let mut names = BTreeSet::new();
        root_names(path, 1, &mut names);
        names.iter().map(|name| homes.get(name.as_str()).copied().unwrap_or(name).into()).collect()
    };
    let name = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    modules.iter().map(|path| (name(path), imports_of(path))).collect()
}

/// The modules that import themselves by way of others.
fn knotted(sources: &Path) -> Vec<String> {
    let imports = imports(sources);
    let is_knotted = |start: &&String| {
        let mut pending: Vec<_> = imports[*start].iter().filter(|it| it != start).collect();
        let mut reached = BTreeSet::new();
        while let Some(module) = pending.pop() {
            if reached.insert(module) {
                pending.extend(imports.get(module).into_iter().flatten());
            }
        }
        reached.contains(start)
    };
    imports.keys().filter(is_knotted).cloned().collect()
}

fn knotted_in(package: &str) -> Vec<String> {
    knotted(&Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src"))
}

#[test]
fn imports_point_one_way() {
    for package in ["lisp-syntax", "lisp-jit", "lisp-dialects", "lisp-macros", "lisp-cli"] {
        assert_eq!(knotted_in(package), [""; 0], "{package}");
    }
    // A store into an object passes the heap's write barrier, and the heap traces objects.
    assert_eq!(knotted_in("lisp-runtime"), ["heap", "value"]);
}

#[test]
fn a_knot_is_found_however_it_is_spelt() {
    for (import, is_knot) in [
        ("use crate::low::Low;", true),
        ("use crate::{other::{A, B}, low};", true),
        ("use super::super::low::Low;", true),
        ("fn f(_: crate::Low) {}", true),
        ("use super::low::Low;", false),
        ("// crate::low", false),
    ] {
        let sources = tempfile::tempdir().unwrap();
        fs::create_dir(sources.path().join("high")).unwrap();
        for (file, text) in [
            ("lib.rs", "mod high; mod low; pub use low::{Low, Other};"),
            ("low.rs", "use super::high::High;"),
            ("high/part.rs", import),
        ] {
            fs::write(sources.path().join(file), text).unwrap();
        }
        let expected: &[&str] = if is_knot { &["high", "low"] } else { &[] };
        assert_eq!(knotted(sources.path()), expected, "{import}");
    }
}
