//! A signed range and known bits, each sharpened by the other.

use crate::{BinaryOp, Primitive, Sort, UnaryOp};

/// Signed bounds, both inclusive.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub struct Range {
    pub min: i64,
    pub max: i64,
}

/// The bits that are the same in every model. An Int counts as sign-extended to 64 bits.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub struct KnownBits {
    pub zeros: u64,
    pub ones: u64,
}

#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub struct IntegerFacts {
    pub range: Range,
    pub bits: KnownBits,
    sort: Sort,
}

impl Range {
    /// The values of an integral kind.
    pub fn of_kind(kind: Primitive) -> Range {
        if !kind.is_signed() {
            return Range { min: 0, max: (1 << kind.width()) - 1 };
        }
        Range { min: i64::MIN >> (64 - kind.width()), max: i64::MAX >> (64 - kind.width()) }
    }

    pub fn of_sort(sort: Sort) -> Range {
        Range::of_kind(integer_kind(sort))
    }

    pub fn contains(self, value: i64) -> bool {
        self.min <= value && value <= self.max
    }

    pub fn includes(self, other: Range) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    pub fn single(self) -> Option<i64> {
        (self.min == self.max).then_some(self.min)
    }

    pub fn intersect(self, other: Range) -> Option<Range> {
        Some(Range { min: self.min.max(other.min), max: self.max.min(other.max) })
            .filter(|range| range.min <= range.max)
    }

    /// Where the numbers from `min` to `max` land when they are cut down to `kind`.
    fn wrapping((min, max): (i128, i128), kind: Primitive) -> Range {
        let all = Range::of_kind(kind);
        let lap = |value: i128| (value - i128::from(all.min)) >> kind.width();
        if lap(min) != lap(max) {
            return all;
        }
        let shift = lap(min) << kind.width();
        Range { min: (min - shift) as i64, max: (max - shift) as i64 }
    }

    /// The extremes of a function that is monotonic in each operand.
    fn corners(self, other: Range, function: impl Fn(i128, i128) -> i128) -> (i128, i128) {
        let pairs = [
            (self.min, other.min),
            (self.min, other.max),
            (self.max, other.min),
            (self.max, other.max),
        ];
        let results = pairs.map(|(x, y)| function(x.into(), y.into()));
        results.into_iter().fold((i128::MAX, i128::MIN), |(min, max), x| (min.min(x), max.max(x)))
    }
}

impl KnownBits {
    const NONE: KnownBits = KnownBits { zeros: 0, ones: 0 };

    fn map(self, function: impl Fn(u64) -> u64) -> KnownBits {
        KnownBits { zeros: function(self.zeros), ones: function(self.ones) }
    }

    fn inverted(self) -> KnownBits {
        KnownBits { zeros: self.ones, ones: self.zeros }
    }

    fn known(self) -> u64 {
        self.zeros | self.ones
    }

    /// The bits of `value` where `mask` is set.
    fn of(value: u64, mask: u64) -> KnownBits {
        KnownBits { zeros: !value & mask, ones: value & mask }
    }

    fn cast(self, kind: Primitive) -> KnownBits {
        let unused = 64 - kind.width();
        if kind.is_signed() {
            return self.map(|bits| ((bits << unused) as i64 >> unused) as u64);
        }
        KnownBits {
            zeros: self.zeros | !low_mask(kind.width()),
            ones: self.ones & low_mask(kind.width()),
        }
    }

    /// A carry is known where the smallest and the largest sum agree on it.
    fn add(self, other: KnownBits, carry: u64) -> KnownBits {
        let smallest = self.ones.wrapping_add(other.ones).wrapping_add(carry);
        let largest = (!self.zeros).wrapping_add(!other.zeros).wrapping_add(carry);
        KnownBits::of(smallest, self.known() & other.known() & !(smallest ^ largest))
    }

    fn multiply(self, other: KnownBits) -> KnownBits {
        let zeros = low_mask(self.zeros.trailing_ones() + other.zeros.trailing_ones());
        let low = low_mask((self.known() & other.known()).trailing_ones());
        KnownBits::of(self.ones.wrapping_mul(other.ones), low | zeros)
    }
}

impl IntegerFacts {
    #[inline]
    pub(crate) fn exactly(sort: Sort, value: i64) -> IntegerFacts {
        IntegerFacts {
            range: Range { min: value, max: value },
            bits: KnownBits::of(value as u64, u64::MAX),
            sort,
        }
    }

    pub(super) fn of_kind(kind: Primitive) -> IntegerFacts {
        IntegerFacts {
            range: Range::of_kind(kind),
            bits: KnownBits::NONE.cast(kind),
            sort: kind.sort(),
        }
    }

    pub(super) fn of_range(sort: Sort, range: Range) -> IntegerFacts {
        IntegerFacts::result(sort, range, KnownBits::NONE)
    }

