//! The report on written tests: their files, and the branches that they do not cover.

use std::fmt::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use crate::exit::Exit;
use crate::inputs::sources::Sources;
use crate::reach::{Place, Reach, Status};
use crate::report::style::STRONG;
use crate::report::{self, FORMAT_VERSION, Page, Reason, place};
use crate::wording::{counted, escape};

const MOST_LISTED: usize = 50;

pub struct Summary {
    pub exit: Exit,
    pub files: Vec<PathBuf>,
    pub tests: usize,
    pub reach: Reach,
    /// The first for each method that has one.
    pub reasons: Vec<Reason>,
    pub methods_left: usize,
    pub notes: Vec<String>,
    pub sources: Sources,
}

impl Summary {
    fn branches(&self, status: Status) -> Vec<&Place> {
        self.reach
            .places
            .iter()
            .filter(|it| it.branch_to.is_some() && it.status == status)
            .collect()
    }

    fn headline(&self) -> String {
        let [covered, unreachable, undecided] =
            [Status::Covered, Status::Unreachable, Status::Undecided]
                .map(|it| self.branches(it).len());
        format!(
            "{} for {covered} of {}; {unreachable} unreachable, {undecided} undecided",
            counted(self.tests as u64, "test", "tests"),
            counted((covered + unreachable + undecided) as u64, "branch", "branches"),
        )
    }

    pub fn page(&self) -> Page<'_> {
        Page {
            title: self.headline(),
            facts: self.notes.iter().map(|it| format!("note: {it}")).collect(),
            findings: &[],
            reasons: self.reasons.clone(),
            reach: self.reach.clone(),
            sources: &self.sources,
        }
    }

    pub fn json(&self) -> String {
        let listed = |status| {
            let branch = |it: &Place| json!({"location": it.location, "to_line": it.branch_to.filter(|it| *it > 0)});
            self.branches(status).into_iter().map(branch).collect::<Vec<_>>()
        };
        let document = json!({
            "format_version": FORMAT_VERSION,
            "files": self.files.iter().map(|it| it.to_string_lossy()).collect::<Vec<_>>(),
            "tests": self.tests,
            "covered_branches": self.branches(Status::Covered).len(),
            "unreachable_branches": listed(Status::Unreachable),
            "undecided_branches": listed(Status::Undecided),
            "reasons": self.reasons,
            "methods_left": self.methods_left,
            "notes": self.notes,
        });
        format!("{document}\n")
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.files
            .iter()
            .try_for_each(|it| writeln!(out, "wrote {}", escape(&it.to_string_lossy())))?;
        let branch = |it: &Place| {
            let towards = it
                .branch_to
                .filter(|it| *it > 0)
                .map_or(String::new(), |line| format!(", towards line {line}"));
            format!("{}, in {}{towards}", place(&it.location), escape(&it.location.method))
        };
        let branches = |status| self.branches(status).into_iter().map(branch).collect();
        let reasons = self
            .reasons
            .iter()
            .map(|it| report::shortened(&format!("{}: {}", it.kind, it.message)));
        let sections: [(&str, Vec<String>); 3] = [
            ("branches that no call of the tested methods reaches", branches(Status::Unreachable)),
            ("branches without a test or a proof", branches(Status::Undecided)),
            ("reasons", reasons.collect()),
        ];
        for (title, lines) in sections.iter().filter(|it| !it.1.is_empty()) {
            writeln!(out, "\n{STRONG}{title}{STRONG:#}:")?;
            lines.iter().take(MOST_LISTED).try_for_each(|line| writeln!(out, "  {line}"))?;
            if let more @ 1.. = lines.len().saturating_sub(MOST_LISTED) {
                writeln!(out, "  ... {more} more in --format json")?;
            }
        }
        if self.methods_left > 0 {
            writeln!(
                out,
                "\nthe run ended with {} left",
                counted(self.methods_left as u64, "method", "methods")
            )?;
        }
        out.write_char('\n')?;
        self.notes
            .iter()
            .try_for_each(|it| writeln!(out, "{STRONG}note{STRONG:#}: {}", escape(it)))?;
        writeln!(out, "{}", self.headline())
    }
}
