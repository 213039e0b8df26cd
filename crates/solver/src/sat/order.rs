//! Comparisons between values that were themselves chosen by comparisons, as in a merged sort.
//!
//! Bit by bit, a search must learn transitivity anew for every pair of multiplexed words. So such a
//! comparison is pushed down to the few leaves that its operands choose from:
//! `γ(c, a, b) < d` becomes `γ(c, a < d, b < d)`. What remains is a Boolean formula over the order of
//! the leaves, and the lemmas of that order are a few short clauses.

use std::cmp::Reverse;
use std::rc::Rc;

use jbraid_term::{BinaryOp, Node, Term, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::blasted::Blasted;
use super::gates::{Bit, Gates};

/// The lemmas are cubic in the number of leaves.
const MAX_LEAVES: usize = 24;
/// How many sets of leaves get lemmas in one query.
const MAX_GROUPS: usize = 128;
/// Bounds the recursion of [`Order::less`].
const MAX_DEPTH: u32 = 96;
/// How many new pairs one comparison may visit before it is blasted as words instead.
const MAX_NEW_PAIRS: usize = 2048;

#[derive(Default)]
pub struct Order {
    /// The integer terms that are variables, applications or choices among such and constants.
    choices: FxHashMap<Term, Choice>,
    /// The terms that depend on a comparison of two such terms.
    dependent: FxHashSet<Term>,
    /// The leaves of each comparison that was pushed down.
    compared: FxHashMap<Term, Rc<[Value]>>,
    less: FxHashMap<(Value, Value), Bit>,
}

#[derive(Clone)]
struct Choice {
    leaves: Rc<[Value]>,
    depth: u32,
}

impl Order {
    pub fn size(&self) -> usize {
        self.less.len()
    }

    /// Classifies a term after its operands.
    pub fn note(&mut self, terms: &Terms, term: Term, node: Node) {
        let is_choice =
            |value: Value| value.as_term().is_some_and(|t| self.choices.contains_key(&t));
        let compares = matches!(node, Node::Binary(BinaryOp::Lt | BinaryOp::Le, left, right)
            if is_choice(left) && is_choice(right));
        if compares || node.operands().any(|operand| self.is_dependent(operand)) {
            self.dependent.insert(term);
        }
        if !terms.sort(Value::Term(term)).is_integer() {
            return;
        }
        let choice = match node {
            Node::Variable(_) | Node::Apply(..) => Some(Choice::leaf(Value::Term(term))),
            Node::Ite(_, then, otherwise) => self.union(then, otherwise),
            _ => None,
        };
        self.choices.extend(choice.map(|choice| (term, choice)));
    }

    fn is_dependent(&self, value: Value) -> bool {
        value.as_term().is_some_and(|term| self.dependent.contains(&term))
    }

    fn union(&self, left: Value, right: Value) -> Option<Choice> {
        let choice = |value| match value {
            Value::Term(term) => self.choices.get(&term).cloned(),
            _ => Some(Choice::leaf(value)),
        };
        let (left, right) = (choice(left)?, choice(right)?);
        let mut leaves = [&left.leaves[..], &right.leaves].concat();
        leaves.sort_unstable_by_key(|leaf| (leaf.as_term(), leaf.as_integer()));
        leaves.dedup();
        let depth = left.depth.max(right.depth) + 1;
        (leaves.len() <= MAX_LEAVES && depth <= MAX_DEPTH)
            .then(|| Choice { leaves: leaves.into(), depth })
    }

    /// The comparison `term` in terms of leaves, if it is of the kind that gains by that.
    pub fn compare(
        &mut self,
        gates: &mut Gates,
        blasted: &Blasted,
        term: Term,
        op: BinaryOp,
        left: Value,
        right: Value,
    ) -> Option<Bit> {
        let is_ordered = self.is_dependent(left) || self.is_dependent(right);
        // The program has often held each leaf against the same bound already.
        let is_bound = op != BinaryOp::Eq && (left.is_concrete() || right.is_concrete());
        if !matches!(op, BinaryOp::Lt | BinaryOp::Le | BinaryOp::Eq) || !(is_ordered || is_bound) {
            return None;
        }
        let leaves = self.union(left, right)?.leaves;
        if leaves.iter().filter(|leaf| !leaf.is_concrete()).count() < 2 {
            return None;
        }
        let most_pairs = self.less.len() + MAX_NEW_PAIRS;
        let bit = match op {
            BinaryOp::Lt => self.less(gates, blasted, left, right, most_pairs)?,
            BinaryOp::Le => !self.less(gates, blasted, right, left, most_pairs)?,
            _ => {
                let less = self.less(gates, blasted, left, right, most_pairs)?;
                let greater = self.less(gates, blasted, right, left, most_pairs)?;
                gates.and(!less, !greater)
            }
        };
        self.compared.extend(is_ordered.then_some((term, leaves)));
        Some(bit)
    }

    /// Valid clauses about the order of the leaves that these terms compare.
    pub fn lemmas(&self, terms: &[Term]) -> FxHashSet<[Bit; 3]> {
        let mut seen = FxHashSet::default();
        let groups = terms.iter().filter_map(|term| self.compared.get(term));
        let mut groups: Vec<_> = groups.filter(|&leaves| seen.insert(leaves)).collect();
        groups.sort_by_key(|leaves| Reverse(leaves.len()));
        let mut lemmas = FxHashSet::default();
        for leaves in groups.into_iter().take(MAX_GROUPS).map(|leaves| &leaves[..]) {
            let less = |a: Value, b: Value| self.less.get(&(a, b)).copied();
            for (&a, &c) in leaves.iter().flat_map(|a| leaves.iter().map(move |c| (a, c))) {
                let Some(outer) = less(a, c) else { continue };
                lemmas.extend(less(c, a).map(|reverse| [!outer, !reverse, Bit::FALSE]));
                for &b in leaves {
                    if let (Some(first), Some(second)) = (less(a, b), less(b, c)) {
                        lemmas.extend([[!outer, first, second], [outer, !first, !second]]);
                    }
                }
            }
        }
        lemmas
    }

    fn less(
        &mut self,
        gates: &mut Gates,
        blasted: &Blasted,
        left: Value,
        right: Value,
        most_pairs: usize,
    ) -> Option<Bit> {
        if left == right {
            return Some(Bit::FALSE);
        }
        if let Some(&bit) = self.less.get(&(left, right)) {
            return Some(bit);
        }
        if self.less.len() >= most_pairs {
            return None;
        }
        let split = |value: Value| match blasted.terms.node(value.as_term()?) {
            Node::Ite(condition, then, otherwise) => Some((condition, then, otherwise)),
            _ => None,
        };
        // The later choice comes apart first, which retraces the program's steps.
        let cases = match (split(left), split(right)) {
            (None, None) => None,
            (Some((c, a, b)), Some((d, x, y))) if c == d => Some((c, (a, x), (b, y))),
            (Some((c, a, b)), None) => Some((c, (a, right), (b, right))),
            (Some((c, a, b)), _) if left.as_term() > right.as_term() => {
                Some((c, (a, right), (b, right)))
            }
            (_, Some((c, x, y))) => Some((c, (left, x), (left, y))),
        };
        let bit = match cases {
            None => gates.less_signed(&blasted.word(left), &blasted.word(right)),
            Some((condition, then, otherwise)) => {
                let then = self.less(gates, blasted, then.0, then.1, most_pairs)?;
                let otherwise = self.less(gates, blasted, otherwise.0, otherwise.1, most_pairs)?;
                gates.mux(blasted.bit(condition), then, otherwise)
            }
        };
        self.less.insert((left, right), bit);
        Some(bit)
    }
}

impl Choice {
    fn leaf(value: Value) -> Choice {
        Choice { leaves: Rc::new([value]), depth: 0 }
    }
}
