//! Who calls a method, and what for.

#[derive(Clone, Copy)]
pub struct Audience {
    pub passes_nulls: bool,
    pub keeps_to_public_api: bool,
    /// Whether `main` is launched with any arguments, instead of none.
    pub passes_any_args: bool,
    pub purpose: Purpose,
    /// The most that a length, a size or a number of calls may be. Without it, `--bound` holds.
    pub bound: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Whether the method can fail, or break what its annotations claim.
    Verdict,
    /// Inputs for tests.
    Coverage,
    /// Whether it keeps the contract of the method that it overrides. No stub would keep its part of that.
    Laws,
    /// Two versions get the same inputs, and objects that neither can look into or change.
    Comparison,
}

impl Audience {
    /// Code in the method's own package.
    pub fn neighbour(passes_nulls: bool) -> Audience {
        Audience {
            passes_nulls,
            keeps_to_public_api: false,
            passes_any_args: false,
            purpose: Purpose::Verdict,
            bound: None,
        }
    }

    pub fn compares_versions(self) -> bool {
        self.purpose == Purpose::Comparison
    }
}
