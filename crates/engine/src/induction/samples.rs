//! Concrete runs of a loop. They refute most candidates at no cost to the solver, and suggest others.

use jbraid_machine::inputs::Supply;
use jbraid_machine::interpret::{self, Pause};
use jbraid_machine::state::{Next, State};
use jbraid_region::Witness;
use jbraid_solver::Answer;
use jbraid_term::{Sort, Value};

use super::Prover;
use super::candidates::Guesses;
use super::footprint::Footprint;
use super::material::{Material, Varying};
use super::reading::{Moment, Reading};
use super::template::Template;
use super::traversal::Scope;
use crate::stepping::task::Task;

const MOST_SAMPLES: usize = 200;
const MOST_SIZES: usize = 3;
const ROOMY: i32 = 37;
const TRIES_EACH: u64 = 8;
const FUEL: i64 = 400_000;

/// The values of the slots at the header, in distinct states that the loop reached.
pub(super) struct Samples {
    rows: Vec<Vec<Option<Value>>>,
    /// The values of what is symbolic before the loop.
    witness: Witness,
    /// Whether further runs found no other state.
    seem_complete: bool,
}

impl Samples {
    /// Makes the guesses about numbers and references that no sample refutes.
    pub fn guess(&self, guesses: &mut Guesses, template: &Template, material: &mut Material) {
        let terms = guesses.terms;
        let slot =
            |it: &Varying| template.placeholders.iter().position(|own| *own == it.placeholder);
        let slots: Vec<usize> = material.varying.iter().filter_map(slot).collect();
        let columns = |row: &Vec<Option<Value>>| slots.iter().map(|it| *row.get(*it)?).collect();
        material.rows = self.rows.iter().map(columns).collect();
        guesses.add_invariants(material);
        if self.seem_complete {
            guesses.add_enumeration(material);
        }
        for row in self.rows.iter().filter(|row| row.len() == template.placeholders.len()) {
            let witness = Witness::new(template.model_of(terms, self.witness.model(), row));
            guesses.retain(|guess| witness.satisfies(terms, guess));
        }
    }
}

impl<'p> Prover<'p> {
    /// Runs iterations on random inputs from each state found, breadth first.
    pub(super) fn sample(
        &mut self,
        entry: &Task<'p>,
        scope: Scope,
        mut footprint: Footprint,
    ) -> Samples {
        let (program, witness) = (self.stepper.program, self.roomy_witness(entry));
        let mut samples = Samples { rows: Vec::new(), witness, seem_complete: false };
        let (mut pending, mut fuel, mut seed) =
            (std::collections::VecDeque::from([entry.state.clone()]), FUEL, 0);
        while let Some(state) = pending.pop_front() {
            let Ok(Reading { values: row, .. }) =
                footprint.read(program, &state, Moment::Running, &[])
            else {
                continue;
            };
            let evaluate = |value| samples.witness.evaluate(&program.terms, value);
            let row: Vec<_> = row.into_iter().map(|value| value.map(evaluate)).collect();
            if samples.rows.contains(&row) {
                continue;
            }
            if samples.rows.len() == MOST_SAMPLES || fuel < 0 {
                return samples;
            }
            samples.rows.push(row);
            for _ in 0..TRIES_EACH {
                seed += 1;
                let (state, has_rolled) =
                    self.run_iteration(state.clone(), seed, scope, &samples.witness, &mut fuel);
                pending.extend(state);
                if !has_rolled {
                    break;
                }
            }
        }
        Samples { seem_complete: fuel >= 0, ..samples }
    }

    /// Inputs on which a loop is likely to run for a while, since short runs refute little.
    fn roomy_witness(&mut self, entry: &Task<'p>) -> Witness {
        let (program, terms, mut task) =
            (self.stepper.program, &self.stepper.program.terms, entry.clone());
        let is_size = |it: &Value| !it.is_concrete() && terms.sort(*it) == Sort::Int;
        for size in self.fixed_numbers(entry).into_iter().filter(is_size).take(MOST_SIZES) {
            let is_roomy = terms.eq(size, Value::Int(ROOMY));
            if let Answer::Sat(model) = self.stepper.decider.solve(
                &task.path,
                &task.model,
                is_roomy,
                self.effort.branch_time,
            ) {
                task.constrain(program, is_roomy, Some(model));
            }
        }
        Witness::new(task.model)
    }

    /// The state at the header again, if the iteration gets there, and whether it drew an input.
    fn run_iteration(
        &self,
        mut state: State<'p>,
        seed: u64,
        scope: Scope,
        witness: &Witness,
        fuel: &mut i64,
    ) -> (Option<State<'p>>, bool) {
        let program = self.stepper.program;
        state.context.inputs.supply = Supply::Dice(seed);
        let holds = |condition| witness.satisfies(&program.terms, condition);
        let is_back = loop {
            let pause = interpret::run(program, &mut state, fuel);
            *fuel -= 10;
            state.thread.next = match pause {
                _ if !scope.contains(&state) => break false,
                Pause::Header(arrival) if scope.is_at_header(&state) => {
                    break arrival.is_next_iteration;
                }
                Pause::Header(_) | Pause::Called => Next::Execute,
                Pause::Assume(condition) if holds(condition) => Next::Complete(None),
                Pause::Choice(alternatives) | Pause::InnerChoice(alternatives) => {
                    let Some((_, next)) = alternatives.into_iter().find(|it| holds(it.0)) else {
                        break false;
                    };
                    next
                }
                Pause::Assume(_) | Pause::Repeats(..) | Pause::OutOfFuel | Pause::Ended(_) => {
                    break false;
                }
            };
        };
        let has_rolled = !matches!(state.context.inputs.supply, Supply::Dice(it) if it == seed);
        (is_back.then_some(state), has_rolled)
    }
}
