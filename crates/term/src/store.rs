//! The append-only table of terms, shared by all threads.
//!
//! Equal nodes get the same [`Term`]. Reading takes no lock; building locks one shard of the index.

mod derive;

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{Facts, Node, Sort, Term, UnaryOp, Value};

const SHARDS: usize = 16;

pub struct Terms {
    entries: boxcar::Vec<Entry>,
    index: [Mutex<HashTable<Term>>; SHARDS],
}

pub(crate) struct Entry {
    node: Node,
    sort: Sort,
    pub(crate) facts: Facts,
    pub(crate) shape: Shape,
    pub(crate) cases: OnceLock<Option<Arc<[Case]>>>,
}

/// One constant that a value can be, and exactly when it is.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub struct Case {
    pub guard: Value,
    pub value: Value,
}

/// The `Ite`s at the top of a value.
#[derive(Copy, Clone)]
pub(crate) struct Shape {
    /// How deeply they nest, up to 255.
    pub(crate) depth: u8,
    /// Whether there are only constants below them.
    pub(crate) is_choice: bool,
}

impl Default for Terms {
    fn default() -> Terms {
        Terms::new()
    }
}

impl Terms {
    pub fn new() -> Terms {
        Terms { entries: boxcar::Vec::new(), index: Default::default() }
    }

    /// The number of terms. Other threads add more, so it is no bound on later indices.
    pub fn len(&self) -> usize {
        self.entries.count()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline]
    pub fn node(&self, term: Term) -> Node {
        self.entry(term).node
    }

    /// The node of a value that is a term.
    #[inline]
    pub fn node_of(&self, value: Value) -> Option<Node> {
        value.as_term().map(|term| self.node(term))
    }

    /// A condition without its negation, and whether it had none.
    #[inline]
    pub fn strip_not(&self, condition: Value) -> (Value, bool) {
        match self.node_of(condition) {
            Some(Node::Unary(UnaryOp::Not, atom)) => (atom, false),
            _ => (condition, true),
        }
    }

    #[inline]
    pub fn sort(&self, value: Value) -> Sort {
        match value {
            Value::Bool(_) => Sort::Bool,
            Value::Int(_) => Sort::Int,
            Value::Long(_) => Sort::Long,
            Value::Float(_) => Sort::Float,
            Value::Double(_) => Sort::Double,
            Value::Ref(_) => Sort::Ref,
            Value::Term(term) => self.entry(term).sort,
        }
    }

    /// The terms that `roots` are built from, themselves included, operands first.
    pub fn below(&self, roots: &[Value]) -> Vec<Term> {
        let mut seen = FxHashSet::default();
        let unseen = |value: Value, seen: &mut FxHashSet<Term>| {
            value.as_term().filter(|&term| seen.insert(term))
        };
        let mut found: Vec<Term> =
            roots.iter().filter_map(|&root| unseen(root, &mut seen)).collect();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            found.extend(
                self.node(term).operands().filter_map(|operand| unseen(operand, &mut seen)),
            );
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// The term for `node` with no rewriting: for tests of the constructors, and for axioms that
    /// they would fold to `true`.
    #[doc(hidden)]
    pub fn raw(&self, node: Node) -> Value {
        self.find_or_add(node, |_, _| None)
    }

    #[inline]
    pub(crate) fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.index()]
    }

    #[inline]
    pub(crate) fn shape(&self, value: Value) -> Shape {
        value.as_term().map_or(Shape { depth: 0, is_choice: true }, |term| self.entry(term).shape)
    }

    /// The term for `node`, or the constant that its facts pin it to.
    pub(crate) fn intern(&self, node: Node) -> Value {
        self.find_or_add(node, |facts, sort| facts.constant(sort))
    }

    fn find_or_add(&self, node: Node, fold: impl Fn(Facts, Sort) -> Option<Value>) -> Value {
        let hash = FxBuildHasher.hash_one(node);
        // The table uses the hash's lowest and highest bits, so the shard takes middle ones.
        let mut shard = self.index[(hash >> 40) as usize % SHARDS].lock();
        if let Some(&term) = shard.find(hash, |&term| self.node(term) == node) {
            let entry = self.entry(term);
            return fold(entry.facts, entry.sort).unwrap_or(Value::Term(term));
        }
        let sort = self.sort_of(node);
        let facts = self.derive(node, sort, &|operand| self.facts(operand));
        if let Some(constant) = fold(facts, sort) {
            return constant;
        }
        let shape = self.shape_of(node, sort);
        let index = self.entries.push(Entry { node, sort, facts, shape, cases: OnceLock::new() });
        let term = Term(u32::try_from(index).expect("memory runs out before term indices do"));
        shard.insert_unique(hash, term, |&term| FxBuildHasher.hash_one(self.node(term)));
        Value::Term(term)
    }

    fn shape_of(&self, node: Node, sort: Sort) -> Shape {
        let Node::Ite(_, then, otherwise) = node else {
            return Shape { depth: 0, is_choice: false };
        };
        let (then, otherwise) = (self.shape(then), self.shape(otherwise));
        Shape {
            depth: then.depth.max(otherwise.depth).saturating_add(1),
            is_choice: then.is_choice && otherwise.is_choice && sort != Sort::Bool,
        }
    }

    fn sort_of(&self, node: Node) -> Sort {
        let sort = match node {
            Node::Variable(variable) => Some(variable.kind.sort()),
            Node::Apply(function, ..) => Some(function.result.sort()),
            Node::Unary(op, a) => op.result_sort(self.sort(a)),
            Node::Binary(op, a, b) => op.result_sort(self.sort(a), self.sort(b)),
            Node::Ite(condition, a, b) => Some(self.sort(a))
                .filter(|&sort| sort == self.sort(b) && self.sort(condition) == Sort::Bool),
        };
        sort.unwrap_or_else(|| panic!("ill-sorted term {node:?}"))
    }
}
