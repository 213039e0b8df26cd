//! What one condition evidently says about another, within a fixed amount of work.

use smallvec::SmallVec;

use super::{Rewriter, ordered};
use crate::{BinaryOp, Node, Range, Sort, Terms, Value};

/// The literals gathered from an assumption, and the levels of connectives tested against them.
const MAX_LITERALS: usize = 9;
const MAX_DEPTH: u32 = 2;

/// The ways in which two numbers can compare, as bits of a set.
const LESS: u8 = 1;
const EQUAL: u8 = 2;
const GREATER: u8 = 4;
const UNORDERED: u8 = 8;

/// A condition taken as true, with its nearest conjuncts.
pub(super) struct Assumption<'t> {
    terms: &'t Terms,
    literals: SmallVec<[Literal; MAX_LITERALS]>,
}

#[derive(Copy, Clone)]
struct Literal {
    atom: Value,
    positive: bool,
    meaning: Meaning,
}

/// What a literal says, its polarity included.
#[derive(Copy, Clone)]
enum Meaning {
    Inside(Value, Range),
    Outside(Value, Range),
    Order { left: Value, right: Value, outcomes: u8 },
    Opaque,
}

impl<'t> Assumption<'t> {
    pub(super) fn new(terms: &'t Terms, condition: Value, holds: bool) -> Self {
        let mut literals: SmallVec<[Literal; MAX_LITERALS]> = SmallVec::new();
        literals.push(Literal::new(terms, condition, holds));
        let mut next = 0;
        while let Some(&Literal { atom, positive, .. }) = literals.get(next)
            && literals.len() + 2 <= MAX_LITERALS
        {
            if positive && let Some(Node::Binary(BinaryOp::And, a, b)) = terms.node_of(atom) {
                literals.extend([a, b].map(|conjunct| Literal::new(terms, conjunct, true)));
            }
            next += 1;
        }
        Assumption { terms, literals }
    }

    pub(super) fn decides(&self, condition: Value) -> Option<bool> {
        self.decides_within(condition, MAX_DEPTH)
    }

    fn decides_within(&self, condition: Value, depth: u32) -> Option<bool> {
        let asked = Literal::new(self.terms, condition, true);
        if let Some(truth) = self.literals.iter().find_map(|given| given.decides(asked)) {
            return Some(truth);
        }
        let Node::Binary(BinaryOp::And, a, b) = self.terms.node_of(asked.atom)? else {
            return None;
        };
        let depth = depth.checked_sub(1)?;
        match [a, b].map(|conjunct| self.decides_within(conjunct, depth)) {
            [Some(false), _] | [_, Some(false)] => Some(!asked.positive),
            [Some(true), Some(true)] => Some(asked.positive),
            _ => None,
        }
    }
}

impl Literal {
    fn new(terms: &Terms, condition: Value, holds: bool) -> Literal {
        let (atom, plain) = terms.strip_not(condition);
        let positive = plain == holds;
        let meaning = match terms.node_of(atom) {
            Some(Node::Binary(op, a, b)) => Meaning::of_bound(terms, op, a, b, positive)
                .or_else(|| Meaning::of_order(terms, op, a, b, positive)),
            _ => None,
        };
        Literal { atom, positive, meaning: meaning.unwrap_or(Meaning::Opaque) }
    }

    fn decides(&self, asked: Literal) -> Option<bool> {
        use Meaning::*;
        if self.atom == asked.atom {
            return Some(self.positive == asked.positive);
        }
        let (always, never) = match (self.meaning, asked.meaning) {
            (Inside(x, given), Inside(y, range)) if x == y => {
                (range.includes(given), range.intersect(given).is_none())
            }
            (Inside(x, given), Outside(y, gap)) if x == y => {
                (gap.intersect(given).is_none(), gap.includes(given))
            }
            (Outside(x, given), Inside(y, range)) if x == y => (false, given.includes(range)),
            (Outside(x, given), Outside(y, gap)) if x == y => (given.includes(gap), false),
            (Order { left, right, outcomes: given }, Order { left: x, right: y, outcomes })
                if (left, right) == (x, y) =>
            {
                (given & !outcomes == 0, given & outcomes == 0)
            }
            _ => return None,
        };
        (always || never).then_some(always)
    }
}

