//! The invariants of the control-flow graph: edges, block order and loops.

use jbraid_ir::{Block, BlockId, Body, End, Loop, LoopId};

use super::{CheckError, Checked, ensure};

pub(super) fn check(body: &Body) -> Checked {
    ensure!(body.blocks[0].parameters.is_empty(), "the entry has parameters");
    let mut predecessors = vec![Vec::new(); body.blocks.len()];
    let mut is_handler = vec![None; body.blocks.len()];
    for (id, block) in body.block_ids().zip(&body.blocks) {
        check_block(id, block)?;
        let exceptional = block.handlers().map(|handler| (&handler.edge, true));
        for (edge, throws) in exceptional.chain(block.end.edges().map(|edge| (edge, false))) {
            let target = edge.target;
            let given = edge.arguments.len() + usize::from(throws);
            let wanted = body.block(target).parameters.len();
            ensure!(given == wanted, "{id}: gives {target} {given} values for {wanted} parameters");
            let kind = *is_handler[target.index()].get_or_insert(throws);
            ensure!(kind == throws, "{target} has both normal and exceptional predecessors");
            predecessors[target.index()].push(id);
        }
    }
    ensure!(predecessors[0].is_empty(), "the entry has predecessors");
    for id in body.block_ids().skip(1) {
        let follows = predecessors[id.index()].iter().any(|&from| from < id);
        ensure!(follows, "{id} comes before all of its predecessors");
    }
    check_nesting(body)?;
    check_loops(body, &predecessors)
}

fn check_block(id: BlockId, block: &Block) -> Checked {
    for instruction in &block.instructions {
        let Some(handlers) = &instruction.handlers else { continue };
        ensure!(!handlers.is_empty(), "{id}: a list of handlers is empty");
        ensure!(instruction.op.can_throw(), "{id}: a total operation has handlers");
    }
    if let End::Switch { cases, edges, .. } = &block.end {
        ensure!(!edges.is_empty(), "{id}: a switch has no default");
        ensure!(cases.is_sorted_by(|a, b| a.0 < b.0), "{id}: the cases are not sorted");
        ensure!(cases.iter().all(|it| (it.1 as usize) < edges.len()), "{id}: a case has no edge");
        let mut targets: Vec<_> = edges.iter().map(|edge| edge.target).collect();
        targets.sort_unstable();
        ensure!(targets.is_sorted_by(|a, b| a < b), "{id}: a switch repeats a target");
    }
    Ok(())
}

fn check_nesting(body: &Body) -> Checked {
    ensure!(body.loops.is_sorted_by(|a, b| a.header < b.header), "the loops are not in order");
    let mut innermost = vec![None; body.blocks.len()];
    for (id, &Loop { header, last, parent }) in (0..).map(LoopId).zip(&body.loops) {
        ensure!(header <= last && last.index() < body.blocks.len(), "{id} is no run of blocks");
        for around in &mut innermost[header.index()..=last.index()] {
            ensure!(around.replace(id) == parent, "{id} does not nest in its parent");
        }
    }
    for (id, block) in body.block_ids().zip(&body.blocks) {
        ensure!(block.innermost_loop == innermost[id.index()], "{id} names the wrong loop");
    }
    Ok(())
}

fn check_loops(body: &Body, predecessors: &[Vec<BlockId>]) -> Checked {
    for id in body.block_ids() {
        let headed = body.block(id).innermost_loop.map(|it| body.loops[it.index()]);
        let headed = headed.filter(|it| it.header == id);
        for &from in predecessors[id.index()].iter().filter(|&&from| from >= id) {
            let is_back_edge = headed.is_some_and(|it| it.contains(from));
            ensure!(is_back_edge, "the edge from {from} to {id} goes back to no loop of {from}");
        }
    }
    let mut reducible = true;
    for (id, range) in (0..).map(LoopId).zip(&body.loops) {
        let mut returns = vec![false; range.last.index() - range.header.index() + 1];
        let mut pending = vec![range.header];
        while let Some(block) = pending.pop() {
            for &from in &predecessors[block.index()] {
                if !range.contains(from) {
                    reducible &= block == range.header;
                } else if !std::mem::replace(
                    &mut returns[from.index() - range.header.index()],
                    true,
                ) {
                    pending.push(from);
                }
            }
        }
        ensure!(returns.iter().all(|&it| it), "a block of {id} does not reach its header");
    }
    ensure!(reducible == body.reducible, "`reducible` should be {reducible}");
    Ok(())
}
