//! Exact circuits for Java's casts from and to floats, and for rounding a float to a whole number.

use super::float_format::{
    Exceptions, Format, Magnitude, exponent_constant, with_sign, without_sign,
};
use super::gates::{Bit, Gates};
use super::words::{Word, constant, invert, resize_unsigned, sign, signed_width};

#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    NearestEven,
}

impl Gates {
    pub fn integer_to_float(&mut self, word: &[Bit], format: Format) -> Word {
        let size = self.negate_if(sign(word), &word[..signed_width(word)]);
        let exponent = exponent_constant(format.bias() + size.len() as i64 - 1);
        let magnitude = self.normalized(&exponent, &size);
        let rounded = self.round_in_range(format, &magnitude);
        let zero = !self.any(word);
        self.pack(sign(word), &rounded, Exceptions { nan: Bit::FALSE, infinite: Bit::FALSE, zero })
    }

    /// Rounds toward zero and saturates. NaN becomes 0.
    pub fn float_to_integer(&mut self, word: &[Bit], width: usize) -> Word {
        let format = Format::of(word);
        let fields = self.fields(word);
        // The significand's top bit starts in the highest place below the sign.
        let largest_exponent = exponent_constant(format.bias() + width as i64 - 2);
        let padded = [constant(0, width), fields.significand].concat();
        let distance = self.subtract(&largest_exponent, &fields.exponent);
        let size = self.shift_right(&padded[padded.len() + 1 - width..], &distance, Bit::FALSE);
        let value = self.negate_if(fields.negative, &resize_unsigned(&size, width));

        let too_large = self.less_unsigned(&largest_exponent, &fields.exponent);
        let extreme = with_sign(&vec![!fields.negative; width - 1], fields.negative);
        let value = self.choose(too_large, &extreme, &value);
        self.choose(fields.nan, &constant(0, width), &value)
    }

    /// From `float` to `double` or back.
    pub fn float_to_float(&mut self, word: &[Bit], target: Format) -> Word {
        let source = Format::of(word);
        let rebias = target.bias() - source.bias();
        let fields = self.fields(word);
        let exponent = self.add_constant(&fields.exponent, rebias);
        let rounded = if rebias > 0 {
            let magnitude = self.normalized(&exponent, &fields.significand);
            self.round_in_range(target, &magnitude)
        } else {
            // A subnormal double rounds to zero, normalized or not.
            self.round(target, &Magnitude { exponent, significand: fields.significand })
        };
        let (nan, infinite, zero) = (fields.nan, fields.infinite, fields.zero);
        self.pack(fields.negative, &rounded, Exceptions { nan, infinite, zero })
    }

    /// `floor`, `ceil` and `rint`. NaN and the infinities have no bits below the point, so they stay.
    pub fn float_to_whole(&mut self, word: &[Bit], rounding: Rounding) -> Word {
        let format = Format::of(word);
        let unsigned = without_sign(word);
        let exponent = self.fields(word).exponent;
        let whole_from = format.bias() + format.fraction_bits as i64;
        let below_point: Word = (0..format.fraction_bits as i64)
            .map(|place| self.less_unsigned(&exponent, &exponent_constant(whole_from - place)))
            .collect();
        let below_point = resize_unsigned(&below_point, unsigned.len());
        let fraction = self.bitwise(unsigned, &below_point, Gates::and);

        // Whether the magnitude grows, if it is at least one and if it is less.
        let (grows, small_grows) = match rounding {
            Rounding::NearestEven => (
                self.is_nearer_to_next(unsigned, &below_point),
                self.less_unsigned(&format.power(format.bias() - 1), unsigned),
            ),
            Rounding::Down | Rounding::Up => {
                let outward = sign(word).negated_if(matches!(rounding, Rounding::Up));
                let (inexact, nonzero) = (self.any(&fraction), self.any(unsigned));
                (self.and(outward, inexact), self.and(outward, nonzero))
            }
        };
        let filled = self.bitwise(unsigned, &below_point, Gates::or);
        let raised = self.increment_if(grows, &filled);
        let large = self.bitwise(&raised, &invert(&below_point), Gates::and);
        let small = self.choose(small_grows, &format.power(format.bias()), &format.power(0));
        let is_small = self.less_unsigned(&exponent, &exponent_constant(format.bias()));
        with_sign(&self.choose(is_small, &small, &large), sign(word))
    }

    /// Whether `rint` raises a magnitude of at least one.
    fn is_nearer_to_next(&mut self, unsigned: &[Bit], below_point: &[Bit]) -> Bit {
        let (mut result, mut any_lower) = (Bit::FALSE, Bit::FALSE);
        for place in 0..unsigned.len() - 1 {
            // Between one and two the units' bit is hidden. The bias is odd, so the exponent stands in.
            let no_tie_down = self.or(any_lower, unsigned[place + 1]);
            let is_half = self.and(below_point[place], !below_point[place + 1]);
            let raises = self.all([is_half, unsigned[place], no_tie_down]);
            result = self.or(result, raises);
            any_lower = self.or(any_lower, unsigned[place]);
        }
        result
    }
}
