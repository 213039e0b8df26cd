//! The strategies that drive the machine to a verdict. Internal to jbraid, with no stable API.
//!
//! The engine does no process I/O: its caller supplies the classes and the JVM that replays a
//! failure.

mod analysis;
mod case_sink;
mod check_merges;
mod completion;
mod conditions;
mod counterexample;
mod coverage;
mod explain;
mod explanation;
mod exploration;
mod failures;
mod findings;
mod fuzzing;
mod gap;
mod induction;
mod job;
mod monitor;
mod observed;
mod options;
mod portfolio;
mod printing;
mod recheck;
mod replays;
mod statistics;
mod stepping;
mod verdict;
mod violation;

pub use completion::Completion;
pub use coverage::{Case, Coverage};
pub use explanation::{ExplainedRegion, Explanation, Section};
pub use findings::Activity;
pub use gap::Gap;
pub use induction::invariant::{Invariant, InvariantKind};
pub use jbraid_ir::primitive_of;
pub use jbraid_machine::assumption::Assumption;
pub use jbraid_machine::fault::GapKind;
pub use jbraid_machine::goals::{CoverageGoal, Spot, SpotKind, spots};
pub use jbraid_machine::immutable::{has_immutable_objects, is_immutable};
pub use jbraid_machine::inputs::{DrawnAt, InputValue};
pub use jbraid_machine::location::Location;
pub use jbraid_machine::milestones::Milestones;
pub use jbraid_machine::natives::has_native;
pub use jbraid_machine::opaque::PACKAGE as OPAQUE_PACKAGE;
pub use jbraid_machine::readings::Reading;
pub use jbraid_machine::unknown::{Generators, Insight};
pub use jbraid_solver::{Backend, Config as SolverConfig};
pub use monitor::Monitor;
pub use options::{Means, MergeMode, Options, Property, STUB_PREFIX};
pub use portfolio::{cover_by_fuzzing, verify};
pub use statistics::{MergeChecks, Rechecks, Statistics};
pub use verdict::{Outcome, Proof, Verdict};
pub use violation::{Candidate, Input, Replay, Reproduction, Violation};