impl Meaning {
    /// An integer compared with a constant.
    fn of_bound(
        terms: &Terms,
        op: BinaryOp,
        subject: Value,
        bound: Value,
        positive: bool,
    ) -> Option<Meaning> {
        let (bound, all) = (bound.as_integer()?, terms.range(subject));
        let range = all.intersect(match op {
            BinaryOp::Eq => Range { min: bound, max: bound },
            BinaryOp::Lt => Range { min: i64::MIN, max: bound.checked_sub(1)? },
            BinaryOp::Below if bound > 0 => Range { min: 0, max: bound - 1 },
            _ => return None,
        })?;
        Some(match (positive, range.min == all.min, range.max == all.max) {
            (true, ..) => Meaning::Inside(subject, range),
            (false, true, false) => Meaning::Inside(subject, Range { min: range.max + 1, ..all }),
            (false, false, true) => Meaning::Inside(subject, Range { max: range.min - 1, ..all }),
            _ => Meaning::Outside(subject, range),
        })
    }

    fn of_order(
        terms: &Terms,
        op: BinaryOp,
        a: Value,
        b: Value,
        positive: bool,
    ) -> Option<Meaning> {
        let (left, right) = ordered(a, b);
        let toward = if left == a { LESS } else { GREATER };
        let outcomes = match op {
            BinaryOp::Eq if terms.sort(a) != Sort::Bool => EQUAL,
            BinaryOp::Lt => toward,
            BinaryOp::Le => toward | EQUAL,
            _ => return None,
        };
        let outcomes = if positive { outcomes } else { possible_outcomes(terms, a, b) & !outcomes };
        Some(Meaning::Order { left, right, outcomes })
    }
}

fn possible_outcomes(terms: &Terms, a: Value, b: Value) -> u8 {
    let may_be_nan = |value| terms.facts(value).floating().may_be_nan;
    let unordered = terms.sort(a).is_floating() && (may_be_nan(a) || may_be_nan(b));
    LESS | EQUAL | GREATER | if unordered { UNORDERED } else { 0 }
}

impl Rewriter<'_> {
    /// x >= 5 && x < 6 => x == 5;  a <= b && a != b => a < b
    pub(super) fn join_comparisons(self, a: Value, b: Value) -> Option<Value> {
        use Meaning::*;
        match [a, b].map(|condition| Literal::new(self.terms, condition, true).meaning) {
            [Inside(x, first), Inside(y, second)] if x == y => {
                self.inside(x, first.intersect(second)?)
            }
            [Inside(x, range), Outside(y, gap)] | [Outside(y, gap), Inside(x, range)] if x == y => {
                match (gap.contains(range.min), gap.contains(range.max)) {
                    (true, false) => self.inside(x, Range { min: gap.max + 1, ..range }),
                    (false, true) => self.inside(x, Range { max: gap.min - 1, ..range }),
                    _ => None,
                }
            }
            [Order { left, right, outcomes }, Order { left: x, right: y, outcomes: others }]
                if (left, right) == (x, y) =>
            {
                let both = outcomes & others;
                let complement = possible_outcomes(self.terms, left, right) & !both;
                self.compares(left, right, both)
                    .or_else(|| Some(self.not(self.compares(left, right, complement)?)))
            }
            _ => None,
        }
    }

    /// The one comparison that puts `subject` in `range`.
    fn inside(self, subject: Value, range: Range) -> Option<Value> {
        let all = self.terms.range(subject);
        let (op, bound) = match range.single() {
            Some(value) => (BinaryOp::Eq, value),
            None if range.min == all.min => (BinaryOp::Le, range.max),
            None if range.max == all.max => (BinaryOp::Ge, range.min),
            None => return None,
        };
        Some(self.binary(op, subject, Value::integer(self.terms.sort(subject), bound)))
    }

    fn compares(self, left: Value, right: Value, outcomes: u8) -> Option<Value> {
        use BinaryOp::*;
        let table =
            [(LESS, Lt), (EQUAL, Eq), (GREATER, Gt), (LESS | EQUAL, Le), (GREATER | EQUAL, Ge)];
        let (_, op) = table.into_iter().find(|&(set, _)| set == outcomes)?;
        Some(self.binary(op, left, right))
    }
}
