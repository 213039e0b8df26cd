//! Symbolic execution of Java bytecode. Internal to jbraid, with no stable API.
//!
//! The engine does no process I/O: its caller supplies the classes and the JVM that replays a
//! failure.

mod assumption;
mod check_merges;
mod code;
mod completion;
mod costs;
mod counterexample;
mod crowd;
mod explain;
mod explore;
mod failures;
mod fault;
mod frontier;
mod identity;
mod initialize;
mod interpret;
mod job;
mod launch;
mod ledger;
mod location;
mod memo;
mod merge;
mod milestones;
mod natives;
mod observation;
mod options;
mod policy;
mod program;
mod prove;
mod receivers;
mod recheck;
mod remarks;
mod replays;
mod search;
mod semantics;
mod state;
mod strangers;
mod support;
mod table;
mod tour;
mod verdict;
mod worker;

pub use assumption::Assumption;
pub use check_merges::MergeChecks;
pub use explain::{ExplainedRegion, Explanation, Section};
pub use explore::verify;
pub use jbraid_solver::{Backend, Config as SolverConfig};
pub use milestones::Milestones;
pub use natives::has_native;
pub use options::{Means, MergeMode, Monitor, Options, Property, Statistics};
pub use program::primitive_of;
pub use recheck::Rechecks;
pub use tour::{Case, Landmark, Spot, SpotKind, Tour, spots};
pub use verdict::{
    Activity, Candidate, Completion, Gap, GapKind, Input, InputValue, Invariant, InvariantKind,
    Location, Outcome, Proof, Replay, Reproduction, Verdict, Violation,
};
