//! A generalized state: a given one with a placeholder in each open cell.

use std::sync::Arc;

use jbraid_heap::{Array, Heap};
use jbraid_machine::context::PathContext;
use jbraid_machine::program::Program;
use jbraid_term::{
    BinaryOp, Binding, Formula, Function, Model, Node, ObjectId, Primitive, Terms, Value, Variable,
};

use super::footprint::{Cell, Footprint, Holder, Slot, Unknowns};
use crate::conditions::conjunction;
use crate::stepping::task::Task;

#[derive(Clone)]
pub(super) struct Template<'p> {
    pub task: Task<'p>,
    /// One for each slot. Each run of a loop in one context numbers them alike.
    pub placeholders: Vec<Value>,
    /// For each slot, the condition under which it is part of the state.
    pub in_use: Vec<Value>,
    pub result: Option<Value>,
    pub any_index: Value,
    /// That of the footprint, which may have grown since.
    pub size: usize,
    /// What holds of the placeholders by their nature.
    pub axioms: Vec<Value>,
}

impl<'p> Template<'p> {
    /// The task has reserved the unknowns.
    pub fn new(
        program: &'p Program<'p>,
        task: &Task<'p>,
        footprint: &Footprint,
        unknowns: Unknowns,
    ) -> Self {
        let (terms, mut task) = (&program.terms, task.clone());
        let (state, any_index) = (&mut task.state, unknowns.any_index(terms));
        state.context.abstraction.is_generalized = true;
        let objects: Vec<ObjectId> = (footprint.stand_ins.iter())
            .map(|(class, _)| match program.classes.class(*class).is_array() {
                true => program.objects.blank_array(*class, Value::Int(0)),
                false => program.objects.blank(*class),
            })
            .map(|object| state.heap.allocate(&mut state.context.ids.allocator, object))
            .collect();
        let id = |holder| match holder {
            Holder::Old(id) => id,
            Holder::StandIn(index) => objects[index],
        };

        let (mut placeholders, mut axioms, mut result) = (Vec::new(), Vec::new(), None);
        for (slot, index) in footprint.slots.iter().zip(unknowns.first..) {
            let (kind, options) = (slot.kind.unwrap_or(Primitive::Int), slot.options.map(id));
            let function = Function { index, result: kind };
            let placeholder = match slot.cell {
                Cell::Elements(_) => terms.apply(function, any_index, Value::Int(0)),
                _ => terms.variable(Variable { index, kind }),
            };
            placeholders.push(placeholder);
            axioms.push(options.include(terms, placeholder));
            let value = match slot.kind {
                Some(_) => placeholder,
                None => options.choose(terms, &mut state.heap, placeholder),
            };
            match slot.cell {
                Cell::Register(register) => state.thread.frame.registers[register.index()] = value,
                Cell::Result => result = Some(value),
                Cell::Field(holder, field) => {
                    let object = state.heap.get_mut(id(holder)).expect("the holder is listed");
                    object.fields_mut()[field as usize] = value;
                }
                Cell::Length(holder) => {
                    axioms.push(terms.binary(BinaryOp::Ge, value, Value::Int(0)));
                    let length = terms.and(value, Value::Int(i32::MAX));
                    array_in(&mut state.heap, id(holder)).set_length(length);
                }
                Cell::Elements(holder) if slot.kind.is_none() => {
                    let elements = options.at_each_index(terms, &mut state.heap, function);
                    array_in(&mut state.heap, id(holder)).define(elements);
                }
                Cell::Elements(holder) => {
                    let array = array_in(&mut state.heap, id(holder));
                    *array = Array::unknown(function, array.length());
                }
            }
        }

        let earlier = state.context.clone();
        let exists = |holder| exists(terms, &earlier, footprint, &placeholders, holder);
        footprint
            .members
            .0
            .iter()
            .for_each(|member| state.context.abstraction.admit_member(id(*member)));
        for stand_in in (0..objects.len()).map(Holder::StandIn) {
            state.context.abstraction.possible.push((id(stand_in), exists(Some(stand_in))));
        }
        let in_use = footprint.slots.iter().map(|slot| match slot.cell {
            Cell::Elements(holder) => {
                let length = array_in(&mut state.heap, id(holder)).length();
                terms.and(exists(Some(holder)), terms.binary(BinaryOp::Below, any_index, length))
            }
            cell => exists(cell.holder()),
        });
        let in_use = in_use.collect();
        Self { task, placeholders, in_use, result, any_index, size: footprint.size(), axioms }
    }

    /// The state with the footprint's summary objects as they are now, and all that it may assume.
    /// What the invariants say of any index becomes a lemma.
    pub fn under(
        &self,
        program: &Program,
        footprint: &Footprint,
        invariants: &[Value],
    ) -> (Task<'p>, Vec<Value>) {
        let (terms, mut task) = (&program.terms, self.task.clone());
        let facts = [&self.axioms[..], invariants].concat();
        let mut for_all = Binding::new(terms, [(self.any_index, terms.variable(Formula::INDEX))]);
        let lemmas =
            facts.iter().filter_map(|fact| Some(for_all.apply(*fact)).filter(|it| it != fact));
        let lemma = conjunction(terms, lemmas);
        if lemma != Value::TRUE {
            task.state
                .context
                .abstraction
                .lemmas
                .push_front_mut(Arc::new(Formula::new(terms, lemma)));
        }
        task.state.context.abstraction.summary_objects = footprint.summary_objects.clone();
        (task, facts)
    }

    /// The model with these constants for the placeholders that are variables.
    pub fn model_of(&self, terms: &Terms, mut model: Model, values: &[Option<Value>]) -> Model {
        for (placeholder, value) in self.placeholders.iter().zip(values) {
            if let (Some(Node::Variable(variable)), Some(value)) =
                (terms.node_of(*placeholder), value)
            {
                model.set(variable, *value);
            }
        }
        model
    }

    /// What the placeholders stand for in a state that [`Footprint::read`] gave these values for.
    pub fn bind(&self, program: &'p Program<'p>, values: &[Option<Value>]) -> Binding<'p> {
        let terms = &program.terms;
        let zero =
            |it: Value| terms.sort(it).primitive().expect("a placeholder is a number").zero();
        let pairs = self.placeholders.iter().zip(values);
        Binding::new(terms, pairs.map(|(it, value)| (*it, value.unwrap_or_else(|| zero(*it)))))
    }
}

fn array_in<'h>(heap: &'h mut Heap, id: ObjectId) -> &'h mut Array {
    heap.get_mut(id).and_then(|it| it.array_mut()).expect("the cell is an array's")
}

/// A stand-in is in use just where the slot that first held it is, and picks it.
fn exists(
    terms: &Terms,
    context: &PathContext,
    footprint: &Footprint,
    picks: &[Value],
    holder: Option<Holder>,
) -> Value {
    let (holder, parent) = match holder {
        None => return Value::TRUE,
        Some(Holder::Old(id)) => return context.abstraction.exists(id),
        Some(holder @ Holder::StandIn(index)) => (holder, footprint.stand_ins[index].1),
    };
    let Slot { cell, options, .. } = &footprint.slots[parent];
    let is_picked = match options.index_of(holder) {
        Some(_) if options.0.len() == 1 => Value::TRUE,
        nth => nth.map_or(Value::FALSE, |nth| terms.eq(picks[parent], nth)),
    };
    terms.and(exists(terms, context, footprint, picks, cell.holder()), is_picked)
}
