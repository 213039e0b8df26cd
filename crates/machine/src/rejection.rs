//! The exceptions with which a method turns its input down.

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_term::Value;

use crate::program::Program;

/// How the JDK rejects an argument that was passed on to it, and the classes that only check.
const REJECTIONS: [&str; 2] = ["java/lang/IllegalArgumentException", "java/time/DateTimeException"];
const CHECKERS: [&str; 2] = ["java/util/Objects", "java/lang/Math"];

/// Marks a new object, if it is an exception with which a method turns its input down.
pub fn note_rejection(
    program: &Program,
    heap: &mut Heap,
    maker: MethodId,
    class: ClassId,
    object: Value,
) {
    let Some(slot) = rejection_slot(program, class) else { return };
    let maker = program.classes.class(program.classes.method(maker).class);
    if maker.origin == Origin::Application
        || CHECKERS.contains(&&*maker.name)
        || extends(program, class, &REJECTIONS)
    {
        heap.put_field(&program.terms, object, slot, |_| true, Value::Int(1));
    }
}

pub fn rejection_slot(program: &Program, class: ClassId) -> Option<u32> {
    let root = superclass_among(program, class, &["java/lang/RuntimeException"])?;
    Some(program.classes.field(program.classes.find_field(root, "isRejection")?).slot)
}

pub fn extends(program: &Program, class: ClassId, names: &[&str]) -> bool {
    superclass_among(program, class, names).is_some()
}

fn superclass_among(program: &Program, class: ClassId, names: &[&str]) -> Option<ClassId> {
    program.classes.superclasses(class).find(|it| names.contains(&&*it.name)).map(|it| it.id)
}
