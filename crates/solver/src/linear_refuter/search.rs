//! Bounds on a linear form, found by expanding its terms one at a time.
//!
//! A state is a form under assumptions. Wherever those hold, the form equals the form of one of the
//! state's successors plus that successor's offset, so the hull of their bounds is its bound.

use jbraid_term::{BinaryOp, Node, Sort, Term, Value};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::assumptions::Assumptions;
use super::form::{Form, Interval, is_small};
use super::skeleton::{Mode, Shape, Skeleton, Summary};
use crate::backend::Limit;
use crate::bounds::Narrowed;

/// A query may touch this many entries of states, and more for each term that it is about.
const BASE_WORK: usize = 5000;
const WORK_PER_TERM: usize = 200;
const MAX_WORK: usize = 4_000_000;

/// Stands for infinity: no difference of two longs is this large.
const FAR: i128 = 1 << 70;

#[derive(Copy, Clone)]
pub(super) enum Claim {
    AtMost(i128),
    Zero,
    NonZero,
}

pub(super) struct Work<'n> {
    limit: &'n Limit,
    done: usize,
}

pub(super) struct Search<'n> {
    skeleton: Skeleton<'n>,
    /// What the constraints say of forms of two terms. `None` is a contradiction.
    relations: FxHashMap<Form, Option<Interval>>,
    /// `None` where the assumptions cannot hold.
    bounds: FxHashMap<State, Option<Interval>>,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    form: Form,
    assumptions: Assumptions,
}

/// A state plus an offset.
#[derive(Clone)]
struct Branch {
    state: State,
    offset: Interval,
}

/// A state whose successors are being bounded.
struct Frame {
    branch: Branch,
    successors: SmallVec<[Branch; 2]>,
    hull: Option<Interval>,
    /// The bound that needs no expansion, unless overflow has made it incomparable with the hull.
    evident: Option<Interval>,
    /// The sum of the offsets from the root, and what the states on the way allow the root to be.
    total_offset: Interval,
    window: Option<Interval>,
}

impl<'n> Search<'n> {
    pub(super) fn new(narrowed: &'n Narrowed<'n>, constraints: &[Value], mode: Mode) -> Self {
        let mut exact = Search {
            skeleton: Skeleton::new(narrowed, Mode { modulus: None, ..mode }),
            relations: FxHashMap::default(),
            bounds: FxHashMap::default(),
        };
        for &constraint in constraints {
            exact.relate(constraint);
        }
        Search { skeleton: Skeleton::new(narrowed, mode), ..exact }
    }

    pub(super) fn has_seen_clamp(&self) -> bool {
        self.skeleton.has_seen_clamp
    }

    pub(super) fn shows(
        &mut self,
        left: Value,
        right: Value,
        claim: Claim,
        work: &mut Work,
    ) -> bool {
        let bound = self.difference(left, right).and_then(|root| self.bound(root, claim, work));
        bound.is_some_and(|bound| claim.holds(bound))
    }

    /// The bound of `root`. The outer `None` gives up: out of work, or the claim is lost.
    fn bound(&mut self, root: Branch, claim: Claim, work: &mut Work) -> Option<Option<Interval>> {
        let start = Branch { state: State::default(), offset: Interval::ZERO };
        let window = Some(Interval { min: i128::MIN, max: i128::MAX });
        let mut stack = vec![Frame {
            branch: start,
            successors: smallvec![root],
            hull: None,
            evident: None,
            total_offset: Interval::ZERO,
            window,
        }];
        loop {
            let frame = stack.last_mut()?;
            let Some(branch) = frame.successors.pop() else {
                let Frame { branch, hull, evident, .. } = stack.pop()?;
                let Some(parent) = stack.last_mut() else { return Some(hull) };
                let bound = evident.map_or(hull, |evident| hull?.meet(evident));
                parent.include(bound, branch.offset);
                self.bounds.insert(branch.state, bound);
                continue;
            };
            work.spend(
                1 + branch.state.form.entries().len() + branch.state.assumptions.len(),
                self.skeleton.len(),
            )?;
            let total_offset = frame.total_offset + branch.offset;
            let seen_from_root =
                |bound: Option<Interval>| frame.window?.meet(bound? + total_offset);
            let evident = self.evident(&branch.state.form);
            let is_final = evident.is_none_or(|evident| evident.min == evident.max);
            if let Some(bound) =
                if is_final { Some(evident) } else { self.bounds.get(&branch.state).copied() }
            {
                claim.holds(seen_from_root(bound)).then_some(())?;
                frame.include(bound, branch.offset);
                continue;
            }
            let evident = evident.filter(|_| self.skeleton.mode.modulus.is_none());
            let window = if evident.is_some() { seen_from_root(evident) } else { frame.window };
            let successors = self.successors(&branch.state)?;
            stack.push(Frame { branch, successors, hull: None, evident, total_offset, window });
        }
    }

