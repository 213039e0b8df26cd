//! The reasons why executions were left out.

use std::collections::BTreeSet;

use jbraid_machine::fault::{Fault, GapKind};
use jbraid_machine::location::Location;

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
        let (cause, cure) = cause_and_cure(kind);
        let message = format!("{cause} before a possible failure could be replayed; {cure}");
        Self { kind, message, location }
    }
}

impl From<Fault> for Gap {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Gap(kind, message) => Gap { kind, message: message.to_string(), location: None },
            Fault::Missing(error) => {
                Gap { kind: GapKind::MissingClass, message: error.to_string(), location: None }
            }
            Fault::Uninitialized(_) => unreachable!("only running code needs a class initialized"),
        }
    }
}

/// Of a run that was stopped.
pub(crate) fn cause_and_cure(kind: GapKind) -> (&'static str, &'static str) {
    match kind {
        GapKind::Timeout => ("time ran out", "raise --timeout, or bound the inputs"),
        GapKind::Memory => ("memory ran out", "raise --memory-limit, or bound the inputs"),
        _ => ("the run was interrupted", "let it run longer"),
    }
}

/// What exploration has left out so far.
#[derive(Default)]
pub(crate) struct Gaps {
    gaps: BTreeSet<Gap>,
}

impl Gaps {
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

    /// With one more, which is kept in any case. The most telling comes first.
    pub(crate) fn into_list(mut self, last: Option<Gap>) -> Vec<Gap> {
        self.gaps.extend(last);
        self.gaps.into_iter().collect()
    }
}
