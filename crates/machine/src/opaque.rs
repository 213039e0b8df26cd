//! Opaque objects, which stand for objects whose class is not known.
//!
//! One has a class in the package `jbraid.opaque`, or is an array of such. What that class extends is
//! all that is known, and the methods that it has are all that may be called. Code may also store the
//! object, pass it on and compare it. All else is a gap; see `admit`.

use jbraid_classes::{Class, ClassId, Classes, Origin};
use jbraid_heap::Heap;
use jbraid_term::{ObjectId, Sort, Value};

use crate::fault::{Fault, GapKind};
use crate::program::Program;

pub const PACKAGE: &str = "jbraid/opaque/";

pub const UNCOVERED: &str = "an argument or receiver can have more shapes than were tried; \
    to prove more, write a method that builds it from primitives and strings, and verify that";

pub fn uncovered() -> Fault {
    Fault::Gap(GapKind::Shape, UNCOVERED.into())
}

pub(crate) fn is_opaque(class: &Class) -> bool {
    class.origin == Origin::Support && class.name.contains(PACKAGE)
}

pub(crate) fn class_if_opaque(program: &Program, heap: &Heap, id: ObjectId) -> Option<ClassId> {
    heap.get(id).map(|it| it.class).filter(|it| is_opaque(program.classes.class(*it)))
}

/// The classes of the opaque objects that a value may be.
#[inline]
pub fn classes_behind(program: &Program, heap: &Heap, value: Value) -> Vec<ClassId> {
    if !program.unknowns.exist() || program.terms.sort(value) != Sort::Ref {
        return Vec::new();
    }
    let objects = heap.objects(&program.terms, value).into_iter();
    objects.filter_map(|(_, id)| class_if_opaque(program, heap, id)).collect()
}

/// Whether all objects that an opaque one stands for are instances of a class, or none is.
pub(crate) fn is_instance(program: &Program, opaque: ClassId, tested: ClassId) -> Option<bool> {
    let (classes, class) = (program.classes, program.classes.class(tested));
    if let Some(component) = classes.class(opaque).component {
        return match class.component {
            Some(tested) => is_instance(program, component, tested),
            None => Some(classes.is_subtype(opaque, tested)),
        };
    }
    let parents = parents(classes, opaque);
    // Both versions get one opaque object, whose class is known in only one of them.
    let is_of_one_version = program.settings.compares_versions
        && parents.iter().any(|it| it.origin == Origin::Application);
    if classes.is_subtype(opaque, tested) {
        let may_differ = is_of_one_version && class.origin == Origin::Jdk && class.is_interface();
        return (!may_differ).then_some(true);
    }
    let rules_out = |parent: &&Class| {
        let is_settled = parent.is_final() || class.is_final();
        (is_settled || !parent.is_interface() && !class.is_interface())
            && !classes.is_subtype(tested, parent.id)
    };
    let is_excluded = match is_of_one_version {
        true => class.is_final() && class.origin == Origin::Jdk && !class.is_array(),
        false => parents.iter().any(rules_out) || program.unknowns.exclude(classes, opaque, tested),
    };
    // Strings are a shape of their own.
    let is_text = tested == program.support.string && !classes.class(opaque).hidden;
    // Only `List.copyOf` asks, which does the same for a `List12`, and that test stays open.
    let is_covered = &*class.name == "java/util/ImmutableCollections$ListN";
    (is_excluded || is_text || is_covered).then_some(false)
}

/// The class and the interfaces that are known of an opaque object.
fn parents(classes: &Classes, opaque: ClassId) -> Vec<&Class> {
    let (own, known): (Vec<_>, Vec<_>) = classes.superclasses(opaque).partition(|it| is_opaque(it));
    let interfaces = own.into_iter().flat_map(|it| &it.interfaces).map(|it| classes.class(*it));
    known.into_iter().take(1).chain(interfaces).collect()
}
