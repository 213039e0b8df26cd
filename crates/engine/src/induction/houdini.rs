//! Weeding out the candidates that a state does not satisfy.
//!
//! A candidate is a Boolean term over placeholder variables. A [`Binding`] says what those stand for
//! in one state.

use jbraid_region::Witness;
use jbraid_solver::Answer;
use jbraid_term::{Binding, Value};

use super::footprint::Footprint;
use super::reading::Reading;
use super::template::Template;
use super::{Failure, Guessing, Prover};
use crate::conditions::conjunction;
use crate::stepping::task::Task;

/// What came of running a body under the candidates, and weeding them.
pub(super) enum Iteration<T> {
    Weakened,
    /// The footprint no longer fits the placeholders.
    Outgrown,
    Stable(T),
}

impl<'p> Prover<'p> {
    /// Runs iterations until one is stable. `None` if the footprint had to grow.
    ///
    /// Proofs cost far more than counterexamples, and any dropped candidate voids them. So
    /// iterations are tentative, with all that is nested in them, until one finds no
    /// counterexample.
    pub(super) fn houdini<T>(
        &mut self,
        mut iteration: impl FnMut(&mut Self) -> Result<Iteration<T>, Failure>,
    ) -> Result<Option<T>, Failure> {
        let is_within_tentative = std::mem::replace(&mut self.is_tentative, true);
        let outcome = loop {
            match iteration(self) {
                Ok(Iteration::Weakened) => self.is_tentative = true,
                Ok(Iteration::Stable(_)) if self.is_tentative && !is_within_tentative => {
                    self.is_tentative = false;
                }
                Ok(Iteration::Stable(result)) => break Ok(Some(result)),
                Ok(Iteration::Outgrown) => break Ok(None),
                Err(failure) => break Err(failure),
            }
        };
        self.is_tentative = is_within_tentative;
        outcome
    }

    /// Weeds the candidates, and the facts of the summary objects that objects of the state join.
    /// Gives the candidates that were dropped.
    pub(super) fn weed_state(
        &mut self,
        candidates: &mut Vec<Value>,
        footprint: &mut Footprint,
        task: &Task<'p>,
        reading: &Reading,
        binding: &mut Binding,
    ) -> Result<Vec<Value>, Failure> {
        for newcomer in &reading.newcomers {
            let summary_object = &mut footprint.summary_objects[newcomer.summary_object];
            let mut binding = summary_object.bind(&self.stepper.program.terms, &newcomer.numbers);
            self.weed(&mut summary_object.facts, task, newcomer.guard, &mut binding)?;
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
        let terms = &self.stepper.program.terms;
        let open: Vec<(Value, Value)> =
            candidates.iter().map(|it| (*it, binding.apply(*it))).collect();
        // Most claims are quick alone, where their slice of the path is small. Hard ones share work.
        let size = if self.is_tentative { open.len().max(1) } else { 1 };
        let mut groups: Vec<Vec<_>> = open.chunks(size).rev().map(Vec::from).collect();
        let (mut time, mut hard, mut dropped) = (self.effort.glance(), Vec::new(), Vec::new());
        loop {
            self.check_clock()?;
            let Some(mut group) = groups.pop() else {
                if hard.is_empty() || self.is_tentative {
                    break;
                }
                (time, groups) = (self.effort.proof_time, vec![std::mem::take(&mut hard)]);
                continue;
            };
            let some_fail = terms.not(conjunction(terms, group.iter().map(|(_, claim)| *claim)));
            match self.solve(task, terms.and(premise, some_fail), time) {
                Answer::Unsat => {}
                Answer::Sat(model) => {
                    let witness = Witness::new(model);
                    groups.push(group);
                    for open in groups.iter_mut().chain([&mut hard]) {
                        let failing =
                            open.extract_if(.., |(_, claim)| !witness.satisfies(terms, *claim));
                        dropped.extend(failing.map(|(candidate, _)| candidate));
                    }
                }
                // Most hard guesses are of no use, and a later attempt has time for them.
                Answer::Unknown
                    if self.effort.guessing == Guessing::Bounds && !self.is_tentative =>
                {
                    dropped.extend(group.iter().map(|it| it.0));
                }
                Answer::Unknown if time < self.effort.proof_time => hard.extend(group),
                Answer::Unknown if group.len() < 2 => dropped.extend(group.iter().map(|it| it.0)),
                Answer::Unknown => groups.extend([group.split_off(group.len() / 2), group]),
            }
        }
        candidates.retain(|candidate| !dropped.contains(candidate));
        Ok(dropped)
    }

    /// The entry satisfies the invariants, so its values make a model of the generalized state.
    pub(super) fn seed_model(&mut self, template: &mut Template<'p>, first: &Reading) {
        let (terms, witness) =
            (&self.stepper.program.terms, self.stepper.decider.witness_of(&template.task));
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
        let (program, witness) = (self.stepper.program, self.stepper.decider.witness_of(&task));
        let (satisfied, others): (Vec<_>, Vec<_>) =
            facts.into_iter().partition(|fact| witness.satisfies(&program.terms, *fact));
        satisfied.into_iter().for_each(|fact| task.constrain(program, fact, Some(witness.model())));
        let others = conjunction(&program.terms, others);
        match self.stepper.decider.solve(&task.path, &task.model, others, self.effort.proof_time) {
            Answer::Sat(model) => task.constrain(program, others, Some(model)),
            Answer::Unsat => return None,
            Answer::Unknown => task.undecided = task.undecided.with(&program.terms, others),
        }
        Some(task)
    }
}
