//! One turn at making a test go the other way.

use std::rc::Rc;

use jbraid_solver::moves::{self, Trial};
use jbraid_term::{Primitive, UnaryOp, Value};

use super::archive::Specimen;
use super::inputs::{Cell, Stream};
use super::{Fuzzer, MUTATIONS_PER_TURN};

const CELLS_PER_TURN: usize = 2;
const MOST_SECANTS: usize = 12;
/// The steps away from the nearest miss, which may be at the bottom of the wrong valley.
const WANDERING: usize = 4;

struct Pursuit<'s, 'a, 'p> {
    fuzzer: &'s mut Fuzzer<'a, 'p>,
    slot: usize,
    /// A run that reached the test, and its margin and operands there.
    foothold: Rc<Specimen>,
    margin: f64,
    operands: [Value; 2],
}

impl Fuzzer<'_, '_> {
    pub(super) fn pursue(&mut self, slot: usize) {
        let goal = &self.archive.goals[&slot];
        let (foothold, margin, operands) = (goal.nearest.clone(), goal.margin, goal.operands);
        let wanders = goal.spent > 0 && self.random.u32(0..3) == 0;
        Pursuit { fuzzer: self, slot, foothold, margin, operands }.take_turn(wanders);
    }
}

impl Pursuit<'_, '_, '_> {
    /// `None` as soon as the goal is reached or fuzzing is over.
    fn take_turn(&mut self, wanders: bool) -> Option<()> {
        for _ in 0..if wanders { WANDERING } else { 0 } {
            self.margin = f64::INFINITY;
            self.mutate()?;
        }
        for _ in 0..CELLS_PER_TURN {
            if let Some(cell) = self.any_number() {
                self.extrapolate(cell)?;
            }
        }
        for _ in 0..MUTATIONS_PER_TURN {
            self.mutate()?;
        }
        for _ in 0..CELLS_PER_TURN {
            let (start, Some(cell)) = (self.foothold.clone(), self.any_number()) else { continue };
            let (kind, value) = cell.get(&start.streams)?;
            let step =
                |value| self.step(cell.with(&start.streams, value), 1.0).unwrap_or(Trial::Last);
            moves::slide(kind, value, step);
        }
        Some(())
    }

    fn mutate(&mut self) -> Option<Trial> {
        let streams = self.fuzzer.mutated(&self.foothold, Some(self.operands));
        self.step(streams, 1.0)
    }

    /// The secant method on the difference of the operands. It needs few runs, which counts where
    /// the number is that of the iterations of a loop.
    fn extrapolate(&mut self, cell: Cell) -> Option<()> {
        let start = self.foothold.clone();
        let (kind, value) = cell.get(&start.streams)?;
        let (mut last, mut last_difference) = (number(value), difference(self.operands));
        let mut next =
            last + (last.abs() / 8.0).max(1.0) * if self.fuzzer.random.bool() { 1.0 } else { -1.0 };
        for _ in 0..MOST_SECANTS {
            let whole = if kind.sort().is_integer() { next.round() } else { next };
            let value = UnaryOp::To(kind).apply(Value::double(whole));
            if !next.is_finite() || number(value) == last {
                break;
            }
            let growth = (number(value) / last).abs().clamp(1.0, 4.0);
            self.step(cell.with(&start.streams, value), growth)?;
            let Some(sighting) = self.fuzzer.probe.sighting(self.slot) else {
                next = (last + next) / 2.0;
                continue;
            };
            let (now, now_difference) = (number(value), difference(sighting.operands));
            next = now - now_difference * (now - last) / (now_difference - last_difference);
            (last, last_difference) = (now, now_difference);
        }
        Some(())
    }

    fn any_number(&mut self) -> Option<Cell> {
        let streams = &self.foothold.streams;
        let is_number =
            |cell: &Cell| cell.get(streams).is_some_and(|it| it.0 != Primitive::Boolean);
        Cell::any(&mut self.fuzzer.random, streams).filter(is_number)
    }

    /// Tries inputs whose run may be `growth` times as long, and moves there unless they are worse.
    fn step(&mut self, streams: Vec<Stream>, growth: f64) -> Option<Trial> {
        let expected = self.foothold.cost.max((self.foothold.cost as f64 * growth) as u64);
        let specimen = self.fuzzer.attempt(streams, expected)?;
        self.fuzzer.archive.goals.get(&self.slot)?;
        let Some(sighting) = self.fuzzer.probe.sighting(self.slot) else {
            return Some(Trial::Worse);
        };
        let trial = Trial::of(sighting.margin, self.margin);
        if trial == Trial::Better || (trial == Trial::Same && specimen.cost <= self.foothold.cost) {
            (self.foothold, self.margin, self.operands) =
                (specimen, sighting.margin, sighting.operands);
        }
        Some(trial)
    }
}

fn difference([left, right]: [Value; 2]) -> f64 {
    number(left) - number(right)
}

fn number(value: Value) -> f64 {
    value.as_floating().or(value.as_integer().map(|it| it as f64)).unwrap_or(f64::NAN)
}
