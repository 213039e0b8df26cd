//! The inputs that a verdict is about, in words.

use std::collections::BTreeSet;

use jbraid_classes::{Method, Type};
use jbraid_engine::InputValue;

use super::expression::{Expression, type_of};
use super::life_cycle::Step;
use super::literal::java_expression;
use super::shape::Shape;
use super::source::short_name;
use super::{Parameter, Plan};

pub(super) const JUST_THAT_CLASS: &str =
    "of exactly that class, so subclasses and their overrides are left out";
pub(super) const NO_OVERRIDES: &str = "objects whose class overrides the method are left out";
pub(super) const ONE_PACKAGE: &str =
    "subclasses in the method's own package only, since the inputs are many";
const NO_NULLS: &str = "no null, as an argument or inside one";
const ANY_OBJECT: [&str; 3] = [
    "objects that a constructor has returned, with their injected fields set, after any sequence of calls \
     that keeps their annotations and leaves static state as it was; they are distinct from those in static fields",
    "subclasses beyond the inputs only where the class is abstract, and with only its abstract methods \
     overridden",
    "no object that deserialization or reflection has changed, or whose contents break its generic type",
];
const DISTINCT: &str = "arrays, boxes and new objects that are built in this order, distinct from those in static fields";

impl Plan {
    /// A line for each parameter that is not a primitive, and then what holds of them all.
    pub fn covers(&self) -> Vec<String> {
        let names: Vec<String> = (0..self.parameters.len()).map(|it| self.name(it)).collect();
        let line = |(parameter, name): (&Parameter, &String)| match &parameter.shape {
            Shape::Primitive(_) => None,
            Shape::Array(_, items) if !parameter.is_input => {
                let name = parameter.name.as_deref().unwrap_or("args");
                Some(match &items[..] {
                    [] => format!("{name}: an empty array"),
                    items => format!("{name}: {{{}}}", all(items, ", ", &names)),
                })
            }
            shape => {
                let remark = parameter.remark.map(|it| format!("; {it}")).unwrap_or_default();
                parameter.is_input.then(|| format!("{name}: {}{remark}", describe(shape, &names)))
            }
        };
        let mut lines: Vec<String> = self.parameters.iter().zip(&names).filter_map(line).collect();

        let inputs = || self.parameters.iter().zip(&names).filter(|it| it.0.is_input);
        let is_reference = |it: &Shape| match it {
            Shape::Constrained(ty, ..) => ty.class_name().is_some(),
            it => !matches!(it, Shape::Primitive(_)),
        };
        let could_be_null = |(parameter, name): (&Parameter, &String)| match name == "this" {
            true => parameter.shape.any(&|it| match it {
                Shape::Call(_, parts) => parts.iter().any(is_reference),
                it => matches!(it, Shape::Unknown(..)),
            }),
            false => is_reference(&parameter.shape),
        };
        if !self.audience.passes_nulls && inputs().any(could_be_null) {
            lines.push(NO_NULLS.to_owned());
        }
        if inputs().any(|(it, _)| super::aliases::has_new_objects(&it.shape)) {
            lines.push(DISTINCT.to_owned());
        }
        if !self.audience.compares_versions()
            && inputs().any(|(it, _)| it.shape.any(&|it| matches!(it, Shape::Unknown(..))))
        {
            lines.extend(ANY_OBJECT.map(str::to_owned));
        }
        lines.extend(self.remarks.iter().cloned());
        lines.extend(self.leaves_out_subclasses.then(|| format!("new objects {JUST_THAT_CLASS}")));
        lines.extend(self.test_run());
        lines
    }

    fn test_run(&self) -> Option<String> {
        let runners = self.life_cycles.iter().filter_map(|it| it.constructors().last());
        let runners = listed(runners.map(|it| short_name(&Type::Reference(it.class.clone()))))?;
        let hooks =
            listed(self.life_cycles.iter().flat_map(|it| &it.steps).filter_map(Step::hook_name));
        let hooks = hooks.map(|it| format!(", with {it}")).unwrap_or_default();
        Some(format!(
            "one run of this test alone, in {runners}{hooks}; argument sources, the closing of \
             arguments, conditions, time limits with their threads, and the \
             settings of the test run are left out"
        ))
    }
}

pub(super) fn static_calls(methods: &[&Method]) -> String {
    let names = listed(methods.iter().map(|it| it.name.to_string())).unwrap_or_default();
    format!("static state after any calls of {names}, before the objects are made")
}

fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    let names: Vec<String> = names.collect::<BTreeSet<_>>().into_iter().collect();
    let (last, others) = names.split_last()?;
    Some(if others.is_empty() { last.clone() } else { format!("{} and {last}", others.join(", ")) })
}

/// `names` are those of the parameters.
fn describe(shape: &Shape, names: &[String]) -> String {
    match shape {
        Shape::Primitive(kind) => format!("any {}", kind.name()),
        Shape::Boxed(kind) => {
            format!("any {} from valueOf", short_name(&Type::reference(type_of(*kind).wrapper())))
        }
        Shape::String => "any String".to_owned(),
        Shape::PrimitiveArray(kind) => format!("any new {}[]", kind.name()),
        Shape::Unknown(ty, _) => format!("any {}", short_name(ty)),
        Shape::Constrained(_, shape, tests) => {
            let tests: Vec<&str> = tests.iter().map(|it| &*it.text).collect();
            format!("{} that keeps {}", describe(shape, names), tests.join(" and "))
        }
        Shape::Uncovered(ty) => format!("no {}, since none can be built", short_name(ty)),
        Shape::Narrowed(_, index) => fixed(&Expression::Same(*index), names),
        Shape::Fixed(expression) => fixed(expression, names),
        Shape::Call(member, arguments) => {
            let class = short_name(&Type::Reference(member.class.clone()));
            format!("new {class}({})", all(arguments, ", ", names))
        }
        Shape::OneOf(shapes) => all(shapes, " or ", names),
        Shape::Samples(shapes) => match shapes.last() {
            Some(Shape::Uncovered(ty)) => format!("some objects of type {}", short_name(ty)),
            last => last.map(|it| describe(it, names)).unwrap_or_default(),
        },
        _ => "a sample".to_owned(),
    }
}

fn fixed(expression: &Expression, names: &[String]) -> String {
    match expression {
        Expression::Null => "null".to_owned(),
        Expression::String(units) => java_expression(&InputValue::String(units.clone())),
        Expression::Same(index) => format!("the same object as {}", names[*index]),
        Expression::Cast(_, operand) => fixed(operand, names),
        Expression::Constant { name, .. } => name.clone(),
        _ => "a sample".to_owned(),
    }
}

fn all(shapes: &[Shape], between: &str, names: &[String]) -> String {
    shapes.iter().map(|it| describe(it, names)).collect::<Vec<_>>().join(between)
}
