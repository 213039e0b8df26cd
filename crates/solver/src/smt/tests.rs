//! The encoding agrees with `apply`, and Z3 proves the rewrites and facts of generated terms.
//!
//! These ask Z3 directly, because the pipeline and the SAT back end rely on the facts under test.

#[path = "../../../term/tests/generator/mod.rs"]
mod generator;

use std::time::Duration;

use jbraid_term::BinaryOp::{self, *};
use jbraid_term::{Evaluator, Facts, Node, Sort, Terms, UnaryOp, Value};
use rustc_hash::FxHashSet;

use self::generator::Generator;
use super::{Process, z3};
use crate::Answer;
use crate::backend::Limit;

const ALL_SORTS: &[Sort] = &[Sort::Bool, Sort::Int, Sort::Long, Sort::Float, Sort::Double];

/// Z3, unless `JBRAID_TEST_SOLVER` names another command.
fn solver(terms: &Terms) -> Process<'_> {
    let named = std::env::var("JBRAID_TEST_SOLVER").ok().and_then(|line| shlex::split(&line));
    Process::new(terms, named.unwrap_or_else(z3))
}

fn check(process: &mut Process, constraints: &[Value]) -> Answer {
    process.ask(constraints, &Limit::after(Duration::MAX, Default::default())).unwrap()
}

fn raw(terms: &Terms, op: BinaryOp, a: Value, b: Value) -> Value {
    terms.raw(Node::Binary(op, a, b))
}

fn not(terms: &Terms, a: Value) -> Value {
    terms.raw(Node::Unary(UnaryOp::Not, a))
}

/// Equality by bits.
fn same(terms: &Terms, a: Value, b: Value) -> Value {
    let bits = |value| match terms.sort(value).is_floating() {
        true => terms.raw(Node::Unary(UnaryOp::ToBits, value)),
        false => value,
    };
    raw(terms, Eq, bits(a), bits(b))
}

/// `node` with no rewriting, in the operators that a back end takes.
fn as_written(terms: &Terms, node: Node) -> Value {
    let sign =
        |condition, value, otherwise| terms.raw(Node::Ite(condition, Value::Int(value), otherwise));
    match node {
        Node::Binary(Ne, a, b) => not(terms, raw(terms, Eq, a, b)),
        Node::Binary(Gt, a, b) => raw(terms, Lt, b, a),
        Node::Binary(Ge, a, b) => raw(terms, Le, b, a),
        Node::Binary(op @ (CompareL | CompareG), a, b) => {
            let unordered = Value::Int(if op == CompareL { -1 } else { 1 });
            let not_less = sign(raw(terms, Eq, a, b), 0, sign(raw(terms, Lt, b, a), 1, unordered));
            sign(raw(terms, Lt, a, b), -1, not_less)
        }
        _ => terms.raw(node),
    }
}

fn has_operator(terms: &Terms, roots: &[Value], test: impl Fn(BinaryOp, Sort) -> bool) -> bool {
    terms
        .below(roots)
        .into_iter()
        .any(|term| matches!(terms.node(term), Node::Binary(op, a, _) if test(op, terms.sort(a))))
}

/// With its unknowns fixed, a term can have its value under `apply` and no other.
#[test]
fn the_encoding_agrees_with_apply() {
    let terms = Terms::new();
    let mut solver = solver(&terms);
    for seed in 0..60 {
        let mut generator = Generator::new(&terms, ALL_SORTS, seed);
        let mut evaluator = Evaluator::new(generator.model());
        let mut written: Vec<Value> =
            (0..12).map(|_| as_written(&terms, generator.step().asked)).collect();
        written.retain(|&value| {
            !has_operator(&terms, &[value], |op, sort| op == Rem && sort.is_floating())
        });
        let mut has_its_value = |value| same(&terms, value, evaluator.evaluate(&terms, value));
        let unknowns = terms
            .below(&written)
            .into_iter()
            .filter(|&term| matches!(terms.node(term), Node::Variable(_) | Node::Apply(..)));
        let mut constraints: Vec<Value> =
            unknowns.map(|term| has_its_value(Value::Term(term))).collect();

        let Answer::Sat(model) = check(&mut solver, &constraints) else { panic!("seed {seed}") };
        let mut found = Evaluator::new(model);
        assert!(
            constraints.iter().all(|&constraint| found.holds(&terms, constraint)),
            "seed {seed}"
        );

        let all = written
            .iter()
            .fold(Value::TRUE, |all, &value| raw(&terms, And, all, has_its_value(value)));
        constraints.push(not(&terms, all));
        let answer = check(&mut solver, &constraints);
        assert!(matches!(answer, Answer::Unsat), "seed {seed}: {answer:?}");
    }
}

