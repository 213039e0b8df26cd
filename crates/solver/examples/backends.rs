//! Prints the time that back ends take on typical loads.
//!
//! `cargo run --release -p jbraid-solver --example backends -- [BACKEND[,BACKEND...] [LOAD]]`
//! runs the loads whose names contain LOAD.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;
use jbraid_solver::{Answer, Budget, Config, ConfigError, PathCondition, Solver};
use jbraid_term::BinaryOp::{self, *};
use jbraid_term::{Function, Model, Primitive, Terms, UnaryOp, Value, Variable};

/// For a whole load. Queries after that are unknown.
const TIME: Duration = Duration::from_secs(20);

type Load = fn(&mut Run);

const LOADS: &[(&str, Load)] = &[
    ("2,000 small path queries", small_paths),
    ("forked insertion sort of 6", forked_sort),
    ("paths of an int recurrence", |run| recurrence(run, Primitive::Int)),
    ("merged sort of 7 is sorted", |run| merged_sort(run, 7, 6)),
    ("merged sort of 10 is sorted", |run| merged_sort(run, 10, 9)),
    ("merged sort of 10 lacks a pass", |run| merged_sort(run, 10, 8)),
    ("200-step counter is 150", counter),
    ("two counters stay within 100 steps", two_counters),
    ("two accounts sum to 24 payments", accounts),
    ("no bin of 8 exceeds the total", histogram),
    ("60 units hold at most 30 words", words),
    ("depth stays below tokens", nesting),
    ("merged popcount", popcount),
    ("substring at an unknown offset", substring),
    ("equal ranges of 40 units", equal_ranges),
    ("(x + y)² expands", square),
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
            let mut run =
                Run { terms: &terms, solver, answers: [0; 3], deadline: Instant::now() + TIME };
            let start = Instant::now();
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
    deadline: Instant,
}

/// A path and a model of it.
type State = (PathCondition, Model);

impl Run<'_> {
    fn extend(&mut self, (path, known): &State, goal: Value) -> Option<State> {
        let time = self.deadline.saturating_duration_since(Instant::now());
        let (kind, model) = match self.solver.check(path, known, goal, Budget { time }) {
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

    fn count(&self, condition: Value, counter: Value) -> Value {
        self.terms.ite(condition, self.with(counter, Add, 1), counter)
    }

    fn with(&self, left: Value, op: BinaryOp, right: i32) -> Value {
        self.op(left, op, Value::Int(right))
    }
}

/// Depth-first exploration of random branches on six ints, up to 16 deep. The known model takes one
/// side of each, so each costs at most one query.
fn small_paths(run: &mut Run) {
    let mut random = Rng::with_seed(1);
    let mut states = Vec::new();
    for _ in 0..2000 {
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
        run.count(matches, count)
    });
    run.ask(&[run.with(count, Eq, 150)]);
}

fn two_counters(run: &mut Run) {
    let [mut low, mut high] = [Value::Int(0); 2];
    for index in 0..100 {
        let reading = run.input(index, Primitive::Int);
        let (is_low, is_high) = (run.with(reading, Lt, -10), run.with(reading, Gt, 10));
        low = run.count(is_low, low);
        high = run.terms.ite(is_low, high, run.count(is_high, high));
    }
    run.ask(&[run.with(run.op(low, Add, high), Gt, 100)]);
}

fn words(run: &mut Run) {
    let (mut words, mut in_word) = (Value::Int(0), Value::FALSE);
    for index in 0..60 {
        let is_letter = run.with(run.input(index, Primitive::Int), Ne, 0);
        words = run.count(run.terms.and(is_letter, run.terms.not(in_word)), words);
        in_word = is_letter;
    }
    run.ask(&[run.with(words, Gt, 30)]);
}

/// Over 24 characters, each opening bracket is also a token.
fn nesting(run: &mut Run) {
    let [mut depth, mut tokens] = [Value::Int(0); 2];
    for index in 0..24 {
        let unit = run.input(index, Primitive::Char);
        let [opens, comma, closes] = b"(,)".map(|symbol| run.with(unit, Eq, symbol.into()));
        let closes = run.terms.and(closes, run.with(depth, Gt, 0));
        depth = run.terms.ite(closes, run.with(depth, Sub, 1), run.count(opens, depth));
        tokens = run.count(run.terms.or(opens, comma), tokens);
    }
    run.ask(&[run.terms.or(run.with(depth, Lt, 0), run.op(depth, Gt, tokens))]);
}

/// The second account refuses payments beyond five.
fn accounts(run: &mut Run) {
    let [mut first, mut second, mut paid] = [Value::Int(0); 3];
    for index in 0..24 {
        let to_first = run.with(run.input(index, Primitive::Boolean), Ne, 0);
        let to_second = run.terms.and(run.terms.not(to_first), run.with(second, Lt, 5));
        (first, second) = (run.count(to_first, first), run.count(to_second, second));
        paid = run.op(paid, Add, run.count(run.terms.or(to_first, to_second), Value::Int(0)));
    }
    run.ask(&[run.op(run.op(first, Add, second), Ne, paid)]);
}

/// Each of 16 samples loads a bin and stores it back, both at an unknown index.
fn histogram(run: &mut Run) {
    let (mut bins, mut total) = ([Value::Int(0); 8], Value::Int(0));
    let load = |bins: [Value; 8], index| {
        let cells: Vec<_> =
            (0..).zip(bins).map(|(at, bin)| (run.with(index, Eq, at), bin)).collect();
        run.terms.select(&cells)
    };
    for index in 0..16 {
        let sample = run.input(index, Primitive::Int);
        let (kept, place) = (run.with(sample, Below, 64), run.with(sample, Shr, 3));
        let raised = run.with(load(bins, place), Add, 1);
        for (at, bin) in (0..).zip(&mut bins) {
            *bin = run.terms.ite(run.terms.and(kept, run.with(place, Eq, at)), raised, *bin);
        }
        total = run.count(kept, total);
    }
    let probed = load(bins, run.input(16, Primitive::Int));
    run.ask(&[run.op(probed, Gt, total)]);
}

/// Testing each bit in turn equals summing ever wider fields in parallel.
fn popcount(run: &mut Run) {
    let x = run.input(0, Primitive::Int);
    let count = (0..32).fold(Value::Int(0), |count, place| {
        let is_set = run.with(run.with(run.with(x, Ushr, place), And, 1), Ne, 0);
        run.count(is_set, count)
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

/// Two texts agree unit by unit from unknown offsets, so they agree at any index in that range.
fn equal_ranges(run: &mut Run) {
    let [from, to, probe] = [0, 1, 2].map(|index| run.input(index, Primitive::Int));
    let unit = |index, offset, at| {
        let text = Function { index, result: Primitive::Char };
        run.terms.apply(text, run.op(offset, Add, at), Value::Int(0))
    };
    let agree = |at| run.op(unit(0, from, at), Eq, unit(1, to, at));
    let mut conditions: Vec<Value> = (0..40).map(Value::Int).map(agree).collect();
    conditions.extend([run.with(probe, Below, 40), run.terms.not(agree(probe))]);
    run.ask(&conditions);
}

fn square(run: &mut Run) {
    let (x, y) = (run.input(0, Primitive::Int), run.input(1, Primitive::Int));
    let square = |value| run.op(value, Mul, value);
    let expanded =
        run.op(run.op(square(x), Add, square(y)), Add, run.op(run.with(x, Mul, 2), Mul, y));
    run.ask(&[run.op(square(run.op(x, Add, y)), Ne, expanded)]);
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
