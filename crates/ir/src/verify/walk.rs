//! Runs a span of bytecode on types, and hands each frame that leaves it to a [`Successors`].

use std::ops::Range;

use jbraid_classes::{Instruction, InvokeKind};

use super::frame::{Frame, Machine};
use super::types::{THROWABLE, Typed};
use crate::error::{Budget, Outcome};
use crate::spans::{FALLS_OFF, Spans, falls_through, jump_targets};
use crate::stack::Stack;

/// The two ways to verify differ in what they do where control arrives at an instruction.
pub(super) trait Successors {
    fn arrive(
        &mut self,
        from: &Machine,
        frame: &Frame,
        target: u32,
        budget: &mut Budget,
    ) -> Outcome;
}

impl Machine<'_> {
    /// `instructions` lie in `span`. Returns whether control falls through past them, which is
    /// left to the caller.
    pub(super) fn walk(
        &mut self,
        spans: &Spans,
        span: u32,
        instructions: Range<u32>,
        successors: &mut impl Successors,
        budget: &mut Budget,
    ) -> Outcome<bool> {
        let mut locals_are_new = true;
        for position in instructions {
            self.position = position;
            let instruction = &self.code.instructions[position as usize];
            if locals_are_new {
                self.throw(spans, span, false, successors, budget)?;
            }
            let constructs = matches!(instruction, Instruction::Invoke(InvokeKind::Special, method)
                if &*method.name == "<init>");
            let scans_frame = constructs || matches!(instruction, Instruction::New(_));
            budget.spend(Budget::ALLOCATION + if scans_frame { self.frame.size() } else { 0 })?;
            let was_uninitialized = self.frame.this_is_uninitialized;
            self.step(instruction)?;
            if constructs {
                // A constructor that throws leaves its object neither initialized nor not.
                self.throw(spans, span, was_uninitialized, successors, budget)?;
            }
            locals_are_new = matches!(instruction, Instruction::Store(..) | Instruction::New(_));
        }

        let last = &self.code.instructions[self.position as usize];
        let mut targets: Vec<u32> = jump_targets(last).collect();
        if let Instruction::Ret(slot) = *last {
            let Typed::ReturnAddress(target) = *self.frame.local(slot.into()) else {
                return self.refuse("`ret` finds no return address");
            };
            self.frame.replace(&Typed::ReturnAddress(target), &Typed::Top);
            targets.push(target);
        }
        budget.spend(targets.len())?;
        targets.sort_unstable();
        targets.dedup();
        let end = self.code.instructions.len() as u32;
        if targets.last() == Some(&end) || (falls_through(last) && self.position + 1 == end) {
            return self.refuse(FALLS_OFF);
        }
        for target in targets {
            successors.arrive(self, &self.frame, target, budget)?;
        }
        Ok(falls_through(last))
    }

    fn throw(
        &self,
        spans: &Spans,
        span: u32,
        was_uninitialized: bool,
        successors: &mut impl Successors,
        budget: &mut Budget,
    ) -> Outcome {
        if spans.handlers(span).len() == 0 {
            return Ok(());
        }
        let mut frame = Frame {
            locals: self.frame.locals.clone(),
            stack: Stack::new(self.code.max_stack),
            this_is_uninitialized: was_uninitialized || self.frame.this_is_uninitialized,
        };
        for handler in spans.handlers(span) {
            let caught = handler.catches.clone().map_or(Typed::object(THROWABLE), Typed::Object);
            frame.stack.clear();
            frame.stack.push(caught).or_else(|reason| self.refuse(reason))?;
            successors.arrive(self, &frame, handler.target, budget)?;
        }
        Ok(())
    }
}
