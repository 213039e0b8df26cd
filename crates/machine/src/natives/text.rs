//! What text of unbounded length needs: formulas over an index, and summaries for proofs.

use std::sync::Arc;

use jbraid_heap::Array;
use jbraid_term::{Formula, Function, Node, Primitive, Sort, UnaryOp, Value};

use super::{Body, Key, NATIVE, Reply, returns, returns_nothing};
use crate::program::native::{Call, misused};

/// Functions from here on are named by a term. A path context never counts so far.
const FIRST_NAMED_FUNCTION: u32 = 1 << 31;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class, name) {
        (NATIVE, "peek") => peek,
        (NATIVE, "everyIndex") => |call| returns(call.program.terms.variable(Formula::INDEX)),
        (NATIVE, "define") => define,
        (NATIVE, "holdsEverywhere") => holds_everywhere,
        (NATIVE, "unknown") => unknown,
        (NATIVE, "literal") => literal,
        _ => return None,
    })
}

/// Runs outside regions, so that the flow which calls it becomes a state of its own.
pub(super) fn postpone(call: &mut Call) -> Reply {
    call.context.notes.is_postponed = true;
    returns_nothing()
}

fn peek(call: &mut Call) -> Reply {
    let &[array, index] = call.arguments else { return Err(misused()) };
    returns(call.heap.array_load(&call.program.terms, array, index, Sort::Int).ok_or_else(misused)?)
}

fn define(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let &[array, element] = call.arguments else { return Err(misused()) };
    let fits = |array: &Array| array.sort() == Sort::Int;
    call.heap.update_array(terms, array, fits, |array| {
        let kind = array.element().expect("the elements are numbers");
        array.define(Formula::new(terms, terms.unary(UnaryOp::To(kind), element)));
    });
    returns_nothing()
}

fn holds_everywhere(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let lemma = terms.or(terms.not(call.guard), call.condition(0));
    call.context.abstraction.lemmas.push_front_mut(Arc::new(Formula::new(terms, lemma)));
    returns_nothing()
}

fn unknown(call: &mut Call) -> Reply {
    let terms = &call.program.terms;
    let &[name, first, second] = call.arguments else { return Err(misused()) };
    // Wrapping gives a constant a number among the terms too.
    let wrapper = Function { index: u32::MAX, result: Primitive::Int };
    let name =
        terms.raw(Node::Apply(wrapper, name, Value::Int(0))).as_term().ok_or_else(misused)?;
    let index = FIRST_NAMED_FUNCTION + name.index() as u32;
    call.context.caveats.is_approximated = true;
    returns(terms.apply(Function { index, result: Primitive::Int }, first, second))
}

fn literal(call: &mut Call) -> Reply {
    let array = call.object(0)?.array().ok_or_else(misused)?;
    let elements = array.elements(&call.program.terms).ok_or_else(misused)?;
    let units: Option<Vec<u16>> = elements.map(|unit| Some(unit.as_int()? as u16)).collect();
    returns(Value::Ref(call.program.objects.literal(&units.ok_or_else(misused)?)))
}
