//! The methods that are implemented in Rust.
//!
//! Natives never throw: Java code around them does the checks. In a region they may be called on a
//! flow that is infeasible, with arguments of any class, and then give a fault instead of a panic.

mod arguments;
mod arrays;
mod attributes;
mod boxes;
mod elementary;
mod launching;
mod member_access;
mod members;
mod notes;
mod numbers;
mod objects;
mod platform;
mod preallocated;
mod probes;
mod readings;
mod reflection;
mod resources;
mod summary_objects;
mod text;
mod unknown_objects;
mod unknowns;
mod versions;
mod world;

use jbraid_classes::{Classes, MethodId, Origin};
use jbraid_region::NativeEffect;
use jbraid_term::Value;

use crate::admit;
use crate::fault::Fault;
use crate::program::native::{Call, Interruption, Native, Role};

/// The class that declares the primitives of the support code.
const NATIVE: &str = "jbraid/runtime/Native";

type Body = fn(&mut Call) -> Reply;
type Reply = Result<NativeEffect, Interruption>;

/// The Rust implementation of a method, which takes the place of any bytecode that it has.
pub(crate) fn find(classes: &Classes, method: MethodId) -> Option<Native> {
    let method = classes.method(method);
    let class = classes.class(method.class);
    if class.origin == Origin::Application {
        return None;
    }
    let key = (&*class.name, &*method.name, &*method.descriptor);
    let (body, role) = implementation(classes, key)?;
    let takes_opaque = matches!(
        key,
        (unknown_objects::UNKNOWN, ..)
            | ("jbraid/runtime/Arguments", "admitReceiver", _)
            | ("jbraid/checks/Repeats", ..)
            | (NATIVE, "identityHash" | "shallowCopy" | "copy", _)
            | ("java/lang/Object", "getClass", _)
    );
    Some(Native { body, role, takes_opaque })
}

fn implementation(classes: &Classes, key: Key) -> Option<(Body, Role)> {
    if let (NATIVE, "postpone", _) = key {
        return Some((text::postpone, Role::Unmerged));
    }
    if let Some(probe) = probes::find(key) {
        return Some(probe);
    }
    let unmerged = [
        launching::find,
        arguments::find,
        notes::find,
        summary_objects::find,
        unknown_objects::find,
        versions::find,
    ];
    if let Some(body) = unmerged.iter().find_map(|find| find(key)) {
        return Some((body, Role::Unmerged));
    }
    if let Some(body) = elementary::find(key, classes.jdk_version()) {
        return Some((body, Role::Inert));
    }
    if let Some(body) = readings::find(key) {
        return Some((body, Role::Inert));
    }
    let finders = [
        text::find,
        unknowns::find,
        arrays::find,
        numbers::find,
        objects::find,
        unknown_objects::find_plain,
        reflection::find,
        members::find,
        member_access::find,
        attributes::find,
        platform::find,
        resources::find,
        world::find,
        preallocated::find,
        boxes::find,
        notes::find_mark,
    ];
    let body = finders.iter().find_map(|find| find(key))?;
    let role = match key {
        (NATIVE, "isConcrete" | "fitsInto" | "lowerBound" | "upperBound", _) => Role::Hint,
        (NATIVE, "assume" | "halt", _) => Role::Exit,
        ("java/lang/Object", "getClass", _) | (unknown_objects::UNKNOWN, "bound", _) => Role::Inert,
        _ if unknowns::is_inert(key) || numbers::find(key).is_some() => Role::Inert,
        _ => Role::Plain,
    };
    Some((body, role))
}

/// Whether the machine implements a method in Rust.
pub fn has_native(classes: &Classes, method: MethodId) -> bool {
    find(classes, method).is_some()
}

/// A class, a method's name and its descriptor.
type Key<'k> = (&'k str, &'k str, &'k str);

pub fn run(native: &Native, mut call: Call) -> Result<NativeEffect, Fault> {
    if !native.takes_opaque {
        call.arguments.iter().try_for_each(|it| admit::admit_use(call.program, call.heap, *it))?;
    }
    match (native.body)(&mut call) {
        Ok(effect) => Ok(effect),
        Err(Interruption::Split(index)) => Ok(NativeEffect::Split(index)),
        Err(Interruption::Fault(fault)) => Err(fault),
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
