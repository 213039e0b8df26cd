//! The natives behind `Launcher`, `Initializer` and `Traps`.
//!
//! None runs in a region, which keeps the status of each class concrete.

use jbraid_region::NativeEffect;
use jbraid_term::Value;

use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::assumption::Assumption;
use crate::fault::{Fault, GapKind};
use crate::initialize::{self, FAILED, INITIALIZED};
use crate::program::native::Call;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Launcher", "entryClass") => |call| {
            returns(
                call.program.objects.mirror(call.program.classes.method(call.program.entry).class),
            )
        },
        ("Launcher", "enter") => |call| {
            Ok(NativeEffect::Call(call.program.entry, call.context.inputs.arguments.to_vec()))
        },
        ("Initializer", "isInitialized") => is_initialized,
        ("Initializer", "hasFailed") => has_failed,
        ("Initializer", "markInitialized") => |call| mark(call, INITIALIZED),
        ("Initializer", "markFailed") => |call| {
            // Each later use of the class throws another error than the first.
            let class = call.program.classes.class(call.class(0)?);
            if class.origin == jbraid_classes::Origin::Application {
                call.program.lean_on(Assumption::FirstCall);
            }
            mark(call, FAILED)
        },
        ("Initializer", "predecessor") => predecessor,
        ("Initializer", "runInitializer") => {
            |call| match initialize::initializer_of(call.program, call.class(0)?) {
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
    match initialize::require_initialized(call.program, call.heap, call.context, call.class(0)?) {
        Ok(()) => returns_boolean(true),
        Err(Fault::Uninitialized(_)) => returns_boolean(false),
        Err(fault) => Err(fault.into()),
    }
}

fn has_failed(call: &mut Call) -> Reply {
    let class = call.class(0)?;
    let statics = call.heap.get(call.program.objects.class_data(class).statics);
    returns_boolean(
        statics
            .is_some_and(|it| it.fields()[initialize::status_slot(call.program, class)] == FAILED),
    )
}

fn mark(call: &mut Call, status: Value) -> Reply {
    let (program, class) = (call.program, call.class(0)?);
    let statics = Value::Ref(program.objects.class_data(class).statics);
    call.heap.put_field(
        &program.terms,
        statics,
        initialize::status_slot(program, class) as u32,
        |_| true,
        status,
    );
    returns_nothing()
}

fn predecessor(call: &mut Call) -> Reply {
    let predecessors = call.program.classes.initialized_before(call.class(0)?);
    let nth = call.arguments[1].as_int().and_then(|index| predecessors.get(index as usize));
    returns(nth.map_or(Value::NULL, |class| call.program.objects.mirror(*class)))
}
