//! The natives behind `Attributes`.

use jbraid_classes::{Bearer, Constant};
use jbraid_term::Value;

use super::members::{field, known_name, method};
use super::resources::bytes;
use super::{Body, Key, Reply, returns};
use crate::fault::Fault;
use crate::program::native::{Call, Interruption};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    if class != "jbraid/runtime/Attributes" {
        return None;
    }
    Some(match name {
        "ofClass" => |call| attribute(call, Bearer::Class(call.class(0)?)),
        "ofField" => |call| attribute(call, Bearer::Field(field(call, 0)?.id)),
        "ofMethod" => |call| attribute(call, Bearer::Method(method(call, 0)?.id)),
        "textAt" => |call| match entry(call)? {
            Constant::String(units) => returns(Value::Ref(call.program.objects.literal(&units))),
            _ => Err(damaged()),
        },
        "classAt" => |call| match entry(call)? {
            Constant::Class(name) => {
                returns(call.program.objects.mirror(call.program.classes.load(&name)?))
            }
            _ => Err(damaged()),
        },
        "bitsAt" => |call| {
            returns(Value::Long(match entry(call)? {
                Constant::Int(value) => value.into(),
                Constant::Long(value) => value,
                Constant::Float(value) => value.to_bits().into(),
                Constant::Double(value) => value.to_bits() as i64,
                _ => return Err(damaged()),
            }))
        },
        _ => return None,
    })
}

fn attribute(call: &mut Call, bearer: Bearer) -> Reply {
    let content = call.program.classes.attribute(bearer, &known_name(call, 1)?)?;
    bytes(call, content)
}

fn entry(call: &Call) -> Result<Constant, Interruption> {
    let index = match call.arguments[1] {
        Value::Int(index) => index as u16,
        merged if call.program.terms.cases(merged).is_some() => return Err(Interruption::Split(1)),
        _ => return Err(Fault::unsupported("a choice among so many annotations").into()),
    };
    call.program.classes.pool_entry(call.class(0)?, index)?.ok_or_else(damaged)
}

fn damaged() -> Interruption {
    Fault::unsupported("reflection on a damaged attribute").into()
}
