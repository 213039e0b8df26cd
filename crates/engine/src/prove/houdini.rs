//! Weeding out the candidates that a state does not satisfy.
//!
//! A candidate is a Boolean term over placeholder variables. A [`Binding`] says what those stand for
//! in one state.

use jbraid_region::Witness;
use jbraid_solver::Answer;
use jbraid_term::{Node, Terms, Value};
use rustc_hash::FxHashMap;

use super::{Failure, Prover};
use crate::worker::Task;

pub(super) struct Binding<'t> {
    terms: &'t Terms,
    /// The placeholders at first, and then every term that was rewritten.
    replacements: FxHashMap<Value, Value>,
    /// No term before the first placeholder can contain one.
    first: usize,
}

impl<'t> Binding<'t> {
    pub fn new(terms: &'t Terms, pairs: impl IntoIterator<Item = (Value, Value)>) -> Self {
        let replacements: FxHashMap<Value, Value> = pairs.into_iter().collect();
        let indices = replacements.keys().filter_map(|it| Some(it.as_term()?.index()));
        Self { terms, first: indices.min().unwrap_or(usize::MAX), replacements }
    }

    /// Replaces all placeholders at once.
    pub fn apply(&mut self, root: Value) -> Value {
        let mut pending = vec![root];
        while let Some(&value) = pending.last() {
            let Some(node) = self.terms.node_of(value).filter(|_| self.known(value).is_none())
            else {
                pending.pop();
                continue;
            };
            let waiting = pending.len();
            pending.extend(node.operands().filter(|it| self.known(*it).is_none()));
            if pending.len() == waiting {
                let rebuilt = self.rebuild(node);
                self.replacements.insert(value, rebuilt);
            }
        }
        self.known(root).expect("the root was rewritten")
    }

    fn known(&self, value: Value) -> Option<Value> {
        match value.as_term() {
            Some(term) if term.index() >= self.first => self.replacements.get(&value).copied(),
            _ => Some(value),
        }
    }

    fn rebuild(&self, node: Node) -> Value {
        let (terms, new) = (self.terms, |old| self.known(old).expect("operands come first"));
        match node {
            Node::Variable(variable) => terms.variable(variable),
            Node::Apply(function, a, b) => terms.apply(function, new(a), new(b)),
            Node::Unary(op, a) => terms.unary(op, new(a)),
            Node::Binary(op, a, b) => terms.binary(op, new(a), new(b)),
            Node::Ite(condition, a, b) => terms.ite(new(condition), new(a), new(b)),
        }
    }
}

pub(super) fn conjunction(terms: &Terms, conditions: impl IntoIterator<Item = Value>) -> Value {
    conditions.into_iter().fold(Value::TRUE, |all, condition| terms.and(all, condition))
}

impl<'p> Prover<'p> {
    /// Keeps the candidates that the solver proves for every execution of a task. Gives the rest.
    pub(super) fn weed(
        &mut self,
        candidates: &mut Vec<Value>,
        task: &Task<'p>,
        binding: &mut Binding,
    ) -> Result<Vec<Value>, Failure> {
        let terms = &self.worker.program.terms;
        let mut open: Vec<(Value, Value)> =
            candidates.iter().map(|it| (*it, binding.apply(*it))).collect();
        open.retain(|(_, claim)| *claim != Value::TRUE);
        let (mut groups, mut dropped) = (vec![open], Vec::new());
        while let Some(mut group) = groups.pop() {
            self.check_clock()?;
            let some_fail = terms.not(conjunction(terms, group.iter().map(|(_, claim)| *claim)));
            match self.solve(task, some_fail) {
                Answer::Unsat => {}
                Answer::Sat(model) => {
                    let witness = Witness::new(model);
                    for open in groups.iter_mut().chain([&mut group]) {
                        let failing =
                            open.extract_if(.., |(_, claim)| !witness.satisfies(terms, *claim));
                        dropped.extend(failing.map(|(candidate, _)| candidate));
                    }
                    groups.push(group);
                }
                Answer::Unknown if group.len() == 1 => dropped.push(group[0].0),
                Answer::Unknown => groups.extend([group.split_off(group.len() / 2), group]),
            }
        }
        candidates.retain(|candidate| !dropped.contains(candidate));
        Ok(dropped)
    }

    /// The task under some facts, unless they contradict it.
    pub(super) fn assuming(
        &mut self,
        mut task: Task<'p>,
        facts: impl IntoIterator<Item = Value>,
    ) -> Option<Task<'p>> {
        let (program, witness) = (self.worker.program, self.worker.witness_of(&task));
        let (satisfied, others): (Vec<_>, Vec<_>) =
            facts.into_iter().partition(|fact| witness.satisfies(&program.terms, *fact));
        satisfied.into_iter().for_each(|fact| task.constrain(program, fact, Some(witness.model())));
        let others = conjunction(&program.terms, others);
        match self.worker.solve(&task.path, &task.model, others, self.effort.proof_time) {
            Answer::Sat(model) => task.constrain(program, others, Some(model)),
            Answer::Unsat => return None,
            Answer::Unknown => task.undecided = task.undecided.with(&program.terms, others),
        }
        Some(task)
    }
}
