//! TR8, reference propagation: what one statement resolves reaches those that use it.
//!
//! The paper propagates constant references. Here every value is propagated, so constants fold and
//! dead arms are never inlined, and a reference may be a γ over several objects.

use jbraid_ir::Reg;
use jbraid_term::{Node, Value};

use super::{Flow, Summarizer};
use crate::Host;

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    pub(super) fn define(&mut self, target: Reg, value: Value) {
        self.top_mut().registers[target.index()] = value;
    }

    /// Defines the result of a read. Where no object fits the read, no path reaches it.
    pub(super) fn define_read(
        &mut self,
        flow: Flow<'p>,
        target: Reg,
        value: Option<Value>,
    ) -> Option<Flow<'p>> {
        let Some(value) = value else { return self.refute(flow) };
        let value = self.under_guard(&flow, value);
        if flow.heap.may_be_hidden(self.terms, value) {
            return self.leave_blocked(flow);
        }
        self.define(target, value);
        Some(flow)
    }

    /// A reference operand, without the objects that the flow's guard plainly rules out.
    pub(super) fn resolve(&self, flow: &Flow<'p>, reference: Reg) -> Value {
        self.under_guard(flow, self.value(reference))
    }

    /// `γ(c, a, b)` under a guard with `c` => `a`
    fn under_guard(&self, flow: &Flow<'p>, mut value: Value) -> Value {
        while let Value::Term(term) = value
            && let Node::Ite(condition, then, otherwise) = self.terms.node(term)
            && let Value::Bool(holds) = self.guards.simplify(self.terms, flow.guard, condition)
        {
            value = if holds { then } else { otherwise };
        }
        value
    }
}
