//! The conditions that a branch of the search has split on, and what follows from them.
//!
//! Forgetting one is always sound, and is what lets two branches meet again in the memo.

use jbraid_term::{BinaryOp, Facts, Node, Term, Value};
use smallvec::SmallVec;

use crate::bounds::Narrowed;

const MAX_LITERALS: usize = 32;
/// The levels of `&&` that are looked through.
const MAX_DEPTH: u32 = 4;

/// Conditions without negation and their truth values, sorted.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Assumptions(SmallVec<[(Term, bool); 4]>);

impl Assumptions {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn truth(&self, narrowed: &Narrowed, condition: Value) -> Option<bool> {
        self.truth_within(narrowed, condition, MAX_DEPTH)
    }

    /// `None` if the condition cannot have this truth value here.
    pub(super) fn with(
        &self,
        narrowed: &Narrowed,
        condition: Value,
        truth: bool,
    ) -> Option<Assumptions> {
        let mut next = self.clone();
        next.assume(narrowed, condition, truth, MAX_DEPTH)?;
        // Where `a && b` is false and one is true, the other is false.
        for (term, _) in next.0.clone().into_iter().rev().filter(|literal| !literal.1) {
            let Node::Binary(BinaryOp::And, a, b) = narrowed.terms.node(term) else { continue };
            for (first, second) in [(a, b), (b, a)] {
                if next.truth(narrowed, first) == Some(true) {
                    next.assume(narrowed, second, false, MAX_DEPTH)?;
                }
            }
        }
        Some(next)
    }

    pub(super) fn retain(&mut self, mut matters: impl FnMut(Term) -> bool) {
        self.0.retain(|literal| matters(literal.0));
    }

    fn assume(
        &mut self,
        narrowed: &Narrowed,
        condition: Value,
        truth: bool,
        depth: u32,
    ) -> Option<()> {
        if let Some(known) = self.truth(narrowed, condition) {
            return (known == truth).then_some(());
        }
        let (atom, positive) = narrowed.terms.strip_not(condition);
        let (term, truth) = (atom.as_term()?, truth == positive);
        if let Node::Binary(BinaryOp::And, a, b) = narrowed.terms.node(term)
            && truth
            && depth > 0
        {
            self.assume(narrowed, a, true, depth - 1)?;
            self.assume(narrowed, b, true, depth - 1)?;
        }
        if self.0.len() == MAX_LITERALS {
            // The search moves toward older conditions.
            self.0.pop();
        }
        self.0.insert(self.0.partition_point(|literal| literal.0 < term), (term, truth));
        Some(())
    }

    fn truth_within(&self, narrowed: &Narrowed, condition: Value, depth: u32) -> Option<bool> {
        let (atom, positive) = narrowed.terms.strip_not(condition);
        let assumed =
            self.0.iter().find(|literal| Value::Term(literal.0) == atom).map(|literal| literal.1);
        let derived = || match narrowed.terms.node_of(atom)? {
            _ if self.0.is_empty() => None,
            Node::Binary(BinaryOp::And, a, b) => {
                let depth = depth.checked_sub(1)?;
                match [a, b].map(|conjunct| self.truth_within(narrowed, conjunct, depth)) {
                    [Some(false), _] | [_, Some(false)] => Some(false),
                    [a, b] => a.and(b),
                }
            }
            Node::Binary(op, a, b) if op.is_comparison() => {
                self.facts(narrowed, a).compare(op, narrowed.facts(b))
            }
            _ => None,
        };
        assumed
            .or_else(|| narrowed.facts(atom).truth())
            .or_else(derived)
            .map(|truth| truth == positive)
    }

    /// The facts of `subject` under the assumed comparisons that start with it.
    fn facts(&self, narrowed: &Narrowed, subject: Value) -> Facts {
        let narrow = |facts, &(term, truth): &(Term, bool)| match narrowed.terms.node(term) {
            Node::Binary(op, a, b) if a == subject && op.is_comparison() => {
                Facts::assume(op, truth, facts, narrowed.facts(b))
                    .map_or(facts, |operands| operands.0)
            }
            _ => facts,
        };
        // A `!=` only trims an end of the range, so go through them in both directions.
        self.0.iter().chain(self.0.iter().rev()).fold(narrowed.facts(subject), narrow)
    }
}
