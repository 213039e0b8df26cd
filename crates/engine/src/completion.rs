//! Whether a proof is about anything: does some execution get into the target, past its
//! assumptions, and to an end?

use std::sync::atomic::Ordering::Relaxed;

use jbraid_machine::interpret::Ending;
use jbraid_machine::location::Location;
use jbraid_machine::state::State;

use crate::analysis::Analysis;
use crate::failures;

/// What is known of the executions that get into the target and past its assumptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completion {
    /// One was followed to its end.
    Seen,
    /// None was, but there may be some.
    Unseen,
    /// None ends, and this loop has no way out.
    Never(Location),
    /// There are none.
    Vacuous,
}

/// Takes the end of a path that is known to be feasible.
pub(crate) fn note_ending(analysis: &Analysis, state: &State, ending: &Ending) {
    if !analysis.has_completed.load(Relaxed)
        && is_past_assumptions(analysis, state, ending)
        && has_entered_target(analysis, state, ending)
    {
        analysis.has_completed.store(true, Relaxed);
    }
}

pub(crate) fn is_past_assumptions(analysis: &Analysis, state: &State, ending: &Ending) -> bool {
    match *ending {
        Ending::Returned(_) | Ending::Halted => true,
        Ending::Uncaught(exception) => {
            !failures::is_abort(&analysis.program, &state.heap, exception)
        }
        Ending::Gap(..) => false,
    }
}

/// A constructor or a static initializer can end an execution before that.
pub(crate) fn has_entered_target(analysis: &Analysis, state: &State, ending: &Ending) -> bool {
    let Some(target) = analysis.options.target else { return true };
    let program = &analysis.program;
    let outermost = state.thread.sites().filter(|it| program.is_in_application(*it)).last();
    // A harness that catches an exception and throws it again has lost the frames.
    matches!(ending, Ending::Returned(_))
        || outermost.is_some_and(|it| it.method == target)
        || program.is_in_harness(state.thread.frame.site()) && program.has_called(target)
}
