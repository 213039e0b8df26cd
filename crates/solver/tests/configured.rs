//! What every back end owes its user: float remainders, limits, dumps and clear errors.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use jbraid_solver::{Answer, Backend, Budget, Config, PathCondition, Solver};
use jbraid_term::BinaryOp::*;
use jbraid_term::{Evaluator, Model, Primitive, Terms, UnaryOp, Value, Variable};

fn config(backend: &str) -> Config {
    Config { backend: backend.parse().unwrap(), ..Config::default() }
}

fn check(terms: &Terms, config: &Config, goal: Value, time: Duration) -> Answer {
    Solver::new(terms, config, Default::default()).check(
        &PathCondition::default(),
        &Model::default(),
        goal,
        Budget { time },
    )
}

fn variables<const N: usize>(terms: &Terms, kind: Primitive) -> [Value; N] {
    std::array::from_fn(|index| terms.variable(Variable { index: index as u32, kind }))
}

/// A preimage of many rounds of nonlinear mixing, which no back end finds or refutes.
fn hopeless(terms: &Terms) -> Value {
    let found = mixed(terms, variables(terms, Primitive::Long));
    let wanted = mixed(terms, PREIMAGE.map(Value::Long));
    terms.and(terms.eq(found[0], wanted[0]), terms.eq(found[1], wanted[1]))
}

const PREIMAGE: [i64; 2] = [0x0123_4567_89ab_cdef, 0x7edc_ba98_7654_3211];

fn mixed(terms: &Terms, [mut x, mut y]: [Value; 2]) -> [Value; 2] {
    for _ in 0..10 {
        let product = terms.binary(Mul, x, terms.binary(Or, y, Value::Long(0x1234_5677)));
        (x, y) = (
            terms.binary(Add, terms.binary(Ushr, product, Value::Int(29)), y),
            terms.binary(Xor, product, x),
        );
    }
    [x, y]
}

#[test]
fn float_remainders_are_fmod() {
    let terms = Terms::new();
    let [x, y] = variables(&terms, Primitive::Float);
    let rem = |divisor| terms.binary(Rem, x, Value::float(divisor));
    let is = |value, op, constant| terms.binary(op, value, Value::float(constant));
    let within = |low, high| terms.and(is(x, Gt, low), is(x, Lt, high));
    let table = [
        // IEEE's remainder would be negative here.
        (terms.and(within(5.0, 6.0), is(rem(3.0), Le, 2.0)), false),
        (terms.and(within(1000.0, 1100.0), is(rem(360.0), Eq, 300.5)), true),
        (terms.and(within(1000.0, 1100.0), is(rem(360.0), Eq, 100.0)), false),
        (terms.and(within(1.0, 1.3), is(rem(0.7), Lt, 0.25)), false),
        (terms.and(is(x, Gt, 1e9), is(rem(0.5), Gt, 0.0)), false),
        (terms.and(is(rem(4.0), Eq, -3.0), is(rem(2.0), Ne, -1.0)), false),
        (terms.and(is(rem(7.0), Eq, 3.0), is(rem(5.0), Eq, 4.0)), true),
        (terms.binary(Ge, terms.binary(Rem, x, y), terms.unary(UnaryOp::Abs, y)), false),
    ];
    for backend in ["z3", "sat"] {
        for (goal, has_model) in table {
            match check(&terms, &config(backend), goal, Duration::MAX) {
                Answer::Sat(model) => {
                    assert!(has_model && Evaluator::new(model).holds(&terms, goal))
                }
                Answer::Unsat => assert!(!has_model, "{backend}: {}", terms.display(goal)),
                Answer::Unknown => panic!("{backend}: no answer for {}", terms.display(goal)),
            }
        }
    }
}

