//! The natives that give each of two versions a JVM of its own, within one heap.

use jbraid_classes::{Class, Origin};
use jbraid_heap::Heap;
use jbraid_term::{ObjectId, Value};
use rustc_hash::FxHashSet;

use super::{Body, Key, Reply, returns_boolean, returns_nothing};
use crate::program::Program;
use crate::program::native::Call;

/// What they hold is meant for both versions.
const SHARED_CLASSES: [&str; 2] = ["jbraid/runtime/Versions", "jbraid/runtime/Surroundings"];

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Versions", "restart") => restart,
        ("Surroundings", "areShared") => {
            |call| returns_boolean(call.program.settings.compares_versions)
        }
        _ => return None,
    })
}

/// The second version reaches what the first has changed only through initial objects, so those get
/// their first state back. The program's own stay: the versions share none, and results refer to them.
fn restart(call: &mut Call) -> Reply {
    let (program, fresh) = (call.program, Heap::new(&call.program.objects.initial));
    let kept = objects_of_the_program(program, &fresh);
    for id in call.heap.differences(&fresh) {
        if let Some(first) = fresh.get(id).filter(|_| !kept.contains(&id)) {
            *call.heap.get_mut(id).expect("every heap holds it") = first.clone();
        }
    }
    returns_nothing()
}

/// Static fields, and what shared initializers left in them. Such an initializer reads no object from
/// a static field of the JDK, so of the JDK's it can hold only classes, literals and boxes.
fn objects_of_the_program(program: &Program, fresh: &Heap) -> FxHashSet<ObjectId> {
    let is_kept = |class: &&Class| {
        class.origin == Origin::Application || SHARED_CLASSES.contains(&&*class.name)
    };
    let classes = program.classes.loaded_so_far().filter(is_kept);
    let mut pending: Vec<_> = classes.map(|it| program.objects.class_data(it.id).statics).collect();
    let mut found = FxHashSet::default();
    while let Some(id) = pending.pop() {
        let object = fresh.get(id).filter(|it| it.class != program.support.class);
        let Some(object) = object.filter(|_| found.insert(id)) else { continue };
        let cells = object.array().filter(|it| it.element().is_none());
        let cells = cells.and_then(|it| it.elements(&program.terms)).into_iter().flatten();
        pending.extend(object.fields().iter().copied().chain(cells).filter_map(Value::as_object));
    }
    found
}
