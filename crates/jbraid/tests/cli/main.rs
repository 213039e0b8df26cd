//! Runs the `jbraid` binary as a user does, each test in a folder of its own.

mod bad_input;
mod entries;
mod equiv;
mod explain;
mod inputs;
mod jpf;
mod junit;
mod limits;
mod project;
mod reports;
mod scan;
mod svcomp;
