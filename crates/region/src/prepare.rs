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

type Transformation = fn(Procedure) -> Procedure;

/// In their order, each with its name.
pub const TRANSFORMATIONS: [(&str, Transformation); 3] = [
    ("TR1, γ-creation", create_gammas),
    ("TR2, early-return elimination", eliminate_early_returns),
    ("TR3, final-return removal", remove_final_return),
];

/// Recovery, then TR1 to TR3. `None` for a method with irreducible loops.
pub fn prepare(body: &Body) -> Option<Procedure> {
    Some(TRANSFORMATIONS.iter().fold(recover(body)?, |procedure, (_, apply)| apply(procedure)))
}
