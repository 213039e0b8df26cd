//! Internal to jbraid, with no stable API: satisfiability of path conditions.

mod backend;
mod bounds;
mod config;
mod context;
mod elementary;
mod exact;
mod memory;
pub mod moves;
mod numeric_search;
mod path;
mod pipeline;
mod raw;
mod referee;
mod remainder;
mod repair;
mod rows;
mod sat;
mod slices;
mod smt;

pub use backend::Answer;
pub use config::{Backend, Config, ConfigError};
pub use path::PathCondition;
pub use pipeline::{Budget, Solver};
pub use referee::{Opinion, Referee};
