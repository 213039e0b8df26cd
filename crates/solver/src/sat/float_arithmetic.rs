//! Exact circuits for Java's floating-point arithmetic and comparisons, on packed words.
//!
//! Each computes a magnitude as if its operands were finite and not zero, rounds it once, and lets
//! the exceptional cases override it.

use super::float_format::{
    EXPONENT_WIDTH, Exceptions, Fields, Format, Magnitude, with_sign, without_sign,
};
use super::gates::{Bit, Gates};
use super::words::{Word, constant, resize_signed, resize_unsigned, sign};

impl Gates {
    pub fn float_add(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        // The fixed order makes `a + b` hash as `b + a`.
        let (left, right) = (left.min(right), left.max(right));
        let swap = self.less_unsigned(without_sign(left), without_sign(right));
        let (large, small) = (self.choose(swap, right, left), self.choose(swap, left, right));
        let (large, small) = (self.fields(&large), self.fields(&small));
        let opposite = self.xor(sign(left), sign(right));

        // Three guard bits below, and room for a carry above.
        let widen =
            |fields: &Fields| [&constant(0, 3), &fields.significand[..], &[Bit::FALSE]].concat();
        let distance = self.subtract(&large.exponent, &small.exponent);
        let aligned = self.shift_right_sticky(&widen(&small), &distance);
        let addend: Word = aligned.iter().map(|&bit| self.xor(bit, opposite)).collect();
        let sum = self.add_carrying(&widen(&large), &addend, opposite).0;
        let exponent = self.add_constant(&large.exponent, 1);
        let magnitude = self.normalized(&exponent, &sum);
        let rounded = self.round(Format::of(left), &magnitude);

        let (a, b) = (self.fields(left), self.fields(right));
        let clash = self.all([a.infinite, b.infinite, opposite]);
        let zero = !self.any(&sum);
        let cancelled = self.and(zero, opposite);
        let negative = self.and(large.negative, !cancelled);
        let (nan, infinite) = (self.any(&[a.nan, b.nan, clash]), self.or(a.infinite, b.infinite));
        self.pack(negative, &rounded, Exceptions { nan, infinite, zero })
    }

    pub fn float_multiply(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        let format = Format::of(left);
        let ((a, x), (b, y)) = (self.unpack(left.min(right)), self.unpack(left.max(right)));
        let product = self.multiply_widening(&x.significand, &y.significand);
        let exponent = self.add(&x.exponent, &y.exponent);
        let exponent = self.add_constant(&exponent, 1 - format.bias());
        let magnitude = self.normalized_by_one(&exponent, &product);
        let rounded = self.round(format, &magnitude);

        let (infinite, zero) = (self.or(a.infinite, b.infinite), self.or(a.zero, b.zero));
        let clash = self.and(infinite, zero);
        let nan = self.any(&[a.nan, b.nan, clash]);
        let negative = self.xor(a.negative, b.negative);
        self.pack(negative, &rounded, Exceptions { nan, infinite, zero })
    }

    pub fn float_divide(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        let format = Format::of(left);
        let ((a, x), (b, y)) = (self.unpack(left), self.unpack(right));
        // Half the dividend is below the divisor. The quotient may have a leading zero, and needs a guard bit.
        let (lowest, half) = x.significand.split_at(1);
        let digits = [&constant(0, format.precision() + 1), lowest].concat();
        let division = self.continue_division(half, &digits, &y.significand);
        let quotient = [&[self.any(&division.remainder)], &division.quotient[..]].concat();
        let exponent = self.subtract(&x.exponent, &y.exponent);
        let exponent = self.add_constant(&exponent, format.bias());
        let magnitude = self.normalized_by_one(&exponent, &quotient);
        let rounded = self.round(format, &magnitude);

        let (infinite, zero) = (self.or(a.infinite, b.zero), self.or(a.zero, b.infinite));
        let clash = self.and(infinite, zero);
        let nan = self.any(&[a.nan, b.nan, clash]);
        let negative = self.xor(a.negative, b.negative);
        self.pack(negative, &rounded, Exceptions { nan, infinite, zero })
    }

    /// Java's `%`. With significands x and y and exponents d apart, it is `x · 2^d mod y`.
    pub fn float_remainder(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        let ((a, x), (b, y)) = (self.unpack(left), self.unpack(right));
        let format = Format::of(left);
        let distance = self.subtract(&x.exponent, &y.exponent);
        let distance = &distance[..=format.exponent_bits];
        let rest = self.shift_modulo(&x.significand, distance, &y.significand);
        let magnitude = self.normalized(&y.exponent, &rest);
        let rounded = self.round(format, &magnitude);

        let unchanged = self.less_unsigned(without_sign(left), without_sign(right));
        let unsigned = self.choose(unchanged, without_sign(left), &rounded);
        let inexact = self.any(&rest);
        let zero = self.and(!unchanged, !inexact);
        let nan = self.any(&[a.nan, b.nan, a.infinite, b.zero]);
        self.pack(a.negative, &unsigned, Exceptions { nan, infinite: Bit::FALSE, zero })
    }

