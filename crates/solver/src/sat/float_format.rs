//! IEEE 754 words: their fields, and the way from and to an exponent and a significand.
//!
//! Between operations a float is its packed word, and a NaN is always the canonical one. So equal
//! values have equal words, and the conversion to bits is free.

use super::gates::{Bit, Gates};
use super::words::{Word, constant, resize_unsigned, sign};

#[derive(Clone, Copy)]
pub struct Format {
    pub exponent_bits: usize,
    pub fraction_bits: usize,
}

/// The fields and the class of a packed float.
pub struct Fields {
    pub negative: Bit,
    pub nan: Bit,
    pub infinite: Bit,
    pub zero: Bit,
    /// Biased, [`EXPONENT_WIDTH`] wide, and 1 for a subnormal.
    pub exponent: Word,
    /// With the hidden bit.
    pub significand: Word,
}

/// A magnitude whose significand has its top bit set, with the biased exponent of that bit.
/// The significand may have any width, and its lowest bit may stand for all that lies beyond it.
pub struct Magnitude {
    pub exponent: Word,
    pub significand: Word,
}

/// What overrides a computed magnitude, in order of precedence.
pub struct Exceptions {
    pub nan: Bit,
    pub infinite: Bit,
    pub zero: Bit,
}

/// Holds, signed, the exponent of any product or quotient of doubles.
pub const EXPONENT_WIDTH: usize = 13;

impl Format {
    pub const FLOAT: Format = Format { exponent_bits: 8, fraction_bits: 23 };
    pub const DOUBLE: Format = Format { exponent_bits: 11, fraction_bits: 52 };

    pub fn of(word: &[Bit]) -> Format {
        if word.len() == 32 { Format::FLOAT } else { Format::DOUBLE }
    }

    pub fn precision(self) -> usize {
        self.fraction_bits + 1
    }

    pub fn bias(self) -> i64 {
        (1 << (self.exponent_bits - 1)) - 1
    }

    /// The unsigned word with this biased exponent and no fraction.
    pub fn power(self, exponent: i64) -> Word {
        constant(exponent << self.fraction_bits, self.exponent_bits + self.fraction_bits)
    }

    fn infinity(self) -> Word {
        self.power(2 * self.bias() + 1)
    }

    fn nan(self) -> Word {
        let mut word = self.infinity();
        word[self.fraction_bits - 1] = Bit::TRUE;
        with_sign(&word, Bit::FALSE)
    }
}

pub fn without_sign(word: &[Bit]) -> &[Bit] {
    &word[..word.len() - 1]
}

pub fn with_sign(unsigned: &[Bit], negative: Bit) -> Word {
    [unsigned, &[negative]].concat()
}

pub fn exponent_constant(value: i64) -> Word {
    constant(value, EXPONENT_WIDTH)
}

impl Gates {
    pub fn fields(&mut self, word: &[Bit]) -> Fields {
        let (fraction, exponent) = without_sign(word).split_at(Format::of(word).fraction_bits);
        let special = self.all(exponent.iter().copied());
        let normal = self.any(exponent);
        let has_fraction = self.any(fraction);
        let mut exponent = resize_unsigned(exponent, EXPONENT_WIDTH);
        exponent[0] = self.or(exponent[0], !normal);
        Fields {
            negative: sign(word),
            nan: self.and(special, has_fraction),
            infinite: self.and(special, !has_fraction),
            zero: self.and(!normal, !has_fraction),
            exponent,
            significand: [fraction, &[normal]].concat(),
        }
    }

    /// Reads any bit pattern as a float.
    pub fn canonical_float(&mut self, word: &[Bit]) -> Word {
        let nan = self.fields(word).nan;
        self.choose(nan, &Format::of(word).nan(), word)
    }

    /// Arbitrary if the significand is zero.
    pub fn normalized(&mut self, exponent: &[Bit], significand: &[Bit]) -> Magnitude {
        let (significand, distance) = self.normalize(significand);
        let exponent = self.subtract(exponent, &resize_unsigned(&distance, EXPONENT_WIDTH));
        Magnitude { exponent, significand }
    }

    /// Normalizes a significand that has at most one leading zero.
    pub fn normalized_by_one(&mut self, exponent: &[Bit], significand: &[Bit]) -> Magnitude {
        let short = !sign(significand);
        let doubled = [&[Bit::FALSE], without_sign(significand)].concat();
        let mut significand = self.choose(short, &doubled, significand);
        significand[doubled.len() - 1] = Bit::TRUE;
        Magnitude { exponent: self.add(exponent, &[short; EXPONENT_WIDTH]), significand }
    }

    /// The nearest unsigned word, ties to even, with underflow and overflow.
    pub fn round(&mut self, format: Format, magnitude: &Magnitude) -> Word {
        let exponent = &magnitude.exponent;
        let tiny = self.less_signed(exponent, &exponent_constant(1));
        let shortfall = self.subtract(&exponent_constant(1), exponent);
        let distance = self.choose(tiny, &shortfall, &exponent_constant(0));
        let significand = self.with_guard_bits(format, &magnitude.significand);
        let significand = self.shift_right_sticky(&significand, &distance);
        let exponent = self.choose(tiny, &exponent_constant(0), exponent);
        let huge = self.less_signed(&exponent_constant(2 * format.bias()), &exponent);
        let rounded = self.round_in_range(format, &Magnitude { exponent, significand });
        self.choose(huge, &format.infinity(), &rounded)
    }

    /// [`Gates::round`] where the exponent is known to fit its field.
    pub fn round_in_range(&mut self, format: Format, magnitude: &Magnitude) -> Word {
        let significand = self.with_guard_bits(format, &magnitude.significand);
        let (sticky, half, odd) = (significand[0], significand[1], significand[2]);
        let no_tie_down = self.or(sticky, odd);
        let up = self.and(half, no_tie_down);
        let fraction = without_sign(&significand[2..]);
        // A carry out of the fraction raises the exponent, as far as infinity.
        self.increment_if(up, &[fraction, &magnitude.exponent[..format.exponent_bits]].concat())
    }

    /// The format's precision, then the next bit, then whether any other is set.
    fn with_guard_bits(&mut self, format: Format, significand: &[Bit]) -> Word {
        let width = format.precision() + 2;
        if significand.len() <= width {
            return [&constant(0, width - significand.len()), significand].concat();
        }
        let (low, high) = significand.split_at(significand.len() - width + 1);
        [&[self.any(low)], high].concat()
    }

    pub fn pack(&mut self, negative: Bit, unsigned: &[Bit], exceptions: Exceptions) -> Word {
        let format = Format::of(&with_sign(unsigned, negative));
        let unsigned = self.choose(exceptions.zero, &format.power(0), unsigned);
        let unsigned = self.choose(exceptions.infinite, &format.infinity(), &unsigned);
        self.choose(exceptions.nan, &format.nan(), &with_sign(&unsigned, negative))
    }
}
