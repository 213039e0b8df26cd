//! The solver that the engine sees.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use jbraid_term::{Evaluator, Model, Terms, Value};

use crate::backend::{Limit, Procedure};
use crate::{Config, PathCondition};

#[derive(Clone, Debug)]
pub enum Answer {
    Sat(Model),
    Unsat,
    Unknown,
}

#[derive(Copy, Clone, Debug)]
pub struct Budget {
    pub time: Duration,
}

pub struct Solver<'t> {
    terms: &'t Terms,
    stop: Arc<AtomicBool>,
    procedure: Option<Box<dyn Procedure + 't>>,
    queries: u64,
}

impl<'t> Solver<'t> {
    pub fn new(terms: &'t Terms, _config: &Config, stop: Arc<AtomicBool>) -> Self {
        Solver { terms, stop, procedure: None, queries: 0 }
    }

    pub fn check(
        &mut self,
        path: &PathCondition,
        known: &Model,
        goal: Value,
        budget: Budget,
    ) -> Answer {
        if goal == Value::FALSE {
            return Answer::Unsat;
        }
        if Evaluator::new(known.clone()).holds(self.terms, goal) {
            return Answer::Sat(known.clone());
        }
        let limit = Limit { deadline: Instant::now() + budget.time, stop: self.stop.clone() };
        let Some(procedure) = self.procedure.as_mut().filter(|_| !limit.is_reached()) else {
            return Answer::Unknown;
        };
        let mut constraints: Vec<Value> = std::iter::once(goal).chain(path.iter()).collect();
        constraints.reverse();
        self.queries += 1;
        procedure.check(&constraints, known, &limit)
    }

    pub fn queries(&self) -> u64 {
        self.queries
    }
}
