//! Integer operators. A sum keeps its constant outermost, so that offsets of one base compare.

use super::{Rewriter, partner};
use crate::BinaryOp::{self, Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, Ushr, Xor};
use crate::{Node, Primitive, Range, Sort, UnaryOp, Value};

impl Rewriter<'_> {
    pub(super) fn integer_unary(self, op: UnaryOp, a: Value, sort: Sort) -> Option<Value> {
        match (op, self.node(a)?) {
            (UnaryOp::To(kind), _) => self.integer_cast(kind, a, sort),
            // -(-x) => x
            (_, Node::Unary(UnaryOp::Neg, x)) => Some(x),
            // -(x - y) => y - x
            (_, Node::Binary(Sub, x, y)) => Some(self.binary(Sub, y, x)),
            // -(x + 3) => -x + -3
            (_, Node::Binary(Add, x, k)) if k.is_concrete() => {
                Some(self.binary(Add, self.unary(op, x), op.apply(k)))
            }
            _ => None,
        }
    }

    fn integer_cast(self, kind: Primitive, a: Value, sort: Sort) -> Option<Value> {
        let fits = |kind, value| Range::of_kind(kind).includes(self.terms.range(value));
        // (char) x => x if x is in 0..=65535
        if kind.sort() == sort && fits(kind, a) {
            return Some(a);
        }
        // (byte) (short) x => (byte) x;  (long) (int) x => x if x is in the range of int
        let Node::Unary(UnaryOp::To(inner), x) = self.node(a)? else { return None };
        let is_void =
            self.terms.sort(x).is_integer() && (kind.width() <= inner.width() || fits(inner, x));
        is_void.then(|| self.unary(UnaryOp::To(kind), x))
    }

    pub(super) fn integer_binary(
        self,
        op: BinaryOp,
        a: Value,
        b: Value,
        sort: Sort,
    ) -> Option<Value> {
        match op {
            Add | Sub => {
                self.cancel_sum(op, a, b, sort).or_else(|| self.lift_offsets(op, a, b, sort))
            }
            Mul | Div | Rem => self.multiplicative(op, a, b, sort),
            And | Or | Xor => self.bitwise(op, a, b, sort).or_else(|| self.on_flags(op, a, b)),
            _ => self.shift(op, a, b, sort),
        }
    }

    /// A value as a base plus a constant.
    pub(super) fn offset(self, value: Value) -> (Value, i64) {
        let sum = self
            .operands_of(Add, value)
            .and_then(|(base, offset)| Some((base, offset.as_integer()?)));
        sum.unwrap_or((value, 0))
    }

    fn cancel_sum(self, op: BinaryOp, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let zero = Value::integer(sort, 0);
        // x + 0 => x;  x - 0 => x
        if b == zero {
            return Some(a);
        }
        let negated = |value| self.operand_of(UnaryOp::Neg, value);
        if op == Add {
            return [(a, b), (b, a)].into_iter().find_map(|(a, b)| match self.node(a)? {
                // (x - y) + y => x
                Node::Binary(Sub, x, y) if y == b => Some(x),
                // -x + y => y - x
                Node::Unary(UnaryOp::Neg, x) if !b.is_concrete() => Some(self.binary(Sub, b, x)),
                _ => None,
            });
        }
        let negate = |value| self.unary(UnaryOp::Neg, value);
        // x - x => 0
        ((a == b).then_some(zero))
            // x - 3 => x + -3;  3 - x => -x + 3
            .or_else(|| {
                (a.is_concrete() || b.is_concrete()).then(|| self.binary(Add, a, negate(b)))
            })
            // (x + y) - y => x
            .or_else(|| partner(self.operands_of(Add, a)?, b))
            // x - (x + y) => -y
            .or_else(|| partner(self.operands_of(Add, b)?, a).map(negate))
            // x - (x - y) => y
            .or_else(|| self.operands_of(Sub, b).filter(|&(x, _)| x == a).map(|(_, y)| y))
            // x - -y => x + y
            .or_else(|| Some(self.binary(Add, a, negated(b)?)))
    }

    /// (x + 1) + 2 => x + 3;  (x + 5) - (y + 2) => (x - y) + 3
    fn lift_offsets(self, op: BinaryOp, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let ((x, first), (y, second)) = (self.offset(a), self.offset(b));
        let [first, second] = [first, second].map(|offset| Value::integer(sort, offset));
        if (x, y) == (a, b) {
            return None;
        }
        if b.is_concrete() {
            return Some(self.binary(Add, x, op.apply(first, b)));
        }
        Some(self.binary(Add, self.binary(op, x, y), op.apply(first, second)))
    }

    /// (x * 2) * 3 => x * 6, and likewise for the bitwise operators
    fn reassociate(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let (x, k) = self.operands_of(op, a).filter(|(_, k)| k.is_concrete() && b.is_concrete())?;
        Some(self.binary(op, x, op.apply(k, b)))
    }

    fn multiplicative(self, op: BinaryOp, a: Value, b: Value, sort: Sort) -> Option<Value> {
        let range = self.terms.range(a);
        let is_mask = |k: i64| range.min >= 0 && k > 0 && k.count_ones() == 1;
        match (op, b.as_integer()) {
            // x * 1 => x;  x % 0 => x
            (Mul | Div, Some(1)) | (Rem, Some(0)) => Some(a),
            // x * -1 => -x
            (Mul | Div, Some(-1)) => Some(self.unary(UnaryOp::Neg, a)),
            (Mul, _) => self.reassociate(op, a, b),
            // x / 8 => x >>> 3 if x >= 0
            (Div, Some(k)) if is_mask(k) => {
                Some(self.binary(Ushr, a, Value::Int(k.ilog2() as i32)))
            }
            // x % y => x if 0 <= x < y
            (Rem, _) if range.min >= 0 && range.max < self.terms.range(b).min => Some(a),
            // x % 8 => x & 7 if x >= 0
            (Rem, Some(k)) if is_mask(k) => Some(self.binary(And, a, Value::integer(sort, k - 1))),
            _ => None,
        }
    }

    fn bitwise(self, op: BinaryOp, a: Value, b: Value, sort: Sort) -> Option<Value> {
        // x & x => x;  x ^ x => 0
        if a == b {
            return Some(if op == Xor { Value::integer(sort, 0) } else { a });
        }
        let without_effect = |(kept, other): (Value, Value)| {
            let (own, others) = (self.terms.known_bits(kept), self.terms.known_bits(other));
            let unchanged = match op {
                // x & 255 => x if x is in 0..=255
                And => own.zeros | others.ones,
                Or => own.ones | others.zeros,
                _ => others.zeros,
            };
            // (x & y) & x => x & y
            let repeated = op != Xor
                && self.operands_of(op, kept).and_then(|pair| partner(pair, other)).is_some();
            (unchanged == u64::MAX || repeated).then_some(kept)
        };
        ([(a, b), (b, a)].into_iter().find_map(without_effect))
            .or_else(|| self.reassociate(op, a, b))
            .or_else(|| if op == Xor { self.cancel_xor(a, b) } else { None })
    }

    /// γ(c, 1, 0) & γ(d, 1, 0) => γ(c && d, 1, 0): Java's operators on booleans
    fn on_flags(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let is_flag = |value| {
            let is_plain = matches!(self.node(value), Some(Node::Variable(_) | Node::Apply(..)));
            let shape = self.terms.shape(value);
            (is_plain || (shape.is_choice && shape.depth <= 1))
                && Range::of_kind(Primitive::Boolean).includes(self.terms.range(value))
        };
        if self.terms.sort(a) != Sort::Int || !is_flag(a) || !is_flag(b) {
            return None;
        }
        let [c, d] = [a, b].map(|flag| self.binary(BinaryOp::Ne, flag, Value::Int(0)));
        Some(self.ite(self.binary(op, c, d), Value::Int(1), Value::Int(0)))
    }

    fn shift(self, op: BinaryOp, a: Value, count: Value, sort: Sort) -> Option<Value> {
        let mask = sort.width() as i32 - 1;
        // x >> y => x >>> y if x >= 0
        if op == Shr && self.terms.range(a).min >= 0 {
            return Some(self.binary(Ushr, a, count));
        }
        let Some(count) = count.as_int() else {
            // x << (y & 31) => x << y
            let (y, k) = self.operands_of(And, count)?;
            return (k.as_int()? & mask == mask).then(|| self.binary(op, a, y));
        };
        // x << 0 => x;  x << 33 => x << 1
        if count & mask != count || count == 0 {
            return Some(if count == 0 { a } else { self.binary(op, a, Value::Int(count & mask)) });
        }
        // (x << 1) << 2 => x << 3
        let (x, inner) = self.operands_of(op, a)?;
        match (count + (inner.as_int()? & mask), op) {
            (total, Shl | Ushr) if total > mask => Some(Value::integer(sort, 0)),
            (total, _) => Some(self.binary(op, x, Value::Int(total.min(mask)))),
        }
    }
}
