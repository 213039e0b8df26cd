//! The report for people, laid out like a compiler's.
//!
//! Every name, message and source line comes from the analysed program, and so is escaped.

use std::fmt::{self, Write};
use std::time::Duration;

use jbraid_engine::{Gap, GapKind, InvariantKind, Location, MergeChecks, Proof, Verdict};

use super::style::{BAD, DOUBTFUL, GOOD, MARGIN, STRONG};
use super::{Finding, Report, ShownInput};
use crate::inputs::sources::Sources;
use crate::wording::{counted, escape};

const CONTEXT_LINES: usize = 1;
const MOST_TRACE_LINES: usize = 40;
const WIDEST_LINE: usize = 200;
const LONGEST_INPUT: usize = 1000;
/// A longer declaration does not push the others' comments to the right.
const WIDEST_ALIGNED: usize = 40;

pub fn text(report: &Report, elapsed: Duration) -> String {
    let mut page = Page { report, out: String::new() };
    page.write(elapsed).expect("writing to a string cannot fail");
    page.out
}

struct Page<'a> {
    report: &'a Report,
    out: String,
}

impl Page<'_> {
    fn write(&mut self, elapsed: Duration) -> fmt::Result {
        let outcome = &self.report.outcome;
        outcome.path_conditions.iter().try_for_each(|it| writeln!(self.out, "{}", escape(it)))?;
        match &outcome.verdict {
            Verdict::Safe(proof) => self.proof(proof)?,
            Verdict::Violation(_) => self.violations()?,
            Verdict::Unknown(gaps) => self.unknown(gaps)?,
        }
        for (heading, separator, text) in self.report.scope() {
            writeln!(self.out, "{STRONG}{heading}{STRONG:#}{separator}{}", escape(&text))?;
        }
        if let Some(counts) = outcome.statistics.rechecks.in_words() {
            writeln!(self.out, "{STRONG}answers rechecked{STRONG:#}: {counts}")?;
        }
        let checks @ MergeChecks { proved, sampled, skipped } = outcome.statistics.merge_checks;
        if checks != MergeChecks::default() {
            let counts = format!("{proved} proved, {sampled} sampled, {skipped} skipped");
            writeln!(self.out, "{STRONG}merges checked{STRONG:#}: {counts}")?;
        }
        writeln!(
            self.out,
            "\n{}, {}, {}, {:.2} s",
            counted(outcome.statistics.paths, "path", "paths"),
            counted(outcome.statistics.merged_regions, "merged region", "merged regions"),
            counted(outcome.statistics.solver_queries, "solver query", "solver queries"),
            elapsed.as_secs_f64()
        )
    }

    fn proof(&mut self, proof: &Proof) -> fmt::Result {
        let bound = self.report.checks.bound_in_words();
        writeln!(self.out, "{GOOD}safe{GOOD:#}{bound}: {}", escape(&self.report.claim()))?;
        if proof.invariants.is_empty() {
            return writeln!(self.out, "proved by following every path to its end");
        }
        for invariant in &proof.invariants {
            let how = match invariant.kind {
                InvariantKind::Loop { induction_depth: 1 } => "induction over the loop".to_owned(),
                InvariantKind::Loop { induction_depth } => {
                    format!("{induction_depth}-induction over the loop")
                }
                InvariantKind::Recursion => "induction over the depth of the recursion".to_owned(),
                InvariantKind::Class => "induction over the calls that come before".to_owned(),
                InvariantKind::Irrelevance => {
                    "inspection: no code from here on lets such an exception out".to_owned()
                }
            };
            writeln!(self.out, "\nproved by {how}")?;
            if invariant.kind != InvariantKind::Class {
                self.excerpt(&invariant.location)?;
            }
            for fact in &invariant.facts {
                writeln!(self.out, "  {STRONG}invariant{STRONG:#}: {}", escape(fact))?;
            }
            if let Some(ranking) = &invariant.ranking {
                writeln!(self.out, "  {STRONG}ends{STRONG:#}: {}", escape(ranking))?;
            }
        }
        Ok(())
    }

    fn violations(&mut self) -> fmt::Result {
        let version = self.report.java_version.map_or(String::new(), |it| format!(" {it}"));
        for (index, finding) in self.report.findings.iter().enumerate() {
            self.out += if index == 0 { "" } else { "\n" };
            write_finding(&mut self.out, finding, &self.report.sources)?;
            writeln!(self.out, "\n{STRONG}replayed on Java{version}{STRONG:#}:")?;
            let mut lines = finding.trace.lines();
            for line in lines.by_ref().take(MOST_TRACE_LINES) {
                writeln!(self.out, "  {}", shortened(line))?;
            }
            if let more @ 1.. = lines.count() {
                writeln!(self.out, "      ... {more} more lines in --format json")?;
            }
        }
        Ok(())
    }

    fn unknown(&mut self, gaps: &[Gap]) -> fmt::Result {
        let entry = escape(self.report.entry_in_words());
        writeln!(self.out, "{DOUBTFUL}unknown{DOUBTFUL:#}: no proof and no violation for {entry}")?;
        for gap in gaps {
            let message = match gap.kind {
                GapKind::Internal => {
                    gap.message.lines().map(escape).collect::<Vec<_>>().join("\n  ")
                }
                _ => escape(&gap.message),
            };
            writeln!(self.out, "\n{STRONG}{}{STRONG:#}: {message}", gap.kind.name())?;
            if let Some(location) = &gap.location {
                self.excerpt(location)?;
            }
        }
        Ok(())
    }

    fn excerpt(&mut self, location: &Location) -> fmt::Result {
        write_excerpt(&mut self.out, location, &self.report.sources)
    }
}

