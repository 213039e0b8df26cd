//! TR5, input substitution: the variables that a region reads but does not define stand for the
//! values that they have in the state.

use jbraid_ir::Reg;
use jbraid_term::Value;

use super::{Guard, Summarizer};
use crate::{Frame, Host};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Moves the frontier into a frame of the state, whose registers are the inputs.
    pub(super) fn adopt(&mut self, frame: Frame<'p>) {
        self.activate(frame.procedure, frame.position, Guard::ROOT);
        self.substitute(&frame.registers);
    }

    /// Binds the first registers of the innermost activation: a frame's, or a call's arguments.
    pub(super) fn substitute(&mut self, inputs: &[Value]) {
        self.top_mut().registers[..inputs.len()].copy_from_slice(inputs);
    }

    /// What stands in the place of an operand at the frontier.
    pub(super) fn value(&self, register: Reg) -> Value {
        self.top().registers[register.index()]
    }
}
