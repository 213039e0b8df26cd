//! The report for code-scanning tools, in SARIF 2.1.0.

use std::collections::BTreeSet;

use jbraid_engine::Location;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Finding, Reason};
use crate::inputs::sources::{Sources, path_in_package};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'_').remove(b'-');

/// Each class of exception is a rule. What left methods undecided is a notification, and so is each
/// sentence on the verdict's `scope`.
pub fn sarif(
    findings: &[Finding],
    reasons: &[Reason],
    scope: &[String],
    sources: &Sources,
) -> String {
    let kinds: BTreeSet<_> = findings.iter().map(|it| (&it.exception, &it.check)).collect();
    let rules = kinds.iter().map(|(exception, check)| {
        let words = match check {
            Some(check) => format!("Failed {check} check"),
            None => format!("Uncaught {exception}"),
        };
        json!({"id": exception, "shortDescription": message(&words)})
    });
    let places =
        |at: &Option<Location>| at.iter().map(|it| location(it, sources)).collect::<Value>();
    let results = findings.iter().map(|finding| {
        let inputs: Vec<String> = finding.inputs.iter().zip(1..).map(|(it, nth)| it.declaration(nth)).collect();
        let inputs = if inputs.is_empty() { "no inputs".to_owned() } else { inputs.join("; ") };
        let frames = finding.stack.iter().map(|it| json!({"location": location(it, sources)}));
        json!({
            "ruleId": finding.exception,
            "level": "error",
            "message": message(&format!("{}, from {} with {inputs}", finding.headline(), finding.entry)),
            "locations": places(&finding.location),
            "stacks": [{"frames": frames.collect::<Value>()}],
        })
    });
    let notifications = reasons.iter().map(|reason| {
        json!({
            "level": "note",
            "descriptor": {"id": reason.kind},
            "message": message(&reason.message),
            "locations": places(&reason.location),
        })
    });
    let scope = (scope.iter())
        .map(|it| json!({"level": "note", "descriptor": {"id": "scope"}, "message": message(it)}));
    let notifications = notifications.chain(scope);
    let driver = json!({"name": "jbraid", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Value>()});
    let run = json!({
        "tool": {"driver": driver},
        "invocations": [{"executionSuccessful": true, "toolExecutionNotifications": notifications.collect::<Value>()}],
        "results": results.collect::<Value>(),
    });
    format!("{}\n", json!({"$schema": SCHEMA, "version": "2.1.0", "runs": [run]}))
}

/// Braces would make placeholders, and brackets before a parenthesis a link.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}

fn location(at: &Location, sources: &Sources) -> Value {
    let path = sources.read(at).map_or_else(|| path_in_package(at), |(path, _)| path);
    let text = path.to_string_lossy().replace('\\', "/");
    let scheme = if path.is_absolute() { "file://" } else { "" };
    let uri = format!("{scheme}{}", utf8_percent_encode(text.trim_start_matches("./"), ENCODED));
    let mut physical = json!({"artifactLocation": {"uri": uri}});
    if let Some(line) = at.line {
        physical["region"] = json!({"startLine": line});
    }
    let name = format!("{}.{}", at.class, at.method);
    json!({"physicalLocation": physical, "logicalLocations": [{"fullyQualifiedName": name, "kind": "function"}]})
}
