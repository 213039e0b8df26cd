//! The solver that the engine sees.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use jbraid_term::{Evaluator, Model, Node, Terms, Value};

use crate::backend::Limit;
use crate::exact::Exact;
use crate::slices::Slices;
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
    followed: Vec<PathCondition>,
    slices: Slices,
    exact: Exact<'t>,
}

impl<'t> Solver<'t> {
    pub fn new(terms: &'t Terms, config: &Config, stop: Arc<AtomicBool>) -> Self {
        Solver {
            terms,
            stop,
            followed: Vec::new(),
            slices: Slices::default(),
            exact: Exact::new(terms, config),
        }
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
        let (mut shared, mut missing) = (path, Vec::new());
        while let Some((constraint, older)) = shared.split_newest() {
            if self.followed.get(older.len()).is_some_and(|followed| followed.is_same(shared)) {
                break;
            }
            missing.push((shared, constraint));
            shared = older;
        }
        self.followed.truncate(shared.len());
        self.slices.truncate(shared.len());
        for (prefix, constraint) in missing.into_iter().rev() {
            self.followed.push(prefix.clone());
            self.slices.push(self.terms, constraint);
        }
        self.slices.push(self.terms, goal);
        let slice = self.slices.slice_from(path.len());
        let found = match self.exact.check(
            &slice.constraints,
            known,
            &Limit::after(budget.time, self.stop.clone()),
        ) {
            Answer::Sat(found) => found,
            answer => return answer,
        };
        let (mut found, mut model) = (Evaluator::new(found), known.clone());
        for &unknown in &slice.unknowns {
            let mut value = |value| found.evaluate(self.terms, value);
            match self.terms.node(unknown) {
                Node::Variable(variable) => model.set(variable, value(Value::Term(unknown))),
                Node::Apply(function, a, b) => {
                    model.set_application(function, value(a), value(b), value(Value::Term(unknown)))
                }
                _ => {}
            }
        }
        Answer::Sat(model)
    }

    pub fn queries(&self) -> u64 {
        self.exact.queries
    }
}
