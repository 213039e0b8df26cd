//! A recipe for an argument, with holes for inputs.

use std::sync::Arc;

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::primitive_of;
use jbraid_term::Primitive;

use super::STRING;
use super::expression::{CollectionKind, Expression, StubType, boxed_kind};
use super::survey::Constraint;

#[derive(Clone, Debug)]
pub enum Shape {
    Primitive(Primitive),
    Boxed(Primitive),
    /// Of any length, as is an array of primitives.
    String,
    PrimitiveArray(Primitive),
    /// Null, an int, a string, a constant or an earlier argument.
    Fixed(Expression),
    /// The earlier argument with this index, where it is of this type too.
    Narrowed(Type, usize),
    Array(Type, Vec<Shape>),
    Collection(CollectionKind, Vec<Shape>),
    Call(MemberRef, Vec<Shape>),
    /// An int chooses. Never empty.
    OneOf(Vec<Shape>),
    /// Chooses likewise, among some objects of a type and a last shape that stands for all of them.
    Samples(Vec<Shape>),
    /// Any object of the type, from the generator with this number.
    Unknown(Type, u32),
    /// The values of a shape of this type that pass some tests.
    Constrained(Type, Box<Shape>, Vec<Constraint>),
    /// An object with the steps that are always taken on it, and then up to `most` of the others.
    History {
        ty: Type,
        start: Vec<Shape>,
        steps: Vec<Shape>,
        most: usize,
    },
    /// A call on the object of a history, or the assignment of a field of it.
    Step(MemberRef, Vec<Shape>),
    /// With the call of its superclass's constructor, and the answers that each method chooses from.
    Stub(Arc<StubType>, Box<Shape>, Vec<Vec<Shape>>),
    Throw(Box<Shape>),
    /// Samples of a type recur in those of many others. This keeps one copy, and one method for it.
    Shared(Arc<Shape>),
    /// Objects of the type that nothing stands for, so that there can be no proof.
    Uncovered(Type),
}

impl Shape {
    pub fn one_of(mut shapes: Vec<Shape>) -> Option<Shape> {
        if shapes.len() > 1 { Some(Shape::OneOf(shapes)) } else { shapes.pop() }
    }

    pub fn constrained(self, ty: &Type, tests: Vec<Constraint>) -> Shape {
        if tests.is_empty() { self } else { Shape::Constrained(ty.clone(), self.into(), tests) }
    }

    pub fn or_null(self, is_nullable: bool) -> Shape {
        match self {
            Shape::Primitive(_) => self,
            _ if !is_nullable => self,
            Shape::OneOf(shapes) => {
                Shape::OneOf([shapes, vec![Shape::Fixed(Expression::Null)]].concat())
            }
            _ => Shape::OneOf(vec![self, Shape::Fixed(Expression::Null)]),
        }
    }

    /// For the types whose values are inputs as they stand.
    pub fn plain(ty: &Type) -> Option<Shape> {
        let Some(name) = ty.class_name() else { return primitive_of(ty).map(Shape::Primitive) };
        let element = ty.component().as_ref().and_then(primitive_of);
        let shape = element.map(Shape::PrimitiveArray).or(boxed_kind(name).map(Shape::Boxed));
        shape.or((&**name == STRING).then_some(Shape::String))
    }

    /// Whether this or one of its parts passes the test, down to those that are shared.
    pub fn any(&self, test: &dyn Fn(&Shape) -> bool) -> bool {
        let parts = match self {
            Shape::Array(_, parts)
            | Shape::Collection(_, parts)
            | Shape::Call(_, parts)
            | Shape::OneOf(parts)
            | Shape::Samples(parts)
            | Shape::History { start: parts, .. } => &parts[..],
            Shape::Constrained(_, part, _) => std::slice::from_ref(&**part),
            _ => &[],
        };
        test(self) || parts.iter().any(|it| it.any(test))
    }

    /// Whether it stands for each object that it was made for.
    pub fn is_exact(&self) -> bool {
        !self.any(&|it| matches!(it, Shape::Unknown(..) | Shape::Uncovered(_)))
    }

    /// Whether all that it gives comes straight from a constructor of this class.
    pub fn is_just_of(&self, class: &str) -> bool {
        match self {
            Shape::OneOf(shapes) | Shape::Samples(shapes) => {
                shapes.iter().all(|it| it.is_just_of(class))
            }
            Shape::Call(member, _) => &*member.class == class && &*member.name == "<init>",
            shape => matches!(shape, Shape::Uncovered(_)),
        }
    }

    pub fn may_change(&self) -> bool {
        match self {
            Shape::OneOf(shapes) => shapes.iter().any(Shape::may_change),
            Shape::Constrained(_, shape, _) => shape.may_change(),
            Shape::Primitive(_) | Shape::Boxed(_) | Shape::String | Shape::Fixed(_) => false,
            _ => true,
        }
    }

    /// Whether building it may run a constructor or a method.
    pub fn calls(&self) -> bool {
        self.any(&|it| {
            matches!(
                it,
                Shape::Call(..) | Shape::History { .. } | Shape::Stub(..) | Shape::Shared(_)
            )
        })
    }
}
