//! Chooses each input's value in the four trials: mostly small, so that comparisons go both ways.

use fastrand::Rng;

const EDGES: [i64; 9] = [127, 128, -128, 255, 32_767, 65_535, 1 << 31, (1 << 31) - 1, i64::MIN];
const FRACTIONS: [f64; 10] = [0.0, -0.0, 1.0, 2.5, -3.75, 0.1, 3e9, -1e30, f64::NAN, f64::INFINITY];

/// A call that draws an input of this kind, such as `Int`.
pub(super) fn draw(kind: &str, random: &mut Rng) -> String {
    let values = [(); 4].map(|()| match kind {
        "Boolean" => random.u8(..2).to_string(),
        "Long" => format!("{}L", integer(random)),
        "Float" => match fraction(random) {
            value if value.is_nan() => "0x7fc00000".to_owned(),
            value => format!("{:#x}", (value as f32).to_bits()),
        },
        "Double" => match fraction(random) {
            value if value.is_nan() => "0x7ff8000000000000L".to_owned(),
            value => format!("{:#x}L", value.to_bits()),
        },
        _ => (integer(random) as i32).to_string(),
    });
    format!("Trial.input{kind}({})", values.join(", "))
}

fn integer(random: &mut Rng) -> i64 {
    match random.u32(..10) {
        0 => EDGES[random.usize(..EDGES.len())],
        1 => random.i64(..),
        _ => random.i64(-3..8),
    }
}

fn fraction(random: &mut Rng) -> f64 {
    FRACTIONS[random.usize(..FRACTIONS.len())]
}
