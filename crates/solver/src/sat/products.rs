//! Multipliers, dividers and the square root: the circuits whose size is quadratic in the width.
//!
//! Each is a function of its operands, with no side constraint, so it can be simulated. Each shrinks
//! with constant operands and leading zeros.

use super::gates::{Bit, Gates};
use super::words::{
    Word, as_constant, constant, invert, resize_signed, resize_unsigned, sign, signed_width,
    unsigned_width,
};

#[derive(Clone)]
pub struct Division {
    pub quotient: Word,
    pub remainder: Word,
}

impl Gates {
    pub fn multiply(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        // One row for each bit of the simpler operand. The fixed order makes `a * b` hash as `b * a`.
        let unknowns = |word: &[Bit]| word.iter().filter(|bit| bit.constant().is_none()).count();
        let (rows, other) = if (unknowns(left), left) < (unknowns(right), right) {
            (left, right)
        } else {
            (right, left)
        };
        if unknowns(rows) == 0 {
            return self.multiply_by_constant(other, rows);
        }
        let mut product = constant(0, rows.len());
        let top = signed_width(rows) - 1;
        for (place, &bit) in rows[..=top].iter().enumerate() {
            let row = other[..rows.len() - place].iter().map(|&other| self.and(bit, other));
            let row: Word = row.collect();
            // The repeats of the sign together weigh minus its place.
            self.accumulate(&mut product[place..], &row, place == top);
        }
        product
    }

    /// A run of ones costs one subtraction and one addition: `7 * x` is `8 * x - x`.
    fn multiply_by_constant(&mut self, word: &[Bit], factor: &[Bit]) -> Word {
        let is_set = |place: usize| factor.get(place) == Some(&Bit::TRUE);
        let mut digits = Vec::new();
        let mut carry = false;
        for place in 0..factor.len() {
            if is_set(place) != carry {
                carry = is_set(place + 1) && (carry || is_set(place + 2));
                digits.push((carry, place));
            }
        }
        // Additions first: the first of them is free.
        digits.sort_unstable();
        let mut product = constant(0, word.len());
        for (negative, place) in digits {
            self.accumulate(&mut product[place..], &word[..word.len() - place], negative);
        }
        product
    }

    fn accumulate(&mut self, total: &mut [Bit], row: &[Bit], negative: bool) {
        let sum = if negative { self.subtract(total, row) } else { self.add(total, row) };
        total.copy_from_slice(&sum);
    }

    /// Java's division, made total: `x / 0` is 0 and `x % 0` is `x`.
    pub fn divide_signed(&mut self, dividend: &[Bit], divisor: &[Bit]) -> Division {
        let width = dividend.len();
        if let Some(value) = as_constant(divisor)
            && value.is_power_of_two()
            && sign(divisor) == Bit::FALSE
        {
            return self.divide_by_power_of_two(dividend, value.trailing_zeros() as usize);
        }
        let (top, bottom) = (self.magnitude(dividend), self.magnitude(divisor));
        let Division { quotient, remainder } = self.divide_unsigned(&top, &bottom);
        let defined = self.any(divisor);
        let negative = self.xor(sign(dividend), sign(divisor));
        let quotient = self.negate_if(negative, &resize_unsigned(&quotient, width));
        let remainder = self.negate_if(sign(dividend), &resize_unsigned(&remainder, width));
        Division {
            quotient: self.choose(defined, &quotient, &constant(0, width)),
            remainder: self.choose(defined, &remainder, dividend),
        }
    }

    /// A shift rounds down, so an inexact negative quotient needs one more.
    fn divide_by_power_of_two(&mut self, dividend: &[Bit], power: usize) -> Division {
        let (low, high) = dividend.split_at(power);
        let inexact = self.any(low);
        let adjust = self.and(sign(dividend), inexact);
        Division {
            quotient: self.increment_if(adjust, &resize_signed(high, dividend.len())),
            remainder: resize_signed(&[low, &[adjust]].concat(), dividend.len()),
        }
    }

    /// The absolute value, unsigned and no wider than it must be.
    fn magnitude(&mut self, word: &[Bit]) -> Word {
        let mut magnitude = self.negate_if(sign(word), &word[..signed_width(word)]);
        magnitude.truncate(unsigned_width(&magnitude).max(1));
        magnitude
    }

    /// The quotient is as wide as the dividend, the remainder at most as wide as the divisor.
    /// Both are arbitrary for a zero divisor.
    pub fn divide_unsigned(&mut self, dividend: &[Bit], divisor: &[Bit]) -> Division {
        self.continue_division(&[], dividend, divisor)
    }

    /// Long division that starts from a `remainder` below the divisor and brings down `digits`.
    pub fn continue_division(
        &mut self,
        remainder: &[Bit],
        digits: &[Bit],
        divisor: &[Bit],
    ) -> Division {
        let mut remainder = remainder.to_vec();
        let mut quotient = constant(0, digits.len());
        for (place, &digit) in digits.iter().enumerate().rev() {
            remainder.insert(0, digit);
            (remainder, quotient[place]) = self.subtract_if_fits(&remainder, divisor);
            remainder.truncate(divisor.len());
        }
        Division { quotient, remainder }
    }

    /// The root of a word of even width, rounded down, and whether that was inexact.
    pub fn square_root(&mut self, word: &[Bit]) -> (Word, Bit) {
        let (mut root, mut remainder) = (Word::new(), Word::new());
        for pair in word.rchunks(2) {
            // (2r + 1)² - (2r)² = 4r + 1
            let step = [&[Bit::TRUE, Bit::FALSE], &root[..]].concat();
            let (rest, fits) = self.subtract_if_fits(&[pair, &remainder].concat(), &step);
            root.insert(0, fits);
            // The remainder is at most twice the root.
            remainder = resize_unsigned(&rest, root.len() + 1);
        }
        (root, self.any(&remainder))
    }

    /// `word - amount` if that is not negative, else `word`; and which. The widths may differ.
    fn subtract_if_fits(&mut self, word: &[Bit], amount: &[Bit]) -> (Word, Bit) {
        let low = invert(&resize_unsigned(amount, word.len()));
        let (difference, no_borrow) = self.add_carrying(word, &low, Bit::TRUE);
        let narrow_enough = self.all(amount.iter().skip(word.len()).rev().map(|&bit| !bit));
        let fits = self.and(no_borrow, narrow_enough);
        (self.choose(fits, &difference, word), fits)
    }
}
