//! Reads what a JVM has written of its calls.

use jbraid_classes::Type;
use jbraid_engine::{Location, Reproduction};
use jbraid_term::Primitive;

use crate::harness::{CollectionKind, Expression};

/// What came of a call.
#[derive(Clone, PartialEq)]
pub struct Observation {
    /// The result, or the class of the exception.
    pub outcome: Result<Expression, String>,
    /// Whether a static field of the method's class is not as its initializer left it.
    pub changes_statics: bool,
    /// As they are afterwards.
    pub arguments: Vec<Expression>,
    /// The outcome and then the arguments, with all that two versions may differ in. May be empty.
    pub in_depth: Vec<Expression>,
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
            in_depth: reader.expression()?.parts().to_vec(),
        })
    };
    std::iter::from_fn(next).collect()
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
