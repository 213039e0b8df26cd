//! What goes into the dynamic phase, and what comes out.

use jbraid_heap::Heap;
use jbraid_term::Value;

use crate::{Position, Procedure, Site, Witness};

/// The state at a region's entry.
pub struct Start<'p> {
    pub frame: Frame<'p>,
    pub heap: Heap<'p>,
    /// Satisfies the state's path condition.
    pub witness: Witness,
}

#[derive(Clone)]
pub struct Frame<'p> {
    pub procedure: &'p Procedure,
    /// In a caller, the statement whose call is in progress.
    pub position: Position,
    pub registers: Vec<Value>,
}

/// Under the entry's path condition, the exits' conditions are disjoint, and cover every execution
/// that the program does not assume away.
pub struct Summary<'p> {
    pub exits: Vec<Exit<'p>>,
    /// How many times two flows became one.
    pub joins: u32,
    /// How many statements were rewritten.
    pub steps: u64,
}

/// One way to go on from a region.
#[derive(Clone)]
pub struct Exit<'p> {
    pub kind: ExitKind,
    /// Relative to the region's entry.
    pub condition: Value,
    /// Satisfies the condition; `None` where the exit may be infeasible.
    pub witness: Option<Witness>,
    pub heap: Heap<'p>,
    /// How many callers of the entry's frame the region took over.
    pub callers_taken: usize,
    /// These replace the entry's frame and the callers taken. The innermost comes last.
    pub frames: Vec<Frame<'p>>,
    pub resume: Resume,
    /// Set where the flow has just entered its block, and has done nothing in it.
    pub entry: Option<Entry>,
}

/// How a block was entered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// By a back edge.
    pub is_next_iteration: bool,
    /// How many rounds of its loop the region has unrolled under a narrowing guard.
    pub narrowing_iterations: u32,
}

/// What the innermost frame does first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resume {
    /// Runs the statement at its position.
    Execute,
    /// Raises the exception of the check at its position.
    Trap,
    /// Ends with an exception that none of its handlers catches.
    Propagate(Value),
    /// Throws from its position.
    Throw(Value),
    Return(Option<Value>),
    /// Nothing: the program has ended.
    Halt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExitKind {
    /// All paths that are left have met.
    FallThrough,
    /// The paths that return from the entry's method.
    EarlyReturn,
    /// A single-path case: an exception that nothing in reach catches, or the end of the program.
    Abrupt,
    /// A single-path case: a statement that only the interpreter can run.
    Blocked,
    /// A single-path case: a call that is nested too deep to inline.
    CallDepth,
    /// The loop with this header needs more rounds than a region may unroll.
    LoopBound(Site),
    /// The region used up its budget.
    Budget,
}
