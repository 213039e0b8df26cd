//! How others see what stepping makes of the machine's pauses.

use jbraid_machine::context::{PathContext, PrintRequest};
use jbraid_machine::state::{Next, State};
use jbraid_region::{Event, Frontier, Summary};

use super::decider::Decider;
use super::task::Task;

pub(crate) type Listeners<'p> = Vec<Box<dyn Listener<'p> + 'p>>;

pub(crate) trait Listener<'p> {
    /// Gives whether it wants to see the steps of the region.
    fn region_starts(&mut self, _entry: &Task<'p>) -> bool {
        false
    }

    fn region_steps(&mut self, _: &PathContext, _: Event, _: &Frontier<'_, 'p>) {}

    /// The task is the entry, with the path context that the region left.
    fn region_ends(&mut self, _: &mut Decider<'p>, _: &Task<'p>, _: &Summary<'p>) {}

    fn forks(&mut self, _: &State<'p>, _alternatives: &[&Next<'p>]) {}

    fn prints(&mut self, _: &mut Decider<'p>, _: &Task<'p>, _: &PrintRequest) {}
}
