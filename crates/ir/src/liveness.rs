//! Which registers may still be read. Computed on first use, since most bodies never need it.

use rustc_hash::FxHashSet;

use crate::body::Liveness;
use crate::graph::{Graph, NONE};
use crate::{BlockId, Body, Edge, Reg};

impl Body {
    /// The registers that are live before instruction `index` of `block`, or before its end if
    /// `index` is the number of instructions. What a handler reads is live; constants are left
    /// out, since they never change. Sorted.
    pub fn live_at(&self, block: BlockId, index: usize) -> Vec<Reg> {
        self.liveness.get_or_init(|| Liveness::new(self)).live_at(self, block, index)
    }
}

impl Liveness {
    /// Walks back from each use to the definition.
    pub fn new(body: &Body) -> Liveness {
        let mut defined_in = vec![NONE; body.registers.len()];
        let (mut uses, mut reversed) = (Vec::new(), Vec::new());
        for (id, block) in (0..).zip(&body.blocks) {
            let operations = || block.instructions.iter().map(|it| &it.op);
            let targets = operations().filter_map(|op| op.target());
            for defined in block.parameters.iter().copied().chain(targets) {
                defined_in[defined.index()] = id;
            }
            let arguments = block.edges().flat_map(|edge| edge.arguments.iter().copied());
            let read = operations().flat_map(|op| op.operands()).chain(block.end.operands());
            let read = read.chain(arguments).filter(|&it| body.constant(it).is_none());
            uses.extend(read.map(|register| (register, id)));
            reversed.extend(block.edges().map(|edge| (edge.target.0, id)));
        }
        uses.sort_unstable();
        let predecessors = Graph::new(body.blocks.len(), reversed.into_iter());
        let mut live_in = vec![Vec::new(); body.blocks.len()];
        let mut pending = Vec::new();
        for (register, user) in uses {
            pending.push(user);
            while let Some(block) = pending.pop() {
                let live = &mut live_in[block as usize];
                if defined_in[register.index()] != block && live.last() != Some(&register) {
                    live.push(register);
                    pending.extend(predecessors.of(block));
                }
            }
        }
        Liveness { live_in }
    }

    pub fn live_at(&self, body: &Body, block: BlockId, index: usize) -> Vec<Reg> {
        let block = body.block(block);
        let follow = |live: &mut FxHashSet<Reg>, edge: &Edge| {
            live.extend(edge.arguments.iter().chain(&self.live_in[edge.target.index()]));
        };
        let mut live: FxHashSet<Reg> = block.end.operands().collect();
        block.end.edges().for_each(|edge| follow(&mut live, edge));
        block.end.handlers().iter().for_each(|handler| follow(&mut live, &handler.edge));
        for instruction in block.instructions.iter().skip(index).rev() {
            if let Some(target) = instruction.op.target() {
                live.remove(&target);
            }
            live.extend(instruction.op.operands());
            for handler in instruction.handlers.as_deref().unwrap_or_default() {
                follow(&mut live, &handler.edge);
            }
        }
        let mut live: Vec<Reg> =
            live.into_iter().filter(|&it| body.constant(it).is_none()).collect();
        live.sort_unstable();
        live
    }
}
