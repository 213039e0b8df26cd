//! Hands what happens inside a region to those that asked to see it: `--check-merges` and `explain`.

use jbraid_region::{Event, Frontier, Summary};

use crate::check_merges::Trace;
use crate::explain::Narrator;
use crate::ledger::Ledger;
use crate::worker::{Task, Worker};

/// One region under observation.
pub(crate) struct Observation<'p> {
    /// As it was before the region drew on its ledger.
    entry: Task<'p>,
    trace: Option<Trace>,
    narrator: Option<Narrator<'p>>,
}

impl<'p> Observation<'p> {
    pub fn observe(&mut self, ledger: &Ledger, event: Event, frontier: &Frontier<'_, 'p>) {
        if let Some(trace) = &mut self.trace {
            trace.observe(ledger, event, frontier);
        }
        if let Some(narrator) = &mut self.narrator {
            narrator.observe(event, frontier);
        }
    }
}

impl<'p> Worker<'p> {
    /// `None` if nobody wants to see the region that starts at this task.
    pub fn start_observation(&mut self, task: &Task<'p>) -> Option<Box<Observation<'p>>> {
        let (trace, narrator) = (self.start_trace(), self.start_narration(&task.state));
        (trace.is_some() || self.options.explain)
            .then(|| Box::new(Observation { entry: task.clone(), trace, narrator }))
    }

    /// `task` is the entry, with the ledger that the region left.
    pub fn end_observation(
        &mut self,
        observation: Observation<'p>,
        task: &Task<'p>,
        summary: &Summary<'p>,
    ) {
        if self.options.explain {
            self.note_region(observation.narrator, task, summary);
        }
        if let Some(trace) = observation.trace {
            self.check_merge(&observation.entry, trace, task, summary);
        }
    }
}
