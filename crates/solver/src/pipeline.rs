//! The query pipeline: the solver that the engine sees. It tries the cheap ways to answer first.
//!
//! `Unsat` comes from a proof alone, and a model leaves here only after evaluation has confirmed it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use jbraid_term::{Evaluator, Model, Terms, Value};

use crate::backend::Limit;
use crate::context::Context;
use crate::exact::Exact;
use crate::memory::Memory;
use crate::slices::Slice;
use crate::{Answer, Config, PathCondition, numeric_search, repair, rows};

/// The answer is `Unknown` soon after the time runs out.
#[derive(Copy, Clone, Debug)]
pub struct Budget {
    pub time: Duration,
}

/// One per thread. Creating one is free, because its back end starts on first use.
pub struct Solver<'t> {
    terms: &'t Terms,
    stop: Arc<AtomicBool>,
    context: Context<'t>,
    memory: Memory,
    exact: Exact<'t>,
}

impl<'t> Solver<'t> {
    /// Once `stop` is set, whatever takes long ends in `Unknown`.
    pub fn new(terms: &'t Terms, config: &Config, stop: Arc<AtomicBool>) -> Self {
        Solver {
            terms,
            stop,
            context: Context::new(terms),
            memory: Memory::default(),
            exact: Exact::new(terms, config),
        }
    }

    /// Is `path && goal` satisfiable? `known` must satisfy `path`. A `Sat` model satisfies both,
    /// and differs from `known` only in unknowns that the goal depends on through the path.
    pub fn check(
        &mut self,
        path: &PathCondition,
        known: &Model,
        goal: Value,
        budget: Budget,
    ) -> Answer {
        let terms = self.terms;
        if goal == Value::FALSE {
            return Answer::Unsat;
        }
        let evaluator = self.memory.evaluator(known);
        if evaluator.holds(terms, goal) {
            return Answer::Sat(known.clone());
        }
        let Some(slice) = self.context.focus(path, goal, evaluator) else { return Answer::Unsat };
        let limit = Limit::after(budget.time, self.stop.clone());
        let found = match self.solve(&slice, known, &limit) {
            Answer::Sat(found) => found,
            answer => return answer,
        };
        let model = slice.overlay(terms, &mut Evaluator::new(found), known.clone());
        let evaluator = self.memory.evaluator(&model);
        let is_model = evaluator.holds(terms, goal) && slice.holds(terms, evaluator);
        debug_assert!(is_model, "no model of {}: {model:?}", terms.display(goal));
        if is_model { Answer::Sat(model) } else { Answer::Unknown }
    }

    /// The number of checks that reached a back end.
    pub fn queries(&self) -> u64 {
        self.exact.queries
    }

    fn solve(&mut self, slice: &Slice, known: &Model, limit: &Limit) -> Answer {
        let terms = self.terms;
        let bounds = self.context.bounds();
        if self.memory.refutes(slice, bounds) {
            return Answer::Unsat;
        }
        if let Some(model) = self.memory.model_of(terms, slice) {
            return Answer::Sat(model);
        }
        let Some(narrowed) = bounds.narrow(&slice.constraints) else { return Answer::Unsat };
        let start = slice.overlay(terms, self.memory.evaluator(known), Model::default());
        let answer = match repair::repair(&narrowed, slice, start.clone()) {
            Some(model) => Answer::Sat(model),
            None => {
                let (constraints, seed) = (&slice.constraints, self.exact.queries);
                let query = [constraints.clone(), rows::lemmas(&narrowed, constraints)].concat();
                numeric_search::alongside(terms, constraints, &start, seed, limit, |limit| {
                    self.exact.check(&query, known, limit)
                })
            }
        };
        self.memory.record(slice, &answer);
        answer
    }
}
