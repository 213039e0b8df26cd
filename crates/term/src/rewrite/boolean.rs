//! Connectives. They look two levels deep, enough for the guards of two arms to rejoin.

use super::implication::Assumption;
use super::{Rewriter, ordered, partner};
use crate::{BinaryOp, Node, UnaryOp, Value};

impl Rewriter<'_> {
    pub(super) fn not(self, a: Value) -> Value {
        match self.terms.strip_not(a) {
            (Value::Bool(truth), positive) => Value::Bool(truth != positive),
            // !!a => a
            (atom, false) => atom,
            _ => self.terms.intern(Node::Unary(UnaryOp::Not, a)),
        }
    }

    pub(super) fn and(self, a: Value, b: Value) -> Value {
        let (a, b) = ordered(a, b);
        match b {
            Value::TRUE => a,
            Value::FALSE => b,
            _ => self.build(Node::Binary(BinaryOp::And, a, b), |rules| rules.and_rules(a, b)),
        }
    }

    /// a || b => !(!a && !b)
    pub(super) fn or(self, a: Value, b: Value) -> Value {
        self.not(self.and(self.not(a), self.not(b)))
    }

    pub(super) fn xor(self, a: Value, b: Value) -> Value {
        // !a ^ b => !(a ^ b)
        let ((a, a_positive), (b, b_positive)) = (self.terms.strip_not(a), self.terms.strip_not(b));
        let (a, b) = ordered(a, b);
        let plain = match b {
            Value::Bool(flip) => self.with_polarity(a, !flip),
            _ if a == b => Value::FALSE,
            _ => self.build(Node::Binary(BinaryOp::Xor, a, b), |rules| rules.cancel_xor(a, b)),
        };
        self.with_polarity(plain, a_positive == b_positive)
    }

    pub(super) fn with_polarity(self, a: Value, positive: bool) -> Value {
        if positive { a } else { self.not(a) }
    }

    /// (a ^ b) ^ a => b, on integers too
    pub(super) fn cancel_xor(self, a: Value, b: Value) -> Option<Value> {
        let cancel = |a, b| partner(self.operands_of(BinaryOp::Xor, a)?, b);
        cancel(a, b).or_else(|| cancel(b, a))
    }

    fn and_rules(self, a: Value, b: Value) -> Option<Value> {
        let (given_a, given_b) =
            (Assumption::new(self.terms, a, true), Assumption::new(self.terms, b, true));
        // a && (a || b) => a;  x < 5 && x < 9 => x < 5;  (a && b) && !a => false
        let absorb = |given: &Assumption, kept, other| {
            Some(if given.decides(other)? { kept } else { Value::FALSE })
        };
        absorb(&given_a, a, b)
            .or_else(|| absorb(&given_b, b, a))
            .or_else(|| self.drop_decided_disjunct(&given_a, a, b))
            .or_else(|| self.drop_decided_disjunct(&given_b, b, a))
            .or_else(|| self.resolve(a, b))
            .or_else(|| self.join_comparisons(a, b))
    }

    /// a && (!a || b) => a && b
    fn drop_decided_disjunct(self, given: &Assumption, kept: Value, other: Value) -> Option<Value> {
        let (x, y) = self.negated_conjuncts(other)?;
        let (_, open) =
            [(x, y), (y, x)].into_iter().find(|&(x, _)| given.decides(x) == Some(true))?;
        Some(self.and(kept, self.not(open)))
    }

    /// (g && c) || (g && !c) => g
    fn resolve(self, a: Value, b: Value) -> Option<Value> {
        let ((x, y), others) = (self.negated_conjuncts(a)?, self.negated_conjuncts(b)?);
        let (shared, first, second) = [(x, y), (y, x)]
            .into_iter()
            .find_map(|(shared, rest)| Some((shared, rest, partner(others, shared)?)))?;
        (Assumption::new(self.terms, first, false).decides(second) == Some(true))
            .then(|| self.not(shared))
    }

    fn negated_conjuncts(self, value: Value) -> Option<(Value, Value)> {
        self.operands_of(BinaryOp::And, self.operand_of(UnaryOp::Not, value)?)
    }
}
