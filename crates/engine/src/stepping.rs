//! Resolves the machine's pauses: it runs a state for a slice, and forks or merges its choices.

pub(crate) mod costs;
pub(crate) mod decider;
pub(crate) mod listener;
pub(crate) mod merge;
pub(crate) mod policy;
pub(crate) mod task;

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_machine::context::PrintRequest;
use jbraid_machine::fault::GapKind;
use jbraid_machine::interpret::{self, Ending, Pause};
use jbraid_machine::program::Program;
use jbraid_machine::state::Next;
use jbraid_solver::Answer;
use jbraid_term::{Model, Value};
use smallvec::SmallVec;

use self::decider::Decider;
use self::listener::Listeners;
use self::policy::Policy;
use self::task::Task;
use crate::analysis::Analysis;
use crate::monitor::Monitor;
use crate::options::Options;

/// The instructions in one turn of a state.
pub(crate) const SLICE: i64 = 200_000;

/// What a choice costs, in instructions.
const CHOICE_COST: i64 = 2_000;

/// How much deeper in the schedule a costly case of the library goes, at least.
const POSTPONEMENT: u32 = 8;

pub(crate) enum Progress<'p> {
    /// The most promising comes first.
    Continues(Vec<Task<'p>>),
    Ended(Box<Task<'p>>, Ending),
}

/// Each thread of a strategy has one.
pub(crate) struct Stepper<'p> {
    pub analysis: &'p Analysis<'p>,
    pub program: &'p Program<'p>,
    pub options: &'p Options,
    pub monitor: &'p Monitor,
    pub decider: Decider<'p>,
    pub policy: Policy<'p>,
    pub listeners: Listeners<'p>,
    /// Whether no task waits, so that the solver may take all the time there is.
    pub is_alone: bool,
}

impl<'p> Stepper<'p> {
    pub fn new(analysis: &'p Analysis<'p>, options: &'p Options, monitor: &'p Monitor) -> Self {
        Self {
            analysis,
            program: &analysis.program,
            options,
            monitor,
            decider: Decider::new(analysis, options, monitor),
            policy: Policy::new(options.merge),
            listeners: Vec::new(),
            is_alone: true,
        }
    }

