//! Notes on what a path has taken from the world around the program.

use jbraid_term::Value;

use super::{Body, Key, Reply, returns, returns_boolean, returns_nothing};
use crate::assumption::Assumption;
use crate::fault::Fault;
use crate::program::native::Call;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Assumptions", "defaultLocale") => |call| lean_on(call, Assumption::DefaultLocale),
        ("Assumptions", "defaultCharset") => |call| lean_on(call, Assumption::DefaultCharset),
        ("Assumptions", "systemProperties") => |call| lean_on(call, Assumption::SystemProperties),
        ("Assumptions", "referencesKept") => |call| lean_on(call, Assumption::ReferencesKept),
        ("Assumptions", "memberOrder") => |call| lean_on(call, Assumption::MemberOrder),
        ("Assumptions", "enoughStack") => |call| lean_on(call, Assumption::EnoughStack),
        ("Assumptions", "enoughMemory") => |call| lean_on(call, Assumption::EnoughMemory),
        ("Assumptions", "textContract") => |call| lean_on(call, Assumption::TextContract),
        ("Assumptions", "collectionContract") => {
            |call| lean_on(call, Assumption::CollectionContract)
        }
        ("Assumptions", "stubs") => |call| lean_on(call, Assumption::Stubs),
        ("Environment", "isGiven") => {
            |call| returns_boolean(call.program.settings.environment.is_some())
        }
        ("Environment", "given") => |call| {
            let name = call.text(0)?;
            let name = name.ok_or_else(|| Fault::unsupported("a name that depends on input"))?;
            let value = call.program.settings.environment.as_ref().and_then(|it| it.get(&name));
            returns(value.map_or(Value::NULL, |value| call.literal(value)))
        },
        ("Chance", "mark") => |call| {
            call.context.caveats.is_by_chance = true;
            returns_nothing()
        },
        _ => return None,
    })
}

fn lean_on(call: &Call, assumption: Assumption) -> Reply {
    call.program.lean_on(assumption);
    returns_nothing()
}
