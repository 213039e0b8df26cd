//! TR1, γ-creation: each φ becomes a γ-expression that names the condition of each operand.

use jbraid_ir::Reg;

use crate::{Gate, Join, Procedure};

/// `x := φ(a, b)` in a block entered by `g0` or `g1` => `x := γ(g0, a, b)`
pub fn create_gammas(mut procedure: Procedure) -> Procedure {
    for block in &mut procedure.blocks {
        for join in &mut block.joins {
            if let Join::Phi { target, operands } = join {
                *join = gamma(*target, block.entries.iter().copied().zip(operands.drain(..)));
            }
        }
    }
    procedure
}

/// One gate always holds, so the last needs no test, nor does any other that picks the same value.
pub(super) fn gamma(target: Reg, arms: impl Iterator<Item = (Gate, Reg)>) -> Join {
    let mut arms: Vec<_> = arms.collect();
    let (_, otherwise) = arms.pop().expect("a block with a join has an entry");
    arms.retain(|(_, value)| *value != otherwise);
    Join::Gamma { target, arms, otherwise }
}
