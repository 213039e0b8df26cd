//! What a verdict is about and what it leans on, in the same words for every format.

use jbraid_engine::{Assumption, Completion, Property, Verdict};

use super::{Report, place};

const MOST_FIELDS_NAMED: usize = 3;

/// A heading such as `covers`, what separates it from the text, and the text.
pub type Line = (&'static str, &'static str, String);

impl Report {
    /// What `safe` says of the entry.
    pub fn claim(&self) -> String {
        let entry = self.entry_in_words();
        let input = if self.covers.is_empty() { "input" } else { "covered input" };
        let exceptions = match self.property {
            Property::ValidAssert => "an AssertionError",
            Property::NoRuntimeException => "a RuntimeException",
            Property::All => "an AssertionError or a RuntimeException",
        };
        let claim = if self.is_comparison {
            format!(
                "both versions of {entry} give the same results, exceptions and effects on arguments"
            )
        } else if self.is_test {
            format!("no {input} makes the test {entry} fail")
        } else {
            format!("no {input} makes {entry} throw {exceptions}")
        };
        self.checks.claims().fold(claim, |all, it| format!("{all}; {it}"))
    }

    pub(super) fn scope(&self) -> Vec<Line> {
        let covers = self.covers.iter().filter(|_| self.findings.is_empty());
        let covers = covers.map(|it| ("covers", " ", it.clone()));
        let assumed =
            self.outcome.assumptions.iter().map(|it| ("assumed", ": ", self.message(*it)));
        let notes = self.notes_with_other_exceptions().into_iter().map(|it| ("note", ": ", it));
        let extent = self.extent.map(|it| ("so far", ": ", it.in_words()));
        let stubbed = self.stubbed_methods().into_iter().map(|it| ("stubbed", ": ", it));
        extent.into_iter().chain(covers).chain(assumed).chain(stubbed).chain(notes).collect()
    }

    /// The methods of collaborators that a proof let give any answer.
    pub fn stubbed_methods(&self) -> Vec<String> {
        let is_safe = matches!(self.outcome.verdict, Verdict::Safe(_));
        self.outcome.stubbed_methods.iter().filter(|_| is_safe).cloned().collect()
    }

    /// For a format that has no place of its own for the exceptions outside the property.
    pub fn notes_with_other_exceptions(&self) -> Vec<String> {
        let others = self.outcome.other_exceptions.iter();
        let others =
            others.map(|it| format!("{it} may be thrown, which the property does not cover"));
        others.chain(self.all_notes()).collect()
    }

    /// The claim of a `safe`, the scope, and what a recheck made of it.
    pub(super) fn sentences(&self) -> Vec<String> {
        let is_safe = matches!(self.outcome.verdict, Verdict::Safe(_));
        let claim = is_safe.then(|| ("safe", ": ", self.claim()));
        let rechecks = self.outcome.statistics.rechecks.in_words();
        let rechecks = rechecks.map(|it| ("answers rechecked", ": ", it));
        let lines = claim.into_iter().chain(self.scope()).chain(rechecks);
        lines.map(|(heading, separator, text)| format!("{heading}{separator}{text}")).collect()
    }

    /// The assumption in words, with what made this run lean on it.
    pub fn message(&self, assumption: Assumption) -> String {
        let fields = &self.outcome.static_state;
        if assumption != Assumption::FirstCall || fields.is_empty() {
            return assumption.message().to_owned();
        }
        let named: Vec<&str> = fields.iter().take(MOST_FIELDS_NAMED).map(String::as_str).collect();
        let more = match fields.len() - named.len() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        format!("{} (the code reads {}{more})", assumption.message(), named.join(", "))
    }

    pub(super) fn all_notes(&self) -> Vec<String> {
        [self.proof_notes(), self.notes.clone()].concat()
    }

    /// Where a verdict says less than it seems to.
    pub fn proof_notes(&self) -> Vec<String> {
        let absent = self.outcome.absent_classes.iter().map(|it| {
            format!("the code looks for the class {it}, and finds that it is not on the class path")
        });
        absent.chain(self.completion_note()).collect()
    }

    fn completion_note(&self) -> Option<String> {
        let Verdict::Safe(proof) = &self.outcome.verdict else { return None };
        match &proof.completion {
            Completion::Seen => None,
            Completion::Unseen => Some(
                "no execution was followed to its end, so there may be none that ends".to_owned(),
            ),
            Completion::Never(at) => Some(format!(
                "the method never ends: see the loop at {}, after which no code was checked",
                place(at)
            )),
            Completion::Vacuous => Some(
                "the proof is vacuous: no input gets into the method and past its assumptions"
                    .to_owned(),
            ),
        }
    }
}
