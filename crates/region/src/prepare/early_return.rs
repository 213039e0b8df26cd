//! TR2, early-return elimination: all returns become one, in a new last block.
//!
//! The paper guards the rest of the method with "has not returned". Here a return jumps past the
//! rest, so the entries of the last block are the paper's π_r and its γ is the paper's μ.

use jbraid_ir::{BlockId, Reg};

use super::gamma::gamma;
use crate::{Block, Edge, End, Gate, Procedure};

/// `return a ... return b` => `goto last ... goto last; last: x := γ(g, a, b); return x`
pub fn eliminate_early_returns(mut procedure: Procedure) -> Procedure {
    let target = BlockId(procedure.blocks.len() as u32);
    let gates = procedure.blocks.iter().flat_map(|block| &block.entries);
    let first_gate = gates.map(|gate| gate.0 + 1).max().unwrap_or(0);

    let (mut entries, mut arms, mut end_line) = (Vec::new(), Vec::new(), 0);
    for block in &mut procedure.blocks {
        let End::Return(value) = block.end else { continue };
        let gate = Gate(first_gate + entries.len() as u32);
        block.end = End::Jump(Edge { gate, target });
        entries.push(gate);
        arms.extend(value.map(|value| (gate, value)));
        end_line = end_line.max(block.end_line);
    }
    if entries.is_empty() {
        return procedure;
    }

    let result = arms.first().map(|(_, value)| {
        procedure.registers.push(procedure.registers[value.index()]);
        Reg(procedure.registers.len() as u32 - 1)
    });
    procedure.blocks.push(Block {
        entries,
        caught: None,
        joins: result.map(|result| gamma(result, arms.into_iter())).into_iter().collect(),
        statements: Vec::new(),
        end: End::Return(result),
        end_line,
        always_throws: false,
    });
    procedure
}
