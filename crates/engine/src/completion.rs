//! Whether a proof is about anything: does some execution get into the target, past its
//! assumptions, and to an end?

use std::sync::atomic::Ordering::Relaxed;

use crate::interpret::Ending;
use crate::program::Program;
use crate::state::State;

impl Program<'_> {
    /// Takes the end of a path that is known to be feasible.
    pub fn note_ending(&self, state: &State, ending: &Ending) {
        if !self.has_completed.load(Relaxed)
            && self.is_past_assumptions(state, ending)
            && self.has_entered_target(state, ending)
        {
            self.has_completed.store(true, Relaxed);
        }
    }

    pub fn is_past_assumptions(&self, state: &State, ending: &Ending) -> bool {
        match *ending {
            Ending::Returned(_) | Ending::Halted => true,
            Ending::Uncaught(exception) => !self.is_abort(&state.heap, exception),
            Ending::Gap(..) => false,
        }
    }

    /// A constructor or a static initializer can end an execution before that.
    pub fn has_entered_target(&self, state: &State, ending: &Ending) -> bool {
        let Some(target) = self.options.target else { return true };
        let outermost = state.sites().filter(|it| self.is_in_application(*it)).last();
        // A harness that catches an exception and throws it again has lost the frames.
        matches!(ending, Ending::Returned(_))
            || outermost.is_some_and(|it| it.method == target)
            || self.is_in_harness(state.frame.site()) && self.has_called(target)
    }
}
