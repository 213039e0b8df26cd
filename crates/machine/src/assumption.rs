//! The standing assumptions, and which of them a run leans on.

mod links;

use std::collections::BTreeSet;

use jbraid_classes::FieldId;
use parking_lot::RwLock;

/// A standing assumption that a run can detect leaning on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    FirstCall,
    Termination,
    LibraryTermination,
    EnoughMemory,
    EnoughStack,
    Clock,
    Files,
    IdentityHash,
    DefaultLocale,
    DefaultCharset,
    SystemProperties,
    ReferencesKept,
    MemberOrder,
    TextContract,
    Logging,
    Resources,
    DefaultTimeZone,
    CollectionContract,
    Stubs,
}

impl Assumption {
    const ALL: &[Self] = &[
        Self::FirstCall,
        Self::Termination,
        Self::LibraryTermination,
        Self::EnoughMemory,
        Self::EnoughStack,
        Self::Clock,
        Self::Files,
        Self::IdentityHash,
        Self::DefaultLocale,
        Self::DefaultCharset,
        Self::SystemProperties,
        Self::ReferencesKept,
        Self::MemberOrder,
        Self::TextContract,
        Self::Logging,
        Self::Resources,
        Self::DefaultTimeZone,
        Self::CollectionContract,
        Self::Stubs,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }

    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::FirstCall => "first-call",
            Self::Termination => "termination",
            Self::LibraryTermination => "library-termination",
            Self::EnoughMemory => "enough-memory",
            Self::EnoughStack => "enough-stack",
            Self::Clock => "clock",
            Self::Files => "files",
            Self::IdentityHash => "identity-hash",
            Self::DefaultLocale => "default-locale",
            Self::DefaultCharset => "default-charset",
            Self::SystemProperties => "system-properties",
            Self::ReferencesKept => "references-kept",
            Self::MemberOrder => "member-order",
            Self::TextContract => "text-contract",
            Self::Logging => "logging",
            Self::Resources => "resources",
            Self::DefaultTimeZone => "default-time-zone",
            Self::CollectionContract => "collection-contract",
            Self::Stubs => "stubs",
        }
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::FirstCall => {
                "this is the first call in a fresh JVM, so static state is as its initializers left it"
            }
            Self::Termination => "the call terminates; the proof does not show that it does",
            Self::LibraryTermination => {
                "the JDK's own loops and recursions end, and each collection is finite"
            }
            Self::EnoughMemory => "no allocation runs out of memory",
            Self::EnoughStack => "no recursion overflows the stack",
            Self::Clock => "the clock shows a year from 1970 to 2261",
            Self::Files => {
                "files are no links or devices, have one name and less than 2 GiB each, and no other process changes them"
            }
            Self::IdentityHash => "the result does not depend on the values of identity hash codes",
            Self::DefaultLocale => "the default locale is en_US when the call starts",
            Self::DefaultCharset => "the default charset, and that of the console, is UTF-8",
            Self::SystemProperties => {
                "separators are as on Unix, and no property tunes the JDK or is named after the class \
                 that reads it"
            }
            Self::ReferencesKept => "the garbage collector clears no weak or soft reference",
            Self::MemberOrder => "the order in which reflection lists methods does not matter",
            Self::TextContract => "a CharSequence argument keeps its contract and does not change",
            Self::Logging => {
                "formatting and writing a log record, at any level, throws and changes nothing"
            }
            Self::Resources => {
                "resources are those on this class path, and are read without a fault"
            }
            Self::DefaultTimeZone => "the default time zone is UTC when the call starts",
            Self::CollectionContract => {
                "a collection or map keeps its contract, as do its comparators and elements, whose \
                 comparisons change nothing; none is an outdated subList, refuses a key for its class, or \
                 has a key that has changed; one from outside can be modified, takes any element but \
                 null, is no view of an array, and is not changed by reading it"
            }
            Self::Stubs => {
                "a collaborator gives any value of its type or throws a checked exception that it \
                 declares; it calls nothing back, and changes no object but an array of primitives; \
                 of the objects that the call makes, it gives back only those that were arguments of a \
                 collaborator"
            }
        }
    }
}

/// Shared by all threads of a run.
#[derive(Default)]
pub struct Reliance {
    assumptions: RwLock<BTreeSet<Assumption>>,
    /// The static fields that were read, and whose values an earlier call could have changed.
    static_state: RwLock<BTreeSet<FieldId>>,
    /// The classes that the code has probed for in vain, named as in Java.
    absent_classes: RwLock<BTreeSet<String>>,
}

impl Reliance {
    pub fn lean_on(&self, assumption: Assumption) {
        if !self.assumptions.read().contains(&assumption) {
            self.assumptions.write().insert(assumption);
        }
    }

    pub fn lean_on_initial_value(&self, field: FieldId) {
        self.lean_on(Assumption::FirstCall);
        self.static_state.write().insert(field);
    }

    pub fn lean_on_absence(&self, class: &str) {
        self.absent_classes.write().insert(class.to_owned());
    }

    pub fn absent_classes(&self) -> BTreeSet<String> {
        self.absent_classes.read().clone()
    }

    pub fn assumptions(&self) -> BTreeSet<Assumption> {
        self.assumptions.read().clone()
    }

    pub fn static_state(&self) -> BTreeSet<FieldId> {
        self.static_state.read().clone()
    }
}
