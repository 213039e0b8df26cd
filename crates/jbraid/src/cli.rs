//! The command line. Only this module knows clap, prints for the user, or asks for signals.
//!
//! A command's file has its flags, hands them to `commands`, and prints what comes back.

mod console;
mod delivery;
mod equiv;
mod flags;
mod foreground;
mod job;
mod jpf;
mod progress;
mod scan;
mod svcomp;
mod testing;
mod verify;

use std::path::PathBuf;
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand};

use crate::exit::Exit;
use crate::process::{memory, signals};

const EXIT_CODES: &str = "Exit codes: 0 safe, 1 violation, 2 bad usage or input, 3 unknown.";

/// Proves Java code safe, or finds inputs that make it fail on a real JVM.
#[derive(Parser)]
#[command(name = "jbraid", version, after_help = EXIT_CODES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Prove a property of one entry point, or find inputs that break it
    #[command(after_help = EXIT_CODES)]
    Verify(verify::VerifyArguments),
    /// Verify on one thread, and show how each branch is merged or why it is not
    #[command(after_help = EXIT_CODES)]
    Explain(verify::VerifyArguments),
    /// Check every public method of some classes or jars
    #[command(after_help = EXIT_CODES)]
    Scan(scan::ScanArguments),
    /// Report on the results files of a scan's shards as one scan
    #[command(after_help = EXIT_CODES)]
    Combine(scan::CombineArguments),
    /// Write JUnit 5 tests that cover the branches
    Tests(testing::TestsArguments),
    /// Prove two versions of a method alike, or find inputs that tell them apart
    #[command(after_help = EXIT_CODES)]
    Equiv(equiv::EquivArguments),
    /// Run a Java Ranger or Symbolic PathFinder configuration
    #[command(after_help = EXIT_CODES)]
    Jpf(jpf::JpfArguments),
    /// Follow SV-COMP's convention: print TRUE, FALSE or UNKNOWN, and exit with 0
    Svcomp(svcomp::SvcompArguments),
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

/// For the `main` of the `jbraid` program: runs the command line, and takes over the process.
///
/// All output is flushed on return, but threads may still be running.
pub fn run() -> Exit {
    let started = Instant::now();
    jbraid_system::limits::raise_open_files();
    memory::spare_address_space();
    signals::survive_file_size_limit();
    let result = match Arguments::parse().command {
        Command::Verify(arguments) => verify::run(arguments, false, started),
        Command::Explain(arguments) => verify::run(arguments, true, started),
        Command::Scan(arguments) => scan::run(arguments, started),
        Command::Combine(arguments) => scan::combine(&arguments),
        Command::Tests(arguments) => testing::run(arguments, started),
        Command::Equiv(arguments) => equiv::run(arguments, started),
        Command::Jpf(arguments) => jpf::run(arguments, started),
        Command::Svcomp(arguments) => svcomp::run(arguments, started),
        Command::Job { file, method } => job::run(&file, &method, started),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "jbraid", &mut script);
            console::print_plain(&String::from_utf8_lossy(&script)).map(|()| Exit::Safe)
        }
    };
    result.unwrap_or_else(|message| {
        console::print_error(&message);
        Exit::BadInput
    })
}