    fn evident(&self, form: &Form) -> Option<Interval> {
        let term_by_term =
            form.entries().iter().fold(Interval::ZERO, |sum, &(term, coefficient)| {
                sum + self.skeleton.interval(Value::Term(term)).times(coefficient)
            });
        self.relations.get(form).map_or(Some(term_by_term), |&related| related?.meet(term_by_term))
    }

    fn successors(&mut self, state: &State) -> Option<SmallVec<[Branch; 2]>> {
        let narrowed = self.skeleton.narrowed;
        let term = self.pick(state)?;
        let mut rest = Branch { state: state.clone(), offset: Interval::ZERO };
        let coefficient = rest.state.form.remove(term);
        let mut successors: SmallVec<[Branch; 2]> = SmallVec::new();
        match self.skeleton.shape(term) {
            Shape::Atom => successors.push(Branch {
                offset: self.skeleton.interval(Value::Term(term)).times(coefficient),
                ..rest
            }),
            Shape::Sum(parts) => {
                for (part, factor) in parts {
                    self.add(&mut rest, part, coefficient.checked_mul(factor)?)?;
                }
                successors.push(rest);
            }
            Shape::Choice(condition, then, otherwise) => {
                for (truth, arm) in [(true, then), (false, otherwise)] {
                    let Some(assumptions) = state.assumptions.with(narrowed, condition, truth)
                    else {
                        continue;
                    };
                    let mut branch = rest.clone();
                    branch.state.assumptions = assumptions;
                    self.add(&mut branch, arm, coefficient)?;
                    successors.push(branch);
                }
            }
        }
        successors.iter_mut().for_each(|branch| self.forget(&mut branch.state));
        Some(successors)
    }

    /// The term to expand next. Any would be sound. This order makes the arms of a merge meet again:
    /// what is decided, then atoms that can cancel or that no longer can, then the latest merge.
    fn pick(&mut self, state: &State) -> Option<Term> {
        let narrowed = self.skeleton.narrowed;
        let entries = state.form.entries().iter();
        let entries: SmallVec<[(Term, Shape, Summary); 4]> = entries
            .map(|&(term, _)| (term, self.skeleton.shape(term), self.skeleton.summary(term)))
            .collect();
        let decided = entries.iter().find(|(_, shape, _)| {
            matches!(*shape, Shape::Choice(condition, ..) if state.assumptions.truth(narrowed, condition).is_some())
        });
        let is_atom = |entry: &&(Term, Shape, Summary)| matches!(entry.1, Shape::Atom);
        let for_atom = || {
            entries.iter().rev().filter(is_atom).find_map(|atom| {
                let mut holders = entries
                    .iter()
                    .filter(|other| !is_atom(other) && other.2.atoms.includes(atom.2.atoms))
                    .peekable();
                if holders.peek().is_none() {
                    Some(atom)
                } else {
                    holders.find(|holder| matches!(holder.1, Shape::Sum(_)))
                }
            })
        };
        let latest = || {
            entries.iter().filter(|entry| !is_atom(entry)).max_by_key(|(term, shape, summary)| {
                (summary.newest_condition, matches!(shape, Shape::Sum(_)), *term)
            })
        };
        decided.or_else(for_atom).or_else(latest).map(|entry| entry.0)
    }

