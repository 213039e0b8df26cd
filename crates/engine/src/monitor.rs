//! What a caller can watch and do during a run.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock};

use jbraid_classes::MethodId;
use jbraid_machine::fault::GapKind;
use parking_lot::Mutex;

use crate::explanation::{Explanation, Notebook};
use crate::statistics::{MergeTally, RecheckTally, Statistics};

/// Shared between a run and the threads that watch or stop it.
#[derive(Default)]
pub struct Monitor {
    pub(crate) stop: Arc<AtomicBool>,
    stop_reason: OnceLock<GapKind>,
    pub(crate) paths: AtomicU64,
    pub(crate) waiting: AtomicU64,
    pub(crate) merged_regions: AtomicU64,
    pub(crate) solver_queries: AtomicU64,
    pub(crate) steps: AtomicU64,
    pub(crate) called_methods: OnceLock<Vec<MethodId>>,
    pub(crate) merge_checks: MergeTally,
    pub(crate) rechecks: RecheckTally,
    pub(crate) notebook: Mutex<Notebook>,
}

impl Monitor {
    /// Ends the run soon. Unless it has a verdict by then, it is unknown for this reason.
    pub fn stop(&self, reason: GapKind) {
        self.stop_reason.get_or_init(|| reason);
        self.stop.store(true, Relaxed);
    }

    pub(crate) fn stop_reason(&self) -> Option<GapKind> {
        self.stop_reason.get().copied()
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stop.load(Relaxed)
    }

    /// What a run that has ended has called. Tests measure by it how much of the library they reach.
    pub fn called_methods(&self) -> &[MethodId] {
        self.called_methods.get().map_or(&[], Vec::as_slice)
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            paths: self.paths.load(Relaxed),
            waiting: self.waiting.load(Relaxed),
            merged_regions: self.merged_regions.load(Relaxed),
            solver_queries: self.solver_queries.load(Relaxed),
            steps: self.steps.load(Relaxed),
            merge_checks: self.merge_checks.counts(),
            rechecks: self.rechecks.counts(),
        }
    }

    /// What has been seen so far, if `Options::explain` is set.
    pub fn explanation(&self) -> Explanation {
        self.notebook.lock().explanation.clone()
    }
}
