//! The flags that several commands share, and what the layers below get in their place.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use jbraid_engine::{Backend, Means, Options, Property, SolverConfig};

use super::console;
use crate::batch::{Batch, Merge};
use crate::check;
use crate::checks::Checks;
use crate::failure::Failure;
use crate::inputs::JavaOptions;
use crate::process::children::{self, Launcher};
use crate::subject::Subject;
use crate::supervisor::{FOREVER, Limits, Run};

pub const PROPERTIES: &str = "valid-assert (no uncaught AssertionError), no-runtime-exception (no \
    uncaught RuntimeException), all (both), or a .prp file";

pub const CHECKS: &str = "Further kinds of finding, separated by commas: overflow (signed \
    arithmetic that wraps), termination (a call that never ends), contracts (the laws of equals, \
    hashCode and compareTo)";

/// The code to analyse.
#[derive(Args)]
pub struct SubjectArguments {
    /// .java files, .class files, jars, folders of sources or classes, or a Maven or Gradle project
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<PathBuf>,

    #[command(flatten)]
    pub java: JavaArguments,
}

#[derive(Args)]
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

    /// The commands that have `--checks` set it.
    #[arg(skip)]
    pub checks: Checks,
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

/// For the commands that go through many methods.
#[derive(Args)]
pub struct BatchArguments {
    /// Only this package, class or method. Repeatable
    #[arg(long, alias = "entry", value_name = "NAME")]
    pub only: Vec<String>,

    /// When to merge the arms of a branch into one formula
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub merge: Merge,

    /// Methods at a time [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(check::MOST_JOBS)))]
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
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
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
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=i64::from(check::MOST_JOBS)))]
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

impl From<Format> for OutputArguments {
    fn from(format: Format) -> Self {
        OutputArguments { format, html: None, tests_out: None }
    }
}

impl ValueEnum for Merge {
    fn value_variants<'a>() -> &'a [Merge] {
        &[Merge::Auto, Merge::Always, Merge::Off]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Merge::Auto => "auto",
            Merge::Always => "always",
            Merge::Off => "off",
        }))
    }
}

impl JavaArguments {
    pub fn options(&self) -> JavaOptions {
        JavaOptions {
            class_path: self.classpath.clone(),
            java_home: self.java_home.clone(),
            encoding: self.encoding,
            disables_assertions: self.no_assertions,
            checks: self.checks,
        }
    }

    /// For a command on one method. What it leaves out of the inputs is printed at once.
    pub fn load(&self, inputs: &[PathBuf], run: &Run) -> Result<&'static Subject, Failure> {
        let subject = Subject::load(inputs, &self.options(), run)?.leak();
        subject.omissions.all().for_each(|it| console::print_note(it));
        Ok(subject)
    }
}

impl BatchArguments {
    pub fn load<'a>(&'a self, code: &SubjectArguments, run: &'a Run) -> Result<Batch<'a>, Failure> {
        let subject = Subject::load_whole(&code.inputs, &code.java.options(), run)?.leak();
        let jobs = self.jobs.map_or_else(check::all_cores, usize::from);
        Ok(Batch { subject, only: &self.only, merge: self.merge, jobs, run })
    }
}

impl LimitArguments {
    pub fn start(self, default_timeout: Duration, started: Instant) -> Arc<Run> {
        let time = self.timeout.unwrap_or(default_timeout);
        Run::new(Limits { time, memory: self.memory_limit }, Launcher::Itself, started)
    }
}

impl EngineArguments {
    pub fn options(&self, property: Property, deadline: Instant) -> Result<Options, String> {
        let solver = SolverConfig {
            backend: self.solver.clone(),
            dump: self.dump_queries.clone(),
            keeper: children::keeper_words(),
        };
        solver.validate().map_err(|error| error.to_string())?;
        if self.recheck {
            SolverConfig::validate_referee().map_err(|error| error.to_string())?;
        }
        let defaults = check::default_options(property, deadline);
        Ok(Options {
            merge: self.merge.unwrap_or(Merge::Auto).into(),
            means: if self.no_induction { Means::Exploration } else { Means::All },
            check_merges: self.check_merges,
            recheck: self.recheck,
            jobs: self.jobs.map_or(defaults.jobs, usize::from),
            solver,
            ..defaults
        })
    }
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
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

/// A number and a binary unit. The unit is required, since tools disagree on what none means.
fn parse_size(text: &str) -> Result<u64, &'static str> {
    const CURE: &str = "give a positive size with a unit, such as 512M or 4G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).ok_or(CURE)?);
    let shift = match unit.to_ascii_uppercase().as_str() {
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err(CURE),
    };
    let number = number.trim().parse::<f64>().ok().filter(|number| *number > 0.0).ok_or(CURE)?;
    Ok((number * (1_u64 << shift) as f64) as u64)
}
