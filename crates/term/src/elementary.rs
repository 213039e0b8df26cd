//! `sin`, `pow` and their like, whose last bits no term can compute.
//!
//! Each is an uninterpreted [`Function`] that is held to its specification: a model chooses the
//! result, but only among the few doubles that a JVM may return. Where a model has not chosen, the
//! result is an estimate that is usually the JVM's.

use crate::{Function, Primitive};

/// A function of one argument ignores its second.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub enum Elementary {
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Expm1,
    Log,
    Log10,
    Log1p,
    Cbrt,
    Atan2,
    Pow,
    Hypot,
    Remainder,
}

use Elementary::*;

/// `Math.sin` and `StrictMath.sin` obey one specification, but need not be equal.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub enum Library {
    Math,
    StrictMath,
}

/// All that a double holds exactly.
pub(crate) const POWERS_OF_TEN: [f64; 23] = {
    let (mut powers, mut index) = ([1.0; 23], 1);
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10.0;
        index += 1;
    }
    powers
};

impl Elementary {
    pub const ALL: [Elementary; 19] = [
        Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Exp, Expm1, Log, Log10, Log1p, Cbrt,
        Atan2, Pow, Hypot, Remainder,
    ];

    /// The name of the Java method.
    pub fn name(self) -> &'static str {
        match self {
            Sin => "sin",
            Cos => "cos",
            Tan => "tan",
            Asin => "asin",
            Acos => "acos",
            Atan => "atan",
            Sinh => "sinh",
            Cosh => "cosh",
            Tanh => "tanh",
            Exp => "exp",
            Expm1 => "expm1",
            Log => "log",
            Log10 => "log10",
            Log1p => "log1p",
            Cbrt => "cbrt",
            Atan2 => "atan2",
            Pow => "pow",
            Hypot => "hypot",
            Remainder => "IEEEremainder",
        }
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Atan2 | Pow | Hypot | Remainder)
    }

    /// These functions take the highest indices, which no path reaches by drawing.
    pub fn function(self, library: Library) -> Function {
        Function { index: u32::MAX - (2 * self as u32 + library as u32), result: Primitive::Double }
    }

    #[inline]
    pub fn of(function: Function) -> Option<Elementary> {
        Self::ALL.get((u32::MAX - function.index) as usize / 2).copied()
    }

    /// The specified result, or else one within a few ulps of the real number.
    pub fn estimate(self, x: f64, y: f64) -> f64 {
        self.specified(x, y).unwrap_or_else(|| self.compute(x, y))
    }

    /// The result, where the documentation of `Math` leaves only one.
    pub fn specified(self, x: f64, y: f64) -> Option<f64> {
        let is_edge = |value: f64| value == 0.0 || !value.is_finite();
        let is_special = match self {
            Pow => return specified_power(x, y),
            Log10 if let Some(exponent) = POWERS_OF_TEN.iter().position(|&power| power == x) => {
                return Some(exponent as f64);
            }
            Sin | Cos | Tan | Atan | Sinh | Cosh | Tanh | Exp | Expm1 | Cbrt => is_edge(x),
            Asin => is_edge(x) || x.abs() > 1.0,
            Acos => x.is_nan() || x == 1.0 || x.abs() > 1.0,
            Log | Log10 => is_edge(x) || x < 0.0 || x == 1.0,
            Log1p => is_edge(x) || x <= -1.0,
            Atan2 => is_edge(x) || is_edge(y),
            Hypot => !x.is_finite() || !y.is_finite() || (x == 0.0 && y == 0.0),
            Remainder => true,
        };
        is_special.then(|| self.compute(x, y))
    }

    /// C's function, which differs from Java's in a few special cases of `pow`.
    pub(crate) fn compute(self, x: f64, y: f64) -> f64 {
        match self {
            Sin => libm::sin(x),
            Cos => libm::cos(x),
            Tan => libm::tan(x),
            Asin => libm::asin(x),
            Acos => libm::acos(x),
            Atan => libm::atan(x),
            Sinh => libm::sinh(x),
            Cosh => libm::cosh(x),
            Tanh => libm::tanh(x),
            Exp => libm::exp(x),
            Expm1 => libm::expm1(x),
            Log => libm::log(x),
            Log10 => libm::log10(x),
            Log1p => libm::log1p(x),
            Cbrt => libm::cbrt(x),
            Atan2 => libm::atan2(x, y),
            Pow => libm::pow(x, y),
            Hypot => libm::hypot(x, y),
            Remainder => libm::remainder(x, y),
        }
    }
}

fn specified_power(base: f64, exponent: f64) -> Option<f64> {
    let is_whole = |value: f64| value.trunc() == value;
    match exponent {
        0.0 => Some(1.0),
        1.0 => Some(base),
        // Not documented, but both the JDK's code and HotSpot's multiply in this case.
        2.0 => Some(base * base),
        _ if base.is_nan() || exponent.is_nan() => Some(f64::NAN),
        _ if base.abs() == 1.0 && exponent.is_infinite() => Some(f64::NAN),
        _ if base == 0.0 || base == 1.0 || base.is_infinite() || exponent.is_infinite() => {
            Some(libm::pow(base, exponent))
        }
        _ if !is_whole(exponent) => (base < 0.0).then_some(f64::NAN),
        _ if is_whole(base) => whole_power(base, exponent),
        _ => None,
    }
}

/// A power of integers is specified where a double holds it exactly.
fn whole_power(base: f64, exponent: f64) -> Option<f64> {
    let significand = base.to_bits() << 12 >> 12 | 1 << 52;
    let odd = significand >> significand.trailing_zeros();
    let twos = f64::from(libm::ilogb(base) - odd.ilog2() as i32) * exponent;
    let odd_power = match odd {
        1 => 1,
        _ if exponent < 0.0 => return None,
        _ => odd.checked_pow(exponent as u32).filter(|&it| it < 1 << f64::MANTISSA_DIGITS)?,
    };
    let magnitude = libm::scalbn(odd_power as f64, twos as i32);
    let is_negative = base < 0.0 && exponent % 2.0 != 0.0;
    magnitude.is_normal().then_some(if is_negative { -magnitude } else { magnitude })
}
