//! A second opinion on the answers that a proof rests on.
//!
//! The run only notes each answer "unsatisfiable". They are rechecked once it has a proof, in the
//! time that is left, so that the recheck takes no time from finding one.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use jbraid_machine::fault::GapKind;
use jbraid_solver::{Budget, Opinion, PathCondition, Referee};
use jbraid_term::{Terms, Value};
use parking_lot::Mutex;
use rustc_hash::FxHashSet;

use crate::gap::Gap;
use crate::job::Job;
use crate::monitor::Monitor;
use crate::options::Options;

/// For one query, in each round. The first keeps hard queries from starving easy ones.
const TIMES: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(10)];

/// Ending Z3 takes a moment, and a proof that is handed in after the deadline is lost.
const TIME_TO_STOP: Duration = Duration::from_secs(1);

/// Each keeps its path in memory. Further ones count as undecided.
const MOST_KEPT: usize = 1 << 20;

const POLL: Duration = Duration::from_millis(10);

/// A path, and a goal that it was said to rule out.
type Refutation = (PathCondition, Value);

/// Those of all threads and strategies of a run.
#[derive(Default)]
pub(crate) struct Refutations(Mutex<Queue>);

#[derive(Default)]
struct Queue {
    /// As they came, since neighbours share most of their path.
    waiting: Vec<Refutation>,
    known: FxHashSet<Refutation>,
    dropped: u64,
}

impl Refutations {
    pub fn record(&self, path: &PathCondition, goal: Value) {
        // The solver had no part in this answer, and confirming it would flatter the count.
        if goal == Value::FALSE {
            return;
        }
        let (queue, refutation) = (&mut *self.0.lock(), (path.clone(), goal));
        if queue.waiting.len() >= MOST_KEPT {
            queue.dropped += u64::from(!queue.known.contains(&refutation));
        } else if queue.known.insert(refutation.clone()) {
            queue.waiting.push(refutation);
        }
    }

    /// Gives a gap, which takes the proof back, if one of the answers is contradicted.
    pub fn recheck(&self, terms: &Terms, options: &Options, monitor: &Monitor) -> Option<Gap> {
        let queue = self.0.lock();
        monitor.rechecks.undecided.fetch_add(queue.waiting.len() as u64 + queue.dropped, Relaxed);
        let (stop, contradicted) = Default::default();
        let panel = Panel { terms, options, monitor, stop, contradicted };
        TIMES
            .into_iter()
            .fold(queue.waiting.iter().collect(), |open, time| panel.round(open, time));
        let goal = panel.contradicted.into_inner()?;
        let goal: String = terms.display(goal).to_string().chars().take(200).collect();
        let message = format!(
            "the recheck contradicts the solver, which ruled out `{goal}` on a path where it \
             can hold; please report this, with the program"
        );
        Some(Gap { kind: GapKind::Internal, message, location: None })
    }
}

/// What the referees share.
struct Panel<'a> {
    terms: &'a Terms,
    options: &'a Options,
    monitor: &'a Monitor,
    /// The monitor's own was set when the proof was found.
    stop: Arc<AtomicBool>,
    contradicted: OnceLock<Value>,
}

impl Panel<'_> {
    /// Gives those for which the time was too short.
    fn round<'r>(&self, open: Vec<&'r Refutation>, time: Duration) -> Vec<&'r Refutation> {
        let referees = self.options.jobs.max(1).min(open.len());
        let (open, late) = (Mutex::new(open.into_iter()), Mutex::new(Vec::new()));
        let next = || open.lock().next().filter(|_| !self.must_stop());
        let work = || {
            let mut referee = Referee::new(self.terms, &self.options.solver, self.stop.clone());
            while let Some(refutation @ (path, goal)) = next() {
                match referee.judge(path, *goal, Budget { time }) {
                    Opinion::Confirmed => {
                        self.monitor.rechecks.confirmed.fetch_add(1, Relaxed);
                        self.monitor.rechecks.undecided.fetch_sub(1, Relaxed);
                    }
                    Opinion::Contradicted => drop(self.contradicted.set(*goal)),
                    Opinion::Late => late.lock().push(refutation),
                    Opinion::Undecided => {}
                }
            }
        };
        std::thread::scope(|scope| {
            let jobs: Vec<_> = (0..referees).filter_map(|_| Job::start(scope, work).ok()).collect();
            for job in jobs {
                while !job.ends_by(Instant::now() + POLL) {
                    self.stop.store(self.must_stop(), Relaxed);
                }
            }
        });
        late.into_inner()
    }

    fn must_stop(&self) -> bool {
        self.contradicted.get().is_some()
            || Instant::now() + TIME_TO_STOP >= self.options.deadline
            || matches!(self.monitor.stop_reason(), Some(GapKind::Interrupted | GapKind::Memory))
    }
}
