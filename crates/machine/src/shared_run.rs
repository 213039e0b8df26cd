//! The runs that initialize a class for all paths at once.

use std::cell::RefCell;

use jbraid_classes::{ClassId, Classes, FieldId, Origin, Type};
use parking_lot::{Mutex, ReentrantMutex};

use crate::fault::Fault;

/// For whom a class is initialized.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Shared,
    EachPath,
}

#[derive(Default)]
pub struct SharedRuns {
    /// The classes whose shared initialization is under way, outermost first.
    pub(crate) under_way: ReentrantMutex<RefCell<Vec<ClassId>>>,
    /// The classes whose initializer cannot be shared.
    pub left_to_paths: boxcar::Vec<ClassId>,
}

/// An attempt to initialize a class for all paths.
pub struct SharedRun {
    pub(crate) class: ClassId,
    pub(crate) is_application: bool,
    /// The classes that the run initializes itself.
    pub(crate) members: Mutex<Vec<ClassId>>,
}

impl SharedRun {
    /// Whether the class is initialized within this run. JDK initializers depend on each other in
    /// cycles, so they succeed or fail together.
    pub(crate) fn takes_in(
        &self,
        classes: &Classes,
        class: ClassId,
        is_unsettled: impl Fn() -> bool,
    ) -> bool {
        let mut members = self.members.lock();
        if members.contains(&class) {
            return true;
        }
        let takes = !self.is_application
            && classes.class(class).origin != Origin::Application
            && is_unsettled();
        members.extend(takes.then_some(class));
        takes
    }

    /// Refuses a static field whose value might differ by the time that a path needs the class.
    pub fn admit_access(&self, classes: &Classes, field: FieldId) -> Result<(), Fault> {
        let field = classes.field(field);
        let is_immutable = match &field.ty {
            Type::Reference(name) => &**name == "java/lang/String",
            _ => true,
        };
        let is_constant = field.is_final() && is_immutable;
        let is_among_jdk =
            !self.is_application && classes.class(field.class).origin != Origin::Application;
        match is_among_jdk || field.class == self.class || is_constant {
            true => Ok(()),
            false => Err(not_shared()),
        }
    }
}

/// Ends a shared run; no path sees it.
pub fn not_shared() -> Fault {
    Fault::internal("the class cannot be initialized for all paths at once")
}
