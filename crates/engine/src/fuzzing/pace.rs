//! When the fuzzer rests, and when it gives up.

use std::time::{Duration, Instant};

use jbraid_machine::fault::GapKind;

use crate::monitor::Monitor;
use crate::replays::Replays;

/// The work between two rests.
const STINT: Duration = Duration::from_millis(2);
const NAP: Duration = Duration::from_millis(2);
/// Most of what the fuzzer ever finds, it finds in this time.
const HEAD_START: Duration = Duration::from_millis(60);

/// What the rest of the run is doing.
#[derive(Clone, Copy)]
pub(crate) enum Company {
    Exploring,
    /// Exploring for coverage goals, of which the fuzzer finds as many.
    Covering,
    /// Exploration has ended. The fuzzer ends after so much fuel without progress.
    Gone(u64),
}

/// The fuel that a gap of this kind is worth. Concrete inputs seldom get past unsupported code.
pub(crate) fn patience_with(gap: GapKind) -> u64 {
    match gap {
        GapKind::Solver => 1_000_000_000,
        GapKind::NotReproduced | GapKind::Limit => 150_000_000,
        GapKind::Unsupported => 10_000_000,
        _ => 0,
    }
}

pub(super) struct Pace<'a> {
    company: &'a dyn Fn() -> Company,
    monitor: &'a Monitor,
    replays: &'a Replays,
    rested_at: Instant,
    pub worked: Duration,
    /// Fuel.
    pub spent: u64,
    pub spent_at_progress: u64,
    pub is_over: bool,
}

impl<'a> Pace<'a> {
    pub fn new(
        company: &'a dyn Fn() -> Company,
        monitor: &'a Monitor,
        replays: &'a Replays,
    ) -> Self {
        let (rested_at, worked) = (Instant::now(), Duration::ZERO);
        let mut pace = Self {
            company,
            monitor,
            replays,
            rested_at,
            worked,
            spent: 0,
            spent_at_progress: 0,
            is_over: false,
        };
        pace.yield_to_replays();
        pace
    }

    /// Accounts for fuel, and leaves the processor to exploration for as long as is its due.
    pub fn spend(&mut self, fuel: u64) {
        self.spent += fuel;
        let stint = self.rested_at.elapsed();
        if stint < STINT {
            return;
        }
        self.worked += stint;
        let stale = self.spent - self.spent_at_progress;
        let rest = match (self.company)() {
            Company::Gone(patience) => {
                self.is_over |= stale > patience;
                0
            }
            Company::Covering => 0,
            _ if self.worked < HEAD_START => 1,
            _ if stale < self.spent / 2 => 2,
            _ => 7,
        };
        // A stint that other threads interrupted was not all work.
        let until = Instant::now() + stint.min(2 * STINT) * rest;
        while Instant::now() < until && !self.monitor.is_stopped() {
            std::thread::sleep(NAP);
        }
        self.yield_to_replays();
    }

    pub fn yield_to_replays(&mut self) {
        self.replays.make_way();
        self.is_over |= self.monitor.is_stopped();
        self.rested_at = Instant::now();
    }
}
