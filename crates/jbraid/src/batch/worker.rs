//! The process that works on one method of a batch.

use std::path::Path;
use std::time::Instant;

use jbraid_engine::{Case, Gap, GapKind, Options, Property, SolverConfig};
use parking_lot::Mutex;

use super::{MethodResult, Order, Task, cases};
use crate::check::Check;
use crate::failure::{Failure, unreadable};
use crate::harness::{self, Audience, Purpose};
use crate::jdk::Jdk;
use crate::junit::Test;
use crate::process::children;
use crate::reach::{self, Reach, Status};
use crate::report::Reason;
use crate::subject::Subject;
use crate::supervisor::{Ended, Limits, Run, stopped};
use crate::{extent, property};

/// Each round has other identity hashes, so a result that depends on them shows.
const ROUNDS_WITH_HASHES: usize = 8;

pub struct Worker {
    order: Order,
    key: String,
    /// The result so far, so that a limit met in a further run does not cost it.
    verdict: Mutex<Option<MethodResult>>,
}

impl Worker {
    /// From the two arguments that the batch gives its process.
    pub fn new(file: &Path, method: &str) -> Result<Worker, String> {
        let bytes = std::fs::read(file).map_err(|cause| unreadable(file, cause))?;
        Ok(Worker {
            order: serde_json::from_slice(&bytes).map_err(|cause| unreadable(file, cause))?,
            key: serde_json::from_str(method).map_err(|cause| cause.to_string())?,
            verdict: Mutex::default(),
        })
    }

    pub fn limits(&self) -> Limits {
        Limits { time: self.order.job.time_limit(), memory: self.order.memory_limit }
    }

    /// What the process prints for the batch: the result as one line of JSON.
    pub fn answer(&self, ended: Ended<MethodResult>) -> Result<String, String> {
        let undecided = |gap: Gap| MethodResult::undecided(Reason::from(&gap));
        let result = match ended {
            Ended::Finished(result) => result,
            Ended::Unfinished(gap) => self.verdict.lock().clone().unwrap_or_else(|| undecided(gap)),
            Ended::BadInput(message) => {
                undecided(Gap { kind: GapKind::Linkage, message, location: None })
            }
        };
        let line = serde_json::to_string(&result).map_err(|cause| cause.to_string())?;
        Ok(format!("\n{}\n", line.replace("raise --timeout", "raise --method-timeout")))
    }

    pub fn analyse(&self, run: &Run) -> Result<MethodResult, Failure> {
        let Worker { order, key, verdict } = self;
        let (job, jdk) = (&order.job, Jdk::find(Some(&order.java_home))?);
        let subject =
            Subject::reopen(jdk, order.class_path.clone(), order.own_classes.clone(), run)?;
        let Order { enables_assertions, checks, .. } = *order;
        let subject = Subject { enables_assertions, checks, ..subject }.leak();
        let classes = &subject.classes;
        let [class, name, descriptor] = key.splitn(3, ';').collect::<Vec<_>>()[..] else {
            return Err(format!("{key} names no method").into());
        };
        let target = classes.find_method(classes.load(class)?, name, descriptor);
        let target = target
            .ok_or_else(|| format!("{key} is gone; do not rebuild the inputs during a run"))?;
        let audience = Audience {
            keeps_to_public_api: job.keeps_to_public_api,
            passes_any_args: matches!(job.task, Task::Scan { .. }),
            purpose: if let Task::Tests { .. } = job.task {
                Purpose::Coverage
            } else {
                Purpose::Verdict
            },
            ..Audience::neighbour(job.passes_nulls)
        };
        let check = Check { subject, plan: &harness::plan(subject, target, audience), run };
        let options = Options {
            merge: order.merge.into(),
            ..Options::new(Property::All, run.started + job.method_timeout)
        };
        let (property, spares_rejections, wants_lines, recheck) = match job.task.clone() {
            Task::Scan { property, spares_rejections, wants_lines, recheck } => {
                (property, spares_rejections, wants_lines, recheck)
            }
            Task::Tests { wants_merges } => return write_tests(check, wants_merges, &options),
        };
        let judging = Options {
            property: property::parse(&property)?,
            spares_rejections,
            recheck,
            solver: SolverConfig { keeper: children::keeper_words(), ..Default::default() },
            finds_all: true,
            ..options.clone()
        };
        let report = check.verify(&judging)?;
        let mut result = MethodResult::of(&report);
        *verdict.lock() = Some(result.clone());
        if extent::is_wanted(&report) {
            let deadline = run.deadline.min(Instant::now() + job.time_for_extent());
            let briefly = Options { deadline, recheck: false, ..judging };
            result = MethodResult::of(&extent::measure(check, report, &briefly)?);
            *verdict.lock() = Some(result.clone());
        }
        if wants_lines {
            let deadline = run.deadline.min(Instant::now() + job.method_timeout * 3 / 4);
            result.reach = check
                .reach(&reach::with_helpers(classes, target), &Options { deadline, ..options })?;
        }
        Ok(result)
    }
}

