//! The layout of a module: its load function, an item for each symbol, a method for each form.
//!
//! The forms are methods so that no identifier that a symbol may get can clash with them.

use super::names::Names;
use super::settings::{Settings, symbol};
use super::{Module, forms, literal};
use inline_lisp::{Dialect, Result};
use lisp_runtime::syntax::Syntax;
use std::collections::HashSet;

pub fn translate(dialect: Dialect, stem: &str, forms: &[Syntax]) -> Result<Module> {
    let (settings, forms) = Settings::split(dialect, forms)?;
    let name = settings.module_name.map_or_else(|| settings.mangle(stem), String::from);
    let loader = loader(dialect, &name);
    let named = forms.iter().chain(settings.public.iter().copied()).collect();
    let names = Names::of(named, &settings, &loader)?;

    // Scheme needs no `dialects` feature.
    let (dialect_type, evaluate) = match dialect {
        Dialect::Scheme => ("", "lisp.eval_program(".into()),
        _ => ("Dialect, ", format!("Dialect::{dialect:?}.eval_program(lisp, ")),
    };
    let import = |path| format!("#[allow(unused_imports)]\nuse {path}::*;\n");
    let imports: String = settings.imports.iter().map(import).collect();
    let identifiers = || names.symbols.iter().map(|symbol| names.identifier(symbol));
    let values: String =
        identifiers().map(|it| format!("        {it}: self::{it}(lisp),\n")).collect();
    let fields: String = identifiers().map(|it| format!("    {it}: Value,\n")).collect();
    let table: String =
        (1..=forms.len()).map(|n| format!("        Symbols::form_{n},\n")).collect();
    let items = items(&names, &settings);
    let methods = forms::methods(forms, &names)?;
    let text = format!(
        "\
// The {dialect} module `{name}`, written by `lisp translate`.

use ::inline_lisp::{{{dialect_type}Lisp, Result, Value}};
{imports}
/// Evaluates the forms of this module in order, and gives the value of the last.
#[allow(non_snake_case)]
pub fn {loader}(lisp: &Lisp) -> Result<Value> {{
    let symbols = Symbols {{
{values}    }};
    let forms: &[fn(&Symbols, &Lisp) -> Result<Value>] = &[
{table}    ];
    {evaluate}forms.iter().map(|form| form(&symbols, lisp)))
}}
{items}
#[allow(dead_code, non_snake_case)]
struct Symbols {{
{fields}}}

impl Symbols {{{methods}}}
"
    );
    let file_name = settings.module_source.map(String::from);
    let imports = settings.imports.iter().map(|&path| path.into()).collect();
    Ok(Module { dialect, name, file_name, imports, text })
}

/// The name of a module's load function.
pub fn loader(dialect: Dialect, module: &str) -> String {
    format!("{dialect}_load_{module}")
}

fn items(names: &Names, settings: &Settings) -> String {
    let public: HashSet<_> = settings.public.iter().filter_map(|form| symbol(form)).collect();
    let item = |symbol: &&str| {
        format!(
            "\n#[allow(non_snake_case)]\n{}fn {}(lisp: &Lisp) -> Value {{\n    lisp.symbol({})\n}}\n",
            if public.contains(symbol) { "pub " } else { "" },
            names.identifier(symbol),
            literal::text(symbol),
        )
    };
    names.symbols.iter().filter(|symbol| !settings.external.contains(*symbol)).map(item).collect()
}
