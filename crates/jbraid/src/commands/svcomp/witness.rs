//! A violation witness in the competition's GraphML format, version 1.0.
//!
//! Values are written so that the validator wit4java reads them: numbers without an exponent or a
//! suffix, a char as its code, and a string with Java's escapes for all that its patterns trip over.

use std::time::SystemTime;

use jbraid_engine::{InputValue, Location, Violation};
use jbraid_term::{Primitive, Value};
use sha2::{Digest, Sha256};

use crate::inputs::sources::{Sources, path_in_package};

/// The id, name, type and element of each key.
const KEYS: [[&str; 4]; 15] = [
    ["witness-type", "witness-type", "string", "graph"],
    ["sourcecodelang", "sourcecodeLanguage", "string", "graph"],
    ["producer", "producer", "string", "graph"],
    ["specification", "specification", "string", "graph"],
    ["programfile", "programFile", "string", "graph"],
    ["programhash", "programHash", "string", "graph"],
    ["architecture", "architecture", "string", "graph"],
    ["creationtime", "creationTime", "string", "graph"],
    ["entry", "isEntryNode", "boolean", "node"],
    ["violation", "isViolationNode", "boolean", "node"],
    ["originfile", "originFileName", "string", "edge"],
    ["startline", "startline", "int", "edge"],
    ["threadId", "threadId", "int", "edge"],
    ["assumption", "assumption", "string", "edge"],
    ["assumption.scope", "assumption.scope", "string", "edge"],
];

/// One edge for each input, and a last one for the failure.
pub fn graphml(violation: &Violation, specification: &str, sources: &Sources) -> String {
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#.to_owned(),
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#.to_owned(),
    ];
    for [id, name, ty, element] in KEYS {
        let default = if ty == "boolean" { "<default>false</default>" } else { "" };
        lines.push(format!(
            r#"<key id="{id}" attr.name="{name}" attr.type="{ty}" for="{element}">{default}</key>"#
        ));
    }
    let main =
        violation.reproduction.stack.last().and_then(|it| sources.read(it)).map(|(path, _)| path);
    let main = main.or(sources.files.first().cloned()).unwrap_or_default();
    lines.extend([
        r#"<graph edgedefault="directed">"#.to_owned(),
        data("witness-type", "violation_witness"),
        data("sourcecodelang", "Java"),
        data("producer", concat!("jbraid ", env!("CARGO_PKG_VERSION"))),
        data("specification", specification),
        data("programfile", &main.to_string_lossy()),
        data(
            "programhash",
            &format!("{:x}", Sha256::digest(std::fs::read(&main).unwrap_or_default())),
        ),
        data("architecture", "64bit"),
        data("creationtime", &humantime::format_rfc3339_seconds(SystemTime::now()).to_string()),
        format!(r#"<node id="n0">{}</node>"#, data("entry", "true")),
    ]);
    let inputs = violation.inputs.iter().zip(1..).map(|(input, position)| {
        let name = input.name.clone().unwrap_or_else(|| format!("input{position}"));
        let scope = input
            .location
            .as_ref()
            .map_or(String::new(), |it| data("assumption.scope", &scope(it)));
        place(input.location.as_ref())
            + &data("assumption", &assumption(&name, &input.value))
            + &scope
    });
    let failure = violation.reproduction.stack.iter().find(|it| sources.read(it).is_some());
    for (edge, to) in inputs.chain([place(failure)]).zip(1..) {
        let mark =
            if to > violation.inputs.len() { data("violation", "true") } else { String::new() };
        lines.push(format!(r#"<node id="n{to}">{mark}</node>"#));
        lines.push(format!(
            r#"<edge source="n{}" target="n{to}">{edge}{}</edge>"#,
            to - 1,
            data("threadId", "0")
        ));
    }
    lines.join("\n") + "\n</graph>\n</graphml>\n"
}

fn place(location: Option<&Location>) -> String {
    let Some(location) = location else { return String::new() };
    let line = location.line.map_or(String::new(), |it| data("startline", &it.to_string()));
    data("originfile", &path_in_package(location).to_string_lossy()) + &line
}

/// The validator passes over a scope that does not mention its file's name.
fn scope(Location { class, method, file, .. }: &Location) -> String {
    match file.as_ref().filter(|file| !class.contains(file.trim_end_matches(".java"))) {
        Some(file) => format!("java::{class}.{method} in {file}"),
        None => format!("java::{class}.{method}"),
    }
}

fn assumption(name: &str, value: &InputValue) -> String {
    let (kind, bits) = match value {
        InputValue::Primitive(kind, bits) => (*kind, *bits),
        InputValue::String(units) => return format!("{name}.equals(\"{}\")", escaped(units)),
    };
    let number = Value::from_bits(kind, bits);
    let text = match (kind, number.as_floating()) {
        (_, Some(it)) if it.is_nan() => "Double.NaN".to_owned(),
        (_, Some(it)) if it.is_infinite() => {
            let sign = if it < 0.0 { "-" } else { "" };
            return format!(
                "Double.valueOf({name}).equals(Double.parseDouble(\"{sign}Infinity\"))"
            );
        }
        (Primitive::Float, Some(it)) => with_point((it as f32).to_string()),
        (_, Some(it)) => with_point(it.to_string()),
        (Primitive::Boolean, None) => (bits != 0).to_string(),
        (_, None) => number.as_integer().unwrap_or_default().to_string(),
    };
    format!("{name} = {text};")
}

fn with_point(number: String) -> String {
    if number.contains('.') { number } else { number + ".0" }
}

fn escaped(units: &[u16]) -> String {
    let is_taken_for_a_value = matches!(&*String::from_utf16_lossy(units), "null" | "Double.NaN");
    let unit = |unit: &u16| match u8::try_from(*unit).map(char::from) {
        Ok('\n') => "\\n".to_owned(),
        Ok('\r') => "\\r".to_owned(),
        Ok(special @ ('"' | '\\')) => format!("\\{special}"),
        Ok(plain @ ' '..='~') if !";<>".contains(plain) && !is_taken_for_a_value => {
            plain.to_string()
        }
        _ => format!("\\u{unit:04x}"),
    };
    units.iter().map(unit).collect()
}

fn data(key: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let is_no_xml =
        |it: char| it.is_control() && it != '\n' || matches!(it, '\u{fffe}' | '\u{ffff}');
    format!(r#"<data key="{key}">{}</data>"#, text.replace(is_no_xml, " "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_have_no_exponent_suffix_or_markup() {
        let string = |text: &str| InputValue::String(text.encode_utf16().collect());
        for (value, expected) in [
            (InputValue::Primitive(Primitive::Double, 1e10_f64.to_bits()), "x = 10000000000.0;"),
            (InputValue::Primitive(Primitive::Float, (-0.0_f32).to_bits().into()), "x = -0.0;"),
            (InputValue::Primitive(Primitive::Float, 0.1_f32.to_bits().into()), "x = 0.1;"),
            (InputValue::Primitive(Primitive::Long, -5_i64 as u64), "x = -5;"),
            (InputValue::Primitive(Primitive::Byte, 0xff), "x = -1;"),
            (InputValue::Primitive(Primitive::Char, 0xffff), "x = 65535;"),
            (string("<a\";"), r#"x.equals("\u003ca\"\u003b")"#),
            (string("null"), r#"x.equals("\u006e\u0075\u006c\u006c")"#),
        ] {
            assert_eq!(assumption("x", &value), expected);
        }
    }
}
