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
        let exception = heap.get(exception).expect("an exception is not null");
        let is_spared = |slot| exception.fields()[slot as usize] == Value::Int(1);
        self.tour.is_none()
            && self.extends(exception.class, self.options.property.exception_classes())
            && !self.extends(exception.class, &ABORTS)
            && !self.rejection_slot(exception.class).is_some_and(is_spared)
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
