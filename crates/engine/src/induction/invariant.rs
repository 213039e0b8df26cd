//! What a proof by induction has shown.

use jbraid_machine::location::Location;

/// Facts that hold each time that a loop's header is reached, or of each call of a method.
#[derive(Debug)]
pub struct Invariant {
    pub kind: InvariantKind,
    pub location: Location,
    /// Java-like expressions. There may be none, where any state at all is safe.
    pub facts: Vec<String>,
    /// Why the loop or the recursion ends, where that was shown.
    pub ranking: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InvariantKind {
    /// With the k of k-induction.
    Loop {
        induction_depth: u32,
    },
    Recursion,
    /// Of a receiver or of static state, between any two calls.
    Class,
    /// No code that can run from here on lets an exception of the property out.
    Irrelevance,
}
