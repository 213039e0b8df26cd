//! A second opinion on an answer `Unsat`.
//!
//! Z3 gets the whole path and the goal through the plain encoding. Nothing else of this crate
//! touches them: no slice, bound, cache, lemma or axiom.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use jbraid_term::{Evaluator, Model, Terms, Value};

use crate::backend::{Limit, Procedure};
use crate::smt::{Process, z3};
use crate::{Answer, Budget, Config, PathCondition};

/// Z3 takes gigabytes for a query of more terms.
const MOST_TERMS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opinion {
    Confirmed,
    /// Z3 found a model, and evaluation agrees that it is one.
    Contradicted,
    /// More time may help.
    Late,
    /// The query is too large, or Z3's model has a wrong result for a float `%` or for a function
    /// such as `sin`, both of which the encoding leaves free.
    Undecided,
}

/// One per thread.
pub struct Referee<'t> {
    terms: &'t Terms,
    stop: Arc<AtomicBool>,
    z3: Process<'t>,
}

impl<'t> Referee<'t> {
    pub fn new(terms: &'t Terms, config: &Config, stop: Arc<AtomicBool>) -> Self {
        Referee { terms, stop, z3: config.process(terms, &z3()) }
    }

    /// On the claim that `path && goal` has no model.
    pub fn judge(&mut self, path: &PathCondition, goal: Value, budget: Budget) -> Opinion {
        let mut query: Vec<Value> = [goal].into_iter().chain(path.iter()).collect();
        query.reverse();
        if self.terms.below(&query).len() > MOST_TERMS {
            return Opinion::Undecided;
        }
        let limit = Limit::after(budget.time, self.stop.clone());
        match self.z3.check(&query, &Model::default(), &limit) {
            Answer::Unsat => Opinion::Confirmed,
            Answer::Unknown if limit.is_reached() => Opinion::Late,
            Answer::Unknown => Opinion::Undecided,
            Answer::Sat(model) => {
                let mut evaluator = Evaluator::new(model);
                match query.iter().all(|&it| evaluator.holds(self.terms, it)) {
                    true => Opinion::Contradicted,
                    false => Opinion::Undecided,
                }
            }
        }
    }
}
