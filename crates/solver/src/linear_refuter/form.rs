//! Linear forms and intervals over the unbounded integers.

use std::ops::Add;

use jbraid_term::{Range, Term};
use smallvec::SmallVec;

/// Coefficients stay below this, so that no sum of products overflows an `i128`.
const MAX_COEFFICIENT: u64 = 1 << 32;

/// A sum of terms times non-zero coefficients, sorted by term. It has no constant.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Form(SmallVec<[(Term, i64); 4]>);

impl Form {
    pub(super) fn entries(&self) -> &[(Term, i64)] {
        &self.0
    }

    /// `None` if the coefficient grows too large.
    pub(super) fn add(&mut self, term: Term, coefficient: i64) -> Option<()> {
        let total = self.remove(term).checked_add(coefficient)?;
        if total != 0 {
            self.0.insert(self.0.partition_point(|entry| entry.0 < term), (term, total));
        }
        is_small(total).then_some(())
    }

    /// Returns the coefficient that the term had.
    pub(super) fn remove(&mut self, term: Term) -> i64 {
        self.0
            .binary_search_by_key(&term, |entry| entry.0)
            .map_or(0, |position| self.0.remove(position).1)
    }
}

pub(super) fn is_small(coefficient: i64) -> bool {
    coefficient.unsigned_abs() <= MAX_COEFFICIENT
}

/// Never empty.
#[derive(Copy, Clone, PartialEq, Eq)]
pub(super) struct Interval {
    pub(super) min: i128,
    pub(super) max: i128,
}

impl Interval {
    pub(super) const ZERO: Interval = Interval { min: 0, max: 0 };

    pub(super) fn of(range: Range) -> Interval {
        Interval { min: range.min.into(), max: range.max.into() }
    }

    pub(super) fn times(self, factor: i64) -> Interval {
        let (a, b) = (self.min * i128::from(factor), self.max * i128::from(factor));
        Interval { min: a.min(b), max: a.max(b) }
    }

    pub(super) fn meet(self, other: Interval) -> Option<Interval> {
        Some(Interval { min: self.min.max(other.min), max: self.max.min(other.max) })
            .filter(|both| both.min <= both.max)
    }

    pub(super) fn hull(self, other: Interval) -> Interval {
        Interval { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub(super) fn includes(self, other: Interval) -> bool {
        self.min <= other.min && other.max <= self.max
    }
}

impl Add for Interval {
    type Output = Interval;

    fn add(self, other: Interval) -> Interval {
        Interval { min: self.min + other.min, max: self.max + other.max }
    }
}
