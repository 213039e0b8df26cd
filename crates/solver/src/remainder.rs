//! Float remainders, which back ends leave free because their circuit is huge.
//!
//! Axioms bound each remainder from the start. When a model gets one wrong, lemmas make it exact
//! around the model's operands. All of them are true in every model, so `Unsat` stays a proof.

use jbraid_term::BinaryOp::{Add, And, Div, Eq, Le, Lt, Mul, Rem, Sub};
use jbraid_term::{Evaluator, Node, Primitive, Terms, UnaryOp, Value};

use crate::raw::RawBuilder;

/// `result` is the term `dividend % divisor`. Whatever mentions it is built raw.
pub(crate) struct Remainder<'t> {
    terms: &'t Terms,
    kind: Primitive,
    result: Value,
    dividend: Value,
    divisor: Value,
}

const LONG_LIMIT: f64 = (1_u64 << 63) as f64;

impl<'t> Remainder<'t> {
    pub(crate) fn all_below(terms: &'t Terms, constraints: &[Value]) -> Vec<Self> {
        let remainder = |term| {
            let Node::Binary(Rem, dividend, divisor) = terms.node(term) else { return None };
            let kind = terms.sort(dividend).primitive().filter(|kind| kind.sort().is_floating())?;
            Some(Remainder { terms, kind, result: Value::Term(term), dividend, divisor })
        };
        terms.below(constraints).into_iter().filter_map(remainder).collect()
    }

    /// They fix NaN and the sign, so the rest and the lemmas speak of magnitudes only.
    pub(crate) fn axioms(&self) -> Vec<Value> {
        let (x, y) = self.magnitudes();
        let result = self.unary(UnaryOp::Abs, self.result);
        let infinity = self.constant(f64::INFINITY);
        let defined =
            self.binary(And, self.binary(Lt, x, infinity), self.binary(Lt, self.constant(0.0), y));
        let mut axioms = vec![
            self.binary(Eq, defined, self.binary(Eq, self.result, self.result)),
            self.implies(
                defined,
                self.binary(Eq, self.is_negative(self.result), self.is_negative(self.dividend)),
            ),
            self.implies(defined, self.binary(Lt, result, y)),
            self.implies(defined, self.binary(Le, result, x)),
            self.magnitude_is(self.binary(Lt, x, y), x),
        ];
        if y.as_floating().is_some_and(|y| y.is_normal() && y.to_bits() << 12 == 0) {
            // Scaling by a power of two is exact. If it overflows, the dividend is a multiple.
            let quotient = self.terms.unary(UnaryOp::Floor, self.terms.binary(Div, x, y));
            let rest = self.terms.binary(Sub, x, self.terms.binary(Mul, quotient, y));
            let rest =
                self.terms.ite(self.binary(Lt, quotient, infinity), rest, self.constant(0.0));
            axioms.push(self.magnitude_is(defined, rest));
        }
        axioms
    }

    /// Facts that together fix the result at the operands' values under `evaluator`.
    pub(crate) fn lemmas(&self, evaluator: &mut Evaluator) -> Vec<Value> {
        let (x, y) = self.magnitudes();
        let [x_now, y_now] = [x, y].map(|operand| evaluator.evaluate(self.terms, operand));
        let result_now = Rem.apply(x_now, y_now);
        if Le.apply(y_now, x_now) == Value::FALSE
            || Eq.apply(result_now, result_now) == Value::FALSE
        {
            return Vec::new();
        }
        let same_divisor = self.binary(Eq, y, y_now);
        let with_divisor = |condition| self.binary(And, same_divisor, condition);
        let mut lemmas =
            vec![self.magnitude_is(with_divisor(self.binary(Eq, x, x_now)), result_now)];

        // From a multiple of the divisor up to the next, the remainder is an exact difference.
        let multiple = Sub.apply(x_now, result_now);
        if Rem.apply(multiple, y_now) == self.constant(0.0) {
            let rest = self.binary(Sub, x, multiple);
            let within =
                self.binary(And, self.binary(Le, multiple, x), self.binary(Lt, rest, y_now));
            lemmas.push(self.magnitude_is(with_divisor(within), rest));
        }

        // A whole divisor leaves the fraction alone, and the whole part is a remainder of longs.
        let fits_long = |value| self.terms.binary(Lt, value, self.constant(LONG_LIMIT));
        if UnaryOp::Floor.apply(y_now) == y_now && fits_long(x_now) == Value::TRUE {
            let long = |value| self.terms.unary(UnaryOp::To(Primitive::Long), value);
            let whole = self
                .terms
                .unary(UnaryOp::To(self.kind), self.terms.binary(Rem, long(x), long(y_now)));
            let fraction = self.binary(Sub, x, self.unary(UnaryOp::Floor, x));
            lemmas.push(
                self.magnitude_is(with_divisor(fits_long(x)), self.binary(Add, whole, fraction)),
            );
        }
        lemmas
    }

    fn magnitudes(&self) -> (Value, Value) {
        (self.unary(UnaryOp::Abs, self.dividend), self.unary(UnaryOp::Abs, self.divisor))
    }

    fn magnitude_is(&self, condition: Value, magnitude: Value) -> Value {
        self.implies(condition, self.binary(Eq, self.unary(UnaryOp::Abs, self.result), magnitude))
    }

    fn is_negative(&self, float: Value) -> Value {
        let bits = self.unary(UnaryOp::ToBits, float);
        self.binary(Lt, bits, Value::integer(self.terms.sort(bits), 0))
    }

    fn constant(&self, value: f64) -> Value {
        UnaryOp::To(self.kind).apply(Value::double(value))
    }
}

impl RawBuilder for Remainder<'_> {
    fn terms(&self) -> &Terms {
        self.terms
    }
}
