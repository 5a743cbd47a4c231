//! Runs a `define-library` form: takes its declarations, runs its body, and finds its exports.

use super::files::included_forms;
use super::imports::import;
use super::names::{keyword_form, plain_name};
use super::{Exports, Loader, check_size};
use crate::error::{Blame, ErrorDetails, Result};
use crate::expand::{Binding, Budget, Environment, Expander, Fallback, Meaning};
use crate::interpreter::modules::defines_module;
use crate::slices::try_map;
use crate::syntax::{Name, Syntax};
use std::rc::Rc;

/// `include-library-declarations` nested deeper than this is taken to be a cycle.
const MAX_DECLARATION_DEPTH: usize = 64;

pub(super) fn instantiate(loader: &dyn Loader, form: &Syntax) -> Result<Exports> {
    let environment = Environment::new(Fallback::None);
    let (mut exports, mut body) = (Vec::new(), Vec::new());
    declare(
        loader,
        &environment,
        &form.as_list().unwrap_or_default()[2..],
        0,
        &mut exports,
        &mut body,
    )?;
    if defines_module(form) {
        loader.share_externs(&environment, &body)?;
    }
    loader.take_body(&environment, body)?;
    let exports = try_map(&exports, |specification| {
        export(&environment, specification).or_else(|error| -> Result<_> {
            let outside = specification.children().last().unwrap_or(specification);
            loader.observer().ok_or_else(|| error.clone())?.failed_export(error, specification);
            Ok((plain_name(outside)?, Binding::Imported(Meaning::unknown())))
        })
    })?;
    // Macros refer weakly to the top level that they were defined in.
    if Rc::weak_count(&environment) > 0 {
        environment.update_account(&loader.cx().heap);
        loader.libraries().environments.borrow_mut().push(environment);
    }
    Ok(exports)
}

fn declare(
    loader: &dyn Loader,
    environment: &Rc<Environment>,
    declarations: &[Syntax],
    depth: usize,
    exports: &mut Vec<Syntax>,
    body: &mut Vec<Syntax>,
) -> Result<()> {
    for declaration in declarations {
        loader.cx().charge(declaration.as_list().map_or(0, <[_]>::len))?;
        check_size(loader, size_of_val(&exports[..]) + size_of_val(&body[..]))?;
        let included = |paths: &[Syntax], fold_case| -> Result<_> {
            let mut forms = Vec::new();
            for path in paths {
                forms.append(&mut included_forms(loader, path, fold_case)?);
            }
            Ok(forms)
        };
        match keyword_form(declaration) {
            _ if depth > MAX_DECLARATION_DEPTH => {
                return Err(declaration.error("library declarations are nested too deeply"));
            }
            Some(("export", names)) => exports.extend_from_slice(names),
            Some(("import", sets)) => import(loader, environment, sets)?,
            Some(("begin", forms)) => body.extend_from_slice(forms),
            Some((keyword @ ("include" | "include-ci"), paths)) => {
                body.append(&mut included(paths, keyword == "include-ci")?)
            }
            Some(("include-library-declarations", paths)) => {
                declare(loader, environment, &included(paths, false)?, depth + 1, exports, body)?
            }
            Some(("cond-expand", clauses)) => {
                let chosen =
                    Expander::new(loader, environment, &Budget::new(), 0).cond_expand(clauses)?;
                declare(loader, environment, chosen, depth + 1, exports, body)?;
            }
            _ => {
                let error = declaration
                    .error("expected `export`, `import`, `begin`, `include` or `cond-expand`");
                return Err(error.with_help("a library's definitions go inside (begin ...)"));
            }
        }
    }
    Ok(())
}

fn export(environment: &Environment, specification: &Syntax) -> Result<(Name, Binding)> {
    let (inside, outside) = match keyword_form(specification) {
        Some(("rename", [inside, outside])) => (inside, outside),
        _ => (specification, specification),
    };
    let name = inside
        .as_name()
        .filter(|name| environment.binding(name).is_some())
        .cloned()
        .map_or_else(|| plain_name(inside), Ok)?;
    let binding = match environment.binding(&name) {
        Some(Binding::Own(Meaning::Variable(global))) => match global.as_standard() {
            Some(standard) => Some(Binding::Standard(standard)),
            None => global.is_known().then_some(Binding::Imported(Meaning::Variable(global))),
        },
        Some(Binding::Own(meaning)) => Some(Binding::Imported(meaning)),
        other => other,
    };
    let binding = binding.ok_or_else(|| {
        inside.error(format!("`{name}` is exported, but the library does not define it"))
    })?;
    Ok((plain_name(outside)?, binding))
}
