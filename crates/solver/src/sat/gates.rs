//! The gate graph that terms are blasted to.
//!
//! Gates are hashed and rewritten as they are built, so two spellings of one circuit tend to become
//! the same [`Bit`] and their equality folds without search. The operands of a gate have lower
//! indices than the gate, and every gate is a function of the inputs: the graph holds no constraints.

use rustc_hash::FxHashMap;
use std::ops::Not;

/// A gate's output or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Bit(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Gate {
    False,
    Input,
    And(Bit, Bit),
    Xor(Bit, Bit),
    /// Condition, then, otherwise.
    Mux(Bit, Bit, Bit),
    Majority(Bit, Bit, Bit),
    /// A copy of an output of an expensive circuit. The search leaves it free until that misleads.
    Deferred(Bit),
}

pub struct Gates {
    gates: Vec<Gate>,
    /// How many gates read each gate, saturating.
    readers: Vec<u8>,
    known: FxHashMap<Gate, Bit>,
}

impl Default for Gates {
    fn default() -> Self {
        Gates { gates: vec![Gate::False], readers: vec![0], known: FxHashMap::default() }
    }
}

impl Gates {
    pub fn len(&self) -> usize {
        self.gates.len()
    }

    /// The gate behind `bit`, whatever its sign.
    pub fn gate(&self, bit: Bit) -> Gate {
        self.gates[bit.index()]
    }

    pub fn is_shared(&self, bit: Bit) -> bool {
        self.readers[bit.index()] > 1
    }

    pub fn input(&mut self) -> Bit {
        self.gates.push(Gate::Input);
        self.readers.push(0);
        Bit::of(self.gates.len() - 1)
    }

    pub fn deferred(&mut self, bit: Bit) -> Bit {
        match self.gate(bit) {
            Gate::False | Gate::Input | Gate::Deferred(_) => bit,
            _ => self.intern(Gate::Deferred(bit.positive())).negated_if(bit.is_negated()),
        }
    }

    /// The deferred gates that were built in one go with `bit`, each with the bit that it copies.
    pub fn deferred_around(&self, bit: Bit) -> impl Iterator<Item = (Bit, Bit)> {
        let copy = |index: usize| match self.gates.get(index)? {
            &Gate::Deferred(circuit) => Some((Bit::of(index), circuit)),
            _ => None,
        };
        (0..bit.index()).rev().map_while(copy).chain((bit.index()..).map_while(copy))
    }

    pub fn and(&mut self, mut left: Bit, mut right: Bit) -> Bit {
        loop {
            (left, right) = (left.min(right), left.max(right));
            if left == Bit::FALSE || left == !right {
                return Bit::FALSE;
            }
            if left == Bit::TRUE || left == right {
                return right;
            }
            // Only the later gate can read the earlier one.
            match self.given(right, left) {
                Some(simpler) => right = simpler,
                None => break,
            }
        }
        if let (Gate::And(a, b), Gate::And(c, d)) = (self.gate(left), self.gate(right)) {
            for (a, b, c, d) in [(a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)] {
                if a != !c {
                    continue;
                }
                return match (left.is_negated(), right.is_negated()) {
                    (false, false) => Bit::FALSE,
                    (false, true) => left,
                    (true, false) => right,
                    // (a & b) | (!a & d)  =>  a ? b : d
                    (true, true) => !self.plain_mux(a, b, d),
                };
            }
        }
        self.intern(Gate::And(left, right))
    }

    pub fn or(&mut self, left: Bit, right: Bit) -> Bit {
        !self.and(!left, !right)
    }

    pub fn xor(&mut self, mut left: Bit, mut right: Bit) -> Bit {
        let mut negated = false;
        loop {
            negated ^= left.is_negated() ^ right.is_negated();
            (left, right) = (left.min(right).positive(), left.max(right).positive());
            if left == right {
                return Bit::from(negated);
            }
            if left == Bit::FALSE {
                return right.negated_if(negated);
            }
            (left, right) = match (self.gate(left), self.gate(right)) {
                (_, Gate::Xor(a, b)) if a == left => (Bit::FALSE, b),
                (_, Gate::Xor(a, b)) if b == left => (Bit::FALSE, a),
                (Gate::Xor(a, b), Gate::Xor(c, d)) if a == c => (b, d),
                (Gate::Xor(a, b), Gate::Xor(c, d)) if a == d => (b, c),
                (Gate::Xor(a, b), Gate::Xor(c, d)) if b == c => (a, d),
                (Gate::Xor(a, b), Gate::Xor(c, d)) if b == d => (a, c),
                _ => return self.intern(Gate::Xor(left, right)).negated_if(negated),
            };
        }
    }

