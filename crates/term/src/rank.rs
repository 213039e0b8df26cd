//! The numbers of a kind in order, so that a search can step from one to its neighbours.

use crate::{Primitive, Value};

impl Value {
    /// A constant's place among the numbers of its sort. Zero of either sign is 0, and NaN has none.
    pub fn rank(self) -> Option<i64> {
        let (is_negative, magnitude) = match self {
            Value::Float(x) if !x.get().is_nan() => (x.get() < 0.0, x.get().abs().to_bits().into()),
            Value::Double(x) if !x.get().is_nan() => (x.get() < 0.0, x.get().abs().to_bits()),
            _ => return self.as_integer(),
        };
        Some(if is_negative { -(magnitude as i64) } else { magnitude as i64 })
    }

    /// The number of `kind` whose rank is nearest to this one.
    pub fn from_rank(kind: Primitive, rank: i64) -> Value {
        let (magnitude, unused) = (rank.unsigned_abs(), 64 - kind.width());
        match kind {
            Primitive::Float => {
                let bits = magnitude.min(f32::INFINITY.to_bits().into()) as u32;
                Value::float(f32::from_bits(bits).copysign(rank as f32))
            }
            Primitive::Double => {
                let bits = magnitude.min(f64::INFINITY.to_bits());
                Value::double(f64::from_bits(bits).copysign(rank as f64))
            }
            Primitive::Boolean => Value::Int((rank > 0).into()),
            Primitive::Char => Value::Int(rank.clamp(0, u16::MAX.into()) as i32),
            _ => Value::integer(kind.sort(), rank.clamp(i64::MIN >> unused, i64::MAX >> unused)),
        }
    }
}
