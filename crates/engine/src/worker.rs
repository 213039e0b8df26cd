//! One thread's share of exploration: it runs a state for a slice, and forks or merges its choices.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_region::{Site, Witness};
use jbraid_solver::{Answer, Budget, PathCondition, Solver};
use jbraid_term::{Model, Value};

use crate::check_merges::Checker;
use crate::costs::{Bookkeeper, Costs};
use crate::interpret::{self, Ending, Pause};
use crate::ledger::Supply;
use crate::policy::Policy;
use crate::program::Program;
use crate::state::{Next, State};
use crate::{Gap, GapKind, Location, Monitor, Options};

/// The instructions in one turn of a state.
pub(crate) const SLICE: i64 = 200_000;

/// What a choice costs, in instructions.
const CHOICE_COST: i64 = 2_000;

/// How much deeper in the schedule a costly case of the library goes, at least.
const POSTPONEMENT: u32 = 8;

/// A state with its path condition and its place in the schedule.
#[derive(Clone)]
pub(crate) struct Task<'p> {
    pub state: State<'p>,
    pub path: PathCondition,
    /// Satisfies `path`.
    pub model: Model,
    /// Belongs to the path condition too, but is not yet known to be satisfiable.
    pub unchecked: Option<Value>,
    /// What the prover has set aside: part of the path condition, but not satisfied by `model`.
    pub undecided: PathCondition,
    /// The choices that each execution of the task has made, at least.
    pub choices: u32,
    /// How often the solver ran out of time on `unchecked`.
    attempts: u32,
    pub depth: u32,
    /// Where a region just handed this state back, so that it must fork.
    pub unmerged_at: Option<Site>,
}

pub(crate) enum Progress<'p> {
    /// The most promising comes first.
    Continues(Vec<Task<'p>>),
    Ended(Box<Task<'p>>, Ending),
}

pub(crate) struct Worker<'p> {
    pub program: &'p Program<'p>,
    pub options: &'p Options,
    pub monitor: &'p Monitor,
    pub policy: Policy,
    pub bookkeeper: Option<Bookkeeper<'p>>,
    /// No region starts at a site that these were charged to.
    pub avoided: Option<&'p Costs>,
    pub checker: Checker,
    /// Whether no task waits, so that the solver may take all the time there is.
    pub is_alone: bool,
    /// What paths have asked to print, if this worker's paths are the ones to tell of.
    pub remarks: Option<Vec<String>>,
    solver: Solver<'p>,
    /// The model last used, with what was evaluated under it.
    pub witness: Witness,
}

impl<'p> Task<'p> {
    pub fn first(state: State<'p>) -> Self {
        let (path, model, undecided) = Default::default();
        Self {
            state,
            path,
            model,
            unchecked: None,
            undecided,
            choices: 0,
            attempts: 0,
            depth: 0,
            unmerged_at: None,
        }
    }

    /// Adds to the path condition. `model` satisfies the result, where one is known.
    pub fn constrain(&mut self, program: &Program, condition: Value, model: Option<Model>) {
        match model {
            Some(model) => {
                self.path = self.path.with(&program.terms, condition);
                self.model = model;
            }
            None => self.unchecked = Some(condition),
        }
    }

    /// The conditions that it has beyond those of a task that it comes from.
    pub fn choices_since(&self, earlier: &Self) -> impl Iterator<Item = Value> + use<'_, 'p> {
        self.path.iter().take(self.path.len() - earlier.path.len()).chain(self.undecided.iter())
    }

    pub fn location(&self, program: &Program) -> Option<Location> {
        program.innermost_in_application(self.state.sites()).map(|site| program.location(site))
    }

    pub fn gap(&self, program: &Program, kind: GapKind, message: &str) -> Gap {
        let message = match program.library_call(self.state.sites()) {
            Some(method) => format!("in {method}: {message}"),
            None => message.to_owned(),
        };
        Gap { kind, message, location: self.location(program) }
    }
}

impl<'p> Worker<'p> {
    pub fn new(program: &'p Program<'p>, options: &'p Options, monitor: &'p Monitor) -> Self {
        Self {
            program,
            options,
            monitor,
            policy: Policy::new(options.merge),
            bookkeeper: None,
            avoided: None,
            checker: Checker::default(),
            is_alone: true,
            remarks: None,
            solver: Solver::new(&program.terms, &options.solver, monitor.stop.clone()),
            witness: Witness::new(Model::default()),
        }
    }

