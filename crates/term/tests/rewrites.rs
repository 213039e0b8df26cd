//! Each rule fires, and what it leaves has the value of the term as it was written.

use jbraid_term::BinaryOp::{self, *};
use jbraid_term::Primitive::{self, Boolean, Byte, Char, Double, Float, Long, Short};
use jbraid_term::UnaryOp::{self, Abs, Ceil, Floor, FromBits, Neg, Not, To, ToBits};
use jbraid_term::Value::Int;
use jbraid_term::{Evaluator, Model, Node, ObjectId, Range, Terms, Value, Variable};

/// Builds each term twice: through the constructors, and raw.
#[derive(Default)]
struct Twins {
    terms: Terms,
}

#[derive(Copy, Clone)]
struct Twin {
    built: Value,
    raw: Value,
}

fn k(value: Value) -> Twin {
    Twin { built: value, raw: value }
}

fn int(value: i32) -> Twin {
    k(Int(value))
}

fn double(value: f64) -> Twin {
    k(Value::double(value))
}

impl Twins {
    fn variables<const N: usize>(&self, kind: Primitive) -> [Twin; N] {
        std::array::from_fn(|index| k(self.terms.variable(Variable { index: index as u32, kind })))
    }

    fn conditions(&self) -> [Twin; 3] {
        self.variables(Boolean).map(|flag| self.op(flag, Eq, int(0)))
    }

    fn un(&self, op: UnaryOp, a: Twin) -> Twin {
        Twin { built: self.terms.unary(op, a.built), raw: self.terms.raw(Node::Unary(op, a.raw)) }
    }

    fn op(&self, a: Twin, op: BinaryOp, b: Twin) -> Twin {
        let raw = self.terms.raw(Node::Binary(op, a.raw, b.raw));
        Twin { built: self.terms.binary(op, a.built, b.built), raw }
    }

    fn ite(&self, c: Twin, a: Twin, b: Twin) -> Twin {
        let raw = self.terms.raw(Node::Ite(c.raw, a.raw, b.raw));
        Twin { built: self.terms.ite(c.built, a.built, b.built), raw }
    }

    fn flag(&self, condition: Twin) -> Twin {
        self.ite(condition, int(1), int(0))
    }

    #[track_caller]
    fn same(&self, written: Twin, expected: Twin) {
        let show = |twin: Twin| self.terms.display(twin.built).to_string();
        assert!(written.built == expected.built, "{} is not {}", show(written), show(expected));
        let numbers =
            [0.0, -0.0, 1.0, -1.0, 2.0, 3.0, 4.0, 5.0, 9.0, 2.5, 255.0, 1e30, -1e30, f64::NAN];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut model = Model::default();
            for (kind, index) in
                Primitive::ALL.into_iter().flat_map(|kind| [0, 1, 2].map(|i| (kind, i)))
            {
                let number = Value::double(random.choice(numbers).unwrap());
                model.set(Variable { index, kind }, To(kind).apply(number));
            }
            let mut evaluator = Evaluator::new(model);
            let [built, raw] =
                [written.built, written.raw].map(|value| evaluator.evaluate(&self.terms, value));
            assert_eq!(built, raw, "{} under {:?}", show(written), evaluator.model());
        }
    }
}

#[test]
fn connectives() {
    let t = Twins::default();
    let [a, b, c] = t.conditions();
    let (and, or, not) = (|x, y| t.op(x, And, y), |x, y| t.op(x, Or, y), |x| t.un(Not, x));
    t.same(not(not(a)), a);
    t.same(and(b, a), and(a, b));
    t.same(not(and(a, b)), or(not(a), not(b)));
    t.same(and(a, not(a)), k(Value::FALSE));
    t.same(and(a, or(a, b)), a);
    t.same(and(a, or(not(a), b)), and(a, b));
    t.same(and(and(and(a, b), c), not(a)), k(Value::FALSE));
    t.same(or(and(a, b), and(a, not(b))), a);
    t.same(or(and(a, b), or(and(and(a, not(b)), c), and(and(a, not(b)), not(c)))), a);
    t.same(t.op(not(a), Xor, b), t.op(a, Eq, b));
    t.same(t.op(t.op(a, Xor, b), Xor, a), b);
    t.same(t.ite(a, not(b), b), t.op(a, Xor, b));
    t.same(t.ite(a, not(b), not(c)), not(t.ite(a, b, c)));
    t.same(t.ite(a, a, b), or(a, b));
}

