//! Refuses unbalanced locking.
//!
//! The IR has no monitors, which is exact for one thread only if `IllegalMonitorStateException`
//! cannot arise: each block is always entered with the same locks held, they are released in
//! reverse order, and none is held when control leaves the method.

use super::aliases::Aliases;
use super::draft::Draft;
use crate::error::{Budget, Outcome, Refusal};
use crate::{Edge, End, Reg};

pub(super) fn check_balance(draft: &Draft, same: &mut Aliases, budget: &mut Budget) -> Outcome {
    if draft.blocks.iter().all(|block| block.monitors.is_empty()) {
        return Ok(());
    }
    let mut held_at: Vec<Option<Vec<Reg>>> = vec![None; draft.blocks.len()];
    for (id, block) in draft.blocks.iter().enumerate() {
        let mut held = held_at[id].get_or_insert_default().clone();
        let mut follow = |edge: &Edge, held: &Vec<Reg>| {
            budget.spend(1 + held.len())?;
            require(held_at[edge.target.index()].get_or_insert_with(|| held.clone()) == held)
        };
        let mut monitors = block.monitors.iter().peekable();
        let steps = block.steps.iter().map(|step| (step.op.can_throw(), step.catch));
        let end = (matches!(block.end, End::Throw { .. }), block.end_catch);
        for (index, (can_throw, catch)) in steps.chain([end]).enumerate() {
            while let Some(monitor) = monitors.next_if(|it| it.before_step == index) {
                let object = same.of(monitor.object);
                if monitor.enters {
                    held.push(object);
                } else {
                    require(held.pop() == Some(object))?;
                }
            }
            let handlers = catch.map_or(&[][..], |catch| &block.catches[catch as usize]);
            let escapes = can_throw && handlers.last().is_none_or(|it| it.catches.is_some());
            require(!escapes || held.is_empty())?;
            handlers.iter().try_for_each(|handler| follow(&handler.edge, &held))?;
        }
        require(!matches!(block.end, End::Return(_)) || held.is_empty())?;
        block.end.edges().try_for_each(|edge| follow(edge, &held))?;
    }
    Ok(())
}

fn require(balanced: bool) -> Outcome {
    if balanced { Ok(()) } else { Err(Refusal::UnbalancedMonitors) }
}
