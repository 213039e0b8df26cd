//! What a JVM may return for `sin`, `pow` and their like on intervals of arguments.
//!
//! The bounds rest on the documentation of `Math`: an error of a few ulps at most, the special
//! cases, and results that rise and fall with the real function.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::FloatFacts;
use crate::Elementary::{self, *};
use crate::elementary::POWERS_OF_TEN;
use crate::{Primitive, Sort, UnaryOp, Value};

const INFINITY: f64 = f64::INFINITY;

/// Up to this angle, rounding moves a phase by far less than [`PHASE_ERROR`].
const LARGEST_ANGLE: f64 = 1e6;
const PHASE_ERROR: f64 = 1e-8;

/// Beyond this exponent, fdlibm's `pow` takes a short cut that rounds the logarithm of the base.
/// That costs up to one ulp for each binade of the result, in our reference and in `StrictMath`.
const LARGEST_CAREFUL_EXPONENT: f64 = (1_u32 << 31) as f64;
const SLACK_OF_HUGE_POWERS: i64 = 1 << 13;

impl Elementary {
    /// `chosen` if a JVM may return it, and otherwise the estimate.
    pub(crate) fn admit(self, first: Value, second: Value, chosen: Value) -> Value {
        let [x, y, chosen] = [first, second, chosen].map(|it| it.as_floating().unwrap_or(f64::NAN));
        let is_allowed =
            || self.facts(FloatFacts::exactly(x), FloatFacts::exactly(y)).allows(chosen);
        Value::double(match self.specified(x, y) {
            Some(result) => result,
            None if is_allowed() => chosen,
            None => self.compute(x, y),
        })
    }

    pub fn facts(self, x: FloatFacts, y: FloatFacts) -> FloatFacts {
        let y = if self.is_binary() { y } else { FloatFacts::exactly(1.0) };
        let point = |facts: FloatFacts| facts.constant(Sort::Double)?.as_floating();
        if let Some(result) = point(x).zip(point(y)).and_then(|(x, y)| self.specified(x, y)) {
            return FloatFacts::exactly(result);
        }
        let is_point = x.min >= x.max && y.min >= y.max;
        // An interval gets more, so that it covers the slack of each of its points.
        let bounds = Bounds { kind: self, slack: self.slack(y) * if is_point { 1 } else { 2 } };
        let all = [-INFINITY, 0.0, INFINITY];
        match self {
            Sin | Cos | Tan => bounds.periodic(x),
            Atan | Sinh | Tanh | Exp | Expm1 | Cbrt => bounds.monotonic(x, &all),
            Asin => bounds.monotonic(x, &[-1.0, 0.0, 1.0]),
            Acos => bounds.monotonic(x, &[-1.0, 1.0]),
            Cosh => bounds.monotonic(magnitude(x), &all[1..]),
            Log => bounds.monotonic(x, &[0.0, 1.0, INFINITY]),
            Log10 => bounds.monotonic(x, &[&[0.0], &POWERS_OF_TEN[..], &[INFINITY]].concat()),
            Log1p => bounds.monotonic(x, &[-1.0, 0.0, INFINITY]),
            Atan2 => bounds.angle(x, y),
            Pow => bounds.power(x, y),
            Hypot => bounds.length(magnitude(x), magnitude(y)),
            Remainder if x.is_nan() || y.is_nan() => FloatFacts::NAN,
            Remainder => {
                let max = magnitude(x).max.min(magnitude(y).max / 2.0);
                let is_undefined = x.may_be_infinite() || y.allows(0.0);
                FloatFacts { min: -max, max, may_be_nan: may_be_nan(x, y) || is_undefined }
            }
        }
    }

    /// How many doubles a JVM's result may be from ours: the sum of both errors, doubled because
    /// the spacing halves below a power of two.
    fn slack(self, y: FloatFacts) -> i64 {
        match self {
            Pow if magnitude(y).max >= LARGEST_CAREFUL_EXPONENT => SLACK_OF_HUGE_POWERS,
            Sinh | Cosh | Tanh | Atan2 => 10,
            _ => 4,
        }
    }
}

struct Bounds {
    kind: Elementary,
    slack: i64,
}

impl Bounds {
    fn at(&self, x: f64, y: f64) -> FloatFacts {
        let rank = Value::double(self.kind.compute(x, y)).rank().unwrap_or_default();
        let [min, max] = [rank - self.slack, rank + self.slack].map(|rank| {
            Value::from_rank(Primitive::Double, rank).as_floating().unwrap_or_default()
        });
        FloatFacts { min, max, may_be_nan: false }
    }

    fn at_ends(&self, x: FloatFacts) -> FloatFacts {
        self.at(x.min, 0.0).join(self.at(x.max, 0.0))
    }

    fn at_corners(x: FloatFacts, y: FloatFacts, at: impl Fn(f64, f64) -> FloatFacts) -> FloatFacts {
        let corners = at(x.min, y.min).join(at(x.min, y.max));
        corners.join(at(x.max, y.min)).join(at(x.max, y.max))
    }

    /// `anchors` are the ends of the domain and the arguments between them with a known result.
    fn monotonic(&self, x: FloatFacts, anchors: &[f64]) -> FloatFacts {
        let (first, last) = (anchors[0], anchors[anchors.len() - 1]);
        let may_be_nan = x.may_be_nan || x.min < first || x.max > last;
        let x = clamp(x, first, last);
        if x.is_nan() {
            return FloatFacts::NAN;
        }
        let below = anchors.iter().rfind(|&&anchor| anchor <= x.min).unwrap_or(&first);
        let above = anchors.iter().find(|&&anchor| anchor >= x.max).unwrap_or(&last);
        let [a, b] = [below, above].map(|&anchor| self.kind.estimate(anchor, 0.0));
        FloatFacts { may_be_nan, ..clamp(self.at_ends(x), a.min(b), a.max(b)) }
    }

