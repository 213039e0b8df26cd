//! Evaluates a cone of the gate graph on 64 assignments at once, one in each lane of a `u64`.
//!
//! Deferred gates are seen through, so a simulated value is always the true one.

use super::gates::{Bit, Gate, Gates};

#[derive(Default)]
pub struct Simulation {
    lanes: Vec<u64>,
    /// The gates in focus, operands first.
    cone: Vec<Bit>,
    in_cone: Vec<bool>,
}

impl Simulation {
    /// Chooses the gates that [`Simulation::run`] evaluates: those below `roots`.
    pub fn focus(&mut self, gates: &Gates, roots: impl IntoIterator<Item = Bit>) {
        self.lanes.resize(gates.len(), 0);
        self.in_cone.resize(gates.len(), false);
        for bit in self.cone.drain(..) {
            self.in_cone[bit.index()] = false;
        }
        let mut stack: Vec<Bit> = roots.into_iter().collect();
        while let Some(&bit) = stack.last() {
            if !self.in_cone[bit.index()] {
                let missing = gates.gate(bit).operands().find(|bit| !self.in_cone[bit.index()]);
                if let Some(operand) = missing {
                    stack.push(operand);
                    continue;
                }
                self.in_cone[bit.index()] = true;
                self.cone.push(bit.positive());
            }
            stack.pop();
        }
    }

    pub fn cone(&self) -> &[Bit] {
        &self.cone
    }

    pub fn run(&mut self, gates: &Gates) {
        for &bit in &self.cone {
            self.lanes[bit.index()] = match gates.gate(bit) {
                Gate::False | Gate::Input => continue,
                Gate::Deferred(a) => self.lanes(a),
                Gate::And(a, b) => self.lanes(a) & self.lanes(b),
                Gate::Xor(a, b) => self.lanes(a) ^ self.lanes(b),
                Gate::Mux(c, a, b) => {
                    self.lanes(c) & self.lanes(a) | !self.lanes(c) & self.lanes(b)
                }
                Gate::Majority(a, b, c) => {
                    self.lanes(a) & self.lanes(b) | self.lanes(c) & (self.lanes(a) | self.lanes(b))
                }
            };
        }
    }

    pub fn lanes(&self, bit: Bit) -> u64 {
        self.lanes[bit.index()] ^ everywhere(bit.is_negated())
    }

    pub fn holds(&self, bit: Bit, lane: u32) -> bool {
        self.lanes(bit) >> lane & 1 == 1
    }

    pub fn read(&self, word: &[Bit], lane: u32) -> u64 {
        word.iter().rev().fold(0, |value, &bit| value << 1 | u64::from(self.holds(bit, lane)))
    }

    /// The signed value of a word in each lane.
    pub fn read_all(&self, word: &[Bit]) -> [i64; 64] {
        let mut rows: [u64; 64] =
            std::array::from_fn(|place| self.lanes(word[place.min(word.len() - 1)]));
        // Transposes by swapping the off-diagonal blocks of ever smaller squares.
        let mut mask = u64::MAX;
        for size in [32, 16, 8, 4, 2, 1] {
            mask ^= mask << size;
            for square in rows.chunks_exact_mut(2 * size) {
                let (upper, lower) = square.split_at_mut(size);
                for (upper, lower) in upper.iter_mut().zip(lower) {
                    let swapped = (*upper >> size ^ *lower) & mask;
                    *upper ^= swapped << size;
                    *lower ^= swapped;
                }
            }
        }
        rows.map(|row| row as i64)
    }

    /// Gives `inputs` the low bits of `value` in the lanes that `mask` selects.
    pub fn write(&mut self, inputs: &[Bit], mask: u64, value: u64) {
        for (place, input) in inputs.iter().enumerate() {
            let lanes = &mut self.lanes[input.index()];
            *lanes = *lanes & !mask | everywhere(value >> place & 1 == 1) & mask;
        }
    }
}

fn everywhere(value: bool) -> u64 {
    u64::from(value).wrapping_neg()
}
