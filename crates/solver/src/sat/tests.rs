//! Each circuit against its operator's definition, by simulation; and what the gate graph folds.
//!
//! `JBRAID_TEST_SCALE=50` tries fifty times as many operands.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use fastrand::Rng;
use jbraid_term::{BinaryOp, Evaluator, Model, Primitive, Sort, Terms, UnaryOp, Value, Variable};

use super::*;

const NUMERIC: [Primitive; 4] =
    [Primitive::Int, Primitive::Long, Primitive::Float, Primitive::Double];

#[test]
fn unary_circuits_match_their_operators() {
    for kind in Primitive::ALL {
        for op in UnaryOp::ALL.into_iter().filter(|op| op.result_sort(kind.sort()).is_some()) {
            let terms = Terms::new();
            let term = terms.unary(op, variable(&terms, 0, kind));
            assert_circuit(&terms, term, [kind; 2], 200, |a, _| op.apply(a));
        }
    }
}

#[test]
fn binary_circuits_match_their_operators() {
    use Primitive::*;
    let mixed = [[Byte, Byte], [Char, Short], [Int, Byte], [Boolean, Int], [Long, Int]];
    for kinds in NUMERIC.map(|kind| [kind; 2]).into_iter().chain(mixed) {
        for op in operators(kinds) {
            let terms = Terms::new();
            let (x, y) = (variable(&terms, 0, kinds[0]), variable(&terms, 1, kinds[1]));
            assert_circuit(&terms, terms.binary(op, x, y), kinds, 200, |a, b| op.apply(a, b));
        }
    }
}

#[test]
fn circuits_with_a_constant_operand_match_their_operators() {
    let mut random = Rng::with_seed(1);
    for kind in NUMERIC {
        for op in operators([kind; 2]) {
            for _ in 0..12 * scale() {
                let terms = Terms::new();
                let (x, fixed) = (variable(&terms, 0, kind), operand(&mut random, kind));
                let term = terms.binary(op, x, fixed);
                assert_circuit(&terms, term, [kind; 2], 4, |a, _| op.apply(a, fixed));
                let term = terms.binary(op, fixed, x);
                assert_circuit(&terms, term, [kind; 2], 4, |a, _| op.apply(fixed, a));
            }
        }
    }
}

/// Chains of operators reach the gate rewrites and the narrowing that single ones do not.
#[test]
fn circuits_of_generated_terms_match_evaluation() {
    for seed in 0..400 * scale() {
        let mut random = Rng::with_seed(seed.into());
        let terms = Terms::new();
        let (kinds, generated) = generate(&terms, &mut random);
        for term in generated {
            assert_circuit(&terms, term, kinds, 1, |a, b| evaluate(&terms, term, &kinds, &[a, b]));
        }
    }
}

/// Local search answers most satisfiable queries, and would hide a clause that is too strong.
#[test]
fn clauses_allow_the_evaluated_result_and_no_other() {
    for seed in 0..60 * scale() {
        let mut random = Rng::with_seed(seed.into());
        let terms = Terms::new();
        let (kinds, generated) = generate(&terms, &mut random);
        let bits = |value| match terms.sort(value).is_floating() {
            true => terms.unary(UnaryOp::ToBits, value),
            false => value,
        };
        let same = |a, b| terms.eq(bits(a), bits(b));
        let mut sat = Sat::new(&terms);
        for (term, right) in generated.into_iter().flat_map(|term| [(term, true), (term, false)]) {
            let values = operands(&mut random, kinds);
            let [x, y] = [0, 1].map(|at| same(variable(&terms, at as u32, kinds[at]), values[at]));
            let result = same(term, evaluate(&terms, term, &kinds, &values));
            let constraints = [x, y, if right { result } else { terms.not(result) }];
            let (hint, limit) = (Model::default(), no_limit());
            let query =
                Query::blast(&mut sat.blaster, &constraints, &hint, &limit, MAX_GATES).unwrap();
            sat.simulation.focus(&sat.blaster.gates, query.observed());
            let answer =
                sat.search_shared(&query, &limit).or_else(|| sat.search_alone(&query, &limit));
            assert_eq!(matches!(answer.unwrap(), Answer::Sat(_)), right, "seed {seed}");
        }
    }
}

