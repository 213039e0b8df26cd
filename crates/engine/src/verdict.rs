//! The verdict rule, as types.
//!
//! A [`Proof`] comes only from an [`Exhausted`] frontier without a [`Gap`], or from an
//! [`Induction`].

use std::collections::BTreeSet;

use jbraid_machine::assumption::Assumption;

use crate::completion::Completion;
use crate::coverage::Coverage;
use crate::exploration::frontier::Exhausted;
use crate::findings::Activity;
use crate::gap::{Gap, Gaps};
use crate::induction::Induction;
use crate::induction::invariant::Invariant;
use crate::statistics::Statistics;
use crate::violation::Violation;

/// The result of a run.
#[derive(Debug)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The standing assumptions that the run leaned on.
    pub assumptions: BTreeSet<Assumption>,
    /// The static fields behind [`Assumption::FirstCall`], as `Class.field`.
    pub static_state: BTreeSet<String>,
    /// The classes that the code has probed for in vain.
    pub absent_classes: BTreeSet<String>,
    /// The methods for which a stub gave any answer.
    pub stubbed_methods: BTreeSet<String>,
    /// Absent for `unknown`.
    pub decided_by: Option<Activity>,
    /// Classes of exceptions that ended some execution, but that the property does not cover.
    pub other_exceptions: BTreeSet<String>,
    /// Beyond that of the verdict, if all were asked for. Each is at another place.
    pub further_violations: Vec<Violation>,
    /// The path conditions that were asked for.
    pub path_conditions: Vec<String>,
    pub coverage: Option<Coverage>,
    pub statistics: Statistics,
}

impl Outcome {
    /// For a run that ended before it explored anything.
    pub fn undecided(reason: Gap, statistics: Statistics) -> Self {
        Self {
            verdict: Verdict::Unknown(vec![reason]),
            assumptions: BTreeSet::new(),
            static_state: BTreeSet::new(),
            absent_classes: BTreeSet::new(),
            stubbed_methods: BTreeSet::new(),
            decided_by: None,
            other_exceptions: BTreeSet::new(),
            further_violations: Vec::new(),
            path_conditions: Vec::new(),
            coverage: None,
            statistics,
        }
    }

    pub fn violations(&self) -> impl Iterator<Item = &Violation> {
        let first = match &self.verdict {
            Verdict::Violation(first) => Some(&**first),
            _ => None,
        };
        first.into_iter().chain(&self.further_violations)
    }
}

#[derive(Debug)]
pub enum Verdict {
    Safe(Proof),
    Violation(Box<Violation>),
    /// Never empty; the most telling reason comes first.
    Unknown(Vec<Gap>),
}

/// Evidence that no execution was left out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Proof {
    /// What was shown by induction. Empty where each path was followed to its end.
    pub invariants: Vec<Invariant>,
    pub completion: Completion,
}

impl Verdict {
    /// A proof counts as vacuous until an execution is shown.
    pub(crate) fn of_exploration(gaps: Gaps, frontier: Result<Exhausted, Gap>) -> Self {
        let gaps = gaps.into_list(frontier.err());
        if gaps.is_empty() {
            return Self::Safe(Proof { invariants: Vec::new(), completion: Completion::Vacuous });
        }
        Self::Unknown(gaps)
    }
}

impl From<Induction> for Proof {
    fn from(induction: Induction) -> Self {
        let completion = induction.completion.clone();
        Self { invariants: induction.into_invariants(), completion }
    }
}
