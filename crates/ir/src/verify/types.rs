//! The verifier's types, and how they relate (JVMS 4.10.1.2).
//!
//! No object can belong to a class that fails to load, so a value of such a type is null, and is
//! assignable to any class. The missing class then matters only where execution resolves it.

use std::fmt;
use std::sync::Arc;

use jbraid_classes::{ClassId, Classes, Kind, LinkError, Type};

use crate::stack::Words;

pub(super) const OBJECT: &str = "java/lang/Object";
pub(super) const THROWABLE: &str = "java/lang/Throwable";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Typed {
    /// Unusable.
    Top,
    Int,
    Long,
    Float,
    Double,
    Null,
    /// A class or an array, by its internal name.
    Object(Arc<str>),
    UninitializedThis,
    /// Made by the `new` at this instruction.
    Uninitialized(u32),
    ReturnAddress(u32),
}

impl Typed {
    pub fn object(name: &str) -> Typed {
        Typed::Object(name.into())
    }

    pub fn of(ty: &Type) -> Typed {
        match ty {
            Type::Reference(name) => Typed::Object(name.clone()),
            _ => Typed::of_kind(ty.kind()),
        }
    }

    pub fn of_kind(kind: Kind) -> Typed {
        match kind {
            Kind::Int => Typed::Int,
            Kind::Long => Typed::Long,
            Kind::Float => Typed::Float,
            Kind::Double => Typed::Double,
            Kind::Reference => Typed::object(OBJECT),
        }
    }

    /// An uninitialized object counts as a reference.
    pub fn has_kind(&self, kind: Kind) -> bool {
        match self {
            Typed::Top | Typed::ReturnAddress(_) => false,
            Typed::Int => kind == Kind::Int,
            Typed::Long => kind == Kind::Long,
            Typed::Float => kind == Kind::Float,
            Typed::Double => kind == Kind::Double,
            _ => kind == Kind::Reference,
        }
    }

    pub fn component(&self) -> Option<Type> {
        let Typed::Object(name) = self else { return None };
        Type::parse(name.strip_prefix('[')?)
    }

    /// Fails if an existing class is to be assigned to one that cannot be loaded. That is valid
    /// only for an interface, and passing it would let any object pose as any other.
    pub fn is_assignable_to(&self, target: &Typed, classes: &Classes) -> Result<bool, LinkError> {
        let (from, to) = match (self, target) {
            (_, Typed::Top) | (Typed::Null, Typed::Object(_)) => return Ok(true),
            (Typed::Object(from), Typed::Object(to)) if from != to => (from, to),
            _ => return Ok(self == target),
        };
        let (_, from, to) = strip_shared_dimensions(from, to);
        if to == OBJECT || to.starts_with('[') {
            return Ok(to == OBJECT);
        }
        if from.starts_with('[') {
            return Ok(matches!(to, "java/lang/Cloneable" | "java/io/Serializable"));
        }
        let target = classes.load(to);
        if target.as_ref().is_ok_and(|&it| classes.class(it).is_interface()) {
            return Ok(true);
        }
        let Ok(source) = classes.load(from) else { return Ok(true) };
        Ok(classes.is_subtype(source, target?))
    }

    /// The nearest type to which both are assignable.
    pub fn join(&self, other: &Typed, classes: &Classes) -> Typed {
        let (first, second) = match (self, other) {
            _ if self == other => return self.clone(),
            (Typed::Null, object @ Typed::Object(_)) | (object @ Typed::Object(_), Typed::Null) => {
                return object.clone();
            }
            (Typed::Object(first), Typed::Object(second)) => (first, second),
            _ => return Typed::Top,
        };
        let (dimensions, first, second) = strip_shared_dimensions(first, second);
        let mut common = OBJECT;
        if !first.starts_with('[') && !second.starts_with('[') {
            let Ok(second) = classes.load(second) else { return self.clone() };
            let Ok(first) = classes.load(first) else { return other.clone() };
            let shared = superclasses(classes, first).find(|&it| classes.is_subtype(second, it));
            common = shared.map_or(OBJECT, |it| &classes.class(it).name);
        }
        match dimensions {
            0 => Typed::object(common),
            _ => Typed::object(&format!("{}L{common};", "[".repeat(dimensions))),
        }
    }
}

/// Starts with `class` itself.
pub(super) fn superclasses(classes: &Classes, class: ClassId) -> impl Iterator<Item = ClassId> {
    std::iter::successors(Some(class), |&it| classes.class(it).super_class)
}

/// Goes down to the components for as long as both types are arrays of references.
fn strip_shared_dimensions<'n>(
    mut first: &'n str,
    mut second: &'n str,
) -> (usize, &'n str, &'n str) {
    let component = |name: &'n str| match name.strip_prefix("[L") {
        Some(class) => class.strip_suffix(';'),
        None => name.strip_prefix('[').filter(|it| it.starts_with('[')),
    };
    let mut dimensions = 0;
    while let Some(components) = component(first).zip(component(second)) {
        (first, second) = components;
        dimensions += 1;
    }
    (dimensions, first, second)
}

impl Words for Typed {
    fn words(&self) -> usize {
        if matches!(self, Typed::Long | Typed::Double) { 2 } else { 1 }
    }
}

impl fmt::Display for Typed {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Typed::Top => "an unusable value",
            Typed::Int => "int",
            Typed::Long => "long",
            Typed::Float => "float",
            Typed::Double => "double",
            Typed::Null => "null",
            Typed::Object(name) => return Type::Reference(name.clone()).fmt(out),
            Typed::UninitializedThis => "the uninitialized `this`",
            Typed::Uninitialized(_) => "an uninitialized object",
            Typed::ReturnAddress(_) => "a return address",
        })
    }
}
