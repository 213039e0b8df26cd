//! The identity of boxes.
//!
//! `valueOf` gives the same object for equal small values. For a symbolic value that would be a
//! choice among 257 objects. Instead it is one new object whose field `isCached` tells whether the
//! value is small, and `==` takes two cached boxes of one class and value for the same object.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_classes::{ClassId, Classes};
use jbraid_heap::{Heap, Object};
use jbraid_term::{ObjectId, Primitive, Terms, UnaryOp, Value};

use crate::fault::Fault;

const CLASSES: [&str; 5] = [
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/Short",
    "java/lang/Byte",
    "java/lang/Character",
];

pub const LEAST_CACHED: i64 = -128;
pub const MOST_CACHED: i64 = 127;

#[derive(Default)]
pub struct Boxes {
    /// In the order of [`CLASSES`].
    kinds: [OnceLock<Result<Kind, Fault>>; 5],
    /// Until there is a symbolic box, objects with different ids are different.
    has_symbolic: AtomicBool,
}

pub struct Kind {
    pub class: ClassId,
    pub value: usize,
    pub is_cached: usize,
    pub cache: Box<[OnceLock<ObjectId>]>,
}

impl Kind {
    fn find(classes: &Classes, name: &str) -> Result<Self, Fault> {
        let class = classes.load(name)?;
        let slot = |name| match classes.find_field(class, name) {
            Some(field) => Ok(classes.field(field).slot as usize),
            None => Err(Fault::internal("a box lacks a field")),
        };
        let cache = (LEAST_CACHED..=MOST_CACHED).map(|_| OnceLock::new()).collect();
        Ok(Self { class, value: slot("value")?, is_cached: slot("isCached")?, cache })
    }
}

impl Boxes {
    pub fn kind(&self, classes: &Classes, index: usize) -> Result<&Kind, Fault> {
        let kind = self.kinds[index].get_or_init(|| Kind::find(classes, CLASSES[index]));
        kind.as_ref().map_err(Fault::clone)
    }

    pub fn note_symbolic(&self) {
        self.has_symbolic.store(true, Release);
    }

    /// What identifies a box in the cache: the condition that it is there, and its value.
    pub fn place_in_cache(&self, terms: &Terms, object: &Object) -> Option<(Value, Value)> {
        let kind = self.box_kinds().find(|kind| kind.class == object.class)?;
        let value = terms.unary(UnaryOp::To(Primitive::Int), object.fields()[kind.value]);
        Some((terms.eq(object.fields()[kind.is_cached], Value::Int(1)), value))
    }

    /// The condition under which two objects stand for one box of the cache.
    pub fn are_one(&self, terms: &Terms, heap: &Heap, left: Value, right: Value) -> Value {
        if !self.has_symbolic.load(Acquire) {
            return Value::FALSE;
        }
        let cached = |kind: &Kind, reference| {
            let field = |slot| heap.get_field(terms, reference, slot as u32, |it| it == kind.class);
            let (value, is_cached) = (field(kind.value)?, field(kind.is_cached)?);
            let is_box = heap.has_class(terms, reference, |class| class == kind.class);
            Some((terms.and(is_box, terms.eq(is_cached, Value::Int(1))), value))
        };
        let conditions = self.box_kinds().filter_map(|kind| {
            let (left, right) = (cached(kind, left)?, cached(kind, right)?);
            Some(terms.and(terms.and(left.0, right.0), terms.eq(left.1, right.1)))
        });
        conditions.fold(Value::FALSE, |any, condition| terms.or(any, condition))
    }

    fn box_kinds(&self) -> impl Iterator<Item = &Kind> {
        self.kinds.iter().filter_map(|kind| kind.get()?.as_ref().ok())
    }
}