fn write_tests(
    check: Check,
    wants_merges: bool,
    options: &Options,
) -> Result<MethodResult, Failure> {
    let classes = &check.subject.classes;
    let methods = reach::with_helpers(classes, check.plan.target);
    let wanted = reach::goals(classes, &methods).map(|(goal, _)| goal).collect();
    let (coverage, gaps) = cases::find(check, wanted, options)?;
    let mut result = MethodResult {
        reach: Reach::of(classes, &methods, Some(&coverage)),
        reasons: gaps.iter().map(Reason::from).collect(),
        ..Default::default()
    };
    // The fuzzer, which may have found all cases, merges nothing.
    if wants_merges && result.reach.merged.is_empty() {
        result.reach.merged = check.reach(&methods, options)?.merged;
    }
    let rounds = if coverage.uses_identity_hashes { ROUNDS_WITH_HASHES } else { 1 };
    let calls = (0..rounds).flat_map(|_| &coverage.cases);
    let calls = calls.filter_map(|case| Some((case, check.plan.call(&case.inputs)?)));
    let (cases, calls): (Vec<&Case>, Vec<_>) =
        calls.filter(|(_, call)| call.drawn.is_empty()).unzip();
    let observations = match calls.is_empty() {
        true => Vec::new(),
        false => check.jvm().record(&calls, check.run.deadline).unwrap_or_else(|message| {
            let is_late = Instant::now() >= check.run.deadline;
            let stop = check.run.stop().or(is_late.then(|| stopped(GapKind::Timeout)));
            let gap = stop.unwrap_or(Gap { kind: GapKind::NotReproduced, message, location: None });
            result.reasons.push(Reason::from(&gap));
            Vec::new()
        }),
    };
    let count = calls.len() / rounds;
    for (index, seen) in observations.iter().enumerate().take(count) {
        let (case, again) = (cases[index], || observations.iter().skip(index).step_by(count));
        if again().any(|it| it.outcome.as_ref().err() != seen.outcome.as_ref().err()) {
            continue;
        }
        let is_by_chance = case.is_by_chance
            || again().count() < rounds
            || again().any(|it| (&it.outcome, &it.arguments) != (&seen.outcome, &seen.arguments));
        let places = case.goals.iter().map(|it| reach::id(classes, *it)).collect();
        let test = Test::observed(classes, &calls[index], seen, is_by_chance);
        result.tests.extend(test.map(|test| (test, places)));
    }
    // Here, only what a test reaches counts as covered.
    for place in result.reach.places.iter_mut().filter(|it| it.status == Status::Covered) {
        if !result.tests.iter().any(|(_, places)| places.contains(&place.id)) {
            place.status = Status::Undecided;
        }
    }
    Ok(result)
}
