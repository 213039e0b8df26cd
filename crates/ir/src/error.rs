//! Why a method cannot be lifted.

use jbraid_classes::{Classes, LinkError, MethodId};

/// `Unverifiable` always blames the code itself, never a missing class.
#[derive(Clone, Debug, thiserror::Error)]
pub enum LiftError {
    /// The code cannot be decoded, or it passes an existing class off as one that is missing.
    #[error(transparent)]
    Link(#[from] LinkError),
    #[error("{method} is abstract or native, so it has no bytecode; choose a method with a body")]
    NoCode { method: String },
    /// A JVM throws `VerifyError` for the method's class.
    #[error(
        "{method} fails bytecode verification at instruction {instruction}: {reason}; \
         recompile the class"
    )]
    Unverifiable { method: String, instruction: u32, reason: String },
    #[error(
        "{method} does not release each monitor that it enters, in reverse order, on every path; \
         use `synchronized` blocks"
    )]
    UnbalancedMonitors { method: String },
    #[error(
        "{method} has too many subroutine calls, nested handlers or live variables to analyze; \
         split the method"
    )]
    TooLarge { method: String },
}

/// A [`LiftError`] that does not yet name its method.
pub(crate) enum Refusal {
    Link(Box<LinkError>),
    Unverifiable { instruction: u32, reason: String },
    UnbalancedMonitors,
    TooLarge,
}

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

#[cold]
pub(crate) fn unverifiable<T>(instruction: u32, reason: impl Into<String>) -> Outcome<T> {
    Err(Refusal::Unverifiable { instruction, reason: reason.into() })
}

impl From<LinkError> for Refusal {
    fn from(error: LinkError) -> Refusal {
        Refusal::Link(Box::new(error))
    }
}

impl Refusal {
    pub fn in_method(self, classes: &Classes, method: MethodId) -> LiftError {
        let method = method_name(classes, method);
        match self {
            Refusal::Link(error) => LiftError::Link(*error),
            Refusal::Unverifiable { instruction, reason } => {
                LiftError::Unverifiable { method, instruction, reason }
            }
            Refusal::UnbalancedMonitors => LiftError::UnbalancedMonitors { method },
            Refusal::TooLarge => LiftError::TooLarge { method },
        }
    }
}

pub(crate) fn method_name(classes: &Classes, method: MethodId) -> String {
    let method = classes.method(method);
    format!("{}.{}{}", classes.class(method.class).java_name(), method.name, method.descriptor)
}

/// Bounds the work that can grow faster than the code does, so that no method causes a hang.
pub(crate) struct Budget(usize);

impl Budget {
    /// The price of a step that also takes memory.
    pub const ALLOCATION: usize = 16;

    pub fn new() -> Budget {
        Budget(1 << 26)
    }

    pub fn spend(&mut self, steps: usize) -> Outcome {
        self.0 = self.0.checked_sub(steps).ok_or(Refusal::TooLarge)?;
        Ok(())
    }
}
