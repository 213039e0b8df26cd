//! Any number of objects of one class, which a proof describes instead of listing them.
//!
//! A hidden reference of a class leads to an object of that class's summary object, or to a
//! *member*: a listed object that has been stored as a hidden reference, or was loaded from one.
//! Loading takes one object out of the summary object, so that reads and writes are exact until a
//! gathering puts it back.

use std::sync::Arc;

use jbraid_classes::{ClassId, Classes};
use jbraid_heap::{Heap, Hidden};
use jbraid_ir::primitive_of;
use jbraid_term::{
    BinaryOp, Binding, Case, Formula, Function, ObjectId, Primitive, Terms, Value, Variable,
};
use rpds::ListSync;

use crate::unknown::Insight;

const MOST_PARTS: usize = 64;

/// No path context counts so far.
const FIRST_PLACEHOLDER: u32 = 1 << 30;

/// What a path of a proof knows beyond its heap and its path condition.
#[derive(Clone, Default)]
pub struct Abstraction {
    /// Whether the path is part of a proof, which calls the contracts of library methods.
    pub is_proving: bool,
    /// What those contracts state for every index.
    pub lemmas: ListSync<Arc<Formula>>,
    /// What is known of the objects that the heap does not list.
    pub summary_objects: Vec<SummaryObject>,
    /// The listed objects that a hidden reference may lead to.
    pub members: Vec<ObjectId>,
    /// The objects that were listed just in case, each with the condition that it exists.
    pub possible: Vec<(ObjectId, Value)>,
    /// The unknown objects that never change, each with its kind. They join no summary object, since
    /// their generator describes them better.
    pub regenerable: Vec<(ObjectId, u32)>,
    pub insight: Insight,
    /// Whether the path comes from a generalized state.
    pub is_generalized: bool,
}

#[derive(Clone, PartialEq)]
pub struct SummaryObject {
    pub class: ClassId,
    /// The fields in order, or else the length and the elements.
    pub parts: Vec<Part>,
    /// What holds of each object, in terms of the placeholders. Nothing is claimed of elements.
    pub facts: Vec<Value>,
}

#[derive(Clone, PartialEq)]
pub struct Part {
    /// `None` for a reference, whose placeholder is the index of its option.
    pub kind: Option<Primitive>,
    pub placeholder: Value,
    /// Null or hidden.
    pub options: Choices<ObjectId>,
    /// A value that some object had, to guess from.
    pub example: Option<Value>,
}

/// What a reference may be. The list only grows, so an index keeps its meaning.
#[derive(Clone, PartialEq)]
pub struct Choices<T>(pub Vec<T>);

impl Abstraction {
    pub fn admit_member(&mut self, id: ObjectId) {
        if !self.members.contains(&id) {
            self.members.push(id);
        }
    }

    /// The hidden reference to the kind of an object that can be generated again.
    pub fn regenerated(&self, id: ObjectId) -> Option<ObjectId> {
        self.regenerable.iter().find(|it| it.0 == id).map(|it| Hidden::Unknown(it.1).id())
    }

    pub fn exists(&self, id: ObjectId) -> Value {
        self.possible.iter().find(|it| it.0 == id).map_or(Value::TRUE, |it| it.1)
    }
}

impl<T> Default for Choices<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy + PartialEq> Choices<T> {
    pub fn index_of(&self, option: T) -> Option<Value> {
        self.0.iter().position(|it| *it == option).map(|index| Value::Int(index as i32))
    }

    pub fn admit(&mut self, option: T) -> Value {
        self.index_of(option).unwrap_or_else(|| {
            self.0.push(option);
            Value::Int(self.0.len() as i32 - 1)
        })
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Choices<U> {
        Choices(self.0.iter().copied().map(change).collect())
    }

    /// That a number is the index of an option.
    pub fn include(&self, terms: &Terms, pick: Value) -> Value {
        match self.0.len() {
            0 | 1 => Value::TRUE,
            count => terms.binary(BinaryOp::Below, pick, Value::Int(count as i32)),
        }
    }
}

impl Choices<ObjectId> {
    /// The index of the hidden form of a reference.
    pub fn admit_hidden(
        &mut self,
        terms: &Terms,
        heap: &Heap,
        abstraction: &Abstraction,
        reference: Value,
    ) -> Value {
        let arm = |case: &Case| {
            let id = case.value.as_object().expect("the case of a reference is one");
            let instance = heap.get(id).map(|it| Hidden::Instance(it.class).id());
            (case.guard, self.admit(abstraction.regenerated(id).or(instance).unwrap_or(id)))
        };
        let cases = terms.cases(reference).expect("a reference always has cases");
        terms.select(&cases.iter().map(arm).collect::<Vec<_>>())
    }

    /// The reference that a number picks, to be stored in the heap. Null if there is no option.
    pub fn choose(&self, terms: &Terms, heap: &mut Heap, pick: Value) -> Value {
        let arm = |(id, nth): (&ObjectId, i32)| {
            let reference = Hidden::behind(*id).map_or(Value::Ref(*id), |it| heap.hide(it));
            (terms.eq(pick, Value::Int(nth)), reference)
        };
        let arms: Vec<_> = self.0.iter().zip(0..).map(arm).collect();
        if arms.is_empty() { Value::NULL } else { terms.select(&arms) }
    }

    /// The elements of an array, each picked by a function of its index.
    pub fn at_each_index(&self, terms: &Terms, heap: &mut Heap, picks: Function) -> Formula {
        let pick = terms.apply(picks, terms.variable(Formula::INDEX), Value::Int(0));
        Formula::new(terms, self.choose(terms, heap, pick))
    }
}

impl SummaryObject {
    /// One that no object has joined yet.
    pub(crate) fn of(classes: &Classes, terms: &Terms, class: ClassId) -> Option<Self> {
        let declared = classes.class(class);
        let kinds: Vec<Option<Primitive>> = match declared.component.map(|it| classes.class(it)) {
            Some(element) => {
                vec![Some(Primitive::Int), element.primitive.as_ref().and_then(primitive_of)]
            }
            None => {
                let fields = declared.instance_fields.iter();
                fields.map(|field| primitive_of(&classes.field(*field).ty)).collect()
            }
        };
        let part = |(kind, index): (&Option<Primitive>, u32)| Part {
            kind: *kind,
            placeholder: terms.variable(Variable { index, kind: kind.unwrap_or(Primitive::Int) }),
            options: Choices::default(),
            example: None,
        };
        let indices = FIRST_PLACEHOLDER + class.0 * MOST_PARTS as u32..;
        let parts = kinds.iter().zip(indices).map(part).collect();
        (kinds.len() <= MOST_PARTS).then_some(Self { class, parts, facts: Vec::new() })
    }

    /// Grows whenever an object of a new form joins.
    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(|part| part.options.0.len()).sum::<usize>()
    }

    pub fn bind<'t>(&self, terms: &'t Terms, numbers: &[Value]) -> Binding<'t> {
        Binding::new(terms, self.parts.iter().map(|it| it.placeholder).zip(numbers.iter().copied()))
    }
}
