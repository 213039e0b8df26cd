//! What the findings of all activities add up to.

use std::collections::BTreeSet;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::{Run, free_soon_or_never};
use crate::program::Program;
use crate::{Activity, Assumption, Completion, Gap, GapKind, Location, Outcome, Proof, Verdict};

impl Run<'_> {
    pub(super) fn into_outcome(self) -> Outcome {
        let exhausted = self.frontier.exhausted().ok_or_else(|| self.unfinished_gap());
        free_soon_or_never(self.started, self.frontier);
        let mismatch = self.monitor.merge_checks.mismatch.get();
        let mut violations = self.violations.into_inner().into_iter();
        let first = violations.next();
        if let (Some(outcome), None, None) = (self.rival.into_inner(), &first, mismatch) {
            return Outcome {
                decided_by: outcome.decided_by.map(|_| Activity::Restart),
                ..outcome
            };
        }
        let explored = self.coverage.into_inner().close(exhausted);
        let (verdict, activity) = match (mismatch, first, self.induction.into_inner(), explored) {
            (Some(mismatch), ..) => (Verdict::Unknown(vec![mismatch.clone()]), None),
            (_, Some(violation), ..) => {
                (Verdict::Violation(Box::new(violation)), self.finder.into_inner())
            }
            // This proof is the stronger one: it shows that each execution ends.
            (.., Verdict::Safe(proof)) => {
                (judged(self.program, proof), Some(Activity::Exploration))
            }
            (_, _, Some(induction), _) => {
                (judged(self.program, induction.into()), Some(Activity::Induction))
            }
            (.., unknown) => (unknown, None),
        };
        let assumptions = assumptions(self.program, &verdict);
        let leans_on_state = assumptions.contains(&Assumption::FirstCall);
        Outcome {
            decided_by: activity.filter(|_| !matches!(verdict, Verdict::Unknown(_))),
            verdict,
            assumptions,
            static_state: static_state(self.program).filter(|_| leans_on_state).collect(),
            other_exceptions: self.other_exceptions.into_inner(),
            further_violations: violations.collect(),
            remarks: self.remarks.into_inner(),
            tour: None,
            statistics: self.monitor.statistics(),
        }
    }

    fn unfinished_gap(&self) -> Gap {
        let is_late = Instant::now() >= self.options.deadline;
        let otherwise = if is_late { GapKind::Timeout } else { GapKind::Interrupted };
        let kind = self.monitor.stop_reason().unwrap_or(otherwise);
        let (cause, cure) = kind.cause_and_cure();
        let (paths, open) = (self.monitor.statistics().paths, self.frontier.unfinished());
        let mut message = format!("{cause} with {paths} paths explored and {open} still open");
        let location = self.obstacle.lock().map(|site| self.program.location(site));
        if location.is_some() {
            message += ", and no invariant was found that proves this loop or recursion";
        }
        let bound = self.frontier.fewest_choices().filter(|_| self.coverage.lock().is_whole());
        if let Some(bound @ 2..) = bound {
            message +=
                &format!("; no execution fails before its branch number {bound} on an input");
        }
        Gap { kind, message: format!("{message}; {cure}"), location }
    }
}

/// A proof about nothing is no proof.
fn judged(program: &Program, mut proof: Proof) -> Verdict {
    if program.has_completed.load(Relaxed) {
        proof.completion = Completion::Seen;
    }
    let options = program.options;
    let is_refused = proof.completion == Completion::Vacuous
        && !options.admits_vacuous_proof
        && options.tour.is_none();
    let Some(target) = options.target.filter(|_| is_refused) else { return Verdict::Safe(proof) };
    let message = match program.has_called(target) {
        true => {
            "no input gets past the method's assumptions, so a proof would be about nothing; \
             check that they can all hold at once"
        }
        false => {
            "no input gets into the method, so a proof would be about nothing; check the \
             constructors, static initializers and set-up methods that run first"
        }
    };
    let code = program.classes.code(target).ok().flatten();
    let line = code.and_then(|it| it.lines.first().copied()).unwrap_or(0);
    let location = Some(Location::in_method(program.classes, target, line));
    Verdict::Unknown(vec![Gap { kind: GapKind::Vacuous, message: message.to_owned(), location }])
}

fn assumptions(program: &Program, verdict: &Verdict) -> BTreeSet<Assumption> {
    let mut assumptions = program.reliance.assumptions();
    match verdict {
        Verdict::Safe(Proof { completion: Completion::Never(_), .. }) => {}
        Verdict::Safe(proof) if !proof.invariants.is_empty() => {
            assumptions.insert(Assumption::Termination);
        }
        // These narrow what a proof covers, and take nothing from a failure.
        Verdict::Violation(_) => {
            assumptions.retain(|it| !matches!(it, Assumption::FirstCall | Assumption::EnoughStack));
        }
        Verdict::Safe(_) | Verdict::Unknown(_) => {}
    }
    assumptions
}

fn static_state(program: &Program) -> impl Iterator<Item = String> {
    let classes = program.classes;
    let fields = program.reliance.static_state().into_iter().map(|it| classes.field(it));
    fields.map(|it| format!("{}.{}", classes.class(it.class).java_name(), it.name))
}
