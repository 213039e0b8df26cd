//! Internal to jbraid, with no stable API: bytecode lifted to SSA.

mod body;
mod check;
mod display;
mod dominators;
mod error;
mod graph;
mod lift;
mod liveness;
mod op;
mod spans;
mod stack;
mod verify;

pub use body::{
    Block, BlockId, Body, Edge, End, Handler, Handlers, Instruction, Link, LinkId, Loop, LoopId,
    Reg,
};
pub use check::{CheckError, check};
pub use dominators::Dominators;
pub use error::LiftError;
pub use lift::{lift, lift_edited};
pub use op::{Check, Op};
pub use verify::verify_class;
