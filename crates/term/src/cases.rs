//! Guarded sets: a merged value as the constants that it can be, each with its condition.

use std::sync::Arc;

use crate::{Node, Sort, Terms, Value};

const MAX_NUMBERS: usize = 32;

/// One constant that a value can be, and exactly when it is.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub struct Case {
    pub guard: Value,
    pub value: Value,
}

impl Terms {
    /// Distinct constants whose guards are disjoint and exhaustive in every model. Always `Some` for
    /// a constant or a Ref; for a number only if it is a choice among at most 32 constants.
    pub fn cases(&self, value: Value) -> Option<Arc<[Case]>> {
        let Value::Term(root) = value else {
            return Some(Arc::new([Case { guard: Value::TRUE, value }]));
        };
        let mut stack = vec![root];
        while let Some(&term) = stack.last() {
            let memo = &self.entry(term).cases;
            if memo.get().is_some() {
                stack.pop();
                continue;
            }
            let Node::Ite(condition, then, otherwise) = self.node(term) else {
                memo.get_or_init(|| None);
                continue;
            };
            let arms = [then, otherwise].into_iter().filter_map(Value::as_term);
            if let Some(arm) = arms.into_iter().find(|&arm| self.entry(arm).cases.get().is_none()) {
                stack.push(arm);
                continue;
            }
            let merged = self.cases(then).zip(self.cases(otherwise)).and_then(|(a, b)| {
                let guard = |cases: &[Case], value| {
                    cases
                        .iter()
                        .find(|case| case.value == value)
                        .map_or(Value::FALSE, |case| case.guard)
                };
                let fresh = b.iter().filter(|case| guard(&a, case.value) == Value::FALSE);
                let merged: Arc<[Case]> = (a.iter().chain(fresh))
                    .map(|&Case { value, .. }| Case {
                        guard: self.ite(condition, guard(&a, value), guard(&b, value)),
                        value,
                    })
                    .filter(|case| case.guard != Value::FALSE)
                    .collect();
                (merged.len() <= MAX_NUMBERS || self.sort(then) == Sort::Ref).then_some(merged)
            });
            memo.get_or_init(|| merged);
        }
        self.entry(root).cases.get().cloned().flatten()
    }

    /// The value whose guard holds. The guards are disjoint, and the last one is ignored.
    pub fn select(&self, choices: &[(Value, Value)]) -> Value {
        let (&(_, last), rest) = choices.split_last().expect("there is at least one choice");
        rest.iter().rev().fold(last, |otherwise, &(guard, value)| self.ite(guard, value, otherwise))
    }
}
