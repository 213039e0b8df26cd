//! Follows every path to its end, and judges the paths that end.

pub(crate) mod frontier;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_machine::context::PrintRequest;
use jbraid_machine::fault::{Fault, GapKind};
use jbraid_machine::goals::Goals;
use jbraid_machine::interpret::Ending;
use jbraid_machine::launch::first_state;
use jbraid_machine::location::Location;
use jbraid_machine::program::Program;
use jbraid_term::ObjectId;
use parking_lot::Mutex;

use self::frontier::{Frontier, Pick, deep_share};
use crate::analysis::{Analysis, free_soon_or_never};
use crate::case_sink::CaseSink;
use crate::counterexample::floats;
use crate::findings::{Activity, Findings};
use crate::gap::Gap;
use crate::monitor::Monitor;
use crate::observed::observed_stepper;
use crate::options::{MergeMode, Options};
use crate::printing::Printer;
use crate::stepping::costs::{Bookkeeper, Costs};
use crate::stepping::task::Task;
use crate::stepping::{Progress, Stepper};
use crate::violation::{Replay, Violation};
use crate::{completion, counterexample, failures};

pub(crate) const IDLE_NAP: Duration = Duration::from_micros(300);
/// After this many failures at one place that did not hold up, further ones are not tried.
const MOST_FALSE_ALARMS: u32 = 8;

/// One exploration from the entry, which any number of workers share.
pub(crate) struct Exploration<'p> {
    pub analysis: &'p Analysis<'p>,
    program: &'p Program<'p>,
    pub options: &'p Options,
    pub monitor: &'p Monitor,
    pub jvm: &'p dyn Replay,
    pub cases: &'p dyn CaseSink,
    pub costs: &'p Costs,
    pub avoids_costly_sites: bool,
    pub frontier: Frontier<'p>,
    pub findings: Findings,
    false_alarms: Mutex<BTreeMap<Option<Location>, u32>>,
}

impl<'p> Exploration<'p> {
    pub fn new(
        analysis: &'p Analysis<'p>,
        options: &'p Options,
        monitor: &'p Monitor,
        jvm: &'p dyn Replay,
        cases: &'p dyn CaseSink,
        costs: &'p Costs,
    ) -> Self {
        Self {
            analysis,
            program: &analysis.program,
            options,
            monitor,
            jvm,
            cases,
            costs,
            avoids_costly_sites: false,
            frontier: Frontier::new(options.jobs.max(1)),
            findings: Findings::default(),
            false_alarms: Mutex::default(),
        }
    }

    pub fn seed(&self) {
        match first_state(self.program, None) {
            Ok(state) => self.frontier.add(0, vec![Task::first(state)]),
            Err(fault) => self.findings.record(Gap::from(fault)),
        }
    }

