//! The static phase: what can be done to a method without knowing a state.

mod early_return;
mod final_return;
mod gamma;
mod recover;

pub use early_return::eliminate_early_returns;
pub use final_return::remove_final_return;
pub use gamma::create_gammas;
pub use recover::recover;

use jbraid_ir::Body;

use crate::Procedure;

/// Recovery, then TR1 to TR3. `None` for a method with irreducible loops.
pub fn prepare(body: &Body) -> Option<Procedure> {
    recover(body).map(create_gammas).map(eliminate_early_returns).map(remove_final_return)
}
