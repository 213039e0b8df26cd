//! Unknown objects: what a harness gives a proof in place of samples.
//!
//! The fields and elements of an unknown object hold hidden references, each with a *kind* that tells
//! what it may be. The first load of one runs the kind's generator, which is code that the harness writes
//! on demand. See `materialize`.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use jbraid_classes::{ClassId, Classes, LinkError, MethodId};

use crate::fault::Fault;

/// Each generator is a static method without parameters that returns an object.
pub trait Generators: Send + Sync {
    fn of_kind(&self, classes: &Classes, kind: u32) -> Result<MethodId, LinkError>;

    /// That of what `getClass` gives for an opaque object.
    fn of_class_object(&self, classes: &Classes, opaque: ClassId) -> Result<MethodId, LinkError>;

    /// Whether an opaque class leaves the instances of another to other generators. For one that stands
    /// for `Class` objects, it is about the classes that those stand for.
    fn exclude(&self, classes: &Classes, opaque: ClassId, class: ClassId) -> bool;
}

/// How much generators find out about an object. Each level is dearer, and allows fewer objects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Insight {
    /// What the code of its class can store in each field.
    #[default]
    Fields,
    /// An immutable object is as some constructor left it.
    Constructors,
    /// A receiver is as a constructor and any number of calls left it.
    Invariants,
}

impl Insight {
    pub const ALL: [Self; 3] = [Self::Fields, Self::Constructors, Self::Invariants];
}

/// What all paths share.
pub struct Unknowns {
    generators: Option<Arc<dyn Generators>>,
    exist: AtomicBool,
    has_string_argument: AtomicBool,
    /// For each level, whether a generator has asked for it.
    is_wanted: [AtomicBool; 3],
}

impl Unknowns {
    pub(crate) fn new(generators: Option<Arc<dyn Generators>>) -> Self {
        let (exist, has_string_argument, is_wanted) = Default::default();
        Self { generators, exist, has_string_argument, is_wanted }
    }

    pub fn would_gain_from(&self, insight: Insight) -> bool {
        self.is_wanted[insight as usize].load(Acquire)
    }

    pub(crate) fn note_wanted(&self, insight: Insight) {
        self.is_wanted[insight as usize].store(true, Release);
    }

    pub(crate) fn generators(&self) -> Result<&dyn Generators, Fault> {
        self.generators.as_deref().ok_or_else(|| Fault::internal("the run has no generators"))
    }

    pub(crate) fn exclude(&self, classes: &Classes, opaque: ClassId, class: ClassId) -> bool {
        self.generators.as_ref().is_some_and(|it| it.exclude(classes, opaque, class))
    }

    pub(crate) fn note_existence(&self) {
        self.exist.store(true, Release);
    }

    #[inline]
    pub(crate) fn exist(&self) -> bool {
        self.exist.load(Acquire)
    }

    pub(crate) fn note_string_argument(&self) {
        self.has_string_argument.store(true, Release);
    }

    pub(crate) fn have_string_argument(&self) -> bool {
        self.has_string_argument.load(Acquire)
    }
}
