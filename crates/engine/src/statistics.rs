//! Counts of the work that a run has done.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use serde::{Deserialize, Serialize};

use crate::gap::Gap;

/// Counts of the work done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    /// States that ran to an end.
    pub paths: u64,
    /// States not yet explored.
    pub waiting: u64,
    pub merged_regions: u64,
    pub solver_queries: u64,
    /// Instructions executed, in and outside regions.
    pub steps: u64,
    pub merge_checks: MergeChecks,
    pub rechecks: Rechecks,
}

/// How many summaries were checked, and how far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MergeChecks {
    /// Equal to the unmerged execution on every input.
    pub proved: u64,
    /// Equal on some paths or inputs; the rest were too many or too hard.
    pub sampled: u64,
    /// Not looked at, for lack of time.
    pub skipped: u64,
}

/// What the checks of all workers have found.
#[derive(Default)]
pub(crate) struct MergeTally {
    pub proved: AtomicU64,
    pub sampled: AtomicU64,
    pub skipped: AtomicU64,
    /// Outranks every verdict, since the run can no longer be trusted.
    pub mismatch: OnceLock<Gap>,
}

impl MergeTally {
    pub fn counts(&self) -> MergeChecks {
        MergeChecks {
            proved: self.proved.load(Relaxed),
            sampled: self.sampled.load(Relaxed),
            skipped: self.skipped.load(Relaxed),
        }
    }
}

/// What the independent solver made of the answers "unsatisfiable".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rechecks {
    pub confirmed: u64,
    pub undecided: u64,
}

impl Rechecks {
    /// `None` if there was no answer to recheck.
    pub fn in_words(self) -> Option<String> {
        let Rechecks { confirmed, undecided } = self;
        (self != Rechecks::default())
            .then(|| format!("{confirmed} confirmed, {undecided} undecided"))
    }
}

#[derive(Default)]
pub(crate) struct RecheckTally {
    pub confirmed: AtomicU64,
    pub undecided: AtomicU64,
}

impl RecheckTally {
    pub fn counts(&self) -> Rechecks {
        Rechecks {
            confirmed: self.confirmed.load(Relaxed),
            undecided: self.undecided.load(Relaxed),
        }
    }
}
