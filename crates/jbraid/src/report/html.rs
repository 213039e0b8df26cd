//! The report as one page that needs no other file, and runs no script.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use jbraid_engine::Location;

use super::highlight::{escape, highlight};
use super::{Finding, Reason, place};
use crate::inputs::sources::{Sources, path_in_package};
use crate::reach::{Reach, Status};

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
const LEGEND: [(&str, &str); 5] = [
    ("failing", "fails"),
    ("covered", "covered: some input reaches it"),
    ("unreachable", "unreachable: proved"),
    ("undecided", "undecided"),
    ("merged", "a merged region starts"),
];

pub struct Page<'a> {
    pub title: String,
    pub facts: Vec<String>,
    pub findings: &'a [Finding],
    pub reasons: Vec<Reason>,
    pub reach: Reach,
    pub sources: &'a Sources,
}

/// What is known of the lines of one source file.
struct File<'a> {
    somewhere: &'a Location,
    lines: BTreeMap<u32, Line>,
}

#[derive(Clone, Copy, Default)]
struct Line {
    status: Option<Status>,
    fails: bool,
    is_merged: bool,
}

impl Page<'_> {
    pub fn write(&self, path: &Path) -> Result<(), String> {
        crate::files::stream(path, |out| self.render(out))
    }

    fn render(&self, out: &mut dyn Write) -> io::Result<()> {
        let (title, files) = (escape(&self.title), self.files());
        writeln!(out, "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>")?;
        writeln!(out, "<meta http-equiv=Content-Security-Policy content=\"{POLICY}\">")?;
        writeln!(out, "<meta name=viewport content=\"width=device-width\">")?;
        writeln!(
            out,
            "<title>jbraid: {title}</title>\n<style>\n{}</style>",
            include_str!("page.css")
        )?;
        writeln!(out, "<h1>{title}</h1>")?;
        self.facts.iter().try_for_each(|fact| writeln!(out, "<p>{}</p>", escape(fact)))?;
        let link = |at: &Option<Location>| {
            let Some(at) = at else { return String::new() };
            let index = files.keys().position(|it| *it == path_in_package(at));
            match index.zip(at.line) {
                Some((index, line)) => {
                    format!("<a href=#f{index}-{line}>{}</a>", escape(&place(at)))
                }
                None => escape(&place(at)),
            }
        };
        let lines = |text: &mut dyn Iterator<Item = String>| {
            text.map(|it| escape(&it) + "\n").collect::<String>()
        };
        if !self.findings.is_empty() {
            writeln!(out, "<h2>Findings</h2>")?;
        }
        for finding in self.findings {
            writeln!(out, "<article><h3>{}</h3>", escape(&finding.headline()))?;
            writeln!(
                out,
                "<p>{}, from <code>{}</code></p>",
                link(&finding.location),
                escape(&finding.entry)
            )?;
            let mut inputs = finding.inputs.iter().zip(1..).map(|(it, nth)| it.declaration(nth));
            writeln!(out, "<pre>{}</pre>", lines(&mut inputs))?;
            let trace = lines(&mut finding.trace.lines().map(String::from));
            writeln!(
                out,
                "<details><summary>The JVM's stack trace</summary><pre>{trace}</pre></details></article>"
            )?;
        }
        if !self.reasons.is_empty() {
            writeln!(out, "<h2>Undecided</h2>")?;
        }
        for Reason { kind, message, location } in &self.reasons {
            writeln!(
                out,
                "<p><b>{}</b>: {} {}</p>",
                escape(kind),
                escape(message),
                link(location)
            )?;
        }
        let legend = LEGEND.map(|(class, text)| format!("<span class={class}>{text}</span>"));
        writeln!(out, "<h2>Source</h2>\n<p class=legend>{}</p>", legend.join(" "))?;
        files
            .iter()
            .enumerate()
            .try_for_each(|(index, (name, file))| self.file(out, index, name, file))
    }

    fn file(&self, out: &mut dyn Write, index: usize, name: &Path, file: &File) -> io::Result<()> {
        let open = if index == 0 || file.lines.values().any(|it| it.fails) { " open" } else { "" };
        let covered = file.lines.values().filter(|it| it.status == Some(Status::Covered)).count();
        let (name, total) = (escape(&name.to_string_lossy()), file.lines.len());
        writeln!(
            out,
            "<details{open}><summary>{name}: {covered} of {total} lines covered</summary>"
        )?;
        let source = self.sources.read(file.somewhere);
        if source.is_none() {
            writeln!(
                out,
                "<p>The source was not found, so these are only the numbers of its lines.</p>"
            )?;
        }
        write!(out, "<div class=source><table>")?;
        let start_row = |out: &mut dyn Write, number: u32| {
            let line = file.lines.get(&number).copied().unwrap_or_default();
            let status = if line.fails { "failing" } else { line.status.map_or("", Status::name) };
            let merged = if line.is_merged { " merged" } else { "" };
            write!(
                out,
                "\n<tr id=f{index}-{number} class=\"{status}{merged}\"><td>{number}<td>{status}{merged}<td>"
            )
        };
        match source {
            Some((_, text)) => highlight(out, &text, start_row)?,
            None => file.lines.keys().try_for_each(|number| start_row(out, *number))?,
        }
        writeln!(out, "\n</table></div></details>")
    }

    fn files(&self) -> BTreeMap<PathBuf, File<'_>> {
        fn line<'f, 'a>(
            files: &'f mut BTreeMap<PathBuf, File<'a>>,
            at: &'a Location,
        ) -> Option<&'f mut Line> {
            let number = at.line?;
            let file = files
                .entry(path_in_package(at))
                .or_insert(File { somewhere: at, lines: BTreeMap::new() });
            Some(file.lines.entry(number).or_default())
        }
        let mut files = BTreeMap::new();
        for place in &self.reach.places {
            if let Some(line) = line(&mut files, &place.location) {
                line.status = line.status.max(Some(place.status));
            }
        }
        for at in self.findings.iter().filter_map(|it| it.location.as_ref()) {
            line(&mut files, at).into_iter().for_each(|it| it.fails = true);
        }
        for at in &self.reach.merged {
            line(&mut files, at).into_iter().for_each(|it| it.is_merged = true);
        }
        files
    }
}
