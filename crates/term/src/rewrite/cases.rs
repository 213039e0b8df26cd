//! Guarded sets: a merged value as the constants that it can be, each with its condition.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rewriter;
use crate::{Case, Node, Sort, Term, Terms, Value};

const MAX_NUMBERS: usize = 32;

impl Terms {
    /// Distinct constants whose guards are disjoint and exhaustive in every model. Always `Some` for
    /// a constant or a Ref; for a number only if it is a choice among at most 32 constants.
    pub fn cases(&self, value: Value) -> Option<Arc<[Case]>> {
        let Value::Term(term) = value else {
            return Some(Arc::new([Case { guard: Value::TRUE, value }]));
        };
        let entry = self.entry(term);
        if !entry.shape.is_choice {
            return None;
        }
        let is_small = || self.sort(value) == Sort::Ref || self.has_few_constants(term);
        entry.cases.get_or_init(|| is_small().then(|| self.guard_constants(term))).clone()
    }

    /// The value whose guard holds. The guards are disjoint, and the last one is ignored.
    pub fn select(&self, choices: &[(Value, Value)]) -> Value {
        Rewriter::new(self).select(choices)
    }

    fn has_few_constants(&self, root: Term) -> bool {
        let mut seen = FxHashSet::default();
        let mut constants = 0;
        let mut stack = vec![Value::Term(root)];
        while let Some(value) = stack.pop() {
            if !seen.insert(value) {
                continue;
            }
            match value.as_term().map(|term| (self.entry(term).cases.get(), self.node(term))) {
                Some((Some(None), _)) => return false,
                Some((Some(Some(cases)), _)) => stack.extend(cases.iter().map(|case| case.value)),
                Some((None, node)) => stack.extend(node.operands().skip(1)),
                None if constants == MAX_NUMBERS => return false,
                None => constants += 1,
            }
        }
        true
    }

    /// Passes the condition for reaching each `Ite` down to its arms, users before operands, and
    /// stops where the cases are known. That is linear in the new part of the DAG.
    fn guard_constants(&self, root: Term) -> Arc<[Case]> {
        let rewriter = Rewriter::without_cases(self);
        let mut cases: Vec<Case> = Vec::new();
        let mut positions = FxHashMap::default();
        let mut pending = BTreeMap::from([(root, Value::TRUE)]);
        while let Some((term, reached)) = pending.pop_last() {
            let mut pass = |condition, value| {
                let guard = rewriter.and(reached, condition);
                if guard == Value::FALSE {
                    return;
                }
                let total = if let Value::Term(arm) = value {
                    pending.entry(arm).or_insert(Value::FALSE)
                } else {
                    let position = *positions.entry(value).or_insert_with(|| {
                        cases.push(Case { guard: Value::FALSE, value });
                        cases.len() - 1
                    });
                    &mut cases[position].guard
                };
                *total = rewriter.or(*total, guard);
            };
            if let Some(Some(known)) = self.entry(term).cases.get() {
                known.iter().for_each(|case| pass(case.guard, case.value));
            } else if let Node::Ite(condition, then, otherwise) = self.node(term) {
                pass(condition, then);
                pass(rewriter.not(condition), otherwise);
            }
        }
        // With two cases, let the guards be evident complements.
        if let [first, second] = &mut cases[..] {
            second.guard = rewriter.not(first.guard);
        }
        cases.into()
    }
}
