//! The prover's depth-first traversal through a program, an iteration of a loop, or a call.

use std::hash::{Hash, Hasher};
use std::time::{Duration, Instant};

use jbraid_classes::Origin;
use jbraid_machine::interpret::{self, Ending, Pause};
use jbraid_machine::program::Program;
use jbraid_machine::state::{Callers, Next, State, Thread};
use jbraid_region::{Entry, Position, Site};
use jbraid_solver::Answer;
use jbraid_term::Value;
use rustc_hash::FxHasher;

use super::relevance::is_harmless;
use super::{Context, Failure, MANY_ITERATIONS, Prover};
use crate::options::Means;
use crate::stepping::SLICE;
use crate::stepping::task::Task;
use crate::{completion, failures};

/// A loop whose iterations do not depend on input is generalized after so many.
const MOST_PLAIN_ITERATIONS: u32 = 20_000;

/// A program with so many paths is better left to the workers.
const MOST_PATHS: u32 = 3_000;

/// A survey only guesses, so it may stop early.
const MOST_SURVEY_STEPS: u32 = 400;
const MOST_SURVEYED_MEMBERS: usize = 6;

/// Frames farther out make no difference to a guess.
const MOST_CALLERS: usize = 64;

/// Bounds the Rust stack, since each generalized loop or call starts a traversal within the
/// traversal.
const MOST_NESTING: u32 = 12;

#[derive(Clone, Copy)]
pub(super) enum Scope {
    Program,
    /// One iteration of the loop with this header, in the frame that has so many callers.
    Iteration {
        header: Site,
        depth: u32,
    },
    /// The frame that has no callers.
    Call,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Covers every execution, and none may fail.
    Prove,
    /// Covers every execution, and drops those that fail: the hypothesis of k-induction.
    Assume,
    /// Covers some executions, to guess from.
    Survey,
}

/// The ways in which a scope is left.
#[derive(Default)]
pub(super) struct Reached<'p> {
    /// At the loop's header again.
    pub next_iterations: Vec<Task<'p>>,
    /// Beyond the loop.
    pub exits: Vec<Task<'p>>,
    pub returns: Vec<(Task<'p>, Option<Value>)>,
    /// In a survey, the tasks that ended or were given up.
    pub dropped: Vec<Task<'p>>,
}

/// A task with what the traversal knows of the loops that it has entered.
#[derive(Clone)]
struct Item<'p> {
    task: Task<'p>,
    visits: Vec<Visit>,
}

#[derive(Clone, Copy)]
struct Visit {
    context: Context,
    iterations: u32,
    /// The iterations in which the path condition grew, and its length at the last header.
    narrowing: u32,
    constraints: usize,
}

/// What becomes of a task at a loop's header.
enum Arrival {
    RunsOn,
    Generalizes(Context),
    IsUnbounded(Context),
}

impl Scope {
    pub fn contains(self, state: &State) -> bool {
        let Self::Iteration { header, depth } = self else { return true };
        let frame = match state.thread.callers.depth().checked_sub(depth) {
            None => return false,
            Some(0) => &state.thread.frame,
            Some(deeper) => {
                &state.thread.callers.iter().nth(deeper as usize - 1).expect("it is deeper").frame
            }
        };
        let mut loops = frame.code.body.loops.iter();
        frame.code.body.method == header.method
            && loops
                .any(|it| it.header == header.position.block && it.contains(frame.position.block))
    }

    pub fn is_at_header(self, state: &State) -> bool {
        matches!(self, Self::Iteration { header, depth }
            if header == state.thread.frame.site() && depth == state.thread.callers.depth())
    }
}

impl Context {
    fn of(site: Site, callers: impl Iterator<Item = Site>) -> Self {
        let mut hasher = FxHasher::default();
        callers.take(MOST_CALLERS).for_each(|site| site.hash(&mut hasher));
        Self { site, callers: hasher.finish() }
    }

    fn at(state: &State) -> Self {
        Self::of(state.thread.frame.site(), state.thread.callers.sites())
    }
}

/// The state after the class initializer that it has just called, if that needs no choice. Watching
/// each of its calls would take most of an attempt's time.
fn initialized<'p>(program: &'p Program<'p>, state: &State<'p>) -> Option<State<'p>> {
    (state.thread.frame.code.body.method == program.support.initialize).then_some(())?;
    let mut alone = State { is_watched: false, ..state.clone() };
    alone.thread.callers = Callers::default();
    let pause = interpret::run(program, &mut alone, &mut (10 * SLICE));
    let Pause::Ended(Ending::Returned(result)) = pause else { return None };
    let thread = Thread { next: Next::Return(result), ..state.thread.clone() };
    Some(State { thread, is_watched: state.is_watched, ..alone })
}