#[test]
fn comparisons() {
    let t = Twins::default();
    let ([x, y], [c, d]) = (t.variables(Primitive::Int), t.variables(Char));
    let plus = |a, n| t.op(a, Add, int(n));
    t.same(t.un(Not, t.op(x, Lt, y)), t.op(y, Le, x));
    t.same(t.op(x, Gt, int(4)), t.un(Not, t.op(x, Lt, int(5))));
    t.same(t.op(t.op(x, Lt, int(5)), And, t.op(x, Lt, int(9))), t.op(x, Lt, int(5)));
    t.same(t.op(t.op(x, Eq, int(1)), And, t.op(x, Eq, int(2))), k(Value::FALSE));
    t.same(t.op(t.op(x, Ge, int(5)), And, t.op(x, Le, int(5))), t.op(x, Eq, int(5)));
    t.same(t.op(t.op(x, Lt, int(5)), Or, t.op(x, Eq, int(5))), t.op(x, Le, int(5)));
    t.same(t.op(t.op(x, Le, y), And, t.op(x, Ne, y)), t.op(x, Lt, y));
    t.same(t.op(plus(x, 1), Eq, int(5)), t.op(x, Eq, int(4)));
    t.same(t.op(t.op(x, Xor, int(1)), Eq, int(5)), t.op(x, Eq, int(4)));
    t.same(t.op(t.un(Neg, x), Eq, int(1)), t.op(x, Eq, int(-1)));
    t.same(t.op(t.op(x, Sub, y), Eq, int(0)), t.op(x, Eq, y));
    t.same(t.op(plus(x, 1), Eq, plus(x, 2)), k(Value::FALSE));
    t.same(t.op(plus(x, 1), Eq, plus(y, 3)), t.op(x, Eq, plus(y, 2)));
    t.same(t.op(plus(c, 1), Lt, int(5)), t.op(c, Lt, int(4)));
    t.same(t.op(plus(c, 1), Lt, plus(d, 1)), t.op(c, Lt, d));
    t.same(t.op(c, Lt, plus(c, 1)), k(Value::TRUE));
    assert!(!t.op(x, Lt, plus(x, 1)).built.is_concrete(), "the sum can overflow");
    t.same(t.op(c, Below, d), t.op(c, Lt, d));
    t.same(t.op(x, Below, int(1)), t.op(x, Eq, int(0)));
    t.same(t.op(c, Le, int(0)), t.op(c, Eq, int(0)));
    t.same(t.op(t.un(To(Long), x), Lt, t.un(To(Long), y)), t.op(x, Lt, y));
    t.same(t.op(t.op(x, Shl, int(1)), Eq, int(5)), k(Value::FALSE));
}

#[test]
fn tests_of_three_way_comparisons_are_plain_comparisons() {
    let t = Twins::default();
    let ([m, n], [x, y]) = (t.variables(Long), t.variables(Double));
    for test in [Eq, Ne, Lt, Le, Gt, Ge] {
        for right in [n, k(Value::Long(5))] {
            t.same(t.op(t.op(m, CompareL, right), test, int(0)), t.op(m, test, right));
        }
    }
    // The pairs that javac emits, for which NaN fails the source comparison.
    for (compare, test) in [
        (CompareL, Eq),
        (CompareL, Ne),
        (CompareG, Lt),
        (CompareG, Le),
        (CompareL, Gt),
        (CompareL, Ge),
    ] {
        for right in [y, double(2.5)] {
            t.same(t.op(t.op(x, compare, right), test, int(0)), t.op(x, test, right));
        }
    }
}

