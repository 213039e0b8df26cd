//! A second opinion on the answers that a proof rests on.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What the independent solver made of the answers "unsatisfiable".
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rechecks {
    pub confirmed: u64,
    pub undecided: u64,
}

#[derive(Default)]
pub(crate) struct Tally {
    confirmed: AtomicU64,
    undecided: AtomicU64,
}

impl Tally {
    pub fn counts(&self) -> Rechecks {
        Rechecks {
            confirmed: self.confirmed.load(Relaxed),
            undecided: self.undecided.load(Relaxed),
        }
    }
}
