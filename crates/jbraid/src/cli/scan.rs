//! `jbraid scan` and `jbraid combine`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Args;
use jbraid_engine::Property;

use super::flags::{
    BatchArguments, CHECKS, Format, LimitArguments, OutputArguments, PROPERTIES, SubjectArguments,
    parse_seconds,
};
use super::{console, delivery, foreground};
use crate::batch::Task;
use crate::checks::Checks;
use crate::commands::scan::{self, Baseline, Progress, Scan, Shard, Summary};
use crate::exit::Exit;
use crate::property;
use crate::supervisor::{FOREVER, Tally};

#[derive(Args)]
pub struct ScanArguments {
    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    property: Property,

    #[arg(long, value_name = "NAMES", help = CHECKS)]
    checks: Option<Checks>,

    /// Consider only lengths, sizes and numbers of calls up to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=1 << 30))]
    bound: Option<u32>,

    /// Pass null too, as an argument and inside one
    #[arg(long)]
    nulls: bool,

    /// Report the exceptions that the code throws on purpose too
    #[arg(long)]
    throws: bool,

    /// Have Z3 confirm each answer "unsatisfiable" that a proof rests on
    #[arg(long)]
    recheck: bool,

    /// The time for each method
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = parse_seconds)]
    method_timeout: Duration,

    /// Check only the K-th of N equal parts, from 1
    #[arg(long, value_name = "K/N", default_value = "1/1")]
    shard: Shard,

    /// Keep the results in this file, and skip the methods that it has [default: a file in the
    /// user's cache, until the scan is complete]
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,

    #[command(flatten)]
    subject: SubjectArguments,

    #[command(flatten)]
    batch: BatchArguments,

    #[command(flatten)]
    findings: FindingsArguments,

    #[command(flatten)]
    limits: LimitArguments,
}

#[derive(Args)]
pub struct CombineArguments {
    /// Files that `scan --results` wrote
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    findings: FindingsArguments,
}

/// How a scan's results are reported.
#[derive(Args)]
struct FindingsArguments {
    /// Hide the findings that this file lists
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// List all findings in this file, for a later --baseline
    #[arg(long, value_name = "FILE")]
    write_baseline: Option<PathBuf>,

    /// Exit with 0 instead of 3 where there is no finding, but some methods are undecided
    #[arg(long)]
    allow_unknown: bool,

    #[command(flatten)]
    output: OutputArguments,
}

pub fn run(arguments: ScanArguments, started: Instant) -> Result<Exit, String> {
    let ScanArguments { mut subject, batch, findings, .. } = arguments;
    subject.java.checks = Checks { bound: arguments.bound, ..arguments.checks.unwrap_or_default() };
    let baseline = findings.baseline()?;
    if arguments.recheck {
        jbraid_engine::SolverConfig::validate_referee().map_err(|error| error.to_string())?;
    }
    let scan = Arc::new(Scan {
        task: Task::Scan {
            property: property::name(arguments.property).to_owned(),
            spares_rejections: !arguments.throws,
            wants_lines: findings.output.html.is_some(),
            recheck: arguments.recheck,
        },
        passes_nulls: arguments.nulls,
        method_timeout: arguments.method_timeout,
        shard: arguments.shard,
        results_file: arguments.results,
        progress: Progress::default(),
    });
    let (shared, run) = (scan.clone(), arguments.limits.start(FOREVER, started));
    let stop = foreground::batch(&run, move |run| {
        shared.run(&batch.load(&subject, run)?, |Tally { done, total, .. }| {
            console::print_note(&format!("resuming: {done} of {total} methods have results"));
        })
    })?;
    scan.conclude(baseline, stop, |summary| findings.deliver(summary))
}

pub fn combine(CombineArguments { files, findings }: &CombineArguments) -> Result<Exit, String> {
    findings.deliver(&scan::combine(files, findings.baseline()?)?)
}

impl FindingsArguments {
    fn baseline(&self) -> Result<Baseline, String> {
        Baseline::prepare(self.baseline.as_deref(), self.write_baseline.as_deref())
    }

    fn deliver(&self, summary: &Summary) -> Result<Exit, String> {
        let rendered = match self.output.format {
            Format::Text => summary.to_string(),
            Format::Json => summary.json(),
            Format::Sarif => summary.sarif(),
        };
        // The files are due even if the terminal is gone.
        let printed = delivery::print(self.output.format, &rendered);
        delivery::write_files(&self.output, &summary.page())?;
        match &self.write_baseline {
            Some(path) if summary.is_complete() => summary.write_baseline(path)?,
            Some(_) => {
                console::print_note("no baseline was written, since the scan is not complete")
            }
            None => {}
        }
        printed?;
        Ok(match summary.exit() {
            Exit::Unknown if self.allow_unknown && summary.is_complete() => Exit::Safe,
            exit => exit,
        })
    }
}
