//! The exceptions that HotSpot keeps one of, to throw from compiled code that fails often.
//!
//! Each failed check makes a new object, whose field `isPreallocated` is unknown. `==` takes two
//! such objects of one class for the same object. See `jbraid.runtime.Raised`.

use std::sync::OnceLock;

use jbraid_classes::{Classes, FieldId};
use jbraid_heap::{Heap, Object};
use jbraid_term::{Terms, Value};

/// The field that marks them, once a path may have one.
#[derive(Default)]
pub struct Preallocated(pub OnceLock<FieldId>);

impl Preallocated {
    /// The condition under which two objects stand for one preallocated exception.
    #[inline]
    pub fn are_one(
        &self,
        classes: &Classes,
        terms: &Terms,
        heap: &Heap,
        left: Value,
        right: Value,
    ) -> Value {
        let Some(field) = self.0.get() else { return Value::FALSE };
        let field = classes.field(*field);
        let is_exception = |it: &&Object| classes.is_subtype(it.class, field.class);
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
