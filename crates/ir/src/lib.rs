//! Internal to jbraid, with no stable API: bytecode lifted to SSA.

mod body;
mod op;

pub use body::{
    Block, BlockId, Body, Edge, End, Handler, Handlers, Instruction, Link, LinkId, Loop, LoopId, Reg,
};
pub use op::{Check, Op};
