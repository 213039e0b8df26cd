//! The linear bound refuter. It proves comparisons over merged values, such as `low + high <= 100`
//! after a hundred steps that each raise at most one of the two.
//!
//! Bit by bit, that is a counting problem that stalls a SAT solver. Here `left - right` is a linear
//! form that [`search`] unwinds one merge at a time. Both arms of a merge lead back to the same form
//! but for its constant, so a memo makes the proof linear. It never finds a model.

mod assumptions;
mod form;
mod search;
mod skeleton;

use jbraid_term::{BinaryOp, Node, Sort, UnaryOp, Value};
use rustc_hash::FxHashMap;

use self::search::{Claim, Search, Work};
use self::skeleton::Mode;
use crate::backend::Limit;
use crate::bounds::Narrowed;
use crate::slices::Slice;

/// Whether one of the slice's goals is false wherever its constraints hold.
pub(crate) fn refutes(narrowed: &Narrowed, slice: &Slice, limit: &Limit) -> bool {
    let mut refuter = Refuter {
        narrowed,
        constraints: &slice.constraints,
        work: Work::new(limit),
        searches: FxHashMap::default(),
        proved: FxHashMap::default(),
    };
    slice.goals.iter().rev().any(|&goal| refuter.proves((goal, false)))
}

/// A condition and the truth value to prove for it.
type Goal = (Value, bool);

struct Refuter<'n> {
    narrowed: &'n Narrowed<'n>,
    constraints: &'n [Value],
    work: Work<'n>,
    searches: FxHashMap<Mode, Search<'n>>,
    proved: FxHashMap<Goal, bool>,
}

impl Refuter<'_> {
    fn proves(&mut self, root: Goal) -> bool {
        let mut stack = vec![root];
        while let Some(&goal) = stack.last() {
            match self.step(goal) {
                Ok(proved) => {
                    self.proved.insert(goal, proved);
                    stack.pop();
                }
                Err(part) => stack.push(part),
            }
        }
        self.proved[&root]
    }

    /// Whether `goal` is proved, or a part of it to try first.
    fn step(&mut self, (condition, truth): Goal) -> Result<bool, Goal> {
        if self.narrowed.facts(condition).truth() == Some(truth) {
            return Ok(true);
        }
        let part = |value, truth| self.proved.get(&(value, truth)).copied().ok_or((value, truth));
        Ok(match self.narrowed.terms.node_of(condition) {
            Some(Node::Unary(UnaryOp::Not, a)) => part(a, !truth)?,
            Some(Node::Binary(BinaryOp::And, a, b)) if truth => part(b, true)? && part(a, true)?,
            Some(Node::Binary(BinaryOp::And, a, b)) => part(b, false)? || part(a, false)?,
            Some(Node::Binary(BinaryOp::Xor, a, b)) => {
                (part(a, true)? && part(b, !truth)?) || (part(a, false)? && part(b, truth)?)
            }
            Some(Node::Ite(_, a, b)) => part(a, truth)? && part(b, truth)?,
            Some(Node::Binary(op, a, b)) if self.narrowed.terms.sort(a).is_integer() => {
                self.compares(op, a, b, truth)
            }
            _ => false,
        })
    }

    fn compares(&mut self, op: BinaryOp, a: Value, b: Value, truth: bool) -> bool {
        let sort = self.narrowed.terms.sort(a);
        let zero = Value::integer(sort, 0);
        match (op, truth) {
            (BinaryOp::Lt, true) => self.shows(a, b, Claim::AtMost(-1), None),
            (BinaryOp::Lt, false) => self.shows(b, a, Claim::AtMost(0), None),
            // Overflow keeps numbers congruent, and congruent numbers of one sort are equal.
            (BinaryOp::Eq, true) => self.shows(a, b, Claim::Zero, Some(sort)),
            (BinaryOp::Eq, false) => self.shows(a, b, Claim::NonZero, None),
            (BinaryOp::Below, _) => {
                let smaller = if truth { a } else { b };
                self.compares(BinaryOp::Lt, a, b, truth)
                    && self.compares(BinaryOp::Lt, smaller, zero, false)
            }
            _ => false,
        }
    }

    /// Whether `left - right` meets the claim.
    fn shows(&mut self, left: Value, right: Value, claim: Claim, modulus: Option<Sort>) -> bool {
        for keeps_clamps in [false, true] {
            let mode = Mode { modulus, keeps_clamps };
            let search = self
                .searches
                .entry(mode)
                .or_insert_with(|| Search::new(self.narrowed, self.constraints, mode));
            if search.shows(left, right, claim, &mut self.work) {
                return true;
            }
            if !search.has_seen_clamp() {
                break;
            }
        }
        false
    }
}
