//! Collects from a state the numbers and references that guesses are made of.

use jbraid_machine::state::State;
use jbraid_term::{ObjectId, Sort, Value};

use super::candidates::Guesses;
use super::clues::is_older;
use super::footprint::{Cell, Footprint, Holder};
use super::material::{Material, Varying};
use super::reading::Reading;
use super::template::Template;
use super::{Guessing, Prover};
use crate::stepping::task::Task;

const MOST_REMEMBERED: usize = 4;

impl<'p> Prover<'p> {
    /// Of the cells that are wanted.
    pub(super) fn material(
        &mut self,
        entry: &Task<'p>,
        footprint: &Footprint,
        template: &Template<'p>,
        first: &Reading,
        is_wanted: impl Fn(Cell) -> bool,
    ) -> Material {
        let terms = &self.stepper.program.terms;
        let mut material = Material { fixed: self.fixed_numbers(entry), ..Material::default() };
        for (index, slot) in footprint.slots.iter().enumerate().filter(|it| is_wanted(it.1.cell)) {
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
                material.existence.push((is_picked, entry.state.context.abstraction.exists(id)));
            }
            match (slot.cell, slot.kind) {
                (_, None) if subject.options < 2 => {}
                (Cell::Elements(_), _) if self.effort.guessing <= Guessing::Bounds => {}
                (Cell::Elements(_), Some(_)) if !footprint.reads_numbers_in_arrays => {}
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
        let members = state.context.abstraction.members.iter().filter_map(|id| state.heap.get(*id));
        self.revealed.extend(members.map(|it| it.class));
    }

    /// Gives the summary objects that the footprint has just gained their candidates.
    pub(super) fn guess_summary_objects(&self, entry: &Task<'p>, footprint: &mut Footprint) {
        let (program, terms) = (self.stepper.program, &self.stepper.program.terms);
        let new = footprint.summary_objects[footprint.guessed_summary_objects..].iter_mut();
        for summary_object in new.filter(|it| {
            self.effort.guessing > Guessing::Bounds && self.revealed.contains(&it.class)
        }) {
            let is_array = program.classes.class(summary_object.class).is_array();
            let parts =
                &summary_object.parts[..if is_array { 1 } else { summary_object.parts.len() }];
            let examples = parts.iter().filter_map(|part| part.example);
            let examples = examples.filter(|it| is_older(terms, *it, footprint.unknowns));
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
            summary_object.facts = guesses.finish();
        }
        footprint.guessed_summary_objects = footprint.summary_objects.len();
    }

    /// The numbers that a frame can see: its live values, their fields and lengths, and its constants.
    pub(super) fn fixed_numbers(&self, task: &Task<'p>) -> Vec<Value> {
        let (terms, state) = (&self.stepper.program.terms, &task.state);
        let (body, position) = (&state.thread.frame.code.body, state.thread.frame.position);
        let live = body.live_at(position.block, position.index as usize);
        let mut values: Vec<Value> =
            live.into_iter().map(|it| state.thread.frame.registers[it.index()]).collect();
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