    /// Gives a task one turn.
    pub fn advance(&mut self, mut task: Task<'p>) -> Progress<'p> {
        if let Some(condition) = task.unchecked.take() {
            let time = self.policy.branch_time() * 4u32.pow((task.attempts + 1).min(10));
            let (time, started) =
                (if self.is_alone { Duration::MAX } else { time }, Instant::now());
            let time = time.min(self.options.deadline.saturating_duration_since(started));
            match self.decider.solve(&task.path, &task.model, condition, time) {
                Answer::Sat(model) => task.constrain(self.program, condition, Some(model)),
                Answer::Unsat => return Progress::Continues(Vec::new()),
                Answer::Unknown if started.elapsed() < time / 2 && !self.monitor.is_stopped() => {
                    let message = "the solver gave up on a branch; try another --solver".into();
                    return Progress::Ended(Box::new(task), Ending::Gap(GapKind::Solver, message));
                }
                Answer::Unknown => {
                    task.unchecked = Some(condition);
                    task.attempts += 1;
                    task.depth = task.depth.saturating_add(task.depth / 2 + 4);
                    return Progress::Continues(vec![task]);
                }
            }
            task.attempts = 0;
        }
        self.run_slice(task)
    }

    fn run_slice(&mut self, mut task: Task<'p>) -> Progress<'p> {
        let mut fuel = SLICE;
        loop {
            if let Some(limit) = self.options.depth_limit.filter(|limit| task.choices > *limit) {
                let message =
                    format!("a path has more than {limit} choices; raise search.depth_limit");
                return Progress::Ended(
                    Box::new(task),
                    Ending::Gap(GapKind::Limit, message.into()),
                );
            }
            self.analysis.replays.make_way();
            let fuel_before = fuel;
            let pause = interpret::run(self.program, &mut task.state, &mut fuel);
            self.monitor.steps.fetch_add((fuel_before - fuel) as u64, Relaxed);
            if self.options.milestones.as_ref().is_some_and(|it| it.end_the_run()) {
                self.monitor.stop(GapKind::Interrupted);
            }
            if let Pause::Ended(ending) = pause {
                return Progress::Ended(Box::new(task), ending);
            }
            let mut successors = self.react(task, pause, &mut fuel);
            let may_go_on = fuel > 0 && !self.monitor.is_stopped();
            if may_go_on && matches!(&successors[..], [only] if only.unchecked.is_none()) {
                task = successors.remove(0);
                continue;
            }
            successors.iter_mut().for_each(|task| task.depth = task.depth.saturating_add(1));
            return Progress::Continues(successors);
        }
    }

    /// The tasks that go on from a pause.
    pub fn react(&mut self, mut task: Task<'p>, pause: Pause<'p>, fuel: &mut i64) -> Vec<Task<'p>> {
        *fuel -= CHOICE_COST;
        if std::mem::take(&mut task.state.context.notes.is_postponed) {
            task.depth = task.depth.saturating_add(task.depth / 2 + POSTPONEMENT);
        }
        if let Some(request) = task.state.context.notes.print_request.take()
            && task.state.context.inputs.supply.is_symbolic()
        {
            self.print(&task, &request);
        }
        task.choices += u32::from(matches!(pause, Pause::Choice(_) | Pause::InnerChoice(_)));
        match pause {
            Pause::Ended(_) => Vec::new(),
            Pause::OutOfFuel | Pause::Header(_) | Pause::Called => vec![task],
            Pause::Assume(condition) => self.assume(task, condition).into_iter().collect(),
            // What goes on covers these executions too, so a hard question may be dropped.
            Pause::Repeats(condition, fail) => match self.find_model(&task, condition) {
                Some(Some(_)) => {
                    let others =
                        (self.program.terms.not(condition), task.state.thread.next.clone());
                    self.fork(task, vec![(condition, fail), others])
                }
                _ => vec![task],
            },
            Pause::Choice(_) if merge::starts_region(self.program, &mut self.policy, &mut task) => {
                merge::run_region(
                    &mut self.decider,
                    &mut self.policy,
                    &mut self.listeners,
                    task,
                    fuel,
                )
            }
            Pause::Choice(alternatives) | Pause::InnerChoice(alternatives) => {
                self.fork(task, alternatives)
            }
        }
    }

    pub fn print(&mut self, task: &Task<'p>, request: &PrintRequest) {
        self.listeners.iter_mut().for_each(|it| it.prints(&mut self.decider, task, request));
    }

    fn assume(&mut self, mut task: Task<'p>, condition: Value) -> Option<Task<'p>> {
        let model = self.find_model(&task, condition)?;
        task.constrain(self.program, condition, model);
        task.state.thread.next = Next::Complete(None);
        Some(task)
    }

    fn fork(&mut self, task: Task<'p>, alternatives: Vec<(Value, Next<'p>)>) -> Vec<Task<'p>> {
        let open: Vec<_> = (alternatives.into_iter())
            .filter_map(|(condition, next)| {
                Some((condition, next, self.find_model(&task, condition)?))
            })
            .collect();
        let count = open.len();
        if count > 1 && !self.listeners.is_empty() {
            let alternatives: SmallVec<[_; 2]> = open.iter().map(|it| &it.1).collect();
            self.listeners.iter_mut().for_each(|it| it.forks(&task.state, &alternatives));
        }
        let successors = std::iter::repeat_n(task, count).zip(open);
        successors
            .map(|(mut task, (condition, next, model))| {
                // With the others refuted, the path condition implies this one.
                if count > 1 {
                    task.constrain(self.program, condition, model);
                }
                task.state.thread.next = next;
                task
            })
            .collect()
    }

    /// `None` if the path rules the condition out, and `Some(None)` if that is still open.
    fn find_model(&mut self, task: &Task<'p>, condition: Value) -> Option<Option<Model>> {
        if self.decider.witness_of(task).satisfies(&self.program.terms, condition) {
            return Some(Some(task.model.clone()));
        }
        match self.decider.solve(&task.path, &task.model, condition, self.policy.branch_time()) {
            Answer::Sat(model) => Some(Some(model)),
            Answer::Unsat => None,
            Answer::Unknown => Some(None),
        }
    }
}
