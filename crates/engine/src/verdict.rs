//! The verdict rule, as types.
//!
//! A [`Proof`] comes only from a [`Coverage`] in which every state was explored and no [`Gap`] was
//! recorded, or from an [`Induction`]. A [`Violation`] comes only from a [`Candidate`] that a JVM reproduced.

use std::collections::BTreeSet;
use std::time::Instant;

use jbraid_term::Primitive;
use serde::{Deserialize, Serialize};

use crate::frontier::Exhausted;
use crate::prove::Induction;
use crate::{Assumption, Statistics, Tour};

/// The result of a run.
#[derive(Debug)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The standing assumptions that the run leaned on.
    pub assumptions: BTreeSet<Assumption>,
    /// The static fields behind [`Assumption::FirstCall`], as `Class.field`.
    pub static_state: BTreeSet<String>,
    /// Absent for `unknown`.
    pub decided_by: Option<Activity>,
    /// Classes of exceptions that ended some execution, but that the property does not cover.
    pub other_exceptions: BTreeSet<String>,
    /// Beyond that of the verdict, if all were asked for. Each is at another place.
    pub further_violations: Vec<Violation>,
    /// The path conditions that were asked for.
    pub remarks: Vec<String>,
    pub tour: Option<Tour>,
    pub statistics: Statistics,
}

impl Outcome {
    /// For a run that ended before it explored anything.
    pub fn undecided(reason: Gap, statistics: Statistics) -> Self {
        Self {
            verdict: Verdict::Unknown(vec![reason]),
            assumptions: BTreeSet::new(),
            static_state: BTreeSet::new(),
            decided_by: None,
            other_exceptions: BTreeSet::new(),
            further_violations: Vec::new(),
            remarks: Vec::new(),
            tour: None,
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

/// What is known of the executions that get into the target and past its assumptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completion {
    /// One was followed to its end.
    Seen,
    /// None was, but there may be some.
    Unseen,
    /// None ends, and this loop has no way out.
    Never(Location),
    /// There are none.
    Vacuous,
}

/// What can reach a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Exploration,
    /// A second exploration, with less merging.
    Restart,
    Induction,
    /// The search over concrete inputs.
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

/// Facts that hold each time that a loop's header is reached, or of each call of a method.
#[derive(Debug)]
pub struct Invariant {
    pub kind: InvariantKind,
    pub location: Location,
    /// Java-like expressions. There may be none, where any state at all is safe.
    pub facts: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InvariantKind {
    /// With the k of k-induction.
    Loop {
        induction_depth: u32,
    },
    Recursion,
    /// No code that can run from here on lets an exception of the property out.
    Irrelevance,
}

impl From<Induction> for Proof {
    fn from(induction: Induction) -> Self {
        let completion = induction.completion.clone();
        Self { invariants: induction.into_invariants(), completion }
    }
}

/// A failure that a JVM reproduced.
#[derive(Debug)]
#[non_exhaustive]
pub struct Violation {
    pub inputs: Vec<Input>,
    pub reproduction: Reproduction,
}

/// Inputs on which the engine saw the entry fail without calling the outside world.
#[derive(Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The exception's class, as `Class.getName` gives it.
    pub exception: String,
    /// The entry's parameters, then each input call in order.
    pub inputs: Vec<Input>,
    pub location: Option<Location>,
    /// Whether the failure may depend on a clock, a random number or the like.
    pub is_by_chance: bool,
}

/// Runs candidates on a real JVM.
pub trait Replay: Sync {
    /// The exception that left the entry, if it is of the candidate's class, or else what happened.
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String>;
}

/// An uncaught exception, as the JVM reported it.
#[derive(Debug)]
pub struct Reproduction {
    pub exception: String,
    pub message: Option<String>,
    /// Innermost frame first.
    pub stack: Vec<Location>,
    /// The JVM's own rendering, causes included.
    pub trace: String,
}

#[derive(Clone, Debug)]
pub struct Input {
    /// The variable that received it, where the class file tells.
    pub name: Option<String>,
    pub value: InputValue,
    /// Where the program drew it.
    pub location: Option<Location>,
    /// Whether it is a parameter of the entry, or was drawn by a harness.
    pub is_argument: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InputValue {
    /// The type and the raw bits, zero-extended.
    Primitive(Primitive, u64),
    String(Vec<u16>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Location {
    /// As `Class.getName` gives it.
    pub class: String,
    pub method: String,
    pub file: Option<String>,
    pub line: Option<u32>,
}

/// A reason why some executions were left out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    pub kind: GapKind,
    /// The cause, and what to try.
    pub message: String,
    pub location: Option<Location>,
}

impl Gap {
    /// For a run that was stopped for this reason while it looked into a failure.
    pub(crate) fn before_replay(kind: GapKind, location: Option<Location>) -> Self {
        let (cause, cure) = kind.cause_and_cure();
        let message = format!("{cause} before a possible failure could be replayed; {cure}");
        Self { kind, message, location }
    }
}

/// Ordered from the most telling reason to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GapKind {
    /// A defect of jbraid itself.
    Internal,
    NotReproduced,
    /// No execution gets into the target and past its assumptions.
    Vacuous,
    MissingClass,
    /// Code that a JVM would refuse to link.
    Linkage,
    /// An argument has more shapes than were tried.
    Shape,
    Unsupported,
    Limit,
    Solver,
    Memory,
    Interrupted,
    Timeout,
}

impl GapKind {
    /// Of a run that was stopped.
    pub(crate) fn cause_and_cure(self) -> (&'static str, &'static str) {
        match self {
            Self::Timeout => ("time ran out", "raise --timeout, or bound the inputs"),
            Self::Memory => ("memory ran out", "raise --memory-limit, or bound the inputs"),
            _ => ("the run was interrupted", "let it run longer"),
        }
    }

    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Internal => "internal-error",
            Self::NotReproduced => "not-reproduced",
            Self::Vacuous => "vacuous",
            Self::MissingClass => "missing-class",
            Self::Linkage => "linkage",
            Self::Shape => "bounded-shape",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Solver => "solver",
            Self::Memory => "memory",
            Self::Interrupted => "interrupted",
            Self::Timeout => "timeout",
        }
    }
}

impl Candidate {
    /// A report promises that its inputs fail, so a failure by chance has to show this many times.
    const REPLAYS_BY_CHANCE: usize = 10;

