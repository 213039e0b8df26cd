//! Removes dead block parameters, and fuses straight-line chains of blocks.

use super::aliases::Aliases;
use super::draft::{Draft, DraftBlock};
use crate::graph::Graph;
use crate::{BlockId, End, Reg};

/// Applies `aliases`, and keeps only the parameters that reach an operand.
pub(super) fn remove_parameters(draft: &mut Draft, aliases: &mut Aliases) {
    let mut pending: Vec<u32> = Vec::new();
    for block in &mut draft.blocks {
        block.rename(|register| aliases.of(register));
        let operands = block.steps.iter().flat_map(|step| step.op.operands());
        pending.extend(operands.chain(block.end.operands()).map(|register| register.0));
    }
    let mut copies = Vec::new();
    for edge in draft.blocks.iter().flat_map(DraftBlock::edges) {
        copies.extend(draft.receivers(edge).iter().zip(&edge.arguments).map(|(a, b)| (a.0, b.0)));
    }
    let sources = Graph::new(draft.registers.len(), copies.into_iter());
    let mut is_live = vec![false; draft.registers.len()];
    while let Some(register) = pending.pop() {
        if !std::mem::replace(&mut is_live[register as usize], true) {
            pending.extend(sources.of(register));
        }
    }

    for id in 0..draft.blocks.len() {
        let kept = |edge| {
            let copies = draft.receivers(edge).iter().zip(&edge.arguments);
            copies.filter(|(it, _)| is_live[it.index()]).map(|(_, &argument)| argument).collect()
        };
        let arguments: Vec<Box<[Reg]>> = draft.blocks[id].edges().map(kept).collect();
        for (edge, arguments) in draft.blocks[id].edges_mut().zip(arguments) {
            edge.arguments = arguments;
        }
    }
    for block in &mut draft.blocks {
        if block.receives_exception {
            is_live[block.parameters[0].index()] = true;
        }
        block.parameters.retain(|parameter| is_live[parameter.index()]);
    }
}

/// Appends each block to the one that alone jumps to it. A jump out of a loop stays, so that the
/// code after a loop is not drawn into it.
pub(super) fn fuse_chains(draft: &mut Draft) {
    let entry_counts = draft.entry_counts();
    let mut places = vec![Some(BlockId(0)); draft.blocks.len()];
    // For each block, the last one at or before it that stays.
    let mut survivors = Vec::with_capacity(draft.blocks.len());
    let mut count = 0;
    for id in 0..draft.blocks.len() {
        if places[id].is_some() {
            places[id] = Some(BlockId(count));
            count += 1;
            while let End::Jump(edge) = &draft.blocks[id].end
                && let next = edge.target.index()
                && entry_counts[next] == 1
                && draft.blocks[next].innermost_loop == draft.blocks[id].innermost_loop
            {
                places[next] = None;
                let tail = std::mem::replace(&mut draft.blocks[next], DraftBlock::new(0));
                append(&mut draft.blocks[id], tail);
            }
        }
        survivors.push(BlockId(count - 1));
    }
    for range in &mut draft.loops {
        (range.header, range.last) =
            (survivors[range.header.index()], survivors[range.last.index()]);
    }
    draft.move_blocks(&places);
}

/// `tail` has no parameters: with one predecessor in the same loop, they were all trivial.
fn append(head: &mut DraftBlock, mut tail: DraftBlock) {
    let shift = head.catches.len() as u32;
    for step in &mut tail.steps {
        step.catch = step.catch.map(|catch| catch + shift);
    }
    head.steps.append(&mut tail.steps);
    head.catches.append(&mut tail.catches);
    head.end_catch = tail.end_catch.map(|catch| catch + shift);
    (head.end, head.end_line) = (tail.end, tail.end_line);
}
