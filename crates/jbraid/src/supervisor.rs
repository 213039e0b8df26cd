//! Keeps the promises that hold whatever the work does: the time and memory limits, an answer to
//! an interrupt, no crash on a panic, and nothing left behind.
//!
//! The work runs on its own thread. The supervisor asks it to stop, and abandons it if it does not.
//! It prints nothing and sets no handler, so that it can run in any program.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use jbraid_engine::{Gap, GapKind, Monitor};
use parking_lot::Mutex;

use crate::failure::Failure;
use crate::process::children::Launcher;
use crate::process::memory::{MemoryWatch, Pressure};
use crate::process::scratch::Scratch;

/// Thirty years: no limit in practice, and still safe to add to an `Instant`.
pub const FOREVER: Duration = Duration::from_secs(1_000_000_000);
const LOOK_EVERY: Duration = Duration::from_millis(25);
/// Near the memory limit.
const LOOK_CLOSELY_EVERY: Duration = Duration::from_millis(2);
/// How long stopped work may take to hand in its own account.
const GRACE: Duration = Duration::from_millis(500);
const WORK_STACK: usize = 64 << 20;

/// What the work and its supervisor share.
pub struct Run {
    /// That of the latest exploration, and why the run was stopped.
    exploration: Mutex<(Arc<Monitor>, Option<GapKind>)>,
    /// How far a batch of methods has come.
    pub tally: Mutex<Option<Tally>>,
    pub scratch: Scratch,
    pub deadline: Instant,
    pub started: Instant,
    pub memory_limit: Option<u64>,
    pub launcher: Launcher,
}

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// Of this whole process, in bytes. Without one, it is a share of the machine's.
    pub memory: Option<u64>,
}

/// Counts of methods.
#[derive(Clone, Copy)]
pub struct Tally {
    pub done: usize,
    pub total: usize,
    pub violations: usize,
}

pub enum Ended<T> {
    Finished(T),
    BadInput(String),
    /// The work gave up, was stopped or panicked before it had a result.
    Unfinished(Gap),
}

impl Run {
    pub fn new(limits: Limits, launcher: Launcher, started: Instant) -> Arc<Run> {
        Arc::new(Run {
            exploration: Mutex::default(),
            tally: Mutex::default(),
            scratch: Scratch::default(),
            deadline: started + limits.time,
            started,
            memory_limit: limits.memory,
            launcher,
        })
    }

    pub fn monitor(&self) -> Arc<Monitor> {
        self.exploration.lock().0.clone()
    }

    /// Why the run was cut short, if it was.
    pub fn stop(&self) -> Option<Gap> {
        self.exploration.lock().1.map(stopped)
    }

    /// For the next exploration.
    pub fn fresh_monitor(&self) -> Arc<Monitor> {
        let (monitor, stop_reason) = &mut *self.exploration.lock();
        *monitor = Arc::default();
        stop_reason.iter().for_each(|reason| monitor.stop(*reason));
        monitor.clone()
    }

