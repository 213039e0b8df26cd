//! Internal to jbraid, with no stable API: satisfiability of path conditions.

mod backend;
mod bounds;
mod config;
mod context;
mod exact;
mod front;
mod guess;
mod memory;
mod path;
mod prover;
mod remainder;
mod sat;
mod slices;
mod smt;

pub use config::{Backend, Config, ConfigError};
pub use front::{Answer, Budget, Solver};
pub use path::PathCondition;
