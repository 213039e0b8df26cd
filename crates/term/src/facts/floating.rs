//! An interval and whether NaN is possible.
//!
//! Rounding is monotonic, so applying an operator to the ends of intervals bounds it exactly.

use super::{IntegerFacts, Range};
use crate::{BinaryOp, Primitive, Sort, UnaryOp, Value};

/// The bounds are numeric: one that admits a zero admits both. `min > max` leaves only NaN.
#[derive(Copy, Clone, PartialEq, Debug)]
pub struct FloatFacts {
    pub min: f64,
    pub max: f64,
    pub may_be_nan: bool,
}

const INFINITY: f64 = f64::INFINITY;

impl FloatFacts {
    pub(super) const ANY: FloatFacts =
        FloatFacts { min: -INFINITY, max: INFINITY, may_be_nan: true };
    pub(super) const NAN: FloatFacts =
        FloatFacts { min: INFINITY, max: -INFINITY, may_be_nan: true };

    pub fn exactly(value: f64) -> FloatFacts {
        if value.is_nan() {
            FloatFacts::NAN
        } else {
            FloatFacts { min: value, max: value, may_be_nan: false }
        }
    }

    pub fn allows(self, value: f64) -> bool {
        if value.is_nan() { self.may_be_nan } else { self.min <= value && value <= self.max }
    }

    pub(super) fn constant(self, sort: Sort) -> Option<Value> {
        if self.is_nan() {
            return Some(of_sort(f64::NAN, sort));
        }
        (self.min == self.max && self.min != 0.0 && !self.may_be_nan)
            .then(|| of_sort(self.min, sort))
    }

    /// Whether NaN is the only value.
    pub fn is_nan(self) -> bool {
        self.min > self.max
    }

    pub(super) fn may_be_infinite(self) -> bool {
        self.min == -INFINITY || self.max == INFINITY
    }

    pub(super) fn meet(self, other: FloatFacts) -> Option<FloatFacts> {
        let may_be_nan = self.may_be_nan && other.may_be_nan;
        let both =
            FloatFacts { min: self.min.max(other.min), max: self.max.min(other.max), may_be_nan };
        if both.is_nan() { may_be_nan.then_some(FloatFacts::NAN) } else { Some(both) }
    }

    pub(super) fn join(self, other: FloatFacts) -> FloatFacts {
        FloatFacts {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            may_be_nan: self.may_be_nan || other.may_be_nan,
        }
    }

    /// A cast or `FromBits`.
    pub(super) fn from_integer(op: UnaryOp, operand: IntegerFacts, sort: Sort) -> FloatFacts {
        let Range { min, max } = operand.range;
        let source =
            if op == UnaryOp::FromBits && sort == Sort::Float { Sort::Int } else { Sort::Long };
        let [low, high] = [min, max].map(|end| number(op.apply(Value::integer(source, end))));
        if op == UnaryOp::FromBits && (min < 0 || high.is_nan()) {
            return FloatFacts::ANY;
        }
        FloatFacts { min: low, max: high, may_be_nan: false }
    }

    /// A cast or `ToBits`.
    pub(super) fn to_integer(self, op: UnaryOp, sort: Sort) -> IntegerFacts {
        let (monotonic, source) = match (op, sort) {
            (UnaryOp::ToBits, Sort::Int) => (op, Sort::Float),
            (UnaryOp::ToBits, _) => (op, Sort::Double),
            (_, Sort::Int) => (UnaryOp::To(Primitive::Int), Sort::Double),
            _ => (op, Sort::Double),
        };
        if op == UnaryOp::ToBits && self.min <= 0.0 {
            return IntegerFacts::of_range(sort, Range::of_sort(sort));
        }
        let convert =
            |value| monotonic.apply(of_sort(value, source)).as_integer().unwrap_or_default();
        let ends = [self.min, self.max].into_iter().filter(|_| !self.is_nan());
        let results = ends.chain(self.may_be_nan.then_some(f64::NAN)).map(convert);
        let (min, max) =
            results.fold((i64::MAX, i64::MIN), |(min, max), x| (min.min(x), max.max(x)));
        let facts = IntegerFacts::of_range(sort, Range { min, max });
        if monotonic == op { facts } else { facts.unary(op) }
    }

    pub(super) fn unary(self, op: UnaryOp, sort: Sort) -> FloatFacts {
        let FloatFacts { min, max, may_be_nan } = self;
        let apply = |value| number(op.apply(of_sort(value, sort)));
        match op {
            _ if self.is_nan() => self,
            UnaryOp::Neg => FloatFacts { min: -max, max: -min, may_be_nan },
            UnaryOp::Abs => {
                FloatFacts { min: min.max(-max).max(0.0), max: max.max(-min), may_be_nan }
            }
            UnaryOp::Sqrt if max < 0.0 => FloatFacts::NAN,
            UnaryOp::Sqrt => FloatFacts {
                min: apply(min.max(0.0)),
                max: apply(max),
                may_be_nan: may_be_nan || min < 0.0,
            },
            _ => FloatFacts { min: apply(min), max: apply(max), may_be_nan },
        }
    }

