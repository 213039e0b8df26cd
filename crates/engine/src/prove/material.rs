//! Collects from a state the numbers and references that guesses are made of.

use jbraid_term::{ObjectId, Sort, Value};

use super::candidates::Guesses;
use super::clues::is_older;
use super::reading::Reading;
use super::shape::{Cell, Holder, Shape};
use super::template::Template;
use super::{Guessing, Prover};
use crate::state::State;
use crate::worker::Task;

const MOST_REMEMBERED: usize = 4;

/// A number that changes from round to round, from call to call, or from object to object.
#[derive(Clone, Copy)]
pub(super) struct Varying {
    pub placeholder: Value,
    /// Its value at the start, where it has one.
    pub first: Option<Value>,
    /// Where this fails, nothing is claimed of it.
    pub in_use: Value,
    /// How many options a reference has, and the index of null among them.
    pub options: usize,
    pub null: Option<Value>,
}

#[derive(Default)]
pub(super) struct Material {
    pub varying: Vec<Varying>,
    /// Those with more than one option.
    pub references: Vec<Varying>,
    /// That a reference picks an object, and that this exists.
    pub existence: Vec<(Value, Value)>,
    /// Each is an array's element at any index.
    pub elements: Vec<Varying>,
    /// Numbers that stay as they are, constants among them.
    pub fixed: Vec<Value>,
    /// Comparisons that the program itself makes.
    pub guards: Vec<Value>,
    /// Values of all that varies, in concrete runs.
    pub rows: Vec<Vec<Option<Value>>>,
}

impl<'p> Prover<'p> {
    /// Of the cells that are wanted.
    pub(super) fn material(
        &mut self,
        entry: &Task<'p>,
        shape: &Shape,
        template: &Template<'p>,
        first: &Reading,
        is_wanted: impl Fn(Cell) -> bool,
    ) -> Material {
        let terms = &self.worker.program.terms;
        let mut material = Material { fixed: self.fixed_numbers(entry), ..Material::default() };
        for (index, slot) in shape.slots.iter().enumerate().filter(|it| is_wanted(it.1.cell)) {
            let subject = Varying {
                placeholder: template.placeholders[index],
                first: first.values[index],
                in_use: template.in_use[index],
                options: slot.options.0.len(),
                null: slot.options.index_of(Holder::Old(ObjectId::NULL)),
            };
            for (option, nth) in slot.options.0.iter().zip(0..).filter(|_| subject.options > 1) {
                let Holder::Old(id) = *option else { continue };
                let is_picked =
                    terms.and(subject.in_use, terms.eq(subject.placeholder, Value::Int(nth)));
                material.existence.push((is_picked, entry.state.ledger.exists(id)));
            }
            match (slot.cell, slot.kind) {
                (_, None) if subject.options < 2 => {}
                (Cell::Elements(_), _) if self.effort.guessing <= Guessing::Bounds => {}
                (Cell::Elements(_), Some(_)) if !shape.reads_numbers_in_arrays => {}
                (Cell::Elements(_), _) => material.elements.push(subject),
                (_, None) => material.references.push(subject),
                (cell, Some(_)) => {
                    material.varying.push(subject);
                    self.remember(subject.first.filter(|_| cell.holder().is_some()));
                }
            }
        }
        material
    }

    /// A field's first value may be a sentinel, which matters to code that never names it.
    fn remember(&mut self, first: Option<Value>) {
        let is_new = |it: &Value| {
            it.as_integer().is_some_and(|it| it.unsigned_abs() > 1) && !self.constants.contains(it)
        };
        self.constants.extend(first.filter(is_new));
        self.constants.truncate(MOST_REMEMBERED);
    }

    pub(super) fn note_members(&mut self, state: &State) {
        let members = state.ledger.members.iter().filter_map(|id| state.heap.get(*id));
        self.revealed.extend(members.map(|it| it.class));
    }

    /// Gives the crowds that the shape has just gained their candidates.
    pub(super) fn guess_crowds(&self, entry: &Task<'p>, shape: &mut Shape) {
        let (program, terms) = (self.worker.program, &self.worker.program.terms);
        let new = shape.crowds[shape.guessed_crowds..].iter_mut();
        for crowd in new.filter(|it| {
            self.effort.guessing > Guessing::Bounds && self.revealed.contains(&it.class)
        }) {
            let is_array = program.classes.class(crowd.class).is_array();
            let parts = &crowd.parts[..if is_array { 1 } else { crowd.parts.len() }];
            let examples = parts.iter().filter_map(|part| part.example);
            let examples = examples.filter(|it| is_older(terms, *it, shape.unknowns));
            let fixed = examples.chain(self.fixed_numbers(entry)).collect();
            let mut material = Material { fixed, ..Material::default() };
            for part in parts {
                let subject = Varying {
                    placeholder: part.placeholder,
                    first: None,
                    in_use: Value::TRUE,
                    options: part.options.0.len(),
                    null: part.options.index_of(ObjectId::NULL),
                };
                material.varying.extend(part.kind.map(|_| subject));
                material.references.extend((subject.options > 1).then_some(subject));
            }
            let mut guesses = Guesses::new(terms, self.effort.guessing);
            guesses.add_invariants(&material);
            crowd.facts = guesses.finish();
        }
        shape.guessed_crowds = shape.crowds.len();
    }

    /// The numbers that a frame can see: its live values, their fields and lengths, and its constants.
    pub(super) fn fixed_numbers(&self, task: &Task<'p>) -> Vec<Value> {
        let (terms, state) = (&self.worker.program.terms, &task.state);
        let (body, position) = (&state.frame.code.body, state.frame.position);
        let live = body.live_at(position.block, position.index as usize);
        let mut values: Vec<Value> =
            live.into_iter().map(|it| state.frame.registers[it.index()]).collect();
        let (mut next, first_layer) = (0, values.len());
        while next < values.len().min(first_layer + 32) {
            if terms.sort(values[next]) == Sort::Ref {
                let reference = values[next];
                values.extend(state.heap.array_length(terms, reference));
                let object = reference.as_object().and_then(|id| state.heap.get(id));
                values.extend(object.map_or(&[][..], |object| object.fields()));
            }
            next += 1;
        }
        let constants =
            body.parameter_count as usize..(body.parameter_count + body.constant_count) as usize;
        values.extend(self.constants.iter().chain(&body.registers[constants]));
        let mut seen = rustc_hash::FxHashSet::default();
        values.retain(|it| terms.sort(*it) != Sort::Ref && seen.insert(*it));
        values
    }
}
