//! A query as a flat list of conditions that must each hold or each fail, and the contradiction
//! that is most common among them: a cycle such as `a < b <= c == a`.
//!
//! Finding the cycle takes microseconds. Refuting it bit by bit takes hundreds of conflicts.

use jbraid_term::{BinaryOp, Node, Term, Terms, UnaryOp, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Conjunct {
    pub term: Term,
    pub holds: bool,
}

/// Together they are equivalent to the constraints that are terms.
pub struct Conjuncts {
    /// Those of the goal come first.
    pub list: Vec<Conjunct>,
    of_goal: usize,
}

/// `low <= high`, or `low < high` if strict.
struct Step {
    low: Value,
    high: Value,
    strict: bool,
}

/// Each start is one search of the order graph.
const MAX_STARTS: usize = 8;

impl Conjuncts {
    pub fn of(terms: &Terms, constraints: &[Value]) -> Conjuncts {
        let (mut list, mut of_goal) = (Vec::new(), None);
        let (mut seen, mut stack) = (FxHashSet::default(), Vec::new());
        for &constraint in constraints.iter().rev() {
            stack.push((constraint, true));
            while let Some((value, holds)) = stack.pop() {
                let Some(term) = value.as_term().filter(|&term| seen.insert((term, holds))) else {
                    continue;
                };
                match (terms.node(term), holds) {
                    (Node::Unary(UnaryOp::Not, a), _) => stack.push((a, !holds)),
                    (Node::Binary(BinaryOp::And, a, b), true)
                    | (Node::Binary(BinaryOp::Or, a, b), false) => {
                        stack.extend([(a, holds), (b, holds)]);
                    }
                    _ => list.push(Conjunct { term, holds }),
                }
            }
            of_goal.get_or_insert(list.len());
        }
        Conjuncts { list, of_goal: of_goal.unwrap_or(0) }
    }

    /// Whether a comparison of the goal closes a cycle with a strict step in it.
    pub fn have_order_cycle(&self, terms: &Terms) -> bool {
        let steps = |conjunct: &Conjunct| conjunct.steps(terms);
        let starts: Vec<Step> = self.list[..self.of_goal].iter().flat_map(steps).collect();
        if starts.is_empty() {
            return false;
        }
        let mut above: FxHashMap<Value, SmallVec<[(Value, bool); 4]>> = FxHashMap::default();
        for step in self.list.iter().flat_map(steps) {
            above.entry(step.low).or_default().push((step.high, step.strict));
        }
        starts.iter().take(MAX_STARTS).any(|start| {
            let (mut seen, mut stack) = (FxHashSet::default(), vec![(start.high, start.strict)]);
            while let Some((value, strict)) = stack.pop() {
                if seen.insert((value, strict)) {
                    let next = above.get(&value).into_iter().flatten();
                    stack.extend(next.map(|&(high, is_strict)| (high, strict || is_strict)));
                }
            }
            seen.contains(&(start.low, true))
        })
    }
}

impl Conjunct {
    /// The operands, if this compares numbers.
    pub fn sides(self, terms: &Terms) -> Option<(BinaryOp, Value, Value)> {
        match terms.node(self.term) {
            Node::Binary(op, a, b) if op.is_comparison() && terms.sort(a).primitive().is_some() => {
                Some((op, a, b))
            }
            _ => None,
        }
    }

    fn steps(self, terms: &Terms) -> SmallVec<[Step; 2]> {
        let mut steps = SmallVec::new();
        let Some((op, a, b)) = self.sides(terms) else { return steps };
        let mut add = |low, high, strict| steps.push(Step { low, high, strict });
        match (op, self.holds) {
            (BinaryOp::Lt | BinaryOp::Le, true) => add(a, b, op == BinaryOp::Lt),
            // A failed comparison of floats tells nothing: one may be NaN.
            (BinaryOp::Lt | BinaryOp::Le, false) if terms.sort(a).is_integer() => {
                add(b, a, op == BinaryOp::Le);
            }
            (BinaryOp::Eq, true) => {
                add(a, b, false);
                add(b, a, false);
            }
            _ => {}
        }
        steps
    }
}
