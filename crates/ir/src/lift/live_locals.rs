//! Which local variables are live at the start of each span of bytecode.
//!
//! A `ret` is taken to return to every `jsr`, so with subroutines a variable may count as live
//! where it holds nothing.

use jbraid_classes::{Code, Instruction};

use crate::error::{Budget, Outcome};
use crate::graph::{Graph, NONE};
use crate::spans::{Spans, falls_through, jump_targets, local_access};

/// From each span to its live slots, ascending. Walks back from each read to the writes.
pub(super) fn live_locals(code: &Code, spans: &Spans, budget: &mut Budget) -> Outcome<Graph> {
    let count = spans.count() as usize;
    // For each slot, the spans that touch it, and whether they first read it.
    let mut accesses = Vec::new();
    let mut touched_in = vec![NONE; code.max_locals.into()];
    // Node `count` is the end of the code, and node `count + 1` joins each `ret` to each `jsr`.
    let returns = spans.count() + 1;
    let (mut normal, mut exceptional) = (Vec::new(), Vec::new());
    for span in 0..spans.count() {
        let range = spans.instructions(span);
        let instructions = &code.instructions[range.start as usize..range.end as usize];
        for access in instructions.iter().filter_map(local_access) {
            for slot in access.slots.take(if access.reads { 1 } else { 2 }) {
                if std::mem::replace(&mut touched_in[slot], span) != span {
                    accesses.push((slot as u32, access.reads, span));
                }
            }
        }
        let last = &instructions[instructions.len() - 1];
        normal.extend(jump_targets(last).map(|target| (spans.at(target), span)));
        match last {
            Instruction::Jsr(_) => normal.push((span + 1, returns)),
            Instruction::Ret(_) => normal.push((returns, span)),
            _ if falls_through(last) => normal.push((span + 1, span)),
            _ => {}
        }
        exceptional.extend(spans.handlers(span).map(|handler| (spans.at(handler.target), span)));
    }
    let normal = Graph::new(count + 2, normal.into_iter());
    let exceptional = Graph::new(count + 2, exceptional.into_iter());

    // Sorting puts a slot's writes before its reads.
    accesses.sort_unstable();
    let (mut written, mut marked) = (vec![NONE; count + 2], vec![NONE; count + 2]);
    let (mut live, mut pending) = (Vec::new(), Vec::new());
    for (slot, reads, span) in accesses {
        if !reads {
            written[span as usize] = slot;
            continue;
        }
        pending.push(span);
        while let Some(span) = pending.pop() {
            budget.spend(1)?;
            if std::mem::replace(&mut marked[span as usize], slot) != slot {
                budget.spend(Budget::ALLOCATION / 2)?;
                live.push((span, slot));
                pending.extend(normal.of(span).iter().filter(|&&it| written[it as usize] != slot));
                pending.extend(exceptional.of(span));
            }
        }
    }
    Ok(Graph::new(count + 2, live.into_iter()))
}
