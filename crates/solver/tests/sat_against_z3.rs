//! The bit-blasting back end against Z3, on generated paths and on queries with known answers.
//!
//! `JBRAID_TEST_SCALE=50` tries fifty times as many paths.

use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use jbraid_solver::{Answer, Backend, Budget, Config, PathCondition, Solver};
use jbraid_term::BinaryOp::{self, *};
use jbraid_term::{Evaluator, Function, Model, Primitive, Sort, Terms, UnaryOp, Value, Variable};

/// For queries that must be decided.
const AMPLE: Budget = Budget { time: Duration::from_secs(600) };
/// A generated query that takes longer is not compared.
const BRIEF: Budget = Budget { time: Duration::from_millis(500) };

#[test]
fn generated_integer_paths_agree() {
    use Primitive::*;
    assert_agreement(&[Boolean, Byte, Char, Int, Int, Long], &BinaryOp::ALL, 40);
}

#[test]
fn generated_comparison_paths_agree() {
    assert_agreement(&[Primitive::Int; 4], &[Lt, Le, Gt, Eq, Ne], 40);
}

#[test]
fn generated_float_paths_agree() {
    use Primitive::*;
    assert_agreement(&[Float, Float, Double, Byte], &[Add, Sub, Mul, Lt, Le, Eq, Ne, CompareL], 10);
}

#[test]
fn equal_arguments_give_equal_results() {
    let terms = Terms::new();
    let [x, y] = [0, 1].map(|index| input(&terms, index, Primitive::Int));
    let at =
        |index| terms.apply(Function { index: 0, result: Primitive::Char }, index, Value::Int(0));
    let twice = |value| terms.binary(Shl, value, Value::Int(1));
    let differ = terms.binary(Ne, at(x), at(y));
    let same_doubles = terms.eq(twice(x), twice(y));
    let same_signs = terms.binary(Ge, terms.binary(Xor, x, y), Value::Int(0));
    assert!(is_satisfiable(&terms, &[differ, same_doubles]));
    assert!(!is_satisfiable(&terms, &[differ, same_doubles, same_signs]));
}

#[test]
fn only_a_strict_cycle_of_ordered_values_is_a_contradiction() {
    for (kind, op, negated, satisfiable) in [
        (Primitive::Int, Le, false, true),
        (Primitive::Int, Lt, false, false),
        (Primitive::Int, Lt, true, true),
        (Primitive::Int, Le, true, false),
        (Primitive::Int, Below, true, true),
        (Primitive::Double, Lt, false, false),
        (Primitive::Double, Le, true, true),
    ] {
        let terms = Terms::new();
        let [x, y, z] = [0, 1, 2].map(|index| input(&terms, index, kind));
        let nonzero = terms.binary(Ne, x, kind.zero());
        let steps = [(x, y), (y, z), (z, x)].map(|(a, b)| terms.binary(op, a, b));
        let [a, b, c] = steps.map(|step| if negated { terms.not(step) } else { step });
        assert_eq!(
            is_satisfiable(&terms, &[nonzero, a, b, c]),
            satisfiable,
            "{kind:?} {op:?} {negated}"
        );
    }
}

#[test]
fn a_deferred_product_is_opened_for_a_model_and_for_a_proof() {
    for (product, satisfiable) in [(251 * 65_521, true), (16_777_213, false)] {
        let terms = Terms::new();
        let [x, y] = [0, 1].map(|index| input(&terms, index, Primitive::Char));
        let long = |value| terms.unary(UnaryOp::To(Primitive::Long), value);
        let factors = terms.eq(terms.binary(Mul, long(x), long(y)), Value::Long(product));
        assert_eq!(is_satisfiable(&terms, &[factors]), satisfiable);
    }
}

