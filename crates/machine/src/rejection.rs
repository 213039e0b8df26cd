//! The exceptions with which a method turns its input down.

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_ir::{Link, Op};
use jbraid_term::{Primitive, Sort, UnaryOp, Value};

use crate::program::Program;
use crate::state::Thread;

/// How the JDK rejects an argument that was passed on to it, and the classes that only check.
const REJECTIONS: [&str; 2] = ["java/lang/IllegalArgumentException", "java/time/DateTimeException"];
const CHECKERS: [&str; 2] = ["java/util/Objects", "java/lang/Math"];
/// How the JDK passes on a checked exception, such as that of a file which cannot be read.
const UNCHECKED_IO: &str = "java/io/UncheckedIOException";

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
        || extends(program, class, &[UNCHECKED_IO])
    {
        heap.put_field(&program.terms, object, slot, |_| true, Value::Int(1));
    }
}

/// Whether `java.time` has refused what the application made up itself: a unit that the type lacks, or a
/// number that it computed or has as a constant. The thread stands where the exception was thrown.
pub fn is_accidental(program: &Program, thread: &Thread, exception: ClassId) -> bool {
    let (classes, thrower) = (program.classes, &thread.frame);
    let method = classes.method(thrower.code.body.method);
    let refused = match (&*classes.class(method.class).name, &*method.name) {
        (owner, _) if !owner.starts_with("java/time/") => return false,
        ("java/time/LocalDate", "create") => thrower.registers[2],
        ("java/time/temporal/ValueRange", "checkValidValue" | "checkValidIntValue") => {
            thrower.registers[1]
        }
        _ => {
            return extends(
                program,
                exception,
                &["java/time/temporal/UnsupportedTemporalTypeException"],
            );
        }
    };
    let mut frames = thread.callers.iter().map(|it| &it.frame);
    let Some(caller) = frames.find(|it| program.is_in_application(it.site())) else { return false };
    let (body, call) =
        (&caller.code.body, caller.code.instruction(caller.position).map(|it| &it.op));
    // Arithmetic on times fails only at the end of the calendar.
    let sets_field = |it: &&Op| {
        let callee = it.link().map(|it| body.link(it));
        matches!(callee, Some(Link::Method(_, it)) if &*it.name == "of" || it.name.starts_with("with") || it.name.starts_with("at"))
    };
    let is_computed = |register| {
        let mut operations = body.blocks.iter().flat_map(|it| &it.instructions).map(|it| &it.op);
        operations.any(|it| matches!(it, Op::Binary { target, .. } if *target == register))
    };
    let widened = |value| program.terms.unary(UnaryOp::To(Primitive::Long), value);
    let mut arguments = call.filter(sets_field).into_iter().flat_map(Op::operands);
    arguments.any(|it| {
        body.sort(it) == Sort::Int
            && (body.constant(it).is_some() || is_computed(it))
            && widened(caller.registers[it.index()]) == widened(refused)
    })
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
