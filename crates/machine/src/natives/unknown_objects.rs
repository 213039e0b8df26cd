//! The natives behind `Unknown`, from which generators make unknown objects. That class describes them.

use jbraid_classes::{Class, ClassId, Classes, Origin};
use jbraid_heap::{Array, Heap, Hidden, Object};
use jbraid_ir::primitive_of;
use jbraid_region::NativeEffect;
use jbraid_term::{BinaryOp, Case, Formula, Function, ObjectId, Primitive, Terms, UnaryOp, Value};

use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::immutable::has_immutable_objects;
use crate::inputs::LONGEST_ARRAY;
use crate::program::native::{Call, Interruption, misused};
use crate::unknown::Insight;
use crate::{initialize, materialize, opaque, semantics};

pub(super) const UNKNOWN: &str = "jbraid/runtime/Unknown";

const NAMED_BOXES: [&str; 2] = ["java/lang/Integer", "java/lang/Long"];
/// Beside the functions of `identity`.
const FIRST_BOX_NUMBERING: u32 = (1 << 31) - 4;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class == UNKNOWN).then_some(name)? {
        "begin" => begin,
        "of" => |call| {
            let generators = call.program.unknowns.generators()?;
            Ok(NativeEffect::Call(
                generators.of_kind(call.program.classes, call.number(0)?)?,
                vec![],
            ))
        },
        "knows" => |call| {
            let insight = *Insight::ALL.get(call.number(0)? as usize).ok_or_else(misused)?;
            call.program.unknowns.note_wanted(insight);
            returns_boolean(call.context.abstraction.insight >= insight)
        },
        "blank" => blank,
        "newArray" => array,
        "defer" => |call| blur(call, false),
        "blur" => |call| blur(call, true),
        "overwrite" => overwrite,
        "copies" => copies,
        "regenerable" => |call| {
            let known = (call.reference(0)?, call.number(1)?);
            call.context.abstraction.regenerable.push(known);
            returns(call.arguments[0])
        },
        "orEarlier" => or_earlier,
        "escape" => escape,
        "forgetMembers" => |call| {
            if !call.heap.hides_instances() {
                call.context.abstraction.members.clear();
                call.context.abstraction.summary_objects.clear();
            }
            returns_nothing()
        },
        _ => return None,
    })
}

/// Those that run in regions too.
pub(super) fn find_plain((class, name, _): Key) -> Option<Body> {
    Some(match (class == UNKNOWN).then_some(name)? {
        "bound" => {
            |call| returns(Value::Int(call.program.settings.bound.map_or(-1, |it| it as i32)))
        }
        "numberOf" => number_of,
        "isValue" => |call| {
            let (program, classes) = (call.program, call.program.classes);
            let is_value = |it| is_jdk_value(classes, classes.class(it));
            let holds = call.heap.has_class(&program.terms, call.arguments[0], is_value);
            returns(semantics::to_boolean(program, holds))
        },
        _ => return None,
    })
}

fn number_of(call: &mut Call) -> Reply {
    let (terms, classes) = (&call.program.terms, call.program.classes);
    let of_box = |object: &Object| {
        let nth = NAMED_BOXES.iter().position(|it| **it == *classes.class(object.class).name)?;
        let value = object.fields()
            [classes.field(classes.find_field(object.class, "value")?).slot as usize];
        let value = terms.unary(UnaryOp::To(Primitive::Long), value);
        let halves = [value, terms.binary(BinaryOp::Shr, value, Value::Int(32))];
        let [low, high] = halves.map(|it| terms.unary(UnaryOp::To(Primitive::Int), it));
        let function = Function { index: FIRST_BOX_NUMBERING + nth as u32, result: Primitive::Int };
        Some(terms.apply(function, low, high))
    };
    let arm = |case: &Case| {
        let id = case.value.as_object().expect("the case of a reference is one");
        (case.guard, call.heap.get(id).and_then(of_box).unwrap_or(Value::Int(id.0 as i32)))
    };
    let cases = terms.cases(call.arguments[0]).expect("a reference always has cases");
    returns(terms.select(&cases.iter().map(arm).collect::<Vec<_>>()))
}

fn is_jdk_value(classes: &Classes, class: &Class) -> bool {
    class.is_enum() || class.origin == Origin::Jdk && has_immutable_objects(classes, class)
}

/// A run on concrete inputs has no use for an unknown object, nor has a path that took a sample: another
/// takes unknown objects for all.
fn begin(call: &mut Call) -> Reply {
    let context = &mut *call.context;
    if !context.inputs.supply.is_symbolic() && !context.abstraction.is_proving {
        return Ok(NativeEffect::Halt);
    }
    call.program.unknowns.note_existence();
    context.caveats.has_unknown_object = true;
    Ok(NativeEffect::Assume(Value::Bool(!context.inputs.has_sample)))
}

fn blank(call: &mut Call) -> Reply {
    let (program, class) = (call.program, call.program.classes.class(call.class(0)?));
    if !opaque::is_opaque(class) {
        initialize::require_initialized(program, call.heap, call.context, class.id)?;
    }
    let field = |id| match primitive_of(&program.classes.field(id).ty) {
        Some(kind) => call.context.approximate(&program.terms, kind),
        None => call.heap.hide(Hidden::Anything),
    };
    let object = Object::with_fields(class.id, class.instance_fields.iter().copied().map(field));
    returns(call.allocate(object))
}