    pub fn mux(&mut self, condition: Bit, then: Bit, otherwise: Bit) -> Bit {
        if let Some(holds) = condition.constant() {
            return if holds { then } else { otherwise };
        }
        if then == otherwise {
            return then;
        }
        let then = self.given(then, condition).unwrap_or(then);
        let otherwise = self.given(otherwise, !condition).unwrap_or(otherwise);
        for (condition, changed, kept) in
            [(condition, then, otherwise), (!condition, otherwise, then)]
        {
            // c ? 1 : x  =>  c | x        c ? 0 : x  =>  !c & x
            if let Some(value) = changed.constant() {
                return self.and(!condition, kept.negated_if(value)).negated_if(value);
            }
            // c ? x ^ k : x  =>  x ^ (c & k), which is how branch-free code spells it.
            if let Gate::Xor(a, b) = self.gate(changed)
                && (a == kept.positive() || b == kept.positive())
            {
                let change = self.xor(changed, kept);
                let change = self.and(condition, change);
                return self.xor(kept, change);
            }
        }
        self.plain_mux(condition, then, otherwise)
    }

    pub fn majority(&mut self, a: Bit, b: Bit, c: Bit) -> Bit {
        let mut bits = [a, b, c];
        bits.sort_unstable();
        let [a, b, c] = bits;
        if a == b || b == c {
            return b;
        }
        if a == !b {
            return c;
        }
        if b == !c {
            return a;
        }
        let negated = a.is_negated();
        let [a, b, c] = bits.map(|bit| bit.negated_if(negated));
        let bit =
            if a == Bit::FALSE { self.and(b, c) } else { self.intern(Gate::Majority(a, b, c)) };
        bit.negated_if(negated)
    }

    pub fn all(&mut self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        bits.into_iter().fold(Bit::TRUE, |all, bit| self.and(all, bit))
    }

    pub fn any(&mut self, bits: &[Bit]) -> Bit {
        !self.all(bits.iter().map(|&bit| !bit))
    }

    /// An earlier bit that equals `bit` wherever `fact` holds.
    fn given(&self, bit: Bit, fact: Bit) -> Option<Bit> {
        if bit.index() == fact.index() {
            return Some(Bit::from(bit == fact));
        }
        let simpler = match self.gate(bit) {
            Gate::And(a, b) if a == !fact || b == !fact => Bit::FALSE,
            // A conjunction that already includes the fact is worth sharing as it is.
            Gate::And(a, b) if a == fact && bit.is_negated() => b,
            Gate::And(a, b) if b == fact && bit.is_negated() => a,
            Gate::Mux(condition, then, _) if condition == fact => then,
            Gate::Mux(condition, _, otherwise) if condition == !fact => otherwise,
            _ => return None,
        };
        Some(simpler.negated_if(bit.is_negated()))
    }

    /// A multiplexer in normal form. It builds no conjunction, so `and` may call it.
    fn plain_mux(&mut self, condition: Bit, then: Bit, otherwise: Bit) -> Bit {
        if then == otherwise {
            return then;
        }
        if then == !otherwise {
            return self.xor(condition, otherwise);
        }
        let (then, otherwise) =
            if condition.is_negated() { (otherwise, then) } else { (then, otherwise) };
        let negated = then.is_negated();
        let gate = Gate::Mux(condition.positive(), then.positive(), otherwise.negated_if(negated));
        self.intern(gate).negated_if(negated)
    }

    fn intern(&mut self, gate: Gate) -> Bit {
        *self.known.entry(gate).or_insert_with(|| {
            for operand in gate.operands() {
                let readers = &mut self.readers[operand.index()];
                *readers = readers.saturating_add(1);
            }
            self.gates.push(gate);
            self.readers.push(0);
            Bit::of(self.gates.len() - 1)
        })
    }
}

impl Gate {
    pub fn operands(self) -> impl Iterator<Item = Bit> {
        let (bits, count) = match self {
            Gate::False | Gate::Input => ([Bit::FALSE; 3], 0),
            Gate::Deferred(a) => ([a; 3], 1),
            Gate::And(a, b) | Gate::Xor(a, b) => ([a, b, b], 2),
            Gate::Mux(a, b, c) | Gate::Majority(a, b, c) => ([a, b, c], 3),
        };
        bits.into_iter().take(count)
    }
}

impl Bit {
    pub const FALSE: Bit = Bit(0);
    pub const TRUE: Bit = Bit(1);

    fn of(index: usize) -> Bit {
        Bit((index as u32) << 1)
    }

    pub fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn positive(self) -> Bit {
        Bit(self.0 & !1)
    }

    pub fn negated_if(self, negate: bool) -> Bit {
        Bit(self.0 ^ u32::from(negate))
    }

    pub fn constant(self) -> Option<bool> {
        (self.index() == 0).then_some(self == Bit::TRUE)
    }
}

impl From<bool> for Bit {
    fn from(value: bool) -> Bit {
        Bit(u32::from(value))
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        Bit(self.0 ^ 1)
    }
}
