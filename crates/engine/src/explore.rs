//! A whole run: the workers, the clock, and what their findings add up to.

mod endings;
mod outcome;
mod retreat;

use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_classes::{Classes, MethodId};
use parking_lot::Mutex;

use crate::costs::{Bookkeeper, Costs};
use crate::fault::Fault;
use crate::frontier::{Frontier, Pick, deep_share};
use crate::job::Job;
use crate::launch::first_state;
use crate::program::Program;
use crate::prove::{Induction, prove};
use crate::search::{Company, patience_with, search};
use crate::tour::Logbook;
use crate::verdict::Coverage;
use crate::worker::{Progress, Task, Worker};
use crate::{
    Activity, Completion, Gap, GapKind, Location, Means, MergeMode, Monitor, Options, Outcome,
    Replay, Verdict, Violation,
};
use jbraid_region::Site;

/// Most runs are over before a second thread would help.
const ALONE_AT_FIRST: Duration = Duration::from_millis(10);
const PROVER_WAITS: Duration = Duration::from_millis(40);
/// Where merges are explained or checked, exploration has the run to itself for so long, since the
/// other activities would end it before it has shown any. It gets a quarter of the time at most.
const ALONE_IF_OBSERVED: Duration = Duration::from_secs(2);
/// After a proof by induction, for exploration to show that some execution gets to an end.
const TIME_FOR_COMPLETION: Duration = Duration::from_millis(250);
const TOUR_SETTLES: Duration = Duration::from_millis(400);
const IDLE_NAP: Duration = Duration::from_micros(300);

const MOST_REMARKS: usize = 100_000;

/// Explores the executions of `entry` until there is a verdict, the deadline passes, or the
/// monitor stops the run.
pub fn verify(
    classes: &Classes,
    entry: MethodId,
    options: &Options,
    monitor: &Monitor,
    jvm: &dyn Replay,
) -> Outcome {
    let started = Instant::now();
    let program = match Program::new(classes, entry, options) {
        Ok(program) => program,
        Err(fault) => return Outcome::undecided(gap_of(fault), monitor.statistics()),
    };
    let costs = Costs::default();
    let run = Run::new(&program, options, monitor, jvm, &costs, started);
    run.explore();
    let mut outcome = run.into_outcome();
    program.refutations.recheck(&program.terms, options, monitor, &mut outcome);
    let is_proved = matches!(outcome.verdict, Verdict::Safe(_));
    outcome.tour = program.tour.as_ref().map(|logbook| logbook.close(&program, is_proved));
    monitor.called_methods.get_or_init(|| program.called_methods().collect());
    free_soon_or_never(started, program);
    outcome
}

struct Run<'p> {
    program: &'p Program<'p>,
    options: &'p Options,
    monitor: &'p Monitor,
    jvm: &'p dyn Replay,
    costs: &'p Costs,
    avoids_costly_sites: bool,
    /// What an exploration with less merging found first.
    rival: OnceLock<Outcome>,
    started: Instant,
    frontier: Frontier<'p>,
    coverage: Mutex<Coverage>,
    violations: Mutex<Vec<Violation>>,
    /// What found the first of them.
    finder: OnceLock<Activity>,
    remarks: Mutex<Vec<String>>,
    induction: OnceLock<Induction>,
    /// The loop or recursion that last kept the prover busy.
    obstacle: Mutex<Option<Site>>,
    false_alarms: Mutex<BTreeMap<Option<Location>, u32>>,
    other_exceptions: Mutex<BTreeSet<String>>,
}

impl<'p> Run<'p> {
    fn new(
        program: &'p Program<'p>,
        options: &'p Options,
        monitor: &'p Monitor,
        jvm: &'p dyn Replay,
        costs: &'p Costs,
        started: Instant,
    ) -> Self {
        Self {
            program,
            options,
            monitor,
            jvm,
            costs,
            avoids_costly_sites: false,
            rival: OnceLock::new(),
            started,
            frontier: Frontier::new(options.jobs.max(1)),
            coverage: Mutex::default(),
            violations: Mutex::default(),
            finder: OnceLock::new(),
            remarks: Mutex::default(),
            induction: OnceLock::new(),
            obstacle: Mutex::default(),
            false_alarms: Mutex::default(),
            other_exceptions: Mutex::default(),
        }
    }

