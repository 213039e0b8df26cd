//! `jbraid job`, the hidden command with which a batch starts the process for one method.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use super::{console, foreground};
use crate::batch::Worker;
use crate::exit::Exit;
use crate::process::children::{self, Launcher};
use crate::supervisor::Run;

pub fn run(file: &Path, method: &str, started: Instant) -> Result<Exit, String> {
    children::end_with_parent();
    let worker = Arc::new(Worker::new(file, method)?);
    let (shared, run) = (worker.clone(), Run::new(worker.limits(), Launcher::Itself, started));
    let ended = foreground::supervise(&run, move |run| shared.analyse(run));
    console::print_plain(&worker.answer(ended)?)?;
    Ok(Exit::Safe)
}
