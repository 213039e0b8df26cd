//! Arguments that stand for many objects at once.
//!
//! A parameter of type `Object`, of an interface or of an array of references has endless shapes. A
//! opaque object stands for all of them: code may store it, pass it on, compare it and read its
//! length, and all else is a gap. So a method that never looks inside such an argument can be
//! proved.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_heap::{InitialObjects, Object};
use jbraid_term::{ObjectId, Value};
use parking_lot::RwLock;
use rustc_hash::FxHashSet;

use crate::fault::{Fault, GapKind};

pub const UNCOVERED: &str = "an argument or receiver can have more shapes than were tried; \
    to prove more, write a method that builds it from primitives and strings, and verify that";

#[derive(Default)]
pub struct OpaqueObjects {
    exist: AtomicBool,
    ids: RwLock<FxHashSet<ObjectId>>,
    has_string_argument: AtomicBool,
}

impl OpaqueObjects {
    /// The object's class is what is known of the opaque one's.
    pub fn add(&self, initial: &InitialObjects, object: Object) -> Value {
        let id = initial.add(object);
        self.ids.write().insert(id);
        self.exist.store(true, Release);
        Value::Ref(id)
    }

    pub fn note_string_argument(&self) {
        self.has_string_argument.store(true, Release);
    }

    pub fn have_string_argument(&self) -> bool {
        self.has_string_argument.load(Acquire)
    }

    #[inline]
    pub fn exist(&self) -> bool {
        self.exist.load(Acquire)
    }

    pub fn include(&self, id: ObjectId) -> bool {
        self.ids.read().contains(&id)
    }
}

pub fn uncovered() -> Fault {
    Fault::Gap(GapKind::Shape, UNCOVERED.into())
}