    pub(super) fn square(self, sort: Sort) -> FloatFacts {
        let magnitude = self.unary(UnaryOp::Abs, sort);
        let square =
            |value| number(BinaryOp::Mul.apply(of_sort(value, sort), of_sort(value, sort)));
        if self.is_nan() {
            self
        } else {
            FloatFacts { min: square(magnitude.min), max: square(magnitude.max), ..self }
        }
    }

    pub(super) fn binary(self, op: BinaryOp, other: FloatFacts, sort: Sort) -> FloatFacts {
        if self.is_nan() || other.is_nan() {
            return FloatFacts::NAN;
        }
        let may_be_nan = self.may_be_nan
            || other.may_be_nan
            || match op {
                BinaryOp::Mul => {
                    (self.allows(0.0) && other.may_be_infinite())
                        || (other.allows(0.0) && self.may_be_infinite())
                }
                BinaryOp::Div => {
                    (self.allows(0.0) && other.allows(0.0))
                        || (self.may_be_infinite() && other.may_be_infinite())
                }
                BinaryOp::Rem => self.may_be_infinite() || other.allows(0.0),
                _ => false,
            };
        if op == BinaryOp::Rem {
            let limit = other.max.max(-other.min);
            return FloatFacts {
                min: self.min.clamp(-limit, 0.0),
                max: self.max.clamp(0.0, limit),
                may_be_nan,
            };
        }
        if op == BinaryOp::Div && other.allows(0.0) {
            return FloatFacts { may_be_nan, ..FloatFacts::ANY };
        }
        let pairs = [
            (self.min, other.min),
            (self.min, other.max),
            (self.max, other.min),
            (self.max, other.max),
        ];
        let corners = pairs.map(|(x, y)| number(op.apply(of_sort(x, sort), of_sort(y, sort))));
        if corners.iter().any(|corner| corner.is_nan()) {
            return FloatFacts::ANY;
        }
        corners
            .map(FloatFacts::exactly)
            .into_iter()
            .fold(FloatFacts { may_be_nan, ..FloatFacts::NAN }, FloatFacts::join)
    }

    pub(super) fn compare(self, op: BinaryOp, other: FloatFacts) -> Option<bool> {
        let (always, never) = match op {
            BinaryOp::Eq | BinaryOp::Lt | BinaryOp::Le if self.is_nan() || other.is_nan() => {
                (false, true)
            }
            BinaryOp::Eq => (
                self.max <= other.min && other.max <= self.min,
                self.max < other.min || other.max < self.min,
            ),
            BinaryOp::Lt => (self.max < other.min, self.min >= other.max),
            BinaryOp::Le => (self.max <= other.min, self.min > other.max),
            _ => return None,
        };
        let always = always && !self.may_be_nan && !other.may_be_nan;
        (always || never).then_some(always)
    }

    /// A strict comparison narrows like a weak one, which keeps every bound a value of its sort.
    pub(super) fn assume(
        self,
        op: BinaryOp,
        holds: bool,
        other: FloatFacts,
    ) -> Option<(FloatFacts, FloatFacts)> {
        let at_most = |max, may_be_nan| FloatFacts { min: -INFINITY, max, may_be_nan };
        let at_least = |min, may_be_nan| FloatFacts { min, max: INFINITY, may_be_nan };
        match (op, holds) {
            (BinaryOp::Eq, true) => {
                self.meet(FloatFacts { may_be_nan: false, ..other }).map(|both| (both, both))
            }
            (BinaryOp::Lt | BinaryOp::Le, true) => {
                self.meet(at_most(other.max, false)).zip(other.meet(at_least(self.min, false)))
            }
            // A NaN on one side makes the comparison fail whatever the other side is.
            (BinaryOp::Lt | BinaryOp::Le, false) => {
                let left =
                    if other.may_be_nan { self } else { self.meet(at_least(other.min, true))? };
                let right =
                    if self.may_be_nan { other } else { other.meet(at_most(self.max, true))? };
                Some((left, right))
            }
            _ => Some((self, other)),
        }
    }
}

fn of_sort(value: f64, sort: Sort) -> Value {
    if sort == Sort::Float { Value::float(value as f32) } else { Value::double(value) }
}

fn number(value: Value) -> f64 {
    value.as_floating().unwrap_or(f64::NAN)
}
