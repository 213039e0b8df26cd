//! Inputs, approximated values, assumptions, and the ways to end a path.

use jbraid_heap::Object;
use jbraid_region::NativeEffect;
use jbraid_term::{Primitive, Value};

use super::{Body, Key, NATIVE, Reply, returns};
use crate::assumption::Assumption;
use crate::fault::Fault;
use crate::inputs::DrawnAt;
use crate::program::native::Call;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class, name) {
        (NATIVE, "inputBoolean") => |call| input(call, Primitive::Boolean),
        (NATIVE, "inputByte") => |call| input(call, Primitive::Byte),
        (NATIVE, "inputChar") => |call| input(call, Primitive::Char),
        (NATIVE, "inputShort") => |call| input(call, Primitive::Short),
        (NATIVE, "inputInt") => |call| input(call, Primitive::Int),
        (NATIVE, "inputLong") => |call| input(call, Primitive::Long),
        (NATIVE, "inputFloat") => |call| input(call, Primitive::Float),
        (NATIVE, "inputDouble") => |call| input(call, Primitive::Double),
        (NATIVE, "inputChars") => input_chars,
        (NATIVE, "anyBoolean") => |call| any(call, Primitive::Boolean),
        (NATIVE, "anyByte") => |call| any(call, Primitive::Byte),
        (NATIVE, "anyChar") => |call| any(call, Primitive::Char),
        (NATIVE, "anyShort") => |call| any(call, Primitive::Short),
        (NATIVE, "anyInt") => |call| any(call, Primitive::Int),
        (NATIVE, "anyLong") => |call| any(call, Primitive::Long),
        (NATIVE, "anyFloat") => |call| any(call, Primitive::Float),
        (NATIVE, "anyDouble") => |call| any(call, Primitive::Double),
        (NATIVE, "anyChars") => any_chars,
        (NATIVE, "assume") => |call| Ok(NativeEffect::Assume(call.condition(0))),
        (NATIVE, "assumeEnoughMemory") => assume_enough_memory,
        (NATIVE, "halt") => |call| match call.program.settings.compares_versions {
            true => Err(Fault::unsupported("comparing code that ends the JVM").into()),
            false if call.program.settings.is_test => {
                Err(Fault::unsupported("a test that ends the JVM").into())
            }
            false => Ok(NativeEffect::Halt),
        },
        (NATIVE, "unsupported") => {
            |call| Err(Fault::unsupported(call.text(0)?.as_deref().unwrap_or("this call")).into())
        }
        _ => return None,
    })
}

pub(super) fn is_inert((class, name, _): Key) -> bool {
    class == NATIVE && name.starts_with("input")
}

pub(super) fn origin(call: &mut Call) -> DrawnAt {
    let (program, mut callers) = (call.program, &mut *call.callers);
    match (&mut callers).find(|it| program.is_in_application(*it) || program.is_in_harness(*it)) {
        Some(site) if program.is_in_harness(site) => DrawnAt::Argument(site),
        site => DrawnAt::Call(site),
    }
}

fn input(call: &mut Call, kind: Primitive) -> Reply {
    let origin = origin(call);
    returns(call.context.inputs.primitive(
        &mut call.context.ids,
        &call.program.terms,
        kind,
        call.guard,
        origin,
    )?)
}

fn input_chars(call: &mut Call) -> Reply {
    let origin = origin(call);
    let chars = call.context.inputs.chars(
        &mut call.context.ids,
        &call.program.terms,
        call.guard,
        origin,
    )?;
    returns(call.allocate(Object::with_array(call.program.support.chars, chars)))
}

fn any(call: &mut Call, kind: Primitive) -> Reply {
    returns(call.context.approximate(&call.program.terms, kind))
}

fn any_chars(call: &mut Call) -> Reply {
    let chars = call.context.approximate_array(Primitive::Char, call.arguments[0]);
    returns(call.allocate(Object::with_array(call.program.support.chars, chars)))
}

fn assume_enough_memory(call: &mut Call) -> Reply {
    match call.condition(0) {
        Value::TRUE => {}
        // Assuming this away would leave out an execution that is certain.
        Value::FALSE => return Err(Fault::unsupported("running out of memory").into()),
        _ => call.program.lean_on(Assumption::EnoughMemory),
    }
    Ok(NativeEffect::Assume(call.condition(0)))
}
