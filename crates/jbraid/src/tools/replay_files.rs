//! Our end of the files that the classes in `jbraid.replay` read and write; they describe the layout.

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::{Location, Reproduction};
use jbraid_term::Primitive;

use super::java::Observation;
use crate::harness::{Call, CollectionKind, Expression};

/// `target` may be another version of the plan's.
pub fn replay_request(call: &Call, target: &MemberRef) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.invocation(call, target);
    writer.list(call.drawn.iter().map(|input| (&input.value).into()).collect());
    writer.0
}

pub fn record_request(class_path: &str, calls: &[Call], target: &MemberRef) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.units(&units(class_path));
    writer.count(calls.len());
    calls.iter().for_each(|call| writer.invocation(call, target));
    writer.0
}

/// What was thrown, or what happened instead. `None` if the file was cut short.
pub fn response(bytes: &[u8]) -> Option<Result<Reproduction, String>> {
    let mut reader = Reader(bytes);
    if !reader.boolean()? {
        return Some(Err(reader.text()?));
    }
    let (exception, message, trace) = (reader.text()?, reader.optional_text()?, reader.text()?);
    let stack = (0..reader.number()?).map(|_| reader.frame()).collect::<Option<_>>()?;
    Some(Ok(Reproduction { exception, message, stack, trace }))
}

/// As many as the file holds in full.
pub fn observations(bytes: &[u8]) -> Vec<Observation> {
    let mut reader = Reader(bytes);
    let next = || {
        let (has_thrown, changes_statics) = (reader.boolean()?, reader.boolean()?);
        let outcome = match reader.expression()? {
            Expression::Object { class, .. } if has_thrown => Err(class),
            result => Ok(result),
        };
        Some(Observation {
            outcome,
            changes_statics,
            arguments: reader.expression()?.parts().to_vec(),
        })
    };
    std::iter::from_fn(next).collect()
}

fn units(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

#[derive(Default)]
struct Writer(Vec<u8>);

impl Writer {
    fn invocation(&mut self, call: &Call, target: &MemberRef) {
        for methods in [call.plan.set_ups(), call.plan.preparations()] {
            self.list(methods.iter().map(|it| Expression::Call(it.clone(), Vec::new())).collect());
        }
        self.expression(&Expression::Call(target.clone(), call.arguments.clone()));
    }

    fn list(&mut self, items: Vec<Expression>) {
        self.expression(&Expression::Collection(CollectionKind::List, items));
    }

    fn expression(&mut self, expression: &Expression) {
        let class = |name: &str| units(&name.replace('/', "."));
        let (kind, bits, texts): (u8, u64, _) = match expression {
            Expression::Null | Expression::Object { .. } => (0, 0, vec![]),
            Expression::Primitive(kind, bits) => (1, *bits, vec![units(kind.name())]),
            Expression::String(text) => (2, 0, vec![text.clone()]),
            Expression::Array(component, _) => (3, 0, vec![units(&component.descriptor())]),
            Expression::Constant { class: owner, name } => (4, 0, vec![class(owner), units(name)]),
            Expression::Class(ty) => (5, 0, vec![units(&ty.descriptor())]),
            Expression::Call(it, _) => {
                (6, 0, vec![class(&it.class), units(&it.name), units(&it.descriptor)])
            }
            Expression::Collection(kind, _) => (7, 0, vec![units(kind.name())]),
            Expression::Same(index) => (8, *index as u64, vec![]),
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

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn expression(&mut self) -> Option<Expression> {
        let kind = *self.0.split_off_first()?;
        let bits = u64::from_be_bytes(self.0.split_off(..8)?.try_into().ok()?);
        let texts: Vec<_> = (0..self.number()?).map(|_| self.units()).collect::<Option<_>>()?;
        let parts = (0..self.number()?).map(|_| self.expression()).collect::<Option<_>>()?;
        let first = texts.first().map_or(String::new(), |it| String::from_utf16_lossy(it));
        Some(match (kind, Type::parse(&first)) {
            (0, _) => Expression::Null,
            (1, _) => Expression::Primitive(
                Primitive::ALL.into_iter().find(|it| it.name() == first)?,
                bits,
            ),
            (2, _) => Expression::String(texts.into_iter().next()?),
            (3, Some(component)) => Expression::Array(component, parts),
            (4, _) => Expression::Constant {
                class: first.replace('.', "/"),
                name: String::from_utf16_lossy(texts.get(1)?),
            },
            (5, Some(ty)) => Expression::Class(ty),
            (7, _) => Expression::Collection(
                CollectionKind::ALL.into_iter().find(|it| it.name() == first)?,
                parts,
            ),
            (9, _) => {
                Expression::Object { class: first, text: texts.get(1).cloned(), fields: parts }
            }
            // `void.class`, or an array of lambdas.
            _ => Expression::Object { class: String::new(), text: None, fields: parts },
        })
    }

    fn frame(&mut self) -> Option<Location> {
        Some(Location {
            class: self.text()?,
            method: self.text()?,
            file: self.optional_text()?,
            line: Some(self.number()?).filter(|line| *line > 0),
        })
    }

    fn boolean(&mut self) -> Option<bool> {
        Some(*self.0.split_off_first()? != 0)
    }

    fn number(&mut self) -> Option<u32> {
        Some(u32::from_be_bytes(self.0.split_off(..4)?.try_into().ok()?))
    }

    fn units(&mut self) -> Option<Vec<u16>> {
        let length = self.number()? as usize;
        let (pairs, _) = self.0.split_off(..2 * length)?.as_chunks();
        Some(pairs.iter().copied().map(u16::from_be_bytes).collect())
    }

    fn text(&mut self) -> Option<String> {
        Some(String::from_utf16_lossy(&self.units()?))
    }

    fn optional_text(&mut self) -> Option<Option<String>> {
        if self.boolean()? { self.text().map(Some) } else { Some(None) }
    }
}
