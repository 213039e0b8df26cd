//! A heap in which the classes with long initializers are ready, for runs to start from.
//!
//! Such an initializer can cost a hundred times the rest of a run. Running it early may change what
//! the program does, so a run from this heap counts as approximated, and is rehearsed before use.

use jbraid_heap::Heap;

use crate::interpret::{self, Ending, Pause};
use crate::ledger::{Ledger, Supply};
use crate::program::Program;
use crate::state::State;

const LEAST_FUEL_SAVED: i64 = 3_000;
const MOST_FUEL: i64 = 5_000_000;

pub(super) struct Warm<'p> {
    pub heap: Heap<'p>,
    pub ledger: Ledger,
    /// How many of the classes that each path initializes have been tried.
    tried: usize,
}

impl<'p> Warm<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        Self { heap: Heap::new(&program.initial), ledger: Ledger::default(), tried: 0 }
    }

    pub fn catch_up(&mut self, program: &'p Program<'p>) {
        while let Some(class) = program.initialized_by_paths.get(self.tried) {
            self.tried += 1;
            // An initializer that draws an input ends at once.
            let mut ledger = self.ledger.clone();
            ledger.supply = Supply::Script(Vec::new());
            let (initialize, mirror) = (program.support.initialize, program.mirror(*class));
            let Ok(mut state) =
                State::calling(program, initialize, &[mirror], self.heap.clone(), ledger)
            else {
                continue;
            };
            let mut fuel = MOST_FUEL;
            let pause = interpret::run(program, &mut state, &mut fuel);
            if matches!(pause, Pause::Ended(Ending::Returned(_)))
                && MOST_FUEL - fuel >= LEAST_FUEL_SAVED
            {
                (self.heap, self.ledger) = (state.heap, state.ledger);
                self.ledger.is_approximated = true;
                self.ledger.marks = Default::default();
            }
        }
    }
}
