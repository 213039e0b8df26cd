//! A symbolic state. Forking one copies its innermost frame and shares all else.

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::{Heap, Hidden};
use jbraid_ir::{Edge, Reg};
use jbraid_region::{Entry, Position, Site};
use jbraid_term::{ObjectId, Value};
use triomphe::Arc;

use crate::code::Code;
use crate::context::PathContext;
use crate::fault::Fault;
use crate::program::{Callable, Program};

#[derive(Clone)]
pub struct State<'p> {
    pub thread: Thread<'p>,
    pub heap: Heap<'p>,
    pub context: PathContext,
    /// Whether the interpreter pauses at each loop header and in each method that it calls.
    pub is_watched: bool,
    /// For loops and for calls. See `repetition`.
    pub histories: [History<'p>; 2],
}

/// What a path remembers of the probes that it has passed.
#[derive(Clone, Default)]
pub struct History<'p> {
    pub(crate) visits: u64,
    pub(crate) saved: Option<std::sync::Arc<Snapshot<'p>>>,
    /// The object that last told a state from the saved one.
    pub(crate) changing: Option<ObjectId>,
}

pub(crate) struct Snapshot<'p> {
    pub site: Site,
    pub live: Vec<(Reg, Value)>,
    pub callers: Callers<'p>,
    pub heap: Heap<'p>,
    /// How many unknowns and inputs had been drawn.
    pub draws: (u32, u64),
}

/// What is one thread's own. All threads of a state would share the rest.
#[derive(Clone)]
pub struct Thread<'p> {
    pub frame: Frame<'p>,
    pub callers: Callers<'p>,
    pub next: Next<'p>,
}

#[derive(Clone)]
pub struct Frame<'p> {
    pub code: &'p Code,
    pub position: Position,
    pub registers: Vec<Value>,
}

/// What a state does first, at the position of its frame.
#[derive(Clone, Debug)]
pub enum Next<'p> {
    Execute,
    /// Completes the instruction, with this result.
    Complete(Option<Value>),
    Take(&'p Edge),
    /// Lets a watcher see that the block was entered.
    Enter(Entry),
    /// Lets a watcher see that the method was called.
    Begin,
    Call(MethodId, Vec<Value>),
    /// Initializes a class, and then tries the instruction again.
    Initialize(ClassId),
    /// Runs the generator of what the load has met, and settles the load with its result.
    Materialize(Hidden),
    /// Completes the load with this reference, once no case of it is hidden.
    Settle(Value),
    /// Raises the exception of the check.
    Trap,
    Throw(Value),
    /// Leaves the frame with an exception that it does not catch.
    Propagate(Value),
    Return(Option<Value>),
    Halt,
}

/// The suspended frames, as a persistent list with the innermost first.
#[derive(Clone, Default)]
pub struct Callers<'p>(Option<Arc<Caller<'p>>>);

#[derive(Clone)]
pub struct Caller<'p> {
    pub frame: Frame<'p>,
    /// Whether the call only prepares for its instruction. That then runs again, or is a load that the
    /// call's result settles.
    pub retries: bool,
    /// Whether it, or a frame beyond it, is inside a `try`.
    pub is_protected: bool,
    depth: u32,
    beyond: Callers<'p>,
}

impl<'p> State<'p> {
    /// A state about to run a method of the support code.
    pub fn calling(
        program: &'p Program<'p>,
        method: MethodId,
        arguments: &[Value],
        heap: Heap<'p>,
        context: PathContext,
    ) -> Result<Self, Fault> {
        let Callable::Code(code) = program.callable(method)? else {
            return Err(Fault::internal("a run starts in a native method"));
        };
        let frame = Frame::entering(code, arguments);
        let thread = Thread { frame, callers: Callers::default(), next: Next::Execute };
        Ok(Self { thread, heap, context, is_watched: false, histories: Default::default() })
    }
}

impl Thread<'_> {
    /// Where each frame stands, the innermost first.
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        std::iter::once(self.frame.site()).chain(self.callers.sites())
    }
}

impl<'p> Frame<'p> {
    #[inline]
    pub fn entering(code: &'p Code, arguments: &[Value]) -> Self {
        let mut registers = code.body.registers.clone();
        registers[..arguments.len()].copy_from_slice(arguments);
        Self { code, position: Position::ENTRY, registers }
    }

    #[inline]
    pub fn site(&self) -> Site {
        Site { method: self.code.body.method, position: self.position }
    }

    #[inline]
    pub fn is_in_try(&self) -> bool {
        !self.code.handlers_at(self.position).is_empty()
    }
}

impl<'p> Callers<'p> {
    #[inline]
    pub fn push(&mut self, frame: Frame<'p>, retries: bool) {
        let is_protected = self.is_protected() || frame.is_in_try();
        let (depth, beyond) = (self.depth() + 1, std::mem::take(self));
        self.0 = Some(Arc::new(Caller { frame, retries, is_protected, depth, beyond }));
    }

    /// The innermost frame, and whether it retries its instruction.
    #[inline]
    pub fn pop(&mut self) -> Option<(Frame<'p>, bool)> {
        let Caller { frame, retries, beyond, .. } = Arc::unwrap_or_clone(self.0.take()?);
        *self = beyond;
        Some((frame, retries))
    }

    #[inline]
    pub fn depth(&self) -> u32 {
        self.0.as_ref().map_or(0, |caller| caller.depth)
    }

    #[inline]
    pub fn is_protected(&self) -> bool {
        self.0.as_ref().is_some_and(|caller| caller.is_protected)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &Caller<'p>> {
        std::iter::successors(self.0.as_deref(), |caller| caller.beyond.0.as_deref())
    }

    #[inline]
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        self.iter().map(|caller| caller.frame.site())
    }
}

impl Drop for Callers<'_> {
    /// The list is as long as the program's recursion is deep.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut caller) = next.and_then(|caller| Arc::try_unwrap(caller).ok()) {
            next = caller.beyond.0.take();
        }
    }
}
