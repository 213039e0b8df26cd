//! Why an operation cannot be carried out as it stands.

use std::sync::Arc;

use jbraid_classes::{ClassId, LinkError};
use jbraid_ir::LiftError;
use jbraid_region::Blocked;

use crate::GapKind;

#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The class must be initialized on this path first.
    Uninitialized(ClassId),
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
        let kind = match error {
            LinkError::MissingClass { .. } | LinkError::NotInJdk { .. } => GapKind::MissingClass,
            _ => GapKind::Linkage,
        };
        Self::Gap(kind, error.to_string().into())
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
