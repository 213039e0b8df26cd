//! What a verdict must say of the configuration: how far it was followed, and where it was not.

use jbraid_engine::{Gap, GapKind, Verdict};

use crate::report::Report;

#[derive(Default)]
pub struct Account {
    pub covers: Vec<String>,
    /// Each says what was asked for and did not happen, and what to try. Any of them forbids `safe`.
    pub unfollowed: Vec<String>,
    /// The selectors, as written, into whose methods no execution got. They forbid `safe` too.
    pub uncalled: Vec<String>,
    /// On what was not followed at the cost of no execution.
    pub notes: Vec<String>,
}

impl Account {
    pub fn settle(mut self, report: &mut Report) {
        report.covers.extend(self.covers);
        report.notes.extend(self.notes);
        self.unfollowed.sort();
        self.unfollowed.dedup();
        let uncalled = self.uncalled.iter().map(|selector| {
            let message = format!(
                "no execution was seen to get into {selector}: it is never called, or its bounds \
                 and preconditions leave no input; call it from the target, or remove it"
            );
            (GapKind::Vacuous, message)
        });
        let all = uncalled.chain(self.unfollowed.into_iter().map(|it| (GapKind::Unsupported, it)));
        let gaps: Vec<Gap> =
            all.map(|(kind, message)| Gap { kind, message, location: None }).collect();
        match &mut report.outcome.verdict {
            _ if gaps.is_empty() => {}
            Verdict::Violation(_) => report.notes.extend(gaps.into_iter().map(|it| it.message)),
            Verdict::Unknown(known) => known.extend(gaps),
            safe => *safe = Verdict::Unknown(gaps),
        }
    }
}
