//! Internal to jbraid, with no stable API: satisfiability of path conditions.

mod backend;
mod bounds;
mod config;
mod context;
mod descent;
mod elementary;
mod exact;
mod front;
mod guess;
mod memory;
pub mod moves;
mod path;
mod prover;
mod referee;
mod remainder;
mod rows;
mod sat;
mod slices;
mod smt;

pub use config::{Backend, Config, ConfigError};
pub use front::{Answer, Budget, Solver};
pub use path::PathCondition;
pub use referee::{Opinion, Referee};
