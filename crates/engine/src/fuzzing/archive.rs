//! The runs that are worth changing: for each side of a branch that no run took, the nearest miss,
//! and each run that took some side a new number of times.

use std::rc::Rc;

use jbraid_machine::program::Program;
use jbraid_term::Value;
use rustc_hash::FxHashMap;

use super::inputs::Stream;
use super::probe::{Probe, SLOTS};

/// The runs in a turn, roughly. A costly run waits until cheaper ones have had as much.
const RUNS_PER_TURN: u64 = 50;
const LIBRARY_PENALTY: u64 = 8;
/// For a test whose operands no input has been seen to change.
const CONSTANT_PENALTY: u64 = 16;
const MOST_NOVELTIES: usize = 2000;

/// The inputs of a run, and the fuel that it took.
pub(super) struct Specimen {
    pub streams: Vec<Stream>,
    pub cost: u64,
}

/// A test that has only gone one way.
pub(super) struct Goal {
    pub nearest: Rc<Specimen>,
    pub margin: f64,
    pub operands: [Value; 2],
    is_in_application: bool,
    has_varied: bool,
    pub spent: u64,
}

pub(super) struct Novelty {
    pub specimen: Rc<Specimen>,
    pub spent: u64,
}

pub(super) struct Archive {
    /// For each slot and side, a bit for each magnitude of the count that some run had.
    seen: Vec<[u32; 2]>,
    /// By slot.
    pub goals: FxHashMap<usize, Goal>,
    pub novelties: Vec<Novelty>,
    /// The number of sides and magnitudes seen.
    pub coverage: u64,
}

impl Archive {
    pub fn new() -> Self {
        let (goals, novelties) = Default::default();
        Self { seen: vec![[0; 2]; SLOTS], goals, novelties, coverage: 0 }
    }

    pub fn learn(&mut self, program: &Program, probe: &Probe, specimen: &Rc<Specimen>) {
        let coverage = self.coverage;
        for sighting in &probe.sightings {
            let seen = &mut self.seen[sighting.slot];
            let was_closed = !seen.contains(&0);
            for (magnitudes, count) in seen.iter_mut().zip(sighting.counts) {
                let magnitude = count.checked_ilog2().map_or(0, |it| 1 << it);
                self.coverage += u64::from(magnitude & !*magnitudes != 0);
                *magnitudes |= magnitude;
            }
            if was_closed {
                continue;
            }
            if !seen.contains(&0) {
                self.goals.remove(&sighting.slot);
                continue;
            }
            let goal = self.goals.entry(sighting.slot).or_insert_with(|| Goal {
                nearest: specimen.clone(),
                margin: sighting.margin,
                operands: sighting.operands,
                is_in_application: program.is_in_application(sighting.site),
                has_varied: false,
                spent: 0,
            });
            goal.has_varied |= sighting.operands != goal.operands;
            if (sighting.margin, specimen.cost) < (goal.margin, goal.nearest.cost) {
                (goal.margin, goal.operands) = (sighting.margin, sighting.operands);
                goal.nearest = specimen.clone();
            }
        }
        if (self.coverage > coverage || self.novelties.is_empty())
            && self.novelties.len() < MOST_NOVELTIES
        {
            self.novelties.push(Novelty { specimen: specimen.clone(), spent: 0 });
        }
    }

    /// The slot of the goal that has had the least of its share.
    pub fn next_goal(&self) -> Option<usize> {
        let due = |goal: &Goal| {
            (goal.spent + RUNS_PER_TURN * goal.nearest.cost)
                * if goal.is_in_application { 1 } else { LIBRARY_PENALTY }
                * if goal.has_varied { 1 } else { CONSTANT_PENALTY }
        };
        self.goals.iter().min_by_key(|(_, goal)| due(goal)).map(|(slot, _)| *slot)
    }

    pub fn next_novelty(&self) -> Option<usize> {
        let due = |novelty: &Novelty| novelty.spent + RUNS_PER_TURN * novelty.specimen.cost;
        (0..self.novelties.len()).min_by_key(|&index| due(&self.novelties[index]))
    }
}