    pub fn work(&self, index: usize) {
        let mut stepper = self.stepper();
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
            stepper.is_alone = self.frontier.unfinished() <= self.options.jobs as u64;
            let turn = AssertUnwindSafe(|| self.take_turn(&mut stepper, index, task));
            if let Err(panic) = catch_unwind(turn) {
                let text = panic.downcast_ref::<String>().map(String::as_str);
                let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
                self.findings.record(Gap::from(Fault::internal(text)));
                stepper = self.stepper();
            }
            self.frontier.finish();
            self.monitor.waiting.store(self.frontier.unfinished(), Relaxed);
            *account += started.elapsed();
        }
        free_soon_or_never(self.analysis.started, stepper);
    }

    /// Ends the run, unless it looks for all violations.
    pub fn report(&self, violation: Violation, finder: Activity) {
        self.findings.add_violation(violation, finder);
        self.monitor.stop.fetch_or(!self.options.finds_all, Relaxed);
    }

    pub fn stop_if_covered(&self) {
        self.monitor
            .stop
            .fetch_or(self.program.goals.as_ref().is_some_and(Goals::is_done), Relaxed);
    }

    fn stepper(&self) -> Stepper<'p> {
        let mut stepper = observed_stepper(self.analysis, self.options, self.monitor);
        let is_auto = self.options.merge == MergeMode::Auto;
        stepper.decider.bookkeeper = is_auto.then(|| Bookkeeper::new(self.costs));
        stepper.policy.avoided = self.avoids_costly_sites.then_some(self.costs);
        stepper.listeners.push(Box::new(Printer(self.findings.path_conditions.clone())));
        stepper
    }

    fn take_turn(&self, stepper: &mut Stepper<'p>, index: usize, task: Task<'p>) {
        // Such a path only serves a proof.
        if task.state.context.caveats.has_unknown_object
            && self.program.goals.is_none()
            && !(self.findings.gaps.lock().is_whole() && self.findings.finder.get().is_none())
        {
            return;
        }
        match stepper.advance(task) {
            Progress::Continues(tasks) => self.frontier.add(index, tasks),
            Progress::Ended(task, ending) => self.end(stepper, &task, ending),
        }
    }

    fn end(&self, stepper: &mut Stepper<'p>, task: &Task<'p>, ending: Ending) {
        self.monitor.paths.fetch_add(1, Relaxed);
        completion::note_ending(self.analysis, &task.state, &ending);
        if self.options.lists_paths {
            stepper.print(task, &PrintRequest { title: "path: ".to_owned(), is_solved: true });
        }
        if self.program.goals.is_some() && !matches!(ending, Ending::Gap(..)) {
            self.cases.take_path(stepper, task).unwrap_or_else(|gap| self.findings.record(gap));
            return self.stop_if_covered();
        }
        match ending {
            Ending::Returned(_) | Ending::Halted => {}
            Ending::Gap(kind, message)
                if kind != GapKind::Internal && task.state.context.caveats.has_unknown_object =>
            {
                self.findings.record(task.gap(self.program, GapKind::Shape, &message));
            }
            Ending::Gap(kind, message) => {
                self.findings.record(task.gap(self.program, kind, &message))
            }
            Ending::Uncaught(exception) => self.judge(stepper, task, exception),
        }
    }

    fn judge(&self, stepper: &mut Stepper<'p>, task: &Task<'p>, exception: ObjectId) {
        let (program, heap) = (self.program, &task.state.heap);
        let class = heap.get(exception).expect("an exception is not null").class;
        let (name, location) = (failures::name(program, class), task.location(program));
        if !failures::violates(self.analysis, &task.state, exception) {
            self.findings.other_exceptions.lock().insert(name);
            return;
        }
        if task.state.context.caveats.has_unknown_object {
            let message = format!(
                "a {name} here could not be ruled out for all objects, and none that was built shows \
                 it; if the class prevents it, write a method that builds the objects, and verify that"
            );
            return self.findings.record(Gap { kind: GapKind::Shape, message, location });
        }
        // A gap or a violation is on record for the place, so skipping it cannot lead to a proof.
        if self.analysis.replays.has_confirmed(&location, &name)
            || self.false_alarms.lock().get(&location).is_some_and(|it| *it >= MOST_FALSE_ALARMS)
        {
            return;
        }
        let confirm = |it| self.analysis.replays.confirm(it, self.jvm, self.options);
        let candidate = counterexample::candidate(stepper, task, class);
        let inputs = candidate.as_ref().map(|it| it.inputs.clone()).unwrap_or_default();
        match candidate.and_then(confirm) {
            Ok(violation) => self.report(violation, Activity::Exploration),
            // A stop kills the JVM and ends a rehearsal, which tells nothing of the inputs.
            Err(gap) if let Some(reason) = self.monitor.stop_reason() => {
                self.findings.record(Gap::before_replay(reason, gap.location));
            }
            Err(gap) => {
                self.findings.record(gap);
                *self.false_alarms.lock().entry(location).or_default() += 1;
                if let Some(other) = floats::avoiding(stepper, task, &inputs) {
                    self.judge(stepper, &other, exception);
                }
            }
        }
    }
}
