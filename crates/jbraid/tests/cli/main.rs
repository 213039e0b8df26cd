//! Runs the `jbraid` binary as a user does, each test in a folder of its own.

mod aliases;
mod bad_input;
mod checks;
mod collaborators;
mod constraints;
mod entries;
mod equiv;
mod explain;
mod inputs;
#[path = "../harness/jdks.rs"]
mod jdks;
mod jpf;
mod junit;
mod lifecycle;
mod limits;
mod operations;
mod platform;
mod project;
mod recheck;
mod released;
mod reports;
mod scan;
mod scope;
mod states;
mod svcomp;
mod world;
