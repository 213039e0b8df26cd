//! The natives behind `Arguments`, with which a harness builds what it passes to the user's method.

use jbraid_classes::MethodId;
use jbraid_heap::{Array, Hidden, Object};
use jbraid_ir::primitive_of;
use jbraid_region::NativeEffect;
use jbraid_term::{Formula, Primitive, Value};

use super::unknowns::origin;
use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::assumption::Assumption;
use crate::fault::{Fault, GapKind};
use crate::inputs::Supply;
use crate::opaque::uncovered;
use crate::program::native::{Call, misused};
use crate::receivers::{Route, route};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Arguments", "array") => array,
        ("Arguments", "opaque") => opaque_object,
        ("Arguments", "uncovered") => |_| Err(uncovered().into()),
        ("Arguments", "admitReceiver") => admit_receiver,
        ("Arguments", "unfollowed") => |call| {
            let reason = call.text(0)?.ok_or_else(misused)?;
            Err(Fault::Gap(GapKind::Unsupported, reason.into()).into())
        },
        ("Arguments", "noteString") => |call| {
            call.program.opaque_objects.note_string_argument();
            call.context.caveats.is_approximated = true;
            returns_boolean(matches!(call.context.inputs.supply, Supply::Script(_)))
        },
        ("Arguments", "assumeContract") => |call| {
            call.program.lean_on(Assumption::TextContract);
            returns_nothing()
        },
        _ => return None,
    })
}

fn array(call: &mut Call) -> Reply {
    let (program, class, origin) = (call.program, call.class(0)?, origin(call));
    let component = program.classes.class(class).component.ok_or_else(misused)?;
    let element = program.classes.class(component).primitive.as_ref().and_then(primitive_of);
    let (element, context) = (element.ok_or_else(misused)?, &mut *call.context);
    match context.inputs.array(&mut context.ids, &program.terms, element, origin)? {
        Some(array) => returns(call.allocate(Object::with_array(class, array))),
        None => Ok(NativeEffect::Halt),
    }
}

fn opaque_object(call: &mut Call) -> Reply {
    let (program, terms, class) = (call.program, &call.program.terms, call.class(0)?);
    if !call.context.inputs.supply.is_symbolic() {
        return Ok(NativeEffect::Halt);
    }
    call.context.caveats.has_opaque_object = true;
    if !program.classes.class(class).is_array() {
        return returns(
            program.opaque_objects.add(&program.objects.initial, program.objects.blank(class)),
        );
    }
    let length = terms.and(call.context.approximate(terms, Primitive::Int), Value::Int(i32::MAX));
    let mut elements = Array::zeroed(None, length);
    elements.define(Formula::new(terms, call.heap.hide(Hidden::Anything)));
    returns(
        program.opaque_objects.add(&program.objects.initial, Object::with_array(class, elements)),
    )
}

fn admit_receiver(call: &mut Call) -> Reply {
    let method = MethodId(call.arguments[1].as_int().ok_or_else(misused)? as u32);
    match route(call.program.classes, method, call.object(0)?.class) {
        Route::Direct => {}
        // Versions are compared by what a call does, which leaves out a call through `super`.
        Route::None if call.program.settings.compares_versions => {}
        Route::Super if call.program.settings.compares_versions => return Err(uncovered().into()),
        // A proof has to cover it, but no inputs can show a failure.
        Route::Super if call.context.inputs.supply.is_symbolic() => {
            call.context.caveats.has_opaque_object = true
        }
        Route::Super | Route::None => return Ok(NativeEffect::Assume(Value::FALSE)),
    }
    returns_nothing()
}
