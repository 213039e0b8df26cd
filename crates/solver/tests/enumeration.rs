//! The solver's answers on generated paths, against trying every value of a few small inputs.
//!
//! The programs are sums, merges and comparisons near overflow, which is what the bounds and the
//! counters reason about. One solver follows a branching walk, so its caches and undo logs take
//! part.

use std::time::Duration;

use fastrand::Rng;
use jbraid_solver::{Answer, Budget, Config, PathCondition, Solver};
use jbraid_term::BinaryOp::*;
use jbraid_term::{Evaluator, Function, Model, Primitive, Sort, Terms, UnaryOp, Value, Variable};

const FUNCTION: Function = Function { index: 0, result: Primitive::Boolean };
const FLAGS: u32 = 6;

fn flag(index: u32) -> Variable {
    Variable { index, kind: Primitive::Boolean }
}

fn all_models() -> impl Iterator<Item = Model> {
    (0..1 << (FLAGS + 2)).map(|bits: i32| {
        let bit = |index: u32| Value::Int((bits >> index) & 1);
        let mut model = Model::default();
        (0..FLAGS).for_each(|index| model.set(flag(index), bit(index)));
        for argument in 0..2 {
            model.set_application(
                FUNCTION,
                Value::Int(argument as i32),
                Value::Int(0),
                bit(FLAGS + argument),
            );
        }
        model
    })
}

struct Program<'t> {
    terms: &'t Terms,
    random: Rng,
    sort: Sort,
    numbers: Vec<Value>,
    conditions: Vec<Value>,
}

impl<'t> Program<'t> {
    fn new(terms: &'t Terms, seed: u64) -> Self {
        let kind = if seed.is_multiple_of(4) { Primitive::Long } else { Primitive::Int };
        let mut bits: Vec<Value> = (0..FLAGS).map(|index| terms.variable(flag(index))).collect();
        bits.extend(
            [Value::Int(0), Value::Int(1), bits[0]]
                .map(|at| terms.apply(FUNCTION, at, Value::Int(0))),
        );
        let conditions = bits.iter().map(|&bit| terms.eq(bit, Value::Int(0))).collect();
        let numbers = bits.iter().map(|&bit| terms.unary(UnaryOp::To(kind), bit)).collect();
        let mut program =
            Program { terms, random: Rng::with_seed(seed), sort: kind.sort(), numbers, conditions };
        for _ in 0..25 {
            program.grow();
        }
        program
    }

    fn grow(&mut self) {
        let terms = self.terms;
        let (a, b, constant, condition) =
            (self.number(), self.number(), self.constant(), self.condition());
        let cast = |kind, value| terms.unary(UnaryOp::To(kind), value);
        let number = match self.random.u32(0..12) {
            0..3 => terms.ite(condition, terms.binary(Add, a, constant), a),
            3 => terms.ite(condition, terms.binary(Add, a, b), a),
            4 => terms.ite(condition, a, b),
            5 | 6 => terms.binary(Add, a, b),
            7 => terms.binary(Sub, a, b),
            8 => terms.binary(self.random.choice([Mul, Add, Xor]).unwrap(), a, constant),
            9 => terms.binary(Shl, a, Value::Int(self.random.choice([1, 7, 30, 31, 32]).unwrap())),
            10 => terms.binary(self.random.choice([Mul, Div, Rem, Or]).unwrap(), a, b),
            _ => {
                let kinds = [Primitive::Byte, Primitive::Char, Primitive::Int, Primitive::Double];
                cast(self.sort.primitive().unwrap(), cast(self.random.choice(kinds).unwrap(), a))
            }
        };
        self.numbers.push(number);
        let condition = self.comparison();
        self.conditions.push(condition);
    }

    fn comparison(&mut self) -> Value {
        let right = if self.random.bool() { self.constant() } else { self.number() };
        let op = self.random.choice([Eq, Ne, Lt, Le, Gt, Ge, Below]).unwrap();
        self.terms.binary(op, self.number(), right)
    }

    fn condition(&mut self) -> Value {
        let [a, b] = [(); 2].map(|()| *self.random.choice(&self.conditions).unwrap());
        match self.random.u32(0..8) {
            0 | 1 => self.terms.not(a),
            2..5 => self.terms.binary(self.random.choice([And, Or, Xor]).unwrap(), a, b),
            _ => a,
        }
    }

    fn number(&mut self) -> Value {
        let from = if self.random.bool() { self.numbers.len() - 4 } else { 0 };
        *self.random.choice(&self.numbers[from..]).unwrap()
    }

    fn constant(&mut self) -> Value {
        let edge = 1_i64 << (self.sort.width() - self.random.u32(1..3));
        let base = if self.random.u32(0..6) == 0 { edge } else { 0 };
        Value::integer(self.sort, base.wrapping_add(self.random.i64(-2..5)))
    }
}

#[test]
fn answers_match_enumeration() {
    let seeds = std::env::var("JBRAID_SEEDS").map_or(400, |seeds| seeds.parse().unwrap());
    let mut refuted_by_the_pipeline = 0;
    for seed in 0..seeds {
        let terms = Terms::new();
        let mut program = Program::new(&terms, seed);
        let mut evaluators: Vec<Evaluator> = all_models().map(Evaluator::new).collect();
        let mut solver = Solver::new(&terms, &Config::default(), Default::default());
        let mut states = vec![(PathCondition::default(), Model::default())];
        for _ in 0..60 {
            let (path, known) = program.random.choice(&states).unwrap().clone();
            let goal =
                if program.random.bool() { program.comparison() } else { program.condition() };
            let longer = path.with(&terms, goal);
            let satisfies =
                |evaluator: &mut Evaluator| longer.iter().all(|part| evaluator.holds(&terms, part));
            let queries = solver.queries();
            match solver.check(&path, &known, goal, Budget { time: Duration::MAX }) {
                Answer::Sat(model) => {
                    assert!(satisfies(&mut Evaluator::new(model.clone())), "seed {seed}");
                    states.push((longer, model));
                }
                Answer::Unsat => {
                    assert!(
                        !evaluators.iter_mut().any(satisfies),
                        "seed {seed}: {}",
                        terms.display(goal)
                    );
                    refuted_by_the_pipeline +=
                        u64::from(!goal.is_concrete() && solver.queries() == queries);
                }
                Answer::Unknown => panic!("seed {seed}: no answer for {}", terms.display(goal)),
            }
        }
    }
    assert!(
        refuted_by_the_pipeline > 2 * seeds,
        "only {refuted_by_the_pipeline} tested the pipeline's proofs"
    );
}
