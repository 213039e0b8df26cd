//! What a run has left out of its inputs, and why.

use serde::{Deserialize, Serialize};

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

    /// For a run that is about one method, and not about the inputs, each is only a note.
    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.missed.iter().chain(&self.notes)
    }
}
