//! Arguments that stand for many objects at once.
//!
//! A parameter of type `Object`, of an interface or of an array of references has endless shapes. A
//! stranger stands for all of them: code may store it, pass it on, compare it and read its length,
//! and all else is a gap. So a method that never looks inside such an argument can be proved.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_classes::{ClassId, Origin};
use jbraid_heap::{Heap, Object};
use jbraid_term::{ObjectId, Sort, Value};
use parking_lot::RwLock;
use rustc_hash::FxHashSet;

use crate::GapKind;
use crate::fault::Fault;
use crate::program::Program;

pub(crate) const UNCOVERED: &str = "an argument or receiver can have more shapes than were tried; \
    to prove more, write a method that builds it from primitives and strings, and verify that";

#[derive(Default)]
pub(crate) struct Strangers {
    exist: AtomicBool,
    ids: RwLock<FxHashSet<ObjectId>>,
    has_string_argument: AtomicBool,
}

impl Strangers {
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

pub(crate) fn uncovered() -> Fault {
    Fault::Gap(GapKind::Shape, UNCOVERED.into())
}

impl Program<'_> {
    /// The object's class is what is known of the stranger's.
    pub fn add_stranger(&self, object: Object) -> Value {
        let id = self.initial.add(object);
        self.strangers.ids.write().insert(id);
        self.strangers.exist.store(true, Release);
        Value::Ref(id)
    }

    /// Refuses a reference that may be a stranger.
    #[inline]
    pub fn admit_use(&self, heap: &Heap, value: Value) -> Result<(), Fault> {
        self.admit(heap, value, |_| false)
    }

    /// Only a stranger of a support class has methods: those that its interface's contract fixes.
    #[inline]
    pub fn admit_call(&self, heap: &Heap, receiver: Value) -> Result<(), Fault> {
        self.admit(heap, receiver, |known| self.classes.class(known).origin == Origin::Support)
    }

    /// Refuses a test that some objects of a stranger would pass and others fail.
    #[inline]
    pub fn admit_type_test(&self, heap: &Heap, value: Value, class: ClassId) -> Result<(), Fault> {
        self.admit(heap, value, |known| {
            let (tested, declared) = (self.classes.class(class), self.classes.class(known));
            let is_excluded = match declared.origin {
                // Strings are a shape of their own.
                Origin::Support => class == self.support.string,
                // Both versions get one stranger, whose class is known in only one of them.
                Origin::Application if self.options.compares_versions => {
                    tested.is_final() && tested.origin == Origin::Jdk && !tested.is_array()
                }
                _ => {
                    tested.is_final()
                        && !tested.is_array()
                        && !self.classes.is_subtype(class, known)
                }
            };
            // The old version of its type may have other supertypes.
            let may_differ = self.options.compares_versions
                && declared.origin == Origin::Application
                && tested.origin == Origin::Jdk
                && tested.is_interface();
            self.classes.is_subtype(known, class) && !may_differ || is_excluded
        })
    }

    #[inline]
    pub fn admit_store(&self, heap: &Heap, array: Value, element: Value) -> Result<(), Fault> {
        if !self.strangers.exist() {
            return Ok(());
        }
        self.admit_use(heap, array)?;
        let arrays = heap.objects(&self.terms, array).into_iter();
        let mut components =
            arrays.filter_map(|(_, id)| self.classes.class(heap.get(id)?.class).component);
        components.try_for_each(|component| self.admit_type_test(heap, element, component))
    }

    #[inline]
    fn admit(
        &self,
        heap: &Heap,
        value: Value,
        allows: impl Fn(ClassId) -> bool,
    ) -> Result<(), Fault> {
        if !self.strangers.exist() || self.terms.sort(value) != Sort::Ref {
            return Ok(());
        }
        let is_refused = |id| {
            let is_stranger = self.strangers.include(id);
            is_stranger && !heap.get(id).is_some_and(|it| allows(it.class))
        };
        match heap.objects(&self.terms, value).into_iter().any(|(_, id)| is_refused(id)) {
            true => Err(uncovered()),
            false => Ok(()),
        }
    }
}
