//! What holds of a term in every model, derived from its operands in constant time.
//!
//! Facts over-approximate: each value that a term can take is allowed by its facts. The solver
//! reuses the same derivation with operands narrowed by a path.

mod elementary;
mod floating;
mod integer;

pub use floating::FloatFacts;
pub use integer::{IntegerFacts, KnownBits, Range};

use crate::{BinaryOp, Elementary, Node, ObjectId, Primitive, Sort, UnaryOp, Value};

/// A Bool counts as the Int 0 or 1, and a Ref as the Long of its object's number.
#[derive(Copy, Clone, PartialEq, Debug)]
pub enum Facts {
    Integer(IntegerFacts),
    Floating(FloatFacts),
}

pub(crate) fn derive_operation(
    node: Node,
    sort: Sort,
    facts_of: &impl Fn(Value) -> Facts,
) -> Facts {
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

    pub(crate) fn of_sort(sort: Sort) -> Facts {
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

    pub(crate) fn join(self, other: Facts) -> Facts {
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
