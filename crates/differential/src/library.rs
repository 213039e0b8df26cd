//! Generated sequences of library calls, on a JVM and on the engine. See docs/internals/differential.md.
//!
//! The JVM generates a sequence as it runs it, and writes a script with its results. The engine runs
//! that script as bytecode, so no sequence needs a compiler.

mod coverage;
mod jvm;
mod libraries;
mod script;
mod tally;
mod trial;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

pub use coverage::Coverage;
pub use jvm::Subject;
pub use tally::Tally;
pub use trial::{Bench, Finding};

const SEEDS_AT_ONCE: u64 = 250;
const SEEDS_BETWEEN_REPORTS: u64 = 5_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// The first seed.
    #[arg(long, default_value_t = 0)]
    from: u64,
    /// The seed after the last.
    #[arg(long)]
    to: u64,
    /// The JDK to compare with. By default that of JAVA_HOME, or else the one on PATH.
    #[arg(long)]
    java_home: Option<PathBuf>,
    /// Milliseconds for one sequence.
    #[arg(long, default_value_t = 150)]
    patience: u64,
    /// Number the rows instead of the seeds, and try each once on free arguments.
    #[arg(long)]
    rows: bool,
    /// Print each sequence and its finding.
    #[arg(long)]
    verbose: bool,
}

/// Whether nothing disagreed.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let &Arguments { from, to, .. } = arguments;
    ensure!(from < to, "there are no seeds from {from} to {to}; raise --to");
    let home = arguments.java_home.clone().or_else(crate::java_home);
    let mut bench = Bench::start(&home.context("no JDK found; pass --java-home")?)?;
    let (mut tally, patience) = (Tally::default(), Duration::from_millis(arguments.patience));
    let (subject, to): (fn(u64) -> Subject, _) = match arguments.rows {
        true => (Subject::Row, to.min(bench.rows())),
        false => (Subject::Seed, to),
    };
    for start in (from..to).step_by(SEEDS_AT_ONCE as usize) {
        let end = to.min(start.saturating_add(SEEDS_AT_ONCE));
        let subjects: Vec<_> = (start..end).map(subject).collect();
        for trial in bench.try_out(&subjects, patience)? {
            if arguments.verbose || matches!(trial.finding, Finding::Disagreement(_)) {
                println!("{trial}");
            }
            tally.add(&trial);
        }
        if (end - from) % SEEDS_BETWEEN_REPORTS == 0 {
            eprintln!("{}", tally.headline());
        }
    }
    println!("{tally}");
    if arguments.verbose {
        println!("not reached: {}", bench.coverage().unchecked().join(", "));
    }
    Ok(tally.disagreements.is_empty())
}
