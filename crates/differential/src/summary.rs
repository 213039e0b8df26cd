//! The tally of a range of seeds. It holds whole batches only, so a run can resume from it.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::time::Instant;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::{Finding, Generator, MODES, Oracle, Settings, judge};

#[derive(Default, Serialize, Deserialize)]
pub struct Summary {
    /// The seeds that are done.
    pub seeds: Range<u64>,
    /// Programs on which all modes agree with the JVM.
    pub agreed: u64,
    pub disagreements: Vec<Case>,
    pub unknowns: Vec<Case>,
    pub modes: BTreeMap<String, Work>,
    /// How many of the agreed programs use each feature.
    pub features: BTreeMap<String, u64>,
    pub jvm_seconds: f64,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Case {
    pub seed: u64,
    pub mode: String,
    pub reason: String,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Work {
    pub merged_regions: u64,
    pub solver_queries: u64,
    pub seconds: f64,
}

impl Summary {
    pub fn starting_at(seed: u64) -> Self {
        Self { seeds: seed..seed, ..Self::default() }
    }

    /// Tests the next seeds, up to `end`, as one batch.
    pub fn extend_to(&mut self, end: u64, oracle: &mut Oracle, settings: Settings) -> Result<()> {
        let (generator, seeds) = (Generator::default(), self.seeds.end..end);
        let programs: Vec<_> = seeds.clone().map(|seed| generator.program(seed)).collect();
        let started = Instant::now();
        let batch = oracle.run(&programs).with_context(|| format!("seeds {seeds:?}"))?;
        self.jvm_seconds += started.elapsed().as_secs_f64();
        for (seed, program) in seeds.zip(&programs) {
            let mut all_agree = true;
            for (name, mode) in MODES {
                let judgement = judge(&batch, program, mode, settings)?;
                let work = self.modes.entry(name.to_owned()).or_default();
                work.merged_regions += judgement.statistics.merged_regions;
                work.solver_queries += judgement.statistics.solver_queries;
                work.seconds += judgement.time.as_secs_f64();
                let (cases, reason) = match judgement.finding {
                    Finding::Agreement => continue,
                    Finding::Disagreement(reason) => (&mut self.disagreements, reason),
                    Finding::Unknown(reason) => (&mut self.unknowns, reason),
                };
                cases.push(Case { seed, mode: name.to_owned(), reason });
                all_agree = false;
            }
            if all_agree {
                self.agreed += 1;
                for feature in &program.features {
                    *self.features.entry((*feature).to_owned()).or_default() += 1;
                }
            }
        }
        self.seeds.end = end;
        Ok(())
    }

    pub fn headline(&self) -> String {
        format!(
            "seeds {:?}: {} programs agree in all modes; {} runs disagree, {} runs are unknown",
            self.seeds,
            self.agreed,
            self.disagreements.len(),
            self.unknowns.len()
        )
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (title, cases) in [("unknown", &self.unknowns), ("DISAGREES", &self.disagreements)] {
            for Case { seed, mode, reason } in cases {
                writeln!(out, "{title}: seed {seed}, --merge {mode}: {reason}")?;
            }
        }
        let features = self.features.iter().map(|(name, count)| format!("{name} {count}"));
        writeln!(out, "features: {}", features.collect::<Vec<_>>().join(", "))?;
        for (mode, Work { merged_regions, solver_queries, seconds }) in &self.modes {
            writeln!(
                out,
                "{mode}: {merged_regions} merged regions, {solver_queries} queries, {seconds:.1} s"
            )?;
        }
        writeln!(out, "javac and java: {:.1} s", self.jvm_seconds)?;
        write!(out, "{}", self.headline())
    }
}
