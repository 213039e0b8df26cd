//! Supervises a run that has the process to itself: it answers signals, shows its progress, and
//! keeps panics brief.

use std::io::Write;
use std::panic;
use std::sync::{Arc, Once};

use jbraid_engine::Property;

use super::progress::Progress;
use crate::check;
use crate::failure::Failure;
use crate::process::signals;
use crate::report::{Reason, Report};
use crate::supervisor::{Ended, Run};
use crate::wording::escape;

pub fn supervise<T: Send + 'static>(
    run: &Arc<Run>,
    work: impl FnOnce(&Run) -> Result<T, Failure> + Send + 'static,
) -> Ended<T> {
    report_panics_briefly();
    signals::watch(&run.scratch.is_interrupted);
    let mut progress = Progress::new();
    run.supervise(work, move || progress.update(run))
}

/// For work on one method.
pub fn report(
    run: &Arc<Run>,
    property: Property,
    work: impl FnOnce(&Run) -> Result<Report, Failure> + Send + 'static,
) -> Result<Report, String> {
    check::conclude(supervise(run, work), property, run)
}

/// For work that keeps its results as they come. Gives why it was cut short, if it was.
pub fn batch(
    run: &Arc<Run>,
    work: impl FnOnce(&Run) -> Result<(), Failure> + Send + 'static,
) -> Result<Option<Reason>, String> {
    let stop = match supervise(run, work) {
        Ended::BadInput(message) => return Err(message),
        Ended::Unfinished(gap) => Some(gap),
        Ended::Finished(()) => run.stop(),
    };
    Ok(stop.as_ref().map(Reason::from))
}

/// Exploration goes on past a panic, and may meet the same one on every path.
fn report_panics_briefly() {
    if std::env::var_os("RUST_BACKTRACE").is_some() {
        return;
    }
    let first = Once::new();
    panic::set_hook(Box::new(move |panic| {
        first.call_once(|| {
            let _ = writeln!(std::io::stderr(), "jbraid {}", escape(&panic.to_string()));
        });
    }));
}
