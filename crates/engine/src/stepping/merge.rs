//! Runs a region for a state, and makes a state of each of its exits.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::Heap;
use jbraid_ir::{Check, LinkId, Op};
use jbraid_machine::code::Code;
use jbraid_machine::context::PathContext;
use jbraid_machine::program::native::Call;
use jbraid_machine::program::{Callable, Program};
use jbraid_machine::state::{Callers, Frame, Next, State, Thread};
use jbraid_machine::{natives, opaque, semantics};
use jbraid_region::{
    self as region, Blocked, Callee, Event, Exit, ExitKind, Feasibility, Frontier, Host,
    NativeEffect, Place, Position, Question, Resume, Site, Start, Target, Witness,
};
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{BinaryOp, Model, Terms, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::decider::Decider;
use super::listener::Listeners;
use super::policy::Policy;
use super::task::Task;

/// Whether the choice at which a state has paused starts a region.
pub(super) fn starts_region(program: &Program, policy: &mut Policy, task: &mut Task) -> bool {
    let State { thread: Thread { frame, callers, .. }, .. } = &task.state;
    if task.unmerged_at.take() == Some(frame.site()) {
        return false;
    }
    // Arguments of different shapes have little in common.
    if program.is_generated(frame.site()) {
        return false;
    }
    // A trap that nothing catches never meets the other path again.
    let is_check =
        frame.code.instruction(frame.position).is_some_and(|it| matches!(it.op, Op::Check(_)));
    if is_check && !frame.is_in_try() && !callers.is_protected() {
        return false;
    }
    policy.merges_at(frame.site()) && frame.code.procedure().is_some()
}

pub(super) fn run_region<'p>(
    decider: &mut Decider<'p>,
    policy: &mut Policy<'p>,
    listeners: &mut Listeners<'p>,
    mut task: Task<'p>,
    fuel: &mut i64,
) -> Vec<Task<'p>> {
    let (site, started) = (task.state.thread.frame.site(), Instant::now());
    let start = Start {
        frame: to_region(&task.state.thread.frame).expect("the method has a procedure"),
        heap: task.state.heap.clone(),
        witness: decider.witness_of(&task),
    };
    let mut is_observed = false;
    listeners.iter_mut().for_each(|it| is_observed |= it.region_starts(&task));
    let terms = &decider.program.terms;
    decider.bookkeeper.iter_mut().for_each(|it| it.open_region(terms, site));
    let mut host = StateHost {
        program: decider.program,
        decider,
        policy,
        listeners,
        is_observed,
        callers: &task.state.thread.callers,
        context: &mut task.state.context,
        path: &task.path,
        model: &task.model,
        guarded_paths: FxHashMap::default(),
        started,
    };
    let mut summary = region::summarize(&mut host, start);
    *fuel -= summary.steps as i64;
    decider.monitor.steps.fetch_add(summary.steps, Relaxed);
    decider.monitor.merged_regions.fetch_add(u64::from(summary.joins > 0), Relaxed);
    policy.note_region(site, &summary);
    if summary.joins > 0 && decider.program.goals.is_some() {
        decider.analysis.merged_sites.lock().insert(site);
    }
    decider.bookkeeper.iter_mut().for_each(|it| it.close_region(terms, summary.joins > 0));
    listeners.iter_mut().for_each(|it| it.region_ends(decider, &task, &summary));
    summary.exits.sort_by_key(|exit| exit.kind != ExitKind::Abrupt);
    let tasks = std::iter::repeat_n(task, summary.exits.len()).zip(summary.exits);
    tasks.map(|(task, exit)| resume(decider, task, exit)).collect()
}

