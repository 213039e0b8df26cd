//! A whole run: the strategies side by side, each on a thread of its own, under one clock.

mod outcome;
mod restart;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_classes::{Classes, MethodId};
use jbraid_machine::fault::{Fault, GapKind};
use jbraid_machine::goals::Goals;
use jbraid_machine::program::Program;

use self::outcome::Others;
use crate::analysis::{Analysis, free_soon_or_never};
use crate::completion::Completion;
use crate::coverage::{Collector, Coverage};
use crate::exploration::{Exploration, IDLE_NAP};
use crate::findings::Activity;
use crate::fuzzing::{Company, fuzz, patience_with};
use crate::induction::prove;
use crate::job::Job;
use crate::monitor::Monitor;
use crate::observed::observed_stepper;
use crate::options::{Means, MergeMode, Options};
use crate::stepping::Stepper;
use crate::stepping::costs::Costs;
use crate::verdict::{Outcome, Verdict};
use crate::violation::Replay;

/// Most runs are over before a second thread would help.
const ALONE_AT_FIRST: Duration = Duration::from_millis(10);
const PROVER_WAITS: Duration = Duration::from_millis(40);
/// Where merges are explained or checked, exploration has the run to itself for so long, since the
/// other strategies would end it before it has shown any. It gets a quarter of the time at most.
const ALONE_IF_OBSERVED: Duration = Duration::from_secs(2);
/// After a proof by induction, for exploration to show that some execution gets to an end.
const TIME_FOR_COMPLETION: Duration = Duration::from_millis(250);
const COVERAGE_SETTLES: Duration = Duration::from_millis(400);

/// The fuel without progress after which a coverage run by fuzzing alone ends.
const FUZZING_PATIENCE: u64 = 2_000_000;

/// Explores the executions of `entry` until there is a verdict, the deadline passes, or the
/// monitor stops the run.
pub fn verify(
    classes: &Classes,
    entry: MethodId,
    options: &Options,
    monitor: &Monitor,
    jvm: &dyn Replay,
) -> Outcome {
    let analysis = match Analysis::new(classes, entry, options) {
        Ok(analysis) => analysis,
        Err(fault) => return Outcome::undecided(fault.into(), monitor.statistics()),
    };
    let (program, costs, cases) = (&analysis.program, Costs::default(), Collector::default());
    let portfolio = Portfolio {
        program,
        options,
        monitor,
        exploration: Exploration::new(&analysis, options, monitor, jvm, &cases, &costs),
        others: Others::default(),
    };
    portfolio.run();
    let mut outcome = portfolio.into_outcome();
    if options.recheck && matches!(outcome.verdict, Verdict::Safe(_)) {
        if let Some(gap) = analysis.refutations.recheck(&program.terms, options, monitor) {
            outcome.verdict = Verdict::Unknown(vec![gap]);
        }
        outcome.statistics.rechecks = monitor.rechecks.counts();
    }
    outcome.coverage = cases.close(&analysis, matches!(outcome.verdict, Verdict::Safe(_)));
    monitor.called_methods.get_or_init(|| program.called_methods().collect());
    free_soon_or_never(analysis.started, analysis);
    outcome
}

/// A coverage run by the fuzzer alone, for the goals that the options name. It proves none of them
/// unreachable. It counts fuel and not time, so its cases are the same in each run that ends before
/// the deadline.
pub fn cover_by_fuzzing(
    classes: &Classes,
    entry: MethodId,
    options: &Options,
    monitor: &Monitor,
    jvm: &dyn Replay,
) -> Option<Coverage> {
    let (analysis, cases) = (Analysis::new(classes, entry, options).ok()?, Collector::default());
    let company =
        || Company::Gone(if Instant::now() < options.deadline { FUZZING_PATIENCE } else { 0 });
    fuzz(observed_stepper(&analysis, options, monitor), jvm, &cases, &company, &|_| ());
    cases.close(&analysis, false)
}

struct Portfolio<'p> {
    program: &'p Program<'p>,
    options: &'p Options,
    monitor: &'p Monitor,
    exploration: Exploration<'p>,
    others: Others,
}

