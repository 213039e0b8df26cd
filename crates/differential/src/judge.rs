//! The engine's side: one run of one program, and what it shows.
//!
//! Each execution ends in an error that the property does not cover, so the outcome lists them all.
//! That shows a wrong result directly, with no replay that could turn it into an unknown.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use jbraid_engine::{
    Candidate, GapKind, Means, MergeMode, Monitor, Options, Outcome, Property, Replay,
    Reproduction, Statistics, Verdict,
};

use crate::{Batch, Program};

pub const MODES: [(&str, MergeMode); 3] =
    [("off", MergeMode::Off), ("auto", MergeMode::Auto), ("always", MergeMode::Always)];

/// What `Trial.compare` throws when a trial has the JVM's result.
const REACHED: [&str; 4] = ["Reached0", "Reached1", "Reached2", "Reached3"];

#[derive(Clone, Copy)]
pub struct Settings {
    /// For one program in one mode.
    pub timeout: Duration,
    pub check_merges: bool,
}

pub struct Judgement {
    pub finding: Finding,
    pub statistics: Statistics,
    pub time: Duration,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Finding {
    /// The JVM's result is reachable in each trial, and no other is.
    Agreement,
    /// A defect: a wrong or a lost result, or an internal error.
    Disagreement(String),
    Unknown(String),
}

pub fn judge(
    batch: &Batch,
    program: &Program,
    merge: MergeMode,
    settings: Settings,
) -> Result<Judgement> {
    let started = Instant::now();
    let outcome = verify(batch, program, merge, Means::Exploration, settings)?;
    Ok(Judgement {
        finding: finding(&outcome),
        statistics: outcome.statistics,
        time: started.elapsed(),
    })
}

pub(crate) fn verify(
    batch: &Batch,
    program: &Program,
    merge: MergeMode,
    means: Means,
    settings: Settings,
) -> Result<Outcome> {
    let classes = &batch.classes;
    let mut entries = classes.class(classes.load("Expected")?).methods.iter().copied();
    let entry = entries.find(|entry| *classes.method(*entry).name == program.name);
    let entry = entry.with_context(|| format!("{} is not in the batch", program.name))?;
    let options = Options {
        merge,
        means,
        check_merges: settings.check_merges,
        ..Options::new(Property::ValidAssert, Instant::now() + settings.timeout)
    };
    Ok(jbraid_engine::verify(classes, entry, &options, &Monitor::default(), &NoReplay))
}

fn finding(outcome: &Outcome) -> Finding {
    let endings: BTreeSet<&str> = outcome.other_exceptions.iter().map(String::as_str).collect();
    if let Some(ending) = endings.iter().find(|ending| !REACHED.contains(ending)) {
        return Finding::Disagreement(format!("an execution ends in {ending}"));
    }
    match &outcome.verdict {
        Verdict::Safe(_) => match REACHED.iter().position(|it| !endings.contains(it)) {
            Some(trial) => Finding::Disagreement(format!("trial {trial} has no execution")),
            None => Finding::Agreement,
        },
        Verdict::Violation(_) => Finding::Disagreement("an assertion fails".to_owned()),
        Verdict::Unknown(gaps) => {
            let reason = format!("{}: {}", gaps[0].kind.name(), gaps[0].message);
            match gaps[0].kind {
                GapKind::Internal | GapKind::NotReproduced => Finding::Disagreement(reason),
                _ => Finding::Unknown(reason),
            }
        }
    }
}

pub(crate) struct NoReplay;

impl Replay for NoReplay {
    fn replay(&self, _: &Candidate, _: Instant) -> Result<Reproduction, String> {
        Err("no generated program fails an assertion".to_owned())
    }
}
