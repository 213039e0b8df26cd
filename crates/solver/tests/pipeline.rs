//! What the solver answers without a back end, and what it promises about models.

use std::time::Duration;

use jbraid_solver::{Answer, Budget, Config, PathCondition, Solver};
use jbraid_term::BinaryOp::{self, *};
use jbraid_term::Value::Int;
use jbraid_term::{Evaluator, Function, Model, Primitive, Terms, UnaryOp, Value, Variable};

/// A path that is extended the way the engine does it.
struct Walk<'t> {
    terms: &'t Terms,
    solver: Solver<'t>,
    path: PathCondition,
    known: Model,
}

impl<'t> Walk<'t> {
    fn new(terms: &'t Terms) -> Self {
        let solver = Solver::new(terms, &Config::default(), Default::default());
        Walk { terms, solver, path: PathCondition::default(), known: Model::default() }
    }

    fn model(&mut self, goal: Value) -> Option<Model> {
        match self.solver.check(&self.path, &self.known, goal, Budget { time: Duration::MAX }) {
            Answer::Sat(model) => Some(model),
            Answer::Unsat => None,
            Answer::Unknown => panic!("no answer for {}", self.terms.display(goal)),
        }
    }

    fn take(&mut self, condition: Value) {
        self.known = self.model(condition).expect("the branch is feasible");
        self.path = self.path.with(self.terms, condition);
    }

    #[track_caller]
    fn proves_unaided(&mut self, claim: Value) {
        assert!(!claim.is_concrete(), "the constructors decided it");
        let before = self.solver.queries();
        let budget = Budget { time: Duration::from_secs(60) };
        let answer = self.solver.check(&self.path, &self.known, self.terms.not(claim), budget);
        assert!(matches!(answer, Answer::Unsat) && self.solver.queries() == before, "{answer:?}");
    }
}

fn variable(index: u32) -> Variable {
    Variable { index, kind: Primitive::Int }
}

fn input(terms: &Terms, index: u32) -> Value {
    terms.variable(variable(index))
}

fn by(terms: &Terms, value: Value, op: BinaryOp, constant: i32) -> Value {
    terms.binary(op, value, Int(constant))
}

#[test]
fn simple_branches_get_plain_values() {
    let terms = Terms::new();
    let (x, y) = (input(&terms, 0), input(&terms, 1));
    let mut walk = Walk::new(&terms);
    walk.take(by(&terms, x, Gt, 10));
    walk.take(by(&terms, by(&terms, y, Mul, 3), Eq, 21));
    assert_eq!([0, 1].map(|index| walk.known.get(variable(index))), [Int(11), Int(7)]);
    assert_eq!(walk.solver.queries(), 0);
}

#[test]
fn bounds_on_the_path_decide_through_arithmetic() {
    let terms = Terms::new();
    let x = input(&terms, 0);
    let mut walk = Walk::new(&terms);
    walk.take(by(&terms, x, Lt, 10));
    walk.proves_unaided(by(&terms, x, Lt, 20));
    walk.take(by(&terms, x, Ge, 0));
    walk.proves_unaided(by(&terms, terms.binary(Mul, x, x), Le, 81));

    let real = terms.variable(Variable { index: 3, kind: Primitive::Double });
    walk.take(terms.binary(Gt, real, Value::double(2.0)));
    walk.proves_unaided(terms.binary(Gt, terms.unary(UnaryOp::Sqrt, real), Value::double(1.0)));
}

#[test]
fn a_sibling_path_does_not_inherit_bounds_or_refutations() {
    let terms = Terms::new();
    let x = input(&terms, 0);
    let goal = by(&terms, terms.binary(Mul, x, x), Eq, 49);
    let mut walk = Walk::new(&terms);
    walk.take(by(&terms, by(&terms, x, Rem, 2), Eq, 0));
    assert!(walk.model(goal).is_none());
    let queries = walk.solver.queries();
    walk.take(by(&terms, x, Lt, 3));
    assert!(walk.model(goal).is_none());
    assert_eq!(walk.solver.queries(), queries, "the refutation carries over to a longer path");
    walk.path = PathCondition::default();
    assert!(walk.model(terms.and(goal, by(&terms, x, Gt, 3))).is_some());
}

#[test]
fn a_long_path_keeps_the_values_outside_the_slice() {
    let terms = Terms::new();
    let mut walk = Walk::new(&terms);
    for index in 0..3000 {
        walk.take(by(&terms, input(&terms, index), Gt, index as i32));
    }
    let model = walk.model(by(&terms, input(&terms, 5), Eq, 77)).unwrap();
    let changed =
        (0..3000).filter(|&index| model.get(variable(index)) != walk.known.get(variable(index)));
    assert_eq!(changed.collect::<Vec<_>>(), [5]);
    assert_eq!(walk.solver.queries(), 0);
}

#[test]
fn dropping_a_long_path_needs_no_stack() {
    let terms = Terms::new();
    let condition = by(&terms, input(&terms, 0), Lt, 1);
    let path =
        (0..1_000_000).fold(PathCondition::default(), |path, _| path.with(&terms, condition));
    assert_eq!(path.len(), 1_000_000);
}

#[test]
fn an_application_to_a_term_joins_those_to_constants() {
    let terms = Terms::new();
    let cell = |index| terms.apply(Function { index: 0, result: Primitive::Char }, index, Int(0));
    let i = input(&terms, 0);
    let mut walk = Walk::new(&terms);
    walk.take(by(&terms, cell(Int(0)), Eq, 97));
    walk.take(by(&terms, cell(Int(1)), Eq, 98));
    walk.take(by(&terms, i, Below, 2));
    assert!(walk.model(by(&terms, cell(i), Eq, 99)).is_none());
    let model = walk.model(by(&terms, cell(i), Eq, 98)).unwrap();
    assert_eq!(Evaluator::new(model).evaluate(&terms, i), Int(1));
}
