//! What the findings of all strategies add up to.

use std::collections::BTreeSet;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use jbraid_machine::assumption::Assumption;
use jbraid_machine::fault::GapKind;
use jbraid_machine::location::Location;
use jbraid_machine::program::Program;
use jbraid_region::Site;
use parking_lot::Mutex;

use crate::analysis::{Analysis, free_soon_or_never};
use crate::completion::Completion;
use crate::exploration::Exploration;
use crate::findings::Activity;
use crate::gap::{Gap, cause_and_cure};
use crate::induction::Induction;
use crate::induction::invariant::InvariantKind;
use crate::options::STUB_PREFIX;
use crate::verdict::{Outcome, Proof, Verdict};

/// What the strategies beside the first exploration have come to.
#[derive(Default)]
pub(super) struct Others {
    pub induction: OnceLock<Induction>,
    /// The loop or recursion that last kept the prover busy.
    pub obstacle: Mutex<Option<Site>>,
    /// What an exploration with less merging found first.
    pub restart: OnceLock<Outcome>,
}

pub(super) fn conclude(exploration: Exploration, others: Others) -> Outcome {
    let (analysis, obstacle) = (exploration.analysis, others.obstacle.into_inner());
    let exhausted =
        exploration.frontier.exhausted().ok_or_else(|| unfinished_gap(&exploration, obstacle));
    free_soon_or_never(analysis.started, exploration.frontier);
    let (program, findings) = (&analysis.program, exploration.findings);
    let mismatch = exploration.monitor.merge_checks.mismatch.get();
    let mut violations = findings.violations.into_inner().into_iter();
    let first = violations.next();
    if let (Some(outcome), None, None) = (others.restart.into_inner(), &first, mismatch) {
        return Outcome { decided_by: outcome.decided_by.map(|_| Activity::Restart), ..outcome };
    }
    let explored = Verdict::of_exploration(findings.gaps.into_inner(), exhausted);
    let (verdict, activity) = match (mismatch, first, others.induction.into_inner(), explored) {
        (Some(mismatch), ..) => (Verdict::Unknown(vec![mismatch.clone()]), None),
        (_, Some(violation), ..) => {
            (Verdict::Violation(Box::new(violation)), findings.finder.into_inner())
        }
        // This proof is the stronger one: it shows that each execution ends.
        (.., Verdict::Safe(proof)) => (judged(analysis, proof), Some(Activity::Exploration)),
        (_, _, Some(induction), _) => {
            (judged(analysis, induction.into()), Some(Activity::Induction))
        }
        (.., Verdict::Unknown(mut gaps)) => {
            gaps.extend(unranked_gap(analysis));
            gaps.sort();
            (Verdict::Unknown(gaps), None)
        }
        (.., violation) => (violation, None),
    };
    let assumptions = assumptions(analysis, &verdict);
    let leans_on_state = assumptions.contains(&Assumption::FirstCall);
    Outcome {
        decided_by: activity.filter(|_| !matches!(verdict, Verdict::Unknown(_))),
        verdict,
        assumptions,
        static_state: static_state(program).filter(|_| leans_on_state).collect(),
        stubbed_methods: stubbed_methods(program).collect(),
        absent_classes: program.reliance.absent_classes(),
        other_exceptions: findings.other_exceptions.into_inner(),
        further_violations: violations.collect(),
        path_conditions: std::mem::take(&mut findings.path_conditions.lock()),
        coverage: None,
        statistics: exploration.monitor.statistics(),
    }
}

fn unfinished_gap(exploration: &Exploration, obstacle: Option<Site>) -> Gap {
    let is_late = Instant::now() >= exploration.options.deadline;
    let otherwise = if is_late { GapKind::Timeout } else { GapKind::Interrupted };
    let kind = exploration.monitor.stop_reason().unwrap_or(otherwise);
    let (cause, cure) = cause_and_cure(kind);
    let (paths, open) = (exploration.monitor.statistics().paths, exploration.frontier.unfinished());
    let mut message = format!("{cause} with {paths} paths explored and {open} still open");
    let location = obstacle.map(|site| exploration.analysis.program.location(site));
    if location.is_some() && *exploration.analysis.unranked.lock() != obstacle {
        message += ", and no invariant was found that proves this loop or recursion";
    }
    let bound = exploration
        .frontier
        .fewest_choices()
        .filter(|_| exploration.findings.gaps.lock().is_whole());
    if let Some(bound @ 2..) = bound {
        message += &format!("; no execution fails before its branch number {bound} on an input");
    }
    Gap { kind, message: format!("{message}; {cure}"), location }
}

fn unranked_gap(analysis: &Analysis) -> Option<Gap> {
    let location = Some(analysis.program.location((*analysis.unranked.lock())?));
    let message = "no ranking function shows that this loop or recursion ends, and no input was \
                   found on which its state repeats; check it by hand, or bound its rounds";
    Some(Gap { kind: GapKind::NoRanking, message: message.to_owned(), location })
}

/// A proof about nothing is no proof.
fn judged(analysis: &Analysis, mut proof: Proof) -> Verdict {
    if analysis.has_completed.load(Relaxed) {
        proof.completion = Completion::Seen;
    }
    let (program, options) = (&analysis.program, analysis.options);
    let is_refused = proof.completion == Completion::Vacuous
        && !options.admits_vacuous_proof
        && options.coverage_goals.is_none();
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

fn assumptions(analysis: &Analysis, verdict: &Verdict) -> BTreeSet<Assumption> {
    let mut assumptions = analysis.program.reliance.assumptions();
    match verdict {
        Verdict::Safe(Proof { completion: Completion::Never(_), .. }) => {}
        Verdict::Safe(proof)
            if proof.invariants.iter().any(|it| it.kind != InvariantKind::Class) =>
        {
            assumptions.insert(match analysis.options.checks_termination {
                true => Assumption::LibraryTermination,
                false => Assumption::Termination,
            });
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

/// Each is named by the type that its stub stands for.
fn stubbed_methods(program: &Program) -> impl Iterator<Item = String> {
    let classes = program.classes;
    program.called_methods().map(|it| classes.method(it)).filter_map(|method| {
        let stub =
            Some(classes.class(method.class)).filter(|it| it.name.starts_with(STUB_PREFIX))?;
        let parent = classes.class(*stub.interfaces.first().or(stub.super_class.as_ref())?);
        Some(format!("{}.{}", parent.java_name(), method.name))
    })
}
