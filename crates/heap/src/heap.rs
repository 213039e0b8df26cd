//! The persistent map that holds the objects.

use jbraid_term::{ObjectId, Terms, Value};
use triomphe::Arc;

use crate::Object;
use crate::initial::{INITIAL, InitialObjects};
use crate::trie::{Trie, unshared};

#[derive(Clone)]
pub struct Heap<'p> {
    allocated: Trie<Arc<Object>>,
    /// The initial objects that this heap has written to.
    changed: Trie<Arc<Object>>,
    initial: &'p InitialObjects,
    is_draft: bool,
    pub(crate) has_hidden: bool,
    pub(crate) hides_instances: bool,
}

/// Hands out object ids. Heaps that will be merged must draw on the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Allocator {
    last: u32,
}

impl Allocator {
    pub fn count(self) -> u32 {
        self.last
    }

    /// Whether an object was allocated after this allocator was copied.
    pub fn is_later(self, object: ObjectId) -> bool {
        object.0 > self.last && object.0 < INITIAL
    }
}

impl<'p> Heap<'p> {
    pub fn new(initial: &'p InitialObjects) -> Self {
        let (allocated, changed) = Default::default();
        Self {
            allocated,
            changed,
            initial,
            is_draft: false,
            has_hidden: false,
            hides_instances: false,
        }
    }

    /// A heap whose objects can become initial ones, through [`Self::publish`].
    pub fn draft(initial: &'p InitialObjects) -> Self {
        Self { is_draft: true, ..Self::new(initial) }
    }

    /// Makes a draft part of every heap, old and new. It does nothing and gives `false` if the
    /// draft changed an older object that `may_change` refuses or that some heap has written to.
    pub fn publish(self, may_change: impl Fn(ObjectId, &Object) -> bool) -> bool {
        let mut changes = Vec::new();
        self.changed.visit(0..=u32::MAX, |index, object| changes.push((index, object.clone())));
        self.initial.publish(changes, may_change)
    }

    pub fn allocate(&mut self, allocator: &mut Allocator, object: Object) -> ObjectId {
        if self.is_draft {
            let id = self.initial.add_draft(object);
            self.get_mut(id);
            return id;
        }
        allocator.last += 1;
        assert!(allocator.last < INITIAL, "a path allocated more than 2^31 objects");
        *self.allocated.slot(allocator.last) = Some(Arc::new(object));
        ObjectId(allocator.last)
    }

    /// `None` for null, and for a hidden reference.
    #[inline(always)]
    pub fn get(&self, id: ObjectId) -> Option<&Object> {
        let object = match id.0.checked_sub(INITIAL) {
            None => self.allocated.get(id.0)?,
            Some(index) => self.changed.get(index).or_else(|| self.initial.find(index))?,
        };
        Some(object)
    }

    #[inline]
    pub fn get_mut(&mut self, id: ObjectId) -> Option<&mut Object> {
        let object = match id.0.checked_sub(INITIAL) {
            None => self.allocated.slot(id.0).as_mut()?,
            Some(index) => self.changed.slot(index).get_or_insert_with(|| match self.is_draft {
                true => self.initial.get(index).clone(),
                false => self.initial.pin(index).clone(),
            }),
        };
        Some(unshared(object))
    }

    /// The heap that is `self` where the condition holds, and `otherwise` elsewhere.
    ///
    /// An object that only one side allocated is kept as it is: the other side cannot reach it.
    pub fn merge(self, terms: &Terms, condition: Value, otherwise: Self) -> Self {
        let initial = self.initial;
        let merge = |mut ours: Arc<Object>, theirs: &Arc<Object>| {
            if !Arc::ptr_eq(&ours, theirs) {
                Arc::make_mut(&mut ours).merge(terms, condition, theirs);
            }
            ours
        };
        let allocated =
            self.allocated.merge(otherwise.allocated, |_, ours, theirs| match (ours, theirs) {
                (Some(ours), Some(theirs)) => Some(merge(ours, theirs)),
                (ours, theirs) => ours.or_else(|| theirs.cloned()),
            });
        let changed = self.changed.merge(otherwise.changed, |index, ours, theirs| {
            let unchanged = initial.get(index);
            Some(merge(ours.unwrap_or_else(|| unchanged.clone()), theirs.unwrap_or(unchanged)))
        });
        let has_hidden = self.has_hidden || otherwise.has_hidden;
        let hides_instances = self.hides_instances || otherwise.hides_instances;
        Self { allocated, changed, initial, is_draft: self.is_draft, has_hidden, hides_instances }
    }

    /// The objects that differ from those of another heap, or that only one of the two has.
    pub fn differences(&self, other: &Self) -> Vec<ObjectId> {
        let mut ids = Vec::new();
        let pairs =
            [(&self.allocated, &other.allocated, 0), (&self.changed, &other.changed, INITIAL)];
        for (ours, theirs, tag) in pairs {
            ours.clone().merge(theirs.clone(), |index, ours, theirs| {
                if ours.as_ref().map(Arc::as_ptr) != theirs.map(Arc::as_ptr) {
                    ids.push(ObjectId(index | tag));
                }
                None
            });
        }
        ids
    }
}
