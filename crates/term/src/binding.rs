//! Substitution of values for terms.

use rustc_hash::FxHashMap;

use crate::{Terms, Value};

/// Says what some terms, the placeholders, stand for.
pub struct Binding<'t> {
    terms: &'t Terms,
    /// The placeholders at first, and then every term that was rewritten.
    replacements: FxHashMap<Value, Value>,
    /// No term before the first placeholder can contain one.
    first: usize,
}

impl<'t> Binding<'t> {
    pub fn new(terms: &'t Terms, pairs: impl IntoIterator<Item = (Value, Value)>) -> Self {
        let replacements: FxHashMap<Value, Value> = pairs.into_iter().collect();
        let indices = replacements.keys().filter_map(|it| Some(it.as_term()?.index()));
        Self { terms, first: indices.min().unwrap_or(usize::MAX), replacements }
    }

    /// Replaces all placeholders at once.
    pub fn apply(&mut self, root: Value) -> Value {
        let mut pending = vec![root];
        while let Some(&value) = pending.last() {
            let Some(node) = self.terms.node_of(value).filter(|_| self.known(value).is_none())
            else {
                pending.pop();
                continue;
            };
            let waiting = pending.len();
            pending.extend(node.operands().filter(|it| self.known(*it).is_none()));
            if pending.len() == waiting {
                let new = |old| self.known(old).expect("operands come first");
                let rebuilt = self.terms.rebuild(node, new);
                self.replacements.insert(value, rebuilt);
            }
        }
        self.known(root).expect("the root was rewritten")
    }

    fn known(&self, value: Value) -> Option<Value> {
        match value.as_term() {
            Some(term) if term.index() >= self.first => self.replacements.get(&value).copied(),
            _ => Some(value),
        }
    }
}
