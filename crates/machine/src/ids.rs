//! Fresh identifiers for objects and unknown values.

use jbraid_heap::Allocator;
use jbraid_term::{Function, Primitive, Variable};

/// Those that a path has given out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct FreshIds {
    pub allocator: Allocator,
    /// Numbers variables and functions. Paths that draw alike get equal terms, and share answers.
    unknowns: u32,
}

impl FreshIds {
    pub fn covers(self, other: Self) -> bool {
        self.allocator >= other.allocator && self.unknowns >= other.unknowns
    }

    /// Leaves ids unused. It refuses, with `false`, to give any out twice.
    pub fn skip_to(&mut self, later: Self) -> bool {
        let is_ahead = later.covers(*self);
        if is_ahead {
            *self = later;
        }
        is_ahead
    }

    /// The index of the last variable or function.
    pub fn drawn(&self) -> u32 {
        self.unknowns
    }

    /// Sets so many indices aside, and gives the first.
    pub fn reserve(&mut self, count: u32) -> u32 {
        self.unknowns += count;
        self.unknowns - count + 1
    }

    pub(crate) fn variable(&mut self, kind: Primitive) -> Variable {
        self.unknowns += 1;
        Variable { index: self.unknowns, kind }
    }

    pub(crate) fn function(&mut self, result: Primitive) -> Function {
        self.unknowns += 1;
        Function { index: self.unknowns, result }
    }
}
