//! Gives the old version's classes other names, so that one class path can hold both versions.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use jbraid_classes::{LinkError, Origin, rewrite};

use crate::failure::Failure;
use crate::subject::Subject;

/// A small input is renamed whole, since an argument may be of a class that the method never names.
const MOST_RENAMED_UNASKED: usize = 200;

#[derive(Clone, Copy)]
pub struct Renaming<'a> {
    pub old: &'a Subject,
    pub new: &'a Subject,
}

impl Renaming<'_> {
    /// Also where the old version lacks the class, which then stays missing for it.
    pub fn applies_to(self, name: &str) -> bool {
        has_file(self.old, name) || has_file(self.new, name)
    }

    /// Each class that the first may use, dependencies too, so that the versions share no static
    /// field. One that cannot be read is left out, which matters only if it is needed.
    pub fn class_files(self, first: &str) -> Result<BTreeMap<String, Vec<u8>>, Failure> {
        let (known, pending) = (RefCell::new(BTreeMap::new()), RefCell::new(BTreeSet::new()));
        let meets = |name: &str| {
            *known.borrow_mut().entry(name.to_owned()).or_insert_with(|| {
                self.applies_to(name) && pending.borrow_mut().insert(name.to_owned())
            })
        };
        meets(first);
        if self.old.own_classes.len() <= MOST_RENAMED_UNASKED {
            self.old.own_classes.iter().for_each(|name| _ = meets(name));
        }
        let (mut files, next) = (BTreeMap::new(), || pending.borrow_mut().pop_first());
        while let Some(name) = next() {
            if self.old.classes.inspect(&name).is_err() {
                continue;
            }
            let bytes = rewrite::rename_classes(&self.old.classes.bytes(&name)?, &meets);
            let bytes = bytes
                .ok_or_else(|| format!("the class {name} is too large to compare; split it"))?;
            files.insert(rewrite::renamed(&name), bytes);
        }
        Ok(files)
    }
}

/// Whether a version brings a file for the class, be it damaged.
fn has_file(version: &Subject, name: &str) -> bool {
    match version.classes.inspect(name) {
        Ok(outline) => outline.origin == Origin::Application,
        Err(error) => !matches!(
            error,
            LinkError::MissingClass(_)
                | LinkError::NotInJdk { .. }
                | LinkError::ReservedPackage { .. }
        ),
    }
}
