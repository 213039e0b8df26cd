//! `Ite`, and operators applied to one.
//!
//! Integer `Add` and `Sub` never move into the arms: a counter merged n times would grow to n²
//! terms. The costly operators do, where that leaves constants for them to work on.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::implication::Assumption;
use super::{Rewriter, ordered};
use crate::{BinaryOp, Case, Node, Range, Sort, UnaryOp, Value};

/// The nesting of `Ite`s that a comparison or an integer cast moves into.
const SHALLOW: u8 = 3;
/// The copies of an operator that may replace it: folded to constants, or with an unknown operand.
const MAX_CONSTANT_RESULTS: usize = 32;
const MAX_SYMBOLIC_RESULTS: usize = 4;

impl Rewriter<'_> {
    #[inline]
    pub(super) fn ite(self, condition: Value, then: Value, otherwise: Value) -> Value {
        match condition {
            Value::FALSE => otherwise,
            _ if condition == Value::TRUE || then == otherwise => then,
            _ => self.symbolic_ite(condition, then, otherwise),
        }
    }

    pub(super) fn select(self, choices: &[(Value, Value)]) -> Value {
        let (&(_, last), rest) = choices.split_last().expect("there is at least one choice");
        rest.iter().rev().fold(last, |otherwise, &(guard, value)| self.ite(guard, value, otherwise))
    }

    fn symbolic_ite(self, condition: Value, then: Value, otherwise: Value) -> Value {
        // γ(!c, a, b) => γ(c, b, a)
        let (c, positive) = self.terms.strip_not(condition);
        let (a, b) = if positive { (then, otherwise) } else { (otherwise, then) };
        match (a, b) {
            (Value::TRUE, _) => self.or(c, b),
            (Value::FALSE, _) => self.and(self.not(c), b),
            (_, Value::TRUE) => self.or(self.not(c), a),
            (_, Value::FALSE) => self.and(c, a),
            _ => self.build(Node::Ite(c, a, b), |rules| rules.ite_rules(c, a, b)),
        }
    }

    fn ite_rules(self, c: Value, a: Value, b: Value) -> Option<Value> {
        let taken = (self.arm_given(c, true, a), self.arm_given(c, false, b));
        if taken != (a, b) {
            return Some(self.ite(c, taken.0, taken.1));
        }
        match self.terms.sort(a) {
            Sort::Bool => self.boolean_ite(c, a, b),
            Sort::Int | Sort::Long => {
                self.void_test(c, a, b).or_else(|| self.merge_conditions(c, a, b))
            }
            _ => self.merge_conditions(c, a, b),
        }
    }

    /// γ(c, γ(c, a, b), d) => γ(c, a, d);  γ(c, c, d) => γ(c, true, d)
    fn arm_given(self, condition: Value, holds: bool, arm: Value) -> Value {
        let decide = |asked| Assumption::new(self.terms, condition, holds).decides(asked);
        match self.node(arm) {
            Some(Node::Ite(inner, a, b)) => {
                decide(inner).map_or(arm, |truth| if truth { a } else { b })
            }
            Some(_) if self.terms.sort(arm) == Sort::Bool => decide(arm).map_or(arm, Value::Bool),
            _ => arm,
        }
    }

    fn boolean_ite(self, c: Value, a: Value, b: Value) -> Option<Value> {
        match (self.terms.strip_not(a), self.terms.strip_not(b)) {
            // γ(c, !b, b) => c ^ b
            ((x, _), (y, _)) if x == y => Some(self.xor(c, b)),
            // γ(c, !a, b) => !γ(c, a, !b)
            ((x, false), _) => Some(self.not(self.ite(c, x, self.not(b)))),
            _ => None,
        }
    }

    /// γ(x == y, x, y) => y;  γ(x == 0, 0, 1) => x if x is 0 or 1
    fn void_test(self, c: Value, a: Value, b: Value) -> Option<Value> {
        let (x, y) = self.operands_of(BinaryOp::Eq, c)?;
        if ordered(a, b) == (x, y) {
            return Some(b);
        }
        let both = Range { min: a.as_integer()?, max: b.as_integer()? };
        (a == y && both.min.checked_add(1) == Some(both.max) && self.terms.range(x) == both)
            .then_some(x)
    }

    /// γ(c, a, γ(d, a, b)) => γ(c || d, a, b), and likewise whenever there are only two outcomes
    fn merge_conditions(self, c: Value, a: Value, b: Value) -> Option<Value> {
        [a, b].into_iter().find_map(|arm| {
            let Node::Ite(_, first, second) = self.node(arm)? else { return None };
            let is_first = |arm| match self.node(arm) {
                _ if arm == first || arm == second => Some((Value::Bool(arm == first), true)),
                Some(Node::Ite(d, x, y)) if (x, y) == (first, second) => Some((d, true)),
                Some(Node::Ite(d, x, y)) if (y, x) == (first, second) => Some((d, false)),
                _ => None,
            };
            let [when_a, when_b] =
                [is_first(a)?, is_first(b)?].map(|(d, positive)| self.with_polarity(d, positive));
            Some(self.ite(self.ite(c, when_a, when_b), first, second))
        })
    }

    /// lcmp and its kin as a choice of -1, 0 and 1, whose tests fold back to plain comparisons.
    pub(super) fn three_way(self, op: BinaryOp, a: Value, b: Value) -> Value {
        let [less, same, greater] = [-1, 0, 1].map(Value::Int);
        let (lt, le) =
            (|a, b| self.binary(BinaryOp::Lt, a, b), |a, b| self.binary(BinaryOp::Le, a, b));
        if op == BinaryOp::CompareL {
            return self.ite(le(b, a), self.ite(lt(b, a), greater, same), less);
        }
        self.ite(le(a, b), self.ite(lt(a, b), less, same), greater)
    }

    /// Two references are equal where they are the same constant.
    pub(super) fn same_object(self, a: Value, b: Value) -> Value {
        if let Some(truth) = (a == b)
            .then_some(true)
            .or_else(|| self.terms.facts(a).compare(BinaryOp::Eq, self.terms.facts(b)))
        {
            return Value::Bool(truth);
        }
        let [left, right] =
            [a, b].map(|side| self.terms.cases(side).expect("a Ref is a choice of constants"));
        let guards: FxHashMap<Value, Value> =
            right.iter().map(|case| (case.value, case.guard)).collect();
        let shared =
            left.iter().filter_map(|case| Some(self.and(case.guard, *guards.get(&case.value)?)));
        shared.fold(Value::FALSE, |any, guard| self.or(any, guard))
    }

    /// γ(c, 1, x) < 5 => γ(c, 1 < 5, x < 5)
    pub(super) fn comparison_into_arms(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let is_small_choice =
            |value| self.terms.shape(value).is_choice && self.terms.shape(value).depth <= SHALLOW;
        let arms = |value, other: Value| {
            let Node::Ite(c, x, y) = self.node(value)? else { return None };
            let has_constant =
                (x.is_concrete() || y.is_concrete()) && self.terms.shape(value).depth <= SHALLOW;
            let pays = (other.is_concrete() && has_constant)
                || (is_small_choice(value) && is_small_choice(other));
            (op.is_comparison() && pays).then_some((c, x, y))
        };
        if let Some((c, x, y)) = arms(a, b) {
            return Some(self.ite(c, self.binary(op, x, b), self.binary(op, y, b)));
        }
        let (c, x, y) = arms(b, a)?;
        Some(self.ite(c, self.binary(op, a, x), self.binary(op, a, y)))
    }

    /// (double) γ(c, 1, 2) => γ(c, 1.0, 2.0)
    pub(super) fn unary_over_cases(self, op: UnaryOp, a: Value, is_integer: bool) -> Option<Value> {
        if is_integer && self.terms.shape(a).depth > SHALLOW {
            return None;
        }
        Some(self.map_cases(&self.cases(a)?, |a| op.apply(a)))
    }

    /// γ(c, 2, 3) * 5 => γ(c, 10, 15);  x / γ(c, 2, 3) => γ(c, x / 2, x / 3)
    pub(super) fn binary_over_cases(
        self,
        op: BinaryOp,
        a: Value,
        b: Value,
        sort: Sort,
    ) -> Option<Value> {
        if sort.is_integer()
            && !op.is_shift()
            && !matches!(op, BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem)
        {
            return None;
        }
        if self.terms.shape(a).is_choice && self.terms.shape(b).is_choice {
            let (left, right) = (self.cases(a)?, self.cases(b)?);
            let row = |a| self.map_cases(&right, |b| op.apply(a, b));
            return (left.len() * right.len() <= MAX_CONSTANT_RESULTS)
                .then(|| self.map_cases(&left, row));
        }
        let (unknown, choice) =
            if op == BinaryOp::Mul && self.terms.shape(a).is_choice { (b, a) } else { (a, b) };
        if sort.is_floating() || choice.is_concrete() {
            return None;
        }
        let cases = self.cases(choice).filter(|cases| cases.len() <= MAX_SYMBOLIC_RESULTS)?;
        Some(self.map_cases(&cases, |constant| self.binary(op, unknown, constant)))
    }

    fn cases(self, value: Value) -> Option<Arc<[Case]>> {
        self.uses_cases.then(|| self.terms.cases(value))?
    }

    fn map_cases(self, cases: &[Case], function: impl Fn(Value) -> Value) -> Value {
        self.select(
            &cases.iter().map(|case| (case.guard, function(case.value))).collect::<Vec<_>>(),
        )
    }
}
