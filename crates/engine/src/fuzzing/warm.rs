//! A heap in which the classes with long initializers are ready, for runs to start from.
//!
//! Such an initializer can cost a hundred times the rest of a run. Running it early may change what
//! the program does, so a run from this heap counts as approximated, and is rehearsed before use.

use jbraid_heap::Heap;
use jbraid_machine::context::PathContext;
use jbraid_machine::inputs::Supply;
use jbraid_machine::interpret;
use jbraid_machine::program::Program;

const LEAST_FUEL_SAVED: i64 = 3_000;
const MOST_FUEL: i64 = 5_000_000;

pub(super) struct Warm<'p> {
    pub heap: Heap<'p>,
    pub context: PathContext,
    /// How many of the classes that each path initializes have been tried.
    tried: usize,
}

impl<'p> Warm<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        Self {
            heap: Heap::new(&program.objects.initial),
            context: PathContext::default(),
            tried: 0,
        }
    }

    pub fn catch_up(&mut self, program: &'p Program<'p>) {
        while let Some(class) = program.shared_runs.left_to_paths.get(self.tried) {
            self.tried += 1;
            // An initializer that draws an input ends at once.
            let mut context = self.context.clone();
            context.inputs.supply = Supply::Script(Vec::new());
            let mut fuel = MOST_FUEL;
            let left =
                interpret::initialize(program, *class, self.heap.clone(), context, &mut fuel);
            if let Ok(Some(left)) = left
                && MOST_FUEL - fuel >= LEAST_FUEL_SAVED
            {
                (self.heap, self.context) = left;
                self.context.caveats.is_approximated = true;
                self.context.notes.goals = Default::default();
            }
        }
    }
}