#[test]
fn the_budget_ends_a_query_and_the_solver_goes_on() {
    let terms = Terms::new();
    let [x] = variables(&terms, Primitive::Byte);
    let no_root = terms.eq(terms.binary(Mul, x, x), Value::Int(50));
    for backend in ["z3", "sat"] {
        let mut solver = Solver::new(&terms, &config(backend), Default::default());
        let mut check = |goal, time| {
            solver.check(&PathCondition::default(), &Model::default(), goal, Budget { time })
        };
        assert!(matches!(check(hopeless(&terms), Duration::from_millis(100)), Answer::Unknown));
        assert!(matches!(check(no_root, Duration::MAX), Answer::Unsat));
    }
}

#[test]
fn the_stop_flag_ends_a_query() {
    let terms = Terms::new();
    for backend in ["z3", "sat", "sleep 100000"] {
        let stop = Arc::new(AtomicBool::new(false));
        let mut solver = Solver::new(&terms, &config(backend), stop.clone());
        let stopper = std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(100));
            stop.store(true, Ordering::Relaxed);
        });
        let budget = Budget { time: Duration::MAX };
        let answer =
            solver.check(&PathCondition::default(), &Model::default(), hopeless(&terms), budget);
        assert!(matches!(answer, Answer::Unknown));
        stopper.join().unwrap();
    }
}

#[test]
fn z3_takes_a_deep_term() {
    let terms = Terms::new();
    let chain = (0..5000).fold(Value::Int(0), |older, index| {
        let flag = terms.variable(Variable { index, kind: Primitive::Boolean });
        terms.ite(terms.eq(flag, Value::Int(0)), older, Value::Int(3 * index as i32))
    });
    assert!(matches!(
        check(&terms, &config("z3"), terms.eq(chain, Value::Int(4)), Duration::MAX),
        Answer::Unsat
    ));
}

#[test]
fn a_wrong_model_from_a_command_is_not_believed() {
    let terms = Terms::new();
    let answer_with = |[x, y]: [i64; 2]| {
        let model = format!("((x0_long #x{x:016x}) (x1_long #x{y:016x}))");
        let command = format!("sh -c 'echo sat; echo \"{model}\"; exec cat > /dev/null'");
        check(&terms, &config(&command), hopeless(&terms), Duration::from_secs(60))
    };
    // A reply that is not even read would give `Unknown` too.
    assert!(matches!(answer_with(PREIMAGE), Answer::Sat(_)));
    assert!(matches!(answer_with([1, 2]), Answer::Unknown));
}

#[test]
fn queries_are_dumped_as_scripts() {
    let terms = Terms::new();
    let folder = tempfile::tempdir().unwrap();
    let config = Config { dump: Some(folder.path().join("queries")), ..config("z3") };
    config.validate().unwrap();
    let [x] = variables(&terms, Primitive::Byte);
    check(&terms, &config, terms.eq(terms.binary(Mul, x, x), Value::Int(50)), Duration::MAX);
    let files: Vec<_> = folder
        .path()
        .join("queries")
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect();
    assert!(files.len() == 1 && files[0].extension().unwrap() == "smt2");
    let text = std::fs::read_to_string(&files[0]).unwrap();
    assert!(
        text.contains("(declare-fun x0_byte () (_ BitVec 8))") && text.ends_with("(check-sat)\n")
    );
}

#[test]
fn a_bad_configuration_names_its_cause() {
    let error = |config: Config| config.validate().unwrap_err().to_string();
    assert!(
        error(config("no-such-solver -in"))
            .starts_with("cannot use the solver `no-such-solver -in`")
    );
    assert!(error(config("true")).contains("ended without a reply"));
    assert!(error(config("echo usage")).contains("it replied `usage`"));
    let file = tempfile::NamedTempFile::new().unwrap();
    assert!(
        error(Config { dump: Some(file.path().to_owned()), ..Config::default() })
            .contains("name a writable folder")
    );
    for text in ["", "z3 'open"] {
        assert!(text.parse::<Backend>().unwrap_err().to_string().contains("names no solver"));
    }
    assert_eq!(
        "z3 -in".parse::<Backend>().unwrap(),
        Backend::Command(vec!["z3".into(), "-in".into()])
    );
}