    fn seed(&self) {
        match first_state(self.program, None) {
            Ok(state) => self.frontier.add(0, vec![Task::first(state)]),
            Err(fault) => self.record(gap_of(fault)),
        }
    }

    fn explore(&self) {
        self.seed();
        std::thread::scope(|scope| {
            let (deadline, started) = (self.options.deadline, Instant::now());
            if self.options.means == Means::Induction {
                let _ = Job::start(scope, || self.prove()).map(|prover| prover.ends_by(deadline));
                return self.monitor.stop(GapKind::Timeout);
            }
            let first = match Job::start(scope, || self.work(0)) {
                Ok(first) => first,
                Err(error) => {
                    return self
                        .record(gap_of(Fault::internal(format!("no thread starts: {error}"))));
                }
            };
            if !first.ends_by(deadline.min(started + ALONE_AT_FIRST)) {
                // Fewer workers than asked for only take longer.
                (1..self.options.jobs)
                    .for_each(|index| drop(Job::start(scope, move || self.work(index))));
            }
            if self.options.observes_merges() {
                let quarter = deadline.saturating_duration_since(started) / 4;
                first.ends_by(started + ALONE_IF_OBSERVED.min(quarter));
            }
            let may_retreat =
                self.options.merge == MergeMode::Auto && self.options.means == Means::All;
            if may_retreat && !first.ends_by(started) {
                drop(Job::start(scope, || self.back_off()));
            }
            // A run that has yet to draw an input is most likely just busy.
            let has_ended = first.ends_by(deadline.min(started + PROVER_WAITS))
                || self.program.terms.is_empty()
                    && first.ends_by(deadline.min(started + 25 * PROVER_WAITS));
            let is_open = !has_ended || self.coverage.lock().invites_induction();
            let may_prove = is_open && self.options.means == Means::All;
            let prover = may_prove.then(|| Job::start(scope, || self.prove()).ok()).flatten();
            let is_undecided = !self.monitor.is_stopped() && (!has_ended || self.patience() > 0);
            let may_search = is_undecided && self.options.means == Means::All;
            let searcher = may_search.then(|| Job::start(scope, || self.search()).ok()).flatten();
            let is_in_time = first.ends_by(deadline)
                && (self.patience() == 0 || searcher.is_none_or(|it| it.ends_by(deadline)))
                && (!self.coverage.lock().invites_induction()
                    || prover.is_none_or(|it| it.ends_by(deadline)));
            match is_in_time {
                true => self.monitor.stop.store(true, Relaxed),
                false => self.monitor.stop(GapKind::Timeout),
            }
        });
    }

    fn prove(&self) {
        let progress = || self.program.tour.as_ref().map(Logbook::progress);
        let options = self.options.unobserved();
        loop {
            let (worker, before) = (Worker::new(self.program, &options, self.monitor), progress());
            // The prover also runs states that no execution has, so its panic is only a failed attempt.
            if let Ok(Some(induction)) =
                catch_unwind(AssertUnwindSafe(|| prove(worker, &self.obstacle)))
            {
                self.other_exceptions.lock().extend(induction.other_exceptions.iter().cloned());
                if self.induction.get_or_init(|| induction).completion == Completion::Unseen {
                    self.wait_for_completion();
                }
                return self.monitor.stop.store(true, Relaxed);
            }
            // Each landmark that a tour reaches is one less to rule out, once they stop coming.
            let is_busy = || !self.monitor.is_stopped() && self.frontier.unfinished() > 0;
            let (mut latest, mut since) = (before, Instant::now());
            while before.is_some()
                && is_busy()
                && (latest == before || since.elapsed() < TOUR_SETTLES)
            {
                std::thread::sleep(PROVER_WAITS);
                if progress() != latest {
                    (latest, since) = (progress(), Instant::now());
                }
            }
            if progress() == before || self.monitor.is_stopped() {
                return;
            }
        }
    }

