//! The part of a term that the refuter sees through: sums, multiples and choices.
//!
//! Only [`Skeleton::shape`] matters for soundness. The summaries steer the search.

use jbraid_term::{BinaryOp, Node, Range, Sort, Term, UnaryOp, Value};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::form::{Interval, is_small};
use crate::bounds::Narrowed;

const MAX_PARTS: usize = 15;

#[derive(Copy, Clone, PartialEq, Eq, Hash)]
pub(super) struct Mode {
    /// Arithmetic of this sort may overflow, and all results hold modulo its size only.
    pub(super) modulus: Option<Sort>,
    /// Whether a choice whose condition bounds it, like `min(x, 9)`, counts as an atom. Splitting
    /// it would lose the bound.
    pub(super) keeps_clamps: bool,
}

pub(super) enum Shape {
    Atom,
    Sum(SmallVec<[(Value, i64); 2]>),
    Choice(Value, Value, Value),
}

/// What lies below a term.
#[derive(Copy, Clone, Default)]
pub(super) struct Summary {
    pub(super) newest_condition: Option<Term>,
    pub(super) atoms: Span,
}

/// The oldest and the newest of some terms.
#[derive(Copy, Clone, Default, PartialEq, Eq)]
pub(super) struct Span(Option<(Term, Term)>);

pub(super) struct Skeleton<'n> {
    pub(super) narrowed: &'n Narrowed<'n>,
    pub(super) mode: Mode,
    pub(super) has_seen_clamp: bool,
    summaries: FxHashMap<Term, Summary>,
    /// For each part of a choice's condition, the oldest such condition.
    first_tests: FxHashMap<Term, Term>,
}

impl<'n> Skeleton<'n> {
    pub(super) fn new(narrowed: &'n Narrowed<'n>, mode: Mode) -> Self {
        Skeleton {
            narrowed,
            mode,
            has_seen_clamp: false,
            summaries: FxHashMap::default(),
            first_tests: FxHashMap::default(),
        }
    }

    /// The number of terms summarized.
    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    pub(super) fn interval(&self, value: Value) -> Interval {
        Interval::of(self.narrowed.range(value))
    }

    /// The shape of an Int or Long term.
    pub(super) fn shape(&mut self, term: Term) -> Shape {
        let terms = self.narrowed.terms;
        let sort = terms.sort(Value::Term(term));
        let mut representable = Range::of_sort(sort);
        let mut may_wrap = self.mode.modulus == Some(sort);
        let parts: SmallVec<[(Value, i64); 2]> = match terms.node(term) {
            Node::Ite(condition, a, b) => return self.choice(term, condition, a, b),
            Node::Binary(BinaryOp::Add, a, b) => smallvec![(a, 1), (b, 1)],
            Node::Binary(BinaryOp::Sub, a, b) => smallvec![(a, 1), (b, -1)],
            Node::Unary(UnaryOp::Neg, a) => smallvec![(a, -1)],
            Node::Binary(BinaryOp::Mul, a, Value::Int(factor)) => smallvec![(a, factor.into())],
            Node::Binary(BinaryOp::Mul, a, Value::Long(factor)) if is_small(factor) => {
                smallvec![(a, factor)]
            }
            Node::Binary(BinaryOp::Shl, a, Value::Int(count @ 0..32)) => smallvec![(a, 1 << count)],
            Node::Unary(UnaryOp::To(kind), a) if terms.sort(a).is_integer() => {
                representable = Range::of_kind(kind);
                may_wrap &= kind.width() == sort.width();
                smallvec![(a, 1)]
            }
            _ => return Shape::Atom,
        };
        let exact = parts
            .iter()
            .fold(Interval::ZERO, |sum, &(part, factor)| sum + self.interval(part).times(factor));
        if may_wrap || Interval::of(representable).includes(exact) {
            Shape::Sum(parts)
        } else {
            Shape::Atom
        }
    }

    fn choice(&mut self, term: Term, condition: Value, a: Value, b: Value) -> Shape {
        let own = |value| Interval::of(self.narrowed.terms.range(value));
        let is_clamp = own(Value::Term(term)) != own(a).hull(own(b));
        self.has_seen_clamp |= is_clamp;
        if is_clamp && self.mode.keeps_clamps {
            Shape::Atom
        } else {
            Shape::Choice(condition, a, b)
        }
    }

    pub(super) fn summary(&mut self, root: Term) -> Summary {
        let mut stack: SmallVec<[Term; 8]> = smallvec![root];
        while let Some(&term) = stack.last() {
            if self.summaries.contains_key(&term) {
                stack.pop();
                continue;
            }
            let (own, parts) = self.parts(term);
            let mut parts = parts.into_iter().filter_map(Value::as_term);
            match parts
                .try_fold(own, |all, part| Ok(all.join(*self.summaries.get(&part).ok_or(part)?)))
            {
                Ok(summary) => drop(self.summaries.insert(term, summary)),
                Err(part) => stack.push(part),
            }
        }
        self.summaries[&root]
    }

    /// Whether a condition no newer than `newest` has `part` in it.
    pub(super) fn is_tested(&self, part: Term, newest: Option<Term>) -> bool {
        self.first_tests.get(&part).is_some_and(|&first| Some(first) <= newest)
    }

    /// The nearest conjuncts of a condition, and the newer operand of each comparison among them.
    pub(super) fn parts_of_condition(&self, condition: Term) -> SmallVec<[Term; 16]> {
        let terms = self.narrowed.terms;
        let mut parts: SmallVec<[Term; 16]> = smallvec![condition];
        let mut next = 0;
        while let Some(&part) = parts.get(next).filter(|_| parts.len() < MAX_PARTS) {
            match terms.node(part) {
                Node::Binary(op, a, b) if op.is_comparison() => {
                    parts.extend(a.as_term().max(b.as_term()))
                }
                Node::Binary(BinaryOp::And, a, b) if terms.sort(a) == Sort::Bool => {
                    parts.extend(
                        [b, a]
                            .into_iter()
                            .filter_map(|conjunct| terms.strip_not(conjunct).0.as_term()),
                    );
                }
                _ => {}
            }
            next += 1;
        }
        parts
    }

    /// What a term adds to a summary, and the values that add the rest.
    fn parts(&mut self, term: Term) -> (Summary, SmallVec<[Value; 2]>) {
        let nothing = Summary::default();
        match self.shape(term) {
            Shape::Atom => (Summary { atoms: Span(Some((term, term))), ..nothing }, smallvec![]),
            Shape::Sum(parts) => (nothing, parts.iter().map(|part| part.0).collect()),
            Shape::Choice(condition, a, b) => {
                if let Value::Term(condition) = condition {
                    for part in self.parts_of_condition(condition) {
                        let first = self.first_tests.entry(part).or_insert(condition);
                        *first = condition.min(*first);
                    }
                }
                (Summary { newest_condition: condition.as_term(), ..nothing }, smallvec![a, b])
            }
        }
    }
}

impl Summary {
    fn join(self, other: Summary) -> Summary {
        Summary {
            newest_condition: self.newest_condition.max(other.newest_condition),
            atoms: self.atoms.join(other.atoms),
        }
    }
}

impl Span {
    fn join(self, other: Span) -> Span {
        let both = self.0.zip(other.0).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1)));
        Span(both.or(self.0).or(other.0))
    }

    pub(super) fn includes(self, other: Span) -> bool {
        self.join(other) == self
    }
}
