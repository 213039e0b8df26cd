//! Runs a region for a state, and makes a state of each of its exits.

use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::Heap;
use jbraid_ir::{Check, LinkId, Op};
use jbraid_region::{
    self as region, Blocked, Callee, Event, Exit, ExitKind, Feasibility, Frontier, Host,
    NativeEffect, Place, Position, Question, Resume, Site, Start, Target, Witness,
};
use jbraid_solver::{Answer, PathCondition};
use jbraid_term::{BinaryOp, Model, Terms, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::code::{Callable, Code};
use crate::ledger::Ledger;
use crate::natives::Call;
use crate::observation::Observation;
use crate::program::Program;
use crate::state::{Callers, Frame, Next, State};
use crate::worker::{Task, Worker};

impl<'p> Worker<'p> {
    /// Whether the choice at which a state has paused starts a region.
    pub fn should_merge(&mut self, task: &mut Task<'p>) -> bool {
        let State { frame, callers, .. } = &task.state;
        if task.unmerged_at.take() == Some(frame.site()) {
            return false;
        }
        // Arguments of different shapes have little in common.
        if self.program.is_in_harness(frame.site()) {
            return false;
        }
        // A trap that nothing catches never meets the other path again.
        let is_check =
            frame.code.instruction(frame.position).is_some_and(|it| matches!(it.op, Op::Check(_)));
        if is_check && !frame.is_in_try() && !callers.is_protected() {
            return false;
        }
        !self.avoided.is_some_and(|costs| costs.is_costly(frame.site()))
            && self.policy.merges_at(frame.site())
            && frame.code.procedure().is_some()
    }

    pub fn merge(&mut self, mut task: Task<'p>, fuel: &mut i64) -> Vec<Task<'p>> {
        let (site, started) = (task.state.frame.site(), Instant::now());
        let start = Start {
            frame: to_region(&task.state.frame).expect("the method has a procedure"),
            heap: task.state.heap.clone(),
            witness: self.witness_of(&task),
        };
        let mut observation = self.start_observation(&task);
        let terms = &self.program.terms;
        self.bookkeeper.iter_mut().for_each(|it| it.open_region(terms, site));
        let mut host = StateHost {
            observation: observation.as_deref_mut(),
            program: self.program,
            worker: self,
            callers: &task.state.callers,
            ledger: &mut task.state.ledger,
            path: &task.path,
            model: &task.model,
            guarded_paths: FxHashMap::default(),
            started,
        };
        let mut summary = region::summarize(&mut host, start);
        *fuel -= summary.steps as i64;
        self.monitor.steps.fetch_add(summary.steps, Relaxed);
        self.monitor.merged_regions.fetch_add(u64::from(summary.joins > 0), Relaxed);
        self.policy.note_region(site, &summary);
        if let Some(tour) = self.program.tour.as_ref().filter(|_| summary.joins > 0) {
            tour.note_region(site);
        }
        self.bookkeeper.iter_mut().for_each(|it| it.close_region(terms, summary.joins > 0));
        if let Some(observation) = observation {
            self.end_observation(*observation, &task, &summary);
        }

        summary.exits.sort_by_key(|exit| exit.kind != ExitKind::Abrupt);
        let tasks = std::iter::repeat_n(task, summary.exits.len()).zip(summary.exits);
        tasks.map(|(task, exit)| self.resume(task, exit)).collect()
    }

    pub fn resume(&mut self, mut task: Task<'p>, exit: Exit<'p>) -> Task<'p> {
        let state = &mut task.state;
        for _ in 0..exit.callers_taken {
            state.callers.pop();
        }
        let mut frames = exit.frames.into_iter().map(|frame| from_region(self.program, frame));
        state.frame = frames.next_back().expect("an exit has a frame");
        frames.for_each(|caller| state.callers.push(caller, false));
        state.heap = exit.heap;
        state.next = match exit.resume {
            Resume::Execute => {
                exit.entry.filter(|_| state.is_watched).map_or(Next::Execute, Next::Enter)
            }
            Resume::Trap => Next::Trap,
            Resume::Throw(exception) => Next::Throw(exception),
            Resume::Propagate(exception) => Next::Propagate(exception),
            Resume::Return(result) => Next::Return(result),
            Resume::Halt => Next::Halt,
        };
        task.choices += exit.entry.map_or(0, |entry| entry.narrowing_rounds.saturating_sub(1));
        if let ExitKind::Blocked | ExitKind::CallDepth = exit.kind {
            task.unmerged_at = Some(state.frame.site());
        }
        let model = exit.witness.map(|witness| {
            self.witness = witness;
            self.witness.model()
        });
        if exit.condition != Value::TRUE {
            task.constrain(self.program, exit.condition, model);
        }
        task
    }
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
    worker: &'a mut Worker<'p>,
    callers: &'a Callers<'p>,
    ledger: &'a mut Ledger,
    path: &'a PathCondition,
    model: &'a Model,
    /// The path under each guard that was asked about. Shared prefixes keep the solver incremental.
    guarded_paths: FxHashMap<Value, PathCondition>,
    started: Instant,
    observation: Option<&'a mut Observation<'p>>,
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
        let Some(time) = self.worker.policy.time_for(site, question) else {
            return Feasibility::Undecided;
        };
        let (path, model) = known(self);
        let answer = self.worker.solve(&path, &model, condition, time);
        self.worker.policy.note_answer(site, question, &answer);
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
        self.program.compare(heap, self.ledger, branch, op, operands)
    }

    fn place(&mut self, heap: &Heap<'p>, method: MethodId, op: &Op) -> Result<Place, Blocked> {
        Ok(self.program.place(heap, self.ledger, code_of(self.program, method), op)?)
    }

    fn passes(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        check: Check,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        Ok(self.program.passes(heap, code_of(self.program, method), check, registers)?)
    }

    fn trap(
        &mut self,
        heap: &Heap<'p>,
        site: Site,
        registers: &[Value],
    ) -> Result<(MethodId, Vec<Value>), Blocked> {
        Ok(self.program.trap(heap, self.program.code_at(site), site.position, registers)?)
    }

    fn evaluate(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        op: &Op,
        registers: &[Value],
    ) -> Result<Value, Blocked> {
        let code = code_of(self.program, method);
        self.program.evaluate(heap, self.ledger, code, op, registers)?.ok_or(Blocked)
    }

    fn targets(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        link: LinkId,
        arguments: &[Value],
    ) -> Result<SmallVec<[Target; 1]>, Blocked> {
        let code = code_of(self.program, method);
        Ok(self.program.targets(heap, self.ledger, code, link, arguments.first().copied())?)
    }

    fn callee(&mut self, method: MethodId) -> Result<Callee<'p>, Blocked> {
        match self.program.callable(method)? {
            Callable::Code(_) if self.worker.policy.watchlist.methods.contains(&method) => {
                Err(Blocked)
            }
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
        let (program, ledger) = (self.program, &mut *self.ledger);
        Ok(native.run(Call { program, heap, ledger, arguments, guard, callers })?)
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

    fn unroll_limit(&mut self, header: Site) -> u32 {
        self.worker.policy.unroll_limit(header)
    }

    fn stops_at(&self, header: Site) -> bool {
        self.worker.policy.watchlist.headers.contains(&header)
    }

    fn recursion_limit(&self) -> usize {
        self.worker.options.recursion_limit
    }

    fn is_observing(&self) -> bool {
        self.observation.is_some()
    }

    fn observe(&mut self, event: Event, frontier: &Frontier<'_, 'p>) {
        if let Some(observation) = &mut self.observation {
            observation.observe(self.ledger, event, frontier);
        }
    }

    fn is_spent(&mut self, steps: u64) -> bool {
        let started = if self.worker.options.explain { Instant::now() } else { self.started };
        self.worker.monitor.is_stopped() || self.worker.policy.is_spent(steps, started)
    }
}