pub(crate) fn resume<'p>(
    decider: &mut Decider<'p>,
    mut task: Task<'p>,
    exit: Exit<'p>,
) -> Task<'p> {
    let state = &mut task.state;
    for _ in 0..exit.callers_taken {
        state.thread.callers.pop();
    }
    let mut frames = exit.frames.into_iter().map(|frame| from_region(decider.program, frame));
    state.thread.frame = frames.next_back().expect("an exit has a frame");
    frames.for_each(|caller| state.thread.callers.push(caller, false));
    state.heap = exit.heap;
    state.thread.next = match exit.resume {
        Resume::Execute => {
            exit.entry.filter(|_| state.is_watched).map_or(Next::Execute, Next::Enter)
        }
        Resume::Trap => Next::Trap,
        Resume::Throw(exception) => Next::Throw(exception),
        Resume::Propagate(exception) => Next::Propagate(exception),
        Resume::Return(result) => Next::Return(result),
        Resume::Halt => Next::Halt,
    };
    task.choices += exit.entry.map_or(0, |entry| entry.narrowing_iterations.saturating_sub(1));
    if let ExitKind::Blocked | ExitKind::CallDepth = exit.kind {
        task.unmerged_at = Some(state.thread.frame.site());
    }
    let model = exit.witness.map(|witness| {
        decider.witness = witness;
        decider.witness.model()
    });
    if exit.condition != Value::TRUE {
        task.constrain(decider.program, exit.condition, model);
    }
    task
}

fn to_region<'p>(frame: &Frame<'p>) -> Option<region::Frame<'p>> {
    let procedure = frame.code.procedure()?;
    Some(region::Frame { procedure, position: frame.position, registers: frame.registers.clone() })
}

fn from_region<'p>(program: &'p Program<'p>, frame: region::Frame<'p>) -> Frame<'p> {
    let code = code_of(program, frame.procedure.method);
    // The block that TR2 adds is not in the IR; a frame there only returns or propagates.
    let is_in_ir = frame.position.block.index() < code.body.blocks.len();
    let position = if is_in_ir { frame.position } else { Position::ENTRY };
    Frame { code, position, registers: frame.registers }
}

fn code_of<'p>(program: &'p Program<'p>, method: MethodId) -> &'p Code {
    program.code_at(Site { method, position: Position::ENTRY })
}

/// The world as a region sees it from one state.
struct StateHost<'a, 'p> {
    program: &'p Program<'p>,
    decider: &'a mut Decider<'p>,
    policy: &'a mut Policy<'p>,
    listeners: &'a mut Listeners<'p>,
    is_observed: bool,
    callers: &'a Callers<'p>,
    context: &'a mut PathContext,
    path: &'a PathCondition,
    model: &'a Model,
    /// The path under each guard that was asked about. Shared prefixes keep the solver incremental.
    guarded_paths: FxHashMap<Value, PathCondition>,
    started: Instant,
}

impl StateHost<'_, '_> {
    /// `known` gives a path and a model of it, if the question is worth asking.
    fn ask(
        &mut self,
        site: Site,
        question: Question,
        known: impl FnOnce(&mut Self) -> (PathCondition, Model),
        condition: Value,
    ) -> Feasibility {
        let Some(time) = self.policy.time_for(site, question) else {
            return Feasibility::Undecided;
        };
        let (path, model) = known(self);
        let answer = self.decider.solve(&path, &model, condition, time);
        self.policy.note_answer(site, question, &answer);
        match answer {
            Answer::Sat(model) => Feasibility::Possible(Witness::new(model)),
            Answer::Unsat => Feasibility::Impossible,
            Answer::Unknown => Feasibility::Undecided,
        }
    }

    fn path_under(&mut self, guard: &mut dyn Iterator<Item = (Value, Value)>) -> PathCondition {
        let (mut path, mut missing) = (self.path.clone(), Vec::new());
        for (literal, conjunction) in guard {
            if let Some(known) = self.guarded_paths.get(&conjunction) {
                path = known.clone();
                break;
            }
            missing.push((literal, conjunction));
        }
        for (literal, conjunction) in missing.into_iter().rev() {
            path = path.with(&self.program.terms, literal);
            self.guarded_paths.insert(conjunction, path.clone());
        }
        path
    }
}

