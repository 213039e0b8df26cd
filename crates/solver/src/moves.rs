//! The ways in which a search changes one number. The engine's search over inputs uses them too.

use fastrand::Rng;
use jbraid_term::{BinaryOp, Primitive, UnaryOp, Value};

const EDGES: [f64; 7] =
    [0.0, f64::NAN, f64::INFINITY, f64::MAX, f32::MAX as f64, f64::MIN_POSITIVE, 1e-45];

/// A slide gives up if so many of its first, largest steps change nothing.
const MOST_IDLE_STEPS: u32 = 8;
const MOST_STEPS: u32 = 400;

/// Any value of the kind, most often a small one or one next to the program's `constants`.
pub fn fresh(random: &mut Rng, kind: Primitive, constants: &[Value]) -> Value {
    let sign = if random.u32(0..3) == 0 { -1.0 } else { 1.0 };
    let number = |value: f64| cast(kind, Value::double(sign * value));
    let is_floating = kind.sort().is_floating();
    match random.u32(0..16) {
        _ if kind == Primitive::Boolean => Value::Int(random.i32(0..2)),
        0..3 if let Some(&constant) = random.choice(constants) => {
            let constant = cast(kind, constant);
            if random.bool() { constant } else { stepped(kind, constant, random.i64(-1..2)) }
        }
        0..10 if kind == Primitive::Char => Value::Int(random.i32(' ' as i32..='~' as i32)),
        0..6 => number(f64::from(random.u32(0..4) * random.u32(1..4))),
        6 if is_floating => number(EDGES[random.usize(0..EDGES.len())]),
        6 => Value::from_rank(kind, if random.bool() { i64::MIN } else { i64::MAX }),
        7 => Value::from_bits(kind, random.u64(..)),
        8 | 9 if is_floating => number((random.f64() * 40.0 - 20.0).exp2()),
        8 | 9 => number((random.f64() * f64::from(kind.width() - 1)).exp2()),
        _ => number(random.f64() * 10_f64.powi(random.i32(0..3) + i32::from(!is_floating))),
    }
}

/// A value like `value`, by a step of any scale.
pub fn near(random: &mut Rng, kind: Primitive, value: Value) -> Value {
    let noise = random.f64() * 2.0 - 1.0;
    match (value.as_floating(), random.u32(0..8)) {
        _ if kind == Primitive::Boolean => Value::Int((value == Value::Int(0)).into()),
        (_, 0) => cast(kind, UnaryOp::Neg.apply(value)),
        (_, 1 | 2) => stepped(kind, value, if random.bool() { 1 } else { -1 } * random.i64(1..4)),
        (Some(x), 3..6) => cast(kind, Value::double(x + noise * 4_f64.powi(random.i32(-5..3)))),
        (Some(x), _) => {
            cast(kind, Value::double(x * (noise * 4_f64.powi(random.i32(-12..3))).exp2()))
        }
        (None, 3) => cast(kind, BinaryOp::Add.apply(value, value)),
        (None, 4) => cast(kind, BinaryOp::Shr.apply(value, Value::Int(1))),
        (None, 5) => {
            let bit = 1 << random.u32(0..kind.width());
            Value::from_bits(kind, value.to_bits(kind).unwrap_or_default() ^ bit)
        }
        (None, _) => stepped(kind, value, (noise * 2_f64.powi(random.i32(2..12))) as i64),
    }
}

/// How a value compares with the best so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trial {
    Better,
    Same,
    Worse,
    /// The search is over.
    Last,
}

impl Trial {
    pub fn of(cost: f64, best: f64) -> Trial {
        match cost.total_cmp(&best) {
            std::cmp::Ordering::Less => Trial::Better,
            std::cmp::Ordering::Equal => Trial::Same,
            std::cmp::Ordering::Greater => Trial::Worse,
        }
    }
}

/// Moves a value downhill, by steps that double after a success and halve after a failure. They
/// count in ulps and end at one, so the bottom of a valley is hit exactly.
pub fn slide(kind: Primitive, mut value: Value, mut attempt: impl FnMut(Value) -> Trial) {
    let Some(rank) = value.rank() else { return };
    let largest = kind.width().saturating_sub(2);
    let mut scale = match kind {
        Primitive::Double => f64::MANTISSA_DIGITS + 1,
        Primitive::Float => f32::MANTISSA_DIGITS + 1,
        _ => (rank.unsigned_abs().max(64).ilog2() + 1).min(largest),
    };
    let (mut direction, mut failures, mut is_idle) = (1, 0, true);
    for step in 0..MOST_STEPS {
        let next = stepped(kind, value, direction << scale);
        let trial = if next == value { Trial::Same } else { attempt(next) };
        is_idle &= trial == Trial::Same;
        match trial {
            Trial::Last => return,
            Trial::Better => (value, scale, failures) = (next, (scale + 1).min(largest), 0),
            _ if is_idle && step >= MOST_IDLE_STEPS => return,
            _ if failures == 0 => (direction, failures) = (-direction, 1),
            _ if scale == 0 => return,
            _ => (scale, failures) = (scale - 1, 0),
        }
    }
}

/// Values that read better than this one, the plainest first.
pub fn plainer(kind: Primitive, value: Value) -> Vec<Value> {
    let simple: &[f64] = match kind {
        Primitive::Boolean => &[0.0],
        Primitive::Char => &[97.0, 48.0, 65.0, 32.0],
        _ => &[0.0, 1.0, -1.0, 2.0, -2.0, 3.0, 0.5, -0.5, 5.0, 10.0, -10.0, 0.1, 100.0, 1e3, 1e6],
    };
    let number = value.as_floating().or(value.as_integer().map(|it| it as f64));
    let number = number.filter(|it| it.is_finite() && kind != Primitive::Char);
    let rounded = (0..16).filter_map(|digits| format!("{:.digits$e}", number?).parse().ok());
    let candidates = simple.iter().copied().chain(rounded).map(|it| cast(kind, Value::double(it)));
    let mut plainer = Vec::new();
    for candidate in candidates.take_while(|&candidate| candidate != value) {
        plainer.extend(Some(candidate).filter(|it| !plainer.contains(it)));
    }
    plainer
}

/// How far apart two numbers are. Infinite if one is NaN, and 0 for what is not a number.
#[inline]
pub fn margin(left: Value, right: Value) -> f64 {
    if let Some((left, right)) = left.as_integer().zip(right.as_integer()) {
        return left.abs_diff(right) as f64;
    }
    match left.as_floating().zip(right.as_floating()) {
        Some((left, right)) if left.is_nan() || right.is_nan() => f64::INFINITY,
        Some((left, right)) => (left - right).abs().min(f64::MAX),
        None => 0.0,
    }
}

fn stepped(kind: Primitive, value: Value, steps: i64) -> Value {
    value.rank().map_or(kind.zero(), |rank| Value::from_rank(kind, rank.saturating_add(steps)))
}

fn cast(kind: Primitive, value: Value) -> Value {
    UnaryOp::To(kind).apply(value)
}
