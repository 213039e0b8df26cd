//! What every object can do.

use jbraid_classes::Origin;
use jbraid_region::NativeEffect;
use jbraid_term::{BinaryOp, ObjectId, Sort, Value};

use super::{Body, Key, NATIVE, Reply, returns, returns_nothing};
use crate::assumption::Assumption;
use crate::program::native::{Call, misused};
use crate::{admit, identity, opaque, semantics};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class, name) {
        ("java/lang/Object", "getClass") => class_object,
        (NATIVE, "shallowCopy") => |call| {
            let copy = call.object(0)?.clone();
            if copy.array().is_none() {
                admit::admit_use(call.program, call.heap, call.arguments[0])?;
            }
            returns(call.allocate(copy))
        },
        (NATIVE, "allocate") => |call| {
            returns(semantics::instantiate(call.program, call.heap, call.context, call.class(0)?)?)
        },
        (NATIVE, "identityHash") => identity_hash,
        ("jbraid/runtime/Arguments", "noteBuilt") => note_built,
        ("jbraid/runtime/Arguments", "noteHeld") => note_held,
        (_, "registerNatives" | "initIDs") => |_| returns_nothing(),
        _ => return None,
    })
}

fn class_object(call: &mut Call) -> Reply {
    let (program, object) = (call.program, call.arguments[0]);
    if !opaque::classes_behind(program, call.heap, object).is_empty() {
        let class = call.object(0)?.class;
        if program.settings.compares_versions {
            return Err(opaque::uncovered().into());
        }
        let generator = program.unknowns.generators()?.of_class_object(program.classes, class)?;
        return Ok(NativeEffect::Call(generator, Vec::new()));
    }
    let mirror = |object: &jbraid_heap::Object| Some(program.objects.mirror(object.class));
    returns(call.heap.read(&program.terms, object, mirror).ok_or_else(misused)?)
}

/// Positive and scattered, as a JVM's are.
fn identity_hash(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    call.program.lean_on(Assumption::IdentityHash);
    let mut is_open = false;
    let mut hash = |id: ObjectId| {
        let open = identity::open_hash(call.program, call.heap, call.context, id);
        is_open |= open.is_some();
        let bits = open.unwrap_or(Value::Int((id.0.wrapping_mul(0x9E37_79B1) >> 1) as i32));
        let by_id = terms.or(terms.and(bits, Value::Int(i32::MAX)), Value::Int(1 << 30));
        let Some((is_cached, value)) =
            call.heap.get(id).and_then(|it| call.program.boxes.place_in_cache(terms, it))
        else {
            return by_id;
        };
        terms.ite(is_cached, terms.binary(BinaryOp::Add, value, Value::Int(1 << 29)), by_id)
    };
    let objects = call.heap.objects(terms, call.arguments[0]);
    let hashes: Vec<_> = objects.iter().map(|(guard, id)| (*guard, hash(*id))).collect();
    call.context.caveats.is_approximated |= is_open;
    if hashes.is_empty() {
        return Err(misused());
    }
    returns(terms.select(&hashes))
}

/// A run on fixed inputs does just what a replay does, where no part of an argument is shared.
fn note_built(call: &mut Call) -> Reply {
    if call.context.inputs.supply.is_symbolic() {
        let is_inside = call.arguments[1] != Value::Int(0);
        let objects = call.heap.objects(&call.program.terms, call.arguments[0]);
        call.context.inputs.built.extend(objects.into_iter().map(|(_, id)| (id, is_inside)));
        call.context.caveats.is_approximated |= is_inside;
    }
    returns_nothing()
}

/// Only an enum constant can lead back to itself, since all else is immutable.
fn note_held(call: &mut Call) -> Reply {
    if !call.context.inputs.supply.is_symbolic() {
        return returns_nothing();
    }
    let (program, sought) = (call.program, call.class(1)?);
    let mut pending = vec![call.arguments[0]];
    while let Some(reference) = pending.pop() {
        for (_, id) in call.heap.objects(&program.terms, reference) {
            let Some(object) = call.heap.get(id) else { continue };
            let class = program.classes.class(object.class);
            if class.origin == Origin::Application && !class.is_enum() {
                let fields = object.fields().iter().copied();
                pending.extend(fields.filter(|it| program.terms.sort(*it) == Sort::Ref));
            }
            if class.id == sought && !call.context.inputs.built.contains(&(id, true)) {
                call.context.inputs.built.extend([(id, true)]);
                call.context.caveats.is_approximated = true;
            }
        }
    }
    returns_nothing()
}
