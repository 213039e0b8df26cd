//! The solver's view of one path, split into conjuncts, with their slices and bounds.
//!
//! Successive queries are about related paths, so moving to the next one undoes and redoes only the
//! constraints in which they differ.

use jbraid_term::{BinaryOp, Evaluator, Node, Terms, Value};

use crate::PathCondition;
use crate::bounds::Bounds;
use crate::slices::{Slice, Slices};

pub(crate) struct Context<'t> {
    terms: &'t Terms,
    /// Each prefix of the path that is held, shortest first.
    prefixes: Vec<Prefix>,
    slices: Slices,
    bounds: Bounds<'t>,
}

/// A prefix, and the sizes of the stacks when it was complete.
struct Prefix {
    path: PathCondition,
    slices: usize,
    bounds: usize,
}

impl<'t> Context<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        Context {
            terms,
            prefixes: Vec::new(),
            slices: Slices::default(),
            bounds: Bounds::new(terms),
        }
    }

    /// Assumes the path and the goal, and returns the slice in which `known` fails. The other
    /// slices have a model already. `None` if the bounds contradict each other.
    pub(crate) fn focus(
        &mut self,
        path: &PathCondition,
        goal: Value,
        known: &mut Evaluator,
    ) -> Option<Slice> {
        self.follow(path)?;
        let first_of_goal = self.slices.len();
        self.assume(goal)?;
        Some(self.slices.slice(first_of_goal, |conjunct| !known.holds(self.terms, conjunct)))
    }

    pub(crate) fn bounds(&self) -> &Bounds<'t> {
        &self.bounds
    }

    fn follow(&mut self, path: &PathCondition) -> Option<()> {
        let (mut shared, mut missing) = (path, Vec::new());
        while let Some((constraint, older)) = shared.split_newest()
            && !self.prefixes.get(older.len()).is_some_and(|held| held.path.is_same(shared))
        {
            missing.push((shared, constraint));
            shared = older;
        }
        self.prefixes.truncate(shared.len());
        let (slices, bounds) =
            self.prefixes.last().map_or((0, 0), |last| (last.slices, last.bounds));
        self.slices.truncate(slices);
        self.bounds.truncate(bounds);
        for (path, constraint) in missing.into_iter().rev() {
            self.assume(constraint)?;
            self.prefixes.push(Prefix {
                path: path.clone(),
                slices: self.slices.len(),
                bounds: self.bounds.len(),
            });
        }
        Some(())
    }

    fn assume(&mut self, constraint: Value) -> Option<()> {
        let mut stack = vec![constraint];
        while let Some(conjunct) = stack.pop() {
            if self.bounds.is_assumed(conjunct) {
                continue;
            }
            self.bounds.assume(conjunct)?;
            match self.terms.node_of(conjunct) {
                Some(Node::Binary(BinaryOp::And, older, newer)) => stack.extend([newer, older]),
                _ => self.slices.push(self.terms, conjunct),
            }
        }
        Some(())
    }
}