#[test]
fn java_booleans_are_conditions() {
    let t = Twins::default();
    let ([a, b, c], [input]) = (t.conditions(), t.variables(Boolean));
    let is_set = |flag| t.op(flag, Ne, int(0));
    t.same(is_set(t.flag(a)), a);
    for op in [And, Or, Xor] {
        t.same(is_set(t.op(t.flag(a), op, t.flag(b))), t.op(a, op, b));
    }
    t.same(is_set(t.op(t.flag(b), Xor, int(1))), t.un(Not, b));
    t.same(t.op(t.flag(a), Eq, t.flag(b)), t.op(a, Eq, b));
    t.same(t.ite(a, t.flag(b), t.flag(c)), t.flag(t.ite(a, b, c)));
    t.same(t.op(input, Eq, int(1)), is_set(input));
    t.same(t.flag(is_set(input)), input);
}

#[test]
fn choices() {
    let t = Twins::default();
    let ([a, b, _], [x, y, z]) = (t.conditions(), t.variables(Primitive::Int));
    t.same(t.ite(t.un(Not, a), x, y), t.ite(a, y, x));
    t.same(t.ite(a, t.ite(a, x, y), z), t.ite(a, x, z));
    t.same(t.ite(a, x, t.ite(b, x, y)), t.ite(t.op(a, Or, b), x, y));
    t.same(t.ite(t.op(x, Eq, y), x, y), y);
    t.same(t.op(t.ite(a, int(1), x), Lt, int(5)), t.op(a, Or, t.op(x, Lt, int(5))));
    let small = t.ite(a, int(2), int(3));
    t.same(t.op(small, Mul, int(5)), t.ite(a, int(10), int(15)));
    t.same(t.op(x, Div, small), t.ite(a, t.op(x, Div, int(2)), t.op(x, Div, int(3))));
    t.same(t.op(t.un(To(Double), small), Div, double(2.0)), t.ite(a, double(1.0), double(1.5)));
    let [first, second] = [1, 2].map(|id| k(Value::Ref(ObjectId(id))));
    t.same(t.op(t.ite(a, first, second), Eq, k(Value::NULL)), k(Value::FALSE));
    t.same(t.op(t.ite(a, first, second), Eq, t.ite(b, first, k(Value::NULL))), t.op(a, And, b));
}

#[test]
fn arithmetic() {
    let t = Twins::default();
    let ([x, y], [c]) = (t.variables(Primitive::Int), t.variables(Char));
    let (by, neg) = (|a, op, n| t.op(a, op, int(n)), |a| t.un(Neg, a));
    for (op, identity) in
        [(Add, 0), (Sub, 0), (Mul, 1), (Div, 1), (Rem, 0), (And, -1), (Or, 0), (Xor, 0), (Shl, 32)]
    {
        t.same(by(x, op, identity), x);
    }
    for (op, combined) in
        [(Add, 9), (Sub, 9), (Mul, 18), (And, 2), (Or, 7), (Xor, 5), (Shl, 9), (Shr, 9), (Ushr, 9)]
    {
        t.same(by(by(x, op, 3), op, 6), by(x, op, combined));
    }
    t.same(by(by(x, Shl, 20), Shl, 20), int(0));
    t.same(by(by(x, Shr, 20), Shr, 20), by(x, Shr, 31));
    t.same(t.op(x, Shl, by(y, And, 31)), t.op(x, Shl, y));
    t.same(t.op(by(x, Add, 5), Sub, by(y, Add, 2)), by(t.op(x, Sub, y), Add, 3));
    t.same(t.op(t.op(x, Add, y), Sub, y), x);
    t.same(t.op(t.op(x, Sub, y), Add, y), x);
    t.same(t.op(x, Sub, t.op(x, Sub, y)), y);
    t.same(t.op(x, Sub, t.op(x, Add, y)), neg(y));
    t.same(t.op(x, Sub, neg(y)), t.op(x, Add, y));
    t.same(t.op(neg(x), Add, y), neg(t.op(x, Sub, y)));
    t.same(neg(by(x, Add, 3)), t.op(int(-3), Sub, x));
    t.same(neg(by(x, Mul, -1)), x);
    t.same(t.op(t.op(x, Xor, y), Xor, x), y);
    t.same(t.op(t.op(x, And, y), And, x), t.op(x, And, y));
    t.same(by(c, Div, 8), by(c, Shr, 3));
    t.same(by(c, Rem, 8), by(c, And, 7));
    t.same(by(c, Rem, 70_000), c);
    t.same(by(c, And, 0xffff), c);
    t.same(t.un(To(Char), by(x, And, 255)), by(x, And, 255));
    t.same(t.un(To(Byte), t.un(To(Short), x)), t.un(To(Byte), x));
    t.same(t.un(To(Primitive::Int), t.un(To(Long), x)), x);
}

