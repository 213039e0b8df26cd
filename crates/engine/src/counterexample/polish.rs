//! Shortens a string of a model and makes it printable, by edits that keep the path satisfied.
//!
//! An edit costs one evaluation, where the same wish may cost the solver a long search.

use jbraid_solver::PathCondition;
use jbraid_term::{Evaluator, Function, Model, Node, Terms, Value, Variable};

/// The terms that the edits of one string may evaluate.
const MOST_WORK: usize = 400_000;
const LONGEST_POLISHED: i32 = 4096;
const PLAIN_UNITS: [u8; 4] = *b"a0 !";

struct Polisher<'a> {
    terms: &'a Terms,
    path: &'a PathCondition,
    length: Variable,
    units: Function,
    model: Model,
    text: Vec<Value>,
    work: usize,
}

pub(super) fn polish(
    terms: &Terms,
    path: &PathCondition,
    model: Model,
    length: Value,
    units: Function,
) -> Model {
    let count = Evaluator::new(model.clone()).evaluate(terms, length).as_int().unwrap_or(0);
    let variable = terms.below(&[length]).into_iter().find_map(|term| match terms.node(term) {
        Node::Variable(variable) => Some(variable),
        _ => None,
    });
    let Some(length) = variable.filter(|_| count <= LONGEST_POLISHED) else { return model };
    let text =
        (0..count).map(|at| model.application(units, Value::Int(at), Value::Int(0))).collect();
    let mut polisher = Polisher { terms, path, length, units, model, text, work: 0 };
    polisher.shorten();
    polisher.make_printable();
    polisher.shorten();
    polisher.model
}

fn is_printable(unit: &Value) -> bool {
    unit.as_int().is_some_and(|unit| (0x20..0x7F).contains(&unit))
}

impl Polisher<'_> {
    /// Removes ever smaller pieces.
    fn shorten(&mut self) {
        let mut size = self.text.len();
        while size > 0 && self.work < MOST_WORK {
            let mut at = 0;
            while at + size <= self.text.len() {
                if !self.adopts([&self.text[..at], &self.text[at + size..]].concat()) {
                    // Short texts can afford a try at each place.
                    at += if self.text.len() <= 32 { 1 } else { size };
                }
            }
            size = if size <= 16 { size - 1 } else { size / 2 };
        }
    }

    fn make_printable(&mut self) {
        let places = (0..self.text.len()).map(|at| at..at + 1);
        for place in std::iter::once(0..self.text.len()).chain(places) {
            for plain in PLAIN_UNITS {
                if self.text[place.clone()].iter().all(is_printable) {
                    break;
                }
                let mut text = self.text.clone();
                let odd = text[place.clone()].iter_mut().filter(|unit| !is_printable(unit));
                odd.for_each(|unit| *unit = Value::Int(plain.into()));
                self.adopts(text);
            }
        }
    }

    fn adopts(&mut self, text: Vec<Value>) -> bool {
        if self.work >= MOST_WORK {
            return false;
        }
        let mut model = self.model.clone();
        model.set(self.length, Value::Int(text.len() as i32));
        for (unit, at) in text.iter().zip(0..) {
            model.set_application(self.units, Value::Int(at), Value::Int(0), *unit);
        }
        let mut evaluator = Evaluator::new(model.clone());
        let holds = self.path.iter().all(|condition| evaluator.holds(self.terms, condition));
        self.work += evaluator.evaluated() + text.len();
        if holds {
            (self.model, self.text) = (model, text);
        }
        holds
    }
}