fn array(call: &mut Call) -> Reply {
    let (classes, terms) = (call.program.classes, &call.program.terms);
    let class = (0..call.number(1)?).fold(call.class(0)?, |it, _| classes.array_of(it));
    let length = terms.and(call.context.approximate(terms, Primitive::Int), Value::Int(i32::MAX));
    let is_possible = terms.binary(BinaryOp::Le, length, Value::Int(LONGEST_ARRAY));
    let mut elements = Array::zeroed(None, terms.ite(is_possible, length, Value::Int(0)));
    let kind = Hidden::Unknown(call.number(2)?);
    elements.define(Formula::new(terms, call.heap.hide(kind)));
    returns(call.allocate(Object::with_array(class, elements)))
}

fn blur(call: &mut Call, keeps_null: bool) -> Reply {
    let (terms, holder, slot) = (&call.program.terms, call.reference(0)?, call.number(1)?);
    let kind = call.arguments[2].as_int().ok_or_else(misused)?;
    let unknown = u32::try_from(kind).ok().map(|it| call.heap.hide(Hidden::Unknown(it)));
    let object = call.heap.get(holder).ok_or_else(misused)?;
    let field = call.program.classes.class(object.class).instance_fields[slot as usize];
    let value = match (primitive_of(&call.program.classes.field(field).ty), unknown) {
        (Some(kind), _) => call.context.approximate(terms, kind),
        (None, Some(unknown)) if keeps_null => {
            blurred(terms, object.fields()[slot as usize], unknown)
        }
        (None, unknown) => unknown.ok_or_else(misused)?,
    };
    call.heap.put_field(terms, Value::Ref(holder), slot, |_| true, value);
    returns_nothing()
}

/// Null where a reference is, and else the unknown one.
fn blurred(terms: &Terms, reference: Value, unknown: Value) -> Value {
    let arm = |it: &Case| (it.guard, if it.value == Value::NULL { Value::NULL } else { unknown });
    let cases = terms.cases(reference).expect("a reference always has cases");
    terms.select(&cases.iter().map(arm).collect::<Vec<_>>())
}

fn overwrite(call: &mut Call) -> Reply {
    let (terms, keeps_nulls) = (&call.program.terms, call.condition(2) == Value::TRUE);
    let unknown = call.arguments[1].as_int().and_then(|it| u32::try_from(it).ok());
    let unknown = unknown.map(|it| call.heap.hide(Hidden::Unknown(it)));
    let Call { heap, context, arguments, .. } = call;
    let change = |array: &mut Array| match (array.element(), unknown) {
        (Some(element), _) => *array = context.approximate_array(element, array.length()),
        (None, Some(unknown)) if keeps_nulls => {
            let element = array.load(terms, terms.variable(Formula::INDEX));
            array.define(Formula::new(terms, blurred(terms, element, unknown)));
        }
        (None, Some(unknown)) => array.define(Formula::new(terms, unknown)),
        (None, None) => {}
    };
    heap.update_array(terms, arguments[0], |_| true, change);
    returns_nothing()
}

fn copies(call: &mut Call) -> Reply {
    let (program, classes) = (call.program, call.program.classes);
    let element = *call.object(0)?.fields().get(call.number(2)? as usize).ok_or_else(misused)?;
    let mut elements = Array::zeroed(None, call.arguments[1]);
    elements.define(Formula::new(&program.terms, element));
    let class = classes.array_of(classes.load("java/lang/Object")?);
    returns(call.allocate(Object::with_array(class, elements)))
}

fn or_earlier(call: &mut Call) -> Reply {
    let (program, new, class) = (call.program, call.reference(0)?, call.class(1)?);
    let (own_class, is_mutable) = (call.object(0)?.class, call.condition(2) == Value::TRUE);
    let Call { heap, context, .. } = call;
    if !context.caveats.has_unknown_object {
        context.abstraction.admit_member(new);
        return returns(Value::Ref(new));
    }
    // A write to the new array would have to show in that one.
    let may_be_it = |it: ClassId| {
        program.classes.class(it).is_array()
            && !program.classes.is_subtype(it, class)
            && opaque::is_opaque(program.classes.class(it))
            && opaque::is_instance(program, it, class).is_none()
    };
    let listed = context.abstraction.members.iter().filter_map(|id| Some(heap.get(*id)?.class));
    let mut met = listed.chain(context.abstraction.summary_objects.iter().map(|it| it.class));
    if program.classes.class(own_class).is_array() && met.any(may_be_it) {
        return Err(Interruption::Fault(opaque::uncovered()));
    }
    let (reference, is_new) =
        materialize::or_earlier(program, heap, context, Value::Ref(new), class);
    if is_mutable {
        context.abstraction.admit_member(new);
        context.abstraction.possible.extend((is_new != Value::TRUE).then_some((new, is_new)));
    }
    returns(reference)
}

fn escape(call: &mut Call) -> Reply {
    for (_, id) in call.heap.objects(&call.program.terms, call.arguments[0]) {
        if is_worth_tracking(call, call.heap, id) {
            call.context.abstraction.admit_member(id);
        }
    }
    returns_nothing()
}

/// Generators cover the rest without being told.
fn is_worth_tracking(call: &Call, heap: &Heap, id: ObjectId) -> bool {
    let Some(class) = heap.get(id).map(|it| call.program.classes.class(it.class)) else {
        return false;
    };
    !is_jdk_value(call.program.classes, class)
        && !opaque::is_opaque(class)
        && call.context.abstraction.regenerated(id).is_none()
}
