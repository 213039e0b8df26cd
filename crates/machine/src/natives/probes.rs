//! The probes that the overflow and termination checks add to the user's code.
//!
//! A number's shadow says how far it is from what unbounded arithmetic would give, in multiples of
//! its type's size. So wraps of sums and differences can cancel out. Any other is [`LOST`].

use jbraid_term::BinaryOp::{self, Add, Div, Ge, Gt, Lt, Mul, Ne, Sub};
use jbraid_term::{Primitive, Sort, Terms, UnaryOp, Value};

use super::{Body, Key, Reply, returns, returns_nothing};
use crate::program::native::{Call, Cycle, Role};

const EXACT: Value = Value::Int(0);
const LOST: Value = Value::Int(1 << 20);
/// Keeps a shadow from wrapping itself.
const MOST_EXCESS: i32 = 64;

pub(super) fn find((class, name, _): Key) -> Option<(Body, Role)> {
    Some(match (class.strip_prefix("jbraid/checks/")?, name) {
        ("Shadows", "add") => (|call| shadow_of(call, Add), Role::Inert),
        ("Shadows", "subtract") => (|call| shadow_of(call, Sub), Role::Inert),
        ("Shadows", "multiply") => (|call| shadow_of(call, Mul), Role::Inert),
        ("Shadows", "divide") => (|call| shadow_of(call, Div), Role::Inert),
        ("Shadows", "negate") => (negate, Role::Inert),
        ("Shadows", "carry") => (carry, Role::Inert),
        ("Shadows", "fail") => (|call| finding(call, "jbraid/checks/Overflow"), Role::Finding),
        ("Repeats", "note") => (|_| returns_nothing(), Role::Inert),
        ("Repeats", "atLoop") => (|_| returns_nothing(), Role::Probe(Cycle::Loop)),
        ("Repeats", "atCall") => (|_| returns_nothing(), Role::Probe(Cycle::Call)),
        ("Repeats", "fail") => {
            (|call| finding(call, "jbraid/checks/NonTermination"), Role::Finding)
        }
        _ => return None,
    })
}

/// The JVM words the message, so no constructor has to run.
fn finding(call: &mut Call, class: &str) -> Reply {
    let object = call.program.objects.blank(call.program.classes.load(class)?);
    returns(call.allocate(object))
}

fn shadow_of(call: &mut Call, op: BinaryOp) -> Reply {
    let (terms, given) = (&call.program.terms, call.arguments);
    let (operands, shadows) = ([given[0], given[1]], [given[2], given[3]]);
    returns(match op {
        Mul => lost(terms, product_wraps(terms, operands), shadows),
        Div => lost(terms, quotient_wraps(terms, operands), shadows),
        _ => excess(terms, op, operands, shadows),
    })
}

fn negate(call: &mut Call) -> Reply {
    let (terms, operand) = (&call.program.terms, call.arguments[0]);
    let zero = Value::integer(terms.sort(operand), 0);
    returns(excess(terms, Sub, [zero, operand], [EXACT, call.arguments[1]]))
}

fn carry(call: &mut Call) -> Reply {
    returns(lost(&call.program.terms, Value::FALSE, [call.arguments[0], call.arguments[1]]))
}

fn lost(terms: &Terms, wraps: Value, shadows: [Value; 2]) -> Value {
    let is_lost = shadows.iter().fold(wraps, |any, it| terms.or(any, terms.binary(Ne, *it, EXACT)));
    terms.ite(is_lost, LOST, EXACT)
}

/// Of a sum or a difference.
fn excess(terms: &Terms, op: BinaryOp, operands: [Value; 2], shadows: [Value; 2]) -> Value {
    let own = direction(terms, op, operands);
    if shadows == [EXACT; 2] {
        return own;
    }
    let sum = terms.binary(Add, terms.binary(op, shadows[0], shadows[1]), own);
    let is_far = is_outside(terms, sum, -i64::from(MOST_EXCESS), MOST_EXCESS.into());
    let is_lost = shadows.iter().fold(is_far, |any, it| terms.or(any, terms.eq(*it, LOST)));
    terms.ite(is_lost, LOST, sum)
}

/// 1 if a sum or a difference is too large for its type, -1 if it is too small, and else 0.
fn direction(terms: &Terms, op: BinaryOp, [a, b]: [Value; 2]) -> Value {
    // The tests fold where the second operand is a constant.
    let (a, b) = if op == Add && a.is_concrete() { (b, a) } else { (a, b) };
    let (sort, (least, most)) = (terms.sort(a), extremes(terms, op, [a, b]));
    let ((min, max), number) = (limits(sort), |it| Value::integer(sort, it));
    let (inverse, rises, falls) = if op == Add { (Sub, Gt, Lt) } else { (Add, Lt, Gt) };
    let passes = |is_possible: bool, moves, beyond, limit| match is_possible {
        true => terms.and(
            terms.binary(moves, b, number(0)),
            terms.binary(beyond, a, terms.binary(inverse, number(limit), b)),
        ),
        false => Value::FALSE,
    };
    let below = terms.ite(passes(least < min.into(), falls, Lt, min), Value::Int(-1), EXACT);
    terms.ite(passes(most > max.into(), rises, Gt, max), Value::Int(1), below)
}