    fn periodic(&self, x: FloatFacts) -> FloatFacts {
        let may_be_nan = x.may_be_nan || x.may_be_infinite();
        let x = clamp(x, -f64::MAX, f64::MAX);
        if x.is_nan() {
            return FloatFacts::NAN;
        }
        let may_pass = |phase: f64| {
            let turns = ((x.min - phase - PHASE_ERROR) / TAU).ceil();
            let is_far = magnitude(x).max > LARGEST_ANGLE;
            x.min < x.max && (is_far || phase + turns * TAU <= x.max + PHASE_ERROR)
        };
        let (top, bottom) = if self.kind == Cos { (0.0, PI) } else { (FRAC_PI_2, -FRAC_PI_2) };
        let ends = self.at_ends(x);
        let (min, max) = match (self.kind, may_pass(bottom), may_pass(top)) {
            (Tan, false, false) => (ends.min, ends.max),
            (Tan, ..) => (-f64::MAX, f64::MAX),
            (_, has_bottom, has_top) => (
                if has_bottom { -1.0 } else { ends.min.max(-1.0) },
                if has_top { 1.0 } else { ends.max.min(1.0) },
            ),
        };
        // Both constants are just below the real numbers, where the sign changes.
        let reach = if self.kind == Sin { PI } else { FRAC_PI_2 };
        let keeps_sign = self.kind != Cos && magnitude(x).max <= reach;
        FloatFacts {
            min: if keeps_sign && x.min >= 0.0 { min.max(0.0) } else { min },
            max: if keeps_sign && x.max <= 0.0 { max.min(0.0) } else { max },
            may_be_nan,
        }
    }

    /// The angle of the point (`across`, `up`).
    fn angle(&self, up: FloatFacts, across: FloatFacts) -> FloatFacts {
        if up.is_nan() || across.is_nan() {
            return FloatFacts::NAN;
        }
        let may_be_nan = may_be_nan(up, across);
        // The angle jumps on the negative axis, where even the sign of a zero counts.
        if up.allows(0.0) && across.min <= 0.0 {
            return FloatFacts { min: -PI, max: PI, may_be_nan };
        }
        let limit = if across.min >= 0.0 { FRAC_PI_2 } else { PI };
        let min = if up.min >= 0.0 { 0.0 } else { -limit };
        let max = if up.max <= 0.0 { 0.0 } else { limit };
        let corners = Self::at_corners(up, across, |up, across| self.at(up, across));
        FloatFacts { may_be_nan, ..clamp(corners, min, max) }
    }

    fn power(&self, base: FloatFacts, exponent: FloatFacts) -> FloatFacts {
        let of_nan = match base.may_be_nan && exponent.allows(0.0) {
            true => FloatFacts::exactly(1.0),
            false => FloatFacts { may_be_nan: false, ..FloatFacts::NAN },
        };
        if base.is_nan() || exponent.is_nan() {
            return FloatFacts::NAN.join(of_nan);
        }
        let at = |base: f64, exponent| match Pow.specified(base.abs(), exponent) {
            Some(result) if !result.is_nan() => FloatFacts::exactly(result),
            _ => self.at(base.abs(), exponent),
        };
        let size = clamp(Self::at_corners(magnitude(base), exponent, at), 0.0, INFINITY);
        let only = (exponent.min == exponent.max).then_some(exponent.min);
        let is_fraction = only.map(|exponent| exponent.trunc() != exponent);
        if is_fraction == Some(true) && base.max < 0.0 && !base.may_be_infinite() {
            return FloatFacts::NAN;
        }
        let is_odd = only.map(|exponent| (exponent % 2.0).abs() == 1.0);
        // A negative zero has negative infinity among its powers.
        let may_be_negative = base.min < 0.0 || (base.allows(0.0) && exponent.min < 0.0);
        let signed = match is_odd {
            Some(true) if base.max < 0.0 => size.unary(UnaryOp::Neg, Sort::Double),
            Some(true) | None if may_be_negative => FloatFacts { min: -size.max, ..size },
            _ => size,
        };
        let may_be_nan = may_be_nan(base, exponent)
            || (base.min < 0.0 && is_fraction != Some(false))
            || (magnitude(base).allows(1.0) && exponent.may_be_infinite());
        FloatFacts { may_be_nan, ..signed }.join(of_nan)
    }

    fn length(&self, x: FloatFacts, y: FloatFacts) -> FloatFacts {
        let numbers = match x.is_nan() || y.is_nan() {
            true => FloatFacts::NAN,
            false => clamp(self.at(x.min, y.min).join(self.at(x.max, y.max)), 0.0, INFINITY),
        };
        let facts = FloatFacts { may_be_nan: may_be_nan(x, y), ..numbers };
        let may_be_infinite = x.allows(INFINITY) || y.allows(INFINITY);
        if may_be_infinite { facts.join(FloatFacts::exactly(INFINITY)) } else { facts }
    }
}

fn magnitude(facts: FloatFacts) -> FloatFacts {
    facts.unary(UnaryOp::Abs, Sort::Double)
}

fn may_be_nan(x: FloatFacts, y: FloatFacts) -> bool {
    x.may_be_nan || y.may_be_nan
}

fn clamp(facts: FloatFacts, min: f64, max: f64) -> FloatFacts {
    FloatFacts { min: facts.min.max(min), max: facts.max.min(max), ..facts }
}
