//! A stack of constraints, kept partitioned into slices that share no unknown.
//!
//! A query about one slice leaves the others as the known model has them. Pushing a constraint
//! visits only the terms that no earlier one has, and popping undoes exactly that, so following a
//! path costs time linear in its terms however long it is.

use jbraid_term::{Evaluator, Function, Model, Node, Term, Terms, Value};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Slices {
    members: Vec<Member>,
    /// The first constraint that has each term below it.
    owners: FxHashMap<Term, MemberId>,
    functions: FxHashMap<Function, Uses>,
    trail: Vec<Change>,
}

/// Constraints, oldest first, and the variables and applications below them.
pub(crate) struct Slice {
    pub(crate) constraints: Vec<Value>,
    pub(crate) unknowns: Vec<Term>,
    /// The constraints that come from the goal. They are the last ones.
    pub(crate) goals: Vec<Value>,
}

#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord)]
struct MemberId(u32);

/// A constraint as a node of a union-find forest without path compression, which is easy to undo.
struct Member {
    constraint: Value,
    /// Those that it was the first to mention.
    unknowns: Vec<Term>,
    parent: MemberId,
    size: u32,
    /// The next in a ring of the whole slice.
    next: MemberId,
    trail_length: usize,
}

/// Applications to distinct constants are independent, until one to a term may equal any of them.
#[derive(Default)]
struct Uses {
    users: Vec<MemberId>,
    first_symbolic: Option<usize>,
}

enum Change {
    Owned(Term),
    Used(Function),
    Joined { child: MemberId },
}

impl Slices {
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn push(&mut self, terms: &Terms, constraint: Value) {
        let id = MemberId(self.members.len() as u32);
        let trail_length = self.trail.len();
        self.members.push(Member {
            constraint,
            unknowns: Vec::new(),
            parent: id,
            size: 1,
            next: id,
            trail_length,
        });
        let mut stack = Vec::from_iter(constraint.as_term());
        while let Some(term) = stack.pop() {
            if let Some(&owner) = self.owners.get(&term) {
                self.join(owner, id);
                continue;
            }
            self.owners.insert(term, id);
            self.trail.push(Change::Owned(term));
            let node = terms.node(term);
            stack.extend(node.operands().filter_map(Value::as_term));
            match node {
                Node::Variable(_) => {}
                Node::Apply(function, a, b) => {
                    self.note_use(function, id, a.is_concrete() && b.is_concrete())
                }
                _ => continue,
            }
            self.member_mut(id).unknowns.push(term);
        }
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        let Some(first_dropped) = self.members.get(length) else { return };
        for change in self.trail.split_off(first_dropped.trail_length).into_iter().rev() {
            match change {
                Change::Owned(term) => {
                    self.owners.remove(&term);
                }
                Change::Used(function) => {
                    let uses = self.functions.entry(function).or_default();
                    uses.users.pop();
                    uses.first_symbolic.take_if(|first| *first == uses.users.len());
                }
                Change::Joined { child } => {
                    let Member { parent, size, .. } = *self.member(child);
                    self.splice(parent, child);
                    self.member_mut(parent).size -= size;
                    self.member_mut(child).parent = child;
                }
            }
        }
        self.members.truncate(length);
    }

    /// The union of the slices of those constraints from position `first_goal` on that fail.
    pub(crate) fn slice(&self, first_goal: usize, mut fails: impl FnMut(Value) -> bool) -> Slice {
        let goals = (first_goal..self.len()).map(|index| MemberId(index as u32));
        let failing = goals.filter(|&id| fails(self.member(id).constraint));
        let mut roots: Vec<_> = failing.map(|id| self.root(id)).collect();
        roots.sort_unstable();
        roots.dedup();
        let ring = |root| {
            std::iter::successors(Some(root), move |&id| {
                Some(self.member(id).next).filter(|&next| next != root)
            })
        };
        let mut ids: Vec<MemberId> = roots.into_iter().flat_map(ring).collect();
        ids.sort_unstable();
        let goals = ids.iter().filter(|id| id.0 as usize >= first_goal);
        Slice {
            goals: goals.map(|&id| self.member(id).constraint).collect(),
            constraints: ids.iter().map(|&id| self.member(id).constraint).collect(),
            unknowns: ids.iter().flat_map(|&id| &self.member(id).unknowns).copied().collect(),
        }
    }

    fn note_use(&mut self, function: Function, user: MemberId, is_concrete: bool) {
        let uses = self.functions.entry(function).or_default();
        let related = match uses.first_symbolic {
            Some(first) => vec![uses.users[first]],
            None if is_concrete => Vec::new(),
            None => {
                uses.first_symbolic = Some(uses.users.len());
                uses.users.clone()
            }
        };
        uses.users.push(user);
        self.trail.push(Change::Used(function));
        for other in related {
            self.join(other, user);
        }
    }

    fn join(&mut self, first: MemberId, second: MemberId) {
        let (mut parent, mut child) = (self.root(first), self.root(second));
        if parent == child {
            return;
        }
        if self.member(parent).size < self.member(child).size {
            (parent, child) = (child, parent);
        }
        self.splice(parent, child);
        self.member_mut(parent).size += self.member(child).size;
        self.member_mut(child).parent = parent;
        self.trail.push(Change::Joined { child });
    }

    /// Makes two rings one, or the one that they were made into two again.
    fn splice(&mut self, first: MemberId, second: MemberId) {
        let after_first = self.member(first).next;
        self.member_mut(first).next =
            std::mem::replace(&mut self.member_mut(second).next, after_first);
    }

    fn root(&self, mut id: MemberId) -> MemberId {
        while self.member(id).parent != id {
            id = self.member(id).parent;
        }
        id
    }

    fn member(&self, id: MemberId) -> &Member {
        &self.members[id.0 as usize]
    }

    fn member_mut(&mut self, id: MemberId) -> &mut Member {
        &mut self.members[id.0 as usize]
    }
}

impl Slice {
    pub(crate) fn holds(&self, terms: &Terms, evaluator: &mut Evaluator) -> bool {
        self.constraints.iter().rev().all(|&constraint| evaluator.holds(terms, constraint))
    }

    /// `model` with the values that the slice's unknowns have under `source`.
    pub(crate) fn overlay(&self, terms: &Terms, source: &mut Evaluator, mut model: Model) -> Model {
        for &unknown in &self.unknowns {
            let mut value = |value| source.evaluate(terms, value);
            let result = value(Value::Term(unknown));
            match terms.node(unknown) {
                Node::Variable(variable) => model.set(variable, result),
                Node::Apply(function, a, b) => {
                    model.set_application(function, value(a), value(b), result)
                }
                _ => {}
            }
        }
        model
    }
}
