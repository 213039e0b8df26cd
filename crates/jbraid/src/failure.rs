//! Why a command ended before the engine had an outcome.

use std::path::Path;

use jbraid_engine::Gap;

pub enum Failure {
    /// Exit code 2. The message names the cause and the cure.
    BadInput(String),
    /// The verdict is `unknown`, for this reason.
    Undecided(Gap),
    /// The supervisor ended the run, and knows why.
    Stopped,
}

impl From<String> for Failure {
    fn from(message: String) -> Failure {
        Failure::BadInput(message)
    }
}

pub fn unreadable(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot read {}: {cause}; check the path and its permissions", path.display())
}
