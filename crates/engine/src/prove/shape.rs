//! What a loop can change: the cells that its generalized state leaves open.
//!
//! The shape is found by running the loop's body, through all its calls and aliases, and comparing
//! heaps. It grows until it fits every state at the header. Objects that the loop allocates and
//! keeps get stand-ins, each for one object at a time, so writes stay exact. A structure that keeps
//! growing has no finite shape, and blocks the proof.

use jbraid_classes::ClassId;
use jbraid_heap::{Allocator, Heap, Object};
use jbraid_ir::Reg;
use jbraid_term::{ObjectId, Sort, Value};

use crate::program::Program;
use crate::state::State;

pub(super) const MOST_SLOTS: usize = 96;
const MOST_STAND_INS: usize = 12;

#[derive(Clone)]
pub(super) struct Shape {
    pub slots: Vec<Slot>,
    /// The class of each stand-in, and the slot that first held it.
    pub stand_ins: Vec<(ClassId, usize)>,
    /// The allocator at the loop's entry.
    entry: Allocator,
}

#[derive(Clone)]
pub(super) struct Slot {
    pub cell: Cell,
    pub sort: Sort,
    /// What a reference may be.
    pub options: Vec<Holder>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cell {
    Register(Reg),
    Field(Holder, u32),
    Length(Holder),
    /// All elements of an array of primitives.
    Elements(Holder),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    /// Null, or an object from before the loop.
    Old(ObjectId),
    StandIn(usize),
}

pub(super) enum Misfit {
    /// This reference may be a new object or another, and must be decided first.
    Ambiguous(Value),
    Unsupported,
}

impl Slot {
    /// Null is always an option, so that the slots of an unused stand-in have one too.
    fn new(cell: Cell, sort: Sort) -> Self {
        Self { cell, sort, options: vec![Holder::Old(ObjectId::NULL)] }
    }
}

impl Cell {
    pub fn holder(self) -> Option<Holder> {
        match self {
            Self::Register(_) => None,
            Self::Field(holder, _) | Self::Length(holder) | Self::Elements(holder) => Some(holder),
        }
    }
}

impl Shape {
    /// In SSA, the header's parameters are the only registers that a round can change.
    pub fn at_header(state: &State) -> Self {
        let body = &state.frame.code.body;
        let slot = |it: &Reg| Slot::new(Cell::Register(*it), body.sort(*it));
        let slots = body.block(state.frame.position.block).parameters.iter().map(slot).collect();
        Self { slots, stand_ins: Vec::new(), entry: state.ledger.allocator }
    }

    /// Grows whenever the shape does.
    pub fn size(&self) -> usize {
        self.slots.iter().map(|slot| 1 + slot.options.len()).sum()
    }

    /// Opens each cell of an old object in which two heaps differ.
    pub fn open_changes(
        &mut self,
        program: &Program,
        before: &Heap,
        after: &Heap,
    ) -> Result<(), Misfit> {
        for id in before.differences(after) {
            let (Some(old), Some(new), false) =
                (before.get(id), after.get(id), self.entry.is_later(id))
            else {
                continue;
            };
            let holder = Holder::Old(id);
            for (index, (was, is)) in old.fields().iter().zip(new.fields()).enumerate() {
                // The status of a class's initialization must stay concrete.
                let is_status =
                    old.class == program.support.statics && index + 1 == old.fields().len();
                match was == is {
                    true => {}
                    false if is_status => return Err(Misfit::Unsupported),
                    false => {
                        self.open(Cell::Field(holder, index as u32), program.terms.sort(*was))?
                    }
                }
            }
            let (Some(old), Some(new)) = (old.array(), new.array()) else { continue };
            if old.length() != new.length() {
                self.open(Cell::Length(holder), Sort::Int)?;
            }
            if !old.shares_contents(new) {
                self.open(Cell::Elements(holder), old.sort())?;
            }
        }
        Ok(())
    }

    fn open(&mut self, cell: Cell, sort: Sort) -> Result<(), Misfit> {
        if matches!((cell, sort), (Cell::Elements(_), Sort::Ref)) || self.slots.len() >= MOST_SLOTS
        {
            return Err(Misfit::Unsupported);
        }
        if self.slots.iter().all(|slot| slot.cell != cell) {
            self.slots.push(Slot::new(cell, sort));
        }
        Ok(())
    }

