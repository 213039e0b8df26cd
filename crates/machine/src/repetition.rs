//! Notices that a path has come back to an earlier state, so that it never ends.
//!
//! The termination check puts a probe at the header of each loop, and at the start of each method
//! that calls itself. As in Brent's search for a cycle, a path saves its state at each probe whose
//! number is a power of two, and compares the later ones with that. Regions pass over the probes.

use std::sync::Arc;

use jbraid_heap::{Heap, Object};
use jbraid_ir::Reg;
use jbraid_region::Site;
use jbraid_term::{ObjectId, Terms, UnaryOp, Value};

use crate::context::PathContext;
use crate::program::native::Cycle;
use crate::state::{Callers, History, Snapshot, State};

/// Longer arrays count as different once they have been written to.
const MOST_ELEMENTS: usize = 256;

/// The condition under which the state at a probe is one that the path has had before.
pub(crate) fn visit(terms: &Terms, state: &mut State, cycle: Cycle) -> Value {
    let mut history = std::mem::take(&mut state.histories[cycle as usize]);
    let repeats = repeats(terms, state, cycle, &mut history).unwrap_or(Value::FALSE);
    history.visits += 1;
    if history.visits.is_power_of_two() {
        history.saved = Some(Arc::new(snapshot(state)));
    }
    state.histories[cycle as usize] = history;
    repeats
}

fn snapshot<'p>(State { thread, heap, context, .. }: &State<'p>) -> Snapshot<'p> {
    let frame = &thread.frame;
    let live = frame.code.body.live_at(frame.position.block, frame.position.index as usize);
    Snapshot {
        site: frame.site(),
        live: live.into_iter().map(|it| (it, frame.registers[it.index()])).collect(),
        callers: thread.callers.clone(),
        heap: heap.clone(),
        draws: draws(context),
    }
}

/// What an input or an approximated value is in one round says nothing of the next.
fn draws(context: &PathContext) -> (u32, u64) {
    (context.ids.drawn(), context.inputs.count)
}

fn repeats(terms: &Terms, state: &State, cycle: Cycle, history: &mut History) -> Option<Value> {
    let (saved, State { thread, heap, context, .. }) = (history.saved.as_ref()?, state);
    let is_at = |site: Site| site == thread.frame.site();
    let deeper = thread.callers.depth().checked_sub(saved.callers.depth())?;
    if !is_at(saved.site) || (deeper > 0) != (cycle == Cycle::Call) || saved.draws != draws(context)
    {
        return None;
    }
    let now = |register: Reg| thread.frame.registers[register.index()];
    let mut same = all_same(terms, saved.live.iter().map(|(it, then)| (*then, now(*it))))?;
    // Listing the differences takes time, and one object, such as an iterator, mostly settles it.
    if let Some(id) = history.changing {
        is_unchanged(terms, &saved.heap, heap, id)?;
    }
    has_callers(&thread.callers, deeper, &saved.callers).then_some(())?;
    for id in saved.heap.differences(heap) {
        history.changing = Some(id);
        same = terms.and(same, is_unchanged(terms, &saved.heap, heap, id)?);
    }
    Some(same)
}

fn has_callers(callers: &Callers, skipped: u32, saved: &Callers) -> bool {
    let mut pairs = callers.iter().skip(skipped as usize).zip(saved.iter());
    pairs.all(|(a, b)| a.frame.site() == b.frame.site() && a.frame.registers == b.frame.registers)
}

/// A new object is garbage, if all that is older is as it was.
fn is_unchanged(terms: &Terms, then: &Heap, now: &Heap, id: ObjectId) -> Option<Value> {
    let Some(old) = then.get(id) else { return Some(Value::TRUE) };
    let new: &Object = now.get(id)?;
    let (Some(old), Some(new)) = (old.array(), new.array()) else {
        return all_same(terms, old.fields().iter().copied().zip(new.fields().iter().copied()));
    };
    if old.shares_contents(new) {
        return all_same(terms, [(old.length(), new.length())]);
    }
    let (old, new) = (old.elements(terms)?, new.elements(terms)?);
    (old.len() == new.len() && old.len() <= MOST_ELEMENTS).then(|| all_same(terms, old.zip(new)))?
}

/// `None` where two values plainly differ.
fn all_same(terms: &Terms, pairs: impl IntoIterator<Item = (Value, Value)>) -> Option<Value> {
    let bits =
        |it| if terms.sort(it).is_floating() { terms.unary(UnaryOp::ToBits, it) } else { it };
    pairs.into_iter().filter(|(a, b)| a != b).try_fold(Value::TRUE, |all, (a, b)| {
        Some(terms.and(all, terms.eq(bits(a), bits(b)))).filter(|it| *it != Value::FALSE)
    })
}
