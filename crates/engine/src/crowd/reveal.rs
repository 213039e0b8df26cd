//! Turns a hidden reference into a choice among listed objects.

use jbraid_heap::Hidden;
use jbraid_ir::Op;
use jbraid_region::Place;
use jbraid_term::{Primitive, Value};

use crate::program::Program;
use crate::state::{Next, State};

/// The reference without hidden cases, and what then holds. `None` if it may be anything.
pub(crate) fn reveal(
    program: &Program,
    state: &mut State,
    reference: Value,
) -> Option<(Value, Value)> {
    let (terms, State { heap, ledger, .. }) = (&program.terms, state);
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
        for member in ledger.members.clone() {
            if heap.get(member)?.class == class {
                let is_picked =
                    terms.eq(ledger.approximate(terms, Primitive::Boolean), Value::Int(1));
                let is_picked = terms.and(is_picked, ledger.exists(member));
                arms.push((terms.and(is_other, is_picked), Value::Ref(member)));
                is_other = terms.and(is_other, terms.not(is_picked));
            }
        }
        let mut holds_of_other = Value::FALSE;
        if let Some(crowd) = ledger.crowds.iter().find(|it| it.class == class).cloned() {
            let object;
            (object, holds_of_other) = crowd.instance(program, heap, ledger, None);
            let id = heap.allocate(&mut ledger.allocator, object);
            ledger.admit_member(id);
            ledger.possible.push((id, is_other));
            arms.push((is_other, Value::Ref(id)));
        }
        facts = terms.and(facts, terms.or(terms.not(is_other), holds_of_other));
    }
    Some((if arms.is_empty() { Value::NULL } else { terms.select(&arms) }, facts))
}

/// Takes a state past the load at which it stands, if that met a hidden reference. Gives what then
/// holds. The cell keeps the result, so that a second load agrees with the first.
pub(crate) fn complete_load(program: &Program, state: &mut State) -> Option<Value> {
    let (terms, code) = (&program.terms, state.frame.code);
    let op = &code.instruction(state.frame.position)?.op;
    let register = |it: jbraid_ir::Reg| state.frame.registers[it.index()];
    let show = |state: &mut State, loaded: Option<Value>| {
        let hidden = loaded.filter(|it| state.heap.may_be_hidden(terms, *it))?;
        let (reference, facts) = reveal(program, state, hidden)?;
        state.next = Next::Complete(Some(reference));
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
    let (holder, slot, owner) = match program.place(&state.heap, &state.ledger, code, op).ok()? {
        Place::Instance { owner, slot } => (object, slot, Some(owner)),
        Place::Static { holder, slot } => (Value::Ref(holder), slot, None),
    };
    let owns = |class| owner.is_none_or(|owner| program.classes.is_subtype(class, owner));
    let loaded = state.heap.get_field(terms, holder, slot, owns);
    let (reference, facts) = show(state, loaded)?;
    state.heap.put_field(terms, holder, slot, owns, reference);
    Some(facts)
}
