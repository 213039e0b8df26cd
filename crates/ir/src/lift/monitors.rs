//! Refuses unbalanced locking.
//!
//! The IR has no monitors, which is exact for one thread only if `IllegalMonitorStateException`
//! cannot arise: each block is always entered with the same number of locks held, they are released
//! in reverse order, and none is held when control leaves the method.

use super::aliases::Aliases;
use super::draft::Draft;
use crate::error::{Budget, Outcome, Refusal};
use crate::{Edge, End, Reg};

/// For each lock, from the outermost, the registers that hold its object on every path. Paths may
/// have locked different objects: the clones of a subroutine share their handlers.
type Held = Vec<Vec<Reg>>;

struct Balance<'a> {
    draft: &'a Draft,
    same: &'a mut Aliases,
    budget: &'a mut Budget,
    held_at: Vec<Option<Held>>,
    changed: bool,
}

pub(super) fn check_balance(draft: &Draft, same: &mut Aliases, budget: &mut Budget) -> Outcome {
    let changed = draft.blocks.iter().any(|block| !block.monitors.is_empty());
    let held_at = vec![None; draft.blocks.len()];
    let mut balance = Balance { draft, same, budget, held_at, changed };
    // The sets of registers only shrink, so this ends, and an early refusal is final.
    while std::mem::take(&mut balance.changed) {
        (0..draft.blocks.len()).try_for_each(|id| balance.run_block(id))?;
    }
    Ok(())
}

impl Balance<'_> {
    fn run_block(&mut self, id: usize) -> Outcome {
        let block = &self.draft.blocks[id];
        self.budget.spend(1 + block.steps.len() + block.monitors.len())?;
        let mut held = self.held_at[id].clone().unwrap_or_default();
        let mut monitors = block.monitors.iter().peekable();
        let steps = block.steps.iter().map(|step| (step.op.can_throw(), step.catch));
        let end = (matches!(block.end, End::Throw { .. }), block.end_catch);
        for (index, (can_throw, catch)) in steps.chain([end]).enumerate() {
            while let Some(monitor) = monitors.next_if(|it| it.before_step == index) {
                let object = self.same.of(monitor.object);
                if monitor.enters {
                    held.push(vec![object]);
                } else {
                    require(held.pop().is_some_and(|holders| holders.contains(&object)))?;
                }
            }
            let handlers = catch.map_or(&[][..], |catch| &block.catches[catch as usize]);
            let escapes = can_throw && handlers.last().is_none_or(|it| it.catches.is_some());
            require(!escapes || held.is_empty())?;
            handlers.iter().try_for_each(|handler| self.follow(&handler.edge, &held))?;
        }
        require(!matches!(block.end, End::Return(_)) || held.is_empty())?;
        block.end.edges().try_for_each(|edge| self.follow(edge, &held))
    }

    fn follow(&mut self, edge: &Edge, held: &Held) -> Outcome {
        let parameters = self.draft.receivers(edge);
        let mut arriving = held.clone();
        self.budget.spend(1)?;
        for (before, after) in held.iter().zip(&mut arriving) {
            self.budget
                .spend(Budget::ALLOCATION + before.len() * (before.len() + parameters.len()))?;
            after.retain(|holder| !parameters.contains(holder));
            for (&parameter, &argument) in parameters.iter().zip(&edge.arguments) {
                if self.same.of(parameter) == parameter && before.contains(&self.same.of(argument))
                {
                    after.push(parameter);
                }
            }
        }
        let known = self.held_at[edge.target.index()].get_or_insert_with(|| arriving.clone());
        require(known.len() == arriving.len())?;
        for (holders, arriving) in known.iter_mut().zip(arriving) {
            let count = holders.len();
            holders.retain(|holder| arriving.contains(holder));
            self.changed |= holders.len() < count;
        }
        Ok(())
    }
}

fn require(balanced: bool) -> Outcome {
    if balanced { Ok(()) } else { Err(Refusal::UnbalancedMonitors) }
}