#[test]
fn comparisons_of_choices_match_evaluation_and_their_lemmas_hold() {
    let mut lemmas_seen = 0;
    for seed in 0..100 * scale() {
        let mut random = Rng::with_seed(seed.into());
        let terms = Terms::new();
        let kinds = [Primitive::Int; 4];
        let inputs = [0, 1, 2, 3].map(|index| variable(&terms, index, Primitive::Int));
        let mut pool = [&inputs[..], &[Value::Int(1), Value::Int(-1)]].concat();
        let mut tests = Vec::new();
        for _ in 0..16 {
            let [a, b, c] = [(); 3].map(|()| pool[random.usize(..pool.len())]);
            let test =
                terms.binary([BinaryOp::Lt, BinaryOp::Le, BinaryOp::Eq][random.usize(..3)], a, b);
            pool.extend([terms.ite(test, a, c), terms.ite(test, b, a)]);
            tests.push(test);
        }
        let mut blaster = Blaster::new(&terms);
        let all = [&tests[..], &inputs].concat();
        let query =
            Query::blast(&mut blaster, &all, &Model::default(), &no_limit(), MAX_GATES).unwrap();
        let lemmas = blaster.order.lemmas(&query.terms);
        lemmas_seen += lemmas.len();
        let mut simulation = Simulation::default();
        simulation.focus(&blaster.gates, query.observed().chain(lemmas.iter().flatten().copied()));
        for _ in 0..16 {
            let values = [(); 4].map(|()| random.i32(-2..3));
            for (input, value) in inputs.iter().zip(values) {
                simulation.write(blaster.inputs(input.as_term().unwrap()), 1, value as u64);
            }
            simulation.run(&blaster.gates);
            for &test in &tests {
                let expected = evaluate(&terms, test, &kinds, &values.map(Value::Int));
                assert_eq!(Value::Bool(simulation.holds(blaster.bit(test), 0)), expected);
            }
            assert!(lemmas.iter().all(|lemma| lemma.iter().any(|&bit| simulation.holds(bit, 0))));
        }
    }
    assert!(lemmas_seen > 0);
}

#[test]
fn lemmas_of_counters_hold() {
    use BinaryOp::{Add, And, Eq, Lt, Mul, Shl, Sub};
    let mut lemmas_seen = 0;
    for seed in 0..200 * scale() {
        let mut random = Rng::with_seed(seed.into());
        let terms = Terms::new();
        let input = variable(&terms, 0, Primitive::Int);
        let flag = |place| {
            terms.binary(And, terms.binary(BinaryOp::Ushr, input, Value::Int(place)), Value::Int(1))
        };
        let mut tests: Vec<Value> =
            (0..6).map(|place| terms.eq(flag(place), Value::Int(0))).collect();
        let mut pool = vec![flag(0), flag(6), Value::Int(0)];
        for _ in 0..30 {
            let [a, b] =
                [(); 2].map(|()| pool[random.usize(pool.len().saturating_sub(5)..pool.len())]);
            let [c, d] = [(); 2].map(|()| tests[random.usize(..tests.len())]);
            let small = Value::Int(random.i32(-2..4));
            match random.u8(..10) {
                0 => tests.push(terms.and(c, terms.not(d))),
                1 => tests.push(terms.binary(Lt, a, b)),
                2 => tests.push(terms.binary(Eq, a, terms.binary(Add, b, small))),
                3 | 4 => pool.push(terms.binary([Add, Sub][random.usize(..2)], a, b)),
                5 => pool.push(terms.binary([Mul, Shl][random.usize(..2)], a, small)),
                6 => pool.push(terms.ite(c, a, b)),
                _ => pool.push(terms.ite(c, terms.binary(Add, a, small), a)),
            }
        }
        let (mut blaster, limit) = (Blaster::new(&terms), no_limit());
        let query =
            Query::blast(&mut blaster, &tests, &Model::default(), &limit, MAX_GATES).unwrap();
        let lemmas = counter_lemmas(&mut blaster, &query.terms, 20_000, &limit);
        lemmas_seen += lemmas.len();
        let mut simulation = Simulation::default();
        simulation.focus(&blaster.gates, query.observed().chain(lemmas.iter().flatten().copied()));
        for half in [0, 64] {
            for lane in 0..64 {
                simulation.write(blaster.inputs(input.as_term().unwrap()), 1 << lane, half + lane);
            }
            simulation.run(&blaster.gates);
            let holds =
                |lemma: &[Bit; 3]| lemma.iter().fold(0, |any, &bit| any | simulation.lanes(bit));
            assert!(lemmas.iter().all(|lemma| holds(lemma) == u64::MAX), "seed {seed}");
        }
    }
    assert!(lemmas_seen > 0);
}

