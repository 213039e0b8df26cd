//! What the interpreter tells the fuzzer: the sides of branches that a run took, and how near it
//! came to the others.

use std::hash::BuildHasher;

use jbraid_heap::Heap;
use jbraid_ir::{Block, Check, End, Op, Reg};
use jbraid_machine::observer::{CalledSite, Observer};
use jbraid_region::Site;
use jbraid_solver::moves::margin;
use jbraid_term::{BinaryOp, Terms, Value};
use rustc_hash::FxBuildHasher;

/// Tests that share a slot only mislead the fuzzer.
pub(super) const SLOTS: usize = 1 << 15;
const MOST_CASES: usize = 64;

pub(super) struct Probe {
    /// For each slot, one more than the index of its sighting.
    slots: Vec<u32>,
    pub(super) sightings: Vec<Sighting>,
}

/// One test, as called from one place, over a whole run.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub slot: usize,
    pub site: Site,
    /// How often it failed, and how often it held.
    pub counts: [u32; 2],
    /// The least margin between its operands, and those operands.
    pub margin: f64,
    pub operands: [Value; 2],
}

impl Probe {
    pub(super) fn new() -> Self {
        Self { slots: vec![0; SLOTS], sightings: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.sightings.drain(..).for_each(|sighting| self.slots[sighting.slot] = 0);
    }

    pub(super) fn sighting(&self, slot: usize) -> Option<&Sighting> {
        self.sightings.get(self.slots[slot].checked_sub(1)? as usize)
    }

    fn branch(
        &mut self,
        place: CalledSite,
        block: &Block,
        test: (BinaryOp, Reg, Reg),
        all: &[Value],
    ) {
        let (op, left, right) = test;
        let operands = [left, right].map(|register| all[register.index()]);
        if !operands.iter().all(|operand| operand.is_concrete()) {
            return;
        }
        let holds = op.apply(operands[0], operands[1]) == Value::TRUE;
        // Longs and floats are compared first, and the branch only sees a sign.
        let operands = match block.instructions.last().map(|it| &it.op) {
            Some(&Op::Binary {
                target,
                op: BinaryOp::CompareL | BinaryOp::CompareG,
                left: a,
                right: b,
            }) if target == left => [all[a.index()], all[b.index()]],
            _ => operands,
        };
        self.note(place, 0, holds, operands);
    }

    fn switch(&mut self, place: CalledSite, key: Value, cases: &[(i32, u32)]) {
        for (index, &(case, _)) in cases.iter().take(MOST_CASES).enumerate() {
            self.note(place, index, key == Value::Int(case), [key, Value::Int(case)]);
        }
    }

    fn note(&mut self, place: CalledSite, case: usize, holds: bool, operands: [Value; 2]) {
        let slot = FxBuildHasher.hash_one((place, case)) as usize % SLOTS;
        let margin = margin(operands[0], operands[1]);
        if self.slots[slot] == 0 {
            self.sightings.push(Sighting { slot, site: place.0, counts: [0; 2], margin, operands });
            self.slots[slot] = self.sightings.len() as u32;
        }
        let sighting = &mut self.sightings[self.slots[slot] as usize - 1];
        sighting.counts[usize::from(holds)] += 1;
        if margin < sighting.margin {
            (sighting.margin, sighting.operands) = (margin, operands);
        }
    }
}

impl Observer for Probe {
    #[inline(never)]
    fn end(&mut self, place: CalledSite, block: &Block, all: &[Value]) {
        match block.end {
            End::Branch { op, left, right, .. } => {
                self.branch(place, block, (op, left, right), all)
            }
            End::Switch { key, ref cases, .. } => self.switch(place, all[key.index()], cases),
            _ => {}
        }
    }

    /// Compares the checked number with the nearest one that traps.
    #[inline(never)]
    fn check(
        &mut self,
        place: CalledSite,
        check: Check,
        terms: &Terms,
        heap: &Heap,
        all: &[Value],
    ) {
        let (number, trapping, traps) = match check {
            Check::Bounds { array, index } => {
                let (index, length) =
                    (all[index.index()], heap.array_length(terms, all[array.index()]));
                let Some((at, end)) = index.as_int().zip(length.and_then(Value::as_int)) else {
                    return;
                };
                (index, Value::Int(if at < end / 2 { -1 } else { end }), !(0..end).contains(&at))
            }
            Check::NonZero(divisor) => {
                let divisor = all[divisor.index()];
                (divisor, Value::Int(0), divisor.as_integer() == Some(0))
            }
            Check::NonNegative(size) => {
                let size = all[size.index()];
                (size, Value::Int(-1), size.as_int().is_some_and(i32::is_negative))
            }
            Check::NonNull(_) | Check::Cast { .. } | Check::Store { .. } => return,
        };
        self.note(place, 0, traps, [number, trapping]);
    }
}
