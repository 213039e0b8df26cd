//! The `jbraid` command. It is a library only so that its tests can share code, and has no stable
//! API. This is the only crate that prints, or that starts `javac` and `java`.

mod arguments;
mod console;
mod entry;
mod failure;
mod inputs;
mod jdk;
mod memory;
mod progress;
mod property;
mod report;
mod scratch;
mod subject;
mod supervisor;
mod tools;
mod verify;

use std::time::Instant;

use clap::Parser;

use arguments::{Arguments, Command};
pub use jdk::Jdk;

/// The exit codes that scripts rely on.
#[derive(Clone, Copy)]
pub enum Exit {
    Safe = 0,
    Violation = 1,
    BadInput = 2,
    Unknown = 3,
}

/// Runs the command line. All output is flushed on return, but threads may still be running.
pub fn run() -> Exit {
    let started = Instant::now();
    let result = match Arguments::parse().command {
        Command::Verify(arguments) => verify::run(arguments, false, started),
        Command::Explain(arguments) => verify::run(arguments, true, started),
    };
    result.unwrap_or_else(|message| {
        console::print_error(&message);
        Exit::BadInput
    })
}