#[test]
fn a_merged_sort_is_sorted_unless_a_pass_is_missing() {
    for (passes, satisfiable) in [(6, false), (5, true)] {
        let terms = Terms::new();
        let mut array: Vec<Value> =
            (0..7).map(|index| input(&terms, index, Primitive::Int)).collect();
        for place in (0..passes).flat_map(|pass| 1..7 - pass) {
            let (a, b) = (array[place - 1], array[place]);
            let swaps = terms.binary(Gt, a, b);
            (array[place - 1], array[place]) = (terms.ite(swaps, b, a), terms.ite(swaps, a, b));
        }
        let descents = array.windows(2).map(|pair| terms.binary(Gt, pair[0], pair[1]));
        let unsorted = descents.fold(Value::FALSE, |any, one| terms.or(any, one));
        assert_eq!(is_satisfiable(&terms, &[unsorted]), satisfiable);
    }
}

#[test]
fn two_exclusive_counters_reach_the_number_of_steps_and_no_more() {
    for (total, satisfiable) in [(60, true), (61, false)] {
        let terms = Terms::new();
        let mut counters = [Value::Int(0); 2];
        for index in 0..60 {
            let reading = input(&terms, index, Primitive::Int);
            for (counter, (op, bound)) in counters.iter_mut().zip([(Lt, -10), (Gt, 10)]) {
                let raised = terms.binary(Add, *counter, Value::Int(1));
                *counter =
                    terms.ite(terms.binary(op, reading, Value::Int(bound)), raised, *counter);
            }
        }
        let sum = terms.binary(Add, counters[0], counters[1]);
        assert_eq!(
            is_satisfiable(&terms, &[terms.binary(Ge, sum, Value::Int(total))]),
            satisfiable
        );
    }
}

#[test]
fn a_deep_term_needs_no_stack() {
    let terms = Terms::new();
    let bit = |index| terms.eq(input(&terms, index, Primitive::Boolean), Value::Int(1));
    let chain =
        (1..50_000).fold(bit(0), |chain, index| terms.ite(chain, bit(index), bit(index % 7)));
    assert!(is_satisfiable(&terms, &[chain]));
}

#[test]
fn a_hopeless_query_is_unknown_and_leaves_the_solver_usable() {
    let terms = Terms::new();
    let [x, y, z] = [0, 1, 2].map(|index| input(&terms, index, Primitive::Long));
    let times = |a, b| terms.binary(Mul, a, b);
    let parts = [And, Or].map(|op| times(x, terms.binary(op, y, z)));
    let whole = terms.binary(Add, times(x, y), times(x, z));
    let differ = terms.binary(Ne, terms.binary(Add, parts[0], parts[1]), whole);
    let mut solver = solver(&terms, Backend::Sat);
    let (path, known) = (PathCondition::default(), Model::default());
    assert!(matches!(solver.check(&path, &known, differ, BRIEF), Answer::Unknown));
    let easy = terms.eq(times(x, y), Value::Long(6));
    assert!(matches!(solver.check(&path, &known, easy, AMPLE), Answer::Sat(_)));
}

/// Asks both back ends about both sides of each generated branch, and follows one side.
fn assert_agreement(kinds: &[Primitive], operators: &[BinaryOp], paths: u64) {
    let scale = std::env::var("JBRAID_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let terms = Terms::new();
    let mut solvers = [Backend::Sat, "z3".parse().unwrap()].map(|backend| solver(&terms, backend));
    let mut compared = [0, 0];
    for seed in 0..paths * scale {
        let pool = (0..).zip(kinds).map(|(index, &kind)| input(&terms, index, kind)).collect();
        let mut generator =
            Generator { terms: &terms, random: Rng::with_seed(seed), operators, pool };
        let (mut path, mut known) = (PathCondition::default(), Model::default());
        for _ in 0..8 {
            let condition = generator.condition();
            let mut feasible = Vec::new();
            for goal in [condition, terms.not(condition)] {
                let [ours, theirs] = solvers
                    .each_mut()
                    .map(|solver| check(&terms, solver, &path, &known, goal, BRIEF));
                if let (Some(ours), Some(theirs)) = (&ours, &theirs) {
                    assert_eq!(
                        ours.is_some(),
                        theirs.is_some(),
                        "seed {seed}: {}",
                        terms.display(goal)
                    );
                    compared[usize::from(ours.is_some())] += 1;
                }
                feasible.extend(ours.flatten().map(|model| (goal, model)));
            }
            let (goal, model) =
                generator.random.choice(feasible).expect("the known model takes a side");
            (path, known) = (path.with(&terms, goal), model);
        }
    }
    assert!(solvers.iter().all(|solver| solver.queries() > 0), "the pipeline answered everything");
    assert!(compared.iter().all(|&count| count > 0), "unsat and sat compared: {compared:?}");
}

struct Generator<'a> {
    terms: &'a Terms,
    random: Rng,
    operators: &'a [BinaryOp],
    /// Numbers to build on.
    pool: Vec<Value>,
}

