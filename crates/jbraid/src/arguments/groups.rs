//! Options that several commands share, grouped by the layer that reads them.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use jbraid_engine::{Backend, Means, MergeMode, Options, Property, SolverConfig};
use serde::{Deserialize, Serialize};

use crate::{children, memory};

/// Thirty years: no limit in practice, and still safe to add to an `Instant`.
pub const FOREVER: Duration = Duration::from_secs(1_000_000_000);

/// The code to analyse.
#[derive(Args)]
pub struct SubjectArguments {
    /// .java files, .class files, jars, folders of sources or classes, or a Maven or Gradle project
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,

    #[command(flatten)]
    pub java: JavaArguments,
}

#[derive(Args, Clone, Default)]
pub struct JavaArguments {
    /// Dependencies, as for java: folders, jars and DIR/* wildcards
    #[arg(long, alias = "class-path", value_name = "PATHS")]
    pub classpath: Vec<OsString>,

    /// The JDK that compiles, is analysed and replays [default: JAVA_HOME, then the java on PATH]
    #[arg(long, value_name = "DIR")]
    pub java_home: Option<PathBuf>,

    /// That of sources without a byte-order mark, such as windows-1252 [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = parse_encoding)]
    pub encoding: Option<&'static Encoding>,

    /// Skip each assert statement, as java -da does
    #[arg(long)]
    pub no_assertions: bool,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Output")]
pub struct OutputArguments {
    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// Also write a page with the findings and the covered lines; this takes extra time
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,

    /// Also write each violation as a failing JUnit 5 test, into packages below this folder
    #[arg(long, value_name = "DIR")]
    pub tests_out: Option<PathBuf>,
}

/// How a scan's results are reported.
#[derive(Args, Clone)]
pub struct FindingsArguments {
    /// Hide the findings that this file lists
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,

    /// List all findings in this file, for a later --baseline
    #[arg(long, value_name = "FILE")]
    pub write_baseline: Option<PathBuf>,

    /// Exit with 0 instead of 3 where there is no finding, but some methods are undecided
    #[arg(long)]
    pub allow_unknown: bool,

    #[command(flatten)]
    pub output: OutputArguments,
}

/// For the commands that go through many methods.
#[derive(Args, Clone)]
pub struct BatchArguments {
    /// Only this package, class or method. Repeatable
    #[arg(long, alias = "entry", value_name = "NAME")]
    pub only: Vec<String>,

    /// When to merge the arms of a branch into one formula
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub merge: Merge,

    /// Methods at a time [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits")]
pub struct LimitArguments {
    /// Wall time for the whole run, compilation and replay included [default: 60; 880 for svcomp;
    /// none for scan, tests and jpf]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    #[arg(allow_negative_numbers = true)]
    pub timeout: Option<Duration>,

    /// Resident memory, such as 512M or 4G [default: three quarters of the machine's or cgroup's]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse_size)]
    pub memory_limit: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Engine")]
pub struct EngineArguments {
    /// When to merge the arms of a branch into one formula [default: auto]
    #[arg(long, value_name = "WHEN")]
    pub merge: Option<Merge>,

    /// Have the solver prove each merged region equal to its unmerged execution; this takes up to
    /// half of the time
    #[arg(long)]
    check_merges: bool,

    /// Have Z3 confirm each answer "unsatisfiable" that a proof rests on
    #[arg(long)]
    recheck: bool,

    /// Only follow paths, without induction or the input search, so that each other exception is
    /// listed
    #[arg(long)]
    no_induction: bool,

    /// Threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,

    /// auto, z3, sat, or a command that reads SMT-LIB from its standard input, such as 'z3 -in'
    #[arg(long, default_value = "auto")]
    solver: Backend,

    /// Write each solver query to this folder, as SMT-LIB
    #[arg(long, value_name = "DIR")]
    dump_queries: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Sarif,
}

#[derive(Clone, Copy, ValueEnum, Serialize, Deserialize)]
pub enum Merge {
    Auto,
    Always,
    Off,
}

impl From<Merge> for MergeMode {
    fn from(merge: Merge) -> MergeMode {
        match merge {
            Merge::Auto => MergeMode::Auto,
            Merge::Always => MergeMode::Always,
            Merge::Off => MergeMode::Off,
        }
    }
}

impl From<Format> for OutputArguments {
    fn from(format: Format) -> Self {
        OutputArguments { format, html: None, tests_out: None }
    }
}

impl BatchArguments {
    pub fn jobs(&self) -> usize {
        jobs_or_all_cores(self.jobs)
    }
}

impl EngineArguments {
    pub fn options(&self, property: Property, deadline: Instant) -> Result<Options, String> {
        let solver = SolverConfig { backend: self.solver.clone(), dump: self.dump_queries.clone() };
        solver.validate().map_err(|error| error.to_string())?;
        let solver = SolverConfig { backend: children::kept_solver(solver.backend), ..solver };
        Ok(Options {
            merge: self.merge.unwrap_or(Merge::Auto).into(),
            means: if self.no_induction { Means::Exploration } else { Means::All },
            // SV-COMP counts a program that no input gets through as safe.
            admits_vacuous_proof: property != Property::All,
            check_merges: self.check_merges,
            recheck: self.recheck,
            jobs: jobs_or_all_cores(self.jobs),
            solver,
            ..Options::new(property, deadline)
        })
    }
}

fn jobs_or_all_cores(jobs: Option<u16>) -> usize {
    jobs.map_or_else(
        || std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
        usize::from,
    )
}

pub(super) fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::from_secs_f64(seconds.min(FOREVER.as_secs_f64())))
        }
        _ => Err("give a positive number of seconds, such as 20 or 0.5"),
    }
}

fn parse_encoding(text: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(text.as_bytes())
        .ok_or("give the name of an encoding, such as UTF-8, windows-1252 or Shift_JIS")
}
