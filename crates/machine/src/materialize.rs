//! Turns a hidden reference into a choice among listed objects.

use jbraid_heap::{Array, Heap, Hidden, Object};
use jbraid_ir::Op;
use jbraid_region::Place;
use jbraid_term::{Primitive, Value};

use crate::abstraction::{Part, SummaryObject};
use crate::context::PathContext;
use crate::program::Program;
use crate::semantics;
use crate::state::{Next, State};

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

/// The reference without hidden cases, and what then holds. `None` if it may be anything.
pub fn reveal(program: &Program, state: &mut State, reference: Value) -> Option<(Value, Value)> {
    let (terms, State { heap, context, .. }) = (&program.terms, state);
    let (mut arms, mut facts) = (Vec::new(), Value::TRUE);
    for case in terms.cases(reference)?.iter() {
        let class = match Hidden::behind(case.value.as_object()?) {
            None => {
                arms.push((case.guard, case.value));
                continue;
            }
            Some(Hidden::Anything) => return None,
            Some(Hidden::Instance(class)) => class,
        };
        let mut is_other = case.guard;
        for member in context.abstraction.members.clone() {
            if heap.get(member)?.class == class {
                let is_picked =
                    terms.eq(context.approximate(terms, Primitive::Boolean), Value::Int(1));
                let is_picked = terms.and(is_picked, context.abstraction.exists(member));
                arms.push((terms.and(is_other, is_picked), Value::Ref(member)));
                is_other = terms.and(is_other, terms.not(is_picked));
            }
        }
        let mut holds_of_other = Value::FALSE;
        if let Some(summary_object) =
            context.abstraction.summary_objects.iter().find(|it| it.class == class).cloned()
        {
            let object;
            (object, holds_of_other) = instance_of(&summary_object, program, heap, context, None);
            let id = heap.allocate(&mut context.ids.allocator, object);
            context.abstraction.admit_member(id);
            context.abstraction.possible.push((id, is_other));
            arms.push((is_other, Value::Ref(id)));
        }
        facts = terms.and(facts, terms.or(terms.not(is_other), holds_of_other));
    }
    Some((if arms.is_empty() { Value::NULL } else { terms.select(&arms) }, facts))
}

/// Takes a state past the load at which it stands, if that met a hidden reference. Gives what then
/// holds. The cell keeps the result, so that a second load agrees with the first.
pub fn complete_load(program: &Program, state: &mut State) -> Option<Value> {
    let (terms, code) = (&program.terms, state.thread.frame.code);
    let op = &code.instruction(state.thread.frame.position)?.op;
    let register = |it: jbraid_ir::Reg| state.thread.frame.registers[it.index()];
    let show = |state: &mut State, loaded: Option<Value>| {
        let hidden = loaded.filter(|it| state.heap.may_be_hidden(terms, *it))?;
        let (reference, facts) = reveal(program, state, hidden)?;
        state.thread.next = Next::Complete(Some(reference));
        Some((reference, facts))
    };
    let object = match *op {
        Op::ArrayLoad { target, array, index } => {
            let (array, index) = (register(array), register(index));
            let loaded = state.heap.array_load(terms, array, index, code.body.sort(target));
            let (reference, facts) = show(state, loaded)?;
            state.heap.array_store(terms, array, index, reference);
            return Some(facts);
        }
        Op::GetField { object, .. } => register(object),
        Op::GetStatic { .. } => Value::NULL,
        _ => return None,
    };
    let (holder, slot, owner) =
        match semantics::place(program, &state.heap, &state.context, code, op).ok()? {
            Place::Instance { owner, slot } => (object, slot, Some(owner)),
            Place::Static { holder, slot } => (Value::Ref(holder), slot, None),
        };
    let owns = |class| owner.is_none_or(|owner| program.classes.is_subtype(class, owner));
    let loaded = state.heap.get_field(terms, holder, slot, owns);
    let (reference, facts) = show(state, loaded)?;
    state.heap.put_field(terms, holder, slot, owns, reference);
    Some(facts)
}
