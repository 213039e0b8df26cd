//! The names by which the crate `jbraid` calls coverage runs.

use jbraid_classes::{Classes, MethodId};

use crate::coverage::Coverage;
use crate::monitor::Monitor;
use crate::options::Options;
use crate::portfolio;
use crate::violation::Replay;

impl Coverage {
    pub fn by_fuzzing(
        classes: &Classes,
        entry: MethodId,
        options: &Options,
        monitor: &Monitor,
        jvm: &dyn Replay,
    ) -> Option<Self> {
        portfolio::cover_by_fuzzing(classes, entry, options, monitor, jvm)
    }
}
