//! TR6, method inlining: a call becomes the callee's procedure, renamed and with its parameters
//! bound to the arguments.
//!
//! A receiver that may be several objects gives one guarded copy for each method that they select.

use jbraid_classes::MethodId;
use jbraid_ir::{LinkId, Op, Reg};
use jbraid_term::Value;
use smallvec::SmallVec;

use super::rename::Activation;
use super::{Arrival, Event, Flow, Summarizer};
use crate::{Callee, ExitKind, Host, NativeEffect, Position, Procedure, Resume};

/// Bounds the Rust stack, since inlining recurses.
const MOST_ACTIVATIONS: usize = 64;

type Arguments = SmallVec<[Value; 6]>;

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// `x := invoke m(a)` => `body of m, with a for its parameters; x := result of m`
    pub(super) fn inline_call(
        &mut self,
        flow: Flow<'p>,
        link: LinkId,
        arguments: &[Reg],
    ) -> Option<Flow<'p>> {
        let mut arguments: Arguments =
            arguments.iter().map(|it| self.resolve(&flow, *it)).collect();
        let Ok(targets) = self.host.targets(&flow.heap, self.site().method, link, &arguments)
        else {
            return self.leave_blocked(flow);
        };
        let alternatives = targets.iter().map(|target| (target.condition, target));
        let returned = self.choose(flow, alternatives, |this, flow, target| {
            if let Some(receiver) = target.receiver {
                arguments[0] = receiver;
            }
            this.call(flow, target.method, &arguments)
        });
        self.bind_result(returned)
    }

    /// Inlines the call that throws for the failed check at the frontier.
    pub(super) fn inline_trap(&mut self, flow: Flow<'p>) {
        let top = self.stack.last().expect("the frontier is in an activation");
        let Ok((method, arguments)) = self.host.trap(&flow.heap, top.site(), &top.registers) else {
            return self.leave(flow, ExitKind::Blocked, Resume::Trap);
        };
        let returned = self.call(flow, method, &arguments);
        assert!(returned.is_none(), "a trap only throws");
    }

    /// Assigns what a call returned to the target of the statement at the frontier.
    pub(super) fn bind_result(&mut self, returned: Option<Arrival<'p>>) -> Option<Flow<'p>> {
        let Arrival { flow, values } = returned?;
        let call = self.top().procedure.statement(self.top().position);
        if let Some(target) = call.and_then(|call| call.op.target()) {
            self.define(target, values[0]);
        }
        Some(flow)
    }

    /// Runs each alternative on its part of the flow, and merges what returns. Where the flow is
    /// feasible, just one of the conditions holds.
    fn choose<T>(
        &mut self,
        flow: Flow<'p>,
        mut alternatives: impl ExactSizeIterator<Item = (Value, T)>,
        mut run: impl FnMut(&mut Self, Flow<'p>, T) -> Option<Arrival<'p>>,
    ) -> Option<Arrival<'p>> {
        if alternatives.len() == 0 {
            return self.refute(flow);
        }
        let (mut rest, mut returned) = (Some(flow), Vec::new());
        while let Some((condition, alternative)) = alternatives.next() {
            let condition = if alternatives.len() == 0 { Value::TRUE } else { condition };
            if let Some(flow) = self.split_off(&mut rest, condition) {
                returned.extend(run(self, flow, alternative));
            }
        }
        self.linearize(returned)
    }

    fn call(
        &mut self,
        flow: Flow<'p>,
        method: MethodId,
        arguments: &[Value],
    ) -> Option<Arrival<'p>> {
        match self.host.callee(method) {
            Ok(Callee::Procedure(procedure)) => self.inline(flow, procedure, arguments),
            Ok(Callee::Native) => self.call_native(flow, method, arguments),
            Err(_) => self.leave_call(flow, ExitKind::Blocked),
        }
    }

    fn inline(
        &mut self,
        mut flow: Flow<'p>,
        procedure: &'p Procedure,
        arguments: &[Value],
    ) -> Option<Arrival<'p>> {
        let depth = self.recursion_depth(&flow, procedure);
        if depth > 0 {
            flow = self.confirm_round(flow)?;
        }
        if depth > self.host.recursion_limit() || self.stack.len() >= MOST_ACTIVATIONS {
            return self.leave_call(flow, ExitKind::CallDepth);
        }
        self.activate(procedure, Position::ENTRY, flow.guard);
        self.substitute(arguments);
        self.observe(Event::Inlined, &flow);
        if let Some(flow) = self.admit(flow) {
            self.run_block(flow);
        }
        let returned = self.run_activation();
        let thrown = self.take_thrown();
        self.stack.pop();
        if let Some(Arrival { flow, values }) = thrown {
            self.unwind(flow, values[0]);
        }
        returned
    }

    /// How often the procedure would be nested in itself under a narrower guard.
    fn recursion_depth(&self, flow: &Flow<'p>, procedure: &Procedure) -> usize {
        let same = self.stack.iter().filter(|it| it.procedure.method == procedure.method);
        let mut guards: SmallVec<[_; 8]> = same.map(|it| it.guard).chain([flow.guard]).collect();
        guards.dedup();
        guards.len() - 1
    }

    fn call_native(
        &mut self,
        mut flow: Flow<'p>,
        method: MethodId,
        arguments: &[Value],
    ) -> Option<Arrival<'p>> {
        self.observe(Event::Calling(method), &flow);
        let guard = self.guards.condition(flow.guard);
        let mut callers = self.stack.iter().rev().map(Activation::site);
        let Ok(effect) = self.host.native(&mut flow.heap, method, arguments, guard, &mut callers)
        else {
            return self.leave_call(flow, ExitKind::Blocked);
        };
        match effect {
            NativeEffect::Return(value) => {
                Some(Arrival { flow, values: value.into_iter().collect() })
            }
            NativeEffect::Assume(condition) => {
                Some(Arrival { flow: self.assume(flow, condition)?, values: SmallVec::new() })
            }
            NativeEffect::Halt => {
                self.leave(flow, ExitKind::Abrupt, Resume::Halt);
                None
            }
            NativeEffect::Call(method, arguments) => self.call(flow, method, &arguments),
            NativeEffect::Split(index) => {
                let cases = self.terms.cases(arguments[index]).expect("the argument has cases");
                let mut arguments = Arguments::from_slice(arguments);
                let alternatives = cases.iter().map(|case| (case.guard, case.value));
                self.choose(flow, alternatives, |this, flow, value| {
                    arguments[index] = value;
                    this.call_native(flow, method, &arguments)
                })
            }
        }
    }

    /// Leaves the call at the frontier, or the trap of the check there, to the interpreter.
    fn leave_call<T>(&mut self, flow: Flow<'p>, kind: ExitKind) -> Option<T> {
        let statement = self.top().procedure.statement(self.top().position);
        let is_trap = statement.is_some_and(|it| matches!(it.op, Op::Check(_)));
        self.leave(flow, kind, if is_trap { Resume::Trap } else { Resume::Execute });
        None
    }
}