    fn wait_for_completion(&self) {
        let until = Instant::now() + TIME_FOR_COMPLETION;
        while self.options.target.is_some()
            && !self.options.admits_vacuous_proof
            && !self.program.has_completed.load(Relaxed)
            && !self.monitor.is_stopped()
            && self.frontier.unfinished() > 0
            && Instant::now() < until
        {
            std::thread::sleep(IDLE_NAP);
        }
    }

    fn search(&self) {
        let options = self.options.unobserved();
        let worker = Worker::new(self.program, &options, self.monitor);
        let company = || match self.frontier.unfinished() {
            0 => Company::Gone(self.patience()),
            _ if self.program.tour.is_some() => Company::Touring,
            _ => Company::Exploring,
        };
        // A defect that matters to the verdict also shows in the workers, which report it.
        if let Ok(Some(violation)) =
            catch_unwind(AssertUnwindSafe(|| search(worker, self.jvm, &company)))
        {
            self.report(violation, Activity::Fuzzing);
        }
        self.stop_if_toured();
    }

    /// The fuel that the search may spend on what exploration has left out.
    fn patience(&self) -> u64 {
        self.coverage.lock().kinds().map(patience_with).max().unwrap_or(0)
    }

    fn back_off(&self) {
        if let Some(outcome) = self.retreat() {
            self.rival.get_or_init(|| outcome);
            self.monitor.stop.store(true, Relaxed);
        }
    }

    fn explorer(&self) -> Worker<'p> {
        let mut worker = Worker::new(self.program, self.options, self.monitor);
        let is_auto = self.options.merge == MergeMode::Auto;
        worker.bookkeeper = is_auto.then(|| Bookkeeper::new(self.costs));
        worker.remarks = Some(Vec::new());
        worker.avoided = self.avoids_costly_sites.then_some(self.costs);
        worker
    }

    fn work(&self, index: usize) {
        let mut worker = self.explorer();
        let (mut shallow_time, mut deep_time) = (Duration::from_millis(0), Duration::ZERO);
        while !self.monitor.is_stopped() && self.frontier.unfinished() > 0 {
            let is_due = deep_time < shallow_time.mul_f64(deep_share(self.frontier.unfinished()));
            let (pick, account) = match is_due && !self.options.explain {
                true => (Pick::Deep, &mut deep_time),
                false => (Pick::Shallow, &mut shallow_time),
            };
            let Some(task) = self.frontier.take(index, pick) else {
                std::thread::sleep(IDLE_NAP);
                continue;
            };
            let started = Instant::now();
            worker.is_alone = self.frontier.unfinished() <= self.options.jobs as u64;
            let turn = AssertUnwindSafe(|| self.take_turn(&mut worker, index, task));
            if let Err(panic) = catch_unwind(turn) {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
                self.record(gap_of(Fault::internal(text)));
                worker = self.explorer();
            }
            if let Some(remarks) = worker.remarks.as_mut().filter(|it| !it.is_empty()) {
                let mut all = self.remarks.lock();
                let room = MOST_REMARKS - all.len();
                all.extend(remarks.drain(..).take(room));
            }
            self.frontier.finish();
            self.monitor.waiting.store(self.frontier.unfinished(), Relaxed);
            *account += started.elapsed();
        }
        free_soon_or_never(self.started, worker);
    }

    fn take_turn(&self, worker: &mut Worker<'p>, index: usize, task: Task<'p>) {
        match worker.advance(task) {
            Progress::Continues(tasks) => self.frontier.add(index, tasks),
            Progress::Ended(task, ending) => self.end(worker, &task, ending),
        }
    }

    fn record(&self, gap: Gap) {
        self.coverage.lock().record(gap);
    }
}

/// What a long run has built can take seconds to free, and its report is due now.
fn free_soon_or_never<T>(started: Instant, built: T) {
    if started.elapsed() > Duration::from_secs(1) {
        std::mem::forget(built);
    }
}

fn gap_of(fault: Fault) -> Gap {
    match fault {
        Fault::Gap(kind, message) => Gap { kind, message: message.to_string(), location: None },
        Fault::Uninitialized(_) => unreachable!("only running code needs a class initialized"),
    }
}
