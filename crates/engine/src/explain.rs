//! `jbraid explain`: what merging did in a run, and what it left to forking, in words.
//!
//! Nothing here merges. The forms of a region come from the static phase's own functions, and its
//! steps from the events of the summarizer, so the account cannot drift from what runs.

mod forms;
mod names;
mod narrator;
mod reasons;
mod result;
mod waiting;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use jbraid_region::{ExitKind, Site, Summary};
use jbraid_term::Value;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::narrator::Narrator;
use crate::state::{Next, State};
use crate::worker::{Task, Worker};
use crate::{Location, Monitor};

/// The least time that the solver gets, so that what it answers does not depend on the load.
pub(crate) const PATIENCE: Duration = Duration::from_secs(5);

/// Further regions are only listed and counted.
const MOST_REGIONS_TOLD: usize = 40;
const MOST_LINES: usize = 80;

/// What a run merged and did not merge in the analysed code.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    /// In the order in which they first ran.
    pub regions: Vec<ExplainedRegion>,
    /// How often a region started inside library code.
    pub library_runs: u64,
    /// How often paths stayed apart, by place and reason.
    pub unmerged: BTreeMap<(Location, String), u64>,
}

/// The region that starts at one branch, as it was first summarized.
#[derive(Clone, Debug)]
pub struct ExplainedRegion {
    pub location: Location,
    /// Those of its own method.
    pub source_lines: BTreeSet<u32>,
    pub runs: u64,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug)]
pub struct Section {
    pub title: String,
    pub lines: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Notebook {
    explanation: Explanation,
    region_at: FxHashMap<Site, usize>,
    /// The statements at which a region could not go on.
    handed_back: FxHashSet<Site>,
}

impl Monitor {
    /// What has been seen so far, if [`crate::Options::explain`] is set.
    pub fn explanation(&self) -> Explanation {
        self.notebook.lock().explanation.clone()
    }
}

impl Section {
    fn new(title: &str, mut lines: Vec<String>) -> Self {
        if let more @ 2.. = lines.len().saturating_sub(MOST_LINES) {
            lines.truncate(MOST_LINES);
            lines.push(format!("… {more} more lines"));
        }
        Self { title: title.to_owned(), lines }
    }
}

impl<'p> Worker<'p> {
    /// A narrator, if the region at this state is to be told and has not been yet.
    pub fn start_narration(&self, state: &State<'p>) -> Option<Narrator<'p>> {
        let site = self.own_site(state).filter(|_| self.options.explain)?;
        let notebook = self.monitor.notebook.lock();
        let is_wanted =
            !notebook.region_at.contains_key(&site) && notebook.region_at.len() < MOST_REGIONS_TOLD;
        is_wanted.then(|| Narrator::new(self.program, state))
    }

    /// `task` is the entry, with the ledger that the region left.
    pub fn note_region(
        &mut self,
        narrator: Option<Narrator<'p>>,
        task: &Task<'p>,
        summary: &Summary<'p>,
    ) {
        let resumed = summary.exits.iter().map(|it| self.resume(task.clone(), it.clone()).state);
        let states: Vec<State<'p>> = resumed.collect();
        for (exit, state) in summary.exits.iter().zip(&states) {
            if let ExitKind::Blocked | ExitKind::CallDepth = exit.kind {
                self.monitor.notebook.lock().handed_back.insert(state.frame.site());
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

    /// Notes why the state forks into these alternatives.
    #[cold]
    pub fn note_fork(&self, state: &State, alternatives: &[&Next]) {
        let is_handed_back = self.monitor.notebook.lock().handed_back.contains(&state.frame.site());
        let why = reasons::for_fork(self.options.merge, state, alternatives, is_handed_back);
        self.note_unmerged(state, &format!("forked: {why}"));
    }

    fn note_unmerged(&self, state: &State, why: &str) {
        let program = self.program;
        let site = program.innermost_in_application(state.sites()).unwrap_or(state.frame.site());
        let why = match program.library_call(state.sites()) {
            Some(method) => format!("in {method}, {why}"),
            None => why.to_owned(),
        };
        let unmerged = &mut self.monitor.notebook.lock().explanation.unmerged;
        *unmerged.entry((program.location(site), why)).or_default() += 1;
    }

    fn own_site(&self, state: &State) -> Option<Site> {
        Some(state.frame.site()).filter(|site| self.program.is_in_application(*site))
    }
}

/// ` where x < 0`, or nothing for a condition that always holds.
fn qualified(condition: Value, text: &str) -> String {
    if condition == Value::TRUE { String::new() } else { format!(" where {text}") }
}
