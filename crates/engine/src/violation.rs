//! A [`Violation`] comes only from a [`Candidate`] that a JVM reproduced.

use std::time::Instant;

use jbraid_machine::fault::GapKind;
use jbraid_machine::inputs::{DrawnAt, InputValue};
use jbraid_machine::location::Location;
use jbraid_machine::readings::Reading;

use crate::gap::Gap;

/// A failure that a JVM reproduced.
#[derive(Debug)]
#[non_exhaustive]
pub struct Violation {
    pub inputs: Vec<Input>,
    pub readings: Vec<Reading>,
    pub reproduction: Reproduction,
}

/// Inputs on which the engine saw the entry fail without going where a replay may not.
#[derive(Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The exception's class, as `Class.getName` gives it.
    pub exception: String,
    /// The entry's parameters, then each input call in order.
    pub inputs: Vec<Input>,
    /// What the world must supply, in order.
    pub readings: Vec<Reading>,
    pub location: Option<Location>,
    /// Whether the failure may depend on what no input fixes, such as the number of processors.
    pub is_by_chance: bool,
}

/// Runs candidates on a real JVM.
pub trait Replay: Sync {
    /// The exception that left the entry, if it is of the candidate's class, or else what happened.
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String>;
}

/// An uncaught exception, as the JVM reported it.
#[derive(Debug)]
pub struct Reproduction {
    pub exception: String,
    pub message: Option<String>,
    /// Innermost frame first.
    pub stack: Vec<Location>,
    /// The JVM's own rendering, causes included.
    pub trace: String,
}

#[derive(Clone, Debug)]
pub struct Input {
    /// The variable that received it, where the class file tells.
    pub name: Option<String>,
    pub value: InputValue,
    /// Where the program drew it.
    pub location: Option<Location>,
    pub origin: DrawnAt,
}

impl Input {
    /// Whether it is a parameter of the entry, or was drawn by a harness.
    pub fn is_argument(&self) -> bool {
        !matches!(self.origin, DrawnAt::Call(_) | DrawnAt::World(_))
    }

    /// Whether it only goes into a [`Reading`]. No replay or report gets such an input.
    pub(crate) fn is_raw(&self) -> bool {
        matches!(self.origin, DrawnAt::World(_))
    }
}

impl Candidate {
    /// A report promises that its inputs fail, so a failure by chance has to show this many times.
    const REPLAYS_BY_CHANCE: usize = 10;

    /// The only way to a [`Violation`].
    pub(crate) fn confirm(self, jvm: &dyn Replay, deadline: Instant) -> Result<Violation, Gap> {
        let mut replayed = jvm.replay(&self, deadline);
        if replayed.is_ok() && self.is_by_chance {
            replayed = (1..Self::REPLAYS_BY_CHANCE)
                .try_for_each(|_| jvm.replay(&self, deadline).map(drop))
                .map_err(|instead| format!("they do by chance only, and in another run {instead}"))
                .and(replayed);
        }
        match replayed {
            Ok(reproduction) => {
                Ok(Violation { inputs: self.inputs, readings: self.readings, reproduction })
            }
            Err(_) if Instant::now() >= deadline => {
                Err(Gap::before_replay(GapKind::Timeout, self.location))
            }
            Err(instead) => Err(Gap {
                kind: GapKind::NotReproduced,
                message: format!(
                    "inputs that should raise {} did not do so on the JVM: {instead}; \
                     check this place by hand",
                    self.exception
                ),
                location: self.location,
            }),
        }
    }
}
