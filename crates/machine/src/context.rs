//! What a path carries beside its frames and its heap.
//!
//! All flows of a region write to one path context, so their ids never collide.

use std::sync::Arc;

use jbraid_heap::Array;
use jbraid_term::{Function, Primitive, Terms, Value};
use rpds::{ListSync, RedBlackTreeMapSync};

use crate::abstraction::Abstraction;
use crate::goals::CoverageGoal;
use crate::ids::FreshIds;
use crate::inputs::Inputs;
use crate::readings::Reading;
use crate::shared_run::SharedRun;

#[derive(Clone, Default)]
pub struct PathContext {
    pub ids: FreshIds,
    pub inputs: Inputs,
    pub caveats: Caveats,
    pub abstraction: Abstraction,
    pub notes: Notes,
    /// Present if this is no path, but the initialization of a class for all paths.
    pub shared_run: Option<Arc<SharedRun>>,
}

/// Why the inputs of a path may not make a JVM take it.
#[derive(Clone, Copy, Default)]
pub struct Caveats {
    /// Whether the path stands for more executions than the program has.
    pub is_approximated: bool,
    /// Whether it has read what no input fixes, such as the number of processors.
    pub is_by_chance: bool,
    /// Whether an argument is an unknown object, which no inputs can build.
    pub has_unknown_object: bool,
}

/// What a path tells its driver. None of it changes what the path does.
#[derive(Clone, Default)]
pub struct Notes {
    /// Whether the path has just entered a costly case, and should let others go first.
    pub is_postponed: bool,
    pub print_request: Option<Arc<PrintRequest>>,
    /// The coverage goals passed, each with the condition under which it was.
    pub goals: RedBlackTreeMapSync<CoverageGoal, Value>,
    /// Only a run on fixed inputs has any. The latest comes first.
    pub readings: ListSync<Reading>,
}

/// A path has just asked for its condition to be printed.
pub struct PrintRequest {
    pub title: String,
    /// Whether values that satisfy the path condition are wanted too.
    pub is_solved: bool,
}

impl PathContext {
    /// Any value, where the real one is not known.
    pub fn approximate(&mut self, terms: &Terms, kind: Primitive) -> Value {
        self.caveats.is_approximated = true;
        terms.variable(self.ids.variable(kind))
    }

    pub fn approximate_array(&mut self, element: Primitive, length: Value) -> Array {
        Array::unknown(self.approximate_function(element), length)
    }

    pub fn approximate_function(&mut self, result: Primitive) -> Function {
        self.caveats.is_approximated = true;
        self.ids.function(result)
    }
}
