//! The constructors, which simplify before a solver sees anything.

use crate::{BinaryOp, Function, Node, Sort, Terms, UnaryOp, Value, Variable};

impl Terms {
    pub fn variable(&self, variable: Variable) -> Value {
        self.intern(Node::Variable(variable))
    }

    pub fn apply(&self, function: Function, first: Value, second: Value) -> Value {
        self.intern(Node::Apply(function, first, second))
    }

    pub fn unary(&self, op: UnaryOp, a: Value) -> Value {
        match (op, self.node_of(a)) {
            (_, None) => op.apply(a),
            (UnaryOp::Not, Some(Node::Unary(UnaryOp::Not, inner))) => inner,
            _ => self.intern(Node::Unary(op, a)),
        }
    }

    pub fn binary(&self, op: BinaryOp, a: Value, b: Value) -> Value {
        use BinaryOp::*;
        if a.is_concrete() && b.is_concrete() {
            return op.apply(a, b);
        }
        match (op, a, b) {
            (Ne, ..) => self.not(self.eq(a, b)),
            (Gt, ..) => self.binary(Lt, b, a),
            (Ge, ..) => self.binary(Le, b, a),
            (CompareL, ..) => self.ite(
                self.binary(Lt, b, a),
                Value::Int(1),
                self.ite(self.eq(a, b), Value::Int(0), Value::Int(-1)),
            ),
            (CompareG, ..) => self.ite(
                self.binary(Lt, a, b),
                Value::Int(-1),
                self.ite(self.eq(a, b), Value::Int(0), Value::Int(1)),
            ),
            (And, Value::FALSE, _) | (And, _, Value::FALSE) => Value::FALSE,
            (Or, Value::TRUE, _) | (Or, _, Value::TRUE) => Value::TRUE,
            (And | Or, Value::Bool(_), x) | (And | Or, x, Value::Bool(_)) => x,
            (And | Or, ..) if a == b => a,
            (And | Or, ..) if self.sort(a) == Sort::Bool && self.not(a) == b => {
                Value::Bool(op == Or)
            }
            (Eq, ..) if a == b && !self.sort(a).is_floating() => Value::TRUE,
            (Eq, ..) if self.sort(a) == Sort::Ref => {
                let (left, right) =
                    (self.cases(a).unwrap_or_default(), self.cases(b).unwrap_or_default());
                let pairs = left.iter().flat_map(|x| right.iter().map(move |y| (x, y)));
                pairs
                    .filter(|(x, y)| x.value == y.value)
                    .fold(Value::FALSE, |any, (x, y)| self.or(any, self.and(x.guard, y.guard)))
            }
            _ => self.intern(Node::Binary(op, a, b)),
        }
    }

    pub fn ite(&self, condition: Value, then: Value, otherwise: Value) -> Value {
        match (condition, then, otherwise) {
            (Value::TRUE, ..) => then,
            (Value::FALSE, ..) => otherwise,
            _ if then == otherwise => then,
            _ if self.sort(then) == Sort::Bool => {
                self.or(self.and(condition, then), self.and(self.not(condition), otherwise))
            }
            _ => self.intern(Node::Ite(condition, then, otherwise)),
        }
    }

    pub fn not(&self, a: Value) -> Value {
        self.unary(UnaryOp::Not, a)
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
