//! A run that looks for inputs which reach places in the code, instead of for failures.
//!
//! A call of a native is put at each wanted place. It notes the guard under which it runs, so a
//! place inside a merged region counts like any other. Where a path ends, the solver picks inputs
//! that satisfy as many of the noted guards as go together.

mod cases;
mod fuzzing;
mod landmarks;

use std::collections::BTreeSet;

use jbraid_classes::{Code, MethodId};
use jbraid_region::Site;
use parking_lot::{Mutex, RwLock};
use rustc_hash::FxHashSet;

pub use self::landmarks::{Landmark, Spot, SpotKind, spots};
use crate::program::Program;
use crate::{Input, Location};

/// What a tour found.
#[derive(Debug, Default)]
pub struct Tour {
    pub cases: Vec<Case>,
    /// Whether it is proved that no input reaches a wanted landmark that no case does.
    pub is_complete: bool,
    /// Where regions started.
    pub merged: BTreeSet<Location>,
}

/// Inputs on which the engine saw the entry end without calling the outside world.
#[derive(Debug)]
pub struct Case {
    pub inputs: Vec<Input>,
    pub landmarks: BTreeSet<Landmark>,
    /// Whether its result may depend on a clock, a random number or the like.
    pub is_by_chance: bool,
}

pub(crate) struct Logbook<'p> {
    wanted: &'p BTreeSet<Landmark>,
    reached: RwLock<FxHashSet<Landmark>>,
    cases: Mutex<Vec<Case>>,
    merged: Mutex<FxHashSet<Site>>,
}

impl<'p> Logbook<'p> {
    pub fn new(wanted: &'p BTreeSet<Landmark>) -> Self {
        let (reached, cases, merged) = Default::default();
        Self { wanted, reached, cases, merged }
    }

    /// The method's code with its wanted landmarks, if it has any.
    pub fn mark(&self, method: MethodId, code: &Code) -> Option<Code> {
        self.wanted
            .range(Landmark { method, ordinal: 0 }..)
            .next()
            .filter(|it| it.method == method)?;
        Some(landmarks::mark(method, code, self.wanted))
    }

    pub fn has_reached(&self, landmark: Landmark) -> bool {
        self.reached.read().contains(&landmark)
    }

    pub fn progress(&self) -> usize {
        self.reached.read().len()
    }

    pub fn is_done(&self) -> bool {
        self.progress() == self.wanted.len()
    }

    pub fn note_region(&self, site: Site) {
        self.merged.lock().insert(site);
    }

    /// Keeps the case if it reaches something new.
    pub fn add(&self, case: Case) {
        let mut reached = self.reached.write();
        let before = reached.len();
        reached.extend(&case.landmarks);
        self.cases.lock().extend((reached.len() > before).then_some(case));
    }

    pub fn close(&self, program: &Program, is_proved: bool) -> Tour {
        let is_complete = is_proved || self.is_done();
        let merged = self.merged.lock().iter().map(|site| program.location(*site)).collect();
        Tour { cases: std::mem::take(&mut self.cases.lock()), is_complete, merged }
    }
}
