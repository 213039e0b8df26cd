//! Runs the engine on one method, and makes the report.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use jbraid_classes::MethodId;
use jbraid_engine::{Activity, Coverage, Options, Outcome, Property, Replay};

use crate::failure::Failure;
use crate::harness::{self, Plan};
use crate::replay::Jvm;
use crate::report::{Finding, Report};
use crate::subject::Subject;
use crate::supervisor::{Ended, Run};
use crate::{entry, reach};

pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);
pub const MOST_JOBS: u16 = 1024;

#[derive(Clone, Copy)]
pub struct Check<'a> {
    pub subject: &'a Subject,
    pub plan: &'a Plan,
    pub run: &'a Run,
}

impl<'a> Check<'a> {
    pub fn verify(self, options: &Options) -> Result<Report, Failure> {
        let Check { subject, plan, .. } = self;
        let laws = subject
            .checks
            .contracts
            .then(|| harness::plan_laws(subject, plan.target, plan.audience));
        let Some(laws) = laws.flatten() else { return self.verify_with(options, BTreeMap::new()) };
        let now = Instant::now();
        let deadline = now + options.deadline.saturating_duration_since(now) / 2;
        let plain = self.verify_with(&Options { deadline, ..options.clone() }, BTreeMap::new())?;
        let any_failure = Options { property: Property::All, ..options.clone() };
        Ok(plain.and(Check { plan: &laws, ..self }.verify_with(&any_failure, BTreeMap::new())?))
    }

    /// Replays get these environment variables too.
    pub fn verify_with(
        self,
        options: &Options,
        variables: BTreeMap<String, String>,
    ) -> Result<Report, Failure> {
        let mut jvm = self.jvm();
        jvm.variables = variables;
        let mut report = self
            .report(self.explore(self.plan.entry(&self.subject.classes)?, options, &jvm), options);
        if options.spares_rejections {
            report
                .covers
                .push("all exceptions but those that the code throws on purpose".to_owned());
        }
        Ok(report)
    }

    /// Looks for inputs that reach each line and branch of these methods.
    pub fn reach(
        self,
        methods: &BTreeSet<MethodId>,
        options: &Options,
    ) -> Result<reach::Reach, Failure> {
        let classes = &self.subject.classes;
        let wanted = reach::goals(classes, methods).map(|(goal, _)| goal).collect();
        let options = Options { coverage_goals: Some(wanted), ..options.clone() };
        let coverage: Option<Coverage> =
            self.explore(self.plan.entry(classes)?, &options, &self.jvm()).coverage;
        Ok(reach::Reach::of(classes, methods, coverage.as_ref()))
    }

    pub fn jvm(self) -> Jvm<'a> {
        Jvm::new(self.subject, self.plan, self.plan.callee(&self.subject.classes), self.run)
    }

    pub fn explore(self, entry: MethodId, options: &Options, jvm: &dyn Replay) -> Outcome {
        let options = Options {
            target: Some(self.plan.target),
            bound: self.plan.audience.bound,
            generators: Some(self.plan.generators.clone()),
            enables_assertions: self.subject.enables_assertions,
            checks_termination: self.subject.checks.termination,
            // What a version throws is caught, so whatever gets out has cut a comparison short.
            any_exception_fails: self.is_judged_as_test(options) || options.compares_versions,
            ..options.clone()
        };
        jbraid_engine::verify(
            &self.subject.classes,
            entry,
            &options,
            &self.run.fresh_monitor(),
            jvm,
        )
    }

    pub fn report(self, outcome: Outcome, options: &Options) -> Report {
        let Check { subject, plan, .. } = self;
        let mut covers = plan.covers();
        if !subject.enables_assertions {
            covers.push("runs with assertions off, as under java -da".to_owned());
        }
        let mut notes = Vec::from_iter(self.run.launcher.confinement_note());
        if options.check_merges && outcome.decided_by == Some(Activity::Induction) {
            notes.push("the merges within a proof by induction are not checked".to_owned());
        }
        Report {
            is_test: self.is_judged_as_test(options),
            checks: subject.checks,
            entry: Some(entry::describe(&subject.classes, plan.target)),
            java_version: Some(subject.jdk.version),
            covers,
            notes,
            findings: outcome.violations().map(|it| Finding::new(subject, plan, it)).collect(),
            sources: subject.sources.clone(),
            ..Report::of(outcome, options.property)
        }
    }

    /// A narrower property overrules the test framework.
    fn is_judged_as_test(self, options: &Options) -> bool {
        self.plan.is_test() && options.property == Property::All
    }
}

/// Those of a user who has chosen only the property.
pub fn default_options(property: Property, deadline: Instant) -> Options {
    Options {
        // SV-COMP counts a program that no input gets through as safe.
        admits_vacuous_proof: property != Property::All,
        jobs: all_cores(),
        ..Options::new(property, deadline)
    }
}

pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

/// Work that did not get as far as a report has an undecided one. The error is about bad input.
pub fn conclude(ended: Ended<Report>, property: Property, run: &Run) -> Result<Report, String> {
    match ended {
        Ended::Finished(report) => Ok(report),
        Ended::Unfinished(gap) => Ok(Report::unfinished(gap, property, run.monitor().statistics())),
        Ended::BadInput(message) => Err(message),
    }
}
