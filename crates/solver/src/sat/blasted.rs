//! The word of each value that has been blasted. A constant always has one.

use jbraid_term::{Term, Terms, Value};
use rustc_hash::FxHashMap;

use super::gates::Bit;
use super::words::{Word, constant};

pub struct Blasted<'t> {
    pub terms: &'t Terms,
    pub words: FxHashMap<Term, Word>,
}

impl<'t> Blasted<'t> {
    pub fn new(terms: &'t Terms) -> Self {
        Blasted { terms, words: FxHashMap::default() }
    }

    pub fn word(&self, value: Value) -> Word {
        let bits = match value {
            Value::Term(term) => return self.words[&term].clone(),
            Value::Bool(value) => value.into(),
            Value::Int(value) => value.into(),
            Value::Long(value) => value,
            Value::Float(value) => value.get().to_bits().into(),
            Value::Double(value) => value.get().to_bits() as i64,
            Value::Ref(object) => object.0.into(),
        };
        constant(bits, self.terms.sort(value).width() as usize)
    }

    pub fn bit(&self, condition: Value) -> Bit {
        match condition {
            Value::Term(term) => self.words[&term][0],
            _ => Bit::from(condition == Value::TRUE),
        }
    }
}
