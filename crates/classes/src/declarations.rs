//! What the source of a class said of its members beyond their descriptors, for tools to read. It has
//! no effect on a run.

use std::sync::Arc;

use crate::{Annotation, Field, Method};

/// With the annotations of any retention, on declarations and on types.
#[derive(Default)]
pub struct Declarations {
    pub on_class: Vec<Annotation>,
    pub(crate) members: Vec<(Arc<str>, Arc<str>, Declared)>,
}

#[derive(Clone, Default)]
pub struct Declared {
    /// Its generic signature (JVMS 4.7.9.1), unchecked.
    pub signature: Option<Arc<str>>,
    /// The classes in its `throws` clause.
    pub throws: Vec<Arc<str>>,
    pub annotations: Vec<(Annotated, Annotation)>,
}

/// What an annotation of a member is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Annotated {
    /// By its place in the descriptor. Without one, it is the member, its type or its result.
    pub parameter: Option<usize>,
    /// Whether it is a type argument or a component of that.
    pub is_nested: bool,
}

impl Declarations {
    pub fn of_method(&self, method: &Method) -> Declared {
        self.of(&method.name, &method.descriptor)
    }

    pub fn of_field(&self, field: &Field) -> Declared {
        self.of(&field.name, &field.ty.descriptor())
    }

    pub fn of(&self, name: &str, descriptor: &str) -> Declared {
        let found = self.members.iter().find(|it| &*it.0 == name && &*it.1 == descriptor);
        found.map(|it| it.2.clone()).unwrap_or_default()
    }
}
