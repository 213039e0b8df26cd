//! The commands. The options that several of them share are in `groups`.

mod groups;

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use jbraid_engine::Property;

pub use self::groups::*;
use crate::property;
use crate::scan::Shard;

const EXIT_CODES: &str = "Exit codes: 0 safe, 1 violation, 2 bad usage or input, 3 unknown.";
const PROPERTIES: &str = "valid-assert (no uncaught AssertionError), no-runtime-exception (no \
    uncaught RuntimeException), all (both), or a .prp file";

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
    /// Check every public method of some classes or jars
    #[command(after_help = EXIT_CODES)]
    Scan(ScanArguments),
    /// Report on the results files of a scan's shards as one scan
    #[command(after_help = EXIT_CODES)]
    Combine(CombineArguments),
    /// Write JUnit 5 tests that cover the branches
    Tests(TestsArguments),
    /// Prove two versions of a method alike, or find inputs that tell them apart
    #[command(after_help = EXIT_CODES)]
    Equiv(EquivArguments),
    /// Run a Java Ranger or Symbolic PathFinder configuration
    #[command(after_help = EXIT_CODES)]
    Jpf(JpfArguments),
    /// Follow SV-COMP's convention: print TRUE, FALSE or UNKNOWN, and exit with 0
    Svcomp(SvcompArguments),
    /// Print a script that completes jbraid's commands in a shell
    Completions { shell: clap_complete::Shell },
    /// One method of a scan or of `tests`, in a process of its own
    #[command(hide = true)]
    Job {
        file: PathBuf,
        /// As a JSON string, since a name in a class file can hold any character
        method: String,
    },
}

#[derive(Args)]
pub struct VerifyArguments {
    /// The method to run on symbolic parameters: pkg.Class.method, or 'Class.method(int,long)' for
    /// one overload [default: the only main]
    #[arg(long, value_name = "METHOD")]
    pub entry: Option<String>,

    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    pub property: Property,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    pub no_nulls: bool,

    /// Take an exception that the code throws on purpose for no violation
    #[arg(long)]
    pub no_throws: bool,

    #[command(flatten)]
    pub subject: SubjectArguments,

    #[command(flatten)]
    pub output: OutputArguments,

    #[command(flatten)]
    pub limits: LimitArguments,

    #[command(flatten)]
    pub engine: EngineArguments,
}

#[derive(Args)]
pub struct ScanArguments {
    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    pub property: Property,

    /// Pass null too, as an argument and inside one
    #[arg(long)]
    pub nulls: bool,

    /// Report the exceptions that the code throws on purpose too
    #[arg(long)]
    pub throws: bool,

    /// Have Z3 confirm each answer "unsatisfiable" that a proof rests on
    #[arg(long)]
    pub recheck: bool,

    /// The time for each method
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = parse_seconds)]
    pub method_timeout: Duration,

    /// Check only the K-th of N equal parts, from 1
    #[arg(long, value_name = "K/N", default_value = "1/1")]
    pub shard: Shard,

    /// Keep the results in this file, and skip the methods that it has [default: a file in the
    /// user's cache, until the scan is complete]
    #[arg(long, value_name = "FILE")]
    pub results: Option<PathBuf>,

    #[command(flatten)]
    pub subject: SubjectArguments,

    #[command(flatten)]
    pub batch: BatchArguments,

    #[command(flatten)]
    pub findings: FindingsArguments,

    #[command(flatten)]
    pub limits: LimitArguments,
}

#[derive(Args)]
pub struct CombineArguments {
    /// Files that `scan --results` wrote
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    #[command(flatten)]
    pub findings: FindingsArguments,
}

#[derive(Args)]
pub struct TestsArguments {
    /// The folder in which the tests' packages start, such as src/test/java
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    pub no_nulls: bool,

    /// The time for each method
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_seconds)]
    pub method_timeout: Duration,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    pub format: Format,

    /// Also write a page that shows which lines the tests cover
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,

    #[command(flatten)]
    pub subject: SubjectArguments,

    #[command(flatten)]
    pub batch: BatchArguments,

    #[command(flatten)]
    pub limits: LimitArguments,
}

#[derive(Args)]
pub struct EquivArguments {
    /// The old version: a .java file, a .class file, a jar or a folder. Repeatable
    #[arg(long, value_name = "INPUT", required = true)]
    pub old: Vec<PathBuf>,

    /// The new version. Repeatable
    #[arg(long, value_name = "INPUT", required = true)]
    pub new: Vec<PathBuf>,

    /// The method: pkg.Class.method, or 'Class.method(int,long)' for one overload
    #[arg(long, value_name = "METHOD")]
    pub entry: String,

    /// The method in the old version, if it has another name there
    #[arg(long, value_name = "METHOD")]
    pub old_entry: Option<String>,

    /// Pass no null, as an argument or inside one
    #[arg(long)]
    pub no_nulls: bool,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    pub java: JavaArguments,

    #[command(flatten)]
    pub limits: LimitArguments,

    #[command(flatten)]
    pub engine: EngineArguments,
}

#[derive(Args)]
pub struct JpfArguments {
    /// The .jpf file, and any +key=value that overrides it
    #[arg(value_name = "FILE.jpf|+KEY=VALUE", required = true)]
    pub words: Vec<String>,

    /// Print the condition of each path, with inputs that take it
    #[arg(long)]
    pub print_paths: bool,

    #[arg(long, default_value = "all", value_parser = property::parse, help = PROPERTIES)]
    pub property: Property,

    /// The form of the report on standard output
    #[arg(long, default_value = "text")]
    pub format: Format,

    #[command(flatten)]
    pub java: JavaArguments,

    #[command(flatten)]
    pub limits: LimitArguments,

    #[command(flatten)]
    pub engine: EngineArguments,
}

#[derive(Args)]
pub struct SvcompArguments {
    /// Folders of sources, or a task's .yml file
    #[arg(value_name = "DIR", required = true)]
    pub inputs: Vec<PathBuf>,

    /// The .prp file [default: the one property of the task]
    #[arg(long, value_name = "FILE")]
    pub propertyfile: Option<PathBuf>,

    /// Where to write the witness of a violation
    #[arg(long, value_name = "FILE")]
    pub graphml_witness: Option<PathBuf>,

    /// Java has one data model, so this changes nothing
    #[arg(long = "32", alias = "64", hide = true)]
    _data_model: bool,

    #[command(flatten)]
    pub java: JavaArguments,

    #[command(flatten)]
    pub limits: LimitArguments,

    #[command(flatten)]
    pub engine: EngineArguments,
}
