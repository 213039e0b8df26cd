//! A recipe for an argument, with holes for inputs.

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::InputValue;
use jbraid_term::Primitive;

use super::expression::{CollectionKind, Expression, type_of};

#[derive(Clone, Debug)]
pub enum Shape {
    Primitive(Primitive),
    Boxed(Primitive),
    /// Of any length, as is an array of primitives.
    String,
    PrimitiveArray(Primitive),
    /// Null, a literal, a constant or an earlier argument.
    Fixed(Expression),
    /// The earlier argument with this index, where it is of this type too.
    Narrowed(Type, usize),
    Array(Type, Vec<Shape>),
    Collection(CollectionKind, Vec<Shape>),
    Call(MemberRef, Vec<Shape>),
    /// An int chooses. One that is no index stands for the first. Never empty.
    OneOf(Vec<Shape>),
    /// Chooses likewise, among some objects of a type and a last shape that stands for all of them.
    Samples(Vec<Shape>),
    /// Any object of the type, as long as no code looks inside it.
    Opaque(Type),
    /// Any array of strings or of boxes, with this component type.
    Values {
        component: Type,
        has_nulls: bool,
    },
    /// Any `CharSequence` but a string.
    Text,
    /// Objects of the type that nothing stands for, so that there can be no proof.
    Uncovered(Type),
}

impl Shape {
    pub fn one_of(mut shapes: Vec<Shape>) -> Option<Shape> {
        if shapes.len() > 1 { Some(Shape::OneOf(shapes)) } else { shapes.pop() }
    }

    /// Takes inputs in the order in which the shape's code draws them.
    pub fn fill(&self, inputs: &mut dyn Iterator<Item = &InputValue>) -> Option<Expression> {
        let mut all =
            |shapes: &[Shape]| shapes.iter().map(|it| it.fill(inputs)).collect::<Option<_>>();
        Some(match self {
            Shape::Fixed(expression) => expression.clone(),
            Shape::Narrowed(ty, index) => {
                Expression::Cast(ty.clone(), Expression::Same(*index).into())
            }
            Shape::Array(component, items) => Expression::Array(component.clone(), all(items)?),
            Shape::Collection(kind, items) => Expression::Collection(*kind, all(items)?),
            Shape::Call(member, arguments) => Expression::Call(member.clone(), all(arguments)?),
            Shape::Primitive(_) | Shape::Boxed(_) | Shape::String => inputs.next()?.into(),
            Shape::PrimitiveArray(kind) => {
                let items = (0..index(inputs.next()?)?).map(|_| Some(inputs.next()?.into()));
                Expression::Array(type_of(*kind), items.collect::<Option<_>>()?)
            }
            Shape::OneOf(shapes) | Shape::Samples(shapes) => {
                chosen(shapes, inputs.next()?)?.fill(inputs)?
            }
            Shape::Opaque(_) | Shape::Values { .. } | Shape::Text | Shape::Uncovered(_) => {
                return None;
            }
        })
    }

    /// Whether this or one of its parts, at any depth, passes the test.
    pub fn any(&self, test: &dyn Fn(&Shape) -> bool) -> bool {
        let parts = match self {
            Shape::Array(_, parts)
            | Shape::Collection(_, parts)
            | Shape::Call(_, parts)
            | Shape::OneOf(parts)
            | Shape::Samples(parts) => &parts[..],
            _ => &[],
        };
        test(self) || parts.iter().any(|it| it.any(test))
    }

    /// Whether it stands for each object that it was made for.
    pub fn is_exact(&self) -> bool {
        !self.any(&|it| {
            matches!(
                it,
                Shape::Opaque(_) | Shape::Values { .. } | Shape::Text | Shape::Uncovered(_)
            )
        })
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
            Shape::Primitive(_) | Shape::Boxed(_) | Shape::String | Shape::Fixed(_) => false,
            _ => true,
        }
    }

    /// Whether building it runs a constructor or a factory.
    pub fn calls(&self) -> bool {
        self.any(&|it| matches!(it, Shape::Call(..)))
    }
}

/// An int that is no index stands for the first.
pub fn chosen<'a, T>(options: &'a [T], input: &InputValue) -> Option<&'a T> {
    options.get(index(input)?).or(options.first())
}

fn index(input: &InputValue) -> Option<usize> {
    match input {
        InputValue::Primitive(Primitive::Int, bits) => Some(*bits as usize),
        _ => None,
    }
}
