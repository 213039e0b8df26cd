//! Prints a report in the format that was asked for, and writes the files that go with it.

use std::time::Duration;

use super::console;
use super::flags::{Format, OutputArguments};
use crate::exit::Exit;
use crate::junit;
use crate::report::{Page, Report};
use crate::supervisor::catch_panic;

pub fn deliver(
    mut report: Report,
    output: &OutputArguments,
    elapsed: Duration,
) -> Result<Exit, String> {
    let render = |report: &Report| match output.format {
        Format::Text => report.text(elapsed),
        Format::Json => report.json(elapsed),
        Format::Sarif => report.sarif(),
    };
    let rendered = catch_panic(|| render(&report)).unwrap_or_else(|gap| {
        report = Report::unfinished(gap, report.property, report.outcome.statistics);
        render(&report)
    });
    print(output.format, &rendered)?;
    write_files(output, &report.page())?;
    Ok(report.exit())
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
        let why = match finding.check {
            Some(_) => "what a check finds throws nothing that a test could see",
            None => "a test can neither call it directly, nor supply the inputs that it draws",
        };
        console::print_note(&format!("no test for {}: {why}", finding.entry));
    }
    let tests: Vec<_> = page.findings.iter().filter_map(|it| it.test.as_ref()).collect();
    let files = junit::write_files(folder, "ViolationsTest", &tests)?;
    files.iter().for_each(|file| console::print_note(&format!("wrote {}", file.display())));
    Ok(())
}
