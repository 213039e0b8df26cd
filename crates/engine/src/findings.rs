//! What the strategies of a run have found so far.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use crate::gap::{Gap, Gaps};
use crate::violation::Violation;

/// What can reach a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Exploration,
    /// A second exploration, with less merging.
    Restart,
    Induction,
    /// Runs on concrete inputs.
    Fuzzing,
}

impl Activity {
    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exploration => "exploration",
            Self::Restart => "restart",
            Self::Induction => "induction",
            Self::Fuzzing => "fuzzing",
        }
    }
}

#[derive(Default)]
pub(crate) struct Findings {
    pub gaps: Mutex<Gaps>,
    pub violations: Mutex<Vec<Violation>>,
    /// What found the first of them.
    pub finder: OnceLock<Activity>,
    pub other_exceptions: Mutex<BTreeSet<String>>,
    pub path_conditions: Arc<Mutex<Vec<String>>>,
}

impl Findings {
    pub fn record(&self, gap: Gap) {
        self.gaps.lock().record(gap);
    }

    pub fn add_violation(&self, violation: Violation, finder: Activity) {
        self.finder.get_or_init(|| finder);
        self.violations.lock().push(violation);
    }
}
