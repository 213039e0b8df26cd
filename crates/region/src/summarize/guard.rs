//! The guards of flows, as a tree of the conditions that split them.
//!
//! The tree gives a join the condition that tells its two sides apart, without all that they have
//! in common. It also sees when the parts of a split have all met again, so that the guard after
//! a diamond is the one before it, however tangled the branches were.

use jbraid_term::{Terms, Value};

/// A guard's parent has a lower number than it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Guard(u32);

impl Guard {
    pub const ROOT: Self = Self(0);
}

pub(super) struct Guards {
    nodes: Vec<Node>,
    /// The flows that have not yet ended.
    live: u32,
}

struct Node {
    parent: Guard,
    /// What this guard adds to its parent.
    literal: Value,
    /// All literals from the root.
    condition: Value,
    /// The children that still hold some of its paths, be those live or gone.
    parts: u32,
    /// Whether some of its paths have joined a flow outside it.
    has_leaked: bool,
}

/// How many of a guard's literals are searched for a condition.
const LOOK_BACK: usize = 32;

impl Guards {
    pub fn new() -> Self {
        let (literal, condition) = (Value::TRUE, Value::TRUE);
        let root = Node { parent: Guard::ROOT, literal, condition, parts: 0, has_leaked: false };
        Self { nodes: vec![root], live: 1 }
    }

    pub fn live(&self) -> u32 {
        self.live
    }

    pub fn condition(&self, guard: Guard) -> Value {
        self.node(guard).condition
    }

    /// Each literal of a guard, the last first, with the conjunction up to it.
    pub fn literals(&self, guard: Guard) -> impl Iterator<Item = (Value, Value)> {
        let lineage = std::iter::successors(Some(guard), |it| Some(self.parent(*it)));
        let nodes = lineage.take_while(|it| *it != Guard::ROOT).map(|it| self.node(it));
        nodes.map(|node| (node.literal, node.condition))
    }

    pub fn parent(&self, guard: Guard) -> Guard {
        self.node(guard).parent
    }

    /// The condition, or its truth value where the guard says it in so many words.
    pub fn simplify(&self, terms: &Terms, mut guard: Guard, condition: Value) -> Value {
        if condition.is_concrete() {
            return condition;
        }
        let negation = terms.not(condition);
        for _ in 0..LOOK_BACK {
            match self.node(guard).literal {
                literal if literal == condition => return Value::TRUE,
                literal if literal == negation => return Value::FALSE,
                _ if guard == Guard::ROOT => break,
                _ => guard = self.parent(guard),
            }
        }
        condition
    }

    /// The guards under which a condition holds and fails.
    pub fn split(&mut self, terms: &Terms, guard: Guard, condition: Value) -> (Guard, Guard) {
        self.live += 1;
        (self.child(terms, guard, condition), self.child(terms, guard, terms.not(condition)))
    }

    /// Notes that a flow has left the region or turned out to be infeasible.
    pub fn end(&mut self) {
        self.live -= 1;
    }

    /// The guard of two flows together, and a condition that, under it, holds just for the first.
    /// `common` is the nearest ancestor of both.
    pub fn join(
        &mut self,
        terms: &Terms,
        common: Guard,
        first: Guard,
        second: Guard,
    ) -> (Guard, Value) {
        self.live -= 1;
        let (first_top, first_rest) = self.release(terms, first, common);
        let (second_top, second_rest) = self.release(terms, second, common);
        let selector = if first_top == terms.not(second_top) { first_top } else { first_rest };
        let node = self.node(common);
        if node.parts == 0 && !node.has_leaked {
            return (common, selector);
        }
        (self.child(terms, common, terms.or(first_rest, second_rest)), selector)
    }

    /// Takes a flow's paths out of the guards between it and an ancestor. Gives the outermost of
    /// their literals, and the conjunction of them all.
    fn release(&mut self, terms: &Terms, mut guard: Guard, ancestor: Guard) -> (Value, Value) {
        let (mut top, mut conjunction, mut is_empty) = (Value::TRUE, Value::TRUE, true);
        while guard != ancestor {
            top = self.node(guard).literal;
            conjunction = terms.and(top, conjunction);
            guard = self.parent(guard);
            let parent = &mut self.nodes[guard.0 as usize];
            parent.parts -= u32::from(is_empty);
            parent.has_leaked |= guard != ancestor;
            is_empty = parent.parts == 0;
        }
        (top, conjunction)
    }

    fn child(&mut self, terms: &Terms, parent: Guard, literal: Value) -> Guard {
        let condition = terms.and(self.condition(parent), literal);
        self.nodes[parent.0 as usize].parts += 1;
        self.nodes.push(Node { parent, literal, condition, parts: 0, has_leaked: false });
        Guard(self.nodes.len() as u32 - 1)
    }

    fn node(&self, guard: Guard) -> &Node {
        &self.nodes[guard.0 as usize]
    }
}
