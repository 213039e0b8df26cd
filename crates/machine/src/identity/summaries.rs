//! The identity of big numbers that are summaries. See `jbraid.runtime.Numbers`.
//!
//! A contract gives a new object where the JDK may give an operand or a constant.

use std::sync::atomic::Ordering::Acquire;

use jbraid_heap::{Heap, Object};
use jbraid_term::Value;

use super::{ARE_ONE, have_like_fields};
use crate::program::Program;

/// The condition under which different ids stand for one number.
#[inline]
pub fn are_one_number(program: &Program, heap: &Heap, operands: [Value; 2]) -> Value {
    let (terms, mut any) = (&program.terms, Value::FALSE);
    if !program.has_summarized_number.load(Acquire) {
        return any;
    }
    for (first_guard, first) in heap.objects(terms, operands[0]) {
        for (second_guard, second) in heap.objects(terms, operands[1]) {
            let (Some(one), Some(other)) = (heap.get(first), heap.get(second)) else { continue };
            let flags = [one, other].map(|it| is_summary(program, it));
            if one.class != other.class || flags == [Value::FALSE; 2] {
                continue;
            }
            let are_alike = terms.ite(
                terms.and(flags[0], flags[1]),
                have_like_fields(program, [one, other]),
                terms.or(flags[0], flags[1]),
            );
            let [low, high] = [first.0.min(second.0), first.0.max(second.0)];
            let choice = terms.apply(ARE_ONE, Value::Int(low as i32), Value::Int(high as i32));
            let are_one = terms.and(are_alike, terms.eq(choice, Value::Int(1)));
            any = terms.or(any, terms.and(terms.and(first_guard, second_guard), are_one));
        }
    }
    any
}

pub(super) fn is_summary(program: &Program, object: &Object) -> Value {
    let classes = program.classes;
    let is_number = classes.class(object.class).name.starts_with("java/math/");
    let field = is_number.then(|| classes.find_field(object.class, "isSummary")).flatten();
    field.map_or(Value::FALSE, |field| {
        let flag = object.fields()[classes.field(field).slot as usize];
        program.terms.not(program.terms.eq(flag, Value::Int(0)))
    })
}
