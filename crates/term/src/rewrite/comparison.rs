//! Integer `==`, `<` and unsigned `<` that the operands' facts leave open.

use super::{Rewriter, ordered};
use crate::BinaryOp::{self, Add, Below, Eq, Lt, Sub, Xor};
use crate::{Node, Primitive, Range, Sort, UnaryOp, Value};

impl Rewriter<'_> {
    pub(super) fn integer_comparison(
        self,
        op: BinaryOp,
        a: Value,
        b: Value,
        sort: Sort,
    ) -> Option<Value> {
        // x == x => true;  x < x => false
        if a == b {
            return Some(Value::Bool(op == Eq));
        }
        // 5 < x => !(x < 6). The facts would have decided it if the constant were the largest.
        if a.is_concrete() {
            return Some(self.not(self.binary(op, b, Add.apply(a, Value::integer(sort, 1)))));
        }
        self.narrowed_to_int(op, a, b).or_else(|| match op {
            Eq if b.is_concrete() => self.equals_constant(a, b, sort),
            Eq => self.equal_offsets(a, b, sort),
            Below => self.below(a, b, sort),
            _ => self.less_offsets(a, b, sort).or_else(|| self.less_at_edge(a, b, sort)),
        })
    }

    /// (long) x < (long) y => x < y
    fn narrowed_to_int(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let narrow = |value| match value {
            Value::Long(constant) => i32::try_from(constant).ok().map(Value::Int),
            _ => self
                .operand_of(UnaryOp::To(Primitive::Long), value)
                .filter(|&x| self.terms.sort(x) == Sort::Int),
        };
        Some(self.binary(op, narrow(a)?, narrow(b)?))
    }

    fn equals_constant(self, a: Value, k: Value, sort: Sort) -> Option<Value> {
        let Range { min, max } = self.terms.range(a);
        Some(match self.node(a)? {
            // x + 1 == 5 => x == 4
            Node::Binary(Add, x, j) if j.is_concrete() => self.binary(Eq, x, Sub.apply(k, j)),
            // x ^ 1 == 5 => x == 4
            Node::Binary(Xor, x, j) if j.is_concrete() => self.binary(Eq, x, Xor.apply(k, j)),
            // -x == 5 => x == -5
            Node::Unary(UnaryOp::Neg, x) => self.binary(Eq, x, UnaryOp::Neg.apply(k)),
            // x - y == 0 => x == y
            Node::Binary(Sub | Xor, x, y) if k.as_integer() == Some(0) => self.binary(Eq, x, y),
            // x == 1 => x != 0 if x is 0 or 1
            _ if k.as_integer() == Some(max) && max.abs_diff(min) == 1 => {
                self.not(self.binary(Eq, a, Value::integer(sort, min)))
            }
            _ => return None,
        })
    }

    /// x + 1 == x + 2 => false;  x + 1 == y + 3 => x == y + 2
    fn equal_offsets(self, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let (mut left, mut right) = (self.offset(a), self.offset(b));
        if left.0 == right.0 {
            return Some(Value::Bool(left.1 == right.1));
        }
        if left.1 == 0 || right.1 == 0 {
            return None;
        }
        if ordered(left.0, right.0).0 != left.0 {
            (left, right) = (right, left);
        }
        let difference = Value::integer(sort, right.1.wrapping_sub(left.1));
        Some(self.binary(Eq, left.0, self.binary(Add, right.0, difference)))
    }

    fn below(self, a: Value, b: Value, sort: Sort) -> Option<Value> {
        // below(x, y) => x < y if neither is negative
        if self.terms.range(a).min >= 0 && self.terms.range(b).min >= 0 {
            return Some(self.binary(Lt, a, b));
        }
        // below(x, 1) => x == 0
        (b.as_integer()? == 1).then(|| self.binary(Eq, a, Value::integer(sort, 0)))
    }

    /// Where no sum overflows: x + 1 < 5 => x < 4;  x + 1 < x + 2 => true;  x + 1 < y + 1 => x < y
    fn less_offsets(self, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let add = |x: i64, y| x.checked_add(y).filter(|&sum| Range::of_sort(sort).contains(sum));
        let exact_offset = |value| {
            let (base, offset) = self.offset(value);
            let Range { min, max } = self.terms.range(base);
            if add(min, offset).and(add(max, offset)).is_some() {
                (base, offset)
            } else {
                (value, 0)
            }
        };
        match (exact_offset(a), exact_offset(b)) {
            ((x, i), (y, j)) if x == y => Some(Value::Bool(i < j)),
            ((_, 0), _) => None,
            ((x, i), (y, j)) if i == j => Some(self.binary(Lt, x, y)),
            ((x, i), _) => Some(self.binary(
                Lt,
                x,
                Value::integer(sort, add(b.as_integer()?, i.checked_neg()?)?),
            )),
        }
    }

    /// If x is in 0..=9: x < 1 => x == 0;  x < 9 => x != 9
    fn less_at_edge(self, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let (bound, Range { min, max }) = (b.as_integer()?, self.terms.range(a));
        if bound.checked_sub(1) == Some(min) {
            return Some(self.binary(Eq, a, Value::integer(sort, min)));
        }
        (bound == max).then(|| self.not(self.binary(Eq, a, b)))
    }
}
