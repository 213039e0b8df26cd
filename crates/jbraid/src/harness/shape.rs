//! A recipe for an argument, with holes for inputs.

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::InputValue;
use jbraid_term::Primitive;

use super::expression::{CollectionKind, Expression, type_of};
use super::source::short_name;

#[derive(Clone, Debug)]
pub enum Shape {
    Primitive(Primitive),
    Boxed(Primitive),
    /// Of any length, as is an array of primitives.
    String,
    PrimitiveArray(Primitive),
    /// Null, a literal, a constant or an earlier argument.
    Fixed(Expression),
    Array(Type, Vec<Shape>),
    Collection(CollectionKind, Vec<Shape>),
    Call(MemberRef, Vec<Shape>),
    /// An int chooses. One that is no index stands for the first. Never empty.
    OneOf(Vec<Shape>),
    /// Chooses likewise, among some objects of a type and a last shape that stands for all of them.
    Samples(Vec<Shape>),
    /// Any object of the type, as long as no code looks inside it.
    Stranger(Type),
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
            Shape::Array(component, items) => Expression::Array(component.clone(), all(items)?),
            Shape::Collection(kind, items) => Expression::Collection(*kind, all(items)?),
            Shape::Call(member, arguments) => Expression::Call(member.clone(), all(arguments)?),
            Shape::Primitive(_) | Shape::Boxed(_) | Shape::String => inputs.next()?.into(),
            Shape::PrimitiveArray(kind) => {
                let items = (0..index(inputs.next()?)?).map(|_| Some(inputs.next()?.into()));
                Expression::Array(type_of(*kind), items.collect::<Option<_>>()?)
            }
            Shape::OneOf(shapes) | Shape::Samples(shapes) => {
                shapes.get(index(inputs.next()?)?).unwrap_or(&shapes[0]).fill(inputs)?
            }
            Shape::Stranger(_) | Shape::Values { .. } | Shape::Text | Shape::Uncovered(_) => {
                return None;
            }
        })
    }

    /// Whether it stands for each object that it was made for.
    pub fn is_exact(&self) -> bool {
        match self {
            Shape::Samples(_)
            | Shape::Stranger(_)
            | Shape::Values { .. }
            | Shape::Text
            | Shape::Uncovered(_) => false,
            Shape::Array(_, parts)
            | Shape::Collection(_, parts)
            | Shape::Call(_, parts)
            | Shape::OneOf(parts) => parts.iter().all(Shape::is_exact),
            _ => true,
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
        match self {
            Shape::Array(_, parts)
            | Shape::Collection(_, parts)
            | Shape::OneOf(parts)
            | Shape::Samples(parts) => parts.iter().any(Shape::calls),
            shape => matches!(shape, Shape::Call(..)),
        }
    }

    /// In words. `names` are those of the parameters.
    pub fn describe(&self, names: &[String]) -> String {
        let all = |shapes: &[Shape], between: &str| {
            shapes.iter().map(|it| it.describe(names)).collect::<Vec<_>>().join(between)
        };
        match self {
            Shape::Primitive(kind) => format!("any {}", kind.name()),
            Shape::Boxed(kind) => format!("any boxed {}", kind.name()),
            Shape::String => "any String".to_owned(),
            Shape::PrimitiveArray(kind) => format!("any new {}[]", kind.name()),
            Shape::Stranger(ty) => format!("any {}", short_name(ty)),
            Shape::Values { component, has_nulls } => {
                let nulls = if *has_nulls { "" } else { " without nulls" };
                format!("any new {}[]{nulls}", short_name(component))
            }
            Shape::Text => "any other CharSequence".to_owned(),
            Shape::Uncovered(ty) => format!("no {}, since none can be built", short_name(ty)),
            Shape::Fixed(Expression::Null) => "null".to_owned(),
            Shape::Fixed(Expression::Same(index)) => {
                format!("the same object as {}", names[*index])
            }
            Shape::Fixed(Expression::Constant { name, .. }) => name.clone(),
            Shape::Call(member, arguments) => {
                let class = short_name(&Type::Reference(member.class.clone()));
                format!("new {class}({})", all(arguments, ", "))
            }
            Shape::OneOf(shapes) => all(shapes, " or "),
            Shape::Samples(shapes) => match shapes.last() {
                Some(Shape::Uncovered(ty)) => format!("some objects of type {}", short_name(ty)),
                Some(Shape::Stranger(ty)) => {
                    format!(
                        "some samples or any {} that the code does not look into",
                        short_name(ty)
                    )
                }
                last => last.map(|it| it.describe(names)).unwrap_or_default(),
            },
            Shape::Fixed(_) | Shape::Array(..) | Shape::Collection(..) => "a sample".to_owned(),
        }
    }
}

fn index(input: &InputValue) -> Option<usize> {
    match input {
        InputValue::Primitive(Primitive::Int, bits) => Some(*bits as usize),
        _ => None,
    }
}
