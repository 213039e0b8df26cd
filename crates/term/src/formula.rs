//! Terms as functions of an index: the elements of a mapped array, or a claim about all indices.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Node, Primitive, Term, Terms, Value, Variable};

/// A value in which [`Formula::INDEX`] is bound.
pub struct Formula {
    body: Value,
    /// The terms of the body that depend on the index, operands first.
    dependents: Vec<Term>,
}

impl Formula {
    /// No path condition may mention it.
    pub const INDEX: Variable = Variable { index: u32::MAX, kind: Primitive::Int };

    pub fn new(terms: &Terms, body: Value) -> Self {
        let mut dependent = FxHashSet::default();
        let mut dependents = terms.below(&[body]);
        dependents.retain(|&term| {
            let node = terms.node(term);
            let mut operands = node.operands().filter_map(Value::as_term);
            (node == Node::Variable(Self::INDEX) || operands.any(|it| dependent.contains(&it)))
                && dependent.insert(term)
        });
        Self { body, dependents }
    }

    pub fn dependents(&self) -> &[Term] {
        &self.dependents
    }

    /// The body with a value in the place of the index. That value may mention the index itself.
    pub fn at(&self, terms: &Terms, index: Value) -> Value {
        let mut replaced = FxHashMap::<Value, Value>::default();
        for &term in &self.dependents {
            let new = |old| replaced.get(&old).copied().unwrap_or(old);
            let value = match terms.node(term) {
                Node::Variable(_) => index,
                node => terms.rebuild(node, new),
            };
            replaced.insert(Value::Term(term), value);
        }
        replaced.get(&self.body).copied().unwrap_or(self.body)
    }
}