/// That `value` is what its facts allow.
fn meets_facts(terms: &Terms, value: Value) -> Value {
    let sort = terms.sort(value);
    let between =
        |min, max| raw(terms, And, raw(terms, Le, min, value), raw(terms, Le, value, max));
    match (terms.facts(value), sort.primitive()) {
        (_, None) => Value::TRUE,
        (Facts::Integer(facts), _) => {
            let constant = |number| Value::integer(sort, number);
            let known =
                raw(terms, And, value, constant((facts.bits.zeros | facts.bits.ones) as i64));
            let has_bits = raw(terms, Eq, known, constant(facts.bits.ones as i64));
            raw(terms, And, has_bits, between(constant(facts.range.min), constant(facts.range.max)))
        }
        (Facts::Floating(facts), Some(kind)) => {
            let constant = |number| UnaryOp::To(kind).apply(Value::double(number));
            let is_nan = if facts.may_be_nan {
                not(terms, raw(terms, Eq, value, value))
            } else {
                Value::FALSE
            };
            raw(terms, Or, is_nan, between(constant(facts.min), constant(facts.max)))
        }
    }
}

#[test]
fn rewrites_and_facts_are_proved() {
    let families = [
        &ALL_SORTS[..2],
        &ALL_SORTS[..3],
        &[Sort::Bool, Sort::Int, Sort::Ref],
        &[Sort::Bool, Sort::Int, Sort::Float],
    ];
    let terms = Terms::new();
    let mut solver = solver(&terms);
    let mut rewritten = FxHashSet::default();
    let seeds = std::env::var("JBRAID_SEEDS").map_or(120, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut generator = Generator::new(&terms, families[seed % families.len()], seed as u64);
        for _ in 0..12 {
            let step = generator.step();
            let written = as_written(&terms, step.asked);
            // Proofs about a multiplier or a divider can take hours. Those that vanish are easy.
            let operands: Vec<Value> = step.asked.operands().collect();
            let is_hard = |op, _| matches!(op, Mul | Div | Rem);
            let stays_hard = has_operator(&terms, &[step.built], is_hard)
                || has_operator(&terms, &operands, is_hard);
            let is_remainder =
                matches!(step.asked, Node::Binary(Rem, a, _) if terms.sort(a).is_floating());
            if stays_hard || is_remainder {
                continue;
            }
            let claim =
                raw(&terms, And, same(&terms, step.built, written), meets_facts(&terms, written));
            let answer = check(&mut solver, &[not(&terms, claim)]);
            assert!(
                matches!(answer, Answer::Unsat),
                "seed {seed}: {} became {}: {answer:?}",
                terms.display(written),
                terms.display(step.built)
            );
            rewritten.extend((step.built != written).then_some(match step.asked {
                Node::Binary(op, ..) => op.name(),
                Node::Unary(op, _) => op.name(),
                _ => "ite",
            }));
        }
    }
    let expected = BinaryOp::ALL
        .map(BinaryOp::name)
        .into_iter()
        .chain(["ite", "not", "neg", "to_int", "to_char"]);
    let missed: Vec<_> = expected.filter(|name| !rewritten.contains(name)).collect();
    assert!(missed.is_empty(), "no rewrite of {missed:?} was proved");
}
