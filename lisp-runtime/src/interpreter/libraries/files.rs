//! Where the files are that source code asks for, and whether it may have them.

use super::Loader;
use crate::error::{Blame, Error, ErrorDetails, ErrorKind, Result};
use crate::read::read_file;
use crate::syntax::{Form, Syntax};
use std::path::{Component, Path, PathBuf};

pub(super) fn read_source(
    loader: &impl Loader,
    path: &Path,
    fold_case: bool,
) -> Result<Vec<Syntax>> {
    if !loader.may_read_files() {
        return Err(Error::new(
            ErrorKind::Io,
            format!("cannot read {}: files are not available in the sandbox", path.display()),
        ));
    }
    Ok(read_file(path, fold_case)?)
}

/// Looks beside the including file, then in the library paths and the working directory.
pub(super) fn included_forms(
    loader: &impl Loader,
    path: &Syntax,
    fold_case: bool,
) -> Result<Vec<Syntax>> {
    let Form::String(name) = path.form() else {
        return Err(path.error("expected a file name, as a string"));
    };
    let beside =
        path.position().source.path().and_then(Path::parent).unwrap_or(Path::new("")).join(&**name);
    let elsewhere = loader
        .libraries()
        .paths
        .iter()
        .map(|folder| folder.join(&**name))
        .chain([PathBuf::from(&**name)]);
    let found = [beside.clone()]
        .into_iter()
        .chain(elsewhere)
        .find(|file| !loader.may_read_files() || file.is_file());
    read_source(loader, &found.unwrap_or(beside), fold_case)
        .map_err(|error| error.at(path.position()))
}

/// Looks in the library paths, then beside the importing file. The paths are the host's own
/// choice, so they work in a sandbox too, and a name cannot lead out of them.
pub(super) fn library_file(
    loader: &impl Loader,
    name: &[String],
    request: &Syntax,
) -> Option<PathBuf> {
    let is_plain = |part: &String| {
        matches!(Path::new(part).components().collect::<Vec<_>>()[..], [Component::Normal(_)])
    };
    let relative = name.iter().all(is_plain).then(|| name.join("/") + ".sld")?;
    let beside = request.position().source.path().and_then(Path::parent).unwrap_or(Path::new(""));
    let folders = loader
        .libraries()
        .paths
        .iter()
        .map(PathBuf::as_path)
        .chain([beside].into_iter().filter(|_| loader.may_read_files()));
    folders.map(|folder| folder.join(&relative)).find(|file| file.is_file())
}
