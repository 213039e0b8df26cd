//! The objects that every heap holds from the start: literals, class mirrors, static fields, and
//! what shared class initializers made.
//!
//! They are made on first use, but have one id on all paths, so merging never has to match them up.
//! An object may get a newer version until the first heap writes to it; from then on it is pinned,
//! since that heap's copy would miss the change.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_term::ObjectId;
use parking_lot::Mutex;
use triomphe::Arc;

use crate::Object;

/// Set in the id of an initial object.
pub(crate) const INITIAL: u32 = 1 << 31;

#[derive(Default)]
pub struct InitialObjects {
    entries: boxcar::Vec<Entry>,
    /// Keeps pinning and publishing apart.
    publishing: Mutex<()>,
}

struct Entry {
    first: Version,
    /// Only the draft that allocated it can reach it.
    is_private: AtomicBool,
    is_pinned: AtomicBool,
}

/// Old versions stay, as other threads may be reading them.
struct Version {
    object: Arc<Object>,
    next: OnceLock<Box<Version>>,
}

impl InitialObjects {
    /// Whether an id is that of an initial object.
    pub fn holds(&self, id: ObjectId) -> bool {
        id.0 >= INITIAL
    }

    pub fn add(&self, object: Object) -> ObjectId {
        self.push(object, false)
    }

    pub(crate) fn add_draft(&self, object: Object) -> ObjectId {
        self.push(object, true)
    }

    fn push(&self, object: Object, is_private: bool) -> ObjectId {
        let first = Version { object: Arc::new(object), next: OnceLock::new() };
        let entry = Entry { first, is_private: is_private.into(), is_pinned: false.into() };
        ObjectId(self.entries.push(entry) as u32 | INITIAL)
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> &Arc<Object> {
        &self.entries[index as usize].latest().object
    }

    #[inline]
    pub(crate) fn find(&self, index: u32) -> Option<&Arc<Object>> {
        Some(&self.entries.get(index as usize)?.latest().object)
    }

    pub(crate) fn pin(&self, index: u32) -> &Arc<Object> {
        let entry = &self.entries[index as usize];
        if !entry.is_pinned.load(Acquire) {
            let _publishing = self.publishing.lock();
            entry.is_pinned.store(true, Release);
        }
        &entry.latest().object
    }

    pub(crate) fn publish(
        &self,
        mut changes: Vec<(u32, Arc<Object>)>,
        may_change: impl Fn(ObjectId, &Object) -> bool,
    ) -> bool {
        let _publishing = self.publishing.lock();
        let is_private = |index: u32| self.entries[index as usize].is_private.load(Acquire);
        let is_allowed = changes.iter().all(|(index, object)| {
            let is_pinned = self.entries[*index as usize].is_pinned.load(Acquire);
            is_private(*index) || !is_pinned && may_change(ObjectId(index | INITIAL), object)
        });
        if !is_allowed {
            return false;
        }
        // The new objects are complete before an older one can lead a reader to them.
        changes.sort_by_key(|(index, _)| !is_private(*index));
        for (index, object) in changes {
            let entry = &self.entries[index as usize];
            entry.latest().next.get_or_init(|| Box::new(Version { object, next: OnceLock::new() }));
            entry.is_private.store(false, Release);
        }
        true
    }
}

impl Entry {
    #[inline]
    fn latest(&self) -> &Version {
        let mut version = &self.first;
        while let Some(next) = version.next.get() {
            version = next;
        }
        version
    }
}