    /// `value · 2^distance mod modulus`, where the modulus has its top bit set.
    fn shift_modulo(&mut self, value: &[Bit], distance: &[Bit], modulus: &[Bit]) -> Word {
        let width = modulus.len();
        let mut value = self.continue_division(&value[1..], &value[..1], modulus).remainder;
        // 2^(2^stage) mod modulus. It is a constant if the modulus is.
        let mut power = constant(2, width);
        for (stage, &active) in distance.iter().enumerate() {
            let shifted = if 1 << stage <= 2 * width {
                self.continue_division(&value, &constant(0, 1 << stage), modulus).remainder
            } else {
                self.multiply_modulo(&value, &power, modulus)
            };
            value = self.choose(active, &shifted, &value);
            if stage + 1 < distance.len() {
                power = self.multiply_modulo(&power, &power, modulus);
            }
        }
        value
    }

    /// Both factors are below the modulus.
    fn multiply_modulo(&mut self, left: &[Bit], right: &[Bit], modulus: &[Bit]) -> Word {
        let product = self.multiply_widening(left, right);
        let (low, high) = product.split_at(modulus.len());
        self.continue_division(high, low, modulus).remainder
    }

    fn multiply_widening(&mut self, left: &[Bit], right: &[Bit]) -> Word {
        let width = left.len() + right.len();
        self.multiply(&resize_unsigned(left, width), &resize_unsigned(right, width))
    }

    pub fn float_square_root(&mut self, word: &[Bit]) -> Word {
        let format = Format::of(word);
        let (a, x) = self.unpack(word);
        let twice = self.add_constant(&x.exponent, format.bias());
        // An odd power of two moves a factor of two into the radicand.
        let padding = constant(0, format.precision() + 1);
        let single = [&padding, &x.significand[..], &[Bit::FALSE]].concat();
        let double = [&[Bit::FALSE], &padding[..], &x.significand].concat();
        let radicand = self.choose(twice[0], &double, &single);
        let (root, inexact) = self.square_root(&radicand);
        let magnitude = Magnitude {
            exponent: resize_signed(&twice[1..], EXPONENT_WIDTH),
            significand: [&[inexact], &root[..]].concat(),
        };
        let rounded = self.round_in_range(format, &magnitude);

        let below_zero = self.and(a.negative, !a.zero);
        let nan = self.or(a.nan, below_zero);
        self.pack(a.negative, &rounded, Exceptions { nan, infinite: a.infinite, zero: a.zero })
    }

    pub fn float_negate(&mut self, word: &[Bit]) -> Word {
        let nan = self.fields(word).nan;
        with_sign(without_sign(word), self.and(!sign(word), !nan))
    }

    pub fn float_equal(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let (ordered, zeros) = self.ordered_and_zeros(left, right);
        let same = self.equal(left, right);
        let equal = self.or(same, zeros);
        self.and(ordered, equal)
    }

    pub fn float_less(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let (ordered, zeros) = self.ordered_and_zeros(left, right);
        let smaller = self.less_unsigned(without_sign(left), without_sign(right));
        let larger = self.less_unsigned(without_sign(right), without_sign(left));
        let if_negative = self.or(!sign(right), larger);
        let if_positive = self.and(!sign(right), smaller);
        let less = self.mux(sign(left), if_negative, if_positive);
        self.all([ordered, !zeros, less])
    }

    pub fn float_at_most(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let ordered = self.ordered_and_zeros(left, right).0;
        let greater = self.float_less(right, left);
        self.and(ordered, !greater)
    }

    /// Whether neither is NaN, and whether both are zero.
    fn ordered_and_zeros(&mut self, left: &[Bit], right: &[Bit]) -> (Bit, Bit) {
        let (a, b) = (self.fields(left), self.fields(right));
        (self.and(!a.nan, !b.nan), self.and(a.zero, b.zero))
    }

    pub fn unpack(&mut self, word: &[Bit]) -> (Fields, Magnitude) {
        let fields = self.fields(word);
        let mut magnitude = self.normalized(&fields.exponent, &fields.significand);
        // Only zero lacks the top bit, and its magnitude is never used.
        magnitude.significand[Format::of(word).fraction_bits] = Bit::TRUE;
        (fields, magnitude)
    }
}
