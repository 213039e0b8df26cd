//! The facts of the values in a store. Those of a γ depend on the nodes below it.

use smallvec::SmallVec;

use crate::facts::derive_operation;
use crate::{
    BinaryOp, Facts, FloatFacts, IntegerFacts, KnownBits, Node, Range, Sort, Term, Terms, Value,
};

impl Terms {
    #[inline]
    pub fn facts(&self, value: Value) -> Facts {
        let exactly = |sort, value| Facts::Integer(IntegerFacts::exactly(sort, value));
        match value {
            Value::Term(term) => self.entry(term).facts,
            Value::Bool(truth) => Facts::of_truth(Some(truth)),
            Value::Int(value) => exactly(Sort::Int, value.into()),
            Value::Long(value) => exactly(Sort::Long, value),
            Value::Ref(object) => exactly(Sort::Long, object.0.into()),
            Value::Float(value) => Facts::Floating(FloatFacts::exactly(value.get().into())),
            Value::Double(value) => Facts::Floating(FloatFacts::exactly(value.get())),
        }
    }

    /// Bounds on an Int or a Long.
    #[inline]
    pub fn range(&self, value: Value) -> Range {
        self.facts(value).integer().range
    }

    #[inline]
    pub fn known_bits(&self, value: Value) -> KnownBits {
        self.facts(value).integer().bits
    }

    /// The facts of `term` in the models where `facts_of` describes the values below it.
    pub fn derive_facts(&self, term: Term, facts_of: &impl Fn(Value) -> Facts) -> Facts {
        self.derive(self.node(term), self.sort(Value::Term(term)), facts_of)
    }

    pub(super) fn derive(
        &self,
        node: Node,
        sort: Sort,
        facts_of: &impl Fn(Value) -> Facts,
    ) -> Facts {
        let Node::Ite(condition, then, otherwise) = node else {
            return derive_operation(node, sort, facts_of);
        };
        let truth = facts_of(condition).truth();
        let arm = |value, holds: bool| {
            (truth != Some(!holds))
                .then(|| self.arm_facts(value, condition, holds, facts_of))
                .flatten()
        };
        match (arm(then, true), arm(otherwise, false)) {
            (Some(then), Some(otherwise)) => then.join(otherwise),
            (then, otherwise) => then.or(otherwise).unwrap_or_else(|| Facts::of_sort(sort)),
        }
    }

    /// The facts of an arm when it is taken, so that `γ(x < 9, x + 1, 0)` is at most 9. `None` if
    /// it never is.
    fn arm_facts(
        &self,
        arm: Value,
        condition: Value,
        holds: bool,
        facts_of: &impl Fn(Value) -> Facts,
    ) -> Option<Facts> {
        let sort = self.sort(arm);
        let Some(node) = self.node_of(arm).filter(|_| sort.primitive().is_some()) else {
            return Some(facts_of(arm));
        };
        let parts = match self.literal(condition) {
            (Some(Node::Binary(BinaryOp::And, a, b)), positive) if positive == holds => {
                [Some((a, true)), Some((b, true))]
            }
            _ => [Some((condition, holds)), None],
        };
        let mut narrowed: SmallVec<[(Value, Facts); 4]> = SmallVec::new();
        let lookup = |narrowed: &[(Value, Facts)], value| {
            narrowed
                .iter()
                .rfind(|entry| entry.0 == value)
                .map_or_else(|| facts_of(value), |entry| entry.1)
        };
        let matters = |value: Value| {
            !value.is_concrete()
                && (value == arm || node.operands().any(|operand| operand == value))
        };
        for (part, holds) in parts.into_iter().flatten() {
            if let (Some(Node::Binary(op, a, b)), positive) = self.literal(part)
                && op.is_comparison()
                && (matters(a) || matters(b))
            {
                let (left, right) = Facts::assume(
                    op,
                    holds == positive,
                    lookup(&narrowed, a),
                    lookup(&narrowed, b),
                )?;
                narrowed.extend([(a, left), (b, right)]);
            }
        }
        let facts = lookup(&narrowed, arm);
        if narrowed.is_empty() || matches!(node, Node::Ite(..)) {
            return Some(facts);
        }
        facts.meet(derive_operation(node, sort, &|value| lookup(&narrowed, value)))
    }

    /// The node below any negation, and whether there was none.
    fn literal(&self, condition: Value) -> (Option<Node>, bool) {
        let (atom, positive) = self.strip_not(condition);
        (self.node_of(atom), positive)
    }
}
