//! The natives behind `Arguments`, with which a harness builds what it passes to the user's method.

use jbraid_classes::MethodId;
use jbraid_heap::Object;
use jbraid_ir::primitive_of;
use jbraid_region::NativeEffect;
use jbraid_term::Value;

use super::unknowns::origin;
use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::fault::{Fault, GapKind};
use crate::inputs::{DrawnAt, Supply};
use crate::opaque::uncovered;
use crate::program::native::{Call, misused};
use crate::receivers::{Route, route};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Arguments", "newArray") => array,
        ("Arguments", "pick") => |call| {
            let origin = origin(call);
            choice(call, origin)
        },
        ("Arguments", "pickCall") => |call| match origin(call) {
            DrawnAt::Argument(site) => choice(call, DrawnAt::NextCall(site)),
            _ => Err(misused()),
        },
        ("Arguments", "pickAnswer") => |call| {
            let (stub, method) = (call.number(1)?, call.number(2)?);
            choice(call, DrawnAt::Answer { stub, method })
        },
        ("Arguments", "newStub") => |call| {
            let (number, context) = (call.context.inputs.stubs, &mut *call.context);
            context.inputs.stubs += 1;
            context.inputs.choice(
                &mut context.ids,
                &call.program.terms,
                1,
                DrawnAt::Stub(number),
            )?;
            returns(Value::Int(number as i32))
        },
        ("Arguments", "skipsSamples") => {
            |call| returns_boolean(call.context.caveats.has_unknown_object)
        }
        ("Arguments", "keepsToSamples") => |call| {
            returns_boolean(
                call.context.inputs.has_sample || !call.context.inputs.supply.is_symbolic(),
            )
        },
        ("Arguments", "noteSample") => |call| {
            call.context.inputs.has_sample = true;
            returns_nothing()
        },
        ("Arguments", "uncovered") => |_| Err(uncovered().into()),
        ("Arguments", "admitReceiver") => admit_receiver,
        ("Arguments", "unfollowed") => |call| {
            let reason = call.text(0)?.ok_or_else(misused)?;
            Err(Fault::Gap(GapKind::Unsupported, reason.into()).into())
        },
        ("Arguments", "noteString") => |call| {
            call.program.unknowns.note_string_argument();
            call.context.caveats.is_approximated = true;
            returns_boolean(matches!(call.context.inputs.supply, Supply::Script(_)))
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

fn choice(call: &mut Call, origin: DrawnAt) -> Reply {
    let (count, context) = (call.number(0)? as i32, &mut *call.context);
    returns(context.inputs.choice(&mut context.ids, &call.program.terms, count, origin)?)
}

fn admit_receiver(call: &mut Call) -> Reply {
    let method = MethodId(call.number(1)?);
    match route(call.program.classes, method, call.object(0)?.class) {
        Route::Direct => {}
        // Versions are compared by what a call does, which leaves out a call through `super`.
        Route::None if call.program.settings.compares_versions => {}
        Route::Super if call.program.settings.compares_versions => return Err(uncovered().into()),
        // A proof has to cover it, but no inputs can show a failure.
        Route::Super if call.context.inputs.supply.is_symbolic() => {
            call.context.caveats.has_unknown_object = true
        }
        Route::Super | Route::None => return Ok(NativeEffect::Assume(Value::FALSE)),
    }
    returns_nothing()
}
