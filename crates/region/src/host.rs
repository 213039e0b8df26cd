//! All that the dynamic phase needs from the world around it.

use jbraid_classes::{ClassId, MethodId};
use jbraid_heap::Heap;
use jbraid_ir::{Check, LinkId, Op};
use jbraid_term::{BinaryOp, ObjectId, Terms, Value};
use smallvec::SmallVec;

use crate::{Event, Frame, Frontier, Procedure, Site, Witness};

/// Links belong to the method that is passed with them, and operands are read from `registers`.
pub trait Host<'p> {
    fn terms(&self) -> &'p Terms;

    /// The `nth` caller of the entry's frame, from 0, if a region may go on in it.
    fn caller(&self, nth: usize) -> Option<Frame<'p>>;

    /// Whether the `nth` caller of the entry's frame, or one beyond it, is inside a `try`.
    fn has_handler_from(&self, nth: usize) -> bool;

    fn class(&mut self, method: MethodId, link: LinkId) -> Result<ClassId, Blocked>;

    fn is_subtype(&self, class: ClassId, supertype: ClassId) -> bool;

    /// The condition of a branch. A host may know two objects to be one.
    fn compare(&self, _heap: &Heap<'p>, _: Site, op: BinaryOp, operands: [Value; 2]) -> Value {
        self.terms().binary(op, operands[0], operands[1])
    }

    /// Where the field of an access lives. The class of a static field is initialized.
    fn place(&mut self, heap: &Heap<'p>, method: MethodId, op: &Op) -> Result<Place, Blocked>;

    /// The condition under which a check passes.
    fn passes(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        check: Check,
        registers: &[Value],
    ) -> Result<Value, Blocked>;

    /// The call that throws the exception of a failed check.
    fn trap(
        &mut self,
        heap: &Heap<'p>,
        site: Site,
        registers: &[Value],
    ) -> Result<(MethodId, Vec<Value>), Blocked>;

    /// The value of a `Constant`, `New`, `NewArray` or `InstanceOf`.
    fn evaluate(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        op: &Op,
        registers: &[Value],
    ) -> Result<Value, Blocked>;

    /// The methods that a call may run. Where the call is reached, just one's condition holds.
    fn targets(
        &mut self,
        heap: &Heap<'p>,
        method: MethodId,
        link: LinkId,
        arguments: &[Value],
    ) -> Result<SmallVec<[Target; 1]>, Blocked>;

    fn callee(&mut self, method: MethodId) -> Result<Callee<'p>, Blocked>;

    /// Runs a native method where `guard` holds. It leaves the heap alone unless it returns.
    fn native(
        &mut self,
        heap: &mut Heap<'p>,
        method: MethodId,
        arguments: &[Value],
        guard: Value,
        callers: &mut dyn Iterator<Item = Site>,
    ) -> Result<NativeEffect, Blocked>;

    /// Whether a condition can hold, given the entry's path condition.
    fn decide(&mut self, site: Site, question: Question, condition: Value) -> Feasibility;

    /// [`Self::decide`] where a model of the guard is known, so only what is new needs a look.
    /// `guard` gives each of its literals, the last first, with the conjunction up to that literal.
    fn decide_under(
        &mut self,
        site: Site,
        question: Question,
        guard: &mut dyn Iterator<Item = (Value, Value)>,
        _witness: &Witness,
        condition: Value,
    ) -> Feasibility {
        let guard = guard.next().map_or(Value::TRUE, |(_, conjunction)| conjunction);
        self.decide(site, question, self.terms().and(guard, condition))
    }

    /// Whether the class of an exception tells which handlers catch it.
    fn knows_class(&self, _heap: &Heap<'p>, _exception: Value) -> bool {
        true
    }

    /// How many rounds under a narrowing guard the loop with this header may be unrolled.
    fn unroll_limit(&mut self, header: Site) -> u32;

    /// Whether flows must leave the region at this loop header.
    fn stops_at(&self, _header: Site) -> bool {
        false
    }

    /// How many activations of one method may be nested, each under a narrower guard.
    fn recursion_limit(&self) -> usize;

    /// Whether the region must end, after so many statements.
    fn is_spent(&mut self, steps: u64) -> bool;

    /// Whether to call [`Self::observe`].
    fn is_observing(&self) -> bool {
        false
    }

    fn observe(&mut self, _event: Event, _frontier: &Frontier<'_, 'p>) {}
}

/// The statement cannot be summarized, and is left to the interpreter.
#[derive(Clone, Copy, Debug)]
pub struct Blocked;

#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// In each object of a subclass of `owner`.
    Instance {
        owner: ClassId,
        slot: u32,
    },
    Static {
        holder: ObjectId,
        slot: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub condition: Value,
    pub method: MethodId,
    /// The receiver, narrowed to the objects that select this method.
    pub receiver: Option<Value>,
}

#[derive(Clone, Copy)]
pub enum Callee<'p> {
    Procedure(&'p Procedure),
    Native,
}

#[derive(Clone, Debug)]
pub enum NativeEffect {
    Return(Option<Value>),
    /// Returns nothing, and only where the condition holds.
    Assume(Value),
    Halt,
    /// Passes the call on to another method.
    Call(MethodId, Vec<Value>),
    /// Needs the argument at this index to be a constant. That argument has cases.
    Split(usize),
}

/// Why feasibility matters. Leaving a question undecided is always sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// A dead arm only wastes work.
    Arm,
    /// A dead round of a loop or of a recursion is followed by many more.
    Iteration,
}

pub enum Feasibility {
    Impossible,
    Possible(Witness),
    Undecided,
}