    /// `None` if no value has both the range and the bits.
    fn new(sort: Sort, range: Range, bits: KnownBits) -> Option<IntegerFacts> {
        let all = Range::of_sort(sort);
        let bits = bits.cast(integer_kind(sort));
        let free_sign = all.min as u64 & !bits.known();
        let by_bits =
            Range { min: (bits.ones | free_sign) as i64, max: (!bits.zeros & !free_sign) as i64 };
        let Range { min, max } = range.intersect(by_bits)?;

        // Move each end inward to the nearest value with the known low bits.
        let low = low_mask(bits.known().trailing_ones());
        let min = min.checked_add_unsigned(bits.ones.wrapping_sub(min as u64) & low)?;
        let max = max.checked_sub_unsigned((max as u64).wrapping_sub(bits.ones) & low)?;

        let prefix = KnownBits::of(min as u64, !low_mask(64 - (min ^ max).leading_zeros()));
        let bits = KnownBits { zeros: bits.zeros | prefix.zeros, ones: bits.ones | prefix.ones };
        (min <= max && bits.zeros & bits.ones == 0).then_some(IntegerFacts {
            range: Range { min, max },
            bits,
            sort,
        })
    }

    /// A result can only be empty if its operands were, and then anything may be said of it.
    fn result(sort: Sort, range: Range, bits: KnownBits) -> IntegerFacts {
        IntegerFacts::new(sort, range, bits).unwrap_or(IntegerFacts::of_kind(integer_kind(sort)))
    }

    pub(super) fn allows(self, value: i64) -> bool {
        self.range.contains(value) && KnownBits::of(value as u64, self.bits.known()) == self.bits
    }

    pub(super) fn meet(self, other: IntegerFacts) -> Option<IntegerFacts> {
        let bits = KnownBits {
            zeros: self.bits.zeros | other.bits.zeros,
            ones: self.bits.ones | other.bits.ones,
        };
        IntegerFacts::new(self.sort, self.range.intersect(other.range)?, bits)
    }

    pub(super) fn join(self, other: IntegerFacts) -> IntegerFacts {
        let range = Range {
            min: self.range.min.min(other.range.min),
            max: self.range.max.max(other.range.max),
        };
        let bits = KnownBits {
            zeros: self.bits.zeros & other.bits.zeros,
            ones: self.bits.ones & other.bits.ones,
        };
        IntegerFacts { range, bits, sort: self.sort }
    }

    fn within(self, min: i64, max: i64) -> Option<IntegerFacts> {
        IntegerFacts::new(self.sort, self.range.intersect(Range { min, max })?, self.bits)
    }

    fn without(self, other: IntegerFacts) -> Option<IntegerFacts> {
        match other.range.single() {
            Some(value) if value == self.range.min => self.within(value.checked_add(1)?, i64::MAX),
            Some(value) if value == self.range.max => self.within(i64::MIN, value - 1),
            _ => Some(self),
        }
    }

    /// Negation, or a cast to an integral kind.
    pub(super) fn unary(self, op: UnaryOp) -> IntegerFacts {
        let UnaryOp::To(kind) = op else {
            return IntegerFacts::exactly(self.sort, 0).binary(BinaryOp::Sub, self);
        };
        let range = Range::wrapping((self.range.min.into(), self.range.max.into()), kind);
        IntegerFacts::result(kind.sort(), range, self.bits.cast(kind))
    }

    pub(super) fn binary(self, op: BinaryOp, other: IntegerFacts) -> IntegerFacts {
        let (x, y) = (self.range, other.range);
        let (range, bits) = match op {
            BinaryOp::Add => (x.corners(y, |x, y| x + y), self.bits.add(other.bits, 0)),
            BinaryOp::Sub => (x.corners(y, |x, y| x - y), self.bits.add(other.bits.inverted(), 1)),
            BinaryOp::Mul => (x.corners(y, |x, y| x * y), self.bits.multiply(other.bits)),
            BinaryOp::Div => (quotients(x, y), KnownBits::NONE),
            BinaryOp::Rem => (remainders(x, y), KnownBits::NONE),
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => return self.bitwise(op, other),
            _ => return self.shift(op, other),
        };
        IntegerFacts::result(self.sort, Range::wrapping(range, integer_kind(self.sort)), bits)
    }

    fn bitwise(self, op: BinaryOp, other: IntegerFacts) -> IntegerFacts {
        let (x, y, a, b) = (self.range, other.range, self.bits, other.bits);
        // The result needs no more bits than the wider operand.
        let magnitudes =
            [x.min, x.max, y.min, y.max].into_iter().fold(0, |all, end| all | (end ^ (end >> 63)));
        let max = low_mask(64 - magnitudes.leading_zeros()) as i64;
        let mut range = Range { min: !max, max };
        let bits = match op {
            BinaryOp::And => {
                let non_negative = [x, y].into_iter().filter(|operand| operand.min >= 0);
                range.max = non_negative.fold(max, |max, operand| max.min(operand.max));
                KnownBits { zeros: a.zeros | b.zeros, ones: a.ones & b.ones }
            }
            BinaryOp::Or => {
                range.min =
                    if x.min >= 0 && y.min >= 0 { x.min.max(y.min) } else { x.min.min(y.min) };
                KnownBits { zeros: a.zeros & b.zeros, ones: a.ones | b.ones }
            }
            _ => KnownBits::of(a.ones ^ b.ones, a.known() & b.known()),
        };
        IntegerFacts::result(self.sort, range, bits)
    }

