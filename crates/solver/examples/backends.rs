//! Prints the CPU time that back ends take on typical loads.
//!
//! `cargo run --release -p jbraid-solver --example backends -- [BACKEND[,BACKEND...] [LOAD]]`
//! runs the loads whose names contain LOAD. A back end that is a separate process is not timed.

use std::sync::Arc;
use std::time::Duration;

use cpu_time::ProcessTime;
use fastrand::Rng;
use jbraid_solver::{Answer, Budget, Config, ConfigError, PathCondition, Solver};
use jbraid_term::BinaryOp::{self, *};
use jbraid_term::{Function, Model, Primitive, Terms, UnaryOp, Value, Variable};

const BUDGET: Budget = Budget { time: Duration::from_secs(30) };

type Load = fn(&mut Run);

const LOADS: &[(&str, Load)] = &[
    ("2,000 small path queries", small_paths),
    ("forked insertion sort of 6", forked_sort),
    ("paths of an int recurrence", |run| recurrence(run, Primitive::Int)),
    ("merged sort of 7 is sorted", |run| merged_sort(run, 7, 6)),
    ("merged sort of 10 is sorted", |run| merged_sort(run, 10, 9)),
    ("merged sort of 10 lacks a pass", |run| merged_sort(run, 10, 8)),
    ("200-step counter is 150", counter),
    ("merged popcount", popcount),
    ("substring at an unknown offset", substring),
    ("x / y * y + x % y is x", division),
    ("double multiply, divide and cast", double_search),
    ("double bound", double_bound),
    ("double remainder by 0.1", double_remainder),
    ("paths of a double recurrence", |run| recurrence(run, Primitive::Double)),
];

fn main() -> Result<(), ConfigError> {
    let mut arguments = std::env::args().skip(1);
    let backends = arguments.next().unwrap_or_else(|| "sat,z3".to_owned());
    let filter = arguments.next().unwrap_or_default();
    for (name, load) in LOADS.iter().filter(|(name, _)| name.contains(&filter)) {
        for backend in backends.split(',') {
            let config = Config { backend: backend.parse()?, ..Config::default() };
            let terms = Terms::new();
            let solver = Solver::new(&terms, &config, Arc::default());
            let mut run = Run { terms: &terms, solver, answers: [0; 3] };
            let start = ProcessTime::now();
            load(&mut run);
            let (seconds, [sat, unsat, unknown]) = (start.elapsed().as_secs_f64(), run.answers);
            let queries = run.solver.queries();
            println!(
                "{name:34} {backend:5} {seconds:8.4} s  {sat} sat, {unsat} unsat, \
                 {unknown} unknown; {queries} reached the back end"
            );
        }
    }
    Ok(())
}

struct Run<'t> {
    terms: &'t Terms,
    solver: Solver<'t>,
    answers: [u32; 3],
}

/// A path and a model of it.
type State = (PathCondition, Model);

impl Run<'_> {
    fn extend(&mut self, (path, known): &State, goal: Value) -> Option<State> {
        let (kind, model) = match self.solver.check(path, known, goal, BUDGET) {
            Answer::Sat(model) => (0, Some(model)),
            Answer::Unsat => (1, None),
            Answer::Unknown => (2, None),
        };
        self.answers[kind] += 1;
        Some((path.with(self.terms, goal), model?))
    }

    fn ask(&mut self, conditions: &[Value]) {
        let goal = conditions.iter().fold(Value::TRUE, |all, &one| self.terms.and(all, one));
        self.extend(&State::default(), goal);
    }

    fn input(&self, index: u32, kind: Primitive) -> Value {
        self.terms.variable(Variable { index, kind })
    }

    fn op(&self, left: Value, op: BinaryOp, right: Value) -> Value {
        self.terms.binary(op, left, right)
    }

    fn with(&self, left: Value, op: BinaryOp, right: i32) -> Value {
        self.op(left, op, Value::Int(right))
    }
}

/// Depth-first exploration of random branches on six ints, up to 16 deep.
fn small_paths(run: &mut Run) {
    let mut random = Rng::with_seed(1);
    let mut states = Vec::new();
    while run.solver.queries() < 2000 {
        let state: State = states.pop().unwrap_or_default();
        let [x, y, z] = [(); 3].map(|()| run.input(random.u32(..6), Primitive::Int));
        let number = random.i32(-20..100);
        let condition = match random.u8(..6) {
            0 => run.with(x, Lt, number),
            1 => run.op(x, Le, y),
            2 => run.op(run.with(x, Add, number), Eq, y),
            3 => run.op(run.op(x, Add, y), Lt, z),
            4 => run.with(run.with(x, And, 15), Eq, number & 15),
            _ => run.with(run.op(run.with(x, Mul, 3), Sub, y), Gt, number),
        };
        for goal in [condition, run.terms.not(condition)] {
            states.extend(run.extend(&state, goal).filter(|(path, _)| path.len() < 16));
        }
    }
}

/// Every path of the sort, and on each that the first is not above the last.
fn forked_sort(run: &mut Run) {
    let inputs: Vec<Value> = (0..6).map(|index| run.input(index, Primitive::Int)).collect();
    let mut work = vec![(State::default(), inputs, 1, 1)];
    while let Some((state, mut array, next, place)) = work.pop() {
        if next == array.len() {
            run.extend(&state, run.op(array[0], Gt, array[next - 1]));
            continue;
        }
        let swaps =
            if place == 0 { Value::FALSE } else { run.op(array[place - 1], Gt, array[place]) };
        if let Some(state) = run.extend(&state, run.terms.not(swaps)) {
            work.push((state, array.clone(), next + 1, next + 1));
        }
        if place > 0
            && let Some(state) = run.extend(&state, swaps)
        {
            array.swap(place - 1, place);
            work.push((state, array, next, place - 1));
        }
    }
}

