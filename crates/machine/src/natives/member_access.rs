//! Reads, writes and calls of members that are chosen at run time.

use jbraid_classes::Field;
use jbraid_ir::primitive_of;
use jbraid_region::NativeEffect;
use jbraid_term::{Primitive, Sort, Value};

use super::members::{MEMBERS, field, method};
use super::{Body, Key, Reply, returns, returns_nothing};
use crate::fault::Fault;
use crate::initialize;
use crate::program::native::{Call, Interruption, misused};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    if class != MEMBERS {
        return None;
    }
    Some(match name {
        "readInt" => |call| read(call, Sort::Int),
        "readLong" => |call| read(call, Sort::Long),
        "readFloat" => |call| read(call, Sort::Float),
        "readDouble" => |call| read(call, Sort::Double),
        "readObject" => |call| read(call, Sort::Ref),
        "write" => write,
        "call" | "callForInt" | "callForLong" | "callForFloat" | "callForDouble"
        | "callForObject" => invoke,
        _ => return None,
    })
}

fn read(call: &mut Call, sort: Sort) -> Reply {
    let (program, field) = (call.program, field(call, 1)?);
    let holder = holder(call, field, sort)?;
    let owns = |class| field.is_static() || program.classes.is_subtype(class, field.class);
    returns(loaded(call, call.heap.get_field(&program.terms, holder, field.slot, owns))?)
}

fn loaded(call: &Call, value: Option<Value>) -> Result<Value, Interruption> {
    match value {
        Some(it) if call.heap.may_be_hidden(&call.program.terms, it) => Err(Fault::hidden().into()),
        _ => value.ok_or_else(misused),
    }
}

fn write(call: &mut Call) -> Reply {
    let (program, field, value) = (call.program, field(call, 1)?, call.arguments[2]);
    let holder = holder(call, field, program.terms.sort(value))?;
    let owns = |class| field.is_static() || program.classes.is_subtype(class, field.class);
    call.heap.put_field(&program.terms, holder, field.slot, owns, value);
    returns_nothing()
}

/// The object that holds a field, which is accessed as a value of this sort.
fn holder(call: &Call, field: &Field, sort: Sort) -> Result<Value, Interruption> {
    if primitive_of(&field.ty).map_or(Sort::Ref, Primitive::sort) != sort {
        return Err(Fault::unsupported("accessing a field as if it had another type").into());
    }
    if !field.is_static() {
        return Ok(call.arguments[0]);
    }
    initialize::require_initialized(call.program, call.heap, call.context, field.class)?;
    if let Some(run) = &call.context.shared_run {
        run.admit_access(call.program.classes, field.id)?;
    }
    Ok(Value::Ref(call.program.objects.class_data(field.class).statics))
}

fn invoke(call: &mut Call) -> Reply {
    let (classes, terms, method) = (call.program.classes, &call.program.terms, method(call, 0)?);
    let (mut target, mut arguments) = (method.id, Vec::new());
    if !method.is_static() {
        let class = call.object(1)?.class;
        if !classes.is_subtype(class, method.class) {
            return Err(misused());
        }
        if &*method.name != "<init>" && !method.is_private() {
            target = classes.select(target, class)?;
        }
        arguments.push(call.arguments[1]);
    }
    for (parameter, index) in method.parameters.iter().zip(0..) {
        let given = call.heap.array_load(terms, call.arguments[2], Value::Int(index), Sort::Ref);
        let given = loaded(call, given)?;
        arguments.push(match primitive_of(parameter) {
            None => given,
            Some(_) => {
                let wrapper = classes.load(parameter.wrapper())?;
                let slot =
                    classes.field(classes.find_field(wrapper, "value").ok_or_else(misused)?).slot;
                call.heap.get_field(terms, given, slot, |it| it == wrapper).ok_or_else(misused)?
            }
        });
    }
    Ok(NativeEffect::Call(target, arguments))
}
