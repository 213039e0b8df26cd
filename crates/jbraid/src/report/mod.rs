//! What a run found, and the forms in which it is printed.

mod explanation;
mod json;
mod literal;
mod sources;
mod text;

use jbraid_engine::{Gap, Location, Outcome, Property, Statistics, Verdict};

pub use explanation::explanation;
pub use json::json;
pub use literal::type_name;
pub use sources::Sources;
pub use text::text;

pub struct Report {
    pub outcome: Outcome,
    pub property: Property,
    /// Absent, like the version, if the engine did not finish.
    pub entry: Option<String>,
    pub java_version: Option<u32>,
    /// Of a violation: the innermost frame in the analysed code.
    pub location: Option<Location>,
    pub sources: Sources,
}

impl Report {
    /// For a run that ended without an outcome from the engine.
    pub fn unfinished(reason: Gap, property: Property, statistics: Statistics) -> Report {
        let outcome = Outcome {
            verdict: Verdict::Unknown(vec![reason]),
            assumptions: Default::default(),
            other_exceptions: Default::default(),
            statistics,
        };
        let sources = Sources::default();
        Report { outcome, property, entry: None, java_version: None, location: None, sources }
    }
}
