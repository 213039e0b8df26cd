//! Dominator and post-dominator trees, by the iteration of Cooper, Harvey and Kennedy.

use crate::graph::{Graph, NONE};
use crate::{BlockId, Body, End};

/// A forest over the blocks of one body.
#[derive(Clone, Debug)]
pub struct Dominators {
    immediate: Vec<Option<BlockId>>,
}

impl Dominators {
    /// The nearest other block that (post-)dominates `block`.
    pub fn immediate(&self, block: BlockId) -> Option<BlockId> {
        self.immediate[block.index()]
    }

    /// A block dominates itself.
    pub fn dominates(&self, dominator: BlockId, block: BlockId) -> bool {
        std::iter::successors(Some(block), |&it| self.immediate(it)).any(|it| it == dominator)
    }
}

impl Body {
    /// Over all edges. An exception edge leaves from the middle of a block, so a dominator has
    /// been entered, but not always run to its end.
    pub fn dominators(&self) -> Dominators {
        let mut edges = Vec::new();
        for (from, block) in (0..).zip(&self.blocks) {
            edges.extend(block.edges().map(|edge| (from, edge.target.0)));
        }
        solve(self.blocks.len(), 0, &edges)
    }

    /// Over normal edges, with each return and throw as an exit. A block has no post-dominator if
    /// its paths meet only outside the method, or if none of them ends.
    pub fn post_dominators(&self) -> Dominators {
        let exit = self.blocks.len() as u32;
        let mut edges = Vec::new();
        for (from, block) in (0..).zip(&self.blocks) {
            edges.extend(block.end.edges().map(|edge| (edge.target.0, from)));
            if matches!(block.end, End::Return(_) | End::Throw { .. }) {
                edges.push((exit, from));
            }
        }
        solve(self.blocks.len(), exit, &edges)
    }
}

/// The graph has one node beyond the blocks, which may serve as a virtual root.
fn solve(block_count: usize, root: u32, edges: &[(u32, u32)]) -> Dominators {
    let (successors, predecessors) = Graph::both_ways(block_count + 1, edges);
    let search = successors.search(root);
    let mut parent = vec![NONE; block_count + 1];
    parent[root as usize] = root;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &node in &search.order[1..] {
            let meet = |mut a: u32, mut b: u32| {
                while a != b {
                    let deeper = search.rank[a as usize] > search.rank[b as usize];
                    let climber = if deeper { &mut a } else { &mut b };
                    *climber = parent[*climber as usize];
                }
                a
            };
            let known = predecessors.of(node).iter().filter(|&&it| parent[it as usize] != NONE);
            let nearest = known.copied().reduce(meet).unwrap_or(NONE);
            changed |= std::mem::replace(&mut parent[node as usize], nearest) != nearest;
        }
    }
    let real = |node: usize| {
        let parent = parent[node];
        ((parent as usize) < block_count && parent as usize != node).then_some(BlockId(parent))
    };
    Dominators { immediate: (0..block_count).map(real).collect() }
}