fn merged_sort(run: &mut Run, length: u32, passes: usize) {
    let mut array: Vec<Value> = (0..length).map(|index| run.input(index, Primitive::Int)).collect();
    for pass in 0..passes {
        for place in 1..array.len() - pass {
            let (a, b) = (array[place - 1], array[place]);
            let swaps = run.op(a, Gt, b);
            array[place - 1] = run.terms.ite(swaps, b, a);
            array[place] = run.terms.ite(swaps, a, b);
        }
    }
    let descents = array.windows(2).map(|pair| run.op(pair[0], Gt, pair[1]));
    run.ask(&[descents.fold(Value::FALSE, |any, one| run.terms.or(any, one))]);
}

fn counter(run: &mut Run) {
    let count = (0..200).fold(Value::Int(0), |count, index| {
        let matches = run.with(run.input(index, Primitive::Int), Eq, 1000 + index as i32);
        run.terms.ite(matches, run.with(count, Add, 1), count)
    });
    run.ask(&[run.with(count, Eq, 150)]);
}

/// Testing each bit in turn equals summing ever wider fields in parallel.
fn popcount(run: &mut Run) {
    let x = run.input(0, Primitive::Int);
    let count = (0..32).fold(Value::Int(0), |count, place| {
        let is_set = run.with(run.with(run.with(x, Ushr, place), And, 1), Ne, 0);
        run.terms.ite(is_set, run.with(count, Add, 1), count)
    });
    let fields =
        [(1, 0x5555_5555), (2, 0x3333_3333), (4, 0x0f0f_0f0f), (8, 0xff_00ff), (16, 0xffff)];
    let parallel = fields.into_iter().fold(x, |x, (width, mask)| {
        run.op(run.with(x, And, mask), Add, run.with(run.with(x, Ushr, width), And, mask))
    });
    run.ask(&[run.op(count, Ne, parallel)]);
}

/// Finds 12 units among 100 given ones, which are a function of the index.
fn substring(run: &mut Run) {
    let text = Function { index: 0, result: Primitive::Char };
    let unit = |index| run.terms.apply(text, index, Value::Int(0));
    let offset = run.input(0, Primitive::Int);
    let mut random = Rng::with_seed(1);
    let units: Vec<i32> = (0..100).map(|_| random.i32(97..101)).collect();
    let given = (0..).zip(&units).map(|(at, &is)| run.with(unit(Value::Int(at)), Eq, is));
    let sought = (0..12)
        .zip(&units[70..])
        .map(|(at, &is)| run.with(unit(run.with(offset, Add, at)), Eq, is));
    let conditions: Vec<Value> = given.chain(sought).chain([run.with(offset, Below, 88)]).collect();
    run.ask(&conditions);
}

fn division(run: &mut Run) {
    let (x, y) = (run.input(0, Primitive::Int), run.input(1, Primitive::Int));
    let whole = run.op(run.op(run.op(x, Div, y), Mul, y), Add, run.op(x, Rem, y));
    run.ask(&[run.op(whole, Ne, x)]);
}

/// `(int) (x * y / z) == 1234567`, with each of them between 1,000 and 100,000 and none whole.
fn double_search(run: &mut Run) {
    let [x, y, z] = [0, 1, 2].map(|index| run.input(index, Primitive::Double));
    let result = run.terms.unary(UnaryOp::To(Primitive::Int), run.op(run.op(x, Mul, y), Div, z));
    let mut conditions = vec![run.with(result, Eq, 1_234_567)];
    for input in [x, y, z] {
        conditions.push(run.op(input, Gt, Value::double(1e3)));
        conditions.push(run.op(input, Lt, Value::double(1e5)));
        conditions.push(run.op(input, Ne, run.terms.unary(UnaryOp::Floor, input)));
    }
    run.ask(&conditions);
}

/// With `x` and `y` between 0 and 10, `x * y + x` is at most 111.
fn double_bound(run: &mut Run) {
    let [x, y] = [0, 1].map(|index| run.input(index, Primitive::Double));
    let mut conditions = vec![run.op(run.op(run.op(x, Mul, y), Add, x), Gt, Value::double(111.0))];
    for input in [x, y] {
        conditions.push(run.op(input, Ge, Value::double(0.0)));
        conditions.push(run.op(input, Le, Value::double(10.0)));
    }
    run.ask(&conditions);
}

fn double_remainder(run: &mut Run) {
    let x = run.input(0, Primitive::Double);
    let rest = run.op(x, Rem, Value::double(0.1));
    let above = |value, bound| run.op(value, Gt, Value::double(bound));
    run.ask(&[above(x, 1000.0), above(rest, 0.031_415), run.terms.not(above(rest, 0.031_416))]);
}

/// Both ways of two overlapping tests after each of four steps. Few answers turn on the arithmetic.
fn recurrence(run: &mut Run, kind: Primitive) {
    let [mut x, rate] = [0, 1].map(|index| run.input(index, kind));
    let mut states = vec![State::default()];
    for step in 1..=4 {
        x = run.op(run.op(x, Mul, rate), Add, run.input(step as u32 + 1, kind));
        for bound in [10, 5] {
            let test = run.op(x, Gt, UnaryOp::To(kind).apply(Value::Int(bound * step)));
            let goals =
                states.iter().flat_map(|state| [(state, test), (state, run.terms.not(test))]);
            let goals: Vec<_> = goals.collect();
            states =
                goals.into_iter().filter_map(|(state, goal)| run.extend(state, goal)).collect();
        }
    }
}