    /// The only way to a [`Violation`].
    pub(crate) fn confirm(self, jvm: &dyn Replay, deadline: Instant) -> Result<Violation, Gap> {
        let mut replayed = jvm.replay(&self, deadline);
        if replayed.is_ok() && self.is_by_chance {
            replayed = (1..Self::REPLAYS_BY_CHANCE)
                .try_for_each(|_| jvm.replay(&self, deadline).map(drop))
                .map_err(|instead| format!("they do by chance only, and in another run {instead}"))
                .and(replayed);
        }
        match replayed {
            Ok(reproduction) => Ok(Violation { inputs: self.inputs, reproduction }),
            Err(_) if Instant::now() >= deadline => {
                Err(Gap::before_replay(GapKind::Timeout, self.location))
            }
            Err(instead) => Err(Gap {
                kind: GapKind::NotReproduced,
                message: format!(
                    "inputs that should raise {} did not do so on the JVM: {instead}; \
                     check this place by hand",
                    self.exception
                ),
                location: self.location,
            }),
        }
    }
}

/// What exploration has left out so far.
#[derive(Default)]
pub(crate) struct Coverage {
    gaps: BTreeSet<Gap>,
}

impl Coverage {
    /// More reasons than this tell a reader nothing new.
    const MOST_GAPS: usize = 20;

    pub(crate) fn record(&mut self, gap: Gap) {
        self.gaps.insert(gap);
        if self.gaps.len() > Self::MOST_GAPS {
            self.gaps.pop_last();
        }
    }

    /// Whether all that was left out is of a kind that induction can get past.
    pub(crate) fn invites_induction(&self) -> bool {
        let is_bound =
            |gap: &Gap| matches!(gap.kind, GapKind::Limit | GapKind::Solver | GapKind::Shape);
        !self.gaps.is_empty() && self.gaps.iter().all(is_bound)
    }

    pub(crate) fn kinds(&self) -> impl Iterator<Item = GapKind> {
        self.gaps.iter().map(|gap| gap.kind)
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.gaps.is_empty()
    }

    /// A proof counts as vacuous until an execution is shown.
    pub(crate) fn close(mut self, frontier: Result<Exhausted, Gap>) -> Verdict {
        self.gaps.extend(frontier.err());
        if self.gaps.is_empty() {
            return Verdict::Safe(Proof {
                invariants: Vec::new(),
                completion: Completion::Vacuous,
            });
        }
        Verdict::Unknown(self.gaps.into_iter().collect())
    }
}
