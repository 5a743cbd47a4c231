//! Imports point one way, as `docs/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

/// Lowest first. A module may import its own layer and those before it.
const LAYERS: &[&[&str]] = &[
    &["native_stack", "static_table", "unicode", "unwinding"],
    &["value", "heap"],
    &["error", "fault", "context", "number", "syntax", "read", "print"],
    &["ir", "bytecode", "profile"],
    &["analyse", "library"],
    &["expand", "compile", "vm"],
    &["interpreter"],
    &["check"],
    &["host"],
    &["dialects"],
    &["compile_time", "lib"],
];

/// The dialects' private built-ins are found through the library's one index.
const EXCEPTION: (&str, &str) = ("library/index.rs", "dialects");

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then_some(path)),
    }
}

#[test]
fn imports_point_one_way() {
    let (root, mut wrong) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new());
    for file in rust_files(root.clone()) {
        let (name, text) = (file.strip_prefix(&root).unwrap(), fs::read_to_string(&file).unwrap());
        let module = Path::new(name.iter().next().unwrap()).file_stem().unwrap().to_str().unwrap();
        let own = layer(module).unwrap_or_else(|| panic!("`{module}` is in no layer"));
        let product = text.split("#[cfg(test)]").next().unwrap();
        let code = product.lines().filter(|line| !line.trim_start().starts_with("//"));
        for path in code.flat_map(|line| line.split("crate::").skip(1)) {
            let used = path.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap();
            if layer(used) > Some(own) && (name, used) != (Path::new(EXCEPTION.0), EXCEPTION.1) {
                wrong.push(format!("{} imports `{used}`", name.display()));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}
