//! The second opinion on an answer `Unsat`, given right and wrong claims.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use jbraid_solver::{Budget, Opinion, PathCondition, Referee};
use jbraid_term::BinaryOp::*;
use jbraid_term::{Node, Primitive, Terms, Value, Variable};

fn path(terms: &Terms, constraints: &[Value]) -> PathCondition {
    constraints.iter().fold(PathCondition::default(), |path, &it| path.with(terms, it))
}

fn judge(terms: &Terms, constraints: &[Value], goal: Value) -> Opinion {
    let mut referee = Referee::new(terms, &Default::default(), Arc::new(AtomicBool::new(false)));
    referee.judge(&path(terms, constraints), goal, Budget { time: Duration::MAX })
}

#[test]
fn a_right_claim_is_confirmed_and_a_wrong_one_contradicted() {
    let terms = Terms::new();
    let [x, y, z] = [0, 1, 2].map(|index| terms.variable(Variable { index, kind: Primitive::Int }));
    let less = |a, b| terms.binary(Lt, a, b);
    assert_eq!(judge(&terms, &[less(x, y), less(y, z)], less(z, x)), Opinion::Confirmed);
    assert_eq!(judge(&terms, &[less(x, y), less(z, y)], less(z, x)), Opinion::Contradicted);
    let next = terms.binary(Add, y, Value::Int(1));
    assert_eq!(judge(&terms, &[less(x, y)], less(next, x)), Opinion::Contradicted, "overflow");
}

#[test]
fn a_model_that_rests_on_a_free_result_contradicts_nothing() {
    let terms = Terms::new();
    let x = terms.variable(Variable { index: 0, kind: Primitive::Double });
    let is = |value, number| terms.raw(Node::Binary(Eq, value, Value::double(number)));
    let rest = terms.binary(Rem, x, Value::double(3.0));
    assert_eq!(judge(&terms, &[is(x, 7.0)], is(rest, 2.0)), Opinion::Undecided);
    assert_eq!(judge(&terms, &[is(x, 7.0)], is(rest, 1.0)), Opinion::Contradicted);
}

#[test]
fn paths_are_equal_by_their_constraints() {
    let terms = Terms::new();
    let x = terms.variable(Variable { index: 0, kind: Primitive::Int });
    let [a, b, c] = [1, 2, 3].map(|it| terms.binary(Lt, x, Value::Int(it)));
    let lists: [&[Value]; 6] = [&[a, b], &[a, b], &[c, b], &[a, c], &[b], &[]];
    let paths = lists.map(|it| path(&terms, it));
    assert!(paths[0] == paths[1] && paths[2..].iter().all(|it| *it != paths[0]));
    assert_eq!(paths.iter().collect::<std::collections::HashSet<_>>().len(), 5);
}
