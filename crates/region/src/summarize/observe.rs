//! Lets a host watch the rules at work, to explain or to check them.

use super::{Flow, Summarizer};
use crate::{Event, Frontier, Host};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    #[inline]
    pub(super) fn observe(&mut self, event: Event, flow: &Flow<'p>) {
        if self.host.is_observing() {
            self.report(event, flow);
        }
    }

    #[cold]
    fn report(&mut self, event: Event, flow: &Flow<'p>) {
        let top = self.stack.last().expect("the frontier is in an activation");
        let frontier = Frontier {
            procedure: top.procedure,
            position: top.position,
            registers: &top.registers,
            index: top.index,
            depth: self.stack.len() as isize - 1 - self.callers_taken as isize,
            guard: self.guards.condition(flow.guard),
            heap: &flow.heap,
        };
        self.host.observe(event, &frontier);
    }
}