    /// The number that each slot has in a state: for a reference, the index of its option. A slot of
    /// a stand-in that the state does not use has none. `decided` settles ambiguous references.
    pub fn read(
        &mut self,
        program: &Program,
        state: &State,
        decided: &[(Value, Value)],
    ) -> Result<Vec<Option<Value>>, Misfit> {
        let mut reading = Reading { program, state, objects: Vec::new() };
        let (mut values, mut is_read) = (Vec::new(), Vec::new());
        loop {
            values.resize(self.slots.len(), None);
            is_read.resize(self.slots.len(), false);
            let is_ready =
                |slot: &Slot| slot.cell.holder().is_none_or(|it| reading.object(it).is_some());
            let next = (0..self.slots.len()).find(|it| !is_read[*it] && is_ready(&self.slots[*it]));
            let Some(index) = next else { return Ok(values) };
            is_read[index] = true;
            let Some(value) = reading.cell(self.slots[index].cell) else { continue };
            values[index] = Some(match self.slots[index].sort {
                Sort::Ref => {
                    let value = decided.iter().find(|it| it.0 == value).map_or(value, |it| it.1);
                    self.read_reference(&mut reading, index, value)?
                }
                _ => value,
            });
        }
    }

    fn read_reference(
        &mut self,
        reading: &mut Reading,
        slot: usize,
        value: Value,
    ) -> Result<Value, Misfit> {
        let terms = &reading.program.terms;
        let cases = terms.cases(value).expect("a reference always has cases");
        let mut arms = Vec::new();
        for case in cases.iter() {
            let object = case.value.as_object().expect("the case of a reference is one");
            let holder = match self.entry.is_later(object) {
                false => Holder::Old(object),
                true if cases.len() > 1 => return Err(Misfit::Ambiguous(value)),
                true => Holder::StandIn(self.stand_in_for(reading, slot, object)?),
            };
            let options = &mut self.slots[slot].options;
            let index = options.iter().position(|it| *it == holder).unwrap_or_else(|| {
                options.push(holder);
                options.len() - 1
            });
            arms.push((case.guard, Value::Int(index as i32)));
        }
        Ok(terms.select(&arms))
    }

    /// Two objects never get one stand-in, nor one object two.
    fn stand_in_for(
        &mut self,
        reading: &mut Reading,
        slot: usize,
        id: ObjectId,
    ) -> Result<usize, Misfit> {
        if let Some((known, _)) = reading.objects.iter().find(|(_, object)| *object == id) {
            return Ok(*known);
        }
        let object = reading.state.heap.get(id).ok_or(Misfit::Unsupported)?;
        let is_free = |index: &usize| {
            self.stand_ins[*index] == (object.class, slot)
                && reading.objects.iter().all(|it| it.0 != *index)
        };
        let index = match (0..self.stand_ins.len()).find(is_free) {
            Some(free) => free,
            None => self.add_stand_in(reading.program, slot, object)?,
        };
        reading.objects.push((index, id));
        Ok(index)
    }

    fn add_stand_in(
        &mut self,
        program: &Program,
        slot: usize,
        object: &Object,
    ) -> Result<usize, Misfit> {
        let index = self.stand_ins.len();
        if index >= MOST_STAND_INS {
            return Err(Misfit::Unsupported);
        }
        self.stand_ins.push((object.class, slot));
        let holder = Holder::StandIn(index);
        for (field, value) in object.fields().iter().enumerate() {
            self.open(Cell::Field(holder, field as u32), program.terms.sort(*value))?;
        }
        if let Some(array) = object.array() {
            self.open(Cell::Length(holder), Sort::Int)?;
            self.open(Cell::Elements(holder), array.sort())?;
        }
        Ok(index)
    }
}

/// A state, and the objects of it that have a stand-in so far.
struct Reading<'a, 'p> {
    program: &'a Program<'a>,
    state: &'a State<'p>,
    objects: Vec<(usize, ObjectId)>,
}

impl Reading<'_, '_> {
    fn object(&self, holder: Holder) -> Option<&Object> {
        self.state.heap.get(match holder {
            Holder::Old(id) => id,
            Holder::StandIn(index) => self.objects.iter().find(|it| it.0 == index)?.1,
        })
    }

    fn cell(&self, cell: Cell) -> Option<Value> {
        match cell {
            Cell::Register(register) => Some(self.state.frame.registers[register.index()]),
            Cell::Field(holder, field) => Some(self.object(holder)?.fields()[field as usize]),
            Cell::Length(holder) => Some(self.object(holder)?.array()?.length()),
            Cell::Elements(_) => None,
        }
    }
}
