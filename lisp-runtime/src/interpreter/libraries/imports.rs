//! `import`, and the import sets that choose and rename what a library exports.

use super::names::{keyword_form, plain_name};
use super::{BYTES_PER_STEP, Exports, Loader, check_size, exports};
use crate::error::{Blame, Result};
use crate::expand::{Binding, Environment, Meaning};
use crate::native_stack::with_room;
use crate::syntax::{Name, Syntax};
use rapidhash::{RapidHashMap, RapidHashSet};

pub(super) fn import(
    loader: &impl Loader,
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
        environment.settle(&loader.cx().heap);
        check_size(loader, environment.kept_bytes())?;
    }
    Ok(())
}

fn import_set(loader: &impl Loader, set: &Syntax) -> Result<Exports> {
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
    let indexes: RapidHashMap<_, _> =
        names.iter().enumerate().rev().map(|(index, export)| (export.0.clone(), index)).collect();
    let index_of = |syntax: &Syntax| {
        let name = plain_name(syntax)?;
        indexes.get(&name).copied().ok_or_else(|| {
            syntax.error(format!("`{name}` is not among the names of this import set"))
        })
    };
    match (modifier, operands) {
        ("only", _) => {
            return operands.iter().map(|name| Ok(names[index_of(name)?].clone())).collect();
        }
        ("except", _) => {
            let dropped = operands
                .iter()
                .map(|name| Ok(names[index_of(name)?].0.clone()))
                .collect::<Result<RapidHashSet<_>>>()?;
            names.retain(|export| !dropped.contains(&export.0));
        }
        ("prefix", [prefix]) => {
            let prefix = plain_name(prefix)?;
            let lengths = names.iter().map(|export| export.0.bytes() + prefix.text().len());
            let bytes = lengths.sum();
            check_size(loader, bytes)?;
            loader.cx().charge(bytes / BYTES_PER_STEP)?;
            names
                .iter_mut()
                .for_each(|export| export.0 = Name::new(&format!("{prefix}{}", export.0)));
        }
        ("rename", _) => {
            let renames = operands.iter().map(|pair| match pair.as_list() {
                Some([from, to]) => Ok((index_of(from)?, plain_name(to)?)),
                _ => Err(pair.error("expected (old-name new-name)")),
            });
            renames
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .for_each(|(index, to)| names[index].0 = to);
        }
        _ => return Err(set.error("expected (prefix import-set name)")),
    }
    Ok(names)
}
