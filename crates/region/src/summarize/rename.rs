//! TR4, renaming: each use of a procedure in a region gets variables of its own.
//!
//! A variable is a register paired with an index. Every inlined call and every round of a loop
//! takes a fresh index. The procedure is not copied: an [`Activation`] holds the index and the
//! values of its variables, and statements are read through it.

use std::collections::BTreeMap;

use jbraid_ir::BlockId;
use jbraid_term::Value;

use super::unroll::{Rounds, Turn};
use super::{Arrival, Guard, Summarizer};
use crate::{Entry, Frame, Host, Position, Procedure, Site};

pub(super) struct Activation<'p> {
    pub procedure: &'p Procedure,
    pub index: u32,
    /// Shared by all flows, as each register has one definition. A round of a loop overwrites the
    /// round before it, which is dead: what outlives a round travels with an [`Arrival`].
    pub registers: Vec<Value>,
    pub position: Position,
    pub entry: Entry,
    /// The guard of the call.
    pub guard: Guard,
    pub waiting: BTreeMap<Turn, Vec<Arrival<'p>>>,
    /// Flows with an exception that no handler here catches.
    pub thrown: Vec<Arrival<'p>>,
    pub rounds: BTreeMap<BlockId, Rounds>,
}

impl<'p> Activation<'p> {
    pub fn site(&self) -> Site {
        Site { method: self.procedure.method, position: self.position }
    }

    pub fn to_frame(&self) -> Frame<'p> {
        Frame {
            procedure: self.procedure,
            position: self.position,
            registers: self.registers.clone(),
        }
    }
}

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Moves the frontier into a procedure, none of whose variables has a value yet.
    pub(super) fn activate(&mut self, procedure: &'p Procedure, position: Position, guard: Guard) {
        let index = self.fresh_index();
        self.stack.push(Activation {
            procedure,
            index,
            registers: procedure.registers.clone(),
            position,
            entry: Entry::default(),
            guard,
            waiting: BTreeMap::new(),
            thrown: Vec::new(),
            rounds: BTreeMap::new(),
        });
    }

    pub(super) fn fresh_index(&mut self) -> u32 {
        self.last_index += 1;
        self.last_index
    }
}
