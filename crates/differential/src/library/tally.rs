//! The counts of a run of many sequences.

use std::collections::BTreeMap;
use std::fmt;

use super::trial::{Finding, Trial};

#[derive(Default)]
pub struct Tally {
    pub modes: BTreeMap<String, Counts>,
    /// Each with its listing.
    pub disagreements: Vec<String>,
    /// How often each gap was met.
    gaps: BTreeMap<String, u64>,
}

#[derive(Default)]
pub struct Counts {
    pub tried: u64,
    pub agreed: u64,
    unsupported: u64,
    undecided: u64,
    seconds: f64,
}

impl Tally {
    pub fn add(&mut self, trial: &Trial) {
        let counts = self.modes.entry(trial.mode.clone()).or_default();
        counts.tried += 1;
        counts.seconds += trial.time.as_secs_f64();
        match &trial.finding {
            Finding::Agreement => counts.agreed += 1,
            Finding::Disagreement(_) => self.disagreements.push(trial.to_string()),
            Finding::Undecided => counts.undecided += 1,
            Finding::Unsupported(gap) => {
                counts.unsupported += 1;
                let cause = gap.split_once(": ").map_or(&**gap, |(_, cause)| cause);
                *self.gaps.entry(cause.to_owned()).or_default() += 1;
            }
        }
    }

    pub fn headline(&self) -> String {
        let sum = |count: fn(&Counts) -> u64| self.modes.values().map(count).sum::<u64>();
        format!(
            "{} sequences: {} agree, {} disagree, {} are unsupported, {} are undecided",
            sum(|it| it.tried),
            sum(|it| it.agreed),
            self.disagreements.len(),
            sum(|it| it.unsupported),
            sum(|it| it.undecided),
        )
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (gap, count) in &self.gaps {
            writeln!(out, "{count} times: {gap}")?;
        }
        for (mode, Counts { tried, agreed, seconds, .. }) in &self.modes {
            writeln!(out, "{mode}: {agreed} of {tried} agree, in {seconds:.1} s")?;
        }
        write!(out, "{}", self.headline())
    }
}
