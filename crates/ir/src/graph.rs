//! A directed graph over `0..len`, in two flat arrays, with a depth-first search.

pub(crate) const NONE: u32 = u32::MAX;

pub(crate) struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// The result of a depth-first search.
pub(crate) struct Search {
    /// The reachable nodes in reverse postorder.
    pub order: Vec<u32>,
    /// Each node's place in `order`, or `NONE`.
    pub rank: Vec<u32>,
    preorder: Vec<u32>,
}

impl Graph {
    /// Each node keeps its successors in the order of `edges`.
    pub fn new(len: usize, edges: impl DoubleEndedIterator<Item = (u32, u32)> + Clone) -> Graph {
        let mut starts = vec![0u32; len + 1];
        for (from, _) in edges.clone() {
            starts[from as usize] += 1;
        }
        for node in 0..len {
            starts[node + 1] += starts[node];
        }
        let mut targets = vec![0; starts[len] as usize];
        for (from, to) in edges.rev() {
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = to;
        }
        Graph { starts, targets }
    }

    /// The graph and its reverse.
    pub fn both_ways(len: usize, edges: &[(u32, u32)]) -> (Graph, Graph) {
        let reversed = edges.iter().map(|&(from, to)| (to, from));
        (Graph::new(len, edges.iter().copied()), Graph::new(len, reversed))
    }

    pub fn of(&self, node: u32) -> &[u32] {
        &self.targets[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    pub fn search(&self, root: u32) -> Search {
        let len = self.starts.len() - 1;
        let mut preorder = vec![NONE; len];
        let mut order = Vec::with_capacity(len);
        let mut stack = vec![(root, self.of(root).iter())];
        let mut visited = 0;
        preorder[root as usize] = 0;
        while let Some((node, rest)) = stack.last_mut() {
            let Some(&next) = rest.find(|&&next| preorder[next as usize] == NONE) else {
                order.push(*node);
                stack.pop();
                continue;
            };
            visited += 1;
            preorder[next as usize] = visited;
            stack.push((next, self.of(next).iter()));
        }
        order.reverse();
        let mut rank = vec![NONE; len];
        for (place, &node) in order.iter().enumerate() {
            rank[node as usize] = place as u32;
        }
        Search { order, rank, preorder }
    }
}

impl Search {
    pub fn reaches(&self, node: u32) -> bool {
        self.rank[node as usize] != NONE
    }

    /// Whether reachable `node` is `ancestor` or lies below it in the search tree.
    pub fn descends(&self, node: u32, ancestor: u32) -> bool {
        let (node, ancestor) = (node as usize, ancestor as usize);
        self.preorder[ancestor] <= self.preorder[node] && self.rank[ancestor] <= self.rank[node]
    }
}

/// The root of `node` in a union-find forest, halving the path on the way.
pub(crate) fn find(parents: &mut [u32], mut node: u32) -> u32 {
    while parents[node as usize] != node {
        parents[node as usize] = parents[parents[node as usize] as usize];
        node = parents[node as usize];
    }
    node
}
