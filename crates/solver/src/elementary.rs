//! Applications of `sin`, `pow` and their like, which back ends leave free.
//!
//! When a model gets one wrong, lemmas bound it on boxes of arguments around the model's. They hold
//! of every JVM, so `Unsat` stays a proof.

use jbraid_term::BinaryOp::{And, Eq, Le};
use jbraid_term::{
    Elementary, Evaluator, FloatFacts, Function, Node, Primitive, Terms, UnaryOp, Value,
};

use crate::raw::RawBuilder;

/// Whatever mentions `result` is built raw.
pub(crate) struct Application<'t> {
    terms: &'t Terms,
    kind: Elementary,
    function: Function,
    result: Value,
    arguments: [Value; 2],
}

/// How many doubles a box reaches down and up from the first argument, and from the second.
type Reach = [u64; 4];

impl<'t> Application<'t> {
    pub(crate) fn all_below(terms: &'t Terms, constraints: &[Value]) -> Vec<Self> {
        let application = |term| {
            let Node::Apply(function, a, b) = terms.node(term) else { return None };
            let (kind, result) = (Elementary::of(function)?, Value::Term(term));
            Some(Application { terms, kind, function, result, arguments: [a, b] })
        };
        terms.below(constraints).into_iter().filter_map(application).collect()
    }

    pub(crate) fn axiom(&self) -> Value {
        self.is_within(self.result, self.terms.facts(self.result).floating())
    }

    /// Facts that rule out the result that the evaluator's model chose, if no JVM returns it.
    pub(crate) fn lemmas(&self, evaluator: &mut Evaluator) -> Vec<Value> {
        let point = self.arguments.map(|argument| evaluator.evaluate(self.terms, argument));
        let chosen = evaluator.model().application(self.function, point[0], point[1]);
        let real = evaluator.evaluate(self.terms, self.result);
        if chosen == real {
            return Vec::new();
        }
        let [chosen, real] = [chosen, real].map(number);
        let mut lemmas = vec![self.lemma_at(point)];
        // Ruling out only the choice would let the next model move by a single ulp.
        for excluded in [chosen, chosen / 2.0 + real / 2.0] {
            let excludes = |facts: FloatFacts| match real.is_nan() {
                true => facts.is_nan(),
                false => !facts.allows(excluded),
            };
            let lemma = self.widest_box(point, excludes).map(|[x, y]| {
                let [a, b] = self.arguments;
                let is_inside = self.binary(And, self.is_within(a, x), self.is_within(b, y));
                self.implies(is_inside, self.is_within(self.result, self.kind.facts(x, y)))
            });
            lemmas.extend(lemma);
        }
        lemmas
    }

    fn lemma_at(&self, [x, y]: [Value; 2]) -> Value {
        let [a, b] = self.arguments;
        let consequence = match self.kind.specified(number(x), number(y)) {
            Some(result) => self.is_same(self.result, Value::double(result)),
            None => {
                let [x, y] = self.box_around([x, y], [0; 4]);
                self.is_within(self.result, self.kind.facts(x, y))
            }
        };
        self.implies(self.binary(And, self.is_same(a, x), self.is_same(b, y)), consequence)
    }

    /// Grows all sides together, and then each alone, while the results stay `good`.
    fn widest_box(
        &self,
        point: [Value; 2],
        good: impl Fn(FloatFacts) -> bool,
    ) -> Option<[FloatFacts; 2]> {
        let fits = |reach| {
            let [x, y] = self.box_around(point, reach);
            good(self.kind.facts(x, y))
        };
        let mut reach = Some([0; 4]).filter(|&reach| fits(reach))?;
        for sides in [0..4, 0..1, 1..2, 2..3, 3..4] {
            for step in (0..64).rev() {
                let mut wider: Reach = reach;
                wider[sides.clone()].iter_mut().for_each(|it| *it = it.saturating_add(1 << step));
                if wider != reach && fits(wider) {
                    reach = wider;
                }
            }
        }
        Some(self.box_around(point, reach))
    }

    fn box_around(&self, point: [Value; 2], reach: Reach) -> [FloatFacts; 2] {
        [0, 1].map(|axis| match point[axis].rank() {
            Some(rank) if !self.arguments[axis].is_concrete() => {
                let low = rank.saturating_sub_unsigned(reach[2 * axis]);
                let high = rank.saturating_add_unsigned(reach[2 * axis + 1]);
                let [min, max] =
                    [low, high].map(|it| number(Value::from_rank(Primitive::Double, it)));
                FloatFacts { min, max, may_be_nan: false }
            }
            _ => self.terms.facts(point[axis]).floating(),
        })
    }

    fn is_within(&self, value: Value, facts: FloatFacts) -> Value {
        let is_above = self.binary(Le, Value::double(facts.min), value);
        let is_between =
            self.binary(And, is_above, self.binary(Le, value, Value::double(facts.max)));
        match facts.may_be_nan {
            true => self.implies(self.binary(Eq, value, value), is_between),
            false => is_between,
        }
    }

    fn is_same(&self, left: Value, right: Value) -> Value {
        self.binary(Eq, self.unary(UnaryOp::ToBits, left), self.unary(UnaryOp::ToBits, right))
    }
}

impl RawBuilder for Application<'_> {
    fn terms(&self) -> &Terms {
        self.terms
    }
}

fn number(value: Value) -> f64 {
    value.as_floating().unwrap_or(f64::NAN)
}