impl<'p> Host<'p> for StateHost<'_, 'p> {
    fn terms(&self) -> &'p Terms {
        &self.program.terms
    }

    fn caller(&self, nth: usize) -> Option<region::Frame<'p>> {
        let caller = self.callers.iter().nth(nth).filter(|caller| !caller.retries)?;
        let call = caller.frame.code.instruction(caller.frame.position)?;
        matches!(call.op, Op::Invoke { .. }).then(|| to_region(&caller.frame))?
    }

    fn has_handler_from(&self, nth: usize) -> bool {
        self.callers.iter().nth(nth).is_some_and(|caller| caller.is_protected)
    }

    fn class(&mut self, method: MethodId, link: LinkId) -> Result<ClassId, Blocked> {
        Ok(code_of(self.program, method).class(self.program, link)?)
    }

    fn is_subtype(&self, class: ClassId, supertype: ClassId) -> bool {
        self.program.classes.is_subtype(class, supertype)
    }

    fn compare(&self, heap: &Heap<'p>, branch: Site, op: BinaryOp, operands: [Value; 2]) -> Value {
        semantics::compare(self.program, heap, self.context, branch, op, operands)
    }

    fn place(&mut self, heap: &Heap<'p>, method: MethodId, op: &Op) -> Result<Place, Blocked> {
        Ok(semantics::place(self.program, heap, self.context, code_of(self.program, method), op)?)
    }

    fn passes(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        check: Check,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        Ok(semantics::passes(self.program, heap, code_of(self.program, method), check, registers)?)
    }

    fn trap(
        &mut self,
        heap: &Heap<'p>,
        site: Site,
        registers: &[Value],
    ) -> Result<(MethodId, Vec<Value>), Blocked> {
        Ok(semantics::trap(
            self.program,
            heap,
            self.program.code_at(site),
            site.position,
            registers,
        )?)
    }

    fn evaluate(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        op: &Op,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        let code = code_of(self.program, method);
        semantics::evaluate(self.program, heap, self.context, code, op, registers)?.ok_or(Blocked)
    }

    fn targets(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        link: LinkId,
        arguments: &[Value],
    ) -> Result<SmallVec<[Target; 1]>, Blocked> {
        let code = code_of(self.program, method);
        Ok(semantics::targets(
            self.program,
            heap,
            self.context,
            code,
            link,
            arguments.first().copied(),
        )?)
    }

    fn callee(&mut self, method: MethodId) -> Result<Callee<'p>, Blocked> {
        match self.program.callable(method)? {
            Callable::Code(_) if self.policy.watchlist.methods.contains(&method) => Err(Blocked),
            Callable::Code(code) => code.procedure().map(Callee::Procedure).ok_or(Blocked),
            Callable::Native(native) if native.runs_in_regions() => Ok(Callee::Native),
            Callable::Native(_) => Err(Blocked),
        }
    }

    fn native(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        arguments: &[Value],
        guard: Value,
        callers: &mut dyn Iterator<Item = Site>,
    ) -> Result<NativeEffect, Blocked> {
        let Callable::Native(native) = self.program.callable(method)? else { return Err(Blocked) };
        let callers = &mut callers.chain(self.callers.sites());
        let (program, context) = (self.program, &mut *self.context);
        Ok(natives::run(native, Call { program, heap, context, arguments, guard, callers })?)
    }

    fn decide(&mut self, site: Site, question: Question, condition: Value) -> Feasibility {
        let (path, model) = (self.path, self.model);
        self.ask(site, question, |_| (path.clone(), model.clone()), condition)
    }

    fn decide_under(
        &mut self,
        site: Site,
        question: Question,
        guard: &mut dyn Iterator<Item = (Value, Value)>,
        witness: &Witness,
        condition: Value,
    ) -> Feasibility {
        self.ask(site, question, |this| (this.path_under(guard), witness.model()), condition)
    }

    fn knows_class(&self, heap: &Heap<'p>, exception: Value) -> bool {
        opaque::classes_behind(self.program, heap, exception).is_empty()
    }

    fn unroll_limit(&mut self, header: Site) -> u32 {
        self.policy.unroll_limit(header)
    }

    fn stops_at(&self, header: Site) -> bool {
        self.policy.watchlist.headers.contains(&header)
    }

    fn recursion_limit(&self) -> usize {
        self.decider.options.recursion_limit
    }

    fn is_observing(&self) -> bool {
        self.is_observed
    }

    fn observe(&mut self, event: Event, frontier: &Frontier<'_, 'p>) {
        self.listeners.iter_mut().for_each(|it| it.region_steps(self.context, event, frontier));
    }

    fn is_spent(&mut self, steps: u64) -> bool {
        let started = if self.decider.options.explain { Instant::now() } else { self.started };
        self.decider.monitor.is_stopped() || self.policy.is_spent(steps, started)
    }
}
