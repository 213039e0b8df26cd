//! The `jbraid` command. This is the only crate that prints, or that starts `javac` and `java`.

mod batch;
mod check;
mod cli;
mod commands;
mod entry;
mod exit;
mod failure;
mod files;
mod harness;
mod inputs;
mod jdk;
mod junit;
mod process;
mod property;
mod reach;
mod replay;
mod report;
mod subject;
mod supervisor;
mod wording;

pub use cli::run;
pub use exit::Exit;
pub use jdk::Jdk;
pub use process::children::play_role;
