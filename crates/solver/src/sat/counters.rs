//! A second spelling of comparisons between counters, such as `low + high <= 100`.
//!
//! Such a fact holds because of one about each earlier step, but the binary circuit has no gate for
//! those, and the search drowns. So a comparison becomes `form > bound`, with a linear form over
//! counters, and the latest choice in the form is split, again and again:
//! `γ(c, x + 1, x) + y > 9` is `c ? x + y > 8 : x + y > 9`. Every form and bound on the way gets a gate.
//! All numbers are small, so nothing wraps and the arithmetic is that of the integers.

use jbraid_term::{BinaryOp, Node, Primitive, Range, Term, UnaryOp, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::blast::Blaster;
use super::gates::Bit;
use crate::backend::Limit;

/// The largest magnitude of a counter or a coefficient. Times a factor, it still fits an int.
const MAX_NUMBER: u64 = 1 << 20;
const MAX_FACTOR: u64 = 1 << 10;
const MAX_SUMMANDS: usize = 64;

/// Terms in ascending order, with coefficients other than zero.
type Summands = SmallVec<[(Term, i64); 4]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct FormId(u32);

/// A form plus a constant.
type Shifted = (FormId, i64);

struct Form {
    summands: Summands,
    /// Narrows as comparisons fold.
    range: Range,
    split: Option<(Bit, Shifted, Shifted)>,
}

#[derive(Clone, Copy)]
enum Step {
    Linear([(Value, i64); 2]),
    Choice(Bit, Value, Value),
}

struct Counters<'a, 't> {
    blaster: &'a mut Blaster<'t>,
    /// The terms that come apart all the way to constants.
    steps: FxHashMap<Term, Step>,
    forms: Vec<Form>,
    ids: FxHashMap<Summands, FormId>,
    above: FxHashMap<(FormId, i64), Bit>,
    fuel: usize,
    limit: &'a Limit,
}

/// Valid clauses that equate both spellings, for as many of the comparisons among `terms` as `fuel`
/// gates allow. `terms` are blasted, operands first.
pub fn counter_lemmas(
    blaster: &mut Blaster,
    terms: &[Term],
    fuel: usize,
    limit: &Limit,
) -> Vec<[Bit; 3]> {
    let (steps, ids, above) = Default::default();
    let mut counters = Counters { blaster, steps, forms: Vec::new(), ids, above, fuel, limit };
    for &term in terms {
        let step = counters.step(term);
        counters.steps.extend(step.map(|step| (term, step)));
    }
    let mut latest_first = terms.to_vec();
    latest_first.sort_unstable_by(|a, b| b.cmp(a));
    let mut lemmas = Vec::new();
    for term in latest_first {
        if let Some(unary) = counters.comparison(term) {
            let binary = counters.blaster.bit(Value::Term(term));
            lemmas.extend([[!unary, binary, Bit::FALSE], [unary, !binary, Bit::FALSE]]);
        }
    }
    lemmas
}

impl Counters<'_, '_> {
    fn step(&self, term: Term) -> Option<Step> {
        let (terms, value) = (self.blaster.terms, Value::Term(term));
        let Range { min, max } = terms.sort(value).is_integer().then(|| terms.range(value))?;
        if min.unsigned_abs().max(max.unsigned_abs()) > MAX_NUMBER {
            return None;
        }
        let scaled = |a, factor| Step::Linear([(a, factor), (Value::Int(0), 0)]);
        let step = match terms.node(term) {
            Node::Ite(condition, a, b) => Some(Step::Choice(self.blaster.bit(condition), a, b)),
            Node::Binary(BinaryOp::Add, a, b) => Some(Step::Linear([(a, 1), (b, 1)])),
            Node::Binary(BinaryOp::Sub, a, b) => Some(Step::Linear([(a, 1), (b, -1)])),
            Node::Binary(BinaryOp::Mul, a, b) => {
                b.as_integer().filter(|b| b.unsigned_abs() <= MAX_FACTOR).map(|b| scaled(a, b))
            }
            Node::Binary(BinaryOp::Shl, a, Value::Int(count @ 0..10)) => {
                Some(scaled(a, 1 << count))
            }
            Node::Unary(UnaryOp::Neg, a) => Some(scaled(a, -1)),
            Node::Unary(UnaryOp::To(Primitive::Int | Primitive::Long), a) => Some(scaled(a, 1)),
            _ => None,
        };
        let comes_apart = |&step: &Step| {
            let (Step::Linear([(a, _), (b, _)]) | Step::Choice(_, a, b)) = step;
            self.is_counter(a) && self.is_counter(b)
        };
        let flag = || {
            let is_max = self.blaster.word(value)[0].negated_if(max & 1 == 0);
            (max - min == 1).then_some(Step::Choice(is_max, Value::Long(max), Value::Long(min)))
        };
        step.filter(comes_apart).or_else(flag)
    }

    fn is_counter(&self, value: Value) -> bool {
        match value {
            Value::Term(term) => self.steps.contains_key(&term),
            _ => value.as_integer().is_some_and(|number| number.unsigned_abs() <= MAX_NUMBER),
        }
    }

    fn comparison(&mut self, term: Term) -> Option<Bit> {
        let Node::Binary(op @ (BinaryOp::Lt | BinaryOp::Eq), a, b) = self.blaster.terms.node(term)
        else {
            return None;
        };
        if !self.is_counter(a) || !self.is_counter(b) {
            return None;
        }
        let (form, offset) = self.form(vec![(b, 1), (a, -1)], Bit::TRUE)?;
        let less = self.is_above(form, -offset)?;
        if op == BinaryOp::Lt {
            return Some(less);
        }
        let at_most = self.is_above(form, -offset - 1)?;
        Some(self.blaster.gates.and(at_most, !less))
    }

    fn is_above(&mut self, form: FormId, bound: i64) -> Option<Bit> {
        let mut stack = vec![(form, bound)];
        while let Some(&(form, bound)) = stack.last() {
            let (condition, then, otherwise) = match self.known(form, bound) {
                Some(_) => {
                    stack.pop();
                    continue;
                }
                None => self.split(form)?,
            };
            let arms = [then, otherwise].map(|(form, offset)| (form, bound - offset));
            if let [Some(then), Some(otherwise)] = arms.map(|(form, bound)| self.known(form, bound))
            {
                let bit = self.blaster.gates.mux(condition, then, otherwise);
                let range = &mut self.forms[form.0 as usize].range;
                match bit.constant() {
                    Some(true) => range.min = bound + 1,
                    Some(false) => range.max = bound,
                    None => _ = self.above.insert((form, bound), bit),
                }
                continue;
            }
            // The lower bound first: if nothing is above it, the other arm is often settled too.
            let open = arms.into_iter().filter(|&(form, bound)| self.known(form, bound).is_none());
            stack.extend(open.min_by_key(|&(_, bound)| bound));
            self.spend()?;
        }
        self.known(form, bound)
    }

    fn known(&self, form: FormId, bound: i64) -> Option<Bit> {
        let Range { min, max } = self.forms[form.0 as usize].range;
        if min > bound || max <= bound {
            return Some(Bit::from(min > bound));
        }
        self.above.get(&(form, bound)).copied()
    }

    /// The two cases of the latest choice in a form that is not constant.
    fn split(&mut self, form: FormId) -> Option<(Bit, Shifted, Shifted)> {
        let Form { summands, split, .. } = &self.forms[form.0 as usize];
        if split.is_some() {
            return *split;
        }
        let (&(latest, coefficient), rest) = summands.split_last()?;
        let Step::Choice(condition, then, otherwise) = self.steps[&latest] else { return None };
        let with = |arm| {
            let rest = rest.iter().map(|&(term, coefficient)| (Value::Term(term), coefficient));
            rest.chain([(arm, coefficient)]).collect()
        };
        let (then, otherwise) = (with(then), with(otherwise));
        let split = (condition, self.form(then, condition)?, self.form(otherwise, !condition)?);
        self.forms[form.0 as usize].split = Some(split);
        Some(split)
    }

    /// Simplifies a sum where `fact` holds, until its latest term is a choice.
    fn form(&mut self, mut waiting: Vec<(Value, i64)>, fact: Bit) -> Option<Shifted> {
        let (mut summands, mut offset) = (Summands::new(), 0);
        loop {
            while let Some((value, coefficient)) = waiting.pop() {
                self.spend().filter(|()| coefficient.unsigned_abs() <= MAX_NUMBER)?;
                let Value::Term(term) = value else {
                    offset += coefficient * value.as_integer()?;
                    continue;
                };
                match self.decided_arm(term, fact) {
                    Some(arm) => waiting.push((arm, coefficient)),
                    None => add_summand(&mut summands, term, coefficient),
                }
            }
            let is_small =
                |&(_, coefficient): &(Term, i64)| coefficient.unsigned_abs() <= MAX_NUMBER;
            if summands.len() > MAX_SUMMANDS || !summands.iter().all(is_small) {
                return None;
            }
            // Long sums are taken apart one summand at a time.
            let linear = summands.iter().enumerate().rev().find_map(|(place, (term, _))| {
                let Step::Linear(parts) = self.steps[term] else { return None };
                let is_due = place + 1 == summands.len() || parts[1].0.is_concrete();
                is_due.then_some((place, parts))
            });
            let Some((place, parts)) = linear else { break };
            let (_, coefficient) = summands.remove(place);
            waiting.extend(parts.map(|(part, factor)| (part, factor * coefficient)));
        }
        Some((self.intern(summands), offset))
    }

    fn decided_arm(&mut self, term: Term, fact: Bit) -> Option<Value> {
        let Step::Choice(condition, then, otherwise) = self.steps[&term] else { return None };
        let mut excludes = |bit| self.blaster.gates.and(fact, bit) == Bit::FALSE;
        if excludes(!condition) { Some(then) } else { excludes(condition).then_some(otherwise) }
    }

    fn intern(&mut self, summands: Summands) -> FormId {
        *self.ids.entry(summands).or_insert_with_key(|summands| {
            let mut range = Range { min: 0, max: 0 };
            for &(term, coefficient) in summands {
                let Range { min, max } = self.blaster.terms.range(Value::Term(term));
                range.min += (coefficient * min).min(coefficient * max);
                range.max += (coefficient * min).max(coefficient * max);
            }
            self.forms.push(Form { summands: summands.clone(), range, split: None });
            FormId(self.forms.len() as u32 - 1)
        })
    }

    fn spend(&mut self) -> Option<()> {
        if self.fuel.is_multiple_of(4096) && self.limit.is_reached() {
            self.fuel = 0;
        }
        self.fuel = self.fuel.checked_sub(1)?;
        Some(())
    }
}

fn add_summand(summands: &mut Summands, term: Term, coefficient: i64) {
    match summands.binary_search_by_key(&term, |&(term, _)| term) {
        Ok(place) => summands[place].1 += coefficient,
        Err(place) => summands.insert(place, (term, coefficient)),
    }
    summands.retain(|(_, coefficient)| *coefficient != 0);
}
