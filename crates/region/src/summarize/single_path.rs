//! Single-path cases: the flows that a region hands back to the interpreter.
//!
//! The paper runs such a case again from the region's entry. Here a flow leaves with its frames and
//! heap, at the statement where it stands. No work is lost, and a region that cannot go on at all
//! falls back to plain forking: its flows become the states.

use jbraid_ir::Check;
use jbraid_term::Value;

use super::rename::Activation;
use super::{Event, Flow, Summarizer};
use crate::{Exit, ExitKind, Host, Resume};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// The flow, if the region goes on with the block at the frontier.
    pub(super) fn admit(&mut self, flow: Flow<'p>) -> Option<Flow<'p>> {
        self.is_spent = self.is_spent || self.host.is_spent(self.steps);
        let top = self.top();
        let kind = if top.procedure.block(top.position.block).always_throws && !self.is_protected()
        {
            ExitKind::Abrupt
        } else if self.guards.live() == 1 {
            ExitKind::FallThrough
        } else if self.is_spent {
            ExitKind::Budget
        } else if self.host.stops_at(top.site()) {
            ExitKind::LoopBound(top.site())
        } else {
            return Some(flow);
        };
        self.leave_at_entry(flow, kind);
        None
    }

    pub(super) fn leave_at_entry(&mut self, flow: Flow<'p>, kind: ExitKind) {
        self.leave(flow, kind, Resume::Execute);
        self.exits.last_mut().expect("the flow has left").entry = Some(self.top().entry);
    }

    /// A check is a guarded exit at its place in program order, or a call where a handler may wait.
    pub(super) fn check(&mut self, flow: Flow<'p>, check: Check) -> Option<Flow<'p>> {
        let top = self.stack.last().expect("the frontier is in an activation");
        let Ok(passes) = self.host.passes(&flow.heap, top.procedure.method, check, &top.registers)
        else {
            return self.leave_blocked(flow);
        };
        let (passed, failed) = self.split(flow, passes);
        match failed {
            Some(failed) if self.is_protected() => self.inline_trap(failed),
            Some(failed) => self.leave(failed, ExitKind::Abrupt, Resume::Trap),
            None => {}
        }
        passed
    }

    /// The part of a flow that keeps an assumption of the program.
    pub(super) fn assume(&mut self, flow: Flow<'p>, condition: Value) -> Option<Flow<'p>> {
        let (kept, broken) = self.split(flow, condition);
        if let Some(broken) = broken {
            let broken = self.guards.condition(broken.guard);
            self.assumed_away = self.terms.or(self.assumed_away, broken);
            self.guards.end();
        }
        kept
    }

    pub(super) fn leave_blocked<T>(&mut self, flow: Flow<'p>) -> Option<T> {
        self.leave(flow, ExitKind::Blocked, Resume::Execute);
        None
    }

    pub(super) fn leave(&mut self, flow: Flow<'p>, kind: ExitKind, resume: Resume) {
        self.observe(Event::Left(kind), &flow);
        self.guards.end();
        self.exits.push(Exit {
            kind,
            condition: self.guards.condition(flow.guard),
            witness: flow.witness,
            heap: flow.heap,
            callers_taken: self.callers_taken,
            frames: self.stack.iter().map(Activation::to_frame).collect(),
            resume,
            entry: None,
        });
    }
}
