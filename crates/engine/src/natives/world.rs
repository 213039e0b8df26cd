//! Notes on what a path has taken from the world around the program.

use super::{Body, Call, Key, Reply, returns_nothing};
use crate::Assumption;

pub(super) fn find((class, name, _): Key) -> Option<Body> {
    Some(match (class.strip_prefix("jbraid/runtime/")?, name) {
        ("Assumptions", "defaultLocale") => |call| lean_on(call, Assumption::DefaultLocale),
        ("Assumptions", "defaultCharset") => |call| lean_on(call, Assumption::DefaultCharset),
        ("Assumptions", "systemProperties") => |call| lean_on(call, Assumption::SystemProperties),
        ("Assumptions", "referencesKept") => |call| lean_on(call, Assumption::ReferencesKept),
        ("Assumptions", "memberOrder") => |call| lean_on(call, Assumption::MemberOrder),
        ("Chance", "mark") => |call| {
            call.ledger.is_by_chance = true;
            returns_nothing()
        },
        _ => return None,
    })
}

fn lean_on(call: &Call, assumption: Assumption) -> Reply {
    call.program.lean_on(assumption);
    returns_nothing()
}
