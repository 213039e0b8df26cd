//! Fits a footprint to a state, and tells what the footprint's placeholders stand for there.

use jbraid_classes::ClassId;
use jbraid_heap::{Hidden, Object};
use jbraid_machine::gathering::{Gathering, Newcomer};
use jbraid_machine::program::Program;
use jbraid_machine::state::State;
use jbraid_term::{BinaryOp, ObjectId, Value};

use super::footprint::{Cell, Footprint, Holder, Misfit};
use super::{Failure, Prover};
use crate::stepping::task::Task;

pub(super) struct Reading {
    /// The number that each slot has: for a reference, the index of its option. A slot that the state
    /// does not use has none.
    pub values: Vec<Option<Value>>,
    pub newcomers: Vec<Newcomer>,
}

/// A state that returns has a result instead of registers.
#[derive(Clone, Copy)]
pub(super) enum Moment {
    Running,
    Returning(Option<Value>),
}

struct Reader<'a, 'p> {
    program: &'a Program<'a>,
    state: &'a State<'p>,
    moment: Moment,
    /// The objects that have a stand-in so far.
    objects: Vec<(usize, ObjectId)>,
    /// The objects that slots hold in hidden form, each with the condition that one does.
    hidden: Vec<(ObjectId, Value)>,
}

impl<'p> Prover<'p> {
    /// The entry has no new object, so none of its references is ambiguous.
    pub(super) fn read_entry(
        &self,
        footprint: &mut Footprint,
        entry: &Task,
    ) -> Result<Reading, Failure> {
        Ok(footprint.read(self.stepper.program, &entry.state, Moment::Running, &[])?)
    }

    /// Fits the footprint to a state, which is split where it may hold one new object or another.
    pub(super) fn observe(
        &mut self,
        footprint: &mut Footprint,
        task: Task<'p>,
        moment: Moment,
    ) -> Result<Vec<(Task<'p>, Reading)>, Failure> {
        let program = self.stepper.program;
        let (mut pending, mut observed) = (vec![(task, Vec::new())], Vec::new());
        while let Some((task, decided)) = pending.pop() {
            self.check_clock()?;
            match footprint.read(program, &task.state, moment, &decided) {
                Ok(reading) => observed.push((task, reading)),
                Err(Misfit::Unsupported) => return Err(Failure::Unproved),
                Err(Misfit::Ambiguous(reference)) => {
                    let cases = program.terms.cases(reference);
                    for case in cases.expect("a reference always has cases").iter() {
                        let decided = [&decided[..], &[(reference, case.value)]].concat();
                        pending.extend(
                            self.assuming(task.clone(), [case.guard]).map(|task| (task, decided)),
                        );
                    }
                }
            }
        }
        Ok(observed)
    }
}

impl Footprint {
    /// `decided` settles ambiguous references.
    pub fn read(
        &mut self,
        program: &Program,
        state: &State,
        moment: Moment,
        decided: &[(Value, Value)],
    ) -> Result<Reading, Misfit> {
        let mut reader = Reader { program, state, moment, objects: Vec::new(), hidden: Vec::new() };
        let (mut values, mut is_read) = (Vec::new(), Vec::new());
        loop {
            values.resize(self.slots.len(), None);
            is_read.resize(self.slots.len(), false);
            let is_ready = |index: &usize| {
                let holder = self.slots[*index].cell.holder();
                !is_read[*index] && holder.is_none_or(|it| reader.object(it).is_some())
            };
            let Some(index) = (0..self.slots.len()).find(is_ready) else { break };
            is_read[index] = true;
            let Some((value, guard)) = reader.slot(self, index) else { continue };
            values[index] = Some(match self.slots[index].kind {
                Some(_) => value,
                None => {
                    let value = decided.iter().find(|it| it.0 == value).map_or(value, |it| it.1);
                    reader.option(self, index, value, guard)?
                }
            });
        }
        Ok(Reading { values, newcomers: reader.gather(self).ok_or(Misfit::Unsupported)? })
    }

    /// Whether the holder is, or hangs from, a stand-in of the class.
    fn has_above(&self, holder: Option<Holder>, class: ClassId) -> bool {
        let Some(Holder::StandIn(index)) = holder else { return false };
        let (own, slot) = self.stand_ins[index];
        own == class || self.has_above(self.slots[slot].cell.holder(), class)
    }
}

impl Reader<'_, '_> {
    fn object(&self, holder: Holder) -> Option<&Object> {
        self.state.heap.get(match holder {
            Holder::Old(id) => id,
            Holder::StandIn(index) => self.objects.iter().find(|it| it.0 == index)?.1,
        })
    }

    fn stand_in(&self, id: ObjectId) -> Option<Holder> {
        self.objects.iter().find(|it| it.1 == id).map(|it| Holder::StandIn(it.0))
    }

