//! The methods that are implemented in Rust.
//!
//! Natives never throw: Java code around them does the checks. In a region they may be called on a
//! flow that is infeasible, with arguments of any class, and then give a fault instead of a panic.

mod arguments;
mod arrays;
pub(crate) mod boxes;
mod crowds;
mod elementary;
mod launching;
mod member_access;
mod members;
mod numbers;
mod objects;
mod preallocated;
mod reflection;
mod remarks;
mod text;
mod unknowns;
mod versions;
mod world;

use jbraid_classes::{ClassId, Classes, MethodId, Origin};
use jbraid_heap::{Heap, Object};
use jbraid_region::{NativeEffect, Site};
use jbraid_term::{ObjectId, Value};

use crate::fault::Fault;
use crate::ledger::Ledger;
use crate::program::Program;

/// The class that declares the primitives of the support code.
const NATIVE: &str = "jbraid/runtime/Native";

pub(crate) struct Native {
    body: Body,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Needs a state of its own, so it ends a region.
    Unmerged,
    Plain,
    /// Calls nothing, and makes no object but a class or an array of primitives.
    Inert,
    /// Is inert, and tells how its argument is written: equal values may get different answers.
    Hint,
    /// Is inert, unless it ends the execution.
    Exit,
}

type Body = fn(&mut Call) -> Reply;
type Reply = Result<NativeEffect, Interruption>;

pub(crate) struct Call<'a, 'p> {
    pub program: &'p Program<'p>,
    pub heap: &'a mut Heap<'p>,
    pub ledger: &'a mut Ledger,
    /// The receiver comes first.
    pub arguments: &'a [Value],
    /// The condition under which the call happens, beyond the path condition.
    pub guard: Value,
    /// The innermost first.
    pub callers: &'a mut dyn Iterator<Item = Site>,
}

enum Interruption {
    Fault(Fault),
    /// The argument at this index must be one object.
    Split(usize),
}

impl<T: Into<Fault>> From<T> for Interruption {
    fn from(fault: T) -> Self {
        Self::Fault(fault.into())
    }
}

/// The Rust implementation of a method, which takes the place of any bytecode that it has.
pub(crate) fn find(classes: &Classes, method: MethodId) -> Option<Native> {
    let method = classes.method(method);
    let class = classes.class(method.class);
    if class.origin == Origin::Application {
        return None;
    }
    let key = (&*class.name, &*method.name, &*method.descriptor);
    if let (NATIVE, "postpone", _) = key {
        return Some(Native { body: text::postpone, role: Role::Unmerged });
    }
    let unmerged = [launching::find, arguments::find, remarks::find, crowds::find, versions::find];
    if let Some(body) = unmerged.iter().find_map(|find| find(key)) {
        return Some(Native { body, role: Role::Unmerged });
    }
    if let Some(body) = elementary::find(key, classes.jdk_version()) {
        return Some(Native { body, role: Role::Inert });
    }
    let finders = [
        text::find,
        unknowns::find,
        arrays::find,
        numbers::find,
        objects::find,
        reflection::find,
        members::find,
        member_access::find,
        world::find,
        preallocated::find,
        boxes::find,
        remarks::find_mark,
    ];
    let body = finders.iter().find_map(|find| find(key))?;
    let role = match key {
        (NATIVE, "isConcrete" | "fitsInto" | "lowerBound" | "upperBound", _) => Role::Hint,
        (NATIVE, "assume" | "halt", _) => Role::Exit,
        ("java/lang/Object", "getClass", _) => Role::Inert,
        _ if unknowns::is_inert(key) || numbers::find(key).is_some() => Role::Inert,
        _ => Role::Plain,
    };
    Some(Native { body, role })
}

/// Whether the engine implements a method in Rust.
pub fn has_native(classes: &Classes, method: MethodId) -> bool {
    find(classes, method).is_some()
}

/// A class, a method's name and its descriptor.
type Key<'k> = (&'k str, &'k str, &'k str);

impl Native {
    pub fn run(&self, mut call: Call) -> Result<NativeEffect, Fault> {
        call.arguments.iter().try_for_each(|it| call.program.admit_use(call.heap, *it))?;
        match (self.body)(&mut call) {
            Ok(effect) => Ok(effect),
            Err(Interruption::Split(index)) => Ok(NativeEffect::Split(index)),
            Err(Interruption::Fault(fault)) => Err(fault),
        }
    }

    pub fn is_inert(&self) -> bool {
        matches!(self.role, Role::Inert | Role::Hint)
    }

    pub fn may_end_execution(&self) -> bool {
        self.role == Role::Exit
    }

    pub fn is_hint(&self) -> bool {
        self.role == Role::Hint
    }

    pub fn runs_in_regions(&self) -> bool {
        self.role != Role::Unmerged
    }
}

fn returns(value: Value) -> Reply {
    Ok(NativeEffect::Return(Some(value)))
}

fn returns_boolean(value: bool) -> Reply {
    returns(Value::Int(value.into()))
}

fn returns_nothing() -> Reply {
    Ok(NativeEffect::Return(None))
}

fn misused() -> Interruption {
    Fault::internal("a native got an argument that its caller should have refused").into()
}

impl Call<'_, '_> {
    /// A `boolean` argument.
    fn condition(&self, index: usize) -> Value {
        let terms = &self.program.terms;
        terms.not(terms.eq(self.arguments[index], Value::Int(0)))
    }

    /// A reference argument, which may be null.
    fn reference(&self, index: usize) -> Result<ObjectId, Interruption> {
        self.arguments[index].as_object().ok_or(Interruption::Split(index))
    }

    fn object(&self, index: usize) -> Result<&Object, Interruption> {
        self.heap.get(self.reference(index)?).ok_or_else(misused)
    }

    /// The class that a `Class` argument stands for.
    fn class(&self, index: usize) -> Result<ClassId, Interruption> {
        self.program.mirrored(self.reference(index)?).ok_or_else(misused)
    }

    /// A `String` argument, if its content is known.
    fn text(&self, index: usize) -> Result<Option<String>, Interruption> {
        let chars = self.object(index)?.fields().get(self.program.support.string_chars as usize);
        let chars =
            chars.ok_or_else(misused)?.as_object().and_then(|id| self.heap.get(id)?.array());
        let units = chars.and_then(|chars| {
            let units = chars.elements(&self.program.terms)?;
            units.map(|unit| Some(unit.as_int()? as u16)).collect::<Option<Vec<u16>>>()
        });
        Ok(units.map(|units| String::from_utf16_lossy(&units)))
    }

    fn allocate(&mut self, object: Object) -> Value {
        Value::Ref(self.heap.allocate(&mut self.ledger.allocator, object))
    }

    /// An interned string.
    fn literal(&self, text: &str) -> Value {
        Value::Ref(self.program.literal(&text.encode_utf16().collect::<Vec<_>>()))
    }
}
