//! Internal to jbraid, with no stable API: bytecode lifted to SSA.

mod body;
mod error;
mod graph;
mod ids;
mod lift;
mod liveness;
mod op;
mod position;
mod spans;
mod stack;
mod types;
mod verify;

pub use body::{Block, Body, Edge, End, Handler, Handlers, Instruction, Link, Loop};
pub use error::LiftError;
pub use ids::{BlockId, LinkId, LoopId, Reg};
pub use lift::{lift, lift_edited};
pub use op::{Check, Op};
pub use position::{Position, Site};
pub use types::primitive_of;
pub use verify::verify_class;
