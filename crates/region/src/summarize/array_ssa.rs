//! Array SSA: field SSA in which the index names the cell.
//!
//! A load at a symbolic index is a γ over the cells that it may hit, and a store defines each of
//! them anew. Lengths stay symbolic: there is no list of candidate sizes.

use jbraid_ir::Reg;

use super::{Flow, Summarizer};
use crate::Host;

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    pub(super) fn measure_array(
        &mut self,
        flow: Flow<'p>,
        target: Reg,
        array: Reg,
    ) -> Option<Flow<'p>> {
        let length = flow.heap.array_length(self.terms, self.resolve(&flow, array));
        self.define_read(flow, target, length)
    }

    /// `x := a[i]` => `x := γ(i < 1, P(a, 0), P(a, 1))`
    pub(super) fn load_element(
        &mut self,
        flow: Flow<'p>,
        target: Reg,
        array: Reg,
        index: Reg,
    ) -> Option<Flow<'p>> {
        let sort = self.terms.sort(self.top().procedure.registers[target.index()]);
        let (array, index) = (self.resolve(&flow, array), self.value(index));
        let element = flow.heap.array_load(self.terms, array, index, sort);
        self.define_read(flow, target, element)
    }

    /// `a[i] := e` => `P[(a, k) <- γ(i == k, e, P(a, k))]` for each `k`
    pub(super) fn store_element(
        &mut self,
        mut flow: Flow<'p>,
        array: Reg,
        index: Reg,
        value: Reg,
    ) -> Flow<'p> {
        let array = self.resolve(&flow, array);
        flow.heap.array_store(self.terms, array, self.value(index), self.value(value));
        flow
    }
}
