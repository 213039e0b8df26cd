//! The order of blocks, and loops.
//!
//! A block runs once every block before it has, so all flows that can reach it are there. A back
//! edge waits for the end of its loop; the flows on it then merge and run the next round under a
//! fresh index. Flows that leave the loop wait behind it until no round is left.

use std::cmp::Reverse;

use jbraid_ir::BlockId;

use super::{Event, Flow, Guard, Summarizer};
use crate::{Entry, ExitKind, Host, Position, Procedure};

/// When the flows on an edge may enter its target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Turn {
    after: BlockId,
    is_next_iteration: bool,
    /// Of two loops that end together, the inner one goes first.
    target: Reverse<BlockId>,
}

impl Turn {
    pub fn of(procedure: &Procedure, source: BlockId, target: BlockId) -> Self {
        let is_next_iteration = target <= source;
        let after = match is_next_iteration {
            true => procedure.loop_at(target).expect("a back edge leads to a header").last,
            false => target,
        };
        Self { after, is_next_iteration, target: Reverse(target) }
    }
}

/// The rounds of a loop since it was entered.
pub(super) struct Rounds {
    guard: Guard,
    /// The rounds that not all paths of the round before took.
    narrowing: u32,
}

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Moves the frontier to the block whose turn it is, and merges the flows that wait for it.
    pub(super) fn enter_next_block(&mut self) -> Option<Flow<'p>> {
        loop {
            let (turn, arrivals) = self.top_mut().waiting.pop_first()?;
            let block = turn.target.0;
            self.top_mut().position = Position::start_of(block);
            self.top_mut().entry =
                Entry { is_next_iteration: turn.is_next_iteration, narrowing_iterations: 0 };
            if turn.is_next_iteration {
                self.top_mut().index = self.fresh_index();
            }
            let entered =
                Event::Entered { flows: arrivals.len(), is_next_iteration: turn.is_next_iteration };
            let flow = self.linearize_entry(arrivals);
            self.observe(entered, &flow);
            if !turn.is_next_iteration {
                let top = self.top_mut();
                if top.procedure.loop_at(block).is_some() {
                    top.rounds.insert(block, Rounds { guard: flow.guard, narrowing: 0 });
                }
                return Some(flow);
            }
            if let Some(flow) = self.next_round(flow, block) {
                return Some(flow);
            }
        }
    }

    fn next_round(&mut self, flow: Flow<'p>, header: BlockId) -> Option<Flow<'p>> {
        let entered_midway = Rounds { guard: Guard::ROOT, narrowing: 0 };
        let rounds = self.top_mut().rounds.entry(header).or_insert(entered_midway);
        if rounds.guard == flow.guard {
            return Some(flow);
        }
        *rounds = Rounds { guard: flow.guard, narrowing: rounds.narrowing + 1 };
        let (narrowing, site) = (rounds.narrowing, self.site());
        self.top_mut().entry.narrowing_iterations = narrowing;
        if self.guards.live() == 1 {
            return Some(flow);
        }
        let flow = self.confirm_round(flow)?;
        if narrowing <= self.host.unroll_limit(site) {
            return Some(flow);
        }
        self.leave_at_entry(flow, ExitKind::LoopBound(site));
        None
    }
}
