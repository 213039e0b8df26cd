//! Deep terms cost linear space and no stack, and threads agree on what they build.

use jbraid_term::{BinaryOp, Evaluator, Model, ObjectId, Primitive, Range, Terms, Value, Variable};

const STEPS: u32 = 50_000;

fn is_zero(terms: &Terms, index: u32) -> Value {
    terms.eq(terms.variable(Variable { index, kind: Primitive::Int }), Value::Int(0))
}

fn counter(terms: &Terms, steps: u32) -> Value {
    (0..steps).fold(Value::Int(0), |count, step| {
        terms.ite(is_zero(terms, step), terms.binary(BinaryOp::Add, count, Value::Int(1)), count)
    })
}

#[test]
fn a_merged_counter_is_linear() {
    let terms = Terms::new();
    let count = counter(&terms, STEPS);
    assert!(terms.len() <= 4 * STEPS as usize);
    assert_eq!(terms.range(count), Range { min: 0, max: STEPS.into() });
    assert_eq!(Evaluator::new(Model::default()).evaluate(&terms, count), Value::Int(STEPS as i32));
    assert!(terms.cases(count).is_none());
    assert!(terms.display(count).to_string().len() < 2000);
}

#[test]
fn the_cases_of_a_long_chain_are_linear() {
    let terms = Terms::new();
    let choices: Vec<_> =
        (0..STEPS).map(|step| (is_zero(&terms, step), Value::Ref(ObjectId(step)))).collect();
    assert_eq!(terms.cases(terms.select(&choices)).unwrap().len(), STEPS as usize);
    assert!(terms.len() <= 8 * STEPS as usize);
}

#[test]
fn numbers_have_cases_up_to_32_constants() {
    let terms = Terms::new();
    let choices: Vec<_> =
        (0..33).map(|step| (is_zero(&terms, step), Value::Int(step as i32))).collect();
    assert_eq!(terms.cases(terms.select(&choices[..32])).unwrap().len(), 32);
    assert!(terms.cases(terms.select(&choices)).is_none());
}

#[test]
fn rules_do_not_follow_a_deep_term_down() {
    let terms = Terms::new();
    let start = terms.variable(Variable { index: 0, kind: Primitive::Int });
    let mixed = (0..STEPS).fold(start, |value, _| {
        terms.binary(
            BinaryOp::Xor,
            terms.binary(BinaryOp::Add, value, Value::Int(3)),
            Value::Int(5),
        )
    });
    let mut evaluator = Evaluator::new(Model::default());
    let at_zero = evaluator.evaluate(&terms, mixed);
    assert!(evaluator.holds(&terms, terms.eq(mixed, at_zero)));
}

#[test]
fn threads_get_the_same_terms() {
    let terms = Terms::new();
    let [first, second] = std::thread::scope(|scope| {
        [(); 2].map(|()| scope.spawn(|| counter(&terms, 5000))).map(|thread| thread.join().unwrap())
    });
    assert_eq!(first, second);
}
