//! What the end of a path means for the run.

use std::sync::atomic::Ordering::Relaxed;

use jbraid_term::ObjectId;

use super::Run;
use crate::interpret::Ending;
use crate::remarks::Remark;
use crate::strangers::UNCOVERED;
use crate::tour::Logbook;
use crate::worker::{Task, Worker};
use crate::{Activity, Gap, GapKind, Violation};

/// After this many failures at one place that did not hold up, further ones are not tried.
const MOST_FALSE_ALARMS: u32 = 8;

impl<'p> Run<'p> {
    pub(super) fn end(&self, worker: &mut Worker<'p>, task: &Task<'p>, ending: Ending) {
        self.monitor.paths.fetch_add(1, Relaxed);
        self.program.note_ending(&task.state, &ending);
        if self.options.lists_paths {
            worker.remark_on(task, &Remark { title: "path: ".to_owned(), is_solved: true });
        }
        if let (Some(logbook), false) = (&self.program.tour, matches!(ending, Ending::Gap(..))) {
            worker.collect_cases(logbook, task).unwrap_or_else(|gap| self.record(gap));
            return self.stop_if_toured();
        }
        match ending {
            Ending::Returned(_) | Ending::Halted => {}
            Ending::Gap(kind, _) if kind != GapKind::Internal && task.state.ledger.has_stranger => {
                self.record_uncovered(task);
            }
            Ending::Gap(kind, message) => self.record(task.gap(self.program, kind, &message)),
            Ending::Uncaught(exception) => self.judge(worker, task, exception),
        }
    }

    pub(super) fn report(&self, violation: Violation, finder: Activity) {
        self.finder.get_or_init(|| finder);
        let mut known = self.violations.lock();
        let is_same =
            |it: &Violation| it.reproduction.stack.first() == violation.reproduction.stack.first();
        if !known.iter().any(is_same) {
            known.push(violation);
        }
        self.monitor.stop.fetch_or(!self.options.finds_all, Relaxed);
    }

    pub(super) fn stop_if_toured(&self) {
        self.monitor
            .stop
            .fetch_or(self.program.tour.as_ref().is_some_and(Logbook::is_done), Relaxed);
    }

    fn judge(&self, worker: &mut Worker<'p>, task: &Task<'p>, exception: ObjectId) {
        let (program, heap) = (self.program, &task.state.heap);
        let class = heap.get(exception).expect("an exception is not null").class;
        if !program.violates(heap, exception) {
            self.other_exceptions.lock().insert(program.classes.class(class).java_name());
            return;
        }
        if task.state.ledger.has_stranger {
            return self.record_uncovered(task);
        }
        // A gap or a violation is on record for the place, so skipping it cannot lead to a proof.
        let location = task.location(program);
        if self.false_alarms.lock().get(&location).is_some_and(|it| *it >= MOST_FALSE_ALARMS) {
            return;
        }
        let confirm = |it| program.replays.confirm(it, self.jvm, self.options);
        let candidate = worker.candidate(task, class);
        let inputs = candidate.as_ref().map(|it| it.inputs.clone()).unwrap_or_default();
        match candidate.and_then(confirm) {
            Ok(violation) => {
                self.report(violation, Activity::Exploration);
                self.false_alarms.lock().insert(location, MOST_FALSE_ALARMS);
            }
            // A stop kills the JVM and ends a rehearsal, which tells nothing of the inputs.
            Err(gap) if let Some(reason) = self.monitor.stop_reason() => {
                self.record(Gap::before_replay(reason, gap.location));
            }
            Err(gap) => {
                self.record(gap);
                *self.false_alarms.lock().entry(location).or_default() += 1;
                if let Some(other) = worker.avoiding(task, &inputs) {
                    self.judge(worker, &other, exception);
                }
            }
        }
    }

    fn record_uncovered(&self, task: &Task<'p>) {
        let (message, location) = (UNCOVERED.to_owned(), task.location(self.program));
        self.record(Gap { kind: GapKind::Shape, message, location });
    }
}
