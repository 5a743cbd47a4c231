//! `import`, and the import sets that choose and rename what a library exports.

use super::names::{keyword_form, plain_name};
use super::{BYTES_PER_STEP, Exports, Loader, check_size, exports};
use crate::error::{Blame, Result};
use crate::expand::{Binding, Environment, Meaning};
use crate::rust_stack::with_room;
use crate::slices::try_map;
use crate::syntax::{Name, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};

pub(super) fn import(
    loader: &dyn Loader,
    environment: &Environment,
    sets: &[Syntax],
) -> Result<()> {
    for set in sets {
        let exports = import_set(loader, set)
            .or_else(|error| loader.skip_import(error).map(|()| Vec::new()))?;
        loader.cx().charge(1 + exports.len())?;
        for (name, binding) in exports {
            let is_in_place = match (&binding, environment.binding(&name)) {
                (Binding::Standard(wanted), Some(Binding::Own(Meaning::Variable(global)))) => {
                    global.as_standard() == Some(wanted)
                }
                _ => false,
            };
            if !is_in_place {
                environment.bind(name, binding);
            }
        }
        environment.update_account(&loader.cx().heap);
        check_size(loader, environment.kept_bytes())?;
    }
    Ok(())
}

fn import_set(loader: &dyn Loader, set: &Syntax) -> Result<Exports> {
    let (modifier, inner, operands) = match keyword_form(set) {
        Some((modifier @ ("only" | "except" | "prefix" | "rename"), [inner, operands @ ..]))
            if inner.as_list().is_some() =>
        {
            (modifier, inner, operands)
        }
        _ => return exports(loader, set),
    };
    let mut names = with_room(|| import_set(loader, inner))??;
    loader.cx().charge(names.len() + operands.len())?;
    // From the end, so that the first of two equal names wins.
    let mut indexes = RapidHashMap::default();
    for index in (0..names.len()).rev() {
        indexes.insert(&names[index].0, index);
    }
    let index_of = |syntax: &Syntax| {
        let name = plain_name(syntax)?;
        indexes.get(&name).copied().ok_or_else(|| {
            syntax.error(format!("`{name}` is not among the names of this import set"))
        })
    };
    match (modifier, operands) {
        ("only", _) => return try_map(operands, |name| Ok(names[index_of(name)?].clone())),
        ("except", _) => {
            let mut dropped = RapidHashSet::default();
            for name in operands {
                dropped.insert(names[index_of(name)?].0.clone());
            }
            names.retain(|export| !dropped.contains(&export.0));
        }
        ("prefix", [prefix]) => {
            let prefix = plain_name(prefix)?;
            let mut bytes = 0;
            for (name, _) in &names {
                bytes += name.bytes() + prefix.text().len();
            }
            check_size(loader, bytes)?;
            loader.cx().charge(bytes / BYTES_PER_STEP)?;
            for (name, _) in &mut names {
                *name = Name::new(&format!("{prefix}{name}"));
            }
        }
        ("rename", _) => {
            let renames = try_map(operands, |pair| match pair.as_list() {
                Some([from, to]) => Ok((index_of(from)?, plain_name(to)?)),
                _ => Err(pair.error("expected (old-name new-name)")),
            })?;
            for (index, to) in &renames {
                names[*index].0 = to.clone();
            }
        }
        _ => return Err(set.error("expected (prefix import-set name)")),
    }
    Ok(names)
}
