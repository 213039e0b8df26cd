//! From a path that has ended to the inputs that reach its new landmarks.

use std::collections::BTreeSet;
use std::time::Duration;

use jbraid_solver::Answer;
use jbraid_term::Value;

use super::{Case, Landmark, Logbook};
use crate::interpret::Ending;
use crate::worker::{Task, Worker};
use crate::{Gap, GapKind, Input};

/// The solver's time for a landmark, and for adding one to a case that has others.
const TIME_FOR_FIRST: Duration = Duration::from_millis(400);
const TIME_FOR_FURTHER: Duration = Duration::from_millis(20);

impl<'p> Worker<'p> {
    /// Gives a gap if the path may reach a landmark for which no inputs were found.
    pub fn collect_cases(&mut self, logbook: &Logbook, task: &Task<'p>) -> Result<(), Gap> {
        let mut open: Vec<(Landmark, Value)> =
            task.state.ledger.marks.iter().map(|(landmark, guard)| (*landmark, *guard)).collect();
        let mut outcome = Ok(());
        while let Some((first, guard)) = open.pop() {
            if logbook.has_reached(first) {
                continue;
            }
            let mut narrowed = task.clone();
            match self.solve(&task.path, &task.model, guard, TIME_FOR_FIRST) {
                Answer::Unsat => continue,
                Answer::Sat(model) if !task.state.ledger.has_stranger => {
                    narrowed.constrain(self.program, guard, Some(model));
                    self.narrow_further(logbook, &mut narrowed, &open);
                    let case = self.inputs_for(&narrowed).and_then(|inputs| self.case(inputs));
                    case.into_iter().for_each(|case| logbook.add(case));
                }
                Answer::Sat(_) | Answer::Unknown => {}
            }
            if !logbook.has_reached(first) {
                let message = "no inputs were found for a branch that may be reachable";
                outcome = Err(task.gap(self.program, GapKind::Solver, message));
            }
        }
        outcome
    }

    fn narrow_further(
        &mut self,
        logbook: &Logbook,
        task: &mut Task<'p>,
        open: &[(Landmark, Value)],
    ) {
        for &(_, guard) in open.iter().filter(|(landmark, _)| !logbook.has_reached(*landmark)) {
            if let Answer::Sat(model) = self.solve(&task.path, &task.model, guard, TIME_FOR_FURTHER)
            {
                task.constrain(self.program, guard, Some(model));
            }
        }
    }

    /// `None` unless every execution on these inputs returns, or every one throws.
    pub fn case(&mut self, inputs: Vec<Input>) -> Option<Case> {
        let endings = self.perform(&inputs)?;
        let all_return = endings.iter().all(|it| matches!(it.1, Ending::Returned(_)));
        let all_throw = endings.iter().all(|it| matches!(it.1, Ending::Uncaught(_)));
        let marks = endings.iter().map(|(task, _)| {
            let certain =
                task.state.ledger.marks.iter().filter(|(_, guard)| **guard == Value::TRUE);
            certain.map(|(landmark, _)| *landmark).collect::<BTreeSet<_>>()
        });
        let landmarks =
            marks.reduce(|all, next| &all & &next).filter(|_| all_return || all_throw)?;
        let is_by_chance = endings.iter().any(|(task, _)| task.state.ledger.is_by_chance);
        Some(Case { inputs, landmarks, is_by_chance })
    }
}
