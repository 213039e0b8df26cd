//! The natives behind `World`: raw inputs, and the [`Reading`]s that are made of them.

use jbraid_classes::Origin;
use jbraid_heap::Object;
use jbraid_term::{Primitive, Value};

use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::assumption::Assumption;
use crate::inputs::{DrawnAt, InputValue, Supply};
use crate::program::native::{Call, Interruption, misused};
use crate::readings::Reading;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("World", "isOpen") => |call| returns_boolean(is_open(call)),
        ("World", "hasFiles") => {
            |call| returns_boolean(!is_open(call) && !call.program.settings.is_test)
        }
        ("World", "callerInJdk") => caller_in_jdk,
        ("World", "drawInt") => |call| draw(call, Primitive::Int),
        ("World", "drawLong") => |call| draw(call, Primitive::Long),
        ("World", "drawDouble") => |call| draw(call, Primitive::Double),
        ("World", "drawChars") => draw_chars,
        ("World", "noteInt") => |call| note(call, |call| Ok(number(call, Primitive::Int))),
        ("World", "noteLong") => |call| note(call, |call| Ok(number(call, Primitive::Long))),
        ("World", "noteDouble") => |call| note(call, |call| Ok(number(call, Primitive::Double))),
        ("World", "noteUnits") => |call| note(call, units),
        ("World", "assumeClock") => |call| lean_on(call, Assumption::Clock),
        ("World", "assumeFiles") => |call| lean_on(call, Assumption::Files),
        _ => return None,
    })
}

fn is_open(call: &Call) -> bool {
    !call.program.settings.draws_world || call.context.inputs.leaves_world_open
}

fn lean_on(call: &Call, assumption: Assumption) -> Reply {
    call.program.lean_on(assumption);
    returns_nothing()
}

fn caller_in_jdk(call: &mut Call) -> Reply {
    let classes = call.program.classes;
    let callers = (&mut *call.callers).map(|site| classes.class(classes.method(site.method).class));
    // The first is the class whose method was called.
    let caller = callers.filter(|it| it.origin != Origin::Support).nth(1);
    let caller = caller.filter(|it| it.origin == Origin::Jdk);
    returns(caller.map_or(Value::NULL, |it| call.literal(&it.name)))
}

fn origin(call: &mut Call) -> DrawnAt {
    let (program, mut callers) = (call.program, &mut *call.callers);
    DrawnAt::World((&mut callers).find(|it| program.is_in_application(*it)))
}

fn draw(call: &mut Call, kind: Primitive) -> Reply {
    let (origin, context) = (origin(call), &mut *call.context);
    let terms = &call.program.terms;
    returns(context.inputs.primitive(&mut context.ids, terms, kind, call.guard, origin)?)
}

fn draw_chars(call: &mut Call) -> Reply {
    let (origin, context) = (origin(call), &mut *call.context);
    let chars = context.inputs.chars(&mut context.ids, &call.program.terms, call.guard, origin)?;
    returns(call.allocate(Object::with_array(call.program.support.chars, chars)))
}

/// `None` where an approximation has left it unknown.
type Known<T> = Result<Option<T>, Interruption>;

fn number(call: &Call, kind: Primitive) -> Option<Option<InputValue>> {
    Some(Some(InputValue::Primitive(kind, call.arguments[2].to_bits(kind)?)))
}

fn units(call: &Call) -> Known<Option<InputValue>> {
    if call.arguments[2] == Value::NULL {
        return Ok(Some(None));
    }
    Ok(cells(call, call.object(2)?).map(|it| Some(InputValue::String(it))))
}

fn key(call: &Call) -> Known<Option<Vec<u16>>> {
    if call.arguments[1] == Value::NULL {
        return Ok(Some(None));
    }
    let chars = call.object(1)?.fields().get(call.program.support.string_chars as usize);
    let chars = chars.and_then(|it| call.heap.get(it.as_object()?));
    Ok(chars.and_then(|it| cells(call, it)).map(Some))
}

fn cells(call: &Call, array: &Object) -> Option<Vec<u16>> {
    let array = array.array()?;
    let mask = if array.element() == Some(Primitive::Byte) { 0xFF } else { 0xFFFF };
    array.elements(&call.program.terms)?.map(|it| Some(it.as_int()? as u16 & mask)).collect()
}

/// The arguments are the source, the key and the value.
fn note(call: &mut Call, value: fn(&Call) -> Known<Option<InputValue>>) -> Reply {
    let Supply::Script(script) = &call.context.inputs.supply else { return returns_nothing() };
    if is_open(call) {
        return returns_nothing();
    }
    let (later_inputs, source) = (script.len(), call.text(0)?.ok_or_else(misused)?);
    let known = key(call)?.zip(value(call)?);
    let DrawnAt::World(site) = origin(call) else { return Err(misused()) };
    let location = site.map(|it| call.program.location(it));
    let mut reading = Reading { source, key: None, value: None, location, later_inputs };
    match known {
        Some(known) => (reading.key, reading.value) = known,
        // A name that no input fixes may lead anywhere.
        None if reading.is_of_a_file() => reading.source = Reading::OUTSIDE.to_owned(),
        None => {
            call.context.caveats.is_by_chance = true;
            return returns_nothing();
        }
    }
    call.context.notes.readings.push_front_mut(reading);
    returns_nothing()
}
