//! What a loop or a recursion can change: the cells that its generalized state leaves open.
//!
//! The footprint is found by running the body, through all its calls and aliases, and comparing
//! heaps. It grows until it fits every state at the header, or at each call and return. New objects
//! that a loop keeps get stand-ins, each for one object at a time, so writes stay exact. Those in
//! arrays, in structures that can grow, and in a recursion join summary objects.

use std::hash::BuildHasher;

use jbraid_classes::ClassId;
use jbraid_heap::{Allocator, Heap, Hidden, Object};
use jbraid_ir::{Reg, primitive_of};
use jbraid_machine::abstraction::{Choices, SummaryObject};
use jbraid_machine::context::PathContext;
use jbraid_machine::program::Program;
use jbraid_machine::state::State;
use jbraid_term::{ObjectId, Primitive, Sort, Terms, Value, Variable};
use rustc_hash::FxBuildHasher;

const MOST_SLOTS: u32 = 96;
const MOST_STAND_INS: usize = 12;

#[derive(Clone)]
pub(super) struct Footprint {
    pub slots: Vec<Slot>,
    /// The class of each stand-in, and the slot that first held it.
    pub stand_ins: Vec<(ClassId, usize)>,
    pub summary_objects: Vec<SummaryObject>,
    /// The summary objects from here on have no facts yet.
    pub guessed_summary_objects: usize,
    /// The listed objects that a hidden reference may lead to.
    pub members: Choices<Holder>,
    pub unknowns: Unknowns,
    /// The allocator at the entry.
    pub entry: Allocator,
    pub has_stand_ins: bool,
    /// Whether anything is claimed of the elements of arrays of primitives.
    pub reads_numbers_in_arrays: bool,
}

/// The indices of a generalized state's unknowns: one for each slot, and one for an array index.
#[derive(Clone, Copy)]
pub(super) struct Unknowns {
    pub first: u32,
}

#[derive(Clone)]
pub(super) struct Slot {
    pub cell: Cell,
    /// `None` for a reference.
    pub kind: Option<Primitive>,
    pub options: Choices<Holder>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Register(Reg),
    /// What a call returns.
    Result,
    Field(Holder, u32),
    Length(Holder),
    /// All elements of an array. The slot's value is that at an index which stands for any.
    Elements(Holder),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Holder {
    /// Null, a hidden reference, or an object from before the entry.
    Old(ObjectId),
    StandIn(usize),
}

pub(super) enum Misfit {
    /// This reference may be a new object or another, and must be decided first.
    Ambiguous(Value),
    Unsupported,
}

impl Unknowns {
    pub fn reserve(context: &mut PathContext) -> Self {
        Self { first: context.ids.reserve(MOST_SLOTS + 1) }
    }

    /// What holds for this index holds for all, since nothing else constrains it.
    pub fn any_index(self, terms: &Terms) -> Value {
        terms.variable(Variable { index: self.first + MOST_SLOTS, kind: Primitive::Int })
    }

    /// The unknowns from here on are drawn within the body.
    pub fn end(self) -> u32 {
        self.first + MOST_SLOTS + 1
    }
}

impl Cell {
    pub fn holder(self) -> Option<Holder> {
        match self {
            Self::Register(_) | Self::Result => None,
            Self::Field(holder, _) | Self::Length(holder) | Self::Elements(holder) => Some(holder),
        }
    }
}

impl Footprint {
    /// In SSA, the header's parameters are the only registers that an iteration can change.
    pub fn at_header(state: &mut State, reads_numbers_in_arrays: bool) -> Result<Self, Misfit> {
        let parameters =
            &state.thread.frame.code.body.block(state.thread.frame.position.block).parameters;
        let footprint = Self::of(state, parameters.iter().copied())?;
        Ok(Self { has_stand_ins: true, reads_numbers_in_arrays, ..footprint })
    }

    pub fn at_call(program: &Program, state: &mut State) -> Result<Self, Misfit> {
        let body = &state.thread.frame.code.body;
        let mut footprint = Self::of(state, (0..body.parameter_count).map(Reg))?;
        if let Some(returns) = &program.classes.method(body.method).returns {
            footprint.open(Cell::Result, primitive_of(returns))?;
        }
        Ok(footprint)
    }

    fn of(state: &mut State, registers: impl Iterator<Item = Reg>) -> Result<Self, Misfit> {
        let context = &mut state.context;
        let mut footprint = Self {
            slots: Vec::new(),
            stand_ins: Vec::new(),
            summary_objects: context.abstraction.summary_objects.clone(),
            guessed_summary_objects: context.abstraction.summary_objects.len(),
            members: Choices(
                context.abstraction.members.iter().copied().map(Holder::Old).collect(),
            ),
            unknowns: Unknowns::reserve(context),
            entry: context.ids.allocator,
            has_stand_ins: false,
            reads_numbers_in_arrays: false,
        };
        for register in registers {
            footprint.open(
                Cell::Register(register),
                state.thread.frame.code.body.sort(register).primitive(),
            )?;
        }
        Ok(footprint)
    }

    /// Grows whenever the footprint does.
    pub fn size(&self) -> usize {
        let slots: usize = self.slots.iter().map(|slot| 1 + slot.options.0.len()).sum();
        slots
            + self.members.0.len()
            + self.summary_objects.iter().map(SummaryObject::size).sum::<usize>()
    }

    /// A hash of what gives the placeholders their meaning.
    pub fn layout(&self) -> u64 {
        let slots: Vec<_> = self.slots.iter().map(|slot| (slot.cell, &slot.options.0)).collect();
        FxBuildHasher.hash_one(slots)
    }

    pub fn summary_object_facts(&self) -> impl Iterator<Item = Value> {
        self.summary_objects.iter().flat_map(|summary_object| &summary_object.facts).copied()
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
                    false => self.open_field(program, before, (holder, index), *was)?,
                }
            }
            let (Some(old), Some(new)) = (old.array(), new.array()) else { continue };
            if old.length() != new.length() {
                self.open(Cell::Length(holder), Some(Primitive::Int))?;
            }
            if !old.shares_contents(new) {
                self.open(Cell::Elements(holder), old.element())?;
            }
        }
        Ok(())
    }

    /// A field that was hidden stays so, although a load has put an object there.
    fn open_field(
        &mut self,
        program: &Program,
        heap: &Heap,
        (holder, field): (Holder, usize),
        was: Value,
    ) -> Result<(), Misfit> {
        let sort = program.terms.sort(was);
        let slot = self.open(Cell::Field(holder, field as u32), sort.primitive())?;
        if sort == Sort::Ref {
            let objects = heap.objects(&program.terms, was).into_iter();
            for (_, id) in objects.filter(|(_, id)| Hidden::behind(*id).is_some()) {
                slot.options.admit(Holder::Old(id));
            }
        }
        Ok(())
    }

    fn open(&mut self, cell: Cell, kind: Option<Primitive>) -> Result<&mut Slot, Misfit> {
        let is_new = self.slots.iter().all(|slot| slot.cell != cell);
        if is_new && self.slots.len() < MOST_SLOTS as usize {
            self.slots.push(Slot { cell, kind, options: Choices::default() });
        }
        self.slots.iter_mut().find(|slot| slot.cell == cell).ok_or(Misfit::Unsupported)
    }

    pub fn add_stand_in(
        &mut self,
        program: &Program,
        heap: &Heap,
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
            self.open_field(program, heap, (holder, field), *value)?;
        }
        if let Some(array) = object.array() {
            self.open(Cell::Length(holder), Some(Primitive::Int))?;
            self.open(Cell::Elements(holder), array.element())?;
        }
        Ok(index)
    }
}
