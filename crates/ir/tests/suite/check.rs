//! Tests the invariants of a [`Body`]. It shares nothing with the passes that establish them, and
//! takes no care to be fast.

mod flow;
mod sorts;

use jbraid_ir::{Block, BlockId, Body, Edge, End, Link, Reg};

/// The first invariant that a body breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CheckError(String);

type Checked<T = ()> = Result<T, CheckError>;

macro_rules! ensure {
    ($holds:expr, $($message:tt)+) => {
        if !$holds {
            return Err(CheckError(format!($($message)+)));
        }
    };
}
use ensure;

/// Each stage relies on what the earlier ones have found to hold.
pub fn check(body: &Body) -> Result<(), CheckError> {
    check_indices(body)?;
    flow::check(body)?;
    sorts::check(body)?;
    let defined_in = definitions(body)?;
    check_uses(body, &defined_in)?;
    check_parameters(body, &defined_in)
}

fn defined(block: &Block) -> impl Iterator<Item = Reg> {
    block
        .parameters
        .iter()
        .copied()
        .chain(block.instructions.iter().filter_map(|it| it.op.target()))
}

fn operands(block: &Block) -> impl Iterator<Item = Reg> {
    block.instructions.iter().flat_map(|it| it.op.operands()).chain(block.end.operands())
}

fn used(block: &Block) -> impl Iterator<Item = Reg> {
    operands(block).chain(block.edges().flat_map(|edge| edge.arguments.iter().copied()))
}

/// Pairs each argument with the parameter that it fills. An exception edge skips the first.
fn copies(body: &Body, edge: &Edge) -> impl Iterator<Item = (Reg, Reg)> {
    let parameters = body.block(edge.target).parameters.iter().rev().copied();
    parameters.zip(edge.arguments.iter().rev().copied())
}

fn check_indices(body: &Body) -> Checked {
    ensure!(!body.blocks.is_empty(), "there is no entry block");
    let preloaded = body.parameter_count as usize + body.constant_count as usize;
    ensure!(preloaded <= body.registers.len(), "the parameters and constants exceed the frame");
    ensure!(body.registers.iter().all(|it| it.is_concrete()), "the frame holds a term");
    let mut is_linked = vec![false; body.links.len()];
    for (id, block) in body.block_ids().zip(&body.blocks) {
        for register in defined(block).chain(used(block)) {
            ensure!(register.index() < body.registers.len(), "{id}: there is no {register}");
        }
        for Edge { target, .. } in block.edges() {
            ensure!(target.index() < body.blocks.len(), "{id}: there is no {target}");
        }
        let caught = block.handlers().filter_map(|handler| handler.catches);
        for link in block.instructions.iter().filter_map(|it| it.op.link()).chain(caught) {
            ensure!(link.index() < body.links.len(), "{id}: there is no {link}");
            let is_shared = std::mem::replace(&mut is_linked[link.index()], true);
            let is_call_site = matches!(body.link(link), Link::CallSite(_));
            ensure!(!(is_shared && is_call_site), "{id}: call site {link} is shared");
        }
    }
    Ok(())
}

fn definitions(body: &Body) -> Checked<Vec<Option<BlockId>>> {
    let preloaded = body.parameter_count + body.constant_count;
    let mut defined_in = vec![None; body.registers.len()];
    for (id, block) in body.block_ids().zip(&body.blocks) {
        for register in defined(block) {
            ensure!(register.0 >= preloaded, "{id}: defines the preloaded {register}");
            let earlier = defined_in[register.index()].replace(id);
            ensure!(earlier.is_none(), "{id}: {register} is defined twice");
        }
    }
    for register in (preloaded..body.registers.len() as u32).map(Reg) {
        ensure!(defined_in[register.index()].is_some(), "nothing defines {register}");
    }
    Ok(defined_in)
}

fn is_visible(body: &Body, defined_in: Option<BlockId>, user: BlockId) -> bool {
    let innermost = defined_in.and_then(|block| body.block(block).innermost_loop);
    innermost.is_none_or(|id| body.loops[id.index()].contains(user))
}

/// A definition dominates its uses exactly if the register is live neither on entry to the method
/// nor ahead of the definition in its own block.
fn check_uses(body: &Body, defined_in: &[Option<BlockId>]) -> Checked {
    // A body keeps its liveness, which would be stale once a test has damaged it.
    let body = &body.clone();
    for (id, block) in body.block_ids().zip(&body.blocks) {
        for register in body.live_at(id, 0) {
            let home = defined_in[register.index()];
            let is_early = if id.0 == 0 { home.is_some() } else { home == Some(id) };
            ensure!(
                !is_early || block.parameters.contains(&register),
                "the definition of {register} does not dominate its uses"
            );
        }
        for register in used(block) {
            let is_closed = is_visible(body, defined_in[register.index()], id);
            ensure!(is_closed, "{id}: {register} is used outside its loop");
        }
    }
    Ok(())
}

fn check_parameters(body: &Body, defined_in: &[Option<BlockId>]) -> Checked {
    let mut sources = vec![Vec::new(); body.registers.len()];
    let mut entries = vec![0; body.blocks.len()];
    for edge in body.blocks.iter().flat_map(Block::edges) {
        entries[edge.target.index()] += 1;
        copies(body, edge).for_each(|(parameter, it)| sources[parameter.index()].push(it));
    }
    let mut is_live = vec![false; body.registers.len()];
    let mut pending: Vec<Reg> = body.blocks.iter().flat_map(operands).collect();
    while let Some(register) = pending.pop() {
        if !std::mem::replace(&mut is_live[register.index()], true) {
            pending.extend(&sources[register.index()]);
        }
    }
    for (id, block) in body.block_ids().zip(&body.blocks) {
        // Only the parameter that receives an exception has no sources.
        for &parameter in block.parameters.iter().filter(|it| !sources[it.index()].is_empty()) {
            ensure!(is_live[parameter.index()], "{id}: {parameter} is dead");
            let mut values = sources[parameter.index()].iter().filter(|&&it| it != parameter);
            let is_trivial = values.next().is_none_or(|first| {
                values.all(|it| it == first) && is_visible(body, defined_in[first.index()], id)
            });
            ensure!(!is_trivial, "{id}: {parameter} is trivial");
        }
        if let End::Jump(Edge { target, .. }) = block.end {
            let same_loop = body.block(target).innermost_loop == block.innermost_loop;
            ensure!(entries[target.index()] > 1 || !same_loop, "{id} and {target} are not fused");
        }
    }
    Ok(())
}
