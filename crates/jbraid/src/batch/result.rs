//! What came of one method, as its process hands it in and a results file keeps it.

use std::collections::BTreeSet;
use std::time::Duration;

use jbraid_engine::{GapKind, MergeMode, Rechecks};
use serde::{Deserialize, Serialize};

use crate::exit::Exit;
use crate::junit::Test;
use crate::reach::Reach;
use crate::report::{Extent, Finding, Reason, Report};

/// Results files hold these, so no field may change its meaning.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct MethodResult {
    /// As [`super::Target::key`].
    pub method: String,
    pub entry: String,
    pub is_static: bool,
    pub verdict: String,
    pub covers: Vec<String>,
    pub assumptions: Vec<String>,
    /// Where a proof says less than it seems to.
    pub notes: Vec<String>,
    pub rechecks: Rechecks,
    pub findings: Vec<Finding>,
    pub reasons: Vec<Reason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extent: Option<Extent>,
    /// Those of classes, on which a proof rests.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub invariants: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub stubbed: Vec<String>,
    pub reach: Reach,
    /// Each with the ids of the places that it reaches.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub tests: Vec<(Test, BTreeSet<String>)>,
    pub seconds: f64,
    /// A file may lack it.
    pub allowance: Option<Allowance>,
}

/// The options that decide how far the work on a method gets.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Allowance {
    pub(super) time: Duration,
    /// Of the whole batch.
    pub(super) memory: Option<u64>,
    pub(super) jobs: usize,
    pub(super) merge: Merge,
}

/// The engine's [`MergeMode`], by the names that files hold.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Merge {
    Auto,
    Always,
    Off,
}

impl From<Merge> for MergeMode {
    fn from(merge: Merge) -> MergeMode {
        match merge {
            Merge::Auto => MergeMode::Auto,
            Merge::Always => MergeMode::Always,
            Merge::Off => MergeMode::Off,
        }
    }
}

impl MethodResult {
    pub(super) fn of(report: &Report) -> MethodResult {
        MethodResult {
            verdict: report.exit().verdict().to_owned(),
            assumptions: report.outcome.assumptions.iter().map(|it| it.name().to_owned()).collect(),
            reasons: report.reasons(),
            notes: report.proof_notes(),
            rechecks: report.outcome.statistics.rechecks,
            covers: report.covers.clone(),
            findings: report.findings.clone(),
            extent: report.extent,
            invariants: report.class_invariants(),
            stubbed: report.stubbed_methods(),
            ..Default::default()
        }
    }

    pub fn is_undecided(&self) -> bool {
        self.verdict == Exit::Unknown.verdict()
    }

    pub fn has_reason(&self, kinds: &[GapKind]) -> bool {
        self.reasons.iter().any(|reason| kinds.iter().any(|it| it.name() == reason.kind))
    }

    /// A jbraid that records no allowance does not state all that a proof leans on.
    pub fn is_doubtful_proof(&self) -> bool {
        self.allowance.is_none() && self.verdict == Exit::Safe.verdict()
    }

    /// Whether a run with this allowance would get no further.
    pub fn is_final(&self, now: Allowance) -> bool {
        use GapKind::{Internal, Interrupted, Memory, NotReproduced, Solver, Timeout};
        let had_as_much = self.allowance.is_some_and(|then| {
            then.time >= now.time
                && then.memory >= now.memory
                && then.jobs <= now.jobs
                && then.merge as u8 == now.merge as u8
        });
        let is_limited = self.has_reason(&[Timeout, Memory, Solver, NotReproduced]);
        !self.is_doubtful_proof()
            && !self.has_reason(&[Interrupted, Internal])
            && (had_as_much || !is_limited)
    }

    pub(super) fn undecided(reason: Reason) -> MethodResult {
        MethodResult {
            verdict: Exit::Unknown.verdict().to_owned(),
            reasons: vec![reason],
            ..Default::default()
        }
    }
}
