//! Tests the prover alone, on programs whose failure lies too deep for it to meet by unrolling.

use std::fmt;
use std::ops::Range;

use anyhow::Result;
use jbraid_engine::{Means, MergeMode, Verdict};

use crate::judge::verify;
use crate::{Generator, Oracle, Program, Settings};

/// Added to the JVM's result, it gives one that the program most likely never has.
const FAR_OFF: u32 = 1_000_003;

#[derive(Default)]
pub struct Proofs {
    pub tried: u64,
    /// The programs that were proved although the JVM makes them fail.
    pub unsound: Vec<Program>,
    /// The twins that were proved. They show that the prover gets through such programs at all.
    pub proved_twins: u64,
}

impl Proofs {
    pub fn try_seeds(
        &mut self,
        seeds: Range<u64>,
        oracle: &mut Oracle,
        settings: Settings,
    ) -> Result<()> {
        let generator = Generator::default();
        let twins = |seed| [0, FAR_OFF].map(|offset| generator.late_program(seed, offset));
        let programs: Vec<Program> = seeds.clone().flat_map(twins).collect();
        let batch = oracle.run(&programs)?;
        for (seed, twins) in seeds.zip(programs.chunks(2)) {
            let merge = if seed % 4 == 0 { MergeMode::Off } else { MergeMode::Auto };
            let is_proved = |program| {
                let outcome = verify(&batch, program, merge, Means::Induction, settings);
                outcome.map(|it| matches!(it.verdict, Verdict::Safe(_)))
            };
            if is_proved(&twins[0])? {
                self.unsound.push(twins[0].clone());
            }
            self.proved_twins += u64::from(is_proved(&twins[1])?);
            self.tried += 1;
        }
        Ok(())
    }
}

impl fmt::Display for Proofs {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for program in &self.unsound {
            writeln!(out, "PROVED, BUT FAILS:\n{}", program.source())?;
        }
        let (tried, unsound, twins) = (self.tried, self.unsound.len(), self.proved_twins);
        write!(out, "{unsound} of {tried} failing programs were proved, and {twins} of their twins")
    }
}
