//! What all strategies and threads of a run share.

use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use jbraid_classes::{Classes, MethodId, Origin};
use jbraid_machine::fault::Fault;
use jbraid_machine::goals::Goals;
use jbraid_machine::launch;
use jbraid_machine::program::Program;
use jbraid_region::Site;
use parking_lot::Mutex;
use rustc_hash::FxHashSet;

use crate::options::Options;
use crate::recheck::Refutations;
use crate::replays::Replays;

pub(crate) struct Analysis<'p> {
    pub program: Program<'p>,
    /// As the caller gave them. A strategy may run with others.
    pub options: &'p Options,
    pub started: Instant,
    pub replays: Replays,
    pub refutations: Refutations,
    /// Whether an execution was seen to get through the target. See `completion`.
    pub has_completed: AtomicBool,
    /// The loop or recursion for which the prover last lacked a ranking function.
    pub unranked: Mutex<Option<Site>>,
    /// Where regions have merged paths. Only a coverage run keeps track.
    pub merged_sites: Mutex<FxHashSet<Site>>,
}

impl<'p> Analysis<'p> {
    pub fn new(classes: &'p Classes, entry: MethodId, options: &'p Options) -> Result<Self, Fault> {
        if let Some(target) = options.target.map(|it| classes.method(it))
            && target.overlaid
            && classes.class(target.class).origin == Origin::Application
        {
            return Err(Fault::unsupported("checking a method that jbraid has a model of"));
        }
        let (started, goals) = (Instant::now(), options.coverage_goals.clone().map(Goals::new));
        Ok(Self {
            program: launch::load(classes, entry, options.machine_settings(), goals)?,
            options,
            started,
            replays: Replays::default(),
            refutations: Refutations::default(),
            has_completed: AtomicBool::new(false),
            unranked: Mutex::default(),
            merged_sites: Mutex::default(),
        })
    }
}

/// What a long run has built can take seconds to free, and its report is due now.
pub(crate) fn free_soon_or_never<T>(started: Instant, built: T) {
    if started.elapsed() > Duration::from_secs(1) {
        std::mem::forget(built);
    }
}
