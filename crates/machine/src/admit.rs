//! What code may do with a reference that may be an opaque object. All else is a gap.

use jbraid_classes::{ClassId, MethodId, Origin};
use jbraid_heap::Heap;
use jbraid_term::Value;

use crate::fault::{Fault, GapKind};
use crate::opaque::{self, classes_behind};
use crate::program::Program;

/// Refuses a reference that may be an opaque object.
#[inline]
pub fn admit_use(program: &Program, heap: &Heap, value: Value) -> Result<(), Fault> {
    match classes_behind(program, heap, value).is_empty() {
        true => Ok(()),
        false => Err(refused("looks into")),
    }
}

/// An opaque class that has methods inherits those that no subclass needs to override: default methods,
/// and those of the application's abstract classes.
#[inline]
pub fn admit_call(
    program: &Program,
    heap: &Heap,
    receiver: Value,
    called: MethodId,
) -> Result<(), Fault> {
    let classes = program.classes;
    let allows = |class: &ClassId| {
        let Ok(method) = classes.select(called, *class).map(|it| classes.method(it)) else {
            return false;
        };
        let (class, owner) = (classes.class(*class), classes.class(method.class));
        let is_inherited = owner.origin == Origin::Application || owner.is_interface();
        owner.origin == Origin::Support
            || is_inherited && !class.methods.is_empty()
            || matches!(&*method.name, "getClass" | "clone") && owner.super_class.is_none()
    };
    match classes_behind(program, heap, receiver).iter().all(allows) {
        true => Ok(()),
        false => Err(refused(&format!("calls {} on", program.method_name(called)))),
    }
}

/// Refuses a test that some objects of an opaque object would pass and others fail.
#[inline]
pub fn admit_type_test(
    program: &Program,
    heap: &Heap,
    value: Value,
    class: ClassId,
) -> Result<(), Fault> {
    if program.canonical_objects.may_stand_in() {
        admit_test_of_logger(program, heap, value, class)?;
    }
    let is_settled = |it: &ClassId| opaque::is_instance(program, *it, class).is_some();
    match classes_behind(program, heap, value).iter().all(is_settled) {
        true => Ok(()),
        false => Err(refused(&format!("tests for {}", program.classes.class(class).java_name()))),
    }
}

/// For `instanceof`, which a proof may answer either way. Gives the condition under which it is open.
#[inline]
pub fn admit_open_test(
    program: &Program,
    heap: &Heap,
    value: Value,
    class: ClassId,
) -> Result<Value, Fault> {
    // Two versions would not get the same answer.
    if program.settings.compares_versions || classes_behind(program, heap, value).is_empty() {
        return admit_type_test(program, heap, value, class).map(|()| Value::FALSE);
    }
    if program.canonical_objects.may_stand_in() {
        admit_test_of_logger(program, heap, value, class)?;
    }
    Ok(heap.has_class(&program.terms, value, |it| {
        opaque::is_opaque(program.classes.class(it))
            && opaque::is_instance(program, it, class).is_none()
    }))
}

/// The class of a logger is up to a framework that does not run.
fn admit_test_of_logger(
    program: &Program,
    heap: &Heap,
    value: Value,
    tested: ClassId,
) -> Result<(), Fault> {
    let (classes, tested) = (program.classes, program.classes.class(tested));
    if tested.origin != Origin::Application && &*tested.name != "java/io/Serializable" {
        return Ok(());
    }
    let objects = heap.objects(&program.terms, value).into_iter();
    let is_open =
        objects.filter_map(|(_, id)| Some(classes.class(heap.get(id)?.class))).any(|it| {
            it.super_class.is_some_and(|it| &*classes.class(it).name == "jbraid/runtime/LogSink")
                && !classes.is_subtype(it.id, tested.id)
                && (tested.is_interface() || classes.is_subtype(tested.id, it.interfaces[0]))
        });
    if is_open { Err(Fault::unsupported("testing the class of a logger")) } else { Ok(()) }
}

/// An opaque array may have any component type that its declared one allows.
#[inline]
pub fn admit_store(
    program: &Program,
    heap: &Heap,
    array: Value,
    element: Value,
) -> Result<(), Fault> {
    if !program.unknowns.exist() || element == Value::NULL {
        return Ok(());
    }
    if !classes_behind(program, heap, array).is_empty() {
        return Err(refused("stores into"));
    }
    let arrays = heap.objects(&program.terms, array).into_iter();
    let mut components =
        arrays.filter_map(|(_, id)| program.classes.class(heap.get(id)?.class).component);
    components.try_for_each(|component| admit_type_test(program, heap, element, component))
}

/// Refuses an exception that leaves the entry, unless it is known whether that is a failure.
pub fn admit_uncaught(program: &Program, heap: &Heap, exception: Value) -> Result<(), Fault> {
    if classes_behind(program, heap, exception).is_empty() {
        return Ok(());
    }
    (["java/lang/RuntimeException", "java/lang/AssertionError"].into_iter())
        .try_for_each(|it| admit_type_test(program, heap, exception, program.classes.load(it)?))
}

fn refused(action: &str) -> Fault {
    let message = format!(
        "the code {action} an object whose class is not known, so only samples were tried; to prove \
         more, write a method that builds it from primitives and strings, and verify that"
    );
    Fault::Gap(GapKind::Shape, message.into())
}
