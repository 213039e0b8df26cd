//! The one object of a class that has a name: a logger, a module or a class loader.
//!
//! Like a literal it belongs to every heap, and no static field leads to it. So an initializer that
//! asks for one can still run once for all paths. An interned string is such an object too.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use jbraid_classes::{ClassId, Classes};
use jbraid_term::{ObjectId, Value};
use parking_lot::{Mutex, RwLock};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::objects::CommonObjects;

#[derive(Default)]
pub(crate) struct CanonicalObjects {
    by_name: Mutex<FxHashMap<(ClassId, String), ObjectId>>,
    /// Whether any object stands in for one of a class that is not known.
    pub has_stand_ins: AtomicBool,
    /// The texts of the strings that were interned without being literals. If a JVM has not met such
    /// a text yet, it makes that very string the literal.
    interned: RwLock<FxHashSet<Vec<Value>>>,
    has_interned: AtomicBool,
}

impl CanonicalObjects {
    /// All its fields are zero, but for `name`. `None` if the class has no such field.
    pub fn get(
        &self,
        classes: &Classes,
        objects: &CommonObjects,
        class: ClassId,
        name: String,
    ) -> Option<ObjectId> {
        let slot = classes.field(classes.find_field(class, "name")?).slot;
        let mut object = objects.blank(class);
        let units: Vec<u16> = name.encode_utf16().collect();
        object.fields_mut()[slot as usize] = Value::Ref(objects.literal(&units));
        Some(
            *self
                .by_name
                .lock()
                .entry((class, name))
                .or_insert_with(|| objects.initial.add(object)),
        )
    }

    pub fn note_interned(&self, units: Vec<Value>) {
        self.interned.write().insert(units);
        self.has_interned.store(true, Relaxed);
    }

    #[inline]
    pub fn has_interned(&self) -> bool {
        self.has_interned.load(Relaxed)
    }

    /// Whether any string with these units may be the literal.
    pub fn was_interned(&self, units: &[Value]) -> bool {
        self.interned.read().contains(units)
    }

    #[inline]
    pub fn may_stand_in(&self) -> bool {
        self.has_stand_ins.load(Relaxed)
    }
}
