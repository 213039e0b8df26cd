//! The report for scripts. Keys may be added; renaming or removing one changes the version.

use std::time::Duration;

use jbraid_engine::{Activity, Explanation, Invariant, InvariantKind, Verdict};
use serde_json::{Value, json};

use super::{Finding, Report};
use crate::property;

pub const FORMAT_VERSION: u32 = 1;

pub fn json(report: &Report, elapsed: Duration) -> String {
    let outcome = &report.outcome;
    let assumptions: Vec<Value> = (outcome.assumptions.iter())
        .map(
            |assumption| json!({"kind": assumption.name(), "message": report.message(*assumption)}),
        )
        .collect();
    let mut document = json!({
        "format_version": FORMAT_VERSION,
        "verdict": report.exit().verdict(),
        "entry": report.entry,
        "property": if report.is_comparison { "equivalence" } else { property::name(report.property) },
        "java_version": report.java_version,
        "covers": report.covers,
        "violations": report.findings.iter().map(Finding::without_test).collect::<Vec<_>>(),
        "reasons": report.reasons(),
        "assumptions": assumptions,
        "other_exceptions": outcome.other_exceptions,
        "notes": report.all_notes(),
        "decided_by": outcome.decided_by.map(Activity::name),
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
            "rechecks": {
                "confirmed": outcome.statistics.rechecks.confirmed,
                "undecided": outcome.statistics.rechecks.undecided,
            },
            "seconds": elapsed.as_millis() as f64 / 1000.0,
        },
    });
    if let Verdict::Safe(proof) = &outcome.verdict {
        document["invariants"] = proof.invariants.iter().map(invariant).collect();
        document["stubbed"] = report.stubbed_methods().into();
    }
    if let Some(extent) = report.extent {
        document["extent"] = json!(extent);
    }
    if let Some(bound) = report.checks.bound {
        document["bound"] = bound.into();
    }
    if !report.checks.names().is_empty() {
        document["checks"] = report.checks.names().into();
    }
    if !outcome.path_conditions.is_empty() {
        document["path_conditions"] = outcome.path_conditions.as_slice().into();
    }
    if let Some(explanation) = &report.explanation {
        document["explanation"] = account(explanation);
    }
    format!("{document}\n")
}

fn account(Explanation { regions, library_runs, unmerged }: &Explanation) -> Value {
    let regions = regions.iter().map(|region| {
        let sections =
            region.sections.iter().map(|it| json!({"title": it.title, "lines": it.lines}));
        json!({
            "location": region.location,
            "source_lines": region.source_lines,
            "runs": region.runs,
            "sections": sections.collect::<Value>(),
        })
    });
    let unmerged = (unmerged.iter())
        .map(|((at, why), count)| json!({"location": at, "reason": why, "count": count}));
    json!({
        "regions": regions.collect::<Value>(),
        "library_runs": library_runs,
        "unmerged": unmerged.collect::<Value>(),
    })
}

fn invariant(Invariant { kind, location: place, facts, ranking }: &Invariant) -> Value {
    let (kind, depth) = match kind {
        InvariantKind::Loop { induction_depth } => ("loop", *induction_depth),
        InvariantKind::Recursion => ("recursion", 1),
        InvariantKind::Class => ("class", 1),
        InvariantKind::Irrelevance => ("irrelevance", 0),
    };
    let mut shown =
        json!({"kind": kind, "induction_depth": depth, "location": place, "facts": facts});
    if let Some(ranking) = ranking {
        shown["ranking"] = json!(ranking);
    }
    shown
}
