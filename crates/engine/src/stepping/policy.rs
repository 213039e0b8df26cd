//! Where and how far to merge. No choice made here can change a verdict, only its cost.

use std::time::{Duration, Instant};

use jbraid_classes::MethodId;
use jbraid_region::{ExitKind, Question, Site, Summary};
use jbraid_solver::Answer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::costs::Costs;
use crate::options::MergeMode;

const MOST_STEPS: u64 = 200_000;
const MOST_TIME: Duration = Duration::from_millis(500);
const FIRST_UNROLL: u32 = 4;
const MOST_UNROLL: u32 = 256;
/// After so many regions in a row that merged nothing, a site is tried less and less often.
const MOST_MISSES: u32 = 16;

pub(crate) struct Policy<'c> {
    mode: MergeMode,
    /// No region starts at a site that these were charged to.
    pub avoided: Option<&'c Costs>,
    pub watchlist: Watchlist,
    /// Takes the place of the limits that grow.
    fixed_unroll: Option<u32>,
    branch_time: Duration,
    questions: FxHashMap<Site, Questions>,
    /// How often each site has come up since a region from it last merged anything.
    misses: FxHashMap<Site, u32>,
    unroll_limits: FxHashMap<Site, u32>,
}

/// Where regions must stop, so that the prover gets to see a state.
#[derive(Default)]
pub(crate) struct Watchlist {
    pub headers: FxHashSet<Site>,
    pub methods: FxHashSet<MethodId>,
}

/// What came of asking the solver at a branch inside regions.
#[derive(Default)]
struct Questions {
    arisen: u32,
    asked: u32,
    refuted: u32,
}

impl Policy<'_> {
    pub fn new(mode: MergeMode) -> Self {
        Self {
            mode,
            avoided: None,
            watchlist: Watchlist::default(),
            fixed_unroll: None,
            branch_time: Duration::from_millis(50),
            questions: FxHashMap::default(),
            misses: FxHashMap::default(),
            unroll_limits: FxHashMap::default(),
        }
    }

    /// The policy of the prover, which generalizes a loop instead of unrolling it further.
    pub fn for_proof(mode: MergeMode, unroll: u32, branch_time: Duration) -> Self {
        Self { fixed_unroll: Some(unroll), branch_time, ..Self::new(mode) }
    }

    /// The solver's time for a branch, before the branch is put off.
    pub fn branch_time(&self) -> Duration {
        self.branch_time
    }

    pub fn merges_at(&mut self, site: Site) -> bool {
        if self.avoided.is_some_and(|costs| costs.is_costly(site)) {
            return false;
        }
        if self.mode != MergeMode::Auto {
            return self.mode == MergeMode::Always;
        }
        let misses = self.misses.entry(site).or_default();
        *misses = misses.saturating_add(1);
        *misses <= MOST_MISSES || misses.is_power_of_two()
    }

    pub fn note_region(&mut self, site: Site, summary: &Summary) {
        if summary.joins > 0 {
            self.misses.remove(&site);
        }
        for exit in &summary.exits {
            if let ExitKind::LoopBound(header) = exit.kind {
                let limit = self.unroll_limits.entry(header).or_insert(FIRST_UNROLL);
                *limit = (*limit * 2).min(MOST_UNROLL);
            }
        }
    }

    /// How long the solver may take over a question, if it is worth asking.
    pub fn time_for(&mut self, site: Site, question: Question) -> Option<Duration> {
        if question == Question::Iteration {
            return Some(self.branch_time * 2);
        }
        let past = self.questions.entry(site).or_default();
        past.arisen += 1;
        let is_worth_it = past.refuted * 4 >= past.asked || past.arisen.is_power_of_two();
        is_worth_it.then_some(self.branch_time / 5)
    }

    pub fn note_answer(&mut self, site: Site, question: Question, answer: &Answer) {
        if question == Question::Arm {
            let past = self.questions.entry(site).or_default();
            past.asked += 1;
            past.refuted += u32::from(matches!(answer, Answer::Unsat));
        }
    }

    pub fn unroll_limit(&self, header: Site) -> u32 {
        self.fixed_unroll.or(self.unroll_limits.get(&header).copied()).unwrap_or(FIRST_UNROLL)
    }

    pub fn is_spent(&self, steps: u64, started: Instant) -> bool {
        steps > MOST_STEPS || started.elapsed() > MOST_TIME
    }
}
