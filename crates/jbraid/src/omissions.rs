//! What a run has left out of its inputs, and why.

use serde::{Deserialize, Serialize};

use crate::console::{self, counted};
use crate::report::Reason;

const MOST_NAMED: usize = 3;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Omissions {
    /// Of what the user meant to have checked. A run over all of the inputs cannot pass with one.
    pub missed: Vec<String>,
    /// Of what is left out by design, and of anything else that a reader should know.
    pub notes: Vec<String>,
}

impl Omissions {
    pub fn extend(&mut self, other: Omissions) {
        self.missed.extend(other.missed);
        self.notes.extend(other.notes);
    }

    pub fn reasons(&self) -> impl Iterator<Item = Reason> {
        self.missed.iter().cloned().map(left_out)
    }

    /// For a command whose report is about one method, and not about the inputs.
    pub fn print(&self) {
        self.missed.iter().chain(&self.notes).for_each(|it| console::print_note(it));
    }
}

pub fn left_out(message: String) -> Reason {
    Reason { kind: "left-out".to_owned(), message, location: None }
}

/// "4 classes (A, B, C and 1 more)", or `None` if there are none.
pub fn listed(names: &[impl ToString], one: &str, many: &str) -> Option<String> {
    let named: Vec<String> = names.iter().take(MOST_NAMED).map(ToString::to_string).collect();
    let more = match names.len() - named.len() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let count = counted(names.len() as u64, one, many);
    (!names.is_empty()).then(|| format!("{count} ({}{more})", named.join(", ")))
}
