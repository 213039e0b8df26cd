//! `--check-merges`: translation validation of each summary against the interpreter.
//!
//! The interpreter runs the region's bytecode from the same state, one path at a time. For each
//! path the solver proves that just one exit's condition holds on it, and that this exit equals the
//! state that the path reaches. The solver also finds the next path, until none is left.
//!
//! The [`Trace`] of the region only says where a path stops and how it numbers what it creates. A
//! wrong trace can raise a false alarm, but it cannot make two different states look equal.

mod compare;
mod describe;
#[cfg(test)]
mod tests;
mod trace;
mod unmerged;

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use jbraid_region::{ExitKind, Summary, Witness};
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{Model, Value};

use self::compare::Claims;
pub(crate) use self::trace::Trace;
use self::unmerged::Unmerged;
use crate::state::State;
use crate::worker::{Task, Worker};
use crate::{Gap, GapKind};

const MOST_PATHS: u32 = 1024;
const MOST_TIME: Duration = Duration::from_secs(10);

/// A region gets this share of the time that is left for checks, and none if that is too little.
const SHARE: u32 = 8;
const LEAST_TIME: Duration = Duration::from_millis(2);

/// How many summaries were checked, and how far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MergeChecks {
    /// Equal to the unmerged execution on every input.
    pub proved: u64,
    /// Equal on some paths or inputs; the rest were too many or too hard.
    pub sampled: u64,
    /// Not looked at, for lack of time.
    pub skipped: u64,
}

/// What the checks of all workers have found.
#[derive(Default)]
pub(crate) struct Findings {
    proved: AtomicU64,
    sampled: AtomicU64,
    skipped: AtomicU64,
    /// Outranks every verdict, since the run can no longer be trusted.
    pub mismatch: OnceLock<Gap>,
}

/// One worker's budget.
#[derive(Default)]
pub(crate) struct Checker {
    /// Starts as half of the run's time.
    time_left: Option<Duration>,
    #[cfg(test)]
    tamper: Option<tests::Tamper>,
}

/// An exit, as the state that exploration goes on with.
struct Merged<'p> {
    kind: ExitKind,
    condition: Value,
    state: State<'p>,
}

/// A summary with all that is needed to check it.
struct Region<'a, 'p> {
    entry: &'a Task<'p>,
    trace: Trace,
    exits: Vec<Merged<'p>>,
}

/// The paths that start with these choices, none of which has been run yet.
struct Unexplored {
    choices: Vec<Value>,
    /// Satisfies the entry's path condition and all choices but the last.
    model: Model,
}

struct Mismatch {
    what: String,
    /// The index of the exit that it concerns.
    exit: Option<usize>,
    /// An input on which it shows.
    model: Model,
}

impl Findings {
    pub fn counts(&self) -> MergeChecks {
        MergeChecks {
            proved: self.proved.load(Relaxed),
            sampled: self.sampled.load(Relaxed),
            skipped: self.skipped.load(Relaxed),
        }
    }
}

impl<'p> Worker<'p> {
    /// An empty trace, if the next region is to be checked.
    pub fn start_trace(&mut self) -> Option<Trace> {
        if !self.options.check_merges {
            return None;
        }
        if self.time_for_check() < LEAST_TIME {
            self.monitor.merge_checks.skipped.fetch_add(1, Relaxed);
            return None;
        }
        Some(Trace::default())
    }

    /// Counts the summary as proved or sampled, or else stops the run.
    pub fn check_merge(
        &mut self,
        entry: &Task<'p>,
        mut trace: Trace,
        summarized: &Task<'p>,
        summary: &Summary<'p>,
    ) {
        let started = Instant::now();
        trace.close(&summarized.state.ledger);
        let exits = summary.exits.iter().map(|exit| Merged {
            kind: exit.kind,
            condition: exit.condition,
            state: self.resume(summarized.clone(), exit.clone()).state,
        });
        let region = Region { entry, trace, exits: exits.collect() };
        #[cfg(test)]
        let region = tests::tampered(self, region);
        let (findings, deadline) = (&self.monitor.merge_checks, started + self.time_for_check());
        match self.check_paths(&region, deadline) {
            Ok(true) => _ = findings.proved.fetch_add(1, Relaxed),
            Ok(false) => _ = findings.sampled.fetch_add(1, Relaxed),
            Err(mismatch) => {
                findings.mismatch.get_or_init(|| describe::gap(self.program, &region, &mismatch));
                self.monitor.stop(GapKind::Internal);
            }
        }
        self.checker.time_left =
            self.checker.time_left.map(|left| left.saturating_sub(started.elapsed()));
    }

    fn time_for_check(&mut self) -> Duration {
        let half = || self.options.deadline.saturating_duration_since(Instant::now()) / 2;
        (*self.checker.time_left.get_or_insert_with(half) / SHARE).min(MOST_TIME)
    }

    /// Whether all paths were proved. Early choices vary first, so that a sample is spread out.
    fn check_paths(
        &mut self,
        region: &Region<'_, 'p>,
        deadline: Instant,
    ) -> Result<bool, Mismatch> {
        let first = Unexplored { choices: Vec::new(), model: region.entry.model.clone() };
        let (mut queue, mut paths, mut is_proved) = (VecDeque::from([first]), 0, true);
        while let Some(Unexplored { choices, mut model }) = queue.pop_front() {
            if let Some((last, earlier)) = choices.split_last() {
                if paths == MOST_PATHS || Instant::now() > deadline || self.monitor.is_stopped() {
                    return Ok(false);
                }
                match self.solve_by(&self.path_along(region, earlier), &model, *last, deadline) {
                    Answer::Sat(found) => model = found,
                    answer => {
                        is_proved &= matches!(answer, Answer::Unsat);
                        continue;
                    }
                }
            }
            paths += 1;
            let run = Unmerged::run(self.program, region, Witness::new(model.clone()), &choices)?;
            is_proved &= self.prove_path(region, &run, deadline)?;
            for (nth, other) in run.alternatives {
                if queue.len() >= 16 * MOST_PATHS as usize {
                    is_proved = false;
                    break;
                }
                let choices = run.choices[..nth].iter().copied().chain([other]).collect();
                queue.push_back(Unexplored { choices, model: model.clone() });
            }
        }
        Ok(is_proved)
    }

    /// Whether the summary is right for all inputs that take the path, and not only for its model.
    fn prove_path(
        &mut self,
        region: &Region<'_, 'p>,
        run: &Unmerged<'p>,
        deadline: Instant,
    ) -> Result<bool, Mismatch> {
        let terms = &self.program.terms;
        let claims = Claims::of(self.program, region, run);
        let (path, model) = (self.path_along(region, &run.choices), run.witness.model());
        let fails = terms.not(claims.all());
        let model = match run.witness.satisfies(terms, fails) {
            true => model,
            false => match self.solve_by(&path, &model, fails, deadline) {
                Answer::Sat(model) => model,
                answer => return Ok(matches!(answer, Answer::Unsat)),
            },
        };
        let what = claims.first_broken(&Witness::new(model.clone()));
        Err(Mismatch { what, exit: run.exit, model })
    }

    fn path_along(&self, region: &Region, choices: &[Value]) -> PathCondition {
        let extend = |path: PathCondition, choice: &Value| path.with(&self.program.terms, *choice);
        choices.iter().fold(region.entry.path.clone(), extend)
    }

    fn solve_by(
        &mut self,
        path: &PathCondition,
        known: &Model,
        goal: Value,
        end: Instant,
    ) -> Answer {
        self.solve(path, known, goal, end.saturating_duration_since(Instant::now()) / 2)
    }
}
