//! The report for people, laid out like a compiler's.
//!
//! Every name, message and source line comes from the analysed program, and so is escaped.

use std::fmt::{self, Write};
use std::time::Duration;

use jbraid_engine::{
    Gap, GapKind, Input, InputValue, InvariantKind, Location, MergeChecks, Proof, Property,
    Verdict, Violation,
};

use super::Report;
use super::literal::{java_expression, type_name};
use crate::console::{BAD, DOUBTFUL, GOOD, MARGIN, STRONG, counted, escape};

const CONTEXT_LINES: usize = 1;
const MOST_TRACE_LINES: usize = 40;
const WIDEST_LINE: usize = 200;
const LONGEST_STRING: usize = 1000;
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
        match &outcome.verdict {
            Verdict::Safe(proof) => self.proof(proof)?,
            Verdict::Violation(violation) => self.violation(violation)?,
            Verdict::Unknown(gaps) => self.unknown(gaps)?,
        }
        for assumption in &outcome.assumptions {
            writeln!(self.out, "{STRONG}assumed{STRONG:#}: {}", assumption.message())?;
        }
        for exception in &outcome.other_exceptions {
            writeln!(
                self.out,
                "{STRONG}note{STRONG:#}: {} may be thrown, which the property does not cover",
                escape(exception)
            )?;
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
        let exceptions = match self.report.property {
            Property::ValidAssert => "an AssertionError",
            Property::NoRuntimeException => "a RuntimeException",
            Property::All => "an AssertionError or a RuntimeException",
        };
        let entry = self.entry();
        writeln!(self.out, "{GOOD}safe{GOOD:#}: no input makes {entry} throw {exceptions}")?;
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
                InvariantKind::Irrelevance => {
                    "inspection: no code from here on lets such an exception out".to_owned()
                }
            };
            writeln!(self.out, "\nproved by {how}")?;
            self.excerpt(&invariant.location)?;
            for fact in &invariant.facts {
                writeln!(self.out, "  {STRONG}invariant{STRONG:#}: {}", escape(fact))?;
            }
        }
        Ok(())
    }

    fn violation(&mut self, violation: &Violation) -> fmt::Result {
        let reproduction = &violation.reproduction;
        let headline = shortened(&match &reproduction.message {
            Some(message) => format!("{}: {message}", reproduction.exception),
            None => reproduction.exception.clone(),
        });
        writeln!(self.out, "{BAD}violation{BAD:#}: {STRONG}{headline}{STRONG:#}")?;
        if let Some(location) = &self.report.location {
            self.excerpt(location)?;
        }
        self.inputs(&violation.inputs)?;
        let version = self.report.java_version.map_or(String::new(), |it| format!(" {it}"));
        writeln!(self.out, "\n{STRONG}replayed on Java{version}{STRONG:#}:")?;
        let mut lines = reproduction.trace.lines();
        for line in lines.by_ref().take(MOST_TRACE_LINES) {
            writeln!(self.out, "  {}", shortened(line))?;
        }
        match lines.count() {
            0 => Ok(()),
            more => writeln!(self.out, "      ... {more} more lines in --format json"),
        }
    }

    fn inputs(&mut self, inputs: &[Input]) -> fmt::Result {
        let entry = self.entry();
        if inputs.is_empty() {
            return writeln!(self.out, "\n{entry} fails without reading any input.");
        }
        writeln!(self.out, "\n{STRONG}inputs{STRONG:#} to {entry}:")?;
        let declarations: Vec<String> = inputs.iter().zip(1..).map(declaration).collect();
        let widths = declarations.iter().map(|declaration| declaration.chars().count());
        let width = widths.filter(|width| *width <= WIDEST_ALIGNED).max().unwrap_or(0);
        for (input, declaration) in inputs.iter().zip(declarations) {
            match &input.location {
                Some(at) => writeln!(self.out, "  {declaration:width$}  // {}", place(at))?,
                None => writeln!(self.out, "  {declaration}")?,
            }
        }
        Ok(())
    }

    fn unknown(&mut self, gaps: &[Gap]) -> fmt::Result {
        let entry = self.entry();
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
        let method = escape(&format!("{}.{}", location.class, location.method));
        let source = self.report.sources.read(location);
        let Some(((path, text), line)) = source.zip(location.line) else {
            return writeln!(self.out, "  {MARGIN}-->{MARGIN:#} {}, in {method}", place(location));
        };
        let line = line as usize;
        let width = (line + CONTEXT_LINES).to_string().len();
        let path = escape(&path.to_string_lossy());
        writeln!(self.out, "{:width$}{MARGIN}-->{MARGIN:#} {path}:{line}, in {method}", "")?;
        for (number, code) in (1_usize..).zip(text.lines()) {
            if number.abs_diff(line) > CONTEXT_LINES {
                continue;
            }
            let code = shortened(code.trim_end());
            let row = format!("{MARGIN}{number:width$} |{MARGIN:#} {code}");
            writeln!(self.out, "{}", row.trim_end())?;
            if number == line {
                let statement = code.trim_start();
                let indent = &code[..code.len() - statement.len()];
                let marks = "^".repeat(statement.chars().count());
                writeln!(
                    self.out,
                    "{MARGIN}{:width$} |{MARGIN:#} {indent}{BAD}{marks}{BAD:#}",
                    ""
                )?;
            }
        }
        Ok(())
    }

    fn entry(&self) -> String {
        escape(self.report.entry.as_deref().unwrap_or("the program"))
    }
}

/// An input that no variable received is named by its position.
fn declaration((input, position): (&Input, usize)) -> String {
    let name = input.name.as_deref().map_or_else(|| format!("input{position}"), escape);
    let value = match &input.value {
        InputValue::String(units) if units.len() > LONGEST_STRING => {
            let start = java_expression(&InputValue::String(units[..WIDEST_ALIGNED].to_vec()));
            format!("{start}... ({} characters in --format json)", units.len())
        }
        value => java_expression(value),
    };
    format!("{} {name} = {value}", type_name(&input.value).trim_start_matches("java.lang."))
}

pub(super) fn place(location: &Location) -> String {
    let file = escape(location.file.as_ref().unwrap_or(&location.class));
    location.line.map_or_else(|| file.clone(), |line| format!("{file}:{line}"))
}

pub(super) fn shortened(line: &str) -> String {
    match line.char_indices().nth(WIDEST_LINE) {
        Some((end, _)) => escape(&line[..end]) + "...",
        None => escape(line),
    }
}
