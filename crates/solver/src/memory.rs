//! Earlier answers, kept in bounded space.
//!
//! A refuted set of constraints refutes every path that assumes them all. A stored model is only a
//! candidate, which evaluation must confirm.

use std::collections::VecDeque;

use jbraid_term::{Evaluator, Model, Terms, Value};
use rustc_hash::FxHashMap;

use crate::Answer;
use crate::bounds::Bounds;
use crate::slices::Slice;

const RECENT_MODELS: usize = 4;
const REFUTATIONS_PER_GOAL: usize = 8;
/// The values that an evaluator, or the stored answers together, may hold before starting afresh.
const MAX_VALUES: usize = 1 << 19;

#[derive(Default)]
pub(crate) struct Memory {
    /// The most recently used first.
    recent: VecDeque<Evaluator>,
    /// By the newest goal of their slice.
    answers: FxHashMap<Value, Answers>,
    stored_values: usize,
}

#[derive(Default)]
struct Answers {
    model: Option<Model>,
    refuted: VecDeque<Vec<Value>>,
}

impl Memory {
    /// An evaluator for `model`, which remembers its work if the model was used lately.
    pub(crate) fn evaluator(&mut self, model: &Model) -> &mut Evaluator {
        let position = self.recent.iter().position(|evaluator| evaluator.model().is_same(model));
        let kept = position.and_then(|position| self.recent.remove(position));
        let kept = kept.filter(|evaluator| evaluator.evaluated() < MAX_VALUES);
        self.recent.push_front(kept.unwrap_or_else(|| Evaluator::new(model.clone())));
        self.recent.truncate(RECENT_MODELS);
        &mut self.recent[0]
    }

    pub(crate) fn refutes(&self, slice: &Slice, bounds: &Bounds) -> bool {
        let is_assumed =
            |set: &Vec<Value>| set.iter().rev().all(|&constraint| bounds.is_assumed(constraint));
        let answers = slice.goals.last().and_then(|goal| self.answers.get(goal));
        answers.is_some_and(|answers| answers.refuted.iter().any(is_assumed))
    }

    pub(crate) fn model_of(&mut self, terms: &Terms, slice: &Slice) -> Option<Model> {
        let stored = slice.goals.last().and_then(|goal| self.answers.get(goal)?.model.clone());
        let mut stored = stored.map(Evaluator::new);
        let mut candidates = stored.iter_mut().chain(&mut self.recent);
        candidates
            .find_map(|evaluator| slice.holds(terms, evaluator).then(|| evaluator.model().clone()))
    }

    pub(crate) fn record(&mut self, slice: &Slice, answer: &Answer) {
        let Some(&goal) = slice.goals.last() else { return };
        if self.stored_values > MAX_VALUES {
            self.answers.clear();
            self.stored_values = 0;
        }
        self.stored_values += slice.constraints.len()
            + slice.unknowns.len()
            + size_of::<Answers>() / size_of::<Value>();
        let answers = self.answers.entry(goal).or_default();
        match answer {
            Answer::Sat(model) => answers.model = Some(model.clone()),
            Answer::Unsat => {
                answers.refuted.push_front(slice.constraints.clone());
                answers.refuted.truncate(REFUTATIONS_PER_GOAL);
            }
            Answer::Unknown => {}
        }
    }
}
