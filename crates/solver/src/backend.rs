//! What the pipeline asks of a decision procedure.
//!
//! A back end decides terms exactly as [`jbraid_term::BinaryOp::apply`] and its unary twin define
//! them, with one exception: **`Rem` on Float and Double is left free**. Translate it as a fresh
//! unknown (any value, NaN included; being a function of its operands is allowed, not required).
//! The pipeline adds axioms about it as ordinary constraints, evaluates each model, and asks again
//! with more axioms if the model was wrong about a remainder.
//!
//! Uninterpreted functions are the back end's job: equal arguments (floats by bits, with one NaN)
//! give equal results. No term of sort Ref reaches a back end, nor do `Ne`, `Gt`, `Ge` and
//! `Compare*`. Every other operator can, on every sort that it takes, and so can a Bool `Ite`.
//! `Terms::range` and `Terms::known_bits` hold in every model and may be used to narrow a term.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use jbraid_term::{Model, Value};

/// How often a thread that waits for a back end looks at its [`Limit`].
pub(crate) const POLL_INTERVAL: Duration = Duration::from_millis(5);

#[derive(Clone, Debug)]
pub enum Answer {
    Sat(Model),
    Unsat,
    Unknown,
}

/// One per thread. It holds the `&Terms` that it was made with and keeps its translations from one
/// call to the next, but no constraint outlives its call.
pub(crate) trait Procedure {
    /// Is the conjunction of `constraints` satisfiable? They are Bool terms, the path's oldest
    /// first and the goal last, so that successive calls tend to share a prefix.
    ///
    /// A `Sat` model sets the variables below the constraints, and the applications below them at
    /// the values that their arguments take. It need hold nothing else: the pipeline lays it over
    /// the model that it has and checks it by evaluation. `hint` satisfies most of the constraints and
    /// may be ignored.
    fn check(&mut self, constraints: &[Value], hint: &Model, limit: &Limit) -> Answer;
}

/// When to give up and answer `Unknown`.
#[derive(Clone)]
pub(crate) struct Limit {
    pub(crate) deadline: Instant,
    pub(crate) stop: Arc<AtomicBool>,
}

impl Limit {
    pub(crate) fn after(time: Duration, stop: Arc<AtomicBool>) -> Limit {
        // `Duration::MAX` would overflow the clock.
        const YEAR: Duration = Duration::from_secs(365 * 24 * 60 * 60);
        Limit { deadline: Instant::now() + time.min(YEAR), stop }
    }

    pub(crate) fn is_reached(&self) -> bool {
        self.stop.load(Ordering::Relaxed) || Instant::now() >= self.deadline
    }
}
