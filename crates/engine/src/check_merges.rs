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
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_machine::context::PathContext;
use jbraid_machine::fault::GapKind;
use jbraid_machine::state::State;
use jbraid_region::{Event, ExitKind, Frontier, Summary, Witness};
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{Model, Value};

use self::compare::Claims;
use self::trace::Trace;
use self::unmerged::Unmerged;
use crate::monitor::Monitor;
use crate::options::Options;
use crate::stepping::decider::Decider;
use crate::stepping::listener::Listener;
use crate::stepping::merge::resume;
use crate::stepping::task::Task;

const MOST_PATHS: u32 = 1024;
const MOST_TIME: Duration = Duration::from_secs(10);

/// A region gets this share of the time that is left for checks, and none if that is too little.
const SHARE: u32 = 8;
const LEAST_TIME: Duration = Duration::from_millis(2);

/// One worker's checks.
pub(crate) struct Checker<'p> {
    options: &'p Options,
    monitor: &'p Monitor,
    /// Starts as half of the run's time.
    time_left: Option<Duration>,
    /// The entry of the region under way, as it was before the region drew on its path context.
    open: Option<(Task<'p>, Trace)>,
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

impl<'p> Checker<'p> {
    pub fn new(options: &'p Options, monitor: &'p Monitor) -> Self {
        Self {
            options,
            monitor,
            time_left: None,
            open: None,
            #[cfg(test)]
            tamper: None,
        }
    }

    fn time_for_check(&mut self) -> Duration {
        let half = || self.options.deadline.saturating_duration_since(Instant::now()) / 2;
        (*self.time_left.get_or_insert_with(half) / SHARE).min(MOST_TIME)
    }
}

impl<'p> Listener<'p> for Checker<'p> {
    fn region_starts(&mut self, entry: &Task<'p>) -> bool {
        let has_time = self.time_for_check() >= LEAST_TIME;
        self.monitor.merge_checks.skipped.fetch_add(u64::from(!has_time), Relaxed);
        self.open = has_time.then(|| (entry.clone(), Trace::default()));
        has_time
    }

    fn region_steps(&mut self, context: &PathContext, event: Event, frontier: &Frontier<'_, 'p>) {
        if let Some((_, trace)) = &mut self.open {
            trace.observe(context, event, frontier);
        }
    }

    /// Counts the summary as proved or sampled, or else stops the run.
    fn region_ends(
        &mut self,
        decider: &mut Decider<'p>,
        summarized: &Task<'p>,
        summary: &Summary<'p>,
    ) {
        let Some((entry, mut trace)) = self.open.take() else { return };
        let (program, started) = (decider.program, Instant::now());
        trace.close(&summarized.state.context);
        let exits = summary.exits.iter().map(|exit| Merged {
            kind: exit.kind,
            condition: exit.condition,
            state: resume(decider, summarized.clone(), exit.clone()).state,
        });
        let region = Region { entry: &entry, trace, exits: exits.collect() };
        #[cfg(test)]
        let region = tests::tampered(self.tamper, &program.terms, region);
        let (tally, deadline) = (&self.monitor.merge_checks, started + self.time_for_check());
        match check_paths(decider, &region, deadline) {
            Ok(true) => _ = tally.proved.fetch_add(1, Relaxed),
            Ok(false) => _ = tally.sampled.fetch_add(1, Relaxed),
            Err(mismatch) => {
                tally.mismatch.get_or_init(|| describe::gap(program, &region, &mismatch));
                self.monitor.stop(GapKind::Internal);
            }
        }
        self.time_left = self.time_left.map(|left| left.saturating_sub(started.elapsed()));
    }
}

/// Whether all paths were proved. Early choices vary first, so that a sample is spread out.
fn check_paths<'p>(
    decider: &mut Decider<'p>,
    region: &Region<'_, 'p>,
    deadline: Instant,
) -> Result<bool, Mismatch> {
    let first = Unexplored { choices: Vec::new(), model: region.entry.model.clone() };
    let (mut queue, mut paths, mut is_proved) = (VecDeque::from([first]), 0, true);
    while let Some(Unexplored { choices, mut model }) = queue.pop_front() {
        if let Some((last, earlier)) = choices.split_last() {
            if paths == MOST_PATHS || Instant::now() > deadline || decider.monitor.is_stopped() {
                return Ok(false);
            }
            let path = path_along(decider, region, earlier);
            match solve_by(decider, &path, &model, *last, deadline) {
                Answer::Sat(found) => model = found,
                answer => {
                    is_proved &= matches!(answer, Answer::Unsat);
                    continue;
                }
            }
        }
        paths += 1;
        let run = Unmerged::run(decider.program, region, Witness::new(model.clone()), &choices)?;
        is_proved &= prove_path(decider, region, &run, deadline)?;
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
fn prove_path<'p>(
    decider: &mut Decider<'p>,
    region: &Region<'_, 'p>,
    run: &Unmerged<'p>,
    deadline: Instant,
) -> Result<bool, Mismatch> {
    let terms = &decider.program.terms;
    let claims = Claims::of(decider.program, region, run);
    let (path, model) = (path_along(decider, region, &run.choices), run.witness.model());
    let fails = terms.not(claims.all());
    let model = match run.witness.satisfies(terms, fails) {
        true => model,
        false => match solve_by(decider, &path, &model, fails, deadline) {
            Answer::Sat(model) => model,
            answer => return Ok(matches!(answer, Answer::Unsat)),
        },
    };
    let what = claims.first_broken(&Witness::new(model.clone()));
    Err(Mismatch { what, exit: run.exit, model })
}

fn path_along(decider: &Decider, region: &Region, choices: &[Value]) -> PathCondition {
    let extend = |path: PathCondition, choice: &Value| path.with(&decider.program.terms, *choice);
    choices.iter().fold(region.entry.path.clone(), extend)
}

fn solve_by(
    decider: &mut Decider,
    path: &PathCondition,
    known: &Model,
    goal: Value,
    end: Instant,
) -> Answer {
    decider.solve(path, known, goal, end.saturating_duration_since(Instant::now()) / 2)
}