    /// Gives a task one turn.
    pub fn advance(&mut self, mut task: Task<'p>) -> Progress<'p> {
        if let Some(condition) = task.unchecked.take() {
            let time = self.policy.branch_time() * 4u32.pow((task.attempts + 1).min(10));
            let (time, started) =
                (if self.is_alone { Duration::MAX } else { time }, Instant::now());
            let time = time.min(self.options.deadline.saturating_duration_since(started));
            match self.solve(&task.path, &task.model, condition, time) {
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
            self.program.replays.make_way();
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
        if std::mem::take(&mut task.state.ledger.is_postponed) {
            task.depth = task.depth.saturating_add(task.depth / 2 + POSTPONEMENT);
        }
        if let Some(remark) = task.state.ledger.remark.take() {
            let is_explored = task.state.ledger.supply == Supply::Symbolic;
            if is_explored {
                self.remark_on(&task, &remark);
            }
        }
        task.choices += u32::from(matches!(pause, Pause::Choice(_) | Pause::InnerChoice(_)));
        match pause {
            Pause::Ended(_) => Vec::new(),
            Pause::OutOfFuel | Pause::Header(_) | Pause::Called => vec![task],
            Pause::Assume(condition) => self.assume(task, condition).into_iter().collect(),
            Pause::Choice(_) if self.should_merge(&mut task) => self.merge(task, fuel),
            Pause::Choice(alternatives) | Pause::InnerChoice(alternatives) => {
                self.fork(task, alternatives)
            }
        }
    }

    fn assume(&mut self, mut task: Task<'p>, condition: Value) -> Option<Task<'p>> {
        let model = self.find_model(&task, condition)?;
        task.constrain(self.program, condition, model);
        task.state.next = Next::Complete(None);
        Some(task)
    }

    fn fork(&mut self, task: Task<'p>, alternatives: Vec<(Value, Next<'p>)>) -> Vec<Task<'p>> {
        let open: Vec<_> = (alternatives.into_iter())
            .filter_map(|(condition, next)| {
                Some((condition, next, self.find_model(&task, condition)?))
            })
            .collect();
        let count = open.len();
        if self.options.explain && count > 1 {
            self.note_fork(&task.state, &open.iter().map(|it| &it.1).collect::<Vec<_>>());
        }
        let successors = std::iter::repeat_n(task, count).zip(open);
        successors
            .map(|(mut task, (condition, next, model))| {
                // With the others refuted, the path condition implies this one.
                if count > 1 {
                    task.constrain(self.program, condition, model);
                }
                task.state.next = next;
                task
            })
            .collect()
    }

    /// `None` if the path rules the condition out, and `Some(None)` if that is still open.
    fn find_model(&mut self, task: &Task<'p>, condition: Value) -> Option<Option<Model>> {
        if self.witness_of(task).satisfies(&self.program.terms, condition) {
            return Some(Some(task.model.clone()));
        }
        match self.solve(&task.path, &task.model, condition, self.policy.branch_time()) {
            Answer::Sat(model) => Some(Some(model)),
            Answer::Unsat => None,
            Answer::Unknown => Some(None),
        }
    }

    pub fn witness_of(&mut self, task: &Task<'p>) -> Witness {
        if !self.witness.model().is_same(&task.model) {
            self.witness = Witness::new(task.model.clone());
        }
        self.witness.clone()
    }

    pub fn solve(
        &mut self,
        path: &PathCondition,
        known: &Model,
        goal: Value,
        time: Duration,
    ) -> Answer {
        let time = if self.options.explain { time.max(crate::explain::PATIENCE) } else { time };
        self.program.replays.make_way();
        let (queries, started) = (self.solver.queries(), Instant::now());
        let answer = self.solver.check(path, known, goal, Budget { time });
        if self.options.recheck && matches!(answer, Answer::Unsat) {
            self.program.refutations.record(path, goal);
        }
        if let Some(bookkeeper) = &self.bookkeeper {
            bookkeeper.charge(&self.program.terms, path, goal, started.elapsed());
        }
        self.monitor.solver_queries.fetch_add(self.solver.queries() - queries, Relaxed);
        answer
    }
}
