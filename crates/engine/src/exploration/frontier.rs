//! The states that wait to be explored.
//!
//! Exploration is fair. States are grouped in levels by their depth, which grows with each fork and
//! each slice of work, and most of the time goes to the lowest level. A level holds finitely many
//! states, so an endless path cannot keep a shallow one waiting. Within a level the newest state
//! goes first, which keeps the frontier small and the solver's queries alike. The rest of the time
//! goes to the deepest state, since a wide program may never get past its first levels.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};

use parking_lot::Mutex;

use crate::stepping::task::Task;

/// One queue for each worker, which takes from the others when its own is empty.
pub(crate) struct Frontier<'p> {
    queues: Vec<Mutex<Levels<'p>>>,
    /// The tasks that wait, or that a worker has taken and not yet finished.
    unfinished: AtomicU64,
}

/// Evidence that every state was explored to its end.
pub(crate) struct Exhausted(());

#[derive(Clone, Copy)]
pub(crate) enum Pick {
    Shallow,
    Deep,
}

type Levels<'p> = Vec<VecDeque<Task<'p>>>;

/// How much time the deepest states get for each unit that the shallowest do. Going deep keeps a wide
/// frontier from filling the memory.
pub(crate) fn deep_share(waiting: u64) -> f64 {
    const WIDE: f64 = 20_000.0;
    1.0 / 3.0 + (waiting as f64 / WIDE).powi(3)
}

/// Each level spans about half as many depths again as the one before it.
fn level_of(depth: u32) -> usize {
    let scaled = u64::from(depth / 4 + 1);
    (scaled * scaled).ilog2() as usize
}

impl<'p> Frontier<'p> {
    pub fn new(workers: usize) -> Self {
        Self { queues: (0..workers).map(|_| Mutex::default()).collect(), unfinished: 0.into() }
    }

    /// Of tasks at one level, the first will be taken first.
    pub fn add(&self, worker: usize, tasks: Vec<Task<'p>>) {
        self.unfinished.fetch_add(tasks.len() as u64, SeqCst);
        let mut levels = self.queues[worker].lock();
        for task in tasks.into_iter().rev() {
            let level = level_of(task.depth);
            if levels.len() <= level {
                levels.resize_with(level + 1, VecDeque::new);
            }
            levels[level].push_back(task);
        }
    }

    /// The task counts as unfinished until [`Self::finish`].
    pub fn take(&self, worker: usize, pick: Pick) -> Option<Task<'p>> {
        let own = match pick {
            Pick::Shallow => self.queues[worker].lock().iter_mut().find_map(VecDeque::pop_back),
            Pick::Deep => self.queues[worker].lock().iter_mut().rev().find_map(VecDeque::pop_back),
        };
        // The oldest task is the root of the most work.
        let steal =
            |queue: &Mutex<Levels<'p>>| queue.lock().iter_mut().find_map(VecDeque::pop_front);
        own.or_else(|| self.queues.iter().find_map(steal))
    }

    /// Notes that a task has ended or that its successors were added.
    pub fn finish(&self) {
        self.unfinished.fetch_sub(1, SeqCst);
    }

    pub fn unfinished(&self) -> u64 {
        self.unfinished.load(SeqCst)
    }

    /// The fewest choices that a waiting task has made.
    pub fn fewest_choices(&self) -> Option<u32> {
        let fewest =
            |queue: &Mutex<Levels>| queue.lock().iter().flatten().map(|it| it.choices).min();
        self.queues.iter().filter_map(fewest).min()
    }

    pub fn exhausted(&self) -> Option<Exhausted> {
        (self.unfinished() == 0).then_some(Exhausted(()))
    }
}
