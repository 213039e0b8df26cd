//! `jbraid explain`: what merging did in a run, and what it left to forking, in words.
//!
//! Nothing here merges. The forms of a region come from the static phase's own functions, and its
//! steps from the events of the summarizer, so the account cannot drift from what runs.

mod forms;
mod names;
mod narrator;
mod reasons;
mod result;

use jbraid_machine::context::PathContext;
use jbraid_machine::program::Program;
use jbraid_machine::state::{Next, State};
use jbraid_region::{Event, ExitKind, Frontier, Site, Summary};
use jbraid_term::Value;

use self::narrator::Narrator;
use crate::explanation::{ExplainedRegion, Notebook};
use crate::monitor::Monitor;
use crate::options::MergeMode;
use crate::stepping::decider::Decider;
use crate::stepping::listener::Listener;
use crate::stepping::merge::resume;
use crate::stepping::task::Task;

/// Further regions are only listed and counted.
const MOST_REGIONS_TOLD: usize = 40;

/// Writes one worker's regions and forks into the monitor's notebook.
pub(crate) struct Explainer<'p> {
    program: &'p Program<'p>,
    merge: MergeMode,
    monitor: &'p Monitor,
    /// Present if the region under way is to be told, and has not been yet.
    narrator: Option<Narrator<'p>>,
}

impl<'p> Listener<'p> for Explainer<'p> {
    fn region_starts(&mut self, entry: &Task<'p>) -> bool {
        let is_wanted = self.own_site(&entry.state).is_some_and(|site| {
            let told = &self.monitor.notebook.lock().region_at;
            !told.contains_key(&site) && told.len() < MOST_REGIONS_TOLD
        });
        self.narrator = is_wanted.then(|| Narrator::new(self.program, &entry.state));
        true
    }

    fn region_steps(&mut self, _: &PathContext, event: Event, frontier: &Frontier<'_, 'p>) {
        if let Some(narrator) = &mut self.narrator {
            narrator.observe(event, frontier);
        }
    }

    fn region_ends(&mut self, decider: &mut Decider<'p>, task: &Task<'p>, summary: &Summary<'p>) {
        let narrator = self.narrator.take();
        let resumed =
            summary.exits.iter().map(|it| resume(decider, task.clone(), it.clone()).state);
        let states: Vec<State<'p>> = resumed.collect();
        for (exit, state) in summary.exits.iter().zip(&states) {
            if let ExitKind::Blocked | ExitKind::CallDepth = exit.kind {
                self.monitor.notebook.lock().handed_back.insert(state.thread.frame.site());
            }
            if !matches!(exit.kind, ExitKind::FallThrough | ExitKind::EarlyReturn) {
                let why = reasons::for_exit(self.program, exit.kind, state);
                self.note_unmerged(state, &format!("left a region: {why}"));
            }
        }
        let Notebook { explanation, region_at, .. } = &mut *self.monitor.notebook.lock();
        let Some(site) = self.own_site(&task.state) else {
            explanation.library_runs += 1;
            return;
        };
        let index = *region_at.entry(site).or_insert_with(|| {
            let told = narrator.map(|it| it.finish(&task.state, summary, &states));
            let (source_lines, sections) = told.unwrap_or_default();
            let location = self.program.location(site);
            explanation.regions.push(ExplainedRegion { location, source_lines, runs: 0, sections });
            explanation.regions.len() - 1
        });
        explanation.regions[index].runs += 1;
    }

    fn forks(&mut self, state: &State<'p>, alternatives: &[&Next<'p>]) {
        let is_handed_back =
            self.monitor.notebook.lock().handed_back.contains(&state.thread.frame.site());
        let why = reasons::for_fork(self.merge, state, alternatives, is_handed_back);
        self.note_unmerged(state, &format!("forked: {why}"));
    }
}

impl<'p> Explainer<'p> {
    pub fn new(program: &'p Program<'p>, merge: MergeMode, monitor: &'p Monitor) -> Self {
        Self { program, merge, monitor, narrator: None }
    }

    fn note_unmerged(&self, state: &State, why: &str) {
        let program = self.program;
        let site = program
            .innermost_in_application(state.thread.sites())
            .unwrap_or(state.thread.frame.site());
        let why = match program.library_call(state.thread.sites()) {
            Some(method) => format!("in {method}, {why}"),
            None => why.to_owned(),
        };
        let unmerged = &mut self.monitor.notebook.lock().explanation.unmerged;
        *unmerged.entry((program.location(site), why)).or_default() += 1;
    }

    fn own_site(&self, state: &State) -> Option<Site> {
        Some(state.thread.frame.site()).filter(|site| self.program.is_in_application(*site))
    }
}

/// ` where x < 0`, or nothing for a condition that always holds.
fn qualified(condition: Value, text: &str) -> String {
    if condition == Value::TRUE { String::new() } else { format!(" where {text}") }
}
