//! Where strategies hand in executions, in a run that looks for coverage goals instead of failures.

use crate::gap::Gap;
use crate::stepping::Stepper;
use crate::stepping::task::Task;
use crate::violation::Input;

pub(crate) trait CaseSink: Sync {
    /// Takes a path that has ended. Gives a gap if it may reach a goal for which no inputs were
    /// found.
    fn take_path<'p>(&self, stepper: &mut Stepper<'p>, task: &Task<'p>) -> Result<(), Gap>;

    fn take_inputs(&self, stepper: &mut Stepper, inputs: Vec<Input>);
}
