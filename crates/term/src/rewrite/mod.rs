//! The constructors, which simplify before a solver sees anything.
//!
//! Conditions have a canonical form, so that `not` alone tells whether two are complements:
//! `a || b` is `!(!a && !b)`, integer `a <= b` is `!(b < a)`, an integer constant is the right
//! operand, and `Not` never occurs below `Not`, `Xor` or as the condition of an `Ite`.
//!
//! A rule returns `None` where it does not apply. Rules call constructors, and fuel bounds how
//! deeply, so that no recursion follows the depth of a term.

mod arithmetic;
mod boolean;
mod cases;
mod choice;
mod comparison;
mod elementary;
mod floating;
mod implication;

use crate::{BinaryOp, Function, Node, Sort, Terms, UnaryOp, Value, Variable};

const FUEL: u32 = 10;

impl Terms {
    pub fn variable(&self, variable: Variable) -> Value {
        self.intern(Node::Variable(variable))
    }

    pub fn apply(&self, function: Function, first: Value, second: Value) -> Value {
        self.intern(Node::Apply(function, first, second))
    }

    #[inline(always)]
    pub fn unary(&self, op: UnaryOp, a: Value) -> Value {
        if a.is_concrete() { op.apply(a) } else { Rewriter::new(self).unary(op, a) }
    }

    #[inline(always)]
    pub fn binary(&self, op: BinaryOp, a: Value, b: Value) -> Value {
        if a.is_concrete() && b.is_concrete() {
            return op.apply(a, b);
        }
        Rewriter::new(self).binary(op, a, b)
    }

    #[inline]
    pub fn ite(&self, condition: Value, then: Value, otherwise: Value) -> Value {
        Rewriter::new(self).ite(condition, then, otherwise)
    }

    /// The same operator on new operands.
    #[inline]
    pub(crate) fn rebuild(&self, node: Node, new: impl Fn(Value) -> Value) -> Value {
        match node {
            Node::Variable(variable) => self.variable(variable),
            Node::Apply(function, a, b) => self.apply(function, new(a), new(b)),
            Node::Unary(op, a) => self.unary(op, new(a)),
            Node::Binary(op, a, b) => self.binary(op, new(a), new(b)),
            Node::Ite(condition, a, b) => self.ite(new(condition), new(a), new(b)),
        }
    }

    pub fn not(&self, a: Value) -> Value {
        Rewriter::new(self).not(a)
    }

    pub fn and(&self, a: Value, b: Value) -> Value {
        self.binary(BinaryOp::And, a, b)
    }

    pub fn or(&self, a: Value, b: Value) -> Value {
        self.binary(BinaryOp::Or, a, b)
    }

    pub fn eq(&self, a: Value, b: Value) -> Value {
        self.binary(BinaryOp::Eq, a, b)
    }
}

#[derive(Copy, Clone)]
struct Rewriter<'t> {
    terms: &'t Terms,
    fuel: u32,
    uses_cases: bool,
}

impl<'t> Rewriter<'t> {
    fn new(terms: &'t Terms) -> Self {
        Rewriter { terms, fuel: FUEL, uses_cases: true }
    }

    /// For `Terms::cases` itself, which must not be reentered.
    fn without_cases(terms: &'t Terms) -> Self {
        Rewriter { terms, fuel: FUEL, uses_cases: false }
    }

    fn unary(self, op: UnaryOp, a: Value) -> Value {
        if a.is_concrete() {
            return op.apply(a);
        }
        if op == UnaryOp::Not {
            return self.not(a);
        }
        self.build(Node::Unary(op, a), |rules| rules.unary_rules(op, a))
    }

    fn binary(self, op: BinaryOp, a: Value, b: Value) -> Value {
        use BinaryOp::*;
        if a.is_concrete() && b.is_concrete() {
            return op.apply(a, b);
        }
        let sort = self.terms.sort(a);
        debug_assert!(
            op.result_sort(sort, self.terms.sort(b)).is_some(),
            "{op:?} of {sort:?} and {:?}",
            self.terms.sort(b)
        );
        match (op, sort) {
            (Ne, _) => return self.not(self.binary(Eq, a, b)),
            (Gt, _) => return self.binary(Lt, b, a),
            (Ge, _) => return self.binary(Le, b, a),
            (Le, Sort::Int | Sort::Long) => return self.not(self.binary(Lt, b, a)),
            (CompareL | CompareG, _) => return self.three_way(op, a, b),
            (And, Sort::Bool) => return self.and(a, b),
            (Or, Sort::Bool) => return self.or(a, b),
            (Xor, Sort::Bool) => return self.xor(a, b),
            (Eq, Sort::Bool) => return self.not(self.xor(a, b)),
            (Eq, Sort::Ref) => return self.same_object(a, b),
            _ => {}
        }
        let (a, b) =
            if matches!(op, Add | Mul | And | Or | Xor | Eq) { ordered(a, b) } else { (a, b) };
        if op.is_comparison()
            && let Some(truth) = self.terms.facts(a).compare(op, self.terms.facts(b))
        {
            return Value::Bool(truth);
        }
        self.build(Node::Binary(op, a, b), |rules| rules.binary_rules(op, a, b, sort))
    }

    fn unary_rules(self, op: UnaryOp, a: Value) -> Option<Value> {
        let sort = self.terms.sort(a);
        let is_integer = sort.is_integer() && op.result_sort(sort)?.is_integer();
        let by_sort = if is_integer {
            self.integer_unary(op, a, sort)
        } else {
            self.float_unary(op, a, sort)
        };
        by_sort.or_else(|| self.unary_over_cases(op, a, is_integer))
    }

    fn binary_rules(self, op: BinaryOp, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let by_sort = || match (sort.is_integer(), op.is_comparison()) {
            (true, true) => self.integer_comparison(op, a, b, sort),
            (true, false) => self.integer_binary(op, a, b, sort),
            (false, true) => self.float_comparison(op, a, b),
            (false, false) => self.float_binary(op, a, b, sort),
        };
        self.comparison_into_arms(op, a, b)
            .or_else(|| self.binary_over_cases(op, a, b, sort))
            .or_else(by_sort)
    }

    /// What the rules make of a node, or the node itself.
    fn build(self, node: Node, rules: impl FnOnce(Self) -> Option<Value>) -> Value {
        let rewritten = self.fuel.checked_sub(1).and_then(|fuel| rules(Rewriter { fuel, ..self }));
        rewritten.unwrap_or_else(|| self.terms.intern(node))
    }

    fn node(self, value: Value) -> Option<Node> {
        self.terms.node_of(value)
    }

    /// The operands of `value` if it is an `op`.
    fn operands_of(self, op: BinaryOp, value: Value) -> Option<(Value, Value)> {
        match self.node(value)? {
            Node::Binary(found, a, b) if found == op => Some((a, b)),
            _ => None,
        }
    }

    fn operand_of(self, op: UnaryOp, value: Value) -> Option<Value> {
        match self.node(value)? {
            Node::Unary(found, a) if found == op => Some(a),
            _ => None,
        }
    }
}

/// The operands of a commutative operator: the older term first, a constant last.
fn ordered(a: Value, b: Value) -> (Value, Value) {
    match (a, b) {
        (Value::Term(x), Value::Term(y)) if x > y => (b, a),
        _ if a.is_concrete() => (b, a),
        _ => (a, b),
    }
}

/// The member of a pair that is not `known`, if the other is.
fn partner((a, b): (Value, Value), known: Value) -> Option<Value> {
    if a == known { Some(b) } else { (b == known).then_some(a) }
}
