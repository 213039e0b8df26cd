//! Turns a hidden reference into a choice among listed objects.

use jbraid_classes::ClassId;
use jbraid_heap::{Array, Heap, Hidden, Object};
use jbraid_ir::Op;
use jbraid_region::Place;
use jbraid_term::{Primitive, Value};

use crate::abstraction::{Part, SummaryObject};
use crate::context::PathContext;
use crate::fault::Fault;
use crate::program::Program;
use crate::semantics;
use crate::state::State;

/// Any one of the objects of a summary object, and what holds of that if there is one. An array
/// gets this `length`.
pub fn instance_of(
    summary_object: &SummaryObject,
    program: &Program,
    heap: &mut Heap,
    context: &mut PathContext,
    length: Option<Value>,
) -> (Object, Value) {
    let terms = &program.terms;
    let draw = |part: &Part| context.approximate(terms, part.kind.unwrap_or(Primitive::Int));
    let mut numbers: Vec<Value> = summary_object.parts.iter().map(draw).collect();
    let mut facts = Vec::new();
    let object = if program.classes.class(summary_object.class).is_array() {
        numbers[0] = length.unwrap_or(terms.and(numbers[0], Value::Int(i32::MAX)));
        let Part { kind, options, .. } = &summary_object.parts[1];
        let function = context.approximate_function(kind.unwrap_or(Primitive::Int));
        let mut array = Array::zeroed(*kind, numbers[0]);
        match kind {
            Some(_) => array = Array::unknown(function, numbers[0]),
            None => array.define(options.at_each_index(terms, heap, function)),
        }
        Object::with_array(summary_object.class, array)
    } else {
        let field = |(part, number): (&Part, &Value)| {
            facts.push(part.options.include(terms, *number));
            part.kind.map_or_else(|| part.options.choose(terms, heap, *number), |_| *number)
        };
        Object::with_fields(
            summary_object.class,
            summary_object.parts.iter().zip(&numbers).map(field),
        )
    };
    let mut binding = summary_object.bind(terms, &numbers);
    facts.extend(summary_object.facts.iter().map(|fact| binding.apply(*fact)));
    (object, facts.into_iter().fold(Value::TRUE, |all, fact| terms.and(all, fact)))
}

/// A reference whose hidden cases are all instances, without those, and what then holds.
pub fn reveal(program: &Program, state: &mut State, reference: Value) -> (Value, Value) {
    let (terms, State { heap, context, .. }) = (&program.terms, state);
    let (mut arms, mut facts) = (Vec::new(), Value::TRUE);
    for case in terms.cases(reference).expect("a reference always has cases").iter() {
        let Some(Hidden::Instance(class)) = case.value.as_object().and_then(Hidden::behind) else {
            arms.push((case.guard, case.value));
            continue;
        };
        let mut is_other =
            pick_member(program, heap, context, &|it| it == class, case.guard, &mut arms);
        let summary_objects = &context.abstraction.summary_objects;
        if let Some(summary_object) = summary_objects.iter().find(|it| it.class == class).cloned() {
            let (object, holds) = instance_of(&summary_object, program, heap, context, None);
            arms.push((is_other, list_member(heap, context, object, is_other)));
            is_other = terms.and(is_other, terms.not(holds));
        }
        facts = terms.and(facts, terms.not(is_other));
    }
    (if arms.is_empty() { Value::NULL } else { terms.select(&arms) }, facts)
}

/// A new unknown object, or else any instance of a class that the code may have met or given away before.
/// Also gives the condition that it is the new one.
pub(crate) fn or_earlier(
    program: &Program,
    heap: &mut Heap,
    context: &mut PathContext,
    new: Value,
    class: ClassId,
) -> (Value, Value) {
    let (terms, mut arms) = (&program.terms, Vec::new());
    let fits = |it| program.classes.is_subtype(it, class);
    let mut is_new = pick_member(program, heap, context, &fits, Value::TRUE, &mut arms);
    for summary_object in context.abstraction.summary_objects.clone() {
        if fits(summary_object.class) {
            let (object, holds) = instance_of(&summary_object, program, heap, context, None);
            let is_picked = terms.and(any_condition(program, context), holds);
            let is_it = terms.and(is_new, is_picked);
            arms.push((is_it, list_member(heap, context, object, is_it)));
            is_new = terms.and(is_new, terms.not(is_picked));
        }
    }
    arms.push((is_new, new));
    (terms.select(&arms), is_new)
}

/// Adds an arm for each member that fits, under a guard. Gives the condition that none is taken.
fn pick_member(
    program: &Program,
    heap: &Heap,
    context: &mut PathContext,
    fits: &dyn Fn(ClassId) -> bool,
    mut guard: Value,
    arms: &mut Vec<(Value, Value)>,
) -> Value {
    let terms = &program.terms;
    for member in context.abstraction.members.clone() {
        if heap.get(member).is_some_and(|it| fits(it.class)) {
            let is_picked =
                terms.and(any_condition(program, context), context.abstraction.exists(member));
            arms.push((terms.and(guard, is_picked), Value::Ref(member)));
            guard = terms.and(guard, terms.not(is_picked));
        }
    }
    guard
}

fn list_member(heap: &mut Heap, context: &mut PathContext, object: Object, exists: Value) -> Value {
    let id = heap.allocate(&mut context.ids.allocator, object);
    context.abstraction.admit_member(id);
    context.abstraction.possible.push((id, exists));
    Value::Ref(id)
}

fn any_condition(program: &Program, context: &mut PathContext) -> Value {
    program.terms.eq(context.approximate(&program.terms, Primitive::Boolean), Value::Int(1))
}

/// Gives a reference to the load at which a state stands, and to its cell, so that a second load agrees
/// with the first.
pub(crate) fn settle(program: &Program, state: &mut State, reference: Value) -> Result<(), Fault> {
    let (terms, frame) = (&program.terms, &mut state.thread.frame);
    let op = &frame.code.instruction(frame.position).expect("the state stands at a load").op;
    let register = |it: jbraid_ir::Reg| frame.registers[it.index()];
    if let Op::ArrayLoad { array, index, .. } = *op {
        state.heap.array_store(terms, register(array), register(index), reference);
    } else {
        match (semantics::place(program, &state.heap, &state.context, frame.code, op)?, op) {
            (Place::Instance { owner, slot }, &Op::GetField { object, .. }) => {
                let owns = |class| program.classes.is_subtype(class, owner);
                state.heap.put_field(terms, register(object), slot, owns, reference);
            }
            (Place::Static { holder, slot }, _) => {
                state.heap.put_field(terms, Value::Ref(holder), slot, |_| true, reference);
            }
            _ => unreachable!("only a load is settled"),
        }
    }
    frame.registers[op.target().expect("a load has a target").index()] = reference;
    Ok(())
}
