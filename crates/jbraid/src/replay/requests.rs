//! Writes the files that the classes in `jbraid.replay` read; they describe the layout.

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::{InputValue, Reading};
use jbraid_term::Primitive;

use crate::harness::{Call, CollectionKind, Constraint, Expression, Hook, Passing, Step};

/// `target` may be another version of the plan's.
pub fn replay(call: &Call, target: &MemberRef) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.invocation(call, target);
    writer.list(call.drawn.iter().map(|input| (&input.value).into()).collect());
    writer.0
}

pub fn record(class_path: &str, calls: &[Call], target: &MemberRef) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.units(&units(class_path));
    writer.count(calls.len());
    calls.iter().for_each(|call| writer.invocation(call, target));
    writer.0
}

/// `jbraid.world.Reading` describes the layout.
pub fn readings(readings: &[Reading]) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.count(readings.len());
    for Reading { source, key, value, location, .. } in readings {
        let (bits, text) = match value {
            Some(InputValue::Primitive(_, bits)) => (*bits, None),
            Some(InputValue::String(text)) => (0, Some(text.clone())),
            None => (0, None),
        };
        let (class, method) =
            location.as_ref().map(|it| (units(&it.class), units(&it.method))).unzip();
        for text in [Some(units(source)), key.clone(), text, class, method] {
            writer.0.push(text.is_some().into());
            text.iter().for_each(|text| writer.units(text));
        }
        writer.count(location.as_ref().and_then(|it| it.line).unwrap_or(0) as usize);
        writer.0.extend(bits.to_be_bytes());
    }
    writer.0
}

fn step(step: &Step) -> Expression {
    let method = |it: &MemberRef| Expression::Call(it.clone(), Vec::new());
    let hook = |hook: &Hook| {
        let instance = hook.instance.map(|it| Expression::Primitive(Primitive::Int, it as u64));
        [method(&hook.method)].into_iter().chain(instance).collect()
    };
    let (name, operands) = match step {
        Step::Construct(constructor) => ("construct", vec![method(constructor)]),
        Step::Call(it) => ("call", hook(it)),
        Step::Defer(it) => ("defer", hook(it)),
        Step::Arguments => ("arguments", vec![]),
        Step::Target(Passing::Return) => ("return", vec![]),
        Step::Target(Passing::ReturnTrue) => ("return true", vec![]),
        Step::Target(Passing::Throw(class)) => {
            ("throw", vec![Expression::Class(Type::reference(class))])
        }
        Step::Unfollowed(_) => unreachable!("a path that ends in a gap gives no call"),
    };
    named(name, operands)
}

fn named(name: &str, operands: Vec<Expression>) -> Expression {
    let parts = [Expression::String(units(name))].into_iter().chain(operands);
    Expression::Collection(CollectionKind::List, parts.collect())
}

fn units(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn invocation(&mut self, call: &Call, target: &MemberRef) {
        let claim = |it: &Constraint| {
            let [least, most] =
                [it.least, it.most].map(|it| Expression::Primitive(Primitive::Long, it as u64));
            let test = Expression::Call(it.member(), vec![Expression::Null, least, most]);
            named("claim", vec![test, Expression::String(units(&it.text))])
        };
        // A claim is about what the steps after it give, so the last is tested first.
        let claims = call.plan.claims.iter().rev().map(claim);
        let prelude = call.prelude.iter().map(|it| named("evaluate", vec![it.clone()]));
        self.list(claims.chain(prelude).chain(call.life_cycle.steps.iter().map(step)).collect());
        self.expression(&Expression::Call(target.clone(), call.arguments.clone()));
    }

    fn list(&mut self, items: Vec<Expression>) {
        self.expression(&Expression::Collection(CollectionKind::List, items));
    }

    fn expression(&mut self, expression: &Expression) {
        let class = |name: &str| units(&name.replace('/', "."));
        let names = |it: &MemberRef| vec![class(&it.class), units(&it.name), units(&it.descriptor)];
        let (kind, bits, texts): (u8, u64, _) = match expression {
            Expression::Cast(_, operand) => return self.expression(operand),
            Expression::Null | Expression::Object { .. } => (0, 0, vec![]),
            Expression::Primitive(kind, bits) => (1, *bits, vec![units(kind.name())]),
            Expression::String(text) => (2, 0, vec![text.clone()]),
            Expression::Array(component, _) => (3, 0, vec![units(&component.descriptor())]),
            Expression::Constant { class: owner, name } => (4, 0, vec![class(owner), units(name)]),
            Expression::Class(ty) => (5, 0, vec![units(&ty.descriptor())]),
            Expression::Call(it, _) => (6, 0, names(it)),
            Expression::Collection(kind, _) => (7, 0, vec![units(kind.name())]),
            Expression::Same(index) => (8, *index as u64, vec![]),
            Expression::History(..) => (10, 0, vec![]),
            Expression::Step(it, _) => (11, 0, names(it)),
            Expression::Stub(stub, _) => (12, 0, vec![units(&stub.ty.descriptor())]),
            Expression::Throw(_) => (13, 0, vec![]),
        };
        self.0.push(kind);
        self.0.extend(bits.to_be_bytes());
        self.count(texts.len());
        texts.iter().for_each(|text| self.units(text));
        self.count(expression.parts().len());
        expression.parts().iter().for_each(|part| self.expression(part));
    }

    fn units(&mut self, units: &[u16]) {
        self.count(units.len());
        self.0.extend(units.iter().flat_map(|unit| unit.to_be_bytes()));
    }

    fn count(&mut self, count: usize) {
        self.0.extend((count as u32).to_be_bytes());
    }
}