#[test]
fn floats() {
    let t = Twins::default();
    let ([x], [f], [i, j]) = (t.variables(Double), t.variables(Float), t.variables(Primitive::Int));
    let wide = |a| t.un(To(Double), a);
    for (op, identity) in [(Mul, 1.0), (Div, 1.0), (Add, -0.0), (Sub, 0.0)] {
        t.same(t.op(x, op, double(identity)), x);
    }
    assert_ne!(t.op(x, Add, double(0.0)).built, x.built, "-0.0 + 0.0 is 0.0");
    t.same(t.un(Neg, t.op(x, Mul, double(-1.0))), x);
    t.same(t.op(x, Div, double(4.0)), t.op(x, Mul, double(0.25)));
    t.same(t.op(x, Add, double(f64::NAN)), double(f64::NAN));
    t.same(t.un(FromBits, t.un(ToBits, x)), x);
    let small = t.op(i, And, int(0xffff));
    t.same(t.un(ToBits, t.un(FromBits, small)), small);
    t.same(t.un(Abs, t.un(Neg, x)), t.un(Abs, x));
    t.same(t.un(Floor, t.un(Ceil, x)), t.un(Ceil, x));
    t.same(t.un(To(Float), wide(f)), f);
    t.same(t.un(To(Primitive::Int), t.un(Floor, wide(i))), i);
    t.same(t.op(wide(i), Le, double(2.5)), t.op(i, Lt, int(3)));
    t.same(t.op(wide(i), Eq, double(2.5)), k(Value::FALSE));
    t.same(t.op(wide(i), Lt, wide(j)), t.op(i, Lt, j));
    t.same(t.op(t.op(wide(i), Add, double(1.0)), Gt, wide(i)), k(Value::TRUE));
    t.same(t.op(wide(f), Lt, double(0.5)), t.op(f, Lt, k(Value::float(0.5))));
    t.same(t.op(t.op(x, Mul, x), Lt, double(0.0)), k(Value::FALSE));
    t.same(t.op(x, Le, x), t.op(x, Eq, x));
}

#[test]
fn a_condition_bounds_its_arms() {
    let t = Twins::default();
    let [x] = t.variables(Primitive::Int);
    let at_most = t.ite(t.op(x, Lt, int(9)), t.op(x, Add, int(1)), int(0));
    let clamped = t.ite(t.op(at_most, Lt, int(0)), int(0), at_most);
    assert_eq!(t.terms.range(clamped.built), Range { min: 0, max: 9 });
}

#[test]
fn display_reads_like_java() {
    let t = Twins::default();
    let [x, y] = t.variables(Primitive::Int);
    let condition = t.op(t.op(x, Ge, y), Or, t.op(x, Ne, int(3)));
    let term = t.ite(condition, t.un(To(Byte), y), t.op(x, Add, int(1)));
    let show = |twin: Twin| t.terms.display(twin.built).to_string();
    assert_eq!(show(condition), "(x0 >= x1) || (x0 != 3)");
    assert_eq!(show(term), "γ((x0 < x1) && (x0 == 3), x0 + 1, (byte) x1)");
}
