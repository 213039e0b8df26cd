//! Why an operation cannot be carried out as it stands.

use std::sync::Arc;

use jbraid_classes::{ClassId, LinkError};
use jbraid_ir::LiftError;
use jbraid_region::Blocked;

#[derive(Clone, Debug)]
pub enum Fault {
    /// The class must be initialized on this path first.
    Uninitialized(ClassId),
    /// A class is not there. That is a gap, unless the code probes for it.
    Missing(Arc<LinkError>),
    /// The path cannot be followed any further.
    Gap(GapKind, Arc<str>),
}

impl Fault {
    pub fn unsupported(what: impl std::fmt::Display) -> Self {
        let message = format!(
            "{what} is not supported; check a method that does not reach it, or replace it with an input"
        );
        Self::Gap(GapKind::Unsupported, message.into())
    }

    pub fn hidden() -> Self {
        Self::unsupported("reading this reference")
    }

    pub fn internal(what: impl std::fmt::Display) -> Self {
        Self::Gap(GapKind::Internal, format!("{what}; please report this").into())
    }
}

impl From<LinkError> for Fault {
    fn from(error: LinkError) -> Self {
        match error.missing_class() {
            Some(_) => Self::Missing(error.into()),
            None => Self::Gap(GapKind::Linkage, error.to_string().into()),
        }
    }
}

impl From<LiftError> for Fault {
    fn from(error: LiftError) -> Self {
        match error {
            LiftError::Link(error) => error.into(),
            error => Self::Gap(GapKind::Linkage, error.to_string().into()),
        }
    }
}

impl From<Fault> for Blocked {
    fn from(_: Fault) -> Self {
        Blocked
    }
}

/// Ordered from the most telling reason to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GapKind {
    /// A defect of jbraid itself.
    Internal,
    NotReproduced,
    /// No execution gets into the target and past its assumptions.
    Vacuous,
    MissingClass,
    /// Code that a JVM would refuse to link.
    Linkage,
    /// An argument has more shapes than were tried.
    Shape,
    Unsupported,
    /// The termination check has no proof that a loop or a recursion ends.
    NoRanking,
    Limit,
    Solver,
    Memory,
    Interrupted,
    Timeout,
}

impl GapKind {
    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Internal => "internal-error",
            Self::NotReproduced => "not-reproduced",
            Self::Vacuous => "vacuous",
            Self::MissingClass => "missing-class",
            Self::Linkage => "linkage",
            Self::Shape => "bounded-shape",
            Self::Unsupported => "unsupported",
            Self::NoRanking => "no-ranking",
            Self::Limit => "limit",
            Self::Solver => "solver",
            Self::Memory => "memory",
            Self::Interrupted => "interrupted",
            Self::Timeout => "timeout",
        }
    }
}
