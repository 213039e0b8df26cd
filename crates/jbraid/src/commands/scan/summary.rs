//! The report on a scan: its findings, ranked and each place once, and what stayed undecided.

use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::path::Path;

use jbraid_engine::{GapKind, Rechecks};
use serde_json::{Value, json};

use super::baseline::{self, Baseline, Known};
use super::scope;
use super::store::Header;
use super::undecided::{self, Blocker};
use crate::batch::{MethodResult, is_default_constructor};
use crate::exit::Exit;
use crate::reach::{Reach, Status};
use crate::report::style::STRONG;
use crate::report::{self, FORMAT_VERSION, Finding, Page, Reason};
use crate::wording::{counted, escape};

/// From the likeliest bug to the least likely. Any other exception comes last.
const SEVERITIES: [&str; 6] =
    ["Assertion", "NullPointer", "ClassCast", "OutOfBounds", "Arithmetic", "NegativeArraySize"];
const MOST_CALLERS_NAMED: usize = 3;
/// Of a long list, in the text. The other formats have all.
const MOST_SHOWN: usize = 12;
const LONG_LISTS: [&str; 4] = [SO_FAR, scope::COVERS, scope::INVARIANT, scope::STUBBED];
const SO_FAR: &str = "so far";

#[derive(Default)]
pub struct Summary {
    results: Vec<MethodResult>,
    /// Its count of methods is of those that this report is about.
    header: Header,
    findings: Vec<Finding>,
    /// For each finding, the other methods that fail there.
    other_entries: Vec<Vec<String>>,
    /// Those that the baseline hides too.
    all_known: Vec<Known>,
    stop: Option<Reason>,
}

impl Summary {
    pub fn unstarted(stop: Option<Reason>) -> Summary {
        Summary { stop, ..Summary::default() }
    }

    pub fn new(
        mut results: Vec<MethodResult>,
        header: Header,
        mut baseline: Baseline,
        stop: Option<Reason>,
    ) -> Summary {
        // Of two results for a method, a verdict beats none.
        results.sort_by_cached_key(|it| {
            let is_interrupted = it.has_reason(&[GapKind::Interrupted]);
            (it.method.clone(), it.findings.is_empty(), is_interrupted, it.reasons.len())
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
        Summary { results, header, findings, other_entries, all_known, stop }
    }

    /// Whether there is nothing that the same scan would go on with.
    pub fn is_finished(&self) -> bool {
        self.methods_left() == 0
            && !self.results.iter().any(|it| it.has_reason(&[GapKind::Interrupted]))
    }

    fn methods_left(&self) -> usize {
        self.header.methods.saturating_sub(self.results.len())
    }

    pub fn sarif(&self) -> String {
        report::sarif(&self.findings, &self.reasons(), &self.sentences(), &self.header.sources)
    }

    pub fn page(&self) -> Page<'_> {
        let mut reach = Reach::union(self.results.iter().map(|it| &it.reach));
        if !self.is_complete() || self.results.iter().any(|it| it.reach.places.is_empty()) {
            reach.places.iter_mut().for_each(|it| it.status = it.status.max(Status::Undecided));
        }
        Page {
            title: self.headline(),
            facts: [vec![self.counts()], self.sentences()].concat(),
            findings: &self.findings,
            reasons: self.reasons(),
            reach,
            sources: &self.header.sources,
        }
    }

    /// Only for a complete scan.
    pub fn write_baseline(&self, path: &Path) -> Result<(), String> {
        baseline::write(path, self.all_known.clone(), |it| self.may_have_overlooked(it))
    }

    pub fn is_complete(&self) -> bool {
        self.stop.is_none() && self.is_finished() && self.missed().next().is_none()
    }

    fn may_have_overlooked(&self, known: &Known) -> bool {
        self.header.is_part
            || self.results.iter().any(|it| it.is_undecided() && known.lies_in(&it.method))
    }

    /// What the user meant to have checked, and the scan has not got to.
    fn missed(&self) -> impl Iterator<Item = Reason> {
        let is_unusable = |it: &MethodResult| {
            it.has_reason(&[GapKind::MissingClass, GapKind::Linkage, GapKind::Internal])
        };
        let mut meant = self.results.iter().filter(|it| !is_default_constructor(&it.method));
        let is_in_vain = self.header.omissions.missed.is_empty()
            && self.results.iter().any(is_unusable)
            && meant.all(is_unusable);
        let message = "no method could be checked, for the reasons that follow";
        let missed = self.header.omissions.missed.iter().map(String::as_str);
        missed.chain(is_in_vain.then_some(message)).map(Reason::left_out)
    }

    /// Headings and sentences.
    fn scope(&self) -> Vec<(&'static str, String)> {
        let notes = self.header.omissions.notes.iter().map(|it| ("note", it.clone()));
        let rechecks = self.rechecks().in_words().map(|it| ("answers rechecked", it));
        let claims = self.header.checks.claims().map(|it| ("safe also means", it.to_owned()));
        let extents = undecided::extents(&self.results).into_iter().map(|it| (SO_FAR, it));
        extents
            .chain(scope::lines(&self.results))
            .chain(claims)
            .chain(notes)
            .chain(rechecks)
            .collect()
    }

    fn sentences(&self) -> Vec<String> {
        self.scope().iter().map(|(heading, text)| format!("{heading}: {text}")).collect()
    }

    fn rechecks(&self) -> Rechecks {
        Rechecks {
            confirmed: self.results.iter().map(|it| it.rechecks.confirmed).sum(),
            undecided: self.results.iter().map(|it| it.rechecks.undecided).sum(),
        }
    }

    pub fn exit(&self) -> Exit {
        match self.findings.is_empty() {
            false => Exit::Violation,
            true if self.is_complete() && self.count(Exit::Unknown) == 0 => Exit::Safe,
            true => Exit::Unknown,
        }
    }

    fn count(&self, verdict: Exit) -> usize {
        self.results.iter().filter(|it| it.verdict == verdict.verdict()).count()
    }

    fn reasons(&self) -> Vec<Reason> {
        self.reasons_with(&undecided::by_kind(&self.results))
    }

    fn reasons_with(&self, blockers: &[Blocker]) -> Vec<Reason> {
        let left = counted(self.methods_left() as u64, "method", "methods") + " without a result";
        let stop = match (self.stop.clone(), self.methods_left()) {
            (stop, 0) => stop,
            (Some(stop), _) => {
                let message =
                    format!("{left}: {}, or run the same scan again to go on", stop.message);
                Some(Reason { message, ..stop })
            }
            (None, _) => Some(Reason::left_out(&format!(
                "{left}; finish each shard of the scan, and combine all"
            ))),
        };
        stop.into_iter().chain(self.missed()).chain(blockers.iter().map(Blocker::summed)).collect()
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
            "{}: {safe} safe{}, {failing} failing, {unknown} unknown",
            counted(self.results.len() as u64, "method", "methods"),
            self.header.checks.bound_in_words(),
        )
    }

