//! Any number of objects of one class, which the prover describes instead of listing them.
//!
//! A hidden reference of a class leads to an object of that class's crowd, or to a *member*: a listed
//! object that has been stored as a hidden reference, or was loaded from one. Loading takes one object
//! out of the crowd, so that reads and writes are exact until a [`Gathering`] puts it back.

mod gathering;
mod reveal;

use jbraid_classes::ClassId;
use jbraid_heap::{Array, Heap, Hidden, Object};
use jbraid_term::{
    BinaryOp, Binding, Case, Formula, Function, ObjectId, Primitive, Terms, Value, Variable,
};

pub(crate) use self::gathering::{Gathering, Newcomer};
pub(crate) use self::reveal::{complete_load, reveal};
use crate::ledger::Ledger;
use crate::program::{Program, primitive_of};

const MOST_PARTS: usize = 64;

/// No ledger counts so far.
const FIRST_PLACEHOLDER: u32 = 1 << 30;

#[derive(Clone, PartialEq)]
pub(crate) struct Crowd {
    pub class: ClassId,
    /// The fields in order, or else the length and the elements.
    pub parts: Vec<Part>,
    /// What holds of each object, in terms of the placeholders. Nothing is claimed of elements.
    pub facts: Vec<Value>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Part {
    /// `None` for a reference, whose placeholder is the index of its option.
    pub kind: Option<Primitive>,
    pub placeholder: Value,
    /// Null or hidden.
    pub options: Options<ObjectId>,
    /// A value that some object had, to guess from.
    pub example: Option<Value>,
}

/// What a reference may be. The list only grows, so an index keeps its meaning.
#[derive(Clone, PartialEq)]
pub(crate) struct Options<T>(pub Vec<T>);

impl<T> Default for Options<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy + PartialEq> Options<T> {
    pub fn index_of(&self, option: T) -> Option<Value> {
        self.0.iter().position(|it| *it == option).map(|index| Value::Int(index as i32))
    }

    pub fn admit(&mut self, option: T) -> Value {
        self.index_of(option).unwrap_or_else(|| {
            self.0.push(option);
            Value::Int(self.0.len() as i32 - 1)
        })
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Options<U> {
        Options(self.0.iter().copied().map(change).collect())
    }

    /// That a number is the index of an option.
    pub fn include(&self, terms: &Terms, pick: Value) -> Value {
        match self.0.len() {
            0 | 1 => Value::TRUE,
            count => terms.binary(BinaryOp::Below, pick, Value::Int(count as i32)),
        }
    }
}

impl Options<ObjectId> {
    /// The index of the hidden form of a reference.
    pub fn admit_hidden(&mut self, terms: &Terms, heap: &Heap, reference: Value) -> Value {
        let arm = |case: &Case| {
            let id = case.value.as_object().expect("the case of a reference is one");
            (case.guard, self.admit(heap.get(id).map_or(id, |it| Hidden::Instance(it.class).id())))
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

impl Crowd {
    /// One that no object has joined yet.
    fn of(program: &Program, class: ClassId) -> Option<Self> {
        let (classes, declared) = (program.classes, program.classes.class(class));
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
            placeholder: (program.terms)
                .variable(Variable { index, kind: kind.unwrap_or(Primitive::Int) }),
            options: Options::default(),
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

    /// Any one of its objects, and what holds of that if there is one. An array gets this `length`.
    pub fn instance(
        &self,
        program: &Program,
        heap: &mut Heap,
        ledger: &mut Ledger,
        length: Option<Value>,
    ) -> (Object, Value) {
        let terms = &program.terms;
        let draw = |part: &Part| ledger.approximate(terms, part.kind.unwrap_or(Primitive::Int));
        let mut numbers: Vec<Value> = self.parts.iter().map(draw).collect();
        let mut facts = Vec::new();
        let object = if program.classes.class(self.class).is_array() {
            numbers[0] = length.unwrap_or(terms.and(numbers[0], Value::Int(i32::MAX)));
            let Part { kind, options, .. } = &self.parts[1];
            let function = ledger.approximate_function(kind.unwrap_or(Primitive::Int));
            let mut array = Array::zeroed(*kind, numbers[0]);
            match kind {
                Some(_) => array = Array::unknown(function, numbers[0]),
                None => array.define(options.at_each_index(terms, heap, function)),
            }
            Object::with_array(self.class, array)
        } else {
            let field = |(part, number): (&Part, &Value)| {
                facts.push(part.options.include(terms, *number));
                part.kind.map_or_else(|| part.options.choose(terms, heap, *number), |_| *number)
            };
            Object::with_fields(self.class, self.parts.iter().zip(&numbers).map(field))
        };
        let mut binding = self.bind(terms, &numbers);
        facts.extend(self.facts.iter().map(|fact| binding.apply(*fact)));
        (object, facts.into_iter().fold(Value::TRUE, |all, fact| terms.and(all, fact)))
    }

    pub fn bind<'t>(&self, terms: &'t Terms, numbers: &[Value]) -> Binding<'t> {
        Binding::new(terms, self.parts.iter().map(|it| it.placeholder).zip(numbers.iter().copied()))
    }
}
