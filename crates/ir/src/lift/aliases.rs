//! Finds the block parameters that only ever receive one value.

use super::draft::{Draft, DraftBlock};
use crate::error::{Budget, Outcome};
use crate::graph::{Graph, find};
use crate::{BlockId, LoopId, Reg};

/// Maps each register to the one that stands for it.
pub(super) struct Aliases(Vec<u32>);

impl Aliases {
    pub fn none(draft: &Draft) -> Aliases {
        Aliases((0..draft.registers.len() as u32).collect())
    }

    /// Which registers hold the same value. Substituting these would break loop closure.
    pub fn identities(draft: &Draft, budget: &mut Budget) -> Outcome<Aliases> {
        let mut aliases = Aliases::none(draft);
        aliases.add_trivial_parameters(draft, budget, |_, _| true)?;
        Ok(aliases)
    }

    /// Adds the parameters that can go without a register being used outside its loop.
    pub fn add_loop_closed(&mut self, draft: &Draft, budget: &mut Budget) -> Outcome {
        let mut loop_of: Vec<Option<LoopId>> = vec![None; draft.registers.len()];
        for block in draft.blocks.iter().filter(|it| it.innermost_loop.is_some()) {
            let targets = block.steps.iter().filter_map(|step| step.op.target());
            for defined in block.parameters.iter().copied().chain(targets) {
                loop_of[defined.index()] = block.innermost_loop;
            }
        }
        self.add_trivial_parameters(draft, budget, |value, block| {
            loop_of[value.index()].is_none_or(|id| draft.loops[id.index()].contains(block))
        })
    }

    pub fn of(&mut self, register: Reg) -> Reg {
        Reg(find(&mut self.0, register.0))
    }

    pub fn set(&mut self, register: Reg, value: Reg) {
        self.0[register.index()] = value.0;
    }

    /// Each pass in block order settles one more level of loop nesting.
    fn add_trivial_parameters(
        &mut self,
        draft: &Draft,
        budget: &mut Budget,
        is_visible: impl Fn(Reg, BlockId) -> bool,
    ) -> Outcome {
        let edges: Vec<_> = draft.blocks.iter().flat_map(DraftBlock::edges).collect();
        let by_target = edges.iter().enumerate().map(|(id, edge)| (edge.target.0, id as u32));
        let incoming = Graph::new(draft.blocks.len(), by_target);
        loop {
            let mut changed = false;
            for block in (1..draft.blocks.len() as u32).map(BlockId) {
                let incoming = incoming.of(block.0);
                let parameters = draft.receivers(edges[incoming[0] as usize]);
                budget.spend(1 + parameters.len() * incoming.len())?;
                for (place, &parameter) in parameters.iter().enumerate() {
                    if self.0[parameter.index()] != parameter.0 {
                        continue;
                    }
                    let arguments = incoming.iter().map(|&id| edges[id as usize].arguments[place]);
                    let mut values = arguments.map(|it| self.of(it)).filter(|&it| it != parameter);
                    let Some(value) = values.next() else { continue };
                    if values.all(|other| other == value) && is_visible(value, block) {
                        self.set(parameter, value);
                        changed = true;
                    }
                }
            }
            if !changed || draft.loops.is_empty() {
                return Ok(());
            }
        }
    }
}
