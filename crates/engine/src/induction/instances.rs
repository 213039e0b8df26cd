//! Instances of the lemmas that summaries of text operations state for every index.
//!
//! The solver has no quantifiers. So when it finds a model, each lemma is tried at the indices
//! where the query reads the lemma's arrays, and where a piece of those arrays starts. The
//! instances that the model breaks join the query. Any instance is true, so a poor choice only
//! loses a proof.

use std::time::{Duration, Instant};

use jbraid_solver::Answer;
use jbraid_term::{BinaryOp, Evaluator, Formula, Function, Model, Node, Sort, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Prover;
use crate::conditions::conjunction;
use crate::stepping::task::Task;

/// An instance reads arrays at new places, so refining need not end by itself.
const MOST_ITERATIONS: usize = 24;
const MOST_TRIED: usize = 2_000;
const MOST_ADDED_AT_ONCE: usize = 3;

/// A number in a lemma that is `origin + index`, or else `origin - index`.
#[derive(Clone, Copy)]
struct Line {
    origin: Value,
    ascends: bool,
}

struct Lemma<'f> {
    formula: &'f Formula,
    reads: Vec<(Function, Line)>,
    edges: Vec<Value>,
}

impl<'p> Prover<'p> {
    /// A `Sat` model may still break a lemma somewhere.
    pub(super) fn solve_with_lemmas(
        &mut self,
        task: &Task<'p>,
        goal: Value,
        time: Duration,
    ) -> Answer {
        let (terms, started) = (&self.stepper.program.terms, Instant::now());
        let mut answer = self.stepper.decider.solve(&task.path, &task.model, goal, time);
        if !matches!(answer, Answer::Sat(_)) {
            return answer;
        }
        let lemmas: Vec<_> =
            task.state.context.abstraction.lemmas.iter().map(|it| Lemma::new(terms, it)).collect();
        let mut goal = goal;
        for _ in 0..MOST_ITERATIONS {
            let (Answer::Sat(model), false) = (&answer, lemmas.is_empty()) else { break };
            let roots: Vec<Value> = task.path.iter().chain([goal]).collect();
            let broken = broken_instances(terms, &lemmas, &roots, model);
            if broken == Value::TRUE {
                break;
            }
            goal = terms.and(goal, broken);
            let left = time.saturating_sub(started.elapsed());
            answer = self.stepper.decider.solve(&task.path, &task.model, goal, left);
        }
        answer
    }
}

fn broken_instances(terms: &Terms, lemmas: &[Lemma], roots: &[Value], model: &Model) -> Value {
    let mut places = FxHashMap::<Function, Vec<Value>>::default();
    for term in terms.below(roots) {
        if let Node::Apply(function, place, _) = terms.node(term) {
            places.entry(function).or_default().push(place);
        }
    }
    let (mut evaluator, mut broken) = (Evaluator::new(model.clone()), Vec::new());
    for lemma in lemmas {
        let reads = lemma.reads.iter().flat_map(|(function, line)| {
            places.get(function).into_iter().flatten().map(|place| line.index_of(terms, *place))
        });
        let (mut tried, known) = (FxHashSet::default(), broken.len());
        for index in reads.chain(lemma.edges.iter().copied()).take(MOST_TRIED) {
            let now = evaluator.evaluate(terms, index);
            if broken.len() < known + MOST_ADDED_AT_ONCE
                && tried.insert(now)
                && !evaluator.holds(terms, lemma.formula.at(terms, now))
            {
                broken.push(lemma.formula.at(terms, index));
            }
        }
    }
    conjunction(terms, broken)
}

impl<'f> Lemma<'f> {
    fn new(terms: &Terms, formula: &'f Formula) -> Self {
        let mut lemma = Self { formula, reads: Vec::new(), edges: Vec::new() };
        let mut lines = FxHashMap::<Value, Line>::default();
        for &term in formula.dependents() {
            let is_fixed = |value: Value| {
                value.as_term().is_none_or(|it| formula.dependents().binary_search(&it).is_err())
            };
            let line = match terms.node(term) {
                Node::Variable(_) => Some(Line { origin: Value::Int(0), ascends: true }),
                Node::Apply(function, place, _) => {
                    lemma.reads.extend(lines.get(&place).map(|line| (function, *line)));
                    None
                }
                Node::Unary(jbraid_term::UnaryOp::Neg, a) => lines
                    .get(&a)
                    .and_then(|line| line.combine(terms, BinaryOp::Sub, Value::Int(0), false)),
                Node::Binary(op, a, b) if terms.sort(a) == Sort::Int => {
                    let (line, other, is_left) = match (lines.get(&a), lines.get(&b)) {
                        (Some(line), None) if is_fixed(b) => (line, b, true),
                        (None, Some(line)) if is_fixed(a) => (line, a, false),
                        _ => continue,
                    };
                    lemma.edges.extend(op.is_comparison().then(|| line.index_of(terms, other)));
                    lemma.edges.extend(
                        (op == BinaryOp::Below).then(|| line.index_of(terms, Value::Int(0))),
                    );
                    line.combine(terms, op, other, is_left)
                }
                _ => None,
            };
            lines.extend(line.map(|line| (Value::Term(term), line)));
        }
        lemma
    }
}

impl Line {
    /// The index at which the line has a value.
    fn index_of(self, terms: &Terms, value: Value) -> Value {
        match self.ascends {
            true => terms.binary(BinaryOp::Sub, value, self.origin),
            false => terms.binary(BinaryOp::Sub, self.origin, value),
        }
    }

    fn combine(self, terms: &Terms, op: BinaryOp, other: Value, is_left: bool) -> Option<Self> {
        let (left, right) = if is_left { (self.origin, other) } else { (other, self.origin) };
        let ascends = self.ascends == (is_left || op == BinaryOp::Add);
        matches!(op, BinaryOp::Add | BinaryOp::Sub)
            .then(|| Self { origin: terms.binary(op, left, right), ascends })
    }
}
