//! One replay at a time, with the processor to itself. Nearly every replay ends the run, so work
//! beside it would only delay the report.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use jbraid_machine::fault::GapKind;
use jbraid_machine::location::Location;
use parking_lot::Mutex;

use crate::gap::Gap;
use crate::options::Options;
use crate::violation::{Candidate, Replay, Violation};

/// A replay that takes longer may never end, so the other threads go on.
const RIGHT_OF_WAY: Duration = Duration::from_millis(400);

#[derive(Default)]
pub(crate) struct Replays {
    /// Held during a replay.
    turn: Mutex<()>,
    /// The place and the exception of each violation so far.
    confirmed: Mutex<Vec<(Option<Location>, String)>>,
    is_urgent: AtomicBool,
}

impl Replays {
    pub fn confirm(
        &self,
        candidate: Candidate,
        jvm: &dyn Replay,
        options: &Options,
    ) -> Result<Violation, Gap> {
        let (_turn, place) =
            (self.turn.lock(), (candidate.location.clone(), candidate.exception.clone()));
        if self.has_confirmed(&place.0, &place.1)
            || !options.finds_all && !self.confirmed.lock().is_empty()
        {
            // The run's verdict is the other violation, so no report shows this.
            let message = "another failure was confirmed first".to_owned();
            return Err(Gap { kind: GapKind::Interrupted, message, location: candidate.location });
        }
        self.is_urgent.store(true, Relaxed);
        let outcome = candidate.confirm(jvm, options.deadline);
        self.is_urgent.store(false, Relaxed);
        self.confirmed.lock().extend(outcome.is_ok().then_some(place));
        outcome
    }

    pub fn has_confirmed(&self, location: &Option<Location>, exception: &str) -> bool {
        self.confirmed.lock().iter().any(|it| it.0 == *location && it.1 == exception)
    }

    /// Waits for a replay that has just started.
    pub fn make_way(&self) {
        if self.is_urgent.load(Relaxed) && self.turn.try_lock_for(RIGHT_OF_WAY).is_none() {
            self.is_urgent.store(false, Relaxed);
        }
    }
}
