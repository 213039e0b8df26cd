//! TR7, field SSA: a field access becomes a use or a new definition of the cell's latest value.
//!
//! Each flow carries the paper's map P as a copy-on-write heap, so a cell is read on first use and
//! written back by handing that heap on. The rule applies at the frontier only, where each earlier
//! access and call is already resolved. That order is what makes aliases sound.

use jbraid_ir::Op;
use jbraid_term::Value;

use super::{Flow, Summarizer};
use crate::{Host, Place};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// `x := getfield r.f` => `x := P(r, f)`; `putfield r.f := e` => `P[(r, f) <- e]`
    pub(super) fn access_field(&mut self, mut flow: Flow<'p>, op: &Op) -> Option<Flow<'p>> {
        let Ok(place) = self.host.place(&flow.heap, self.site().method, op) else {
            return self.leave_blocked(flow);
        };
        let (reference, slot, owner) = match (place, op) {
            (Place::Static { holder, slot }, _) => (Value::Ref(holder), slot, None),
            (
                Place::Instance { owner, slot },
                Op::GetField { object, .. } | Op::PutField { object, .. },
            ) => (self.resolve(&flow, *object), slot, Some(owner)),
            _ => unreachable!("a static access has a static place"),
        };
        let owns = |class| owner.is_none_or(|owner| self.host.is_subtype(class, owner));
        match *op {
            Op::GetField { target, .. } | Op::GetStatic { target, .. } => {
                let latest = flow.heap.get_field(self.terms, reference, slot, owns);
                self.define_read(flow, target, latest)
            }
            Op::PutField { value, .. } | Op::PutStatic { value, .. } => {
                flow.heap.put_field(self.terms, reference, slot, owns, self.value(value));
                Some(flow)
            }
            _ => unreachable!("only field accesses have a place"),
        }
    }
}
