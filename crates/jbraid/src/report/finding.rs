//! Violations and gaps as reports and results files hold them.

mod readings;

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::{Gap, Input, InputValue, Location, Violation};
use serde::{Deserialize, Serialize};

use crate::checks::check_behind;
use crate::entry;
use crate::harness::literal::{java_expression, type_name};
use crate::harness::{Call, Expression, Plan, Staging, source};
use crate::junit::Test;
use crate::subject::Subject;

#[derive(Clone, Serialize, Deserialize)]
pub struct Finding {
    pub exception: String,
    /// The check of `--checks` that found it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub check: Option<String>,
    pub message: Option<String>,
    /// The innermost frame in the analysed code.
    pub location: Option<Location>,
    pub inputs: Vec<ShownInput>,
    /// Java statements that end in the failing call, where the inputs take more than an expression each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub calls: Vec<String>,
    pub replayed: bool,
    pub stack: Vec<Location>,
    pub trace: String,
    pub entry: String,
    /// Only results files have it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub test: Option<Test>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ShownInput {
    pub name: Option<String>,
    #[serde(rename = "type")]
    pub ty: String,
    /// A Java expression.
    pub value: String,
    /// As text, since many readers hold JSON numbers in doubles.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bits: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub units: Option<Vec<u16>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Reason {
    pub kind: String,
    pub message: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
}

impl Finding {
    pub fn new(subject: &Subject, plan: &Plan, violation: &Violation) -> Finding {
        let call = plan.call(&violation.inputs).expect("the inputs were replayed");
        let (reproduction, stack) = (&violation.reproduction, &violation.reproduction.stack);
        let is_own =
            |frame: &&Location| subject.own_classes.contains(&frame.class.replace('.', "/"));
        let location = stack
            .iter()
            .find(is_own)
            .or_else(|| stack.iter().find(|it| subject.defines(&it.class)));
        // For a claim or a law. No test of the call alone would fail.
        let is_by_harness = (!plan.claims.is_empty() || plan.law.is_some()) && stack.is_empty();
        let check = check_behind(&reproduction.exception)
            .or(plan.law.as_ref().and(is_by_harness.then_some("contracts")));
        Finding {
            exception: reproduction.exception.clone(),
            check: check.map(str::to_owned),
            message: reproduction.message.clone(),
            location: location
                .or(stack.first())
                .cloned()
                .or_else(|| Some(plan.start(&subject.classes))),
            inputs: (test_instance(subject, &call).into_iter().chain(arguments(subject, &call)))
                .chain(readings::among(call.drawn.iter().map(|it| drawn(it)), &violation.readings))
                .collect(),
            calls: calls(subject, &call),
            replayed: true,
            stack: stack.clone(),
            trace: reproduction.trace.clone(),
            entry: entry::describe(&subject.classes, plan.target),
            // Without the probes nothing is thrown, and no test can set a clock or draw a random number again.
            test: Test::failing(&subject.classes, &call, &reproduction.exception)
                .filter(|_| check.is_none() && !is_by_harness && violation.readings.is_empty()),
        }
    }

    pub fn headline(&self) -> String {
        let kind = self.check.as_ref().unwrap_or(&self.exception);
        match &self.message {
            Some(message) => format!("{kind}: {message}"),
            None => kind.clone(),
        }
    }

    pub fn without_test(&self) -> Finding {
        Finding { test: None, ..self.clone() }
    }
}

impl ShownInput {
    /// `int x = 5`. An input that no variable received is named by its position, from 1.
    pub fn declaration(&self, position: usize) -> String {
        let name = self.name.clone().unwrap_or_else(|| format!("input{position}"));
        let ty = self.ty.rsplit('.').next().unwrap_or(&self.ty);
        // The body of an enum constant has no name in source.
        let parts = ty.split('$').filter(|it| !it.starts_with(|it: char| it.is_ascii_digit()));
        format!("{} {name} = {}", parts.collect::<Vec<_>>().join("."), self.value)
    }

    fn object(name: Option<String>, ty: &Type, value: String) -> ShownInput {
        ShownInput { name, ty: ty.to_string(), value, bits: None, units: None, location: None }
    }

    fn plain(name: Option<String>, value: &InputValue) -> ShownInput {
        let (bits, units) = match value {
            InputValue::Primitive(_, bits) => (Some(bits.to_string()), None),
            InputValue::String(units) => (None, Some(units.clone())),
        };
        let (ty, value) = (type_name(value).to_owned(), java_expression(value));
        ShownInput { name, ty, value, bits, units, location: None }
    }
}

impl Reason {
    /// For a part of the inputs that the user meant to have checked.
    pub fn left_out(message: &str) -> Reason {
        Reason { kind: "left-out".to_owned(), message: message.to_owned(), location: None }
    }
}

impl From<&Gap> for Reason {
    fn from(gap: &Gap) -> Reason {
        Reason {
            kind: gap.kind.name().to_owned(),
            message: gap.message.clone(),
            location: gap.location.clone(),
        }
    }
}

/// Tells in which class a test failed that several may inherit.
fn test_instance(subject: &Subject, call: &Call) -> Option<ShownInput> {
    let (classes, runner) = (&subject.classes, &call.life_cycle.constructors().last()?.class);
    let ty = Type::Reference(runner.clone());
    (*runner != classes.class(classes.method(call.plan.target).class).name).then(|| {
        let writer = source::Writer::new(classes, &[]);
        let creation = |(level, constructor): (usize, &MemberRef)| {
            let name = source::qualified(&writer.class(&constructor.class));
            format!("new {}()", name.rsplit('.').next().filter(|_| level > 0).unwrap_or(&name))
        };
        let creations: Vec<_> = call.life_cycle.constructors().enumerate().map(creation).collect();
        ShownInput::object(Some("this".to_owned()), &ty, creations.join("."))
    })
}

fn arguments<'a>(subject: &'a Subject, call: &'a Call) -> impl Iterator<Item = ShownInput> + 'a {
    let variables: Vec<String> = (0..call.arguments.len()).map(|it| call.plan.name(it)).collect();
    let pairs = call.plan.parameters().iter().zip(&call.arguments).filter(|it| it.0.is_input);
    pairs.map(move |(parameter, argument)| {
        let name = parameter.name.clone();
        let plain = |value| ShownInput {
            ty: parameter.ty.to_string(),
            ..ShownInput::plain(name.clone(), &value)
        };
        match argument {
            Expression::Primitive(kind, bits) => plain(InputValue::Primitive(*kind, *bits)),
            Expression::String(units) => plain(InputValue::String(units.clone())),
            _ => {
                let writer = source::Writer::new(&subject.classes, &variables);
                let value = source::qualified(&writer.self_contained(argument, &parameter.ty));
                ShownInput::object(name, &parameter.ty, value)
            }
        }
    })
}

fn calls(subject: &Subject, call: &Call) -> Vec<String> {
    if !call.has_statements() || call.plan.is_test() {
        return Vec::new();
    }
    let Staging { statements, call: last, .. } = call.staging(&subject.classes, &[]);
    let last = call.plan.law.is_none().then(|| format!("{last};"));
    statements.into_iter().chain(last).map(|it| source::qualified(&it)).collect()
}

fn drawn(input: &Input) -> ShownInput {
    ShownInput {
        location: input.location.clone(),
        ..ShownInput::plain(input.name.clone(), &input.value)
    }
}