    /// The slot's value, and the condition under which that counts.
    fn slot(&self, footprint: &Footprint, index: usize) -> Option<(Value, Value)> {
        let (terms, slot) = (&self.program.terms, &footprint.slots[index]);
        let value = match (slot.cell, self.moment) {
            (Cell::Register(it), Moment::Running) => self.state.thread.frame.registers[it.index()],
            (Cell::Result, Moment::Returning(result)) => result?,
            (Cell::Field(holder, field), _) => self.object(holder)?.fields()[field as usize],
            (Cell::Length(holder), _) => self.object(holder)?.array()?.length(),
            (Cell::Elements(holder), _)
                if slot.kind.is_none() || footprint.reads_numbers_in_arrays =>
            {
                let (array, at) =
                    (self.object(holder)?.array()?, footprint.unknowns.any_index(terms));
                let is_inside = terms.binary(BinaryOp::Below, at, array.length());
                return Some((array.load(terms, at), is_inside));
            }
            _ => return None,
        };
        Some((value, Value::TRUE))
    }

    fn option(
        &mut self,
        footprint: &mut Footprint,
        slot: usize,
        reference: Value,
        guard: Value,
    ) -> Result<Value, Misfit> {
        let terms = &self.program.terms;
        let cases = terms.cases(reference).expect("a reference always has cases");
        let mut arms = Vec::new();
        for case in cases.iter() {
            let id = case.value.as_object().expect("the case of a reference is one");
            let is_to_hide = match footprint.slots[slot].cell {
                Cell::Elements(_) => true,
                cell => cell.holder().is_some() && footprint.entry.is_later(id),
            };
            let regenerated = self.state.context.abstraction.regenerated(id).filter(|_| is_to_hide);
            let holder = match self.state.heap.get(id) {
                _ if let Some(hidden) = regenerated => Holder::Old(hidden),
                Some(object) if self.hides(footprint, slot, id, object.class) => {
                    self.hidden.push((id, terms.and(guard, case.guard)));
                    Holder::Old(Hidden::Instance(object.class).id())
                }
                _ if !footprint.entry.is_later(id) => Holder::Old(id),
                _ if let Some(known) = self.stand_in(id) => known,
                _ if cases.len() > 1 => return Err(Misfit::Ambiguous(reference)),
                object => self.bind(footprint, slot, id, object.ok_or(Misfit::Unsupported)?)?,
            };
            arms.push((case.guard, footprint.slots[slot].options.admit(holder)));
        }
        Ok(terms.select(&arms))
    }

    /// Only precision depends on the answer, except that a loop's register cannot be hidden.
    fn hides(&self, footprint: &Footprint, slot: usize, id: ObjectId, class: ClassId) -> bool {
        let slot = &footprint.slots[slot];
        let is_option = slot.options.0.contains(&Holder::Old(Hidden::Instance(class).id()));
        match slot.cell {
            Cell::Elements(_) => true,
            _ if !footprint.entry.is_later(id) => {
                is_option && footprint.members.0.contains(&Holder::Old(id))
            }
            _ if is_option || !footprint.has_stand_ins => true,
            cell => self.stand_in(id).is_none() && footprint.has_above(cell.holder(), class),
        }
    }

    /// Two objects never get one stand-in, nor one object two.
    fn bind(
        &mut self,
        footprint: &mut Footprint,
        slot: usize,
        id: ObjectId,
        object: &Object,
    ) -> Result<Holder, Misfit> {
        let index = match footprint.stand_ins.iter().position(|it| *it == (object.class, slot)) {
            Some(known) => known,
            None => footprint.add_stand_in(self.program, &self.state.heap, slot, object)?,
        };
        self.objects.push((index, id));
        Ok(Holder::StandIn(index))
    }

    /// Puts all that hidden references may lead to into the footprint's summary objects, or among
    /// its members.
    fn gather(&self, footprint: &mut Footprint) -> Option<Vec<Newcomer>> {
        let (State { heap, context, .. }, entry) = (self.state, footprint.entry);
        let is_kept = |id| !entry.is_later(id) || self.stand_in(id).is_some();
        let mut scratch = context.clone();
        let mut gathering = Gathering::new(
            self.program,
            heap,
            &mut scratch,
            &mut footprint.summary_objects,
            &is_kept,
        );
        context
            .abstraction
            .summary_objects
            .iter()
            .try_for_each(|summary_object| gathering.absorb(summary_object))?;
        let members =
            context.abstraction.members.iter().map(|id| (*id, context.abstraction.exists(*id)));
        for (id, guard) in self.hidden.iter().copied().chain(members) {
            gathering.hide(Value::Ref(id), guard)?;
        }
        let (newcomers, kept) = gathering.finish();
        for id in kept {
            footprint.members.admit(self.stand_in(id).unwrap_or(Holder::Old(id)));
        }
        Some(newcomers)
    }
}
