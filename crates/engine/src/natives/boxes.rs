//! Boxing, and the identity of boxes.
//!
//! `valueOf` gives the same object for equal small values. For a symbolic value that would be a
//! choice among 257 objects. Instead it is one new object whose field `isCached` tells whether the
//! value is small, and `==` takes two cached boxes of one class and value for the same object.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_classes::ClassId;
use jbraid_heap::{Heap, Object};
use jbraid_term::{BinaryOp, ObjectId, Primitive, UnaryOp, Value};

use super::{Body, Call, Key, Reply, returns};
use crate::fault::Fault;
use crate::program::Program;

const CLASSES: [&str; 5] = [
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/Short",
    "java/lang/Byte",
    "java/lang/Character",
];
const LEAST_CACHED: i64 = -128;
const MOST_CACHED: i64 = 127;

#[derive(Default)]
pub(crate) struct Boxes {
    /// In the order of [`CLASSES`].
    kinds: [OnceLock<Result<Kind, Fault>>; 5],
    /// Until there is a symbolic box, objects with different ids are different.
    has_symbolic: AtomicBool,
}

struct Kind {
    class: ClassId,
    value: usize,
    is_cached: usize,
    cache: Box<[OnceLock<ObjectId>]>,
}

pub(super) fn find(key: Key) -> Option<Body> {
    Some(match key {
        ("java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;") => |call| value_of(call, 0),
        ("java/lang/Long", "valueOf", "(J)Ljava/lang/Long;") => |call| value_of(call, 1),
        ("java/lang/Short", "valueOf", "(S)Ljava/lang/Short;") => |call| value_of(call, 2),
        ("java/lang/Byte", "valueOf", "(B)Ljava/lang/Byte;") => |call| value_of(call, 3),
        ("java/lang/Character", "valueOf", _) => |call| value_of(call, 4),
        _ => return None,
    })
}

fn value_of(call: &mut Call, index: usize) -> Reply {
    let (program, terms, value) = (call.program, &call.program.terms, call.arguments[0]);
    let kind = program.boxes.kinds[index].get_or_init(|| Kind::find(program, CLASSES[index]));
    let kind = kind.as_ref().map_err(Fault::clone)?;
    let create = |is_cached| {
        let mut object = program.blank(kind.class);
        object.fields_mut()[kind.value] = value;
        object.fields_mut()[kind.is_cached] = program.to_boolean(is_cached);
        object
    };
    let number = match value {
        Value::Int(number) => i64::from(number),
        Value::Long(number) => number,
        _ => {
            program.boxes.has_symbolic.store(true, Release);
            let bound =
                |op, bound| terms.binary(op, value, Value::integer(terms.sort(value), bound));
            let is_cached =
                terms.and(bound(BinaryOp::Ge, LEAST_CACHED), bound(BinaryOp::Le, MOST_CACHED));
            return returns(call.allocate(create(is_cached)));
        }
    };
    if !(LEAST_CACHED..=MOST_CACHED).contains(&number) {
        return returns(call.allocate(create(Value::FALSE)));
    }
    let cached = &kind.cache[(number - LEAST_CACHED) as usize];
    returns(Value::Ref(*cached.get_or_init(|| program.initial.add(create(Value::TRUE)))))
}

impl Kind {
    fn find(program: &Program, name: &str) -> Result<Self, Fault> {
        let classes = program.classes;
        let class = classes.load(name)?;
        let slot = |name| match classes.find_field(class, name) {
            Some(field) => Ok(classes.field(field).slot as usize),
            None => Err(Fault::internal("a box lacks a field")),
        };
        let cache = (LEAST_CACHED..=MOST_CACHED).map(|_| OnceLock::new()).collect();
        Ok(Self { class, value: slot("value")?, is_cached: slot("isCached")?, cache })
    }
}

impl Program<'_> {
    /// What identifies a box in the cache: the condition that it is there, and its value.
    pub fn place_in_cache(&self, object: &Object) -> Option<(Value, Value)> {
        let kind = self.box_kinds().find(|kind| kind.class == object.class)?;
        let value = self.terms.unary(UnaryOp::To(Primitive::Int), object.fields()[kind.value]);
        Some((self.terms.eq(object.fields()[kind.is_cached], Value::Int(1)), value))
    }

    /// The condition under which two objects stand for one box of the cache.
    pub fn are_one_box(&self, heap: &Heap, left: Value, right: Value) -> Value {
        if !self.boxes.has_symbolic.load(Acquire) {
            return Value::FALSE;
        }
        let terms = &self.terms;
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
        self.boxes.kinds.iter().filter_map(|kind| kind.get()?.as_ref().ok())
    }
}
