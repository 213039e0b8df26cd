//! The exceptions that HotSpot keeps one of, to throw from compiled code that fails often.
//!
//! Each failed check makes a new object, whose field `isPreallocated` is unknown. `==` takes two
//! such objects of one class for the same object. See `jbraid.runtime.Raised`.

use jbraid_heap::{Heap, Object};
use jbraid_term::{Primitive, Value};

use super::{Body, Call, Key, Reply, misused, returns, returns_boolean};
use crate::ledger::Supply;
use crate::program::Program;

pub(super) fn find(key: Key) -> Option<Body> {
    matches!(key, ("jbraid/runtime/Raised", "mayBePreallocated", _)).then_some(draw)
}

fn draw(call: &mut Call) -> Reply {
    // A run on given inputs stands for a replay, whose JVM has no compiler that preallocates.
    if call.ledger.supply != Supply::Symbolic {
        return returns_boolean(false);
    }
    let (program, classes) = (call.program, call.program.classes);
    if program.preallocated.get().is_none() {
        let field = classes.find_field(classes.load("java/lang/Throwable")?, "isPreallocated");
        let field = field.ok_or_else(misused)?;
        program.preallocated.get_or_init(|| field);
    }
    returns(call.ledger.approximate(&program.terms, Primitive::Boolean))
}

impl Program<'_> {
    /// The condition under which two objects stand for one preallocated exception.
    #[inline]
    pub fn are_one_exception(&self, heap: &Heap, left: Value, right: Value) -> Value {
        let Some(field) = self.preallocated.get() else { return Value::FALSE };
        let (terms, field) = (&self.terms, self.classes.field(*field));
        let is_exception = |it: &&Object| self.classes.is_subtype(it.class, field.class);
        let candidates = |reference| {
            heap.objects(terms, reference).into_iter().filter_map(move |(guard, id)| {
                let object = heap.get(id).filter(is_exception)?;
                let is_preallocated = terms.eq(object.fields()[field.slot as usize], Value::Int(1));
                Some((object.class, terms.and(guard, is_preallocated)))
            })
        };
        let pairs = candidates(left).flat_map(|(class, first)| {
            candidates(right).filter(move |it| it.0 == class).map(move |it| terms.and(first, it.1))
        });
        pairs.fold(Value::FALSE, |any, both| terms.or(any, both))
    }
}