impl Portfolio<'_> {
    fn run(&self) {
        let exploration = &self.exploration;
        exploration.seed();
        std::thread::scope(|scope| {
            let (deadline, started) = (self.options.deadline, Instant::now());
            if self.options.means == Means::Induction {
                let _ = Job::start(scope, || self.prove()).map(|prover| prover.ends_by(deadline));
                return self.monitor.stop(GapKind::Timeout);
            }
            let first = match Job::start(scope, || exploration.work(0)) {
                Ok(first) => first,
                Err(error) => {
                    let fault = Fault::internal(format!("no thread starts: {error}"));
                    return exploration.findings.record(fault.into());
                }
            };
            if !first.ends_by(deadline.min(started + ALONE_AT_FIRST)) {
                // Fewer workers than asked for only take longer.
                (1..self.options.jobs)
                    .for_each(|index| drop(Job::start(scope, move || exploration.work(index))));
            }
            if self.options.observes_merges() {
                let quarter = deadline.saturating_duration_since(started) / 4;
                first.ends_by(started + ALONE_IF_OBSERVED.min(quarter));
            }
            let may_restart =
                self.options.merge == MergeMode::Auto && self.options.means == Means::All;
            if may_restart && !first.ends_by(started) {
                drop(Job::start(scope, || self.restart()));
            }
            // A run that has yet to draw an input is most likely just busy.
            let has_ended = first.ends_by(deadline.min(started + PROVER_WAITS))
                || self.program.terms.is_empty()
                    && first.ends_by(deadline.min(started + 25 * PROVER_WAITS));
            let is_open = !has_ended || self.invites_induction();
            let may_prove = is_open && self.options.means == Means::All;
            let prover = may_prove.then(|| Job::start(scope, || self.prove()).ok()).flatten();
            let is_undecided = !self.monitor.is_stopped() && (!has_ended || self.patience() > 0);
            let may_fuzz = is_undecided && self.options.means == Means::All;
            let fuzzer = may_fuzz.then(|| Job::start(scope, || self.fuzz()).ok()).flatten();
            let is_in_time = first.ends_by(deadline)
                && (self.patience() == 0 || fuzzer.is_none_or(|it| it.ends_by(deadline)))
                && (!self.invites_induction() || prover.is_none_or(|it| it.ends_by(deadline)));
            match is_in_time {
                true => self.monitor.stop.store(true, Relaxed),
                false => self.monitor.stop(GapKind::Timeout),
            }
        });
    }

    fn into_outcome(self) -> Outcome {
        outcome::conclude(self.exploration, self.others)
    }

    fn prove(&self) {
        let progress = || self.program.goals.as_ref().map(Goals::progress);
        let options = self.options.unobserved();
        loop {
            let (stepper, before) =
                (Stepper::new(self.exploration.analysis, &options, self.monitor), progress());
            // The prover also runs states that no execution has, so its panic is only a failed attempt.
            if let Ok(Some(induction)) =
                catch_unwind(AssertUnwindSafe(|| prove(stepper, &self.others.obstacle)))
            {
                let known = &self.exploration.findings.other_exceptions;
                known.lock().extend(induction.other_exceptions.iter().cloned());
                if self.others.induction.get_or_init(|| induction).completion == Completion::Unseen
                {
                    self.wait_for_completion();
                }
                return self.monitor.stop.store(true, Relaxed);
            }
            // Each goal that a coverage run reaches is one less to rule out, once they stop coming.
            let is_busy =
                || !self.monitor.is_stopped() && self.exploration.frontier.unfinished() > 0;
            let (mut latest, mut since) = (before, Instant::now());
            while before.is_some()
                && is_busy()
                && (latest == before || since.elapsed() < COVERAGE_SETTLES)
            {
                std::thread::sleep(PROVER_WAITS);
                if progress() != latest {
                    (latest, since) = (progress(), Instant::now());
                }
            }
            if progress() == before || self.monitor.is_stopped() {
                return;
            }
        }
    }

    fn wait_for_completion(&self) {
        let until = Instant::now() + TIME_FOR_COMPLETION;
        while self.options.target.is_some()
            && !self.options.admits_vacuous_proof
            && !self.exploration.analysis.has_completed.load(Relaxed)
            && !self.monitor.is_stopped()
            && self.exploration.frontier.unfinished() > 0
            && Instant::now() < until
        {
            std::thread::sleep(IDLE_NAP);
        }
    }

    fn fuzz(&self) {
        let options = self.options.unobserved();
        let stepper = Stepper::new(self.exploration.analysis, &options, self.monitor);
        let company = || match self.exploration.frontier.unfinished() {
            0 => Company::Gone(self.patience()),
            _ if self.program.goals.is_some() => Company::Covering,
            _ => Company::Exploring,
        };
        // A defect that matters to the verdict also shows in the workers, which report it.
        let report = |violation| self.exploration.report(violation, Activity::Fuzzing);
        drop(catch_unwind(AssertUnwindSafe(|| {
            fuzz(stepper, self.exploration.jvm, self.exploration.cases, &company, &report)
        })));
        self.exploration.stop_if_covered();
    }

    fn invites_induction(&self) -> bool {
        self.exploration.findings.gaps.lock().invites_induction()
    }

    /// The fuel that the fuzzer may spend on what exploration has left out.
    fn patience(&self) -> u64 {
        self.exploration.findings.gaps.lock().kinds().map(patience_with).max().unwrap_or(0)
    }

    fn restart(&self) {
        if let Some(outcome) = restart::with_less_merging(&self.exploration) {
            self.others.restart.get_or_init(|| outcome);
            self.monitor.stop.store(true, Relaxed);
        }
    }
}
