//! A state as a strategy holds it.

use jbraid_machine::fault::GapKind;
use jbraid_machine::location::Location;
use jbraid_machine::program::Program;
use jbraid_machine::state::State;
use jbraid_region::Site;
use jbraid_solver::PathCondition;
use jbraid_term::{Model, Value};

use crate::gap::Gap;

/// A state with its path condition and its place in the schedule.
#[derive(Clone)]
pub(crate) struct Task<'p> {
    pub state: State<'p>,
    pub path: PathCondition,
    /// Satisfies `path`.
    pub model: Model,
    /// Belongs to the path condition too, but is not yet known to be satisfiable.
    pub unchecked: Option<Value>,
    /// What the prover has set aside: part of the path condition, but not satisfied by `model`.
    pub undecided: PathCondition,
    /// The choices that each execution of the task has made, at least.
    pub choices: u32,
    /// How often the solver ran out of time on `unchecked`.
    pub(super) attempts: u32,
    pub depth: u32,
    /// Where a region just handed this state back, so that it must fork.
    pub unmerged_at: Option<Site>,
}

impl<'p> Task<'p> {
    pub fn first(state: State<'p>) -> Self {
        let (path, model, undecided) = Default::default();
        Self {
            state,
            path,
            model,
            unchecked: None,
            undecided,
            choices: 0,
            attempts: 0,
            depth: 0,
            unmerged_at: None,
        }
    }

    /// Adds to the path condition. `model` satisfies the result, where one is known.
    pub fn constrain(&mut self, program: &Program, condition: Value, model: Option<Model>) {
        match model {
            Some(model) => {
                self.path = self.path.with(&program.terms, condition);
                self.model = model;
            }
            None => self.unchecked = Some(condition),
        }
    }

    /// The conditions that it has beyond those of a task that it comes from.
    pub fn choices_since(&self, earlier: &Self) -> impl Iterator<Item = Value> + use<'_, 'p> {
        self.path.iter().take(self.path.len() - earlier.path.len()).chain(self.undecided.iter())
    }

    pub fn location(&self, program: &Program) -> Option<Location> {
        program
            .innermost_in_application(self.state.thread.sites())
            .map(|site| program.location(site))
    }

    pub fn gap(&self, program: &Program, kind: GapKind, message: &str) -> Gap {
        let message = match program.library_call(self.state.thread.sites()) {
            Some(method) => format!("in {method}: {message}"),
            None => message.to_owned(),
        };
        Gap { kind, message, location: self.location(program) }
    }
}
