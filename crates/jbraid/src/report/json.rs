//! The report for scripts. Keys may be added; renaming or removing one changes the version.

use std::time::Duration;

use jbraid_engine::{
    Explanation, Gap, Input, InputValue, Invariant, InvariantKind, Location, Verdict, Violation,
};
use serde_json::{Value, json};

use super::Report;
use super::literal::{java_expression, type_name};
use crate::property;

const FORMAT_VERSION: u32 = 1;

pub fn json(report: &Report, explanation: Option<&Explanation>, elapsed: Duration) -> String {
    let outcome = &report.outcome;
    let (verdict, violations, reasons) = match &outcome.verdict {
        Verdict::Safe(_) => ("safe", vec![], vec![]),
        Verdict::Violation(found) => ("violation", vec![violation(report, found)], vec![]),
        Verdict::Unknown(gaps) => ("unknown", vec![], gaps.iter().map(reason).collect()),
    };
    let assumptions: Vec<Value> = (outcome.assumptions.iter())
        .map(|assumption| json!({"kind": assumption.name(), "message": assumption.message()}))
        .collect();
    let mut document = json!({
        "format_version": FORMAT_VERSION,
        "verdict": verdict,
        "entry": report.entry,
        "property": property::name(report.property),
        "java_version": report.java_version,
        "violations": violations,
        "reasons": reasons,
        "assumptions": assumptions,
        "other_exceptions": outcome.other_exceptions,
        "stats": {
            "paths": outcome.statistics.paths,
            "merged_regions": outcome.statistics.merged_regions,
            "solver_queries": outcome.statistics.solver_queries,
            "steps": outcome.statistics.steps,
            "merge_checks": {
                "proved": outcome.statistics.merge_checks.proved,
                "sampled": outcome.statistics.merge_checks.sampled,
                "skipped": outcome.statistics.merge_checks.skipped,
            },
            "seconds": elapsed.as_millis() as f64 / 1000.0,
        },
    });
    if let Verdict::Safe(proof) = &outcome.verdict {
        document["invariants"] = proof.invariants.iter().map(invariant).collect();
    }
    if let Some(explanation) = explanation {
        document["explanation"] = account(explanation);
    }
    format!("{document}\n")
}

fn account(Explanation { regions, library_runs, unmerged }: &Explanation) -> Value {
    let regions = regions.iter().map(|region| {
        let sections =
            region.sections.iter().map(|it| json!({"title": it.title, "lines": it.lines}));
        json!({
            "location": location(&region.location),
            "source_lines": region.source_lines,
            "runs": region.runs,
            "sections": sections.collect::<Value>(),
        })
    });
    let unmerged = (unmerged.iter())
        .map(|((at, why), count)| json!({"location": location(at), "reason": why, "count": count}));
    json!({
        "regions": regions.collect::<Value>(),
        "library_runs": library_runs,
        "unmerged": unmerged.collect::<Value>(),
    })
}

fn invariant(Invariant { kind, location: place, facts }: &Invariant) -> Value {
    let (kind, depth) = match kind {
        InvariantKind::Loop { induction_depth } => ("loop", *induction_depth),
        InvariantKind::Recursion => ("recursion", 1),
        InvariantKind::Irrelevance => ("irrelevance", 0),
    };
    json!({"kind": kind, "induction_depth": depth, "location": location(place), "facts": facts})
}

fn violation(report: &Report, violation: &Violation) -> Value {
    let reproduction = &violation.reproduction;
    json!({
        "exception": reproduction.exception,
        "message": reproduction.message,
        "location": report.location.as_ref().map(location),
        "inputs": violation.inputs.iter().map(input).collect::<Value>(),
        "replayed": true,
        "stack": reproduction.stack.iter().map(location).collect::<Value>(),
        "trace": reproduction.trace,
    })
}

fn input(input: &Input) -> Value {
    let mut object = json!({
        "name": input.name,
        "type": type_name(&input.value),
        "value": java_expression(&input.value),
    });
    match &input.value {
        // As text, since many readers hold JSON numbers in doubles.
        InputValue::Primitive(_, bits) => object["bits"] = bits.to_string().into(),
        InputValue::String(units) => object["units"] = units.as_slice().into(),
    }
    with_location(object, input.location.as_ref())
}

fn reason(gap: &Gap) -> Value {
    with_location(json!({"kind": gap.kind.name(), "message": gap.message}), gap.location.as_ref())
}

fn with_location(mut object: Value, place: Option<&Location>) -> Value {
    if let Some(place) = place {
        object["location"] = location(place);
    }
    object
}

fn location(Location { class, method, file, line }: &Location) -> Value {
    json!({"class": class, "method": method, "file": file, "line": line})
}
