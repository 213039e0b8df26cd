//! Guesses at invariants. A wrong guess costs only time: the solver checks each, in machine
//! arithmetic.

use jbraid_term::BinaryOp::{self, Add, And, Eq, Ge, Gt, Le, Lt, Mul, Ne, Sub};
use jbraid_term::{Node, Sort, Terms, UnaryOp, Value};
use rustc_hash::FxHashSet;

use super::Guessing;

const MOST_CONSTANTS: usize = 10;
const MOST_FIXED: usize = 10;
const MOST_GUARDS: usize = 24;
const MOST_RELATED: usize = 8;

/// A number that changes from round to round, or from call to call.
#[derive(Clone, Copy)]
pub(super) struct Varying {
    pub placeholder: Value,
    /// Its value at the start, where it has one.
    pub first: Option<Value>,
    /// Where this fails, nothing is claimed of it.
    pub in_use: Value,
}

/// What the guesses are made of.
#[derive(Default)]
pub(super) struct Material {
    pub varying: Vec<Varying>,
    /// Numbers that stay as they are, constants among them.
    pub fixed: Vec<Value>,
    /// Comparisons that the program itself makes.
    pub guards: Vec<Value>,
    /// Values of all that varies, in concrete runs.
    pub rows: Vec<Vec<Option<Value>>>,
}

pub(super) struct Guesses<'t> {
    terms: &'t Terms,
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

    pub fn add(&mut self, premise: Value, claim: Value) {
        let guess = self.terms.or(self.terms.not(premise), claim);
        if self.guessing > Guessing::Nothing && !guess.is_concrete() && self.seen.insert(guess) {
            self.list.push(guess);
        }
    }

    /// Ranges, bounds by what is fixed, relations between pairs, and the program's own guards.
    pub fn add_invariants(&mut self, material: &Material) {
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

    /// `steps` are how much each changed in the first round of a concrete run.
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
        self.guessing == Guessing::Everything && sort.is_integer()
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

/// The comparisons below some terms that mention a placeholder, and no variable from `first_drawn` on.
pub(super) fn harvest(
    terms: &Terms,
    roots: &[Value],
    placeholders: &[Value],
    first_drawn: u32,
) -> Vec<Value> {
    let (mut varies, mut is_drawn) =
        (FxHashSet::from_iter(placeholders.iter().copied()), FxHashSet::default());
    let mut guards = Vec::new();
    for term in terms.below(roots) {
        let (value, node) = (Value::Term(term), terms.node(term));
        let is_new = match node {
            Node::Variable(variable) => variable.index >= first_drawn,
            // Nothing is claimed of array elements.
            Node::Apply(..) => true,
            _ => node.operands().any(|it| is_drawn.contains(&it)),
        };
        if is_new {
            is_drawn.insert(value);
        } else if node.operands().any(|it| varies.contains(&it)) {
            varies.insert(value);
            let compares = matches!(node, Node::Binary(op, a, _) if op.is_comparison() && terms.sort(a) != Sort::Bool);
            guards.extend(compares.then_some(value));
        }
    }
    guards.truncate(MOST_GUARDS);
    guards
}
