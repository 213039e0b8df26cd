//! What a run found, and the forms in which it can be shown. Nothing here prints.

mod explanation;
mod extent;
mod finding;
mod highlight;
mod html;
mod json;
mod sarif;
mod scope;
pub mod style;
mod text;

use std::time::Duration;

use jbraid_engine::{Explanation, Gap, InvariantKind, Outcome, Property, Statistics, Verdict};

pub use self::extent::Extent;
pub use self::finding::{Finding, Reason, ShownInput};
pub use self::html::Page;
pub use self::json::FORMAT_VERSION;
pub use self::sarif::sarif;
pub use self::text::{place, shortened, write_finding};
use crate::checks::Checks;
use crate::exit::Exit;
use crate::inputs::sources::Sources;
use crate::reach::Reach;

/// On one method.
pub struct Report {
    pub outcome: Outcome,
    pub property: Property,
    pub checks: Checks,
    /// Whether the question is not the property, but whether two versions are alike.
    pub is_comparison: bool,
    /// Whether it is that a test passes, which any exception keeps it from.
    pub is_test: bool,
    /// Absent, like the version, if the engine did not finish.
    pub entry: Option<String>,
    pub java_version: Option<u32>,
    /// The inputs that the verdict is about, where they are not simply all.
    pub covers: Vec<String>,
    /// What a reader should know of the run, though it bears on no verdict.
    pub notes: Vec<String>,
    /// One for each violation.
    pub findings: Vec<Finding>,
    pub reach: Reach,
    /// Only of an `unknown`.
    pub extent: Option<Extent>,
    pub explanation: Option<Explanation>,
    pub sources: Sources,
}

impl Report {
    /// For a run that ended without an outcome from the engine.
    pub fn unfinished(reason: Gap, property: Property, statistics: Statistics) -> Report {
        Report::of(Outcome::undecided(reason, statistics), property)
    }

    pub fn of(outcome: Outcome, property: Property) -> Report {
        let (entry, java_version, covers, notes, findings, reach, explanation, sources) =
            Default::default();
        Report {
            outcome,
            property,
            checks: Checks::default(),
            is_comparison: false,
            is_test: false,
            entry,
            java_version,
            covers,
            notes,
            findings,
            reach,
            extent: None,
            explanation,
            sources,
        }
    }

    /// The report on two runs, both of which have to be safe.
    pub fn and(self, other: Report) -> Report {
        let badness =
            |it: &Report| [Exit::Unknown, Exit::Violation].iter().position(|bad| *bad == it.exit());
        let property = self.property;
        let (mut worse, better) =
            if badness(&other) > badness(&self) { (other, self) } else { (self, other) };
        worse.findings.extend(better.findings);
        worse.outcome.assumptions.extend(better.outcome.assumptions);
        worse.outcome.stubbed_methods.extend(better.outcome.stubbed_methods);
        worse.outcome.static_state.extend(better.outcome.static_state);
        let new: Vec<String> =
            better.covers.into_iter().filter(|it| !worse.covers.contains(it)).collect();
        worse.covers.extend(new);
        Report { property, ..worse }
    }

    pub fn exit(&self) -> Exit {
        match self.outcome.verdict {
            Verdict::Safe(_) => Exit::Safe,
            Verdict::Violation(_) => Exit::Violation,
            Verdict::Unknown(_) => Exit::Unknown,
        }
    }

    pub fn reasons(&self) -> Vec<Reason> {
        match &self.outcome.verdict {
            Verdict::Unknown(gaps) => gaps.iter().map(Reason::from).collect(),
            _ => Vec::new(),
        }
    }

    pub fn class_invariants(&self) -> Vec<String> {
        let Verdict::Safe(proof) = &self.outcome.verdict else { return Vec::new() };
        let of_classes = proof.invariants.iter().filter(|it| it.kind == InvariantKind::Class);
        of_classes.flat_map(|it| it.facts.clone()).collect()
    }

    /// With the explanation ahead of it, if there is one.
    pub fn text(&self, elapsed: Duration) -> String {
        let account =
            self.explanation.as_ref().map(|it| explanation::explanation(it, &self.sources));
        account.unwrap_or_default() + &text::text(self, elapsed)
    }

    pub fn json(&self, elapsed: Duration) -> String {
        json::json(self, elapsed)
    }

    pub fn sarif(&self) -> String {
        sarif(&self.findings, &self.reasons(), &self.sentences(), &self.sources)
    }

    pub fn page(&self) -> Page<'_> {
        Page {
            title: format!(
                "{}{}: {}",
                self.exit().verdict(),
                self.checks.bound_in_words(),
                self.entry_in_words()
            ),
            facts: self.sentences(),
            findings: &self.findings,
            reasons: self.reasons(),
            reach: self.reach.clone(),
            sources: &self.sources,
        }
    }

    pub fn entry_in_words(&self) -> &str {
        self.entry.as_deref().unwrap_or("the program")
    }
}
