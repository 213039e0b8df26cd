//! Which uncaught exceptions are failures.

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_term::{ObjectId, Value};

use crate::program::Program;

/// What a test framework throws where an assumption does not hold.
const ABORTS: [&str; 2] =
    ["org/opentest4j/TestAbortedException", "org/junit/internal/AssumptionViolatedException"];

/// How the JDK rejects an argument that was passed on to it, and the classes that only check.
const REJECTIONS: [&str; 2] = ["java/lang/IllegalArgumentException", "java/time/DateTimeException"];
const CHECKERS: [&str; 2] = ["java/util/Objects", "java/lang/Math"];

impl Program<'_> {
    /// Whether it breaks the property that this exception leaves the entry.
    pub fn violates(&self, heap: &Heap, exception: ObjectId) -> bool {
        let thrown = heap.get(exception).expect("an exception is not null");
        let is_spared = |slot| thrown.fields()[slot as usize] == Value::Int(1);
        self.tour.is_none()
            && self.extends(thrown.class, self.failure_classes())
            && !self.is_abort(heap, exception)
            && !self.rejection_slot(thrown.class).is_some_and(is_spared)
    }

    /// The classes whose instances must not leave the entry.
    pub fn failure_classes(&self) -> &'static [&'static str] {
        match self.options.any_exception_fails {
            true => &["java/lang/Throwable"],
            false => self.options.property.exception_classes(),
        }
    }

    /// Whether a test framework throws this where an assumption does not hold.
    pub fn is_abort(&self, heap: &Heap, exception: ObjectId) -> bool {
        heap.get(exception).is_some_and(|it| self.extends(it.class, &ABORTS))
    }

    /// Marks a new object, if it is an exception with which a method turns its input down.
    pub fn note_rejection(&self, heap: &mut Heap, maker: MethodId, class: ClassId, object: Value) {
        let Some(slot) = self.rejection_slot(class) else { return };
        let maker = self.classes.class(self.classes.method(maker).class);
        if maker.origin == Origin::Application
            || CHECKERS.contains(&&*maker.name)
            || self.extends(class, &REJECTIONS)
        {
            heap.put_field(&self.terms, object, slot, |_| true, Value::Int(1));
        }
    }

    fn rejection_slot(&self, class: ClassId) -> Option<u32> {
        let root = self.superclass_among(class, &["java/lang/RuntimeException"])?;
        Some(self.classes.field(self.classes.find_field(root, "isRejection")?).slot)
    }

    fn extends(&self, class: ClassId, names: &[&str]) -> bool {
        self.superclass_among(class, names).is_some()
    }

    fn superclass_among(&self, class: ClassId, names: &[&str]) -> Option<ClassId> {
        self.classes.superclasses(class).find(|it| names.contains(&&*it.name)).map(|it| it.id)
    }
}
