//! Refutes a query by its truth table, with each comparison of unmerged values as a free bit.
//!
//! Merged code often counts a few conditions in two different ways. Clause learning is slow on that,
//! while a million rows take a moment. The free bits allow more rows than there are executions, so
//! only a table without a satisfying row says anything.

use std::time::Duration;

use jbraid_term::{Node, Sort, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::blast::Blaster;
use super::gates::{Bit, Gate};
use super::query::Query;
use crate::backend::Limit;

/// A block of rows has 64 in each word.
type Block = [u64; 8];
const BITS_IN_BLOCK: usize = 9;

const MOST_FREE_BITS: usize = 26;
const TIME_FOR_BLOCK: Duration = Duration::from_nanos(8);
const LONGEST: Duration = Duration::from_millis(500);

pub struct Table {
    free: Vec<Bit>,
    /// Operands first.
    gates: Vec<(Bit, Gate)>,
    roots: Vec<Bit>,
}

impl Table {
    /// `None` if it would take too long to fill in.
    pub fn of(blaster: &Blaster, query: &Query) -> Option<Table> {
        let cut = plain_comparisons(blaster, query);
        let mut table = Table { free: Vec::new(), gates: Vec::new(), roots: query.roots.clone() };
        let (mut pending, mut seen) = (query.roots.clone(), FxHashSet::default());
        while let Some(bit) = pending.pop().map(Bit::positive) {
            match blaster.gates.gate(bit) {
                _ if !seen.insert(bit) => {}
                Gate::Input => table.free.push(bit),
                _ if cut.contains(&bit) && bit != Bit::FALSE => table.free.push(bit),
                gate => {
                    pending.extend(gate.operands());
                    table.gates.push((bit, gate));
                }
            }
            if table.free.len() > MOST_FREE_BITS {
                return None;
            }
        }
        table.gates.sort_unstable_by_key(|(bit, _)| *bit);
        (table.time() <= LONGEST).then_some(table)
    }

    /// An estimate.
    pub fn time(&self) -> Duration {
        TIME_FOR_BLOCK * self.blocks() * self.gates.len() as u32
    }

    pub fn refutes(&self, limit: &Limit) -> bool {
        let bits = self.free.iter().chain(self.gates.iter().map(|(bit, _)| bit));
        let places: FxHashMap<Bit, usize> = bits.copied().zip(0..).collect();
        let wire = |bit: Bit| (places[&bit.positive()], u64::from(bit.is_negated()).wrapping_neg());
        let wires = |gate: Gate| {
            let mut operands = gate.operands().map(wire);
            [(); 3].map(|()| operands.next().unwrap_or_default())
        };
        let steps: Vec<_> = self.gates.iter().map(|(_, gate)| (*gate, wires(*gate))).collect();
        let roots: Vec<_> = self.roots.iter().copied().map(wire).collect();
        let mut values = vec![Block::default(); places.len()];
        for (place, value) in values.iter_mut().enumerate().take(self.free.len().min(BITS_IN_BLOCK))
        {
            *value = std::array::from_fn(|word| {
                (0..64).map(|row| ((64 * word + row) as u64 >> place & 1) << row).sum()
            });
        }
        (0..self.blocks()).all(|block| {
            for (place, value) in
                values[..self.free.len()].iter_mut().skip(BITS_IN_BLOCK).enumerate()
            {
                value.fill(u64::from(block >> place & 1).wrapping_neg());
            }
            for (&(gate, operands), place) in steps.iter().zip(self.free.len()..) {
                values[place] =
                    apply(gate, operands.map(|(at, flip)| values[at].map(|it| it ^ flip)));
            }
            let holds = |word: usize| {
                roots.iter().fold(u64::MAX, |all, (at, flip)| all & (values[*at][word] ^ flip))
            };
            (0..values[0].len()).all(|word| holds(word) == 0) && !limit.is_reached()
        })
    }

    fn blocks(&self) -> u32 {
        1 << self.free.len().saturating_sub(BITS_IN_BLOCK)
    }
}

#[inline(always)]
fn apply(gate: Gate, [a, b, c]: [Block; 3]) -> Block {
    match gate {
        Gate::False | Gate::Input => Block::default(),
        Gate::Deferred(_) => a,
        Gate::And(..) => std::array::from_fn(|it| a[it] & b[it]),
        Gate::Xor(..) => std::array::from_fn(|it| a[it] ^ b[it]),
        Gate::Mux(..) => std::array::from_fn(|it| a[it] & b[it] | !a[it] & c[it]),
        Gate::Majority(..) => std::array::from_fn(|it| a[it] & b[it] | c[it] & (a[it] | b[it])),
    }
}

/// The bits of the comparisons that have no γ below them.
fn plain_comparisons(blaster: &Blaster, query: &Query) -> FxHashSet<Bit> {
    let (terms, mut merged, mut cut) = (blaster.terms, FxHashSet::default(), FxHashSet::default());
    for &term in &query.terms {
        let (value, node) = (Value::Term(term), terms.node(term));
        if matches!(node, Node::Ite(..)) || node.operands().any(|it| merged.contains(&it)) {
            merged.insert(value);
        } else if matches!(node, Node::Binary(op, left, _) if op.is_comparison() && terms.sort(left) != Sort::Bool)
        {
            cut.insert(blaster.bit(value).positive());
        }
    }
    cut
}
