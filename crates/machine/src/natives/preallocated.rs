//! Whether the exception of a failed check is a preallocated one.

use jbraid_term::Primitive;

use super::{Body, Key, Reply, returns, returns_boolean};
use crate::program::native::{Call, misused};

pub(super) fn find(key: Key) -> Option<Body> {
    matches!(key, ("jbraid/runtime/Raised", "mayBePreallocated", _)).then_some(draw)
}

fn draw(call: &mut Call) -> Reply {
    // A run on given inputs stands for a replay, whose JVM has no compiler that preallocates.
    if !call.context.inputs.supply.is_symbolic() {
        return returns_boolean(false);
    }
    let (program, classes) = (call.program, call.program.classes);
    if program.preallocated.0.get().is_none() {
        let field = classes.find_field(classes.load("java/lang/Throwable")?, "isPreallocated");
        let field = field.ok_or_else(misused)?;
        program.preallocated.0.get_or_init(|| field);
    }
    returns(call.context.approximate(&program.terms, Primitive::Boolean))
}
