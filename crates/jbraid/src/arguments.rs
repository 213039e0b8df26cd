//! The command line. Options that several commands share are grouped by the layer that reads them.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, Parser, Subcommand, ValueEnum};
use jbraid_engine::{Backend, Means, MergeMode, Options, Property, SolverConfig};

use crate::{memory, property};

const EXIT_CODES: &str = "Exit codes: 0 safe, 1 violation, 2 bad usage or input, 3 unknown.";

/// Proves Java code safe, or finds inputs that make it fail on a real JVM.
#[derive(Parser)]
#[command(name = "jbraid", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Prove a property of one entry point, or find inputs that break it
    #[command(after_help = EXIT_CODES)]
    Verify(VerifyArguments),
    /// Verify on one thread, and show how each branch is merged or why it is not
    #[command(after_help = EXIT_CODES)]
    Explain(VerifyArguments),
}

#[derive(Args)]
pub struct VerifyArguments {
    /// The method to run on symbolic parameters: pkg.Class.method, or 'Class.method(int,long)' for
    /// one overload [default: the only main]
    #[arg(long, value_name = "METHOD")]
    pub entry: Option<String>,

    /// valid-assert (no uncaught AssertionError), no-runtime-exception (no uncaught
    /// RuntimeException), all (both), or a .prp file
    #[arg(long, default_value = "all", value_parser = property::parse)]
    pub property: Property,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    pub subject: SubjectArguments,

    #[command(flatten)]
    pub limits: LimitArguments,

    #[command(flatten)]
    pub engine: EngineArguments,
}

/// The code to analyse.
#[derive(Args)]
pub struct SubjectArguments {
    /// .java files, .class files, jars, or folders of sources or classes
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,

    /// Dependencies, as for java: folders, jars and DIR/* wildcards
    #[arg(long, alias = "class-path", value_name = "PATHS")]
    pub classpath: Vec<OsString>,

    /// The JDK that compiles, is analysed and replays [default: JAVA_HOME, then the java on PATH]
    #[arg(long, value_name = "DIR")]
    pub java_home: Option<PathBuf>,
}

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits")]
pub struct LimitArguments {
    /// Wall time for the whole run, compilation and replay included
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = parse_seconds)]
    #[arg(allow_negative_numbers = true)]
    pub timeout: Duration,

    /// Resident memory, such as 512M or 4G [default: three quarters of the machine's or cgroup's]
    #[arg(long, value_name = "SIZE", value_parser = memory::parse_size)]
    pub memory_limit: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Engine")]
pub struct EngineArguments {
    /// When to merge the arms of a branch into one formula
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    merge: Merge,

    /// Have the solver prove each merged region equal to its unmerged execution; this takes up to
    /// half of the time
    #[arg(long)]
    check_merges: bool,

    /// Prove only by following every path, so that each other exception is listed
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

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Merge {
    Auto,
    Always,
    Off,
}

impl EngineArguments {
    pub fn options(&self, property: Property, deadline: Instant) -> Result<Options, String> {
        let solver = SolverConfig { backend: self.solver.clone(), dump: self.dump_queries.clone() };
        solver.validate().map_err(|error| error.to_string())?;
        let merge = match self.merge {
            Merge::Auto => MergeMode::Auto,
            Merge::Always => MergeMode::Always,
            Merge::Off => MergeMode::Off,
        };
        let all_cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let jobs = self.jobs.map_or_else(all_cores, usize::from);
        Ok(Options {
            property,
            merge,
            // A proof by induction would end the run before its merges are checked.
            means: if self.check_merges || self.no_induction {
                Means::Exploration
            } else {
                Means::All
            },
            check_merges: self.check_merges,
            explain: false,
            jobs,
            deadline,
            solver,
        })
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    /// Thirty years: no limit in practice, and still safe to add to an `Instant`.
    const LONGEST: f64 = 1e9;
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::from_secs_f64(seconds.min(LONGEST))),
        _ => Err("give a positive number of seconds, such as 20 or 0.5"),
    }
}
