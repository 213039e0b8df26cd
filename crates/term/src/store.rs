//! The append-only table of terms, shared by all threads.
//!
//! Equal nodes get the same [`Term`]. Reading takes no lock; building locks one shard of the index.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{Case, Node, Sort, Term, Value};

const SHARDS: usize = 16;

pub struct Terms {
    entries: boxcar::Vec<Entry>,
    index: [Mutex<HashTable<Term>>; SHARDS],
}

pub(crate) struct Entry {
    node: Node,
    sort: Sort,
    pub(crate) cases: OnceLock<Option<Arc<[Case]>>>,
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
        self.intern(node)
    }

    #[inline]
    pub(crate) fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.index()]
    }

    pub(crate) fn intern(&self, node: Node) -> Value {
        let hash = FxBuildHasher.hash_one(node);
        // The table uses the hash's lowest and highest bits, so the shard takes middle ones.
        let mut shard = self.index[(hash >> 40) as usize % SHARDS].lock();
        if let Some(&term) = shard.find(hash, |&term| self.node(term) == node) {
            return Value::Term(term);
        }
        let index =
            self.entries.push(Entry { node, sort: self.sort_of(node), cases: OnceLock::new() });
        let term = Term(u32::try_from(index).expect("memory runs out before term indices do"));
        shard.insert_unique(hash, term, |&term| FxBuildHasher.hash_one(self.node(term)));
        Value::Term(term)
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
