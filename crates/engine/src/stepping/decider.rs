//! One thread's solver, with the accounts that each query is entered in.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use jbraid_machine::program::Program;
use jbraid_region::Witness;
use jbraid_solver::{Answer, Budget, PathCondition, Solver};
use jbraid_term::{Model, Value};

use super::costs::Bookkeeper;
use super::task::Task;
use crate::analysis::Analysis;
use crate::monitor::Monitor;
use crate::options::Options;

/// The solver's least time in a run that is explained, so that no answer depends on the load.
const PATIENCE: Duration = Duration::from_secs(5);

pub(crate) struct Decider<'p> {
    pub analysis: &'p Analysis<'p>,
    pub program: &'p Program<'p>,
    pub options: &'p Options,
    pub monitor: &'p Monitor,
    pub bookkeeper: Option<Bookkeeper<'p>>,
    solver: Solver<'p>,
    /// The model last used, with what was evaluated under it.
    pub(super) witness: Witness,
}

impl<'p> Decider<'p> {
    pub fn new(analysis: &'p Analysis<'p>, options: &'p Options, monitor: &'p Monitor) -> Self {
        let program = &analysis.program;
        Self {
            analysis,
            program,
            options,
            monitor,
            bookkeeper: None,
            solver: Solver::new(&program.terms, &options.solver, monitor.stop.clone()),
            witness: Witness::new(Model::default()),
        }
    }

    pub fn witness_of(&mut self, task: &Task<'p>) -> Witness {
        if !self.witness.model().is_same(&task.model) {
            self.witness = Witness::new(task.model.clone());
        }
        self.witness.clone()
    }

    pub fn solve(
        &mut self,
        path: &PathCondition,
        known: &Model,
        goal: Value,
        time: Duration,
    ) -> Answer {
        let time = if self.options.explain { time.max(PATIENCE) } else { time };
        self.analysis.replays.make_way();
        let (queries, started) = (self.solver.queries(), Instant::now());
        let answer = self.solver.check(path, known, goal, Budget { time });
        if self.options.recheck && matches!(answer, Answer::Unsat) {
            self.analysis.refutations.record(path, goal);
        }
        if let Some(bookkeeper) = &self.bookkeeper {
            bookkeeper.charge(&self.program.terms, path, goal, started.elapsed());
        }
        self.monitor.solver_queries.fetch_add(self.solver.queries() - queries, Relaxed);
        answer
    }
}
