//! Goes through many methods, each in a process of its own, so that one method's crash or memory use
//! ends nothing else.

mod cases;
mod methods;
mod result;
mod worker;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use jbraid_engine::{Gap, GapKind};
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

pub use self::methods::{Selection, Target, Visibility, is_default_constructor, select};
pub use self::result::{Allowance, Merge, MethodResult};
pub use self::worker::Worker;
use crate::checks::Checks;
use crate::failure::Failure;
use crate::process::memory::MemoryWatch;
use crate::process::{children, signals};
use crate::report::Reason;
use crate::subject::Subject;
use crate::supervisor::{Run, Tally, internal_error};

/// For the JVM that records a method's tests.
const TIME_TO_RECORD: Duration = Duration::from_secs(15);
/// A process that outlives its own time limit by this much is killed.
const GRACE: Duration = Duration::from_secs(5);
/// Rather than give a process less, fewer run at a time.
const LEAST_MEMORY: u64 = 64 << 20;

/// What to do with each method.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub task: Task,
    pub passes_nulls: bool,
    pub keeps_to_public_api: bool,
    pub method_timeout: Duration,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Task {
    Scan { property: String, spares_rejections: bool, wants_lines: bool, recheck: bool },
    Tests { wants_merges: bool },
}

/// The file from which a process learns all but its method.
#[derive(Serialize, Deserialize)]
struct Order {
    job: Job,
    merge: Merge,
    memory_limit: Option<u64>,
    java_home: PathBuf,
    class_path: Vec<PathBuf>,
    own_classes: BTreeSet<String>,
    enables_assertions: bool,
    checks: Checks,
}

pub struct Batch<'a> {
    pub subject: &'a Subject,
    /// The packages, classes and methods to keep to. Without any, it is all.
    pub only: &'a [String],
    pub merge: Merge,
    /// Methods at a time.
    pub jobs: usize,
    pub run: &'a Run,
}

impl Job {
    /// What an undecided method gets on top of its time.
    fn time_for_extent(&self) -> Duration {
        self.method_timeout / 4
    }

    fn time_limit(&self) -> Duration {
        match self.task {
            Task::Scan { wants_lines, .. } => {
                self.method_timeout * if wants_lines { 2 } else { 1 } + self.time_for_extent()
            }
            Task::Tests { .. } => self.method_timeout + TIME_TO_RECORD,
        }
    }
}

impl Batch<'_> {
    pub fn allowance(&self, job: &Job) -> Allowance {
        let memory = MemoryWatch::new(self.run.memory_limit).map(|it| it.limit());
        Allowance { time: job.method_timeout, memory, jobs: self.jobs, merge: self.merge }
    }

    /// Hands over each result as it comes. It ends early, and well, if the run is stopped.
    pub fn work_through(
        &self,
        job: Job,
        targets: &[&Target],
        done_before: Tally,
        take: &(dyn Fn(MethodResult) -> Result<(), String> + Sync),
    ) -> Result<(), Failure> {
        let (subject, time_limit) = (self.subject, job.time_limit() + GRACE);
        let (allowance, memory) = (self.allowance(&job), MemoryWatch::new(self.run.memory_limit));
        let memory = memory.map(|mut it| it.limit().saturating_sub(it.resident()));
        let most_jobs = memory.map_or(usize::MAX, |it| (it / LEAST_MEMORY).max(1) as usize);
        let jobs = allowance.jobs.min(most_jobs).min(targets.len().max(1));
        let order = Order {
            job,
            merge: self.merge,
            memory_limit: memory.map(|it| it / jobs as u64),
            java_home: subject.jdk.home.clone(),
            class_path: subject.class_path.clone(),
            own_classes: subject.own_classes.clone(),
            enables_assertions: subject.enables_assertions,
            checks: subject.checks,
        };
        let order =
            serde_json::to_vec(&order).map_err(|cause| format!("{cause}; rename the path"))?;
        let folder = self.run.scratch.folder([("order", order)])?;
        *self.run.tally.lock() = Some(done_before);
        let waiting = Mutex::new(targets.iter());
        let work = || -> Result<(), Failure> {
            let next = || waiting.lock().next();
            while let Some(target) = next() {
                let Some(result) = self.run_one(&folder, target, time_limit)? else { break };
                if let Some(tally) = &mut *self.run.tally.lock() {
                    tally.done += 1;
                    tally.violations += result.findings.len();
                }
                take(MethodResult { allowance: Some(allowance), ..result })?;
            }
            Ok(())
        };
        std::thread::scope(|scope| {
            let threads: Vec<_> = (0..jobs).map(|_| scope.spawn(work)).collect();
            threads.into_iter().try_for_each(|it| {
                it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
        })
    }

    /// `None` once the run has been stopped.
    fn run_one(
        &self,
        folder: &Path,
        target: &Target,
        time_limit: Duration,
    ) -> Result<Option<MethodResult>, Failure> {
        let mut command = children::own_command();
        // A process that is killed leaves its files where they are cleaned up.
        command
            .arg("job")
            .arg(folder.join("order"))
            .arg(serde_json::Value::from(&*target.key).to_string())
            .env("TMPDIR", folder);
        let started = Instant::now();
        let said = match self.run.scratch.run(&mut command, started + time_limit) {
            Ok(finished) => {
                let result =
                    finished.output.lines().rev().find_map(|it| serde_json::from_str(it).ok());
                result.ok_or_else(|| match signals::is_killed(finished.status) {
                    true => gap(GapKind::Interrupted, "its process was killed, perhaps for lack of memory; run it again, or lower --jobs"),
                    false => internal_error(&format!(
                        "its process ended ({}) {}",
                        finished.status,
                        finished.output.lines().next().unwrap_or_default()
                    )),
                })
            }
            Err(_) if self.run.scratch.is_closed() => return Ok(None),
            Err(Failure::Stopped) => {
                Err(gap(GapKind::Timeout, "its process overran its time; raise --method-timeout"))
            }
            Err(failure) => return Err(failure),
        };
        let result = said.unwrap_or_else(|gap| MethodResult::undecided(Reason::from(&gap)));
        let (method, entry, seconds) = (
            target.key.clone(),
            target.entry.clone(),
            started.elapsed().as_millis() as f64 / 1000.0,
        );
        Ok(Some(MethodResult { method, entry, is_static: target.is_static, seconds, ..result }))
    }
}

fn gap(kind: GapKind, message: &str) -> Gap {
    Gap { kind, message: message.to_owned(), location: None }
}
