//! What a host sees when it watches the rules at work.
//!
//! An observer only reads. Events come in the order of the frontier, so those whose guard holds on
//! an input are the steps of that input's execution, in order.

use jbraid_classes::MethodId;
use jbraid_heap::Heap;
use jbraid_term::Value;

use crate::{Edge, ExitKind, Position, Procedure, Site};

/// What has just happened at the frontier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// TR4 and TR5 have made an activation of the entry's frame.
    Started,
    /// TR6 has made an activation of a callee.
    Inlined,
    /// So many flows have entered the block as one, and its γ variables are defined.
    Entered { flows: usize, is_next_iteration: bool },
    /// The statement or the end of the block is next.
    Reached,
    /// The statement is rewritten, and the flow is past it.
    Rewritten,
    /// The flow now waits at the edge's target.
    Jumped(Edge),
    /// The native method is next.
    Calling(MethodId),
    /// No execution takes the flow.
    Refuted,
    /// The flow becomes the next exit.
    Left(ExitKind),
}

/// The innermost activation and the flow that an event is about.
pub struct Frontier<'a, 'p> {
    pub procedure: &'p Procedure,
    pub position: Position,
    pub registers: &'a [Value],
    /// The index that TR4 gives to the variables that are defined now.
    pub index: u32,
    /// How many frames deeper than the entry's it is. Negative in a caller.
    pub depth: isize,
    /// The flow's condition, relative to the region's entry.
    pub guard: Value,
    pub heap: &'a Heap<'p>,
}

impl Frontier<'_, '_> {
    pub fn site(&self) -> Site {
        Site { method: self.procedure.method, position: self.position }
    }
}
