//! One state and one step of a symbolic JVM. Internal to jbraid, with no stable API.
//!
//! [`launch`] makes a program and its first state, and [`interpret::run`] runs a state until it
//! must pause, and says why. What to do about a pause is up to the driver: the machine has no
//! solver.

pub mod abstraction;
mod admit;
pub mod assumption;
mod boxes;
mod canonical;
pub mod code;
pub mod context;
pub mod fault;
pub mod gathering;
pub mod goals;
mod identity;
pub mod ids;
pub mod immutable;
pub mod initialize;
pub mod inputs;
pub mod interpret;
pub mod launch;
pub mod location;
pub mod materialize;
pub mod milestones;
pub mod natives;
pub mod objects;
pub mod observer;
pub mod opaque;
mod preallocated;
mod probes;
pub mod program;
pub mod readings;
mod receivers;
pub mod rejection;
mod repetition;
pub mod semantics;
pub mod settings;
pub mod shared_run;
pub mod state;
pub mod support;
mod table;
pub mod unknown;
