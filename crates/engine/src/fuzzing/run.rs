//! One run of the program on concrete inputs.

use std::time::Duration;

use jbraid_classes::ClassId;
use jbraid_machine::goals::CoverageGoal;
use jbraid_machine::inputs::Supply;
use jbraid_machine::interpret::{self, Ending, Pause};
use jbraid_machine::launch::state_from;
use jbraid_machine::location::Location;
use jbraid_machine::state::Next;
use jbraid_solver::Answer;
use jbraid_term::Value;

use super::Fuzzer;
use super::inputs::Feed;
use crate::stepping::SLICE;
use crate::stepping::task::Task;
use crate::{completion, failures};

/// The fuel of an ordinary run. Each further tier allows eight times as much.
pub(super) const LEAST_FUEL: u64 = 1 << 14;
pub(super) const TIERS: usize = 5;
const MOST_FUEL: u64 = LEAST_FUEL << (3 * (TIERS - 1));

/// Nothing is collected within a run.
const MOST_OBJECTS: u32 = 1 << 20;

/// What setting up a run costs, and a choice in it, in instructions.
const START_COST: u64 = 300;
const CHOICE_COST: u64 = 500;
const TIME_FOR_ASSUMPTION: Duration = Duration::from_millis(5);

pub(super) struct Run {
    pub feed: Feed,
    pub cost: u64,
    pub find: Option<Find>,
    pub is_cut_short: bool,
}

/// What makes a run worth reporting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prize {
    Exception(ClassId),
    CoverageGoal(CoverageGoal),
}

pub(super) struct Find {
    pub prize: Prize,
    pub location: Option<Location>,
    pub is_approximated: bool,
    pub is_by_chance: bool,
}

impl<'p> Fuzzer<'_, 'p> {
    /// Runs for the fuel that is granted, and for more if long runs are due their share.
    pub(super) fn run(&mut self, feed: Feed, granted: u64) -> Option<Run> {
        let program = self.stepper.program;
        self.warm.catch_up(program);
        let mut context = self.warm.context.clone();
        context.inputs.supply = Supply::Guessed(Box::new(feed));
        let mut task = Task::first(state_from(program, self.warm.heap.clone(), context).ok()?);
        let (mut cost, mut limit, mut tier) = (START_COST, granted.clamp(LEAST_FUEL, MOST_FUEL), 0);
        let mut charged = 0;
        self.probe.clear();
        let ending = loop {
            let slice = SLICE.min(limit.saturating_sub(cost) as i64);
            let mut fuel = slice;
            let pause =
                interpret::run_observed(program, &mut task.state, &mut fuel, &mut self.probe);
            cost += (slice - fuel) as u64;
            let ending = match pause {
                Pause::Ended(ending) => {
                    completion::note_ending(self.stepper.analysis, &task.state, &ending);
                    Some(ending)
                }
                Pause::OutOfFuel | Pause::Repeats(..) => None,
                choice => {
                    cost += CHOICE_COST;
                    self.follow(&mut task, choice).is_none().then_some(Ending::Halted)
                }
            };
            self.spent_by_tier[tier] += cost - charged;
            self.pace.spend(cost - charged);
            charged = cost;
            let is_too_large = task.state.context.ids.allocator.count() > MOST_OBJECTS;
            if ending.is_some() || self.pace.is_over || is_too_large {
                break ending;
            }
            if cost >= limit {
                let fuel_of = |tier| LEAST_FUEL << (3 * tier);
                let is_due = |&tier: &usize| {
                    self.spent_by_tier[tier] + fuel_of(tier) / 8 <= self.spent_by_tier[0] / 2
                };
                let next = (1..TIERS).find(|&tier| fuel_of(tier) > cost).filter(is_due);
                let Some(next) = next else { break None };
                (tier, limit) = (next, fuel_of(next));
            }
        };
        let is_cut_short = ending.is_none();
        let find = ending.and_then(|ending| self.find(&task, &ending));
        let feed = task.state.context.inputs.supply.into_guesser::<Feed>()?;
        Some(Run { feed: *feed, cost, find, is_cut_short })
    }

    /// Settles a choice on a value that is only approximated, by any model of the path.
    fn follow(&mut self, task: &mut Task<'p>, pause: Pause<'p>) -> Option<()> {
        let program = self.stepper.program;
        let (condition, model, next) = match pause {
            Pause::Choice(alternatives) | Pause::InnerChoice(alternatives) => {
                let witness = self.stepper.decider.witness_of(task);
                let holds = |it: &(Value, Next)| witness.satisfies(&program.terms, it.0);
                let (condition, next) = alternatives.into_iter().find(holds)?;
                (condition, task.model.clone(), next)
            }
            Pause::Assume(condition) => {
                match self.stepper.decider.solve(
                    &task.path,
                    &task.model,
                    condition,
                    TIME_FOR_ASSUMPTION,
                ) {
                    Answer::Sat(model) => (condition, model, Next::Complete(None)),
                    Answer::Unsat | Answer::Unknown => return None,
                }
            }
            _ => return None,
        };
        task.constrain(program, condition, Some(model));
        task.state.thread.next = next;
        Some(())
    }

    fn find(&self, task: &Task<'p>, ending: &Ending) -> Option<Find> {
        let (program, state) = (self.stepper.program, &task.state);
        let prize = match (&program.goals, ending) {
            (Some(goals), Ending::Returned(_) | Ending::Uncaught(_)) => Prize::CoverageGoal(
                *state.context.notes.goals.keys().find(|it| !goals.has_reached(**it))?,
            ),
            (None, &Ending::Uncaught(thrown))
                if failures::violates(self.stepper.analysis, state, thrown) =>
            {
                let class = state.heap.get(thrown)?.class;
                let name = failures::name(program, class);
                let is_known =
                    self.stepper.analysis.replays.has_confirmed(&task.location(program), &name);
                (!is_known).then_some(Prize::Exception(class))?
            }
            _ => return None,
        };
        Some(Find {
            prize,
            location: task.location(program),
            is_approximated: task.state.context.caveats.is_approximated,
            is_by_chance: task.state.context.caveats.is_by_chance,
        })
    }
}
