//! Equalities that hold by the laws of a ring, such as `(x + y) * z == x * z + y * z`.
//!
//! Wrapping arithmetic obeys those laws, and a SAT search cannot find them through multipliers or
//! long sums. Each integer term has a fingerprint: its value at one pseudo-random point, with all
//! but ring operations taken as unknowns. Only equal fingerprints lead to the expansion that decides.

use std::collections::BTreeSet;

use fastrand::Rng;
use jbraid_term::{BinaryOp, Node, Term, Terms, UnaryOp, Value};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// How many factors of monomials one expansion may write.
const MAX_WORK: usize = 1 << 20;

#[derive(Default)]
pub struct Fingerprints(FxHashMap<Term, i64>);

/// Coefficients by sorted lists of factors.
type Polynomial = FxHashMap<SmallVec<[Term; 4]>, i64>;

#[derive(Clone, Copy)]
enum Ring {
    /// `a + weight * b`
    Sum(Value, i64, Value),
    Product(Value, Value),
}

impl Fingerprints {
    /// Takes a term after its operands.
    pub fn note(&mut self, terms: &Terms, term: Term) {
        let fingerprint = match Ring::of(terms, term) {
            Some(Ring::Sum(a, weight, b)) => {
                self.of(b).wrapping_mul(weight).wrapping_add(self.of(a))
            }
            Some(Ring::Product(a, b)) => self.of(a).wrapping_mul(self.of(b)),
            None => return,
        };
        self.0.insert(term, fingerprint);
    }

    /// Whether two integers are evidently the same polynomial.
    pub fn are_identical(&self, terms: &Terms, left: Value, right: Value) -> bool {
        let sort = terms.sort(left);
        let is_zero = |number: i64| number << (64 - sort.width()) == 0;
        sort.is_integer()
            && is_zero(self.of(left).wrapping_sub(self.of(right)))
            && difference(terms, left, right).is_some_and(|rest| rest.into_values().all(is_zero))
    }

    fn of(&self, value: Value) -> i64 {
        let Value::Term(term) = value else { return value.as_integer().unwrap_or(0) };
        // Odd, so that products do not decay to zero.
        let unknown = || Rng::with_seed(term.index() as u64).i64(..) | 1;
        self.0.get(&term).copied().unwrap_or_else(unknown)
    }
}

impl Ring {
    fn of(terms: &Terms, term: Term) -> Option<Ring> {
        let sort = Some(terms.sort(Value::Term(term))).filter(|sort| sort.is_integer())?;
        Some(match terms.node(term) {
            Node::Unary(UnaryOp::Neg, a) => Ring::Sum(Value::Int(0), -1, a),
            Node::Binary(BinaryOp::Add, a, b) => Ring::Sum(a, 1, b),
            Node::Binary(BinaryOp::Sub, a, b) => Ring::Sum(a, -1, b),
            Node::Binary(BinaryOp::Mul, a, b) => Ring::Product(a, b),
            Node::Binary(BinaryOp::Shl, a, Value::Int(count)) => {
                Ring::Sum(Value::Int(0), 1 << (count as u32 % sort.width()), a)
            }
            _ => return None,
        })
    }

    fn operands(self) -> [Value; 2] {
        let (Ring::Sum(a, _, b) | Ring::Product(a, b)) = self;
        [a, b]
    }
}

/// `left - right` expanded, or `None` if that is too much work.
fn difference(terms: &Terms, left: Value, right: Value) -> Option<Polynomial> {
    let mut steps = Vec::new();
    let mut waiting: BTreeSet<Term> =
        [left, right].into_iter().filter_map(Value::as_term).collect();
    while let Some(term) = waiting.pop_last() {
        if let Some(ring) = Ring::of(terms, term) {
            waiting.extend(ring.operands().into_iter().filter_map(Value::as_term));
            steps.push((term, ring));
        }
    }
    let mut expansion = Expansion::default();
    for (term, ring) in steps.into_iter().rev() {
        let polynomial = expansion.expand(ring)?;
        expansion.done.insert(term, polynomial);
    }
    expansion.expand(Ring::Sum(left, -1, right))
}

#[derive(Default)]
struct Expansion {
    done: FxHashMap<Term, Polynomial>,
    work: usize,
}

impl Expansion {
    fn expand(&mut self, ring: Ring) -> Option<Polynomial> {
        let [a, b] = ring.operands().map(|operand| self.polynomial(operand));
        let (mut result, multiplier) = match ring {
            Ring::Sum(_, weight, _) => (a, self.polynomial(Value::Long(weight))),
            Ring::Product(..) => (Polynomial::default(), a),
        };
        self.work += result.keys().map(|factors| 1 + factors.len()).sum::<usize>();
        for (first, &x) in &multiplier {
            for (second, &y) in &b {
                let mut factors: SmallVec<_> = first.iter().chain(second).copied().collect();
                factors.sort_unstable();
                self.work += 1 + factors.len();
                if self.work > MAX_WORK {
                    return None;
                }
                let coefficient = result.entry(factors).or_default();
                *coefficient = coefficient.wrapping_add(x.wrapping_mul(y));
            }
        }
        Some(result)
    }

    fn polynomial(&self, value: Value) -> Polynomial {
        let monomial = match value {
            Value::Term(term) if self.done.contains_key(&term) => return self.done[&term].clone(),
            Value::Term(term) => (smallvec![term], 1),
            _ => (smallvec![], value.as_integer().expect("a ring operand is an integer")),
        };
        Polynomial::from_iter([monomial])
    }
}
