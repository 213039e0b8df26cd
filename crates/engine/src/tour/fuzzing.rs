//! A tour by the input search alone. It counts fuel and not time, so its cases are the same in
//! each run that ends before the deadline.

use std::time::Instant;

use jbraid_classes::{Classes, MethodId};

use super::Tour;
use crate::program::Program;
use crate::search::{Company, search};
use crate::worker::Worker;
use crate::{Monitor, Options, Replay};

/// The fuel without progress after which the search ends.
const PATIENCE: u64 = 2_000_000;

impl Tour {
    /// The options must name the landmarks. It proves none of them unreachable.
    pub fn by_fuzzing(
        classes: &Classes,
        entry: MethodId,
        options: &Options,
        monitor: &Monitor,
        jvm: &dyn Replay,
    ) -> Option<Tour> {
        let program = Program::new(classes, entry, options).ok()?;
        let company =
            || Company::Gone(if Instant::now() < options.deadline { PATIENCE } else { 0 });
        search(Worker::new(&program, options, monitor), jvm, &company);
        Some(program.tour.as_ref()?.close(&program, false))
    }
}
