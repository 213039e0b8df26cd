//! The natives behind `Launcher`, `Initializer` and `Traps`.
//!
//! None runs in a region, which keeps the status of each class concrete.

use jbraid_region::NativeEffect;
use jbraid_term::Value;

use super::{Body, Call, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::GapKind;
use crate::fault::Fault;
use crate::initialize::{FAILED, INITIALIZED};

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Launcher", "entryClass") => |call| {
            returns(call.program.mirror(call.program.classes.method(call.program.entry).class))
        },
        ("Launcher", "enter") => {
            |call| Ok(NativeEffect::Call(call.program.entry, call.ledger.arguments.to_vec()))
        }
        ("Initializer", "isInitialized") => is_initialized,
        ("Initializer", "hasFailed") => has_failed,
        ("Initializer", "markInitialized") => |call| mark(call, INITIALIZED),
        ("Initializer", "markFailed") => |call| {
            // Each later use of the class throws another error than the first.
            let class = call.program.classes.class(call.class(0)?);
            if class.origin == jbraid_classes::Origin::Application {
                call.program.lean_on(crate::Assumption::FirstCall);
            }
            mark(call, FAILED)
        },
        ("Initializer", "predecessor") => predecessor,
        ("Initializer", "runInitializer") => {
            |call| match call.program.initializer_of(call.class(0)?) {
                Some(initializer) => Ok(NativeEffect::Call(initializer, Vec::new())),
                None => returns_nothing(),
            }
        }
        ("Traps", "unlinkable") => |_| {
            let message =
                "an object has no method that fits this call; recompile all classes together";
            Err(Fault::Gap(GapKind::Linkage, message.into()).into())
        },
        _ => return None,
    })
}

fn is_initialized(call: &mut Call) -> Reply {
    match call.program.require_initialized(call.heap, call.ledger, call.class(0)?) {
        Ok(()) => returns_boolean(true),
        Err(Fault::Uninitialized(_)) => returns_boolean(false),
        Err(fault) => Err(fault.into()),
    }
}

fn has_failed(call: &mut Call) -> Reply {
    let class = call.class(0)?;
    let statics = call.heap.get(call.program.class_data(class).statics);
    returns_boolean(
        statics.is_some_and(|it| it.fields()[call.program.status_slot(class)] == FAILED),
    )
}

fn mark(call: &mut Call, status: Value) -> Reply {
    let (program, class) = (call.program, call.class(0)?);
    let statics = Value::Ref(program.class_data(class).statics);
    call.heap.put_field(
        &program.terms,
        statics,
        program.status_slot(class) as u32,
        |_| true,
        status,
    );
    returns_nothing()
}

fn predecessor(call: &mut Call) -> Reply {
    let predecessors = call.program.classes.initialized_before(call.class(0)?);
    let nth = call.arguments[1].as_int().and_then(|index| predecessors.get(index as usize));
    returns(nth.map_or(Value::NULL, |class| call.program.mirror(*class)))
}
