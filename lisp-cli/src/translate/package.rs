//! A Cargo package whose executable loads translated modules, in order, into one interpreter.

use super::module::loader;
use super::names::is_identifier;
use super::{Module, file_error, literal, write_file};
use inline_lisp::{Dialect, Error, ErrorKind, Result};
use std::collections::HashSet;
use std::fs;
use std::path::Path;

/// The first line of a manifest that may be overwritten.
const MARK: &str = "# Written by `lisp translate`.";

pub fn write(directory: &Path, modules: &[Module], runtime: Option<&Path>) -> Result<()> {
    let Some(last) = modules.last() else { return Ok(()) };
    let runtime = runtime.or(own_checkout());
    refuse_twins(modules, "module name", rust_name)?;
    // Some file systems do not tell cases apart.
    refuse_twins(modules, "file name", |module| file_name(module).to_lowercase())?;
    let manifest_path = directory.join("Cargo.toml");
    if fs::read(&manifest_path).is_ok_and(|old| !old.starts_with(MARK.as_bytes())) {
        return Err(file_error("write", &manifest_path, "it belongs to another package"));
    }
    let has_dialects = modules.iter().any(|module| module.dialect != Dialect::Scheme);
    let manifest = manifest(&package_name(last), runtime, has_dialects)?;

    let sources = directory.join("src/modules");
    fs::create_dir_all(&sources).map_err(|error| file_error("create", &sources, error))?;
    write_file(&manifest_path, &manifest)?;
    // The package then builds with the versions that the checkout is tested with.
    if let Some(Ok(lock)) = runtime.map(|runtime| fs::read_to_string(runtime.join("Cargo.lock"))) {
        write_file(&directory.join("Cargo.lock"), &lock)?;
    }
    for module in modules {
        let text = module.text.clone() + &sibling_imports(module, modules);
        write_file(&sources.join(file_name(module)), &text)?;
    }
    write_file(&directory.join("src/main.rs"), &main(modules, last.dialect))
}

/// The checkout that this command was built from, if it is still there. Cargo keeps one for a git
/// URL too. A command that came from a registry has none, and its packages use that registry.
fn own_checkout() -> Option<&'static Path> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent()?;
    checkout.join("lisp-runtime/Cargo.toml").is_file().then_some(checkout)
}

fn refuse_twins(modules: &[Module], what: &str, key: fn(&Module) -> String) -> Result<()> {
    let mut seen = HashSet::new();
    match modules.iter().map(key).find(|key| !seen.insert(key.clone())) {
        Some(twin) => {
            Err(Error::new(ErrorKind::Syntax, format!("two files have the {what} `{twin}`")))
        }
        None => Ok(()),
    }
}

fn rust_name(module: &Module) -> String {
    let name = &module.name;
    if is_identifier(name) { name.clone() } else { format!("module_{name}") }
}

fn file_name(module: &Module) -> String {
    module.file_name.clone().unwrap_or_else(|| rust_name(module) + ".rs")
}

/// Cargo refuses some names for an executable, and two packages with one name.
fn package_name(module: &Module) -> String {
    let name = rust_name(module).replace("__", "-");
    let taken = ["build", "deps", "examples", "incremental", "inline-lisp", "inline_lisp"];
    if taken.contains(&&*name) || name.starts_with('-') { format!("program-{name}") } else { name }
}

/// Lets `additional-headers` name another module of the package with no `crate::`.
fn sibling_imports(module: &Module, modules: &[Module]) -> String {
    let siblings = modules.iter().map(rust_name).filter(|name| module.imports.contains(name));
    siblings.map(|name| format!("\nuse crate::{name};\n")).collect()
}

fn manifest(name: &str, runtime: Option<&Path>, has_dialects: bool) -> Result<String> {
    let source = match runtime {
        Some(runtime) => format!("path = {}", checkout(runtime)?),
        None => format!("version = \"{}\"", env!("CARGO_PKG_VERSION")),
    };
    let features = if has_dialects { ", features = [\"dialects\"]" } else { "" };
    Ok(format!(
        "\
{MARK}

[package]
name = \"{name}\"
version = \"0.1.0\"
edition = \"2024\"

[dependencies]
inline-lisp = {{ {source}{features} }}

# Keeps the package out of any workspace around it.
[workspace]
"
    ))
}

/// The absolute path of a checkout, as a TOML string.
fn checkout(runtime: &Path) -> Result<String> {
    let refusal = |reason| file_error("depend on", runtime, reason);
    if !runtime.join("Cargo.toml").is_file() {
        return Err(refusal("it has no Cargo.toml"));
    }
    let path = std::path::absolute(runtime)?;
    let characters = path.to_str().ok_or_else(|| refusal("its path is not UTF-8"))?.chars();
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_control() => format!("\\u{:04X}", u32::from(character)),
        _ => character.into(),
    };
    Ok(format!("\"{}\"", characters.map(escape).collect::<String>()))
}

fn main(modules: &[Module], dialect: Dialect) -> String {
    let declare = |module| {
        let path = literal::text(&format!("modules/{}", file_name(module)));
        format!("#[allow(non_snake_case)]\n#[path = {path}]\nmod {};\n", rust_name(module))
    };
    let load = |module: &Module| {
        format!("    {}::{}(lisp)?;\n", rust_name(module), loader(module.dialect, &module.name))
    };
    let declarations: String = modules.iter().map(declare).collect();
    let loads: String = modules.iter().map(load).collect();
    let (choice, report) = match dialect {
        Dialect::Scheme => (String::new(), "format!(\"error: {error}\")"),
        _ => (
            format!(".dialect(::inline_lisp::Dialect::{dialect:?})"),
            "::inline_lisp::__private::DialectTooling::report(lisp.dialect(), &error)\n                \
             .unwrap_or_else(|| format!(\"error: {error}\"))",
        ),
    };
    format!(
        "\
// Written by `lisp translate`.

use ::inline_lisp::{{Lisp, Result}};
use ::std::process::ExitCode;

{declarations}
fn run(lisp: &Lisp) -> Result<()> {{
{loads}    Ok(())
}}

fn main() -> ExitCode {{
    let words = ::std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let lisp = Lisp::builder(){choice}.command_line(words).build();
    let Err(error) = run(&lisp) else {{ return ExitCode::SUCCESS }};
    if let Some(code) = error.exit_code() {{
        return ExitCode::from(code as u8);
    }}
    let report = {report};
    eprintln!(\"{{report}}\");
    ExitCode::FAILURE
}}
"
    )
}