impl Generator<'_> {
    fn condition(&mut self) -> Value {
        let terms = self.terms;
        loop {
            let a = self.pool[self.random.usize(..self.pool.len())];
            let sort = terms.sort(a);
            let b = self.operand(sort);
            let op = self.operators[self.random.usize(..self.operators.len())];
            let unary = UnaryOp::ALL[self.random.usize(..UnaryOp::ALL.len())];
            let wanted = self.operators.contains(&Add)
                && unary.result_sort(sort).is_some_and(|result| {
                    self.pool.iter().any(|&value| terms.sort(value) == result)
                });
            let number = match (op.result_sort(sort, sort), self.random.u8(..8)) {
                (_, 0) if wanted => terms.unary(unary, a),
                (_, 1) if sort.is_integer() => {
                    let function =
                        Function { index: sort as u32, result: sort.primitive().unwrap() };
                    terms.apply(function, a, Value::Int(0))
                }
                (Some(Sort::Bool), 0..5) => {
                    terms.ite(terms.binary(op, a, b), b, self.operand(sort))
                }
                (Some(Sort::Bool), _) => return terms.binary(op, a, b),
                (Some(_), _) => terms.binary(op, a, b),
                (None, _) => continue,
            };
            self.pool.extend(Some(number).filter(|number| !number.is_concrete()));
        }
    }

    fn operand(&mut self, sort: Sort) -> Value {
        let fitting = self.pool.iter().copied().filter(|&value| self.terms.sort(value) == sort);
        let fitting: Vec<Value> = fitting.collect();
        if self.random.u8(..3) > 0 {
            return fitting[self.random.usize(..fitting.len())];
        }
        let numbers = [0.0, 1.0, -1.0, 2.5, 7.0, 10.0, 255.0, -128.0, 65536.0, 1e30, -1e30];
        let number = Value::double(numbers[self.random.usize(..numbers.len())]);
        UnaryOp::To(sort.primitive().unwrap()).apply(number)
    }
}

fn is_satisfiable(terms: &Terms, conditions: &[Value]) -> bool {
    let goal = conditions.iter().fold(Value::TRUE, |all, &one| terms.and(all, one));
    let mut solver = solver(terms, Backend::Sat);
    let answer =
        check(terms, &mut solver, &PathCondition::default(), &Model::default(), goal, AMPLE);
    answer.expect("the query is decided").is_some()
}

/// `None` if unknown, else the model, validated, if there is one.
fn check(
    terms: &Terms,
    solver: &mut Solver,
    path: &PathCondition,
    known: &Model,
    goal: Value,
    budget: Budget,
) -> Option<Option<Model>> {
    match solver.check(path, known, goal, budget) {
        Answer::Sat(model) => {
            let mut evaluator = Evaluator::new(model.clone());
            assert!(path.iter().chain([goal]).all(|constraint| evaluator.holds(terms, constraint)));
            Some(Some(model))
        }
        Answer::Unsat => Some(None),
        Answer::Unknown => None,
    }
}

fn solver(terms: &Terms, backend: Backend) -> Solver<'_> {
    Solver::new(terms, &Config { backend, ..Config::default() }, Arc::default())
}

fn input(terms: &Terms, index: u32, kind: Primitive) -> Value {
    terms.variable(Variable { index, kind })
}
