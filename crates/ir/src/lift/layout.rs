//! Finds the loops and puts the blocks in their final order.
//!
//! The loop forest is Havlak's: a loop is a header with those of its descendants in the search
//! tree that reach it again, which also covers irreducible graphs. Reverse postorder, with each
//! loop gathered behind its header, is then topological but for the edges back to headers.

use std::cmp::Reverse;

use super::draft::Draft;
use crate::error::{Budget, Outcome};
use crate::graph::{Graph, NONE, Search, find};
use crate::{BlockId, Loop, LoopId};

/// Also drops the unreachable blocks.
pub(super) fn arrange(draft: &mut Draft, budget: &mut Budget) -> Outcome {
    let len = draft.blocks.len();
    let mut edges = Vec::with_capacity(2 * len);
    for (from, block) in (0..).zip(&draft.blocks) {
        // What the search visits last comes first, so this keeps the order of the source.
        edges.extend(block.exception_edges().map(|edge| (from, edge.target.0)));
        let normal = edges.len();
        edges.extend(block.end.edges().map(|edge| (from, edge.target.0)));
        edges[normal..].sort_by_key(|&(_, to)| Reverse(draft.blocks[to as usize].position));
    }
    budget.spend(len + edges.len())?;
    let (successors, predecessors) = Graph::both_ways(len, &edges);
    let search = successors.search(0);
    let forest = Forest::new(&predecessors, &search, budget)?;

    let mut places = vec![None; len];
    // The next free place in each header's loop; the last entry is for the blocks outside loops.
    let mut cursors = vec![0; len + 1];
    let mut headers = Vec::new();
    for &node in &search.order {
        let cursor = &mut cursors[(forest.enclosing[node as usize] as usize).min(len)];
        let place = *cursor;
        *cursor += forest.sizes[node as usize];
        cursors[node as usize] = place + 1;
        places[node as usize] = Some(BlockId(place));
        if forest.is_header[node as usize] {
            headers.push((place, place + forest.sizes[node as usize] - 1));
        }
    }
    draft.move_blocks(&places);
    draft.reducible = forest.reducible;
    headers.sort_unstable();
    record_loops(draft, &headers);
    Ok(())
}

fn record_loops(draft: &mut Draft, ranges: &[(u32, u32)]) {
    draft.loops.clear();
    let mut open: Option<LoopId> = None;
    for (place, block) in (0..).zip(&mut draft.blocks) {
        while let Some(ended) =
            open.map(|id| draft.loops[id.index()]).filter(|it| it.last.0 < place)
        {
            open = ended.parent;
        }
        if let Some(&(header, last)) = ranges.get(draft.loops.len()).filter(|it| it.0 == place) {
            draft.loops.push(Loop { header: BlockId(header), last: BlockId(last), parent: open });
            open = Some(LoopId(draft.loops.len() as u32 - 1));
        }
        block.innermost_loop = open;
    }
}

struct Forest {
    /// The header of the innermost loop around a node, not counting a header's own, or `NONE`.
    enclosing: Vec<u32>,
    is_header: Vec<bool>,
    /// The number of blocks in a header's loop, and 1 for any other node.
    sizes: Vec<u32>,
    reducible: bool,
}

impl Forest {
    fn new(predecessors: &Graph, search: &Search, budget: &mut Budget) -> Outcome<Forest> {
        let len = search.rank.len();
        let mut forest = Forest {
            enclosing: vec![NONE; len],
            is_header: vec![false; len],
            sizes: vec![1; len],
            reducible: true,
        };
        // Each loop found so far is collapsed into its header, which inherits its side entries.
        let mut collapsed: Vec<u32> = (0..len as u32).collect();
        let mut side_entries: Vec<Vec<u32>> = vec![Vec::new(); len];
        let reachable = |node| predecessors.of(node).iter().filter(|&&it| search.reaches(it));
        let mut pending: Vec<u32> = Vec::new();
        for &header in search.order.iter().rev() {
            pending.extend(reachable(header).filter(|&&it| search.descends(it, header)));
            forest.is_header[header as usize] = !pending.is_empty();
            while let Some(node) = pending.pop() {
                budget.spend(1)?;
                let node = find(&mut collapsed, node);
                if !search.descends(node, header) {
                    forest.reducible = false;
                    side_entries[header as usize].push(node);
                } else if node != header {
                    collapsed[node as usize] = header;
                    forest.enclosing[node as usize] = header;
                    forest.sizes[header as usize] += forest.sizes[node as usize];
                    pending.extend(reachable(node));
                    pending.extend(std::mem::take(&mut side_entries[node as usize]));
                }
            }
        }
        Ok(forest)
    }
}
