//! A run that looks for inputs which reach places in the code, instead of for failures.
//!
//! A call of a native is put at each wanted place. It notes the guard under which it runs, so a
//! place inside a merged region counts like any other. Where a path ends, the solver picks inputs
//! that satisfy as many of the noted guards as go together.

use std::collections::BTreeSet;
use std::time::Duration;

use jbraid_machine::assumption::Assumption;
use jbraid_machine::fault::GapKind;
use jbraid_machine::goals::{CoverageGoal, Goals};
use jbraid_machine::interpret::Ending;
use jbraid_machine::location::Location;
use jbraid_solver::Answer;
use jbraid_term::Value;
use parking_lot::Mutex;

use crate::analysis::Analysis;
use crate::case_sink::CaseSink;
use crate::counterexample;
use crate::gap::Gap;
use crate::stepping::Stepper;
use crate::stepping::task::Task;
use crate::violation::Input;

/// The solver's time for a goal, and for adding one to a case that has others.
const TIME_FOR_FIRST: Duration = Duration::from_millis(400);
const TIME_FOR_FURTHER: Duration = Duration::from_millis(20);

/// What a coverage run found.
#[derive(Debug, Default)]
pub struct Coverage {
    pub cases: Vec<Case>,
    /// Whether it is proved that no input reaches a wanted goal that no case does.
    pub is_complete: bool,
    /// Where regions started.
    pub merged: BTreeSet<Location>,
    /// Whether some execution computed one.
    pub uses_identity_hashes: bool,
}

/// Inputs on which the engine saw the entry end without calling the outside world.
#[derive(Debug)]
pub struct Case {
    pub inputs: Vec<Input>,
    pub goals: BTreeSet<CoverageGoal>,
    /// Whether its result may depend on a clock, a random number or the like.
    pub is_by_chance: bool,
}

/// Keeps the cases that reach something new.
#[derive(Default)]
pub(crate) struct Collector(Mutex<Vec<Case>>);

impl Collector {
    /// `None` unless it is a coverage run.
    pub fn close(self, analysis: &Analysis, is_proved: bool) -> Option<Coverage> {
        let program = &analysis.program;
        let is_complete = program.goals.as_ref()?.is_done() || is_proved;
        let merged = analysis.merged_sites.lock().iter().map(|it| program.location(*it)).collect();
        let uses_identity_hashes =
            program.reliance.assumptions().contains(&Assumption::IdentityHash);
        Some(Coverage { cases: self.0.into_inner(), is_complete, merged, uses_identity_hashes })
    }
}

impl CaseSink for Collector {
    fn take_path<'p>(&self, stepper: &mut Stepper<'p>, task: &Task<'p>) -> Result<(), Gap> {
        let Some(goals) = &stepper.program.goals else { return Ok(()) };
        let mut open: Vec<(CoverageGoal, Value)> =
            task.state.context.notes.goals.iter().map(|(goal, guard)| (*goal, *guard)).collect();
        let mut outcome = Ok(());
        while let Some((first, guard)) = open.pop() {
            if goals.has_reached(first) {
                continue;
            }
            let mut narrowed = task.clone();
            match stepper.decider.solve(&task.path, &task.model, guard, TIME_FOR_FIRST) {
                Answer::Unsat => continue,
                Answer::Sat(model) if !task.state.context.caveats.has_unknown_object => {
                    narrowed.constrain(stepper.program, guard, Some(model));
                    narrow_further(stepper, goals, &mut narrowed, &open);
                    if let Some(inputs) = counterexample::inputs_for(stepper, &narrowed) {
                        self.take_inputs(stepper, inputs);
                    }
                }
                Answer::Sat(_) | Answer::Unknown => {}
            }
            if !goals.has_reached(first) {
                let message = "no inputs were found for a branch that may be reachable";
                outcome = Err(task.gap(stepper.program, GapKind::Solver, message));
            }
        }
        outcome
    }

    fn take_inputs(&self, stepper: &mut Stepper, inputs: Vec<Input>) {
        let Some(goals) = &stepper.program.goals else { return };
        let Some(case) = case(stepper, inputs) else { return };
        let mut cases = self.0.lock();
        if goals.reach(&case.goals) {
            cases.push(case);
        }
    }
}

fn narrow_further<'p>(
    stepper: &mut Stepper<'p>,
    goals: &Goals,
    task: &mut Task<'p>,
    open: &[(CoverageGoal, Value)],
) {
    for &(_, guard) in open.iter().filter(|(goal, _)| !goals.has_reached(*goal)) {
        if let Answer::Sat(model) =
            stepper.decider.solve(&task.path, &task.model, guard, TIME_FOR_FURTHER)
        {
            task.constrain(stepper.program, guard, Some(model));
        }
    }
}

/// `None` unless every execution on these inputs returns, or every one throws.
fn case(stepper: &mut Stepper, inputs: Vec<Input>) -> Option<Case> {
    let endings = counterexample::perform(stepper, &inputs)?;
    let all_return = endings.iter().all(|it| matches!(it.1, Ending::Returned(_)));
    let all_throw = endings.iter().all(|it| matches!(it.1, Ending::Uncaught(_)));
    let marks = endings.iter().map(|(task, _)| {
        let certain =
            task.state.context.notes.goals.iter().filter(|(_, guard)| **guard == Value::TRUE);
        certain.map(|(goal, _)| *goal).collect::<BTreeSet<_>>()
    });
    let goals = marks.reduce(|all, next| &all & &next).filter(|_| all_return || all_throw)?;
    let is_by_chance = endings.iter().any(|(task, _)| task.state.context.caveats.is_by_chance);
    Some(Case { inputs, goals, is_by_chance })
}
