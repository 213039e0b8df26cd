//! The dynamic phase, and its fixpoint.
//!
//! The paper repeats inlining, field SSA and reference propagation over the whole region until
//! nothing changes. Field SSA stops at the first access or call that is not resolved, so all before
//! that statement is final. This driver therefore keeps a frontier, applies the one rule that the
//! statement there needs, and never looks back. No access can overtake an earlier one, and the cost
//! is linear in the region.
//!
//! A [`Flow`] is a set of paths at the frontier. Flows split at branches, wait at the blocks that
//! they jump to, and merge when all that can arrive have. The region ends when one flow is left,
//! which is at the branch's post-dominator at the latest.

mod array_ssa;
mod branch;
mod field_ssa;
mod guard;
mod inline;
mod linearize;
mod observe;
mod propagate;
mod rename;
mod single_path;
mod substitute;
mod unroll;
mod unwind;

use jbraid_heap::Heap;
use jbraid_ir::Op;
use jbraid_term::{Terms, Value};

use self::guard::{Guard, Guards};
use self::rename::Activation;
use crate::{End, Event, Exit, ExitKind, Host, Resume, Site, Start, Statement, Summary, Witness};

/// Merges the paths from a symbolic branch, check or call.
pub fn summarize<'p>(host: &mut impl Host<'p>, start: Start<'p>) -> Summary<'p> {
    let mut summarizer = Summarizer {
        terms: host.terms(),
        host,
        guards: Guards::new(),
        stack: Vec::new(),
        callers_taken: 0,
        last_index: 0,
        exits: Vec::new(),
        assumed_away: Value::FALSE,
        is_spent: false,
        joins: 0,
        steps: 0,
    };
    let flow = Flow { guard: Guard::ROOT, heap: start.heap, witness: Some(start.witness) };
    summarizer.adopt(start.frame);
    summarizer.observe(Event::Started, &flow);
    summarizer.run_block(flow);
    summarizer.run_outermost();
    summarizer.into_summary()
}

struct Summarizer<'h, 'p, H> {
    host: &'h mut H,
    terms: &'p Terms,
    guards: Guards,
    /// The frontier is at the position of the last.
    stack: Vec<Activation<'p>>,
    callers_taken: usize,
    /// The paper's u.
    last_index: u32,
    exits: Vec<Exit<'p>>,
    /// The executions that broke an assumption of the program.
    assumed_away: Value,
    is_spent: bool,
    joins: u32,
    steps: u64,
}

/// The paths that satisfy a guard, merged. Each flow ends in a join, an exit or a refutation.
#[must_use]
struct Flow<'p> {
    guard: Guard,
    /// The paper's map P from each cell to its latest value.
    heap: Heap<'p>,
    /// Satisfies the guard, where a model of it is known.
    witness: Option<Witness>,
}

/// A flow with the values that it takes to a join.
struct Arrival<'p> {
    flow: Flow<'p>,
    values: smallvec::SmallVec<[Value; 4]>,
}

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Runs the entry's frame out, and then its callers while exceptions are on their way to them.
    fn run_outermost(&mut self) {
        loop {
            let returned = self.run_activation();
            let thrown = self.take_thrown();
            let caller = thrown.as_ref().and_then(|_| self.host.caller(self.callers_taken));
            let Some(caller) = caller else {
                return self.leave_outermost(returned, thrown);
            };
            self.stack.pop();
            self.callers_taken += 1;
            self.adopt(caller);
            if let Some(thrown) = thrown {
                self.unwind(thrown.flow, thrown.values[0]);
            }
            if let Some(flow) = self.bind_result(returned) {
                self.top_mut().position.index += 1;
                self.run_block(flow);
            }
        }
    }

    /// Runs the blocks that flows wait for in the innermost activation. Gives what returns.
    fn run_activation(&mut self) -> Option<Arrival<'p>> {
        while let Some(flow) = self.enter_next_block() {
            let procedure = self.top().procedure;
            if let End::Finish = procedure.block(self.top().position.block).end {
                let values =
                    procedure.result.map(|result| self.value(result)).into_iter().collect();
                return Some(Arrival { flow, values });
            }
            if let Some(flow) = self.admit(flow) {
                self.run_block(flow);
            }
        }
        None
    }

    /// Advances the frontier to the end of its block.
    fn run_block(&mut self, mut flow: Flow<'p>) {
        let procedure = self.top().procedure;
        self.steps += 1;
        while let Some(statement) = procedure.statement(self.top().position) {
            self.steps += 1;
            self.observe(Event::Reached, &flow);
            let Some(next) = self.rewrite(flow, statement) else { return };
            flow = next;
            self.observe(Event::Rewritten, &flow);
            self.top_mut().position.index += 1;
        }
        self.observe(Event::Reached, &flow);
        self.branch(flow, &procedure.block(self.top().position.block).end);
    }

    /// Applies the rule for the statement at the frontier. Gives the flow that gets past it.
    fn rewrite(&mut self, mut flow: Flow<'p>, statement: &'p Statement) -> Option<Flow<'p>> {
        let op = &statement.op;
        match *op {
            Op::Unary { target, op, operand } => {
                self.define(target, self.terms.unary(op, self.value(operand)));
                Some(flow)
            }
            Op::Binary { target, op, left, right } => {
                self.define(target, self.terms.binary(op, self.value(left), self.value(right)));
                Some(flow)
            }
            Op::Constant { target, .. }
            | Op::New { target, .. }
            | Op::NewArray { target, .. }
            | Op::InstanceOf { target, .. } => {
                let top = self.stack.last().expect("the frontier is in an activation");
                match self.host.evaluate(&mut flow.heap, top.procedure.method, op, &top.registers) {
                    Ok(value) => self.define_read(flow, target, Some(value)),
                    Err(_) => self.leave_blocked(flow),
                }
            }
            Op::GetField { .. }
            | Op::PutField { .. }
            | Op::GetStatic { .. }
            | Op::PutStatic { .. } => self.access_field(flow, op),
            Op::ArrayLength { target, array } => self.measure_array(flow, target, array),
            Op::ArrayLoad { target, array, index } => self.load_element(flow, target, array, index),
            Op::ArrayStore { array, index, value } => {
                Some(self.store_element(flow, array, index, value))
            }
            Op::Check(check) => self.check(flow, check),
            Op::Invoke { link, ref arguments, .. } => self.inline_call(flow, link, arguments),
        }
    }

    fn leave_outermost(&mut self, returned: Option<Arrival<'p>>, thrown: Option<Arrival<'p>>) {
        if let Some(Arrival { flow, values }) = returned {
            self.leave(flow, ExitKind::EarlyReturn, Resume::Return(values.first().copied()));
        }
        if let Some(Arrival { flow, values }) = thrown {
            self.leave(flow, ExitKind::Abrupt, Resume::Propagate(values[0]));
        }
    }

    fn top(&self) -> &Activation<'p> {
        self.stack.last().expect("the frontier is in an activation")
    }

    fn top_mut(&mut self) -> &mut Activation<'p> {
        self.stack.last_mut().expect("the frontier is in an activation")
    }

    fn site(&self) -> Site {
        self.top().site()
    }
}
