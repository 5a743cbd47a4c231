//! Decides which Rust item each export of a module becomes.

use super::definitions::{self, Definitions, ExportKind};
use super::items::ExportedItem;
use super::probe::probe;
use crate::diagnostic::Diagnostic;
use crate::forms::{operands_of, spelling};
use crate::libraries::LibraryImages;
use crate::names::{self, RustNames};
use crate::program::InlineProgram;
use lisp_runtime::syntax::Syntax;
use proc_macro2::{Span, TokenStream};
use std::collections::HashMap;

/// `name` or `(rename inner name)`. The checker reports any other kind.
struct ExportSpec<'a> {
    inner: &'a str,
    name: &'a Syntax,
}

impl ExportSpec<'_> {
    fn new(specification: &Syntax) -> Option<ExportSpec<'_>> {
        let (inner, name) = match operands_of("rename", specification) {
            Some([inner, name]) => (inner, name),
            _ => (specification, specification),
        };
        name.as_name().map(|_| ExportSpec { inner: spelling(inner), name })
    }

    fn has_rust_name(&self) -> bool {
        names::rust_name(spelling(self.name), Span::call_site()).is_some()
    }
}

/// `program` is the body of the module, and `libraries` end with the module itself.
pub fn items(
    program: &InlineProgram,
    libraries: &LibraryImages,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenStream {
    let specifications = program.forms.iter().filter_map(|form| operands_of("export", form));
    let exports: Vec<_> = specifications.flatten().filter_map(ExportSpec::new).collect();
    let definitions = definitions::gather(&program.forms);
    let shapes = shapes(&exports, &definitions, program);
    let (mut names, mut items) = (RustNames::default(), TokenStream::new());
    for export in &exports {
        let is_twin = |other: &ExportSpec<'_>| other.inner == export.inner && other.has_rust_name();
        if !export.has_rust_name() && exports.iter().any(is_twin) {
            continue;
        }
        let help = format!("export it as `(rename {} another-name)`", export.inner);
        let rust_name = match names.claim(export.name, program, &help) {
            Ok(rust_name) => rust_name,
            Err(diagnostic) => {
                diagnostics.push(diagnostic);
                continue;
            }
        };
        let (lisp_name, definition) = (spelling(export.name), definitions.get(export.inner));
        let position = definition.map_or(export.name.position(), |definition| &definition.position);
        let fallback = format!("`{lisp_name}`, defined in Lisp.");
        let documentation = names::documentation(&program.documentation(position), &fallback);
        let item = ExportedItem { rust_name, lisp_name, position, documentation, libraries };
        items.extend(item.expand(shapes.get(export.inner).unwrap_or(&ExportKind::Value), program));
    }
    items
}

/// The module is run only if its text leaves some export in doubt.
fn shapes<'a>(
    exports: &[ExportSpec<'a>],
    definitions: &Definitions<'_>,
    program: &InlineProgram,
) -> HashMap<&'a str, ExportKind> {
    let (mut shapes, mut doubtful) = (HashMap::new(), Vec::new());
    for ExportSpec { inner, .. } in exports {
        match definitions.get(inner).and_then(|definition| definition.shape.clone()) {
            Some(shape) => _ = shapes.insert(*inner, shape),
            None => doubtful.push(*inner),
        }
    }
    if !doubtful.is_empty() {
        // A library's imports hold for all its body, wherever they stand.
        let forms = program.forms.iter().filter(|form| operands_of("export", form).is_none());
        let (mut imports, body): (Vec<_>, Vec<_>) =
            forms.cloned().partition(|form| operands_of("import", form).is_some());
        imports.extend(body);
        let found = probe(program.libraries.before(&imports).unwrap_or(imports), &doubtful);
        shapes.extend(doubtful.into_iter().zip(found.into_iter().map(ExportKind::from)));
    }
    shapes
}
