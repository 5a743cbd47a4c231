//! Where the files are that source code asks for, and whether it may have them.

use super::Loader;
use crate::error::{Blame, Error, ErrorDetails, ErrorKind, Result};
use crate::read::read_file;
use crate::syntax::{Form, Syntax};
use std::path::{Component, Path, PathBuf};

pub(super) fn read_source(
    loader: &dyn Loader,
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
    loader: &dyn Loader,
    path: &Syntax,
    fold_case: bool,
) -> Result<Vec<Syntax>> {
    let Form::String(name) = path.form() else {
        return Err(path.error("expected a file name, as a string"));
    };
    let beside = folder_of(path).join(&**name);
    // In a sandbox, the error must not tell which files exist.
    let is_elsewhere = loader.may_read_files() && !beside.is_file();
    let found = if is_elsewhere {
        find(&loader.libraries().paths, Some(Path::new("")), name)
    } else {
        None
    };
    read_source(loader, &found.unwrap_or(beside), fold_case)
        .map_err(|error| error.at(path.position()))
}

/// Looks in the library paths, then beside the importing file. The paths are the host's own
/// choice, so they work in a sandbox too, and a name cannot lead out of them.
pub(super) fn library_file(
    loader: &dyn Loader,
    name: &[String],
    request: &Syntax,
) -> Option<PathBuf> {
    for part in name {
        let mut components = Path::new(part).components();
        let (Some(Component::Normal(_)), None) = (components.next(), components.next()) else {
            return None;
        };
    }
    let beside = loader.may_read_files().then_some(folder_of(request));
    find(&loader.libraries().paths, beside, &(name.join("/") + ".sld"))
}

/// The folder of the file that `form` was read from, or else the working directory.
fn folder_of(form: &Syntax) -> &Path {
    form.position().source.path().and_then(Path::parent).unwrap_or(Path::new(""))
}

/// The first file called `name` in `folders`, or else the one in `last_folder`.
fn find(folders: &[PathBuf], last_folder: Option<&Path>, name: &str) -> Option<PathBuf> {
    let file_in = |folder: &Path| Some(folder.join(name)).filter(|file| file.is_file());
    for folder in folders {
        if let Some(file) = file_in(folder) {
            return Some(file);
        }
    }
    file_in(last_folder?)
}
