//! Guesses at invariants. A wrong guess costs only time: the solver checks each, in machine
//! arithmetic.

mod elements;

use jbraid_term::BinaryOp::{self, Add, And, Eq, Ge, Gt, Le, Lt, Mul, Ne, Sub};
use jbraid_term::{Node, Sort, Terms, UnaryOp, Value};
use rustc_hash::FxHashSet;

use super::Guessing;
use super::material::{Material, Varying};

const MOST_CONSTANTS: usize = 10;
const MOST_FIXED: usize = 10;
const MOST_CONDITIONAL: usize = 4;
const MOST_RELATED: usize = 8;

pub(super) struct Guesses<'t> {
    pub terms: &'t Terms,
    guessing: Guessing,
    list: Vec<Value>,
    seen: FxHashSet<Value>,
}

impl<'t> Guesses<'t> {
    pub fn new(terms: &'t Terms, guessing: Guessing) -> Self {
        Self { terms, guessing, list: Vec::new(), seen: FxHashSet::default() }
    }

    pub fn finish(self) -> Vec<Value> {
        self.list
    }

    pub fn retain(&mut self, is_kept: impl Fn(Value) -> bool) {
        self.list.retain(|it| is_kept(*it));
    }

    fn add(&mut self, premise: Value, claim: Value) {
        let guess = self.terms.or(self.terms.not(premise), claim);
        if self.guessing > Guessing::Nothing && !guess.is_concrete() && self.seen.insert(guess) {
            self.list.push(guess);
        }
    }

    /// Ranges, bounds by what is fixed, relations between pairs, and the program's own guards.
    pub fn add_invariants(&mut self, material: &Material) {
        material.existence.iter().for_each(|(is_picked, exists)| self.add(*is_picked, *exists));
        material.references.iter().for_each(|reference| self.add_options(reference));
        for reference in material.references.iter().take(MOST_CONDITIONAL) {
            self.add_conditional_bounds(reference, material);
        }
        for (index, subject) in material.varying.iter().enumerate() {
            let seen = material.rows.iter().filter_map(|row| *row.get(index)?);
            self.add_bounds(subject, &material.fixed, seen.collect());
        }
        for (index, first) in material.varying.iter().enumerate().take(MOST_RELATED) {
            for (other, second) in
                material.varying.iter().enumerate().take(MOST_RELATED).skip(index + 1)
            {
                let step = |it: usize| self.step(&material.rows, it);
                self.add_relations(first, second, step(index).zip(step(other)));
            }
        }
        for guard in material.guards.iter().flat_map(|it| variants(self.terms, *it)) {
            self.add(Value::TRUE, guard);
        }
    }

    fn add_options(&mut self, reference: &Varying) {
        let (terms, pick) = (self.terms, reference.placeholder);
        for nth in 0..reference.options as i32 {
            self.add(reference.in_use, terms.binary(Ne, pick, Value::Int(nth)));
        }
        if let Some(first) = reference.first.filter(|it| !it.is_concrete()) {
            self.add(reference.in_use, terms.eq(pick, first));
        }
    }

    /// What the numbers are where a reference is null, or is still what it was.
    fn add_conditional_bounds(&mut self, reference: &Varying, material: &Material) {
        let terms = self.terms;
        for subject in material.varying.iter().take(2 * MOST_CONDITIONAL) {
            let (x, in_use) = (subject.placeholder, terms.and(reference.in_use, subject.in_use));
            let is_constant = |it: &Value| it.is_concrete() && terms.sort(*it) == terms.sort(x);
            let constants = material.fixed.iter().copied().filter(is_constant);
            let constants = constants
                .take(MOST_CONDITIONAL * usize::from(self.tries_arithmetic(terms.sort(x))));
            for bound in subject.first.into_iter().chain(constants) {
                for option in reference.null.into_iter().chain(reference.first) {
                    let premise = terms.and(in_use, terms.eq(reference.placeholder, option));
                    self.add(premise, terms.eq(x, bound));
                }
            }
        }
    }

    fn add_bounds(&mut self, subject: &Varying, fixed: &[Value], seen: Vec<Value>) {
        let (terms, x) = (self.terms, subject.placeholder);
        let sort = terms.sort(x);
        let (mut constants, mut symbolic): (Vec<Value>, Vec<Value>) =
            fixed.iter().filter(|it| terms.sort(**it) == sort).partition(|it| it.is_concrete());
        constants.truncate(MOST_CONSTANTS);
        symbolic.truncate(MOST_FIXED);
        let extreme = |op: BinaryOp| {
            seen.iter().copied().reduce(|a, b| if op.apply(a, b) == Value::TRUE { a } else { b })
        };
        constants.extend([number(sort, 0), number(sort, 1), number(sort, -1)]);
        constants.extend(extreme(Lt).into_iter().chain(extreme(Gt)).chain(subject.first));
        for bound in constants.iter().chain(&symbolic) {
            for op in [Le, Ge, Lt, Gt] {
                self.add(subject.in_use, terms.binary(op, x, *bound));
            }
        }
        let Some(first) = subject.first.filter(|_| self.tries_arithmetic(sort)) else { return };
        // `i <= n` fails before a loop that never runs, but only there.
        let has_moved = terms.and(subject.in_use, terms.binary(Ne, x, first));
        for bound in symbolic {
            let next = terms.binary(Add, bound, number(sort, 1));
            for claim in [(Le, bound), (Ge, bound), (Le, next)] {
                self.add(has_moved, terms.binary(claim.0, x, claim.1));
            }
        }
        let parity = |it| terms.binary(And, it, number(sort, 1));
        self.add(subject.in_use, terms.eq(parity(x), parity(first)));
    }

