//! Guesses at what holds of each element of an array, or of each that a counter has passed.

use jbraid_term::BinaryOp::{Ge, Gt, Le, Lt, Ne};
use jbraid_term::{Binding, Sort, Value};

use super::{Guesses, number, variants};
use crate::induction::Guessing;
use crate::induction::clues::{Clues, Step};
use crate::induction::material::{Material, Varying};

const MOST_COUNTERS: usize = 4;
const MOST_BOUNDS: usize = 3;

impl Guesses<'_> {
    /// `at` is the index of the material's elements.
    pub fn add_elements(&mut self, material: &Material, clues: &Clues, at: Value) {
        let terms = self.terms;
        let is_int = |it: &&Varying| terms.sort(it.placeholder) == Sort::Int;
        let counters: Vec<_> = material.varying.iter().filter(is_int).take(MOST_COUNTERS).collect();
        let (mut done, mut untouched) = (vec![Value::TRUE], vec![Value::TRUE]);
        for counter in &counters {
            let side = |op, bound| terms.and(counter.in_use, terms.binary(op, at, bound));
            done.extend([Lt, Gt].map(|op| side(op, counter.placeholder)));
            untouched.extend([Ge, Le].map(|op| side(op, counter.placeholder)));
            untouched.extend(counter.first.map(|first| side(Lt, first)));
        }
        for array in &material.elements {
            let element = array.placeholder;
            for claim in self.simple_claims(array, &material.fixed) {
                done.iter().for_each(|range| self.add(terms.and(array.in_use, *range), claim));
            }
            for range in &untouched {
                let claim = array.first.map_or(Value::TRUE, |first| terms.eq(element, first));
                self.add(terms.and(array.in_use, *range), claim);
            }
        }
        for (counter, step) in
            clues.steps.iter().filter(|_| self.guessing == Guessing::Elements).collect::<Vec<_>>()
        {
            let counter = counters.iter().find(|it| it.placeholder == *counter);
            for range in counter.map(|it| self.passed_by(it, at)).unwrap_or_default() {
                self.add_step(*step, range, material);
            }
        }
    }

    fn simple_claims(&self, array: &Varying, fixed: &[Value]) -> Vec<Value> {
        let (terms, element) = (self.terms, array.placeholder);
        if array.options > 0 {
            let options = (0..array.options as i32).map(Value::Int);
            return options.map(|option| terms.binary(Ne, element, option)).collect();
        }
        let sort = terms.sort(element);
        let like = fixed.iter().copied().filter(|it| terms.sort(*it) == sort);
        let (constants, symbolic): (Vec<_>, Vec<_>) = like.partition(|it| it.is_concrete());
        let constants = constants.into_iter().take(MOST_BOUNDS).chain([number(sort, 0)]);
        let bounds = constants.flat_map(|it| [(Le, it), (Ge, it)]);
        let bounds = bounds.chain(symbolic.into_iter().take(MOST_BOUNDS).map(|it| (Lt, it)));
        bounds.map(|(op, bound)| terms.binary(op, element, bound)).collect()
    }

    /// The indices that a counter has had, on its way up or down.
    fn passed_by(&self, counter: &Varying, at: Value) -> Vec<Value> {
        let (terms, x) = (self.terms, counter.placeholder);
        let between = |(low_op, low), (high_op, high)| {
            let within = terms.and(terms.binary(low_op, at, low), terms.binary(high_op, at, high));
            terms.and(counter.in_use, within)
        };
        let mut ranges = vec![between((Ge, Value::Int(0)), (Lt, x))];
        ranges.extend(counter.first.map(|first| between((Ge, first), (Lt, x))));
        ranges.extend(counter.first.map(|first| between((Gt, x), (Le, first))));
        ranges
    }

    fn add_step(&mut self, step: Step, range: Value, material: &Material) {
        let terms = self.terms;
        match step {
            Step::Compares(comparison) => {
                let forms = variants(terms, comparison).into_iter().chain([comparison]);
                forms.for_each(|claim| self.add(range, claim));
            }
            Step::Stores { element, value } => {
                for array in material.elements.iter().filter(|it| it.placeholder == element) {
                    let value =
                        Binding::new(terms, array.first.map(|it| (element, it))).apply(value);
                    self.add(terms.and(array.in_use, range), terms.eq(element, value));
                }
            }
        }
    }
}
