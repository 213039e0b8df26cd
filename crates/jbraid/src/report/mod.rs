//! What a run found, and the forms in which it is printed.

mod explanation;
mod finding;
mod highlight;
mod html;
mod json;
mod literal;
mod sarif;
mod scope;
mod sources;
mod text;

use std::time::Duration;

use jbraid_engine::{Explanation, Gap, Outcome, Property, Statistics, Verdict};

pub use self::finding::{Finding, Reason};
pub use self::html::Page;
pub use self::json::FORMAT_VERSION;
pub use self::literal::java_expression;
pub use self::sarif::sarif;
pub use self::sources::{Sources, path_in_package};
pub use self::text::{place, shortened, write_finding};
use crate::arguments::{Format, OutputArguments};
use crate::reach::Reach;
use crate::supervisor::catch_panic;
use crate::{Exit, console, junit};

/// On one method.
pub struct Report {
    pub outcome: Outcome,
    pub property: Property,
    /// Whether the question is not the property, but whether two versions are alike.
    pub is_comparison: bool,
    /// Whether it is that a test passes, which any exception keeps it from.
    pub is_test: bool,
    /// Absent, like the version, if the engine did not finish.
    pub entry: Option<String>,
    pub java_version: Option<u32>,
    /// The inputs that the verdict is about, where they are not simply all.
    pub covers: Vec<String>,
    /// What a reader should know of the run, though it bears on no verdict.
    pub notes: Vec<String>,
    /// One for each violation.
    pub findings: Vec<Finding>,
    pub reach: Reach,
    pub explanation: Option<Explanation>,
    pub sources: Sources,
}

impl Report {
    /// For a run that ended without an outcome from the engine.
    pub fn unfinished(reason: Gap, property: Property, statistics: Statistics) -> Report {
        Report::of(Outcome::undecided(reason, statistics), property)
    }

    pub fn of(outcome: Outcome, property: Property) -> Report {
        let (entry, java_version, covers, notes, findings, reach, explanation, sources) =
            Default::default();
        Report {
            outcome,
            property,
            is_comparison: false,
            is_test: false,
            entry,
            java_version,
            covers,
            notes,
            findings,
            reach,
            explanation,
            sources,
        }
    }

    pub fn exit(&self) -> Exit {
        match self.outcome.verdict {
            Verdict::Safe(_) => Exit::Safe,
            Verdict::Violation(_) => Exit::Violation,
            Verdict::Unknown(_) => Exit::Unknown,
        }
    }

    pub fn reasons(&self) -> Vec<Reason> {
        match &self.outcome.verdict {
            Verdict::Unknown(gaps) => gaps.iter().map(Reason::from).collect(),
            _ => Vec::new(),
        }
    }

    /// Prints the report, and then writes the files that were asked for.
    pub fn deliver(mut self, output: &OutputArguments, elapsed: Duration) -> Result<Exit, String> {
        let render = |report: &Report| match output.format {
            Format::Text => {
                let account = report
                    .explanation
                    .as_ref()
                    .map(|it| explanation::explanation(it, &report.sources));
                account.unwrap_or_default() + &text::text(report, elapsed)
            }
            Format::Json => json::json(report, elapsed),
            Format::Sarif => {
                sarif(&report.findings, &report.reasons(), &report.sentences(), &report.sources)
            }
        };
        let rendered = catch_panic(|| render(&self)).unwrap_or_else(|gap| {
            self = Report::unfinished(gap, self.property, self.outcome.statistics);
            render(&self)
        });
        print(output.format, &rendered)?;
        let entry = self.entry.as_deref().unwrap_or("the program");
        let page = Page {
            title: format!("{}: {entry}", self.exit().verdict()),
            facts: self.sentences(),
            findings: &self.findings,
            reasons: &self.reasons(),
            reach: &self.reach,
            sources: &self.sources,
        };
        write_files(output, &page)?;
        Ok(self.exit())
    }
}

pub fn print(format: Format, report: &str) -> Result<(), String> {
    if format == Format::Text {
        console::print_styled(report)
    } else {
        console::print_plain(report)
    }
}

/// The page and the failing tests, where they were asked for.
pub fn write_files(output: &OutputArguments, page: &Page) -> Result<(), String> {
    output.html.iter().try_for_each(|path| page.write(path))?;
    let Some(folder) = &output.tests_out else { return Ok(()) };
    for finding in page.findings.iter().filter(|it| it.test.is_none()) {
        console::print_note(&format!(
            "no test for {}: a test can neither call it directly, nor supply the inputs that it draws",
            finding.entry
        ));
    }
    let tests: Vec<_> = page.findings.iter().filter_map(|it| it.test.as_ref()).collect();
    let files = junit::write_files(folder, "ViolationsTest", &tests)?;
    files.iter().for_each(|file| console::print_note(&format!("wrote {}", file.display())));
    Ok(())
}
