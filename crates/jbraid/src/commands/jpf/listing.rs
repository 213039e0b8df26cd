//! The classes on a class path, for what a configuration does not name exactly.

use std::path::PathBuf;

use jbraid_classes::ClassPath;

use crate::jdk::Jdk;

/// Internal names. An entry that cannot be read has none, as for `java`.
pub fn class_names(jdk: &Jdk, paths: &[PathBuf]) -> Vec<String> {
    let existing: Vec<_> = paths.iter().filter(|it| it.exists()).collect();
    let opened = existing.first().and_then(|_| ClassPath::new(&jdk.home, &[]).ok());
    let Some(mut class_path) = opened else { return Vec::new() };
    existing.into_iter().flat_map(|it| class_path.add(it).unwrap_or_default()).collect()
}
