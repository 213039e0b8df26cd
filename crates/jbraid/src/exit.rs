//! How a command ends.

/// The exit codes that scripts rely on.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Safe = 0,
    Violation = 1,
    BadInput = 2,
    Unknown = 3,
}

impl Exit {
    /// The name in reports and results files.
    pub(crate) fn verdict(self) -> &'static str {
        match self {
            Exit::Safe => "safe",
            Exit::Violation => "violation",
            Exit::BadInput | Exit::Unknown => "unknown",
        }
    }
}
