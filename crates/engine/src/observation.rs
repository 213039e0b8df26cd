//! Hands what happens inside a region to those that asked to see it: `--check-merges` and `explain`.

use jbraid_region::{Event, Frontier, Summary};

use crate::check_merges::Trace;
use crate::ledger::Ledger;
use crate::worker::{Task, Worker};

/// One region under observation.
pub(crate) struct Observation<'p> {
    /// As it was before the region drew on its ledger.
    entry: Task<'p>,
    trace: Option<Trace>,
}

impl<'p> Observation<'p> {
    pub fn observe(&mut self, ledger: &Ledger, event: Event, frontier: &Frontier<'_, 'p>) {
        if let Some(trace) = &mut self.trace {
            trace.observe(ledger, event, frontier);
        }
    }
}

impl<'p> Worker<'p> {
    /// `None` if nobody wants to see the region that starts at this task.
    pub fn start_observation(&mut self, task: &Task<'p>) -> Option<Box<Observation<'p>>> {
        let trace = self.start_trace();
        trace.is_some().then(|| Box::new(Observation { entry: task.clone(), trace }))
    }

    /// `task` is the entry, with the ledger that the region left.
    pub fn end_observation(
        &mut self,
        observation: Observation<'p>,
        task: &Task<'p>,
        summary: &Summary<'p>,
    ) {
        if let Some(trace) = observation.trace {
            self.check_merge(&observation.entry, trace, task, summary);
        }
    }
}
