//! A method that is implemented in Rust, and a call of one.

use jbraid_classes::ClassId;
use jbraid_heap::{Heap, Object};
use jbraid_region::{NativeEffect, Site};
use jbraid_term::{ObjectId, Value};

use super::Program;
use crate::context::PathContext;
use crate::fault::Fault;

pub struct Native {
    pub(crate) body: fn(&mut Call) -> Result<NativeEffect, Interruption>,
    pub(crate) role: Role,
    /// Whether its arguments may be opaque objects.
    pub(crate) takes_opaque: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Needs a state of its own, so it ends a region.
    Unmerged,
    Plain,
    /// Calls nothing, and makes no object but a class or an array of primitives.
    Inert,
    /// Is inert, and tells how its argument is written: equal values may get different answers.
    Hint,
    /// Is inert, unless it ends the execution.
    Exit,
    /// Is inert. Outside a region, the state is compared with an earlier one. See `repetition`.
    Probe(Cycle),
    /// Ends the path with the object that it returns, as if no handler had caught that.
    Finding,
}

/// How a path can come back to a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cycle {
    Loop,
    Call,
}

pub struct Call<'a, 'p> {
    pub program: &'p Program<'p>,
    pub heap: &'a mut Heap<'p>,
    pub context: &'a mut PathContext,
    /// The receiver comes first.
    pub arguments: &'a [Value],
    /// The condition under which the call happens, beyond the path condition.
    pub guard: Value,
    /// The innermost first.
    pub callers: &'a mut dyn Iterator<Item = Site>,
}

pub(crate) enum Interruption {
    Fault(Fault),
    /// The argument at this index must be one object.
    Split(usize),
}

impl<T: Into<Fault>> From<T> for Interruption {
    fn from(fault: T) -> Self {
        Self::Fault(fault.into())
    }
}

impl Native {
    pub fn is_inert(&self) -> bool {
        matches!(self.role, Role::Inert | Role::Hint | Role::Probe(_))
    }

    pub fn may_end_execution(&self) -> bool {
        self.role == Role::Exit
    }

    pub fn is_hint(&self) -> bool {
        self.role == Role::Hint
    }

    pub fn runs_in_regions(&self) -> bool {
        !matches!(self.role, Role::Unmerged | Role::Finding)
    }
}

pub(crate) fn misused() -> Interruption {
    Fault::internal("a native got an argument that its caller should have refused").into()
}

impl Call<'_, '_> {
    /// A `boolean` argument.
    pub(crate) fn condition(&self, index: usize) -> Value {
        let terms = &self.program.terms;
        terms.not(terms.eq(self.arguments[index], Value::Int(0)))
    }

    /// An `int` argument that the code has as a constant.
    pub(crate) fn number(&self, index: usize) -> Result<u32, Interruption> {
        Ok(self.arguments[index].as_int().ok_or_else(misused)? as u32)
    }

    /// A reference argument, which may be null.
    pub(crate) fn reference(&self, index: usize) -> Result<ObjectId, Interruption> {
        self.arguments[index].as_object().ok_or(Interruption::Split(index))
    }

    pub(crate) fn object(&self, index: usize) -> Result<&Object, Interruption> {
        self.heap.get(self.reference(index)?).ok_or_else(misused)
    }

    /// The class that a `Class` argument stands for.
    pub(crate) fn class(&self, index: usize) -> Result<ClassId, Interruption> {
        self.program.objects.mirrored(self.reference(index)?).ok_or_else(misused)
    }

    /// A `String` argument, if its content is known.
    pub(crate) fn text(&self, index: usize) -> Result<Option<String>, Interruption> {
        let chars = self.object(index)?.fields().get(self.program.support.string_chars as usize);
        let chars =
            chars.ok_or_else(misused)?.as_object().and_then(|id| self.heap.get(id)?.array());
        let units = chars.and_then(|chars| {
            let units = chars.elements(&self.program.terms)?;
            units.map(|unit| Some(unit.as_int()? as u16)).collect::<Option<Vec<u16>>>()
        });
        Ok(units.map(|units| String::from_utf16_lossy(&units)))
    }

    pub(crate) fn allocate(&mut self, object: Object) -> Value {
        Value::Ref(self.heap.allocate(&mut self.context.ids.allocator, object))
    }

    /// An interned string.
    pub(crate) fn literal(&self, text: &str) -> Value {
        Value::Ref(self.program.objects.literal(&text.encode_utf16().collect::<Vec<_>>()))
    }
}
