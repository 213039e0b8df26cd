//! Verification by type inference, for class files without stack maps (JVMS 4.10.2).
//!
//! Frames that hold different return addresses are kept apart, so a subroutine is verified once
//! for each caller.

use std::collections::BTreeSet;

use super::frame::{Frame, Machine};
use super::types::Typed;
use super::walk::Successors;
use crate::error::{Budget, Outcome, unverifiable};
use crate::spans::Spans;

struct Inference<'a> {
    spans: &'a Spans<'a>,
    /// For each span, the frames at its start.
    frames: Vec<Vec<Frame>>,
    pending: BTreeSet<(u32, usize)>,
}

pub(super) fn verify(machine: &mut Machine, spans: &Spans, budget: &mut Budget) -> Outcome {
    let frames = vec![Vec::new(); spans.count() as usize];
    let mut inference = Inference { spans, frames, pending: BTreeSet::new() };
    inference.arrive(machine, &machine.frame, 0, budget)?;
    while let Some((span, variant)) = inference.pending.pop_first() {
        machine.frame = inference.frames[span as usize][variant].clone();
        if machine.walk(spans, span, spans.instructions(span), &mut inference, budget)? {
            inference.arrive(machine, &machine.frame, machine.position + 1, budget)?;
        }
    }
    Ok(())
}

impl Successors for Inference<'_> {
    fn arrive(
        &mut self,
        from: &Machine,
        frame: &Frame,
        target: u32,
        budget: &mut Budget,
    ) -> Outcome {
        let span = self.spans.at(target);
        let variants = &mut self.frames[span as usize];
        budget.spend(variants.iter().chain([frame]).map(Frame::size).sum::<usize>())?;
        let same = |known: &Frame| return_addresses(known).eq(return_addresses(frame));
        let Some(variant) = variants.iter().position(same) else {
            budget.spend(Budget::ALLOCATION * frame.size())?;
            self.pending.insert((span, variants.len()));
            variants.push(frame.clone());
            return Ok(());
        };

        let known = &mut variants[variant];
        let mut changed = frame.this_is_uninitialized && !known.this_is_uninitialized;
        known.this_is_uninitialized |= frame.this_is_uninitialized;
        let mut widen = |known: &mut Typed, arriving: &Typed| {
            let joined = known.join(arriving, from.classes);
            changed |= joined != *known;
            *known = joined;
        };
        for (slot, local) in known.locals.iter_mut().enumerate() {
            widen(local, frame.local(slot));
        }
        let mut fits = known.stack.entries().len() == frame.stack.entries().len();
        for (entry, arriving) in known.stack.entries_mut().iter_mut().zip(frame.stack.entries()) {
            widen(entry, arriving);
            fits &= *entry != Typed::Top;
        }
        if !fits {
            return unverifiable(target, "paths meet with different operand stacks");
        }
        if changed {
            self.pending.insert((span, variant));
        }
        Ok(())
    }
}

/// Each with its place in the frame.
fn return_addresses(frame: &Frame) -> impl Iterator<Item = (bool, usize, &Typed)> {
    let locals = frame.locals.iter().enumerate().map(|(slot, it)| (false, slot, it));
    let stack = frame.stack.entries().iter().enumerate().map(|(depth, it)| (true, depth, it));
    locals.chain(stack).filter(|(.., it)| matches!(it, Typed::ReturnAddress(_)))
}