    /// Drops the assumptions about what no remaining condition tests. If there are any, one round
    /// of a loop is behind, and its tests of what all rounds share, such as a length, go too.
    fn forget(&mut self, state: &mut State) {
        let count = state.assumptions.len();
        if count == 0 {
            return;
        }
        let entries = state.form.entries().iter();
        let newest =
            entries.filter_map(|entry| self.skeleton.summary(entry.0).newest_condition).max();
        let skeleton = &self.skeleton;
        let is_operand =
            |part: &Term| skeleton.narrowed.terms.sort(Value::Term(*part)) != Sort::Bool;
        // Having ruled out `g && a` and `g && !a` matters when `g` is next, though `a` is done with.
        let has_newest = |parts: &[Term]| newest.is_some_and(|newest| parts.contains(&newest));
        state.assumptions.retain(|literal| {
            let parts = skeleton.parts_of_condition(literal);
            has_newest(&parts)
                || parts
                    .into_iter()
                    .filter(is_operand)
                    .all(|operand| skeleton.is_tested(operand, newest))
        });
        if state.assumptions.len() < count {
            state.assumptions.retain(|literal| {
                skeleton.is_tested(literal, newest)
                    || has_newest(&skeleton.parts_of_condition(literal))
            });
        }
    }

    fn difference(&mut self, left: Value, right: Value) -> Option<Branch> {
        let mut branch = Branch { state: State::default(), offset: Interval::ZERO };
        self.add(&mut branch, left, 1)?;
        self.add(&mut branch, right, -1)?;
        Some(branch)
    }

    /// Adds `coefficient * value`, with any constant in it going to the offset.
    fn add(&mut self, branch: &mut Branch, mut value: Value, coefficient: i64) -> Option<()> {
        is_small(coefficient).then_some(())?;
        if let Value::Term(term) = value
            && let Shape::Sum(parts) = self.skeleton.shape(term)
            && let [(base, 1), (constant, 1)] = parts[..]
            && constant.is_concrete()
        {
            branch.offset = branch.offset + self.skeleton.interval(constant).times(coefficient);
            value = base;
        }
        let Value::Term(term) = value else {
            branch.offset = branch.offset + self.skeleton.interval(value).times(coefficient);
            return Some(());
        };
        branch.state.form.add(term, coefficient)
    }

    /// Notes what a comparison of two terms says of their difference.
    fn relate(&mut self, constraint: Value) -> Option<()> {
        let narrowed = self.skeleton.narrowed;
        let (atom, positive) = narrowed.terms.strip_not(constraint);
        let Node::Binary(op, a @ Value::Term(_), b @ Value::Term(_)) =
            narrowed.terms.node_of(atom)?
        else {
            return None;
        };
        let (min, max) = match (op, positive) {
            _ if !narrowed.terms.sort(a).is_integer() => return None,
            (BinaryOp::Eq, true) => (0, 0),
            (BinaryOp::Lt, true) => (-FAR, -1),
            (BinaryOp::Lt, false) => (0, FAR),
            (BinaryOp::Below, true) if narrowed.range(b).min >= 0 => (-FAR, -1),
            _ => return None,
        };
        for (left, right, sign) in [(a, b, 1), (b, a, -1)] {
            let Branch { state, offset } = self.difference(left, right)?;
            let bound = Interval { min, max }.times(sign) + offset.times(-1);
            let known = self.relations.entry(state.form).or_insert(Some(bound));
            *known = known.and_then(|known| known.meet(bound));
        }
        Some(())
    }
}

impl Frame {
    fn include(&mut self, bound: Option<Interval>, offset: Interval) {
        self.hull =
            bound.map(|bound| bound + offset).into_iter().chain(self.hull).reduce(Interval::hull);
    }
}

impl Claim {
    fn holds(self, bound: Option<Interval>) -> bool {
        bound.is_none_or(|bound| match self {
            Claim::AtMost(limit) => bound.max <= limit,
            Claim::Zero => bound == Interval::ZERO,
            Claim::NonZero => !bound.includes(Interval::ZERO),
        })
    }
}

impl<'n> Work<'n> {
    pub(super) fn new(limit: &'n Limit) -> Self {
        Work { limit, done: 0 }
    }

    fn spend(&mut self, amount: usize, terms: usize) -> Option<()> {
        const CLOCK_INTERVAL: usize = 4096;
        let is_late =
            self.done % CLOCK_INTERVAL + amount >= CLOCK_INTERVAL && self.limit.is_reached();
        self.done = if is_late { MAX_WORK } else { self.done + amount };
        (self.done < MAX_WORK.min(BASE_WORK + WORK_PER_TERM * terms)).then_some(())
    }
}
