//! The assumptions that show in what code refers to. Links are resolved once, on first use, so this
//! costs a run nothing.

use jbraid_classes::{Classes, Field, MethodId, Origin, flags};
use jbraid_ir::{Body, Link, LinkId, Op};

use super::{Assumption, Reliance};
use crate::immutable::is_immutable;

/// The JDK's methods that read what an earlier call can have set.
const STATE_READERS: [(&str, &str); 10] = [
    ("java/lang/System", "getPropert"),
    ("java/lang/Thread", "<init>"),
    ("java/lang/Thread", "currentThread"),
    ("java/lang/Thread", "sleep"),
    ("java/lang/Thread", "getDefaultUncaughtExceptionHandler"),
    ("java/lang/invoke/MethodHandles$Lookup", "findStatic"),
    ("java/lang/reflect/Field", "get"),
    ("java/time/ZoneId", "systemDefault"),
    ("java/util/Locale", "getDefault"),
    ("java/util/TimeZone", "getDefault"),
];
/// Likewise, and also where the JDK calls them, as its locks and queues do.
const INTERRUPT_READERS: [&str; 2] = ["interrupted", "isInterrupted"];

impl Reliance {
    /// Code that names one of these errors is written for runs that jbraid does not consider.
    pub fn note_body(&self, classes: &Classes, body: &Body) {
        if !is_analysed(classes, body.method) {
            return;
        }
        for link in &body.links {
            let Link::Class(name) = link else { continue };
            if matches!(&**name, "java/lang/StackOverflowError" | "java/lang/VirtualMachineError") {
                self.lean_on(Assumption::EnoughStack);
            }
            if matches!(&**name, "java/lang/OutOfMemoryError" | "java/lang/VirtualMachineError") {
                self.lean_on(Assumption::EnoughMemory);
            }
        }
    }

    pub fn note_call(&self, classes: &Classes, caller: MethodId, callee: MethodId) {
        let callee = classes.method(callee);
        let owner = &*classes.class(callee.class).name;
        if owner == "java/lang/Thread" && INTERRUPT_READERS.contains(&&*callee.name) {
            self.lean_on(Assumption::FirstCall);
        }
        if !is_analysed(classes, caller) {
            return;
        }
        if caller == callee.id {
            self.lean_on(Assumption::EnoughStack);
        }
        if STATE_READERS.iter().any(|it| it.0 == owner && callee.name.starts_with(it.1)) {
            self.lean_on(Assumption::FirstCall);
        }
    }

    pub fn note_static_access(&self, classes: &Classes, body: &Body, link: LinkId, field: &Field) {
        let user = classes.method(body.method);
        let is_own_initializer = user.class == field.class && &*user.name == "<clinit>";
        // Only the compiler's code sees its tables for enums.
        let is_constant = field.is_final()
            && (field.flags & flags::SYNTHETIC != 0 || is_immutable(classes, &field.ty));
        let mut instructions = body.blocks.iter().flat_map(|block| &block.instructions);
        if classes.class(field.class).origin == Origin::Application
            && !is_own_initializer
            && !is_constant
            && instructions
                .any(|it| matches!(it.op, Op::GetStatic { link: own, .. } if own == link))
        {
            self.lean_on_initial_value(field.id);
        }
    }
}

fn is_analysed(classes: &Classes, method: MethodId) -> bool {
    classes.class(classes.method(method).class).origin == Origin::Application
}