    /// Calls `on_look` many times a second, for as long as the work is within its limits.
    pub fn supervise<T: Send + 'static>(
        self: &Arc<Run>,
        work: impl FnOnce(&Run) -> Result<T, Failure> + Send + 'static,
        on_look: impl FnMut(),
    ) -> Ended<T> {
        let (sender, results) = mpsc::channel();
        let run = Arc::clone(self);
        let guarded = move || {
            let result = catch_panic(|| work(&run));
            // Nobody listens once the work has been abandoned.
            let _ = sender.send(result);
        };
        let stack = jbraid_system::limits::stack_size(WORK_STACK);
        let ended = match std::thread::Builder::new().stack_size(stack).spawn(guarded) {
            Ok(_) => catch_panic(|| self.watch(&results, on_look)),
            Err(cause) => Err(internal_error(&format!("no thread starts: {cause}"))),
        };
        self.scratch.close();
        ended.unwrap_or_else(Ended::Unfinished)
    }

    fn watch<T>(
        &self,
        results: &mpsc::Receiver<Result<Result<T, Failure>, Gap>>,
        mut on_look: impl FnMut(),
    ) -> Ended<T> {
        let mut memory = None;
        let mut pressure = || {
            let memory = memory.get_or_insert_with(|| MemoryWatch::new(self.memory_limit));
            memory.as_mut().map_or(Pressure::Low, MemoryWatch::pressure)
        };
        let mut pause = if self.memory_limit.is_some() { LOOK_CLOSELY_EVERY } else { LOOK_EVERY };
        let reason = loop {
            match results.recv_timeout(pause) {
                Err(RecvTimeoutError::Timeout) => {}
                // Before any stop, only the deadline cuts work short.
                result => return ended(result.ok(), GapKind::Timeout),
            }
            if self.scratch.is_interrupted.load(Relaxed) {
                break GapKind::Interrupted;
            }
            if Instant::now() >= self.deadline {
                break GapKind::Timeout;
            }
            pause = match pressure() {
                Pressure::Low => LOOK_EVERY,
                Pressure::High => LOOK_CLOSELY_EVERY,
                Pressure::Exceeded | Pressure::FarExceeded => break GapKind::Memory,
            };
            on_look();
        };
        self.exploration.lock().1 = Some(reason);
        self.monitor().stop(reason);
        self.scratch.close();
        let until = Instant::now() + GRACE;
        let result = loop {
            match results.recv_timeout(LOOK_CLOSELY_EVERY) {
                // A solver may go on allocating for a while.
                Err(RecvTimeoutError::Timeout)
                    if Instant::now() < until && pressure() != Pressure::FarExceeded => {}
                result => break result.ok(),
            }
        };
        match ended(result, reason) {
            // Its files were taken away, so this complaint may not be about the input.
            Ended::BadInput(_) => Ended::Unfinished(stopped(reason)),
            ended => ended,
        }
    }
}

/// Turns a panic into a reason for `unknown`.
pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Gap> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|panic| internal_error(text_of(&*panic)))
}

fn ended<T>(result: Option<Result<Result<T, Failure>, Gap>>, reason: GapKind) -> Ended<T> {
    match result {
        Some(Ok(Ok(value))) => Ended::Finished(value),
        Some(Ok(Err(Failure::BadInput(message)))) => Ended::BadInput(message),
        Some(Ok(Err(Failure::Undecided(gap))) | Err(gap)) => Ended::Unfinished(gap),
        Some(Ok(Err(Failure::Stopped))) | None => Ended::Unfinished(stopped(reason)),
    }
}

pub fn stopped(kind: GapKind) -> Gap {
    let message = match kind {
        GapKind::Timeout => "time ran out; raise --timeout",
        GapKind::Memory => "memory ran out; raise --memory-limit, or bound the inputs",
        _ => "the run was interrupted; let it run longer",
    };
    Gap { kind, message: message.to_owned(), location: None }
}

pub fn internal_error(cause: &str) -> Gap {
    let message = format!("jbraid failed: {cause}; please report this, with the program");
    Gap { kind: GapKind::Internal, message, location: None }
}

fn text_of(panic: &(dyn Any + Send)) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reason_for(timeout: Duration, work: fn(&Run) -> Result<(), Failure>) -> Gap {
        let run =
            Run::new(Limits { time: timeout, memory: None }, Launcher::Direct, Instant::now());
        match run.supervise(work, || {}) {
            Ended::Unfinished(gap) => gap,
            _ => panic!("the work has no result"),
        }
    }

    #[test]
    fn a_panic_is_an_internal_error() {
        let gap = reason_for(Duration::from_secs(600), |_| panic!("a broken invariant"));
        assert_eq!(gap.kind, GapKind::Internal);
        assert!(gap.message.contains("a broken invariant"));
    }

    #[test]
    fn work_that_ignores_the_deadline_is_abandoned() {
        let gap = reason_for(Duration::from_millis(1), |_| {
            loop {
                std::thread::park();
            }
        });
        assert_eq!(gap.kind, GapKind::Timeout);
    }
}
