//! Circuits on words: sums, comparisons and shifts.
//!
//! A word is a slice of bits, least significant first. Two operands have one width, and so has the
//! result unless a function says otherwise. Arithmetic wraps.

use super::gates::{Bit, Gates};

pub type Word = Vec<Bit>;

/// The low `width` bits of `value`, sign-extended past 64.
pub fn constant(value: i64, width: usize) -> Word {
    (0..width).map(|place| Bit::from(value >> place.min(63) & 1 == 1)).collect()
}

/// The unsigned value of a word of at most 64 bits, if they are all constant.
pub fn as_constant(word: &[Bit]) -> Option<u64> {
    word.iter().rev().try_fold(0, |value, bit| Some(value << 1 | u64::from(bit.constant()?)))
}

pub fn sign(word: &[Bit]) -> Bit {
    word[word.len() - 1]
}

/// Cuts or pads to `width`.
pub fn resize(word: &[Bit], width: usize, padding: Bit) -> Word {
    (0..width).map(|place| word.get(place).copied().unwrap_or(padding)).collect()
}

pub fn resize_unsigned(word: &[Bit], width: usize) -> Word {
    resize(word, width, Bit::FALSE)
}

pub fn resize_signed(word: &[Bit], width: usize) -> Word {
    resize(word, width, sign(word))
}

/// The width without leading zeros.
pub fn unsigned_width(word: &[Bit]) -> usize {
    word.iter().rposition(|&bit| bit != Bit::FALSE).map_or(0, |place| place + 1)
}

/// The width without repeats of the sign.
pub fn signed_width(word: &[Bit]) -> usize {
    word.iter().rposition(|&bit| bit != sign(word)).map_or(1, |place| place + 2)
}

pub fn invert(word: &[Bit]) -> Word {
    word.iter().map(|&bit| !bit).collect()
}

impl Gates {
    pub fn bitwise(
        &mut self,
        left: &[Bit],
        right: &[Bit],
        gate: impl Fn(&mut Gates, Bit, Bit) -> Bit,
    ) -> Word {
        debug_assert_eq!(left.len(), right.len());
        left.iter().zip(right).map(|(&left, &right)| gate(self, left, right)).collect()
    }

    pub fn choose(&mut self, condition: Bit, then: &[Bit], otherwise: &[Bit]) -> Word {
        self.bitwise(then, otherwise, |gates, then, otherwise| {
            gates.mux(condition, then, otherwise)
        })
    }

    /// The sum and the carry out of it.
    pub fn add_carrying(&mut self, left: &[Bit], right: &[Bit], mut carry: Bit) -> (Word, Bit) {
        debug_assert_eq!(left.len(), right.len());
        let mut sum = Word::with_capacity(left.len() + 1);
        for (&left, &right) in left.iter().zip(right) {
            let half = self.xor(left, right);
            sum.push(self.xor(half, carry));
            carry = self.majority(left, right, carry);
        }
        (sum, carry)
    }

    pub fn add(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        self.add_carrying(left, right, Bit::FALSE).0
    }

    pub fn add_constant(&mut self, word: &[Bit], value: i64) -> Word {
        self.add(word, &constant(value, word.len()))
    }

    pub fn increment_if(&mut self, condition: Bit, word: &[Bit]) -> Word {
        self.add_carrying(word, &constant(0, word.len()), condition).0
    }

    pub fn subtract(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        self.add_carrying(left, &invert(right), Bit::TRUE).0
    }

    /// Negation flips the bits above the lowest one that is set.
    pub fn negate_if(&mut self, condition: Bit, word: &[Bit]) -> Word {
        let mut any_lower = Bit::FALSE;
        let mut result = Word::with_capacity(word.len());
        for &bit in word {
            let flip = self.and(condition, any_lower);
            result.push(self.xor(bit, flip));
            any_lower = self.or(any_lower, bit);
        }
        result
    }

    pub fn equal(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let width = signed_width(left).max(signed_width(right));
        let differences = self.bitwise(&left[..width], &right[..width], Gates::xor);
        // From the top, so that tests against nearby constants share most of their gates.
        self.all(differences.iter().rev().map(|&bit| !bit))
    }

    pub fn less_unsigned(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        // Repeats of the top bits cannot change the outcome.
        let width = signed_width(left).max(signed_width(right));
        let places = left.iter().zip(right).take(width);
        places.fold(Bit::FALSE, |less, (&left, &right)| self.majority(!left, right, less))
    }

    pub fn less_signed(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let width = signed_width(left).max(signed_width(right));
        let biased = |word: &[Bit]| [&word[..width - 1], &[!sign(word)]].concat();
        self.less_unsigned(&biased(left), &biased(right))
    }

    pub fn shift_left(&mut self, word: &[Bit], count: &[Bit]) -> Word {
        let mut reversed = word.to_vec();
        reversed.reverse();
        let mut shifted = self.shift_right(&reversed, count, Bit::FALSE);
        shifted.reverse();
        shifted
    }

    /// `count` is unsigned and may exceed the width.
    pub fn shift_right(&mut self, word: &[Bit], count: &[Bit], fill: Bit) -> Word {
        let mut word = word.to_vec();
        for (distance, active) in self.shift_stages(word.len(), count) {
            let shifted = resize(&word[distance..], word.len(), fill);
            word = self.choose(active, &shifted, &word);
        }
        word
    }

    /// A logical shift that sets the lowest bit if any set bit falls off.
    pub fn shift_right_sticky(&mut self, word: &[Bit], count: &[Bit]) -> Word {
        let mut word = word.to_vec();
        for (distance, active) in self.shift_stages(word.len(), count) {
            let mut shifted = resize_unsigned(&word[distance..], word.len());
            let lost = self.any(&word[..distance]);
            shifted[0] = self.or(shifted[0], lost);
            word = self.choose(active, &shifted, &word);
        }
        word
    }

    /// Shifts a word left until its top bit is set, and tells how far. Zero stays zero.
    pub fn normalize(&mut self, word: &[Bit]) -> (Word, Word) {
        let width = word.len();
        let mut word = word.to_vec();
        let mut count = constant(0, stage_count(width));
        for stage in (0..count.len()).rev() {
            let (kept, top) = word.split_at(width - (1 << stage));
            count[stage] = !self.any(top);
            let shifted = [&constant(0, top.len()), kept].concat();
            word = self.choose(count[stage], &shifted, &word);
        }
        (word, count)
    }

    /// The distances of a barrel shifter, each with the bit that turns it on.
    fn shift_stages(&mut self, width: usize, count: &[Bit]) -> Vec<(usize, Bit)> {
        let (within, beyond) = count.split_at(stage_count(width).min(count.len()));
        let stages = within.iter().enumerate().map(|(stage, &bit)| (1 << stage, bit));
        stages.chain([(width, self.any(beyond))]).filter(|&(_, bit)| bit != Bit::FALSE).collect()
    }
}

/// How many powers of two are below `width`.
fn stage_count(width: usize) -> usize {
    width.next_power_of_two().trailing_zeros() as usize
}
