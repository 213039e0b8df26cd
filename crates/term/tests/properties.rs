//! Every constructor, fact and set of cases agrees with `apply` on generated terms and models.

mod generator;

use generator::{Generator, Step};
use jbraid_term::{Evaluator, Facts, Node, Sort, Terms, Value};

const FAMILIES: [&[Sort]; 5] = {
    use Sort::*;
    [
        &[Bool, Int],
        &[Bool, Int, Long],
        &[Bool, Int, Ref],
        &[Bool, Int, Float, Double],
        &[Bool, Int, Long, Double],
    ]
};

/// Runs `check` on each step of each generated program, under several models. `JBRAID_SEEDS` asks
/// for a longer run.
fn for_each_step(check: impl Fn(&Terms, Step, &mut Evaluator) -> bool) {
    let seeds = std::env::var("JBRAID_SEEDS").map_or(4000, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let terms = Terms::new();
        let mut generator = Generator::new(&terms, FAMILIES[seed % FAMILIES.len()], seed as u64);
        let steps: Vec<Step> = (0..40).map(|_| generator.step()).collect();
        for _ in 0..12 {
            let mut evaluator = Evaluator::new(generator.model());
            for &step in &steps {
                assert!(
                    check(&terms, step, &mut evaluator),
                    "seed {seed}: {:?} of {:?} gave {} under {:?}",
                    step.asked,
                    step.asked
                        .operands()
                        .map(|operand| terms.display(operand).to_string())
                        .collect::<Vec<_>>(),
                    terms.display(step.built),
                    evaluator.model(),
                );
            }
        }
    }
}

#[test]
fn constructors_agree_with_apply() {
    for_each_step(|terms, step, evaluator| {
        let model = evaluator.model().clone();
        let mut value = |value| evaluator.evaluate(terms, value);
        let expected = match step.asked {
            Node::Variable(variable) => model.get(variable),
            Node::Apply(function, a, b) => model.application(function, value(a), value(b)),
            Node::Unary(op, a) => op.apply(value(a)),
            Node::Binary(op, a, b) => op.apply(value(a), value(b)),
            Node::Ite(c, a, b) => [value(b), value(a)][usize::from(value(c) == Value::TRUE)],
        };
        value(step.built) == expected
    });
}

#[test]
fn facts_allow_every_value() {
    for_each_step(|terms, step, evaluator| {
        terms.facts(step.built).allows(evaluator.evaluate(terms, step.built))
    });
}

#[test]
fn assuming_a_comparison_keeps_its_operands() {
    for_each_step(|terms, step, evaluator| {
        let Node::Binary(op, a, b) = step.asked else { return true };
        let (x, y) = (evaluator.evaluate(terms, a), evaluator.evaluate(terms, b));
        if !op.is_comparison() {
            return true;
        }
        Facts::assume(op, op.apply(x, y) == Value::TRUE, terms.facts(a), terms.facts(b))
            .is_some_and(|(left, right)| left.allows(x) && right.allows(y))
    });
}

#[test]
fn exactly_one_case_holds_and_has_the_value() {
    for_each_step(|terms, step, evaluator| {
        let Some(cases) = terms.cases(step.built) else {
            return terms.sort(step.built) != Sort::Ref;
        };
        let expected = evaluator.evaluate(terms, step.built);
        cases.iter().filter(|case| case.value == expected).count() == 1
            && cases
                .iter()
                .all(|case| evaluator.holds(terms, case.guard) == (case.value == expected))
    });
}
