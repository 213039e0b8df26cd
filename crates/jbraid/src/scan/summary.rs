//! The report on a scan: its findings, ranked and each place once, and what stayed undecided.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use serde_json::{Value, json};

use super::baseline::{self, Baseline, Known};
use crate::Exit;
use crate::arguments::{FindingsArguments, Format};
use crate::batch::MethodResult;
use crate::console::{STRONG, counted, escape};
use crate::reach::{Reach, Status};
use crate::report::{self, FORMAT_VERSION, Finding, Page, Reason, Sources};

/// From the likeliest bug to the least likely. Any other exception comes last.
const SEVERITIES: [&str; 6] =
    ["Assertion", "NullPointer", "ClassCast", "OutOfBounds", "Arithmetic", "NegativeArraySize"];
const MOST_CALLERS_NAMED: usize = 3;

#[derive(Default)]
pub struct Summary {
    results: Vec<MethodResult>,
    methods: usize,
    findings: Vec<Finding>,
    /// For each finding, the other methods that fail there.
    other_entries: Vec<Vec<String>>,
    /// Those that the baseline hides too.
    all_known: Vec<Known>,
    stop: Option<Reason>,
    sources: Sources,
}

impl Summary {
    pub fn unstarted(stop: Option<Reason>) -> Summary {
        Summary { stop, ..Summary::default() }
    }

    pub fn new(
        mut results: Vec<MethodResult>,
        methods: usize,
        sources: Sources,
        baseline: Baseline,
        stop: Option<Reason>,
    ) -> Summary {
        // Of two results for a method, a verdict beats none.
        results.sort_by(|a, b| {
            (&a.method, a.findings.is_empty(), a.reasons.len()).cmp(&(
                &b.method,
                b.findings.is_empty(),
                b.reasons.len(),
            ))
        });
        results.dedup_by(|a, b| a.method == b.method);
        let mut by_place = BTreeMap::<Known, Vec<&Finding>>::new();
        for finding in results.iter().flat_map(|it| &it.findings) {
            by_place.entry(Known::of(finding)).or_default().push(finding);
        }
        let all_known: Vec<Known> = by_place.keys().cloned().collect();
        let shown = by_place
            .into_values()
            .zip(baseline.hides(&all_known))
            .filter(|(_, is_hidden)| !is_hidden);
        let mut groups: Vec<Vec<&Finding>> = shown.map(|(group, _)| group).collect();
        groups
            .iter_mut()
            .for_each(|group| group.sort_by_key(|it| (it.stack.len(), size_of_inputs(it))));
        groups.sort_by_key(|group| {
            (severity(group[0]), std::cmp::Reverse(group.len()), size_of_inputs(group[0]))
        });
        let findings = groups.iter().map(|group| group[0].clone()).collect();
        let other_entries = groups
            .iter()
            .map(|group| group[1..].iter().map(|it| it.entry.clone()).collect())
            .collect();
        Summary { results, methods, findings, other_entries, all_known, stop, sources }
    }

    pub fn methods_left(&self) -> usize {
        self.methods.saturating_sub(self.results.len())
    }

    pub fn deliver(&self, arguments: &FindingsArguments) -> Result<Exit, String> {
        let (format, reasons) = (arguments.output.format, self.reasons());
        let rendered = match format {
            Format::Text => self.to_string(),
            Format::Json => self.json(&reasons),
            Format::Sarif => report::sarif(&self.findings, &reasons, &[], &self.sources),
        };
        report::print(format, &rendered)?;
        let mut reach = Reach::union(self.results.iter().map(|it| &it.reach));
        if !self.is_complete() || self.results.iter().any(|it| it.reach.places.is_empty()) {
            reach.places.iter_mut().for_each(|it| it.status = it.status.max(Status::Undecided));
        }
        let (title, facts) = (self.headline(), vec![self.counts()]);
        let page = Page {
            title,
            facts,
            findings: &self.findings,
            reasons: &reasons,
            reach: &reach,
            sources: &self.sources,
        };
        report::write_files(&arguments.output, &page)?;
        match &arguments.write_baseline {
            Some(path) if self.is_complete() => baseline::write(path, self.all_known.clone())?,
            Some(_) => crate::console::print_note(
                "no baseline was written, since the scan is not complete",
            ),
            None => {}
        }
        Ok(match self.exit() {
            Exit::Unknown if arguments.allow_unknown && self.is_complete() => Exit::Safe,
            exit => exit,
        })
    }

