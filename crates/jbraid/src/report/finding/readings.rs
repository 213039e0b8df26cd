//! What the world supplied to a failing execution, shown as inputs.

use jbraid_engine::{InputValue, Reading};

use super::ShownInput;
use crate::harness::literal::java_expression;

const BILLION: u64 = 1_000_000_000;

/// The inputs that the program drew and its readings, in the order in which it got them.
pub fn among(drawn: impl Iterator<Item = ShownInput>, readings: &[Reading]) -> Vec<ShownInput> {
    let mut all: Vec<ShownInput> = drawn.collect();
    for reading in readings {
        all.insert(all.len().saturating_sub(reading.later_inputs), shown(reading));
    }
    all
}

fn shown(Reading { source, key, value, location, .. }: &Reading) -> ShownInput {
    let key = java_expression(&InputValue::String(key.clone().unwrap_or_default()));
    let is_setting = matches!(&**source, "System.getenv" | "System.getProperty");
    let name = Some(match &**source {
        Reading::FILE | Reading::FOLDER => format!("{source} {key}"),
        _ if is_setting => format!("{source}({key})"),
        _ => source.clone(),
    });
    let object = |ty: &str, value: String| {
        let (name, ty) = (name.clone(), ty.to_owned());
        ShownInput { name, ty, value, bits: None, units: None, location: None }
    };
    let input = match (&**source, value) {
        (Reading::FOLDER, _) => object("boolean", "true".to_owned()),
        (_, None) if is_setting => object("java.lang.String", "null".to_owned()),
        (_, None) => object("byte[]", "null".to_owned()),
        (_, Some(InputValue::String(units))) if !is_setting => object("byte[]", bytes(units)),
        ("Instant.now()", Some(InputValue::Primitive(_, nanos))) => {
            let (seconds, nanos) = (nanos / BILLION, nanos % BILLION);
            object(
                "java.time.Instant",
                format!("java.time.Instant.ofEpochSecond({seconds}L, {nanos})"),
            )
        }
        ("LocalDate.now()", Some(InputValue::Primitive(_, digits))) => {
            let (year, month, day) = (digits / 10_000, digits / 100 % 100, digits % 100);
            object("java.time.LocalDate", format!("java.time.LocalDate.of({year}, {month}, {day})"))
        }
        ("LocalTime.now()", Some(InputValue::Primitive(_, nanos))) => {
            let (seconds, nanos) = (nanos / BILLION, nanos % BILLION);
            let parts =
                format!("{}, {}, {}, {nanos}", seconds / 3600, seconds / 60 % 60, seconds % 60);
            object("java.time.LocalTime", format!("java.time.LocalTime.of({parts})"))
        }
        (_, Some(value)) => ShownInput::plain(name.clone(), value),
    };
    ShownInput { location: location.clone(), ..input }
}

fn bytes(units: &[u16]) -> String {
    let is_text = |unit: &u16| matches!(*unit as u8, b' '..=b'~' | b'\n' | b'\r' | b'\t');
    if units.iter().all(is_text) {
        return format!("{}.getBytes()", java_expression(&InputValue::String(units.to_vec())));
    }
    let numbers: Vec<String> = units.iter().map(|it| (*it as u8 as i8).to_string()).collect();
    format!("new byte[] {{{}}}", numbers.join(", "))
}
