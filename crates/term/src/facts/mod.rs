//! What holds of a term in every model, derived from its operands in constant time.
//!
//! Facts over-approximate: each value that a term can take is allowed by its facts. The solver
//! reuses the same derivation with operands narrowed by a path.

mod elementary;
mod floating;
mod integer;

pub use floating::FloatFacts;
pub use integer::{IntegerFacts, KnownBits, Range};
use smallvec::SmallVec;

use crate::{BinaryOp, Elementary, Node, ObjectId, Primitive, Sort, Term, Terms, UnaryOp, Value};

/// A Bool counts as the Int 0 or 1, and a Ref as the Long of its object's number.
#[derive(Copy, Clone, PartialEq, Debug)]
pub enum Facts {
    Integer(IntegerFacts),
    Floating(FloatFacts),
}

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

    pub(crate) fn derive(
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

fn derive_operation(node: Node, sort: Sort, facts_of: &impl Fn(Value) -> Facts) -> Facts {
    use Facts::{Floating, Integer};
    match node {
        Node::Variable(variable) => Facts::of_kind(variable.kind),
        Node::Apply(function, a, b) => match Elementary::of(function) {
            Some(kind) => Floating(kind.facts(facts_of(a).floating(), facts_of(b).floating())),
            None => Facts::of_kind(function.result),
        },
        Node::Unary(UnaryOp::Not, a) => Facts::of_truth(facts_of(a).truth().map(|truth| !truth)),
        Node::Unary(op, a) => match facts_of(a) {
            Integer(a) if sort.is_integer() => Integer(a.unary(op)),
            Integer(a) => Floating(FloatFacts::from_integer(op, a, sort)),
            Floating(a) if sort.is_integer() => Integer(a.to_integer(op, sort)),
            Floating(a) => Floating(a.unary(op, sort)),
        },
        Node::Binary(op, a, b) if op.is_comparison() => {
            Facts::of_truth(facts_of(a).compare(op, facts_of(b)))
        }
        Node::Binary(op, a, b) => match (facts_of(a), facts_of(b)) {
            (Floating(x), _) if op == BinaryOp::Mul && a == b => Floating(x.square(sort)),
            (Floating(x), Floating(y)) => Floating(x.binary(op, y, sort)),
            (x, y) => Integer(x.integer().binary(op, y.integer())),
        },
        Node::Ite(_, a, b) => facts_of(a).join(facts_of(b)),
    }
}

impl Facts {
    pub fn of_truth(truth: Option<bool>) -> Facts {
        truth.map_or(Facts::of_kind(Primitive::Boolean), |truth| {
            Facts::Integer(IntegerFacts::exactly(Sort::Int, truth.into()))
        })
    }

    fn of_kind(kind: Primitive) -> Facts {
        if kind.sort().is_floating() {
            return Facts::Floating(FloatFacts::ANY);
        }
        Facts::Integer(IntegerFacts::of_kind(kind))
    }

    fn of_sort(sort: Sort) -> Facts {
        let other = if sort == Sort::Bool { Primitive::Boolean } else { Primitive::Long };
        Facts::of_kind(sort.primitive().unwrap_or(other))
    }

    /// Of a float, these say nothing.
    #[inline]
    pub fn integer(self) -> IntegerFacts {
        match self {
            Facts::Integer(facts) => facts,
            Facts::Floating(_) => IntegerFacts::of_kind(Primitive::Long),
        }
    }

    /// Of an integer, these say nothing.
    pub fn floating(self) -> FloatFacts {
        if let Facts::Floating(facts) = self { facts } else { FloatFacts::ANY }
    }

    pub fn truth(self) -> Option<bool> {
        self.integer().range.single().map(|value| value != 0)
    }

    /// Whether a term with these facts may be `constant`.
    pub fn allows(self, constant: Value) -> bool {
        match constant {
            Value::Bool(truth) => self.integer().allows(truth.into()),
            Value::Ref(object) => self.integer().allows(object.0.into()),
            Value::Int(value) => self.integer().allows(value.into()),
            Value::Long(value) => self.integer().allows(value),
            _ => constant.as_floating().is_none_or(|value| self.floating().allows(value)),
        }
    }

    /// The only value of `sort` that the facts allow.
    pub fn constant(self, sort: Sort) -> Option<Value> {
        let value = match self {
            Facts::Floating(facts) => return facts.constant(sort),
            Facts::Integer(facts) => facts.range.single()?,
        };
        Some(match sort {
            Sort::Bool => Value::Bool(value != 0),
            Sort::Ref => Value::Ref(ObjectId(value as u32)),
            _ => Value::integer(sort, value),
        })
    }

    /// What both say. `None` if they contradict each other.
    pub fn meet(self, other: Facts) -> Option<Facts> {
        match self {
            Facts::Integer(facts) => facts.meet(other.integer()).map(Facts::Integer),
            Facts::Floating(facts) => facts.meet(other.floating()).map(Facts::Floating),
        }
    }

    fn join(self, other: Facts) -> Facts {
        match self {
            Facts::Integer(facts) => Facts::Integer(facts.join(other.integer())),
            Facts::Floating(facts) => Facts::Floating(facts.join(other.floating())),
        }
    }

    /// The result of a comparison, if it is the same for all operands that the facts allow.
    pub fn compare(self, op: BinaryOp, right: Facts) -> Option<bool> {
        match self {
            Facts::Integer(left) => left.compare(op, right.integer()),
            Facts::Floating(left) => left.compare(op, right.floating()),
        }
    }

    /// The operands of a comparison, given its result. `None` if it cannot have that result.
    pub fn assume(op: BinaryOp, holds: bool, left: Facts, right: Facts) -> Option<(Facts, Facts)> {
        if left.compare(op, right) == Some(!holds) {
            return None;
        }
        match left {
            Facts::Integer(left) => left
                .assume(op, holds, right.integer())
                .map(|(a, b)| (Facts::Integer(a), Facts::Integer(b))),
            Facts::Floating(left) => left
                .assume(op, holds, right.floating())
                .map(|(a, b)| (Facts::Floating(a), Facts::Floating(b))),
        }
    }
}
