//! What holds of a term in every model.

use crate::{Node, Sort, Terms, Value};

/// Signed bounds, both inclusive.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub struct Range {
    pub min: i64,
    pub max: i64,
}

/// The bits that are the same in every model. An Int counts as sign-extended to 64 bits.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub struct KnownBits {
    pub zeros: u64,
    pub ones: u64,
}

impl Terms {
    pub fn range(&self, value: Value) -> Range {
        if let Some(value) = value.as_integer() {
            return Range { min: value, max: value };
        }
        let (width, signed) = match value.as_term().map(|term| self.node(term)) {
            Some(Node::Variable(variable)) => (variable.kind.width(), variable.kind.is_signed()),
            _ => (if self.sort(value) == Sort::Int { 32 } else { 64 }, true),
        };
        if !signed {
            return Range { min: 0, max: (1 << width) - 1 };
        }
        Range { min: i64::MIN >> (64 - width), max: i64::MAX >> (64 - width) }
    }

    pub fn known_bits(&self, value: Value) -> KnownBits {
        match value.as_integer() {
            Some(value) => KnownBits { zeros: !value as u64, ones: value as u64 },
            None => KnownBits { zeros: 0, ones: 0 },
        }
    }
}
