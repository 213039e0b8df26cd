//! Float operators and conversions. Each rule holds bit for bit, for NaN and both zeros too.
//!
//! Floats are the dearest terms for a solver, so whole numbers go back to integers where they can.

use super::Rewriter;
use crate::BinaryOp::{self, Add, Div, Eq, Le, Lt, Mul, Sub};
use crate::UnaryOp::{self, Abs, Ceil, Floor, FromBits, Neg, Rint, To, ToBits};
use crate::{Node, Primitive, Range, Sort, Value};

impl Rewriter<'_> {
    pub(super) fn float_unary(self, op: UnaryOp, a: Value, sort: Sort) -> Option<Value> {
        let facts = self.terms.facts(a).floating();
        let inner = if let Node::Unary(inner, x) = self.node(a)? { Some((inner, x)) } else { None };
        match (op, inner) {
            // (double) x => x if x is a double
            (To(kind), _) if kind.sort() == sort => Some(a),
            // -(-x) => x;  from_bits(to_bits(x)) => x
            (Neg, Some((Neg, x))) | (FromBits, Some((ToBits, x))) => Some(x),
            // to_bits(from_bits(x)) => x if that is no NaN
            (ToBits, Some((FromBits, x))) if !facts.may_be_nan => Some(x),
            // abs(-x) => abs(x)
            (Abs, Some((Neg | Abs, x))) => Some(self.unary(Abs, x)),
            // abs(x) => x if x > 0
            (Abs, _) if facts.min > 0.0 => Some(a),
            // floor(ceil(x)) => ceil(x);  floor((double) i) => (double) i
            (Floor | Ceil | Rint, Some((Floor | Ceil | Rint, _))) => Some(a),
            (Floor | Ceil | Rint, Some((To(_), x))) if self.terms.sort(x).is_integer() => Some(a),
            // (int) (double) f => (int) f;  (double) (long) i => (double) i
            (To(_), Some((To(Primitive::Double), x))) if self.terms.sort(x) == Sort::Float => {
                Some(self.unary(op, x))
            }
            (To(_), Some((To(Primitive::Long), x))) if self.terms.sort(x) == Sort::Int => {
                Some(self.unary(op, x))
            }
            // (int) (double) i => i, unless the cast saturates
            (To(kind), _) => {
                let whole = self.as_whole(a)?;
                let is_exact = kind.sort() != Sort::Int
                    || Range::of_sort(Sort::Int).includes(self.terms.range(whole));
                is_exact.then(|| self.unary(op, whole))
            }
            _ => None,
        }
    }

    pub(super) fn float_binary(
        self,
        op: BinaryOp,
        a: Value,
        b: Value,
        sort: Sort,
    ) -> Option<Value> {
        let kind = sort.primitive()?;
        match (op, b.as_floating()) {
            // x * 1 => x;  x - 0 => x;  x + -0 => x
            (Mul | Div, Some(1.0)) => Some(a),
            (Add | Sub, Some(k)) if k == 0.0 && k.is_sign_negative() == (op == Add) => Some(a),
            // x * -1 => -x
            (Mul | Div, Some(-1.0)) => Some(self.unary(Neg, a)),
            // x / 4 => x * 0.25
            (Div, Some(k)) if k.is_normal() && k.to_bits() << 12 == 0 => {
                let inverse = To(kind).apply(Value::double(1.0 / k));
                (inverse.as_floating()? * k == 1.0).then(|| self.binary(Mul, a, inverse))
            }
            // (double) i + (double) j => (double) ((long) i + (long) j), which rounds the same sum
            (Add | Sub, _) => {
                let [x, y] = [self.as_whole(a)?, self.as_whole(b)?]
                    .map(|whole| self.unary(To(Primitive::Long), whole));
                Some(self.unary(To(kind), self.binary(op, x, y)))
            }
            _ => None,
        }
    }

    pub(super) fn float_comparison(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let may_be_nan = |value| self.terms.facts(value).floating().may_be_nan;
        let is_ordered = !may_be_nan(a) && !may_be_nan(b);
        match op {
            // x < x => false;  x == x => true if x is no NaN
            _ if a == b && (op == Lt || is_ordered) => Some(Value::Bool(op != Lt)),
            // x <= x => x == x
            Le if a == b => Some(self.binary(Eq, a, b)),
            // x <= y => !(y < x) if neither is NaN
            Le if is_ordered => Some(self.not(self.binary(Lt, b, a))),
            _ => self.whole_comparison(op, a, b).or_else(|| self.narrowed_to_float(op, a, b)),
        }
    }

    /// (double) i < 2.5 => i < 3;  (double) i == 2.5 => false
    fn whole_comparison(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let side = |value: Value, rounding: UnaryOp| match value {
            Value::Term(_) => self.as_whole(value),
            // Saturation does no harm, because the other side is far smaller.
            _ => Some(To(Primitive::Long).apply(rounding.apply(value))),
        };
        let (x, y) = (side(a, Floor)?, side(b, Ceil)?);
        match op {
            Eq if b.as_floating().is_some_and(|k| k.fract() != 0.0) => Some(Value::FALSE),
            Eq | Lt => {
                let [x, y] = [x, y].map(|whole| self.unary(To(Primitive::Long), whole));
                Some(self.binary(op, x, y))
            }
            _ => None,
        }
    }

    /// (double) f < 0.5 => f < 0.5f
    fn narrowed_to_float(self, op: BinaryOp, a: Value, b: Value) -> Option<Value> {
        let narrow = |value| match value {
            Value::Double(_) => Some(To(Primitive::Float).apply(value))
                .filter(|&float| To(Primitive::Double).apply(float) == value),
            _ => self
                .operand_of(To(Primitive::Double), value)
                .filter(|&x| self.terms.sort(x) == Sort::Float),
        };
        Some(self.binary(op, narrow(a)?, narrow(b)?))
    }

    /// The integer that converts to this float without rounding.
    fn as_whole(self, float: Value) -> Option<Value> {
        let sort = self.terms.sort(float);
        let limit =
            1 << if sort == Sort::Float { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
        let cast = To(sort.primitive().filter(|_| sort.is_floating())?);
        let whole = match float {
            Value::Term(_) => {
                self.operand_of(cast, float).filter(|&x| self.terms.sort(x).is_integer())?
            }
            _ => Some(To(Primitive::Long).apply(float))
                .filter(|&whole| cast.apply(whole) == float)?,
        };
        Range { min: -limit, max: limit }.includes(self.terms.range(whole)).then_some(whole)
    }
}
