//! References that stand for objects which the heap does not list.
//!
//! One can sit in a field or an array, and be copied from there to another. A load that meets one must
//! not complete, so no variable ever holds one.

use jbraid_classes::ClassId;
use jbraid_term::{ObjectId, Sort, Terms, Value};

use crate::Heap;

/// No run has so many initial objects.
const FIRST_INSTANCE: u32 = 3 << 30;
const FIRST_UNKNOWN: u32 = 7 << 29;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    /// Null or any object, of which nothing can be made.
    Anything,
    /// Some object of just this class, of those that a proof has gathered.
    Instance(ClassId),
    /// Any value of the kind to which a harness gave this number.
    Unknown(u32),
}

impl Hidden {
    pub fn id(self) -> ObjectId {
        match self {
            Self::Anything => ObjectId(u32::MAX),
            Self::Instance(class) => ObjectId(FIRST_INSTANCE + class.0),
            Self::Unknown(kind) => ObjectId(FIRST_UNKNOWN + kind),
        }
    }

    pub fn behind(id: ObjectId) -> Option<Self> {
        match id.0 {
            u32::MAX => Some(Self::Anything),
            id @ FIRST_UNKNOWN.. => Some(Self::Unknown(id - FIRST_UNKNOWN)),
            id => Some(Self::Instance(ClassId(id.checked_sub(FIRST_INSTANCE)?))),
        }
    }
}

impl Heap<'_> {
    /// The reference, to be stored in this heap or in one that comes from it.
    pub fn hide(&mut self, hidden: Hidden) -> Value {
        self.has_hidden = true;
        self.hides_instances |= matches!(hidden, Hidden::Instance(_));
        Value::Ref(hidden.id())
    }

    /// Whether it may hold a [`Hidden::Instance`].
    pub fn hides_instances(&self) -> bool {
        self.hides_instances
    }

    /// Whether a load that gave this value must not complete.
    #[inline]
    pub fn may_be_hidden(&self, terms: &Terms, loaded: Value) -> bool {
        self.has_hidden
            && terms.sort(loaded) == Sort::Ref
            && self.objects(terms, loaded).iter().any(|(_, id)| Hidden::behind(*id).is_some())
    }
}