#[test]
fn common_summands_cancel_in_an_equality() {
    let terms = Terms::new();
    let [x, y] = [0, 1].map(|index| variable(&terms, index, Primitive::Byte));
    let add = |a, b| terms.binary(BinaryOp::Add, a, b);
    let sums = [
        Value::Int(3),
        add(add(x, x), Value::Int(-1)),
        x,
        add(x, y),
        add(x, x),
        add(add(x, y), x),
        add(add(y, y), Value::Int(1)),
        add(add(x, y), Value::Int(1)),
    ];
    for (a, b) in sums.into_iter().flat_map(|a| sums.map(|b| (a, b))) {
        let (kinds, equal) = ([Primitive::Byte; 2], terms.eq(a, b));
        assert_circuit(&terms, equal, kinds, 8, |x, y| evaluate(&terms, equal, &kinds, &[x, y]));
    }
}

#[test]
fn all_lanes_read_as_each_does_alone() {
    let mut gates = gates::Gates::default();
    let word = [(); 32].map(|()| gates.input());
    let mut simulation = Simulation::default();
    simulation.focus(&gates, word);
    let mut random = Rng::with_seed(0);
    let values = [(); 64].map(|()| i64::from(random.i32(..)));
    for (lane, value) in values.into_iter().enumerate() {
        simulation.write(&word, 1 << lane, value as u64);
    }
    assert_eq!(simulation.read_all(&word), values);
}

#[test]
fn gate_rewrites_keep_truth_tables() {
    for seed in 0..300 * scale() {
        let mut random = Rng::with_seed(seed.into());
        let mut gates = gates::Gates::default();
        let inputs = [(); 4].map(|()| gates.input());
        let tables = [0xaaaa_u16, 0xcccc, 0xf0f0, 0xff00];
        let mut pool: Vec<_> = inputs.into_iter().zip(tables).chain([(Bit::FALSE, 0)]).collect();
        for _ in 0..60 {
            let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| {
                let (bit, table) = pool[random.usize(..pool.len())];
                if random.bool() { (bit, table) } else { (!bit, !table) }
            });
            pool.push(match random.u8(..5) {
                0 | 1 => (gates.and(a, b), x & y),
                2 => (gates.xor(a, b), x ^ y),
                3 => (gates.mux(a, b, c), x & y | !x & z),
                _ => (gates.majority(a, b, c), x & y | x & z | y & z),
            });
        }
        let mut simulation = Simulation::default();
        simulation.focus(&gates, pool.iter().map(|&(bit, _)| bit));
        for lane in 0..16 {
            simulation.write(&inputs, 1 << lane, lane);
        }
        simulation.run(&gates);
        for (bit, table) in pool {
            assert_eq!(simulation.lanes(bit) as u16, table, "seed {seed}");
        }
    }
}

