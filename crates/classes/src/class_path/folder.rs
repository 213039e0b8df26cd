//! Lists what a folder holds. Links are followed, and each real folder is visited once.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::{class_name_of, unreadable};
use crate::LoadError;

pub(super) fn class_names(root: &Path) -> Result<Vec<String>, LoadError> {
    let mut names = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending = vec![(root.to_path_buf(), String::new())];
    // Linked folders wait, so that a class is listed under its real path if it has one in the root.
    let mut linked = Vec::new();
    while let Some((folder, package)) = pending.pop().or_else(|| linked.pop()) {
        if !seen.insert(folder.canonicalize().map_err(|error| unreadable(&folder, error))?) {
            continue;
        }
        for path in children(&folder)? {
            let Some(name) = path.file_name().and_then(|name| name.to_str()) else { continue };
            if !path.is_dir() {
                names.extend(class_name_of(&format!("{package}{name}")).map(String::from));
            } else if !name.contains('.') {
                let package = format!("{package}{name}/");
                if path.is_symlink() { &mut linked } else { &mut pending }.push((path, package));
            }
        }
    }
    Ok(names)
}

pub(super) fn jars(folder: &Path) -> Result<Vec<PathBuf>, LoadError> {
    let mut paths = children(folder)?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "jar" || it == "JAR"));
    Ok(paths)
}

fn children(folder: &Path) -> Result<Vec<PathBuf>, LoadError> {
    let paths = fs::read_dir(folder).and_then(|all| all.map(|it| Ok(it?.path())).collect());
    let mut paths: Vec<_> = paths.map_err(|error| unreadable(folder, error))?;
    paths.sort_unstable();
    Ok(paths)
}