    pub fn json(&self) -> String {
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
                "notes": it.notes,
                "reasons": it.reasons,
                "extent": it.extent,
                "invariants": it.invariants,
                "stubbed": it.stubbed,
                "seconds": it.seconds,
            })
        });
        let mut document = json!({
            "format_version": FORMAT_VERSION,
            "verdict": self.exit().verdict(),
            "violations": violations.collect::<Value>(),
            "reasons": self.reasons(),
            "blockers": undecided::by_cause(&self.results),
            "notes": self.header.omissions.notes,
            "methods": methods.collect::<Value>(),
            "stats": {
                "safe": self.count(Exit::Safe),
                "violation": self.count(Exit::Violation),
                "unknown": self.count(Exit::Unknown),
                "methods_left": self.methods_left(),
                "rechecks": self.rechecks(),
                "in_baseline": self.all_known.len() - self.findings.len(),
            },
        });
        if let Some(bound) = self.header.checks.bound {
            document["bound"] = bound.into();
        }
        if !self.header.checks.names().is_empty() {
            document["checks"] = self.header.checks.names().into();
        }
        format!("{document}\n")
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut out = String::new();
        for (finding, others) in self.findings.iter().zip(&self.other_entries) {
            report::write_finding(&mut out, finding, &self.header.sources)?;
            for entry in others.iter().take(MOST_CALLERS_NAMED) {
                writeln!(out, "also from {}", escape(entry))?;
            }
            if let more @ 1.. = others.len().saturating_sub(MOST_CALLERS_NAMED) {
                writeln!(out, "and from {more} more")?;
            }
            writeln!(out)?;
        }
        let blockers = undecided::by_cause(&self.results);
        for reason in self.reasons_with(&blockers[..blockers.len().min(MOST_SHOWN)]) {
            writeln!(
                out,
                "{STRONG}{}{STRONG:#}: {}\n",
                escape(&reason.kind),
                escape(&reason.message)
            )?;
        }
        for group in self.scope().chunk_by(|a, b| a.0 == b.0) {
            let heading = group[0].0;
            let is_cut = group.len() > MOST_SHOWN + 1 && LONG_LISTS.contains(&heading);
            let (shown, rest) = group.split_at(if is_cut { MOST_SHOWN } else { group.len() });
            for (_, text) in shown {
                writeln!(out, "{STRONG}{heading}{STRONG:#}: {}", escape(text))?;
            }
            if let more @ 1.. = rest.len() {
                writeln!(
                    out,
                    "{STRONG}{heading}{STRONG:#}: {more} more, which the other formats list"
                )?;
            }
        }
        writeln!(formatter, "{out}{STRONG}{}{STRONG:#}; {}", self.headline(), self.counts())
    }
}

fn severity(finding: &Finding) -> (bool, usize) {
    let place = SEVERITIES.iter().position(|it| finding.exception.contains(it));
    (is_likely_misuse(finding), place.unwrap_or(SEVERITIES.len()))
}

/// An offset or a length that does not fit the array which comes with it is mostly the caller's fault.
/// A huge one is not: a check that is there has overflowed.
fn is_likely_misuse(finding: &Finding) -> bool {
    let ints = finding.inputs.iter().filter(|it| it.ty == "int");
    let mut ints = ints.filter_map(|it| it.bits.as_ref()?.parse::<u32>().ok()).peekable();
    finding.exception.contains("OutOfBounds")
        && finding.inputs.iter().any(|it| it.ty.ends_with("[]"))
        && ints.peek().is_some()
        && ints.all(|it| it.cast_signed().unsigned_abs() < 1 << 30)
}

fn size_of_inputs(finding: &Finding) -> usize {
    finding.inputs.iter().map(|it| it.value.len()).sum()
}
