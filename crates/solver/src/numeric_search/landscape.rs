//! Constraints as straight-line code that tells how far an assignment is from satisfying them.

use jbraid_term::{
    BinaryOp, Elementary, Function, Model, Node, Sort, Terms, UnaryOp, Value, Variable,
};
use rustc_hash::FxHashMap;

use crate::moves::margin;

/// What a failed inequality costs beyond its margin, which is zero for `x < x`.
const STRICTNESS: f64 = 0.01;
/// More than the logarithm of any margin.
const UNORDERED: f64 = 1000.0;

pub(super) struct Landscape {
    /// Their values are the first in `values`.
    pub variables: Vec<Variable>,
    pub constants: Vec<Value>,
    /// Gives the cells of arrays, which stay as they are.
    start: Model,
    /// Each with the place of its result.
    steps: Vec<(usize, Step)>,
    values: Vec<Value>,
    /// For each Bool, how far it is from having the other value.
    distances: Vec<f64>,
    roots: Vec<usize>,
    /// The constraints that compare two floats.
    pub comparisons: Vec<Comparison>,
}

#[derive(Clone, Copy)]
enum Step {
    Unary(UnaryOp, usize),
    Binary(BinaryOp, usize, usize),
    Ite(usize, usize, usize),
    Elementary(Elementary, usize, usize),
    Apply(Function, usize, usize),
}

/// Wants `low == high`, or else `low` below `high`.
#[derive(Clone, Copy)]
pub(super) struct Comparison {
    pub is_equation: bool,
    low: usize,
    high: usize,
}

impl Landscape {
    /// `None` if the float arithmetic is linear, which back ends are good at, or has no variable.
    pub fn new(terms: &Terms, constraints: &[Value], start: &Model) -> Option<Self> {
        let below = terms.below(constraints);
        let is_nonlinear = |node| match node {
            Node::Apply(function, ..) => Elementary::of(function).is_some(),
            Node::Unary(op, _) => op == UnaryOp::Sqrt,
            Node::Binary(op, a, b) if terms.sort(a).is_floating() => match op {
                BinaryOp::Mul => !a.is_concrete() && !b.is_concrete(),
                BinaryOp::Div => !b.is_concrete(),
                _ => op == BinaryOp::Rem,
            },
            _ => false,
        };
        below.iter().find(|&&term| is_nonlinear(terms.node(term)))?;

        let (mut places, mut variables) = (FxHashMap::default(), Vec::new());
        for &term in &below {
            if let Node::Variable(variable) = terms.node(term) {
                places.insert(Value::Term(term), variables.len());
                variables.push(variable);
            }
        }
        let mut place = |value| {
            let next = places.len();
            *places.entry(value).or_insert(next)
        };
        let mut steps = Vec::new();
        for &term in &below {
            let step = match terms.node(term) {
                Node::Variable(_) => continue,
                Node::Unary(op, a) => Step::Unary(op, place(a)),
                Node::Binary(op, a, b) => Step::Binary(op, place(a), place(b)),
                Node::Ite(condition, a, b) => Step::Ite(place(condition), place(a), place(b)),
                Node::Apply(function, a, b) => match Elementary::of(function) {
                    Some(kind) => Step::Elementary(kind, place(a), place(b)),
                    None => Step::Apply(function, place(a), place(b)),
                },
            };
            steps.push((place(Value::Term(term)), step));
        }
        let comparison = |&constraint: &Value| {
            let (atom, holds) = terms.strip_not(constraint);
            let Node::Binary(op, a, b) = terms.node_of(atom)? else { return None };
            let (is_equation, (low, high)) =
                (op == BinaryOp::Eq, if holds { (a, b) } else { (b, a) });
            (terms.sort(a).is_floating() && (holds || !is_equation)).then(|| Comparison {
                is_equation,
                low: place(low),
                high: place(high),
            })
        };
        let comparisons = constraints.iter().filter_map(comparison).collect();
        let roots = constraints.iter().map(|&constraint| place(constraint)).collect();
        let mut values = vec![Value::FALSE; places.len()];
        places.into_iter().for_each(|(value, place)| values[place] = value);
        let is_number = |value: &Value| value.is_concrete() && terms.sort(*value) != Sort::Bool;
        (!variables.is_empty()).then(|| Landscape {
            variables,
            constants: values.iter().copied().filter(is_number).collect(),
            start: start.clone(),
            steps,
            distances: vec![UNORDERED; values.len()],
            values,
            roots,
            comparisons,
        })
    }

    /// The work of one evaluation.
    pub fn size(&self) -> usize {
        self.values.len()
    }

    /// Zero just where all constraints hold.
    pub fn cost(&mut self, point: &[Value]) -> f64 {
        let (values, distances) = (&mut self.values, &mut self.distances);
        values[..point.len()].copy_from_slice(point);
        for &(place, step) in &self.steps {
            let value = match step {
                Step::Unary(op, a) => op.apply(values[a]),
                Step::Binary(op, a, b) => op.apply(values[a], values[b]),
                Step::Ite(it, a, b) => values[if values[it] == Value::TRUE { a } else { b }],
                Step::Apply(function, a, b) => {
                    self.start.application(function, values[a], values[b])
                }
                Step::Elementary(kind, a, b) => {
                    Value::double(kind.estimate(number(values[a]), number(values[b])))
                }
            };
            values[place] = value;
            if let Value::Bool(holds) = value {
                distances[place] = distance(step, holds, values, distances);
            }
        }
        let failing = self.roots.iter().filter(|&&root| values[root] == Value::FALSE);
        failing.fold(0.0, |cost, &root| cost + distances[root])
    }

    /// By how much `low` exceeded `high` in the last evaluation.
    pub fn excess(&self, comparison: Comparison) -> f64 {
        number(self.values[comparison.low]) - number(self.values[comparison.high])
    }

    /// A model that leaves each elementary function at its estimate.
    pub fn model(&self, point: &[Value]) -> Model {
        let mut model = Model::default();
        for (function, a, b, result) in self.start.applications() {
            if Elementary::of(function).is_none() {
                model.set_application(function, a, b, result);
            }
        }
        self.variables.iter().zip(point).for_each(|(&variable, &value)| model.set(variable, value));
        model
    }
}

fn distance(step: Step, holds: bool, values: &[Value], distances: &[f64]) -> f64 {
    let unless_other =
        |it: usize| if values[it] == Value::Bool(holds) { distances[it] } else { 0.0 };
    match step {
        Step::Unary(_, a) => distances[a],
        Step::Binary(op @ (BinaryOp::And | BinaryOp::Or), a, b)
            if holds != (op == BinaryOp::And) =>
        {
            unless_other(a) + unless_other(b)
        }
        Step::Binary(_, a, b) if values[a].as_bool().is_some() => distances[a].min(distances[b]),
        Step::Binary(op, a, b) => {
            let least = if op == BinaryOp::Eq && !holds { f64::MIN_POSITIVE } else { STRICTNESS };
            margin(values[a], values[b]).ln_1p().min(UNORDERED) + least
        }
        Step::Ite(condition, a, b) => {
            let (taken, other) = if values[condition] == Value::TRUE { (a, b) } else { (b, a) };
            distances[taken].min(distances[condition] + unless_other(other))
        }
        Step::Elementary(..) | Step::Apply(..) => UNORDERED,
    }
}

fn number(value: Value) -> f64 {
    value.as_floating().unwrap_or(f64::NAN)
}