    fn shift(self, op: BinaryOp, count: IntegerFacts) -> IntegerFacts {
        let mask = i64::from(self.sort.width()) - 1;
        let count = count.bitwise(BinaryOp::And, IntegerFacts::exactly(Sort::Int, mask));
        (count.range.min.max(0)..=count.range.max.min(mask))
            .filter(|&by| count.allows(by))
            .map(|by| self.shift_by(op, by as u32))
            .reduce(IntegerFacts::join)
            .unwrap_or(IntegerFacts::of_kind(integer_kind(self.sort)))
    }

    fn shift_by(self, op: BinaryOp, count: u32) -> IntegerFacts {
        let Range { min, max } = self.range;
        if op == BinaryOp::Shl {
            let range = Range::wrapping(
                (i128::from(min) << count, i128::from(max) << count),
                integer_kind(self.sort),
            );
            let bits = self.bits.map(|bits| bits << count);
            return IntegerFacts::result(
                self.sort,
                range,
                KnownBits { zeros: bits.zeros | low_mask(count), ..bits },
            );
        }
        let range = Range { min: min >> count, max: max >> count };
        let signed = IntegerFacts::result(
            self.sort,
            range,
            self.bits.map(|bits| (bits as i64 >> count) as u64),
        );
        if op == BinaryOp::Shr || count == 0 {
            return signed;
        }
        let kept = low_mask(self.sort.width() - count) as i64;
        signed.bitwise(BinaryOp::And, IntegerFacts::exactly(self.sort, kept))
    }

    pub(super) fn compare(self, op: BinaryOp, other: IntegerFacts) -> Option<bool> {
        let (x, y) = (self.range, other.range);
        let decide = |always: bool, never: bool| (always || never).then_some(always);
        match op {
            BinaryOp::Eq => decide(x.single().is_some() && x == y, self.meet(other).is_none()),
            BinaryOp::Lt => decide(x.max < y.min, x.min >= y.max),
            BinaryOp::Le => decide(x.max <= y.min, x.min > y.max),
            BinaryOp::Below => {
                let unsigned = |Range { min, max }| {
                    if (min < 0) == (max < 0) { (min as u64, max as u64) } else { (0, u64::MAX) }
                };
                decide(unsigned(x).1 < unsigned(y).0, unsigned(x).0 >= unsigned(y).1)
            }
            _ => None,
        }
    }

    pub(super) fn assume(
        self,
        op: BinaryOp,
        holds: bool,
        other: IntegerFacts,
    ) -> Option<(IntegerFacts, IntegerFacts)> {
        let ordered = |low: IntegerFacts, gap: i64, high: IntegerFacts| {
            let low = low.within(i64::MIN, high.range.max.checked_sub(gap)?)?;
            Some((low, high.within(low.range.min + gap, i64::MAX)?))
        };
        let swap = |(a, b)| (b, a);
        match (op, holds) {
            (BinaryOp::Eq, true) => self.meet(other).map(|both| (both, both)),
            (BinaryOp::Eq, false) => self.without(other).zip(other.without(self)),
            (BinaryOp::Lt, true) => ordered(self, 1, other),
            (BinaryOp::Le, true) => ordered(self, 0, other),
            (BinaryOp::Lt, false) => ordered(other, 0, self).map(swap),
            (BinaryOp::Le, false) => ordered(other, 1, self).map(swap),
            (BinaryOp::Below, true) if other.range.min >= 0 => {
                ordered(self.within(0, i64::MAX)?, 1, other)
            }
            (BinaryOp::Below, false) if self.range.min >= 0 => {
                ordered(other.within(0, i64::MAX)?, 0, self).map(swap)
            }
            _ => Some((self, other)),
        }
    }
}

fn quotients(dividend: Range, divisor: Range) -> (i128, i128) {
    let signs = [Range { min: i64::MIN, max: -1 }, Range { min: 1, max: i64::MAX }];
    (signs.into_iter().filter_map(|sign| divisor.intersect(sign)))
        .map(|divisor| dividend.corners(divisor, |x, y| x / y))
        .chain(divisor.contains(0).then_some((0, 0)))
        .fold((i128::MAX, i128::MIN), |all, part| (all.0.min(part.0), all.1.max(part.1)))
}

fn remainders(dividend: Range, divisor: Range) -> (i128, i128) {
    let largest = i128::from(divisor.min.unsigned_abs().max(divisor.max.unsigned_abs()));
    let limit = if divisor.contains(0) { i128::MAX } else { largest - 1 };
    (i128::from(dividend.min).clamp(-limit, 0), i128::from(dividend.max).clamp(0, limit))
}

fn integer_kind(sort: Sort) -> Primitive {
    if sort == Sort::Int { Primitive::Int } else { Primitive::Long }
}

fn low_mask(count: u32) -> u64 {
    !u64::MAX.unbounded_shl(count)
}
