//! Runs the `jbraid` binary as a user does, each test in a folder of its own.

mod bad_input;
mod explain;
mod inputs;
mod limits;
mod project;
mod reports;
