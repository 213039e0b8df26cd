//! Numbered places in a program, and whether some execution has come to each.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// One set may serve several runs.
pub struct Milestones {
    passed: Vec<AtomicBool>,
    are_sought: AtomicBool,
}

impl Milestones {
    pub fn new(count: usize) -> Self {
        let passed = std::iter::repeat_with(AtomicBool::default).take(count).collect();
        Self { passed, are_sought: AtomicBool::new(false) }
    }

    pub fn is_passed(&self, number: usize) -> bool {
        self.passed.get(number).is_some_and(|it| it.load(Relaxed))
    }

    pub fn are_all_passed(&self) -> bool {
        self.passed.iter().all(|it| it.load(Relaxed))
    }

    /// From now on, a run is interrupted as soon as all are passed.
    pub fn seek(&self) {
        self.are_sought.store(true, Relaxed);
    }

    pub fn end_the_run(&self) -> bool {
        self.are_sought.load(Relaxed) && self.are_all_passed()
    }

    pub(crate) fn pass(&self, number: usize) {
        self.passed.get(number).inspect(|it| it.store(true, Relaxed));
    }
}
