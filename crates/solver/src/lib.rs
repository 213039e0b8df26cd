//! Internal to jbraid, with no stable API: satisfiability of path conditions.

mod backend;
mod config;
mod front;
mod path;

pub use config::{Backend, Config, ConfigError};
pub use front::{Answer, Budget, Solver};
pub use path::PathCondition;