/// The exception, its place and its inputs.
pub fn write_finding(out: &mut String, finding: &Finding, sources: &Sources) -> fmt::Result {
    writeln!(out, "{BAD}violation{BAD:#}: {STRONG}{}{STRONG:#}", shortened(&finding.headline()))?;
    if let Some(location) = &finding.location {
        write_excerpt(out, location, sources)?;
    }
    let entry = escape(&finding.entry);
    if !finding.calls.is_empty() {
        writeln!(out, "\n{STRONG}calls{STRONG:#} that make {entry} fail:")?;
        finding.calls.iter().try_for_each(|it| writeln!(out, "  {}", cut_short(it)))?;
    }
    // The calls show the arguments.
    let is_shown = |it: &&ShownInput| finding.calls.is_empty() || it.location.is_some();
    let inputs: Vec<&ShownInput> = finding.inputs.iter().filter(is_shown).collect();
    match (inputs.is_empty(), finding.calls.is_empty()) {
        (true, true) => return writeln!(out, "\n{entry} fails without reading any input."),
        (true, false) => return Ok(()),
        _ => writeln!(out, "\n{STRONG}inputs{STRONG:#} to {entry}:")?,
    }
    let declaration =
        |(input, position): (&&ShownInput, usize)| cut_short(&input.declaration(position));
    let declarations: Vec<String> = inputs.iter().zip(1..).map(declaration).collect();
    let widths = declarations.iter().map(|declaration| declaration.chars().count());
    let width = widths.filter(|width| *width <= WIDEST_ALIGNED).max().unwrap_or(0);
    for (input, declaration) in inputs.iter().zip(declarations) {
        match &input.location {
            Some(at) => writeln!(out, "  {declaration:width$}  // {}", place(at))?,
            None => writeln!(out, "  {declaration}")?,
        }
    }
    Ok(())
}

fn cut_short(text: &str) -> String {
    match text.char_indices().nth(LONGEST_INPUT) {
        Some((end, _)) => escape(&text[..end]) + "... (in full in --format json)",
        None => escape(text),
    }
}

pub fn write_excerpt(out: &mut String, location: &Location, sources: &Sources) -> fmt::Result {
    let method = escape(&format!("{}.{}", location.class, location.method));
    let source = sources.read(location);
    let Some(((path, text), line)) = source.zip(location.line) else {
        return writeln!(out, "  {MARGIN}-->{MARGIN:#} {}, in {method}", place(location));
    };
    let line = line as usize;
    let width = (line + CONTEXT_LINES).to_string().len();
    let path = escape(&path.to_string_lossy());
    writeln!(out, "{:width$}{MARGIN}-->{MARGIN:#} {path}:{line}, in {method}", "")?;
    for (number, code) in (1_usize..).zip(text.lines()) {
        if number.abs_diff(line) > CONTEXT_LINES {
            continue;
        }
        let code = shortened(code.trim_end());
        let row = format!("{MARGIN}{number:width$} |{MARGIN:#} {code}");
        writeln!(out, "{}", row.trim_end())?;
        if number == line {
            let statement = code.trim_start();
            let indent = &code[..code.len() - statement.len()];
            let marks = "^".repeat(statement.chars().count());
            writeln!(out, "{MARGIN}{:width$} |{MARGIN:#} {indent}{BAD}{marks}{BAD:#}", "")?;
        }
    }
    Ok(())
}

pub fn place(location: &Location) -> String {
    let file = escape(location.file.as_ref().unwrap_or(&location.class));
    location.line.map_or_else(|| file.clone(), |line| format!("{file}:{line}"))
}

pub fn shortened(line: &str) -> String {
    match line.char_indices().nth(WIDEST_LINE) {
        Some((end, _)) => escape(&line[..end]) + "...",
        None => escape(line),
    }
}