fn product_wraps(terms: &Terms, [a, b]: [Value; 2]) -> Value {
    let (a, b) = if a.is_concrete() { (b, a) } else { (a, b) };
    let (sort, (least, most)) = (terms.sort(a), extremes(terms, Mul, [a, b]));
    let (min, max) = limits(sort);
    if least >= min.into() && most <= max.into() {
        return Value::FALSE;
    }
    match b.as_integer() {
        Some(-1) => return terms.eq(a, Value::integer(sort, min)),
        Some(factor @ 1..) => return is_outside(terms, a, min / factor, max / factor),
        Some(factor @ ..-1) => return is_outside(terms, a, max / factor, min / factor),
        _ => {}
    }
    // Bounds on the factors then give a proof in which the solver need not multiply.
    let fits =
        |value, bits: u32| terms.not(is_outside(terms, value, 1 - (1 << bits), (1 << bits) - 1));
    let width = sort.width() - 1;
    let is_small = (1..width)
        .fold(Value::FALSE, |any, it| terms.or(any, terms.and(fits(a, it), fits(b, width - it))));
    let wraps = if sort == Sort::Int {
        let [a, b] = [a, b].map(|it| terms.unary(UnaryOp::To(Primitive::Long), it));
        is_outside(terms, terms.binary(Mul, a, b), min, max)
    } else {
        let undone = terms.binary(Div, terms.binary(Mul, a, b), b);
        let differs = terms.and(terms.binary(Ne, b, Value::Long(0)), terms.binary(Ne, undone, a));
        terms.or(differs, quotient_wraps(terms, [a, b]))
    };
    terms.and(terms.not(is_small), wraps)
}

fn quotient_wraps(terms: &Terms, [a, b]: [Value; 2]) -> Value {
    let sort = terms.sort(a);
    let is = |value, number| terms.eq(value, Value::integer(sort, number));
    terms.and(is(a, limits(sort).0), is(b, -1))
}

fn is_outside(terms: &Terms, value: Value, least: i64, most: i64) -> Value {
    let compare = |op, bound| terms.binary(op, value, Value::integer(terms.sort(value), bound));
    terms.or(terms.not(compare(Ge, least)), compare(Gt, most))
}

/// Bounds on the unbounded result, from the ranges of the operands.
fn extremes(terms: &Terms, op: BinaryOp, operands: [Value; 2]) -> (i128, i128) {
    let [a, b] = operands.map(|it| terms.range(it)).map(|it| [it.min, it.max].map(i128::from));
    let corners = [(a[0], b[0]), (a[0], b[1]), (a[1], b[0]), (a[1], b[1])].map(|(a, b)| match op {
        Add => a + b,
        Sub => a - b,
        _ => a * b,
    });
    corners.iter().fold((i128::MAX, i128::MIN), |(least, most), it| (least.min(*it), most.max(*it)))
}

fn limits(sort: Sort) -> (i64, i64) {
    if sort == Sort::Int { (i32::MIN.into(), i32::MAX.into()) } else { (i64::MIN, i64::MAX) }
}

#[cfg(test)]
mod tests {
    use jbraid_term::{Evaluator, Model, Variable};

    use super::*;

    /// On unknowns and on constants alike, since each takes its own way.
    #[test]
    fn wraps_are_those_of_unbounded_arithmetic() {
        for kind in [Primitive::Int, Primitive::Long] {
            let (terms, sort) = (Terms::new(), kind.sort());
            let ((min, max), root) = (limits(sort), 1_i64 << (sort.width() / 2));
            let near = [0, 2, 3, root / 2, (max as f64).sqrt() as i64, root, max / 3, max / 2, max];
            let near =
                near.iter().flat_map(|it| [*it, -it, it.saturating_add(1).min(max), -it - 1]);
            let edges: Vec<i64> = near.collect();
            let variables = [1, 2].map(|index| Variable { index, kind });
            let [x, y] = variables.map(|it| terms.variable(it));
            for (a, b) in edges.iter().flat_map(|a| edges.iter().map(move |b| (*a, *b))) {
                let ([p, q], mut model) =
                    ([a, b].map(|it| Value::integer(sort, it)), Model::default());
                model.set(variables[0], p);
                model.set(variables[1], q);
                let (mut evaluator, a, b) = (Evaluator::new(model), i128::from(a), i128::from(b));
                let side = |it: i128| i32::from(it > max.into()) - i32::from(it < min.into());
                for operands in [[x, y], [p, y], [x, q], [p, q]] {
                    let found = [
                        direction(&terms, Add, operands),
                        direction(&terms, Sub, operands),
                        product_wraps(&terms, operands),
                        quotient_wraps(&terms, operands),
                    ];
                    let expected = [
                        Value::Int(side(a + b)),
                        Value::Int(side(a - b)),
                        Value::Bool(side(a * b) != 0),
                        Value::Bool(b != 0 && side(a / b) != 0),
                    ];
                    assert_eq!(
                        found.map(|it| evaluator.evaluate(&terms, it)),
                        expected,
                        "{a}, {b}"
                    );
                }
            }
        }
    }
}
