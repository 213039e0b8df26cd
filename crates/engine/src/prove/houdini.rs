//! Weeding out the candidates that a state does not satisfy.
//!
//! A candidate is a Boolean term over placeholder variables. A [`Binding`] says what those stand for
//! in one state.

use jbraid_region::Witness;
use jbraid_solver::Answer;
use jbraid_term::{Binding, Terms, Value};

use super::reading::Reading;
use super::shape::Shape;
use super::template::Template;
use super::{Failure, Prover};
use crate::worker::Task;

pub(super) fn conjunction(terms: &Terms, conditions: impl IntoIterator<Item = Value>) -> Value {
    conditions.into_iter().fold(Value::TRUE, |all, condition| terms.and(all, condition))
}

impl<'p> Prover<'p> {
    /// Weeds the candidates, and the facts of the crowds that objects of the state join. Gives the
    /// candidates that were dropped.
    pub(super) fn weed_state(
        &mut self,
        candidates: &mut Vec<Value>,
        shape: &mut Shape,
        task: &Task<'p>,
        reading: &Reading,
        binding: &mut Binding,
    ) -> Result<Vec<Value>, Failure> {
        for newcomer in &reading.newcomers {
            let crowd = &mut shape.crowds[newcomer.crowd];
            let mut binding = crowd.bind(&self.worker.program.terms, &newcomer.numbers);
            self.weed(&mut crowd.facts, task, newcomer.guard, &mut binding)?;
        }
        self.weed(candidates, task, Value::TRUE, binding)
    }

    /// Keeps the candidates that the solver proves for every execution of a task that satisfies the
    /// premise. Gives the rest.
    fn weed(
        &mut self,
        candidates: &mut Vec<Value>,
        task: &Task<'p>,
        premise: Value,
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
            match self.solve(task, terms.and(premise, some_fail)) {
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

    /// The entry satisfies the invariants, so its values make a model of the generalized state.
    pub(super) fn seed_model(&mut self, template: &mut Template<'p>, first: &Reading) {
        let (terms, witness) = (&self.worker.program.terms, self.worker.witness_of(&template.task));
        let values: Vec<_> =
            first.values.iter().map(|it| it.map(|it| witness.evaluate(terms, it))).collect();
        template.task.model = template.model_of(terms, witness.model(), &values);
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
