//! The one object of a class that has a name: a logger, a module or a class loader.
//!
//! Like a literal it belongs to every heap, and no static field leads to it. So an initializer that
//! asks for one can still run once for all paths.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use jbraid_classes::{ClassId, Classes};
use jbraid_term::{ObjectId, Value};
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::objects::CommonObjects;

#[derive(Default)]
pub(crate) struct CanonicalObjects {
    by_name: Mutex<FxHashMap<(ClassId, String), ObjectId>>,
    /// Whether any object stands in for one of a class that is not known.
    pub has_stand_ins: AtomicBool,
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

    #[inline]
    pub fn may_stand_in(&self) -> bool {
        self.has_stand_ins.load(Relaxed)
    }
}
