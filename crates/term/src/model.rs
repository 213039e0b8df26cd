//! Assignments to variables and functions, and the value of a term under one.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{BinaryOp, Elementary, Function, Node, Sort, Term, Terms, Value, Variable};

/// A total assignment: what is not set is zero. Clones share their tables until one is written.
#[derive(Clone, Default, Debug, PartialEq, Eq)]
pub struct Model {
    variables: Arc<FxHashMap<Variable, Value>>,
    applications: Arc<FxHashMap<(Function, Value, Value), Value>>,
}

impl Model {
    pub fn get(&self, variable: Variable) -> Value {
        self.variables.get(&variable).copied().unwrap_or(variable.kind.zero())
    }

    /// `value` is a constant of the variable's kind.
    pub fn set(&mut self, variable: Variable, value: Value) {
        debug_assert!(value.fits(variable.kind), "{value:?} for {variable:?}");
        if self.get(variable) != value {
            Arc::make_mut(&mut self.variables).insert(variable, value);
        }
    }

    /// The result of `function` on two constants.
    pub fn application(&self, function: Function, first: Value, second: Value) -> Value {
        self.applications.get(&(function, first, second)).copied().unwrap_or(function.result.zero())
    }

    pub fn set_application(
        &mut self,
        function: Function,
        first: Value,
        second: Value,
        result: Value,
    ) {
        debug_assert!(first.is_concrete() && second.is_concrete() && result.fits(function.result));
        if self.application(function, first, second) != result {
            Arc::make_mut(&mut self.applications).insert((function, first, second), result);
        }
    }

    /// The variables that were set, in no particular order.
    pub fn variables(&self) -> impl Iterator<Item = (Variable, Value)> {
        self.variables.iter().map(|(&variable, &value)| (variable, value))
    }

    /// The applications that were set, as function, arguments and result, in no particular order.
    pub fn applications(&self) -> impl Iterator<Item = (Function, Value, Value, Value)> {
        self.applications.iter().map(|(&(function, a, b), &result)| (function, a, b, result))
    }

    /// Whether one is an unwritten clone of the other. Takes constant time.
    pub fn is_same(&self, other: &Model) -> bool {
        Arc::ptr_eq(&self.variables, &other.variables)
            && Arc::ptr_eq(&self.applications, &other.applications)
    }
}

/// Evaluates terms under one model, each at most once. Arms that are not taken are skipped.
#[derive(Clone, Default, Debug)]
pub struct Evaluator {
    model: Model,
    values: FxHashMap<Term, Value>,
    stack: Vec<Term>,
}

impl Evaluator {
    pub fn new(model: Model) -> Evaluator {
        Evaluator { model, values: FxHashMap::default(), stack: Vec::new() }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The number of terms evaluated so far, as a measure of work and memory.
    pub fn evaluated(&self) -> usize {
        self.values.len()
    }

    #[inline]
    pub fn evaluate(&mut self, terms: &Terms, value: Value) -> Value {
        self.lookup(value).unwrap_or_else(|term| self.evaluate_new(terms, term))
    }

    pub fn holds(&mut self, terms: &Terms, condition: Value) -> bool {
        self.evaluate(terms, condition) == Value::TRUE
    }

    fn evaluate_new(&mut self, terms: &Terms, root: Term) -> Value {
        self.stack.push(root);
        while let Some(&term) = self.stack.last() {
            match self.step(terms, term) {
                Ok(value) => {
                    self.values.insert(term, value);
                    self.stack.pop();
                }
                Err(operand) => self.stack.push(operand),
            }
        }
        self.values[&root]
    }

    /// The value of `term`, or an operand that it waits for.
    fn step(&self, terms: &Terms, term: Term) -> Result<Value, Term> {
        Ok(match terms.node(term) {
            Node::Variable(variable) => self.model.get(variable),
            Node::Apply(function, a, b) => {
                let (a, b) = (self.lookup(a)?, self.lookup(b)?);
                let chosen = self.model.application(function, a, b);
                Elementary::of(function).map_or(chosen, |kind| kind.admit(a, b, chosen))
            }
            Node::Unary(op, a) => op.apply(self.lookup(a)?),
            Node::Binary(op, a, b) => match (op, self.lookup(a)?) {
                (BinaryOp::And, Value::FALSE) => Value::FALSE,
                (BinaryOp::Or, Value::TRUE) => Value::TRUE,
                (_, left) => op.apply(left, self.lookup(b)?),
            },
            Node::Ite(condition, then, otherwise) => {
                debug_assert_eq!(terms.sort(condition), Sort::Bool);
                self.lookup(if self.lookup(condition)? == Value::TRUE { then } else { otherwise })?
            }
        })
    }

    #[inline]
    fn lookup(&self, value: Value) -> Result<Value, Term> {
        let Value::Term(term) = value else { return Ok(value) };
        self.values.get(&term).copied().ok_or(term)
    }
}
