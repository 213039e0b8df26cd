//! Puts objects into their summary objects, with all that they lead to.

use jbraid_heap::{Heap, Hidden, Object};
use jbraid_term::{BinaryOp, ObjectId, Primitive, Sort, Value};

use crate::abstraction::SummaryObject;
use crate::context::PathContext;
use crate::materialize::instance_of;
use crate::program::Program;

/// Each way to an object counts, since each has a condition of its own.
const MOST_VISITS: usize = 2_000;
const MOST_DEPTH: usize = 64;

/// An object that joins a summary object, and so must satisfy its facts.
pub struct Newcomer {
    /// `None` for one that stands for the objects of another summary object.
    pub id: Option<ObjectId>,
    pub summary_object: usize,
    /// Elsewhere nothing leads to it.
    pub guard: Value,
    /// For the placeholders.
    pub numbers: Vec<Value>,
}

/// Its methods give `None` where an object or a structure is too large.
pub struct Gathering<'a, 'p> {
    program: &'a Program<'a>,
    heap: &'a Heap<'p>,
    /// For variables that only the claims about newcomers mention.
    context: &'a mut PathContext,
    summary_objects: &'a mut Vec<SummaryObject>,
    /// Whether an object stays listed, and becomes a member.
    is_kept: &'a dyn Fn(ObjectId) -> bool,
    kept: Vec<ObjectId>,
    newcomers: Vec<Newcomer>,
    trail: Vec<ObjectId>,
    visits: usize,
}

impl<'a, 'p> Gathering<'a, 'p> {
    pub fn new(
        program: &'a Program<'a>,
        heap: &'a Heap<'p>,
        context: &'a mut PathContext,
        summary_objects: &'a mut Vec<SummaryObject>,
        is_kept: &'a dyn Fn(ObjectId) -> bool,
    ) -> Self {
        let (kept, newcomers, trail) = Default::default();
        Self { program, heap, context, summary_objects, is_kept, kept, newcomers, trail, visits: 0 }
    }

    /// The newcomers, and the objects that become members.
    pub fn finish(self) -> (Vec<Newcomer>, Vec<ObjectId>) {
        (self.newcomers, self.kept)
    }

    /// Notes that a reference is stored in hidden form where the guard holds.
    pub fn hide(&mut self, reference: Value, guard: Value) -> Option<()> {
        let terms = &self.program.terms;
        let objects = self.heap.objects(terms, reference).into_iter();
        let mut listed = objects.filter(|(_, id)| Hidden::behind(*id).is_none());
        listed.try_for_each(|(is_it, id)| self.reach(id, terms.and(guard, is_it)))
    }

    fn reach(&mut self, id: ObjectId, guard: Value) -> Option<()> {
        if (self.is_kept)(id) {
            self.kept.push(id);
            return Some(());
        }
        // Going round a cycle only narrows the guard.
        if guard == Value::FALSE || self.trail.contains(&id) {
            return Some(());
        }
        self.visits += 1;
        (self.visits <= MOST_VISITS && self.trail.len() < MOST_DEPTH).then_some(())?;
        self.trail.push(id);
        self.join(Some(id), self.heap.get(id)?, guard)?;
        self.trail.pop();
        Some(())
    }

    /// Takes in the objects of a summary object that may be described otherwise than here.
    pub fn absorb(&mut self, summary_object: &SummaryObject) -> Option<()> {
        if self.summary_objects.contains(summary_object) {
            return Some(());
        }
        let (object, facts) =
            instance_of(summary_object, self.program, &mut self.heap.clone(), self.context, None);
        let index = self.join(None, &object, facts)?;
        for (ours, theirs) in
            self.summary_objects[index].parts.iter_mut().zip(&summary_object.parts)
        {
            ours.example = theirs.example.or(ours.example);
        }
        Some(())
    }

    /// Gives the index of the summary object.
    fn join(&mut self, id: Option<ObjectId>, object: &Object, guard: Value) -> Option<usize> {
        let terms = &self.program.terms;
        let mut values: Vec<_> = object.fields().iter().map(|field| (*field, guard)).collect();
        if let Some(array) = object.array() {
            values.push((array.length(), guard));
            if array.sort() == Sort::Ref {
                let index = self.context.approximate(terms, Primitive::Int);
                let is_inside = terms.binary(BinaryOp::Below, index, array.length());
                values.push((array.load(terms, index), terms.and(guard, is_inside)));
            }
        }
        if self.summary_objects.iter().all(|it| it.class != object.class) {
            self.summary_objects.push(SummaryObject::of(
                self.program.classes,
                &self.program.terms,
                object.class,
            )?);
        }
        let summary_object = self.summary_objects.iter().position(|it| it.class == object.class)?;
        let mut numbers = Vec::new();
        for (nth, (value, guard)) in values.into_iter().enumerate() {
            let part = self.summary_objects[summary_object].parts.get_mut(nth)?;
            if part.kind.is_some() {
                part.example.get_or_insert(value);
                numbers.push(value);
            } else {
                let abstraction = &self.context.abstraction;
                numbers.push(part.options.admit_hidden(terms, self.heap, abstraction, value));
                let mut objects = self.heap.objects(terms, value);
                objects.retain(|(_, id)| abstraction.regenerated(*id).is_none());
                for (is_it, id) in objects {
                    self.hide(Value::Ref(id), terms.and(guard, is_it))?;
                }
            }
        }
        match self.newcomers.iter_mut().find(|it| it.id == id && id.is_some()) {
            Some(known) => known.guard = terms.or(known.guard, guard),
            None => self.newcomers.push(Newcomer { id, summary_object, guard, numbers }),
        }
        Some(summary_object)
    }
}
