//! How far the work on an undecided method got.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Extent {
    /// The greatest `--bound` under which the method was proved.
    pub safe_up_to: Option<u32>,
    /// Of the sides of the branches in the method and its private helpers, those that an input took.
    pub branches_covered: usize,
    pub branches: usize,
}

impl Extent {
    pub fn in_words(self) -> String {
        let Extent { safe_up_to, branches_covered, branches } = self;
        let bound = match safe_up_to {
            Some(bound) => format!("safe up to bound {bound}"),
            None => "not proved for any bound".to_owned(),
        };
        match branches {
            0 => bound,
            _ => format!("{bound}; {branches_covered} of {branches} branches covered"),
        }
    }
}