/// A member of a summary object is one object, but leads to any number.
fn has_known_arguments(State { thread: Thread { frame, .. }, context, .. }: &State) -> bool {
    let is_member =
        |it: &Value| it.as_object().is_some_and(|id| context.abstraction.members.contains(&id));
    let arguments = &frame.registers[..frame.code.body.parameter_count as usize];
    arguments.iter().all(|it| it.is_concrete() && !is_member(it))
}

impl<'p> Prover<'p> {
    /// Follows all executions from a task until they end or leave the scope.
    pub(super) fn traverse(
        &mut self,
        start: &Task<'p>,
        scope: Scope,
        mode: Mode,
    ) -> Result<Reached<'p>, Failure> {
        if self.nesting >= MOST_NESTING {
            return Err(Failure::Unproved);
        }
        self.nesting += 1;
        let reached = loop {
            // A loop that turns out to be unbounded is better generalized from its entry.
            if let Some(reached) = self.traverse_once(start, scope, mode)? {
                break reached;
            }
        };
        self.nesting -= 1;
        Ok(reached)
    }

    fn traverse_once(
        &mut self,
        start: &Task<'p>,
        scope: Scope,
        mode: Mode,
    ) -> Result<Option<Reached<'p>>, Failure> {
        let mut pending = vec![Item { task: start.clone(), visits: Vec::new() }];
        let (mut reached, mut steps) = (Reached::default(), 0);
        while let Some(Item { task, mut visits }) = pending.pop() {
            self.check_clock()?;
            let Some(mut task) = self.settle(task) else { continue };
            steps += 1;
            let revealed = (task.state.context.abstraction.possible.len())
                .saturating_sub(start.state.context.abstraction.possible.len());
            if mode == Mode::Survey
                && (steps > MOST_SURVEY_STEPS || revealed > MOST_SURVEYED_MEMBERS)
            {
                reached.dropped.push(task);
                continue;
            }
            if !scope.contains(&task.state) {
                reached.exits.push(task);
                continue;
            }
            let mut fuel = SLICE;
            let successors = match interpret::run(self.stepper.program, &mut task.state, &mut fuel)
            {
                Pause::Header(arrival)
                    if scope.is_at_header(&task.state) && arrival.is_next_iteration =>
                {
                    reached.next_iterations.push(task);
                    continue;
                }
                Pause::Header(arrival)
                    if scope.is_at_header(&task.state) || !scope.contains(&task.state) =>
                {
                    task.state.thread.next = Next::Enter(arrival);
                    reached.exits.push(task);
                    continue;
                }
                Pause::Header(_) | Pause::Called if self.is_irrelevant(&task, scope) => continue,
                Pause::Header(arrival) => match self.arrive(&task, arrival, &mut visits) {
                    Arrival::RunsOn => vec![task],
                    Arrival::Generalizes(_) if self.gives_up_unrolling(&task.state, mode) => {
                        return Ok(None);
                    }
                    Arrival::Generalizes(context) => {
                        let site = self
                            .stepper
                            .program
                            .innermost_in_application(task.state.thread.sites());
                        let exits = self.generalize_loop(task, context, mode)?;
                        if exits.is_empty() && mode == Mode::Prove {
                            self.endless_loop = site;
                        }
                        exits
                    }
                    Arrival::IsUnbounded(_) if mode == Mode::Survey => {
                        reached.dropped.push(task);
                        continue;
                    }
                    Arrival::IsUnbounded(context) => {
                        self.note_unbounded(context);
                        self.gives_up_unrolling(&task.state, mode);
                        return Ok(None);
                    }
                },
                Pause::Called if !scope.contains(&task.state) => {
                    task.state.thread.next = Next::Begin;
                    reached.exits.push(task);
                    continue;
                }
                Pause::Called
                    if let Some(state) = initialized(self.stepper.program, &task.state) =>
                {
                    task.state = state;
                    vec![task]
                }
                Pause::Called if self.is_summarized(&task) => {
                    if self.gives_up_unrolling(&task.state, mode) {
                        return Ok(None);
                    }
                    self.summarize_call(task, mode)?
                }
                Pause::Called => self.watch_for_recursion(&task, mode).map(|()| vec![task])?,
                Pause::Ended(Ending::Returned(result)) if matches!(scope, Scope::Call) => {
                    reached.returns.push((task, result));
                    continue;
                }
                Pause::Ended(Ending::Returned(result))
                    if matches!(scope, Scope::Iteration { .. }) =>
                {
                    task.state.thread.next = Next::Return(result);
                    reached.exits.push(task);
                    continue;
                }
                Pause::Assume(facts) => {
                    self.note_members(&task.state);
                    self.stepper.react(task, Pause::Assume(facts), &mut fuel)
                }
                Pause::Ended(_) if mode == Mode::Survey => {
                    reached.dropped.push(task);
                    continue;
                }
                Pause::Ended(ending) => {
                    self.end(&task, &ending, scope, mode).map(|()| Vec::new())?
                }
                pause => self.stepper.react(task, pause, &mut fuel),
            };
            pending.extend(
                successors.into_iter().rev().map(|task| Item { task, visits: visits.clone() }),
            );
        }
        Ok(Some(reached))
    }

    fn is_irrelevant(&mut self, task: &Task<'p>, scope: Scope) -> bool {
        let (program, state) = (self.stepper.program, &task.state);
        let method = program.classes.method(state.thread.frame.code.body.method);
        let is_own = program.classes.class(method.class).origin == Origin::Application;
        // A summary's state lacks its callers, and an iteration's was asked about at the loop's
        // entry.
        if !is_own || !matches!(scope, Scope::Program) || !self.assumed.is_empty() {
            return false;
        }
        // A load from an unknown object or a call on one may run any code, and the walk would not see that.
        if state.context.caveats.has_unknown_object || self.stepper.options.compares_versions {
            return false;
        }
        // Nor does the walk show that the rest ends.
        if self.stepper.options.checks_termination {
            return false;
        }
        let context = Context::at(state);
        if self.relevant.contains(&context) || !is_harmless(program, self.stepper.options, state) {
            self.relevant.insert(context);
            return false;
        }
        self.note_irrelevance(state.thread.frame.site());
        self.completions += 1;
        true
    }

    fn arrive(&self, task: &Task<'p>, arrival: Entry, visits: &mut Vec<Visit>) -> Arrival {
        let (context, constraints) =
            (Context::at(&task.state), task.path.len() + task.undecided.len());
        if self.unbounded.contains(&context) {
            return Arrival::Generalizes(context);
        }
        // The loops of a harness make any number of calls.
        if self.stepper.program.is_generated(context.site) {
            return Arrival::IsUnbounded(context);
        }
        let fresh = Visit { context, iterations: 0, narrowing: 0, constraints };
        let known =
            visits.iter().position(|visit| visit.context == context).map(|it| visits.remove(it));
        let mut visit = known.filter(|_| arrival.is_next_iteration).unwrap_or(fresh);
        visit.iterations += 1;
        visit.narrowing +=
            arrival.narrowing_iterations.max(u32::from(constraints > visit.constraints));
        visits.push(Visit { constraints, ..visit });
        // Iterations that all paths take can be costly too, if each asks the solver.
        let is_long = visit.iterations > MOST_PLAIN_ITERATIONS
            || visit.iterations > 8 * self.effort.most_iterations.max(4)
                && !self.is_concrete_at_header(task);
        match visit.narrowing > self.effort.most_iterations || is_long {
            true => Arrival::IsUnbounded(context),
            false => Arrival::RunsOn,
        }
    }

    fn is_concrete_at_header(&self, task: &Task<'p>) -> bool {
        let frame = &task.state.thread.frame;
        let parameters = &frame.code.body.block(frame.position.block).parameters;
        task.state.context.ids.drawn() < 64
            && parameters.iter().all(|it| frame.registers[it.index()].is_concrete())
    }

    fn note_unbounded(&mut self, context: Context) {
        self.stepper.policy.watchlist.headers.insert(context.site);
        self.unbounded.insert(context);
    }

    /// Whether loops around an induction were being unrolled, and no longer are. Each of their
    /// iterations would repeat it, on a larger state.
    fn gives_up_unrolling(&mut self, state: &State, mode: Mode) -> bool {
        if self.effort.most_iterations >= MANY_ITERATIONS || mode == Mode::Survey {
            return false;
        }
        let before = self.unbounded.len();
        let frames = state.thread.callers.iter().map(|caller| &caller.frame);
        for (depth, frame) in
            std::iter::once(&state.thread.frame).chain(frames).enumerate().take(MOST_CALLERS)
        {
            let body = &frame.code.body;
            for around in body.loops.iter().filter(|it| it.contains(frame.position.block)) {
                let header =
                    Site { method: body.method, position: Position::start_of(around.header) };
                self.note_unbounded(Context::of(header, state.thread.callers.sites().skip(depth)));
            }
        }
        self.unbounded.len() > before
    }

    fn is_summarized(&self, call: &Task<'p>) -> bool {
        let method = call.state.thread.frame.code.body.method;
        self.assumed.iter().any(|it| it.method == method)
            || self.stepper.policy.watchlist.methods.contains(&method)
                && !has_known_arguments(&call.state)
    }

    fn watch_for_recursion(&mut self, call: &Task<'p>, mode: Mode) -> Result<(), Failure> {
        let (state, method) = (&call.state, call.state.thread.frame.code.body.method);
        let nested = state
            .thread
            .callers
            .sites()
            .take(MOST_CALLERS)
            .filter(|site| site.method == method)
            .count();
        if mode == Mode::Survey
            || nested < self.effort.most_iterations.div_ceil(2) as usize
            || has_known_arguments(state)
        {
            return Ok(());
        }
        self.stepper.policy.watchlist.methods.insert(method);
        *self.obstacle.lock() = Some(Site { method, position: Position::ENTRY });
        Err(Failure::Recursion)
    }

    fn end(
        &mut self,
        task: &Task<'p>,
        ending: &Ending,
        scope: Scope,
        mode: Mode,
    ) -> Result<(), Failure> {
        self.ended_paths += u32::from(matches!(scope, Scope::Program));
        let analysis = self.stepper.analysis;
        // The state of a summary lacks its callers.
        let has_entered = !self.assumed.is_empty()
            || completion::has_entered_target(analysis, &task.state, ending);
        let is_complete =
            has_entered && completion::is_past_assumptions(analysis, &task.state, ending);
        let (is_harmless, is_gap) = match *ending {
            Ending::Returned(_) | Ending::Halted => (true, false),
            Ending::Uncaught(exception) => {
                if self.stepper.options.means == Means::Induction && !self.rules_out(task) {
                    let class = task.state.heap.get(exception).expect("it is not null").class;
                    self.other_exceptions.insert(failures::name(self.stepper.program, class));
                }
                let is_news = !self.assumed.is_empty() && !self.has_throwing_call;
                self.has_throwing_call |= is_news && !self.rules_out(task);
                (!failures::violates(analysis, &task.state, exception), false)
            }
            Ending::Gap(..) => (false, true),
        };
        // A gap hides what follows it, so no hypothesis can assume it away.
        if !is_harmless && (mode == Mode::Prove || is_gap) && !self.rules_out(task) {
            // No invariant can rule out what needs none to be reached.
            let is_certain = !task.state.context.abstraction.is_generalized
                && matches!(self.solve(task, Value::TRUE, self.effort.glance()), Answer::Sat(_));
            return Err(if is_certain { Failure::Hopeless } else { Failure::Unproved });
        }
        self.completions += u32::from(is_complete && is_harmless);
        if self.ended_paths > MOST_PATHS { Err(Failure::Hopeless) } else { Ok(()) }
    }

    /// Decides a task's unchecked constraint if that is quick, and otherwise sets it aside.
    pub(super) fn settle(&mut self, mut task: Task<'p>) -> Option<Task<'p>> {
        let Some(condition) = task.unchecked.take() else { return Some(task) };
        match self.stepper.decider.solve(
            &task.path,
            &task.model,
            condition,
            self.effort.branch_time,
        ) {
            Answer::Sat(model) => task.constrain(self.stepper.program, condition, Some(model)),
            Answer::Unsat => return None,
            Answer::Unknown => {
                task.undecided = task.undecided.with(&self.stepper.program.terms, condition)
            }
        }
        Some(task)
    }

    /// Whether a task has no execution, or for now whether none was found.
    fn rules_out(&mut self, task: &Task<'p>) -> bool {
        let time = if self.is_tentative { self.effort.glance() } else { self.effort.proof_time };
        match self.solve(task, Value::TRUE, time) {
            Answer::Sat(_) => false,
            Answer::Unsat => true,
            Answer::Unknown => self.is_tentative,
        }
    }

    pub(super) fn solve(&mut self, task: &Task<'p>, condition: Value, time: Duration) -> Answer {
        let terms = &self.stepper.program.terms;
        let goal = task.undecided.iter().fold(condition, |all, it| terms.and(all, it));
        let time = time.min(self.deadline.saturating_duration_since(Instant::now()));
        self.solve_with_lemmas(task, goal, time)
    }

    pub(super) fn check_clock(&self) -> Result<(), Failure> {
        if self.stepper.monitor.is_stopped() {
            return Err(Failure::Hopeless);
        }
        if Instant::now() > self.deadline { Err(Failure::Unproved) } else { Ok(()) }
    }
}