#[test]
fn branching_and_branch_free_crc_are_the_same_gates() {
    let terms = Terms::new();
    let with = |op, a, b| terms.binary(op, a, Value::Int(b));
    let polynomial = 0xedb8_8320_u32 as i32;
    let (mut branching, mut branch_free) = (Value::Int(-1), Value::Int(-1));
    for index in 0..16 {
        let byte = with(BinaryOp::And, variable(&terms, index, Primitive::Byte), 0xff);
        branching = terms.binary(BinaryOp::Xor, branching, byte);
        branch_free = terms.binary(BinaryOp::Xor, branch_free, byte);
        for _ in 0..8 {
            let odd = with(BinaryOp::Ne, with(BinaryOp::And, branching, 1), 0);
            let half = with(BinaryOp::Ushr, branching, 1);
            branching = terms.ite(odd, with(BinaryOp::Xor, half, polynomial), half);
            let mask = terms.unary(UnaryOp::Neg, with(BinaryOp::And, branch_free, 1));
            let half = with(BinaryOp::Ushr, branch_free, 1);
            branch_free = terms.binary(BinaryOp::Xor, half, with(BinaryOp::And, mask, polynomial));
        }
    }
    let (_, query) = blast(&terms, terms.eq(branching, branch_free));
    assert_eq!(query.roots, [Bit::TRUE]);
}

#[test]
fn a_conditional_counter_is_as_narrow_as_its_range() {
    let terms = Terms::new();
    let count = (0..100).fold(Value::Int(0), |count, index| {
        let flag = terms.eq(variable(&terms, index, Primitive::Boolean), Value::Int(1));
        terms.ite(flag, terms.binary(BinaryOp::Add, count, Value::Int(1)), count)
    });
    let (blaster, _) = blast(&terms, count);
    assert_eq!(words::unsigned_width(&blaster.word(count)), 7);
}

#[test]
fn blasting_gives_up_past_the_gate_limit_and_when_stopped() {
    let terms = Terms::new();
    let x = variable(&terms, 0, Primitive::Long);
    let power = (0..20).fold(x, |power, _| terms.binary(BinaryOp::Mul, power, x));
    let goal = [terms.eq(power, Value::Long(3))];
    let blasts = |limit: &Limit, gates| {
        Query::blast(&mut Blaster::new(&terms), &goal, &Model::default(), limit, gates).is_some()
    };
    assert!(blasts(&no_limit(), MAX_GATES));
    assert!(!blasts(&no_limit(), 20_000));
    assert!(!blasts(&Limit { stop: Arc::new(AtomicBool::new(true)), ..no_limit() }, MAX_GATES));
}

/// Two kinds, and some terms over variables 0 and 1 of those kinds.
fn generate(terms: &Terms, random: &mut Rng) -> ([Primitive; 2], Vec<Value>) {
    let kinds = [(); 2].map(|()| Primitive::ALL[random.usize(..6)]);
    let mut pool = vec![variable(terms, 0, kinds[0]), variable(terms, 1, kinds[1])];
    while pool.len() < 14 {
        let [a, mut b, c] = [(); 3].map(|()| pool[random.usize(..pool.len())]);
        if let Some(kind) = terms.sort(a).primitive().filter(|_| random.u8(..3) == 0) {
            b = operand(random, kind);
        }
        let binary = BinaryOp::ALL[random.usize(..BinaryOp::ALL.len())];
        let unary = UnaryOp::ALL[random.usize(..8)];
        let (left, right) = (terms.sort(a), terms.sort(b));
        pool.push(match random.u8(..6) {
            0 if unary.result_sort(left).is_some() => terms.unary(unary, a),
            _ if terms.sort(c) == Sort::Bool && left == right => terms.ite(c, a, b),
            _ if binary.result_sort(left, right).is_some() => terms.binary(binary, a, b),
            _ => continue,
        });
    }
    (kinds, pool.split_off(8))
}

fn evaluate(terms: &Terms, term: Value, kinds: &[Primitive], values: &[Value]) -> Value {
    let mut model = Model::default();
    for (index, (&kind, &value)) in (0..).zip(kinds.iter().zip(values)) {
        model.set(Variable { index, kind }, value);
    }
    Evaluator::new(model).evaluate(terms, term)
}

