//! The statements that a region rewrote, each with the guard under which it did.
//!
//! An exit may stand anywhere, also in a callee or in the n-th iteration of a loop, so its position
//! does not tell an unmerged run where to stop. The statements whose guards hold on an input do.
//! They also tell the ids of the objects and unknowns that each one creates, which differ from
//! those of an unmerged run because all flows of a region draw on one path context.
//!
//! The support code picks among equivalent ways by how a value is written, such as whether it is a
//! constant. That differs between the runs, so the unmerged one is given the region's answers.

use jbraid_classes::MethodId;
use jbraid_ir::Op;
use jbraid_machine::context::PathContext;
use jbraid_machine::ids::FreshIds;
use jbraid_region::{Event, Frontier, Site, Witness};
use jbraid_term::{Terms, Value};

#[derive(Default)]
pub(super) struct Trace {
    records: Vec<Record>,
    /// As the last record found it.
    ids: FreshIds,
}

/// A statement, or a call of a native by the statement before.
struct Record {
    guard: Value,
    native: Option<MethodId>,
    step: Step,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub site: Site,
    /// Relative to the entry's frame.
    pub depth: isize,
    /// What the path context had given out before, if this step draws on it.
    pub draws_after: Option<FreshIds>,
    pub reply: Option<Reply>,
}

/// What a native returned for its first argument.
#[derive(Clone, Copy)]
pub(super) struct Reply {
    pub native: MethodId,
    pub argument: Value,
    pub result: Value,
}

impl Trace {
    pub fn observe(&mut self, context: &PathContext, event: Event, frontier: &Frontier) {
        let native = match event {
            Event::Reached => None,
            Event::Calling(native) => Some(native),
            Event::Rewritten => return self.note_reply(frontier),
            _ => return,
        };
        self.close(context);
        let (site, depth) = (frontier.site(), frontier.depth);
        let step = Step { site, depth, draws_after: None, reply: None };
        self.records.push(Record { guard: frontier.guard, native, step });
    }

    fn note_reply(&mut self, frontier: &Frontier) {
        if let Some(Record { native: Some(native), step, .. }) = self.records.last_mut()
            && let Some(call) = frontier.procedure.statement(frontier.position)
            && let Op::Invoke { target: Some(target), arguments, .. } = &call.op
            && let Some(argument) = arguments.first()
        {
            let [argument, result] = [argument, target].map(|it| frontier.registers[it.index()]);
            step.reply = Some(Reply { native: *native, argument, result });
        }
    }

    /// Notes whether the last record drew on the path context.
    pub(super) fn close(&mut self, context: &PathContext) {
        let before = std::mem::replace(&mut self.ids, context.ids);
        if let Some(last) = self.records.last_mut().filter(|_| before != self.ids) {
            last.step.draws_after = Some(before);
        }
    }

    /// The statements of one execution, in order.
    pub(super) fn steps(&self, terms: &Terms, witness: &Witness) -> Vec<Step> {
        let mut steps: Vec<Step> = Vec::new();
        for record in self.records.iter().filter(|it| witness.satisfies(terms, it.guard)) {
            match steps.last_mut().filter(|_| record.native.is_some()) {
                Some(call) => {
                    call.draws_after = call.draws_after.or(record.step.draws_after);
                    call.reply = record.step.reply;
                }
                None => steps.push(record.step),
            }
        }
        steps
    }

    pub(super) fn sites(&self) -> impl Iterator<Item = Site> {
        self.records.iter().map(|record| record.step.site)
    }
}
