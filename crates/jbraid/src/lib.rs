//! The `jbraid` command. It is a library only so that its tests can share code, and has no stable
//! API. This is the only crate that prints, or that starts `javac` and `java`.

mod arguments;
mod batch;
mod check;
mod children;
mod console;
mod entry;
mod equiv;
mod failure;
mod harness;
mod inputs;
mod jdk;
mod jpf;
mod junit;
mod memory;
mod omissions;
mod output;
mod progress;
mod project;
mod property;
mod reach;
mod report;
mod scan;
mod scratch;
mod signals;
mod subject;
mod supervisor;
mod svcomp;
mod testing;
mod tools;
mod verify;

use std::time::Instant;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
pub use children::play_role;
pub use jdk::Jdk;

/// The exit codes that scripts rely on.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Safe = 0,
    Violation = 1,
    BadInput = 2,
    Unknown = 3,
}

impl Exit {
    fn verdict(self) -> &'static str {
        match self {
            Exit::Safe => "safe",
            Exit::Violation => "violation",
            Exit::BadInput | Exit::Unknown => "unknown",
        }
    }
}

/// Runs the command line. All output is flushed on return, but threads may still be running.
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
        Command::Job { file, method } => batch::work(&file, method, started),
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
