//! The natives through which a path tells its explorer something.

use super::{Body, Call, Key, Reply, misused, returns_nothing};
use crate::GapKind;
use crate::fault::Fault;
use crate::remarks::Remark;
use crate::tour::Landmark;
use jbraid_classes::MethodId;

/// Those that run only outside regions, where the whole path condition is known.
pub(super) fn find(key: Key) -> Option<Body> {
    matches!(key, ("jbraid/jpf/Platform", "remark", _)).then_some(remark)
}

pub(super) fn find_mark(key: Key) -> Option<Body> {
    match key {
        (super::NATIVE, "mark", _) => Some(mark),
        ("jbraid/jpf/Platform", "pass", _) => Some(pass),
        _ => None,
    }
}

fn remark(call: &mut Call) -> Reply {
    if call.ledger.is_proving || call.ledger.shared_run.is_some() {
        return Err(Fault::unsupported("printing a path in a proof").into());
    }
    let title = call.text(0)?.unwrap_or_default();
    let is_solved = call.condition(1) == jbraid_term::Value::TRUE;
    call.ledger.remark = Some(Remark { title, is_solved }.into());
    returns_nothing()
}

fn pass(call: &mut Call) -> Reply {
    let milestones = call.program.options.milestones.as_ref().ok_or_else(misused)?;
    let jbraid_term::Value::Long(number) = call.arguments[0] else { return Err(misused()) };
    let number = number as usize;
    // The prover also runs states that no execution has.
    if call.ledger.is_proving || milestones.is_passed(number) {
        return returns_nothing();
    }
    // Neither need be part of an execution. The fault hands the call to a path, which is.
    if call.guard != jbraid_term::Value::TRUE || call.ledger.shared_run.is_some() {
        return Err(Fault::unsupported("passing a milestone outside a path").into());
    }
    milestones.pass(number);
    returns_nothing()
}

fn mark(call: &mut Call) -> Reply {
    let tour = call.program.tour.as_ref().ok_or_else(misused)?;
    let number = |index: usize| call.arguments[index].as_int().ok_or_else(misused);
    let landmark = Landmark { method: MethodId(number(0)? as u32), ordinal: number(1)? as u32 };
    let is_symbolic = call.ledger.supply == crate::ledger::Supply::Symbolic;
    if is_symbolic && tour.has_reached(landmark) {
        return returns_nothing();
    }
    // So a proof shows that what has not been reached cannot be, and no path misses an initializer.
    if call.ledger.is_proving || call.ledger.shared_run.is_some() {
        return Err(Fault::Gap(GapKind::Limit, "a landmark may be reachable".into()).into());
    }
    let known = call.ledger.marks.get(&landmark).copied();
    let guard = known.map_or(call.guard, |known| call.program.terms.or(known, call.guard));
    if known != Some(guard) {
        call.ledger.marks.insert_mut(landmark, guard);
    }
    returns_nothing()
}
