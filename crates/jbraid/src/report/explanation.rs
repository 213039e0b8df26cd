//! What `jbraid explain` prints ahead of the report.

use std::fmt::{self, Write};

use jbraid_engine::{ExplainedRegion, Explanation, Location};

use super::style::{MARGIN, STRONG};
use super::text::{place, shortened};
use crate::inputs::sources::Sources;
use crate::wording::{counted, escape};

const MOST_SOURCE_LINES: usize = 40;
const MOST_ENTRIES: usize = 200;

pub fn explanation(explanation: &Explanation, sources: &Sources) -> String {
    let mut out = String::new();
    write(&mut out, explanation, sources).expect("writing to a string cannot fail");
    out
}

fn write(out: &mut String, explanation: &Explanation, sources: &Sources) -> fmt::Result {
    let Explanation { regions, library_runs, unmerged } = explanation;
    for (region, number) in regions.iter().zip(1..).take(MOST_ENTRIES) {
        let (at, runs) = (site(&region.location), counted(region.runs, "time", "times"));
        writeln!(out, "{STRONG}region {number}{STRONG:#} at {at}, run {runs}")?;
        source_lines(out, region, sources)?;
        for section in &region.sections {
            let remark = if section.lines.is_empty() { " no change" } else { "" };
            writeln!(out, "\n{STRONG}{}{STRONG:#}:{remark}", section.title)?;
            section.lines.iter().try_for_each(|line| writeln!(out, "  {}", shortened(line)))?;
        }
        writeln!(out)?;
    }
    left_out(out, regions.len())?;
    if regions.is_empty() {
        writeln!(out, "No region starts in the analysed code.\n")?;
    }
    if *library_runs > 0 {
        let runs = counted(*library_runs, "region", "regions");
        writeln!(out, "{runs} started inside library code.\n")?;
    }
    if !unmerged.is_empty() {
        writeln!(out, "{STRONG}not merged{STRONG:#}:")?;
        for ((location, why), count) in unmerged.iter().take(MOST_ENTRIES) {
            let count = counted(*count, "time", "times");
            writeln!(out, "  {}, {count}: {}", site(location), escape(why))?;
        }
        left_out(out, unmerged.len())?;
        writeln!(out)?;
    }
    Ok(())
}

fn source_lines(out: &mut String, region: &ExplainedRegion, sources: &Sources) -> fmt::Result {
    let (Some(&first), Some(&last)) = (region.source_lines.first(), region.source_lines.last())
    else {
        return Ok(());
    };
    let Some((_, text)) = sources.read(&region.location) else {
        return writeln!(out, "  lines {first} to {last}");
    };
    let width = last.to_string().len();
    let lines = (1..).zip(text.lines()).filter(|(number, _)| (first..=last).contains(number));
    for (number, code) in lines.take(MOST_SOURCE_LINES) {
        let row = format!("  {MARGIN}{number:width$} |{MARGIN:#} {}", shortened(code));
        writeln!(out, "{}", row.trim_end())?;
    }
    if (last - first) as usize >= MOST_SOURCE_LINES {
        writeln!(out, "  … up to line {last}")?;
    }
    Ok(())
}

fn left_out(out: &mut String, count: usize) -> fmt::Result {
    match count.saturating_sub(MOST_ENTRIES) {
        0 => Ok(()),
        more => writeln!(out, "… and {more} more"),
    }
}

fn site(location: &Location) -> String {
    format!("{} in {}", place(location), escape(&format!("{}.{}", location.class, location.method)))
}
