//! What code may do with a reference that may be an opaque object. All else is a gap.

use jbraid_classes::{ClassId, Origin};
use jbraid_heap::Heap;
use jbraid_term::{Sort, Value};

use crate::fault::Fault;
use crate::opaque::uncovered;
use crate::program::Program;

/// Refuses a reference that may be an opaque object.
#[inline]
pub fn admit_use(program: &Program, heap: &Heap, value: Value) -> Result<(), Fault> {
    admit(program, heap, value, |_| false)
}

/// Only an opaque object of a support class has methods: those that its interface's contract fixes.
#[inline]
pub fn admit_call(program: &Program, heap: &Heap, receiver: Value) -> Result<(), Fault> {
    admit(program, heap, receiver, |known| program.classes.class(known).origin == Origin::Support)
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
    admit(program, heap, value, |known| {
        let (tested, declared) = (program.classes.class(class), program.classes.class(known));
        let is_excluded = match declared.origin {
            // Strings are a shape of their own.
            Origin::Support => class == program.support.string,
            // Both versions get one opaque object, whose class is known in only one of them.
            Origin::Application if program.settings.compares_versions => {
                tested.is_final() && tested.origin == Origin::Jdk && !tested.is_array()
            }
            _ => {
                tested.is_final() && !tested.is_array() && !program.classes.is_subtype(class, known)
            }
        };
        // The old version of its type may have other supertypes.
        let may_differ = program.settings.compares_versions
            && declared.origin == Origin::Application
            && tested.origin == Origin::Jdk
            && tested.is_interface();
        program.classes.is_subtype(known, class) && !may_differ || is_excluded
    })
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

#[inline]
pub fn admit_store(
    program: &Program,
    heap: &Heap,
    array: Value,
    element: Value,
) -> Result<(), Fault> {
    if !program.opaque_objects.exist() {
        return Ok(());
    }
    admit_use(program, heap, array)?;
    let arrays = heap.objects(&program.terms, array).into_iter();
    let mut components =
        arrays.filter_map(|(_, id)| program.classes.class(heap.get(id)?.class).component);
    components.try_for_each(|component| admit_type_test(program, heap, element, component))
}

#[inline]
fn admit(
    program: &Program,
    heap: &Heap,
    value: Value,
    allows: impl Fn(ClassId) -> bool,
) -> Result<(), Fault> {
    if !program.opaque_objects.exist() || program.terms.sort(value) != Sort::Ref {
        return Ok(());
    }
    let is_refused = |id| {
        let is_opaque = program.opaque_objects.include(id);
        is_opaque && !heap.get(id).is_some_and(|it| allows(it.class))
    };
    match heap.objects(&program.terms, value).into_iter().any(|(_, id)| is_refused(id)) {
        true => Err(uncovered()),
        false => Ok(()),
    }
}