    /// `steps` are how much each changed in the first iteration of a concrete run.
    fn add_relations(&mut self, a: &Varying, b: &Varying, steps: Option<(Value, Value)>) {
        let (terms, x, y) = (self.terms, a.placeholder, b.placeholder);
        let (sort, premise) = (terms.sort(x), terms.and(a.in_use, b.in_use));
        if sort != terms.sort(y) {
            return;
        }
        for op in [Le, Ge, Lt, Gt] {
            self.add(premise, terms.binary(op, x, y));
        }
        let (Some(x0), Some(y0), true) = (a.first, b.first, self.tries_arithmetic(sort)) else {
            return;
        };
        for (low, high) in [(x, y), (y, x)] {
            self.add(premise, terms.binary(Le, low, terms.binary(Add, high, number(sort, 1))));
        }
        for op in [Add, Sub] {
            for relation in [Eq, Le, Ge] {
                self.add(
                    premise,
                    terms.binary(relation, terms.binary(op, x, y), terms.binary(op, x0, y0)),
                );
            }
        }
        if let Some((dx, dy)) = steps {
            let scaled = |it, first, by| terms.binary(Mul, terms.binary(Sub, it, first), by);
            self.add(premise, terms.eq(scaled(x, x0, dy), scaled(y, y0, dx)));
        }
    }

    fn tries_arithmetic(&self, sort: Sort) -> bool {
        self.guessing >= Guessing::Arithmetic && sort.is_integer()
    }

    fn step(&self, rows: &[Vec<Option<Value>>], index: usize) -> Option<Value> {
        let [first, second, ..] = rows else { return None };
        let step = Sub.apply((*second.get(index)?)?, (*first.get(index)?)?);
        step.as_integer().is_some_and(|it| it != 0 && it.unsigned_abs() < 1 << 12).then_some(step)
    }

    /// That the numbers have one of the combinations of values that concrete runs gave them.
    pub fn add_enumeration(&mut self, material: &Material) {
        let terms = self.terms;
        let is = |x, value: Value| match value
            .as_floating()
            .is_some_and(|it| it == 0.0 || it.is_nan())
        {
            true => terms.eq(terms.unary(UnaryOp::ToBits, x), UnaryOp::ToBits.apply(value)),
            false => terms.eq(x, value),
        };
        let is_row = |row: &Vec<Option<Value>>| {
            let known = material
                .varying
                .iter()
                .zip(row)
                .filter_map(|(it, value)| Some((it.placeholder, (*value)?)));
            known.fold(Value::TRUE, |all, (x, value)| terms.and(all, is(x, value)))
        };
        self.add(
            Value::TRUE,
            material.rows.iter().map(is_row).fold(Value::FALSE, |any, it| terms.or(any, it)),
        );
    }

    /// What a call's result may have to do with its arguments, outright or where a guard holds.
    pub fn add_results(&mut self, result: Value, material: &Material) {
        let (terms, sort) = (self.terms, self.terms.sort(result));
        let like = |it: &Value| terms.sort(*it) == sort;
        let arguments: Vec<Value> =
            material.varying.iter().map(|it| it.placeholder).filter(like).collect();
        let mut constants: Vec<Value> =
            material.fixed.iter().copied().filter(like).filter(|it| it.is_concrete()).collect();
        constants.truncate(MOST_CONSTANTS / 2);
        constants.extend([0, 1, -1].map(|it| number(sort, it)));
        let (mut bounds, mut values) = ([&constants[..], &arguments[..]].concat(), Vec::new());
        for (index, x) in
            arguments.iter().copied().enumerate().filter(|_| self.tries_arithmetic(sort))
        {
            let parity = terms.binary(And, x, number(sort, 1));
            values.extend([parity, terms.binary(Sub, number(sort, 1), parity)]);
            bounds.push(terms.binary(Sub, x, number(sort, 1)));
            for y in constants.iter().chain(&arguments[..index]).copied() {
                values.extend(
                    [(Add, x, y), (Sub, x, y), (Sub, y, x)]
                        .map(|(op, a, b)| terms.binary(op, a, b)),
                );
            }
        }
        let bounded = bounds.iter().flat_map(|it| [Le, Ge].map(|op| terms.binary(op, result, *it)));
        let claims: Vec<Value> =
            bounded.chain(values.iter().map(|it| terms.eq(result, *it))).collect();
        let premises = material.guards.iter().take(4).flat_map(|it| [*it, terms.not(*it)]);
        for premise in [Value::TRUE].into_iter().chain(premises) {
            claims.iter().for_each(|claim| self.add(premise, *claim));
        }
    }
}

fn number(sort: Sort, value: i32) -> Value {
    UnaryOp::To(sort.primitive().expect("the sort is numeric")).apply(Value::Int(value))
}

/// A comparison, its opposite, and their weaker forms: `i < n` suggests `i <= n`.
fn variants(terms: &Terms, guard: Value) -> Vec<Value> {
    match terms.node_of(guard) {
        Some(Node::Binary(_, a, b)) => [Lt, Le, Gt, Ge, Ne].map(|op| terms.binary(op, a, b)).into(),
        _ => Vec::new(),
    }
}
