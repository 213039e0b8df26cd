//! Differential testing of the engine against a real JVM. Internal to jbraid, with no stable API.
//!
//! A seed stands for one program and four sets of inputs. The engine agrees on it only if it proves
//! that the JVM's results are the only ones, and reaches each of them.

mod commands;
mod generator;
mod grammar;
pub mod harness;
mod induction;
mod judge;
pub mod library;
mod oracle;
pub mod pairs;
mod program;
mod reduce;
mod summary;

pub use generator::Generator;
pub use induction::Proofs;
pub use judge::{Finding, Judgement, MODES, Settings, judge};
pub use oracle::{Batch, Oracle, java_home};
pub use program::Program;
pub use reduce::reduce;
pub use summary::Summary;