    fn is_complete(&self) -> bool {
        self.stop.is_none() && self.methods_left() == 0
    }

    fn exit(&self) -> Exit {
        match self.findings.is_empty() {
            false => Exit::Violation,
            true if self.is_complete() && self.count(Exit::Unknown) == 0 => Exit::Safe,
            true => Exit::Unknown,
        }
    }

    fn count(&self, verdict: Exit) -> usize {
        self.results.iter().filter(|it| it.verdict == verdict.verdict()).count()
    }

    /// One for each kind, the commonest first, with an example.
    fn reasons(&self) -> Vec<Reason> {
        let mut by_kind = BTreeMap::<&str, Vec<(&MethodResult, &Reason)>>::new();
        for (result, reason) in self.results.iter().filter_map(|it| Some((it, it.reasons.first()?)))
        {
            by_kind.entry(&reason.kind).or_default().push((result, reason));
        }
        let mut kinds: Vec<_> = by_kind.into_values().collect();
        kinds.sort_by_key(|it| std::cmp::Reverse(it.len()));
        let summed = kinds.iter().map(|all| {
            let (count, (result, reason)) =
                (counted(all.len() as u64, "method", "methods"), all[0]);
            Reason {
                message: format!("{count}, such as {}: {}", result.entry, reason.message),
                ..reason.clone()
            }
        });
        let left = (self.methods_left() > 0).then(|| Reason {
            kind: "interrupted".to_owned(),
            message: format!(
                "{} without a result; run the same scan again to go on, or combine all of its shards",
                counted(self.methods_left() as u64, "method", "methods")
            ),
            location: None,
        });
        self.stop.clone().into_iter().chain(left).chain(summed).collect()
    }

    fn headline(&self) -> String {
        let hidden = self.all_known.len() - self.findings.len();
        let hidden =
            if hidden > 0 { format!(", and {hidden} in the baseline") } else { String::new() };
        counted(self.findings.len() as u64, "finding", "findings") + &hidden
    }

    fn counts(&self) -> String {
        let [safe, failing, unknown] =
            [Exit::Safe, Exit::Violation, Exit::Unknown].map(|it| self.count(it));
        format!(
            "{}: {safe} safe, {failing} failing, {unknown} unknown",
            counted(self.results.len() as u64, "method", "methods")
        )
    }

    fn json(&self, reasons: &[Reason]) -> String {
        let violations = self.findings.iter().zip(&self.other_entries).map(|(finding, others)| {
            let mut violation = json!(finding.without_test());
            violation["other_entries"] = json!(others);
            violation
        });
        let methods = self.results.iter().map(|it| {
            json!({
                "entry": it.entry,
                "is_static": it.is_static,
                "verdict": it.verdict,
                "covers": it.covers,
                "assumptions": it.assumptions,
                "reasons": it.reasons,
                "seconds": it.seconds,
            })
        });
        let document = json!({
            "format_version": FORMAT_VERSION,
            "verdict": self.exit().verdict(),
            "violations": violations.collect::<Value>(),
            "reasons": reasons,
            "methods": methods.collect::<Value>(),
            "stats": {
                "safe": self.count(Exit::Safe),
                "violation": self.count(Exit::Violation),
                "unknown": self.count(Exit::Unknown),
                "methods_left": self.methods_left(),
                "in_baseline": self.all_known.len() - self.findings.len(),
            },
        });
        format!("{document}\n")
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut out = String::new();
        for (finding, others) in self.findings.iter().zip(&self.other_entries) {
            report::write_finding(&mut out, finding, &self.sources)?;
            for entry in others.iter().take(MOST_CALLERS_NAMED) {
                writeln!(out, "also from {}", escape(entry))?;
            }
            if let more @ 1.. = others.len().saturating_sub(MOST_CALLERS_NAMED) {
                writeln!(out, "and from {more} more")?;
            }
            writeln!(out)?;
        }
        for reason in self.reasons() {
            writeln!(
                out,
                "{STRONG}{}{STRONG:#}: {}\n",
                escape(&reason.kind),
                escape(&reason.message)
            )?;
        }
        writeln!(formatter, "{out}{STRONG}{}{STRONG:#}; {}", self.headline(), self.counts())
    }
}

fn severity(finding: &Finding) -> usize {
    SEVERITIES.iter().position(|it| finding.exception.contains(it)).unwrap_or(SEVERITIES.len())
}

fn size_of_inputs(finding: &Finding) -> usize {
    finding.inputs.iter().map(|it| it.value.len()).sum()
}
