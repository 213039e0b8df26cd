//! The model that a flow carries, so that one side of each branch needs no query.

use std::cell::RefCell;
use std::rc::Rc;

use jbraid_term::{Evaluator, Model, Terms, Value};

/// A model, which remembers what was evaluated under it.
#[derive(Clone)]
pub struct Witness(Rc<RefCell<Evaluator>>);

impl Witness {
    pub fn new(model: Model) -> Self {
        Self(Rc::new(RefCell::new(Evaluator::new(model))))
    }

    pub fn model(&self) -> Model {
        self.0.borrow().model().clone()
    }

    pub fn evaluate(&self, terms: &Terms, value: Value) -> Value {
        self.0.borrow_mut().evaluate(terms, value)
    }

    pub(crate) fn evaluated(&self) -> usize {
        self.0.borrow().evaluated()
    }

    pub fn satisfies(&self, terms: &Terms, condition: Value) -> bool {
        self.evaluate(terms, condition) == Value::TRUE
    }
}
