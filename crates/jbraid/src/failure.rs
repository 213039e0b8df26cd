//! Why a command ended before the engine had an outcome.

use std::path::Path;

use jbraid_classes::LinkError;
use jbraid_engine::{Gap, GapKind};

pub enum Failure {
    /// Exit code 2. The message names the cause and the cure.
    BadInput(String),
    /// The verdict is `unknown`, for this reason.
    Undecided(Gap),
    /// The supervisor ended the run, and knows why.
    Stopped,
}

impl Failure {
    pub fn into_message(self) -> String {
        match self {
            Failure::BadInput(message) | Failure::Undecided(Gap { message, .. }) => message,
            Failure::Stopped => "the run ended before the JVM did".to_owned(),
        }
    }
}

impl From<LinkError> for Failure {
    /// For a class that every execution needs, so that a missing one is a reached dependency.
    fn from(error: LinkError) -> Failure {
        let message = error.to_string();
        match error {
            LinkError::MissingClass(_) | LinkError::NotInJdk { .. } => {
                Failure::Undecided(Gap { kind: GapKind::MissingClass, message, location: None })
            }
            _ => Failure::BadInput(message),
        }
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::BadInput(message)
    }
}

pub fn unreadable(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot read {}: {cause}; check the path and its permissions", path.display())
}

pub fn unwritable(path: &Path, cause: impl std::fmt::Display) -> String {
    let cure = "check the folder, its permissions and the free space";
    format!("cannot write {}: {cause}; {cure}", path.display())
}