/// Checks `term`, over variables 0 and 1, on 64 pairs of operands a round.
fn assert_circuit(
    terms: &Terms,
    term: Value,
    kinds: [Primitive; 2],
    rounds: u32,
    expected: impl Fn(Value, Value) -> Value,
) {
    let (blaster, _) = blast(terms, term);
    let word = blaster.word(term);
    let mut simulation = Simulation::default();
    simulation.focus(&blaster.gates, word.iter().copied());
    let variables = [0, 1].map(|index| variable(terms, index, kinds[index as usize]).as_term());
    let mut random = Rng::with_seed(blaster.size() as u64);
    for _ in 0..if rounds > 10 { rounds * scale() } else { rounds } {
        let pairs = [(); 64].map(|()| operands(&mut random, kinds));
        for (side, variable) in variables.into_iter().enumerate() {
            let Some(variable) = variable.filter(|&variable| blaster.has(variable)) else {
                continue;
            };
            for (lane, pair) in pairs.iter().enumerate() {
                let bits = pair[side].to_bits(kinds[side]).unwrap();
                simulation.write(blaster.inputs(variable), 1 << lane, bits);
            }
        }
        simulation.run(&blaster.gates);
        for (lane, [a, b]) in (0..).zip(pairs) {
            // By bits, so that a NaN other than the canonical one fails.
            let expected = words::as_constant(&blaster.word(expected(a, b)));
            let found = Some(simulation.read(&word, lane));
            assert_eq!(found, expected, "{} on {a:?} and {b:?}", terms.display(term));
        }
    }
}

/// Often close in value or in exponent, where cancellation and ties happen.
fn operands(random: &mut Rng, kinds: [Primitive; 2]) -> [Value; 2] {
    let first = operand(random, kinds[0]);
    if random.u8(..3) > 0 {
        return [first, operand(random, kinds[1])];
    }
    let width = kinds[1].width();
    let change = pattern(random, width) >> random.u32(width / 8..width);
    let sign = u64::from(random.bool()) << (width - 1);
    [first, Value::from_bits(kinds[1], first.to_bits(kinds[0]).unwrap() ^ change ^ sign)]
}

fn operand(random: &mut Rng, kind: Primitive) -> Value {
    let (exponent_bits, fraction_bits) = match kind {
        Primitive::Float => (8, 23),
        Primitive::Double => (11, 52),
        _ => return Value::from_bits(kind, pattern(random, kind.width())),
    };
    let top = (1_i64 << exponent_bits) - 1;
    let bias = top / 2;
    let centers = [0, top, bias, bias + 31, bias + 63, bias + fraction_bits, bias / 2, bias - 127];
    let center = centers[random.usize(..centers.len())];
    let spread = [0, 2, fraction_bits + 4, top][random.usize(..4)];
    let exponent = (center + random.i64(-spread..=spread)).clamp(0, top);
    let high = (i64::from(random.bool()) << exponent_bits | exponent) << fraction_bits;
    Value::from_bits(kind, high as u64 | pattern(random, fraction_bits as u32))
}

/// Mostly long runs of equal bits.
fn pattern(random: &mut Rng, width: u32) -> u64 {
    let place = random.u32(..width);
    let bits = match random.u8(..7) {
        0 => 0,
        1 => random.u64(..12),
        2 => (1_u64 << place).wrapping_add_signed(random.i64(-1..=1)),
        3 => 1 << place | 1 << random.u32(..width),
        4 => random.u64(..) << place,
        5 => random.u64(..) >> (63 - place),
        _ => random.u64(..),
    };
    (if random.u8(..3) == 0 { !bits } else { bits }) & u64::MAX >> (64 - width)
}

fn operators([left, right]: [Primitive; 2]) -> impl Iterator<Item = BinaryOp> {
    BinaryOp::ALL.into_iter().filter(move |op| op.result_sort(left.sort(), right.sort()).is_some())
}

fn variable(terms: &Terms, index: u32, kind: Primitive) -> Value {
    terms.variable(Variable { index, kind })
}

fn blast(terms: &Terms, term: Value) -> (Blaster<'_>, Query) {
    let mut blaster = Blaster::new(terms);
    let query = Query::blast(&mut blaster, &[term], &Model::default(), &no_limit(), MAX_GATES);
    (blaster, query.unwrap())
}

fn no_limit() -> Limit {
    Limit { deadline: Instant::now() + Duration::from_secs(86_400), stop: Arc::default() }
}

fn scale() -> u32 {
    std::env::var("JBRAID_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}
