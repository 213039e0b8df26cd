//! Path conditions as persistent lists, so that forked states share their common past.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;
use std::{fmt, iter};

use jbraid_term::{Terms, Value};
use rustc_hash::FxBuildHasher;

/// A conjunction of Bool values.
#[derive(Clone, Default)]
pub struct PathCondition {
    newest: Option<Arc<Link>>,
}

struct Link {
    constraint: Value,
    length: u32,
    /// Of this constraint and all older ones.
    hash: u32,
    older: PathCondition,
}

impl PathCondition {
    #[must_use]
    pub fn with(&self, terms: &Terms, constraint: Value) -> PathCondition {
        debug_assert_eq!(terms.sort(constraint), jbraid_term::Sort::Bool);
        if constraint == Value::TRUE {
            return self.clone();
        }
        let hash = FxBuildHasher.hash_one((self, constraint)) as u32;
        let link = Link { constraint, length: self.len() as u32 + 1, hash, older: self.clone() };
        PathCondition { newest: Some(Arc::new(link)) }
    }

    pub fn len(&self) -> usize {
        self.newest.as_ref().map_or(0, |link| link.length as usize)
    }

    pub fn is_empty(&self) -> bool {
        self.newest.is_none()
    }

    /// The constraints as they were added, newest first. `TRUE` is never among them.
    pub fn iter(&self) -> impl Iterator<Item = Value> {
        iter::successors(self.newest.as_deref(), |link| link.older.newest.as_deref())
            .map(|link| link.constraint)
    }

    /// The newest constraint and the path before it.
    pub(crate) fn split_newest(&self) -> Option<(Value, &PathCondition)> {
        self.newest.as_deref().map(|link| (link.constraint, &link.older))
    }

    /// Whether one is a clone of the other.
    pub(crate) fn is_same(&self, other: &PathCondition) -> bool {
        self.newest.as_ref().map(Arc::as_ptr) == other.newest.as_ref().map(Arc::as_ptr)
    }
}

/// The same constraints in the same order.
impl PartialEq for PathCondition {
    fn eq(&self, other: &PathCondition) -> bool {
        let (mut left, mut right) = (self, other);
        while !left.is_same(right) {
            match left.split_newest().zip(right.split_newest()) {
                Some((ours, theirs)) if ours.0 == theirs.0 => (left, right) = (ours.1, theirs.1),
                _ => return false,
            }
        }
        true
    }
}

impl Eq for PathCondition {}

impl Hash for PathCondition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.newest.as_ref().map(|link| link.hash).hash(state);
    }
}

impl Drop for PathCondition {
    /// Unlinks in a loop, because the derived drop would recurse once per constraint.
    fn drop(&mut self) {
        let mut next = self.newest.take();
        while let Some(mut link) = next.and_then(Arc::into_inner) {
            next = link.older.newest.take();
        }
    }
}

impl fmt::Debug for PathCondition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}
