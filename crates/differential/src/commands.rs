//! What the nets that test whole commands share: a range of seeds, the real `jbraid`, and a tally.

mod expansion;
mod server;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

pub(crate) use self::expansion::Expansion;
pub(crate) use self::server::Server;

/// So many programs share one run of the compiler.
const BATCH: u64 = 250;

#[derive(clap::Args)]
pub struct Arguments {
    /// The first seed.
    #[arg(long, default_value_t = 0)]
    pub from: u64,
    /// The seed after the last.
    #[arg(long)]
    pub to: u64,
    /// The binary to test.
    #[arg(long, default_value = "jbraid")]
    pub jbraid: PathBuf,
    /// Seconds for one program. Few need a tenth, and most that need more would use any limit up.
    #[arg(long, default_value_t = 1)]
    pub limit: u32,
    /// Print the source and the report of each seed.
    #[arg(long)]
    pub show: bool,
}

/// What the nets read of a JSON report.
#[derive(Debug, Default, Deserialize)]
pub(crate) struct Report {
    pub verdict: String,
    pub covers: Vec<String>,
    pub violations: Vec<Violation>,
    assumptions: Vec<Entry>,
    reasons: Vec<Entry>,
    #[serde(default)]
    invariants: Vec<Invariant>,
}

#[derive(Debug, Deserialize)]
struct Invariant {
    kind: String,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Violation {
    pub exception: Option<String>,
    /// Java statements.
    pub calls: Vec<String>,
}

#[derive(Debug, Deserialize)]
struct Entry {
    kind: String,
    message: String,
}

/// What a JVM made of a `safe`.
#[derive(Default)]
pub(crate) struct Trial {
    pub calls: u64,
    pub failure: Option<String>,
}

#[derive(Default)]
pub struct Tally {
    pub safe: u64,
    pub violations: u64,
    /// By the first reason.
    pub unknown: BTreeMap<String, u64>,
    pub calls: u64,
    /// The proofs that print an invariant of a class, and those that assume something of stubs.
    pub by_invariant: u64,
    pub with_stubs: u64,
    /// The violations whose printed calls were compiled and run.
    pub printed: u64,
    pub disagreements: Vec<String>,
}

impl Arguments {
    pub(crate) fn batches(&self) -> Result<impl Iterator<Item = Range<u64>>> {
        let Self { from, to, .. } = *self;
        ensure!(from < to, "there are no seeds from {from} to {to}; raise --to");
        let starts = (from..to).step_by(BATCH as usize);
        Ok(starts.map(move |start| start..to.min(start.saturating_add(BATCH))))
    }

    /// A run that gives no report has what it printed for its verdict.
    pub(crate) fn ask(&self, words: &[&str]) -> Result<Report> {
        let mut jbraid = Command::new(&self.jbraid);
        jbraid.args(words).args([
            "--format",
            "json",
            "--jobs",
            "1",
            "--timeout",
            &self.limit.to_string(),
        ]);
        let cannot_run = || format!("cannot run {}; give --jbraid", self.jbraid.display());
        let output = jbraid.output().with_context(cannot_run)?;
        if self.show {
            print!("{}", String::from_utf8_lossy(&output.stdout));
        }
        Ok(serde_json::from_slice(&output.stdout).unwrap_or_else(|_| Report {
            verdict: format!("{}: {}", output.status, String::from_utf8_lossy(&output.stderr)),
            ..Report::default()
        }))
    }
}

impl Report {
    pub fn is_safe(&self) -> bool {
        self.verdict == "safe"
    }

    /// Their kinds, separated by commas.
    pub fn assumptions(&self) -> String {
        self.assumptions.iter().map(|it| &*it.kind).collect::<Vec<_>>().join(",")
    }

    /// How the JVM's side is told whether each call needs freshly loaded classes.
    pub fn lifetime(&self) -> &'static str {
        let is_first_call = self.assumptions.iter().any(|it| it.kind == "first-call");
        if is_first_call { "fresh" } else { "lasting" }
    }
}

impl Tally {
    pub(crate) fn add(&mut self, seed: u64, report: &Report, trial: Trial) {
        match &*report.verdict {
            "safe" => {
                self.safe += 1;
                self.by_invariant +=
                    u64::from(report.invariants.iter().any(|it| it.kind == "class"));
                self.with_stubs +=
                    u64::from(report.assumptions.iter().any(|it| it.kind == "stubs"));
            }
            "violation" => self.violations += 1,
            "unknown" => {
                let kind = report.reasons.first().map_or("", |it| &it.kind);
                *self.unknown.entry(kind.to_owned()).or_default() += 1;
            }
            other => self.disagree(seed, &format!("jbraid gave no report; {other}")),
        }
        if let Some(defect) = report.reasons.iter().find(|it| it.kind == "internal-error") {
            self.disagree(seed, &defect.message);
        }
        self.calls += trial.calls;
        if let Some(failure) = trial.failure {
            self.disagree(seed, &format!("safe, but {failure}"));
        }
    }

    pub(crate) fn disagree(&mut self, seed: u64, how: &str) {
        self.disagreements.push(format!("seed {seed}: {how}"));
    }

    pub(crate) fn headline(&self) -> String {
        let Self { safe, violations, calls, .. } = self;
        let (unknown, disagreements) =
            (self.unknown.values().sum::<u64>(), self.disagreements.len());
        format!(
            "{safe} safe, {violations} violation, {unknown} unknown, {calls} calls made, \
             {disagreements} disagreements"
        )
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}", self.headline())?;
        let Self { by_invariant, with_stubs, printed, .. } = self;
        writeln!(
            out,
            "safe, by a class invariant: {by_invariant}\nsafe, with stubs: {with_stubs}"
        )?;
        writeln!(out, "violation, with calls that were run: {printed}")?;
        self.unknown
            .iter()
            .try_for_each(|(kind, count)| writeln!(out, "unknown, {kind}: {count}"))?;
        self.disagreements.iter().try_for_each(|it| writeln!(out, "{it}"))
    }
}
