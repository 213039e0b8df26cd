//! The natives through which a path tells its driver something.

use jbraid_classes::MethodId;
use jbraid_term::Value;

use super::{Body, Key, Reply, returns_nothing};
use crate::context::PrintRequest;
use crate::fault::{Fault, GapKind};
use crate::goals::CoverageGoal;
use crate::program::native::{Call, misused};

/// Those that run only outside regions, where the whole path condition is known.
pub(super) fn find(key: Key) -> Option<Body> {
    matches!(key, ("jbraid/jpf/Platform", "printPath", _)).then_some(print)
}

pub(super) fn find_mark(key: Key) -> Option<Body> {
    match key {
        (super::NATIVE, "mark", _) => Some(mark),
        ("jbraid/jpf/Platform", "pass", _) => Some(pass),
        _ => None,
    }
}

fn print(call: &mut Call) -> Reply {
    if call.context.abstraction.is_proving || call.context.shared_run.is_some() {
        return Err(Fault::unsupported("printing a path in a proof").into());
    }
    let title = call.text(0)?.unwrap_or_default();
    let is_solved = call.condition(1) == Value::TRUE;
    call.context.notes.print_request = Some(PrintRequest { title, is_solved }.into());
    returns_nothing()
}

fn pass(call: &mut Call) -> Reply {
    let milestones = call.program.settings.milestones.as_ref().ok_or_else(misused)?;
    let Value::Long(number) = call.arguments[0] else { return Err(misused()) };
    let number = number as usize;
    // A proof also runs states that no execution has.
    if call.context.abstraction.is_proving || milestones.is_passed(number) {
        return returns_nothing();
    }
    // Neither need be part of an execution. The fault hands the call to a path, which is.
    if call.guard != Value::TRUE || call.context.shared_run.is_some() {
        return Err(Fault::unsupported("passing a milestone outside a path").into());
    }
    milestones.pass(number);
    returns_nothing()
}

fn mark(call: &mut Call) -> Reply {
    let goals = call.program.goals.as_ref().ok_or_else(misused)?;
    let number = |index: usize| call.arguments[index].as_int().ok_or_else(misused);
    let goal = CoverageGoal { method: MethodId(number(0)? as u32), ordinal: number(1)? as u32 };
    let is_symbolic = call.context.inputs.supply.is_symbolic();
    if is_symbolic && goals.has_reached(goal) {
        return returns_nothing();
    }
    // So a proof shows that what has not been reached cannot be, and no path misses an initializer.
    if call.context.abstraction.is_proving || call.context.shared_run.is_some() {
        return Err(Fault::Gap(GapKind::Limit, "a coverage goal may be reachable".into()).into());
    }
    let known = call.context.notes.goals.get(&goal).copied();
    let guard = known.map_or(call.guard, |known| call.program.terms.or(known, call.guard));
    if known != Some(guard) {
        call.context.notes.goals.insert_mut(goal, guard);
    }
    returns_nothing()
}
