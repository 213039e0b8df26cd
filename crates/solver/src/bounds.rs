//! Facts that hold on one path: its conditions, and the bounds that they put on their operands.
//!
//! A term's own facts hold in every model. These hold in every model of the assumed constraints,
//! so a contradiction among them proves that there is none.

use jbraid_term::{Facts, Node, Range, Term, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

/// The levels of operands that an assumption looks through.
const ASSUMPTION_DEPTH: u32 = 2;
/// The terms, nearest to the goal first, whose facts a query derives anew.
const MAX_NARROWED: usize = 2000;

pub(crate) struct Bounds<'t> {
    terms: &'t Terms,
    assumed: FxHashMap<Term, Facts>,
    /// What each change replaced.
    trail: Vec<(Term, Option<Facts>)>,
}

/// Bounds carried up through the terms of one query.
pub(crate) struct Narrowed<'b> {
    pub(crate) terms: &'b Terms,
    bounds: &'b Bounds<'b>,
    derived: FxHashMap<Term, Facts>,
}

impl<'t> Bounds<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        Bounds { terms, assumed: FxHashMap::default(), trail: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.trail.len()
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        for (term, replaced) in self.trail.drain(length..).rev() {
            match replaced {
                Some(facts) => self.assumed.insert(term, facts),
                None => self.assumed.remove(&term),
            };
        }
    }

    pub(crate) fn is_assumed(&self, condition: Value) -> bool {
        let (atom, positive) = self.terms.strip_not(condition);
        self.facts(atom).truth() == Some(positive)
    }

    /// `None` on a contradiction.
    pub(crate) fn assume(&mut self, condition: Value) -> Option<()> {
        let (atom, positive) = self.terms.strip_not(condition);
        self.restrict(atom, Facts::of_truth(Some(positive)))?;
        if let Some(Node::Binary(op, a, b)) = self.terms.node_of(atom)
            && op.is_comparison()
        {
            let [left, right] = [a, b].map(|operand| self.facts_within(operand, ASSUMPTION_DEPTH));
            let (left, right) = Facts::assume(op, positive, left, right)?;
            self.restrict(a, left)?;
            self.restrict(b, right)?;
        }
        Some(())
    }

    /// Carries the bounds up to `constraints`, which are assumed. `None` on a contradiction.
    pub(crate) fn narrow(&self, constraints: &[Value]) -> Option<Narrowed<'_>> {
        let mut narrowed =
            Narrowed { terms: self.terms, bounds: self, derived: FxHashMap::default() };
        for term in self.nearest_terms(constraints) {
            let derived = self.terms.derive_facts(term, &|operand| narrowed.facts(operand));
            narrowed.derived.insert(term, derived.meet(self.facts(Value::Term(term)))?);
        }
        Some(narrowed)
    }

    /// Terms below the newest constraints, operands first.
    fn nearest_terms(&self, constraints: &[Value]) -> Vec<Term> {
        let mut roots = constraints.iter().rev();
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut next = 0;
        while found.len() < MAX_NARROWED {
            let unseen = |value: Value| value.as_term().filter(|&term| seen.insert(term));
            if let Some(&term) = found.get(next) {
                found.extend(self.terms.node(term).operands().filter_map(unseen));
                next += 1;
            } else if let Some(root) = roots.by_ref().copied().find_map(unseen) {
                found.push(root);
            } else {
                break;
            }
        }
        found.sort_unstable();
        found
    }

    fn facts(&self, value: Value) -> Facts {
        let assumed = value.as_term().and_then(|term| self.assumed.get(&term));
        assumed.copied().unwrap_or_else(|| self.terms.facts(value))
    }

    fn facts_within(&self, value: Value, depth: u32) -> Facts {
        let facts = self.facts(value);
        let Some((term, depth)) = value.as_term().zip(depth.checked_sub(1)) else { return facts };
        facts
            .meet(self.terms.derive_facts(term, &|operand| self.facts_within(operand, depth)))
            .unwrap_or(facts)
    }

    fn restrict(&mut self, value: Value, facts: Facts) -> Option<()> {
        let old = self.facts(value);
        let new = old.meet(facts)?;
        if let Some(term) = value.as_term().filter(|_| new != old) {
            self.trail.push((term, self.assumed.insert(term, new)));
        }
        Some(())
    }
}

impl Narrowed<'_> {
    pub(crate) fn facts(&self, value: Value) -> Facts {
        let derived = value.as_term().and_then(|term| self.derived.get(&term));
        derived.copied().unwrap_or_else(|| self.bounds.facts(value))
    }

    pub(crate) fn range(&self, value: Value) -> Range {
        self.facts(value).integer().range
    }
}
