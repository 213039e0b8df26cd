//! Values as Java expressions: ASCII only, of exactly the value's type, and exact to the bit.

use jbraid_engine::InputValue;
use jbraid_term::Primitive;

/// A class file holds at most 65,535 bytes in one constant, and a unit takes up to three.
const LONGEST_LITERAL: usize = 20_000;

/// As `Class.getName` gives it.
pub fn type_name(value: &InputValue) -> &'static str {
    match value {
        InputValue::Primitive(kind, _) => kind.name(),
        InputValue::String(_) => "java.lang.String",
    }
}

pub fn java_expression(value: &InputValue) -> String {
    match value {
        InputValue::Primitive(kind, bits) => primitive(*kind, *bits),
        InputValue::String(units) if units.len() <= LONGEST_LITERAL => quoted(units, '"'),
        // javac would fold a sum of literals into one constant.
        InputValue::String(units) => {
            let parts: Vec<_> = units.chunks(LONGEST_LITERAL).map(|it| quoted(it, '"')).collect();
            format!("String.join(\"\", {})", parts.join(", "))
        }
    }
}

fn primitive(kind: Primitive, bits: u64) -> String {
    match kind {
        Primitive::Boolean => (bits != 0).to_string(),
        Primitive::Byte => format!("(byte) {}", bits as i8),
        Primitive::Short => format!("(short) {}", bits as i16),
        Primitive::Char => quoted(&[bits as u16], '\''),
        Primitive::Int => match bits as i32 {
            i32::MIN => "Integer.MIN_VALUE".to_owned(),
            i32::MAX => "Integer.MAX_VALUE".to_owned(),
            number => number.to_string(),
        },
        Primitive::Long => match bits as i64 {
            i64::MIN => "Long.MIN_VALUE".to_owned(),
            i64::MAX => "Long.MAX_VALUE".to_owned(),
            number => format!("{number}L"),
        },
        Primitive::Float => match f32::from_bits(bits as u32) {
            _ if bits == 0x7fc0_0000 => "Float.NaN".to_owned(),
            number if number.is_nan() => format!("Float.intBitsToFloat({bits:#x})"),
            f32::INFINITY => "Float.POSITIVE_INFINITY".to_owned(),
            f32::NEG_INFINITY => "Float.NEGATIVE_INFINITY".to_owned(),
            number => format!("{number:?}f"),
        },
        Primitive::Double => match f64::from_bits(bits) {
            _ if bits == 0x7ff8_0000_0000_0000 => "Double.NaN".to_owned(),
            number if number.is_nan() => format!("Double.longBitsToDouble({bits:#x}L)"),
            f64::INFINITY => "Double.POSITIVE_INFINITY".to_owned(),
            f64::NEG_INFINITY => "Double.NEGATIVE_INFINITY".to_owned(),
            number => format!("{number:?}"),
        },
    }
}

/// javac expands Unicode escapes before it reads a literal, so line ends, the quote and the
/// backslash need their own escapes.
fn quoted(units: &[u16], quote: char) -> String {
    let mut text = String::from(quote);
    for unit in units {
        match u8::try_from(*unit).map(char::from) {
            Ok('\n') => text.push_str("\\n"),
            Ok('\r') => text.push_str("\\r"),
            Ok('\t') => text.push_str("\\t"),
            Ok(special) if special == quote || special == '\\' => text.extend(['\\', special]),
            Ok(printable @ ' '..='~') => text.push(printable),
            _ => text.push_str(&format!("\\u{unit:04x}")),
        }
    }
    text.push(quote);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edge_values() {
        for (kind, bits, expected) in [
            (Primitive::Byte, 0x80, "(byte) -128"),
            (Primitive::Short, 0xffff, "(short) -1"),
            (Primitive::Char, 0x27, r"'\''"),
            (Primitive::Char, 0x0a, r"'\n'"),
            (Primitive::Char, 0xd800, r"'\ud800'"),
            (Primitive::Int, 0xffff_fffb, "-5"),
            (Primitive::Int, 1 << 31, "Integer.MIN_VALUE"),
            (Primitive::Long, 1 << 63, "Long.MIN_VALUE"),
            (Primitive::Long, 1 << 32, "4294967296L"),
            (Primitive::Float, 1, "1e-45f"),
            (Primitive::Float, 1 << 31, "-0.0f"),
            (Primitive::Float, 0x7fc0_0000, "Float.NaN"),
            (Primitive::Float, 0xffc0_0001, "Float.intBitsToFloat(0xffc00001)"),
            (Primitive::Double, 0xfff << 52, "Double.NEGATIVE_INFINITY"),
            (Primitive::Double, 1e16_f64.to_bits(), "1e16"),
        ] {
            assert_eq!(primitive(kind, bits), expected);
        }
    }

    #[test]
    fn strings() {
        let string = |units| java_expression(&InputValue::String(units));
        assert_eq!(string(vec![0x22, 0x5c, 0x27, 0x0d, 0, 0xdc00]), r#""\"\\'\r\u0000\udc00""#);
        let full = "a".repeat(LONGEST_LITERAL);
        let expected = format!(r#"String.join("", "{full}", "a")"#);
        assert_eq!(string(vec![0x61; LONGEST_LITERAL + 1]), expected);
    }
}
