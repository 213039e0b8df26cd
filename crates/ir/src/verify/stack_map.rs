//! Verification by type checking (JVMS 4.10.1): one pass over all of the code, reachable or not,
//! against the frames that the class file declares.

use jbraid_classes::{FrameType, StackMapFrame};

use super::frame::{Frame, Machine};
use super::types::Typed;
use super::walk::Successors;
use crate::error::{Budget, Outcome, unverifiable};
use crate::spans::Spans;
use crate::stack::{Stack, Words};

const NO_FRAME: &str = "there is no stack map frame where one is needed";

/// By instruction, ascending.
struct Declared(Vec<(u32, Frame)>);

pub(super) fn verify(machine: &mut Machine, spans: &Spans, budget: &mut Budget) -> Outcome {
    let changes = machine.classes.stack_map(machine.method.id)?;
    let mut declared = Declared::expand(machine, &changes, budget)?;
    if spans.has_subroutines {
        return machine.refuse("a stack map cannot describe a subroutine");
    }
    let mut falls_through = true;
    for span in 0..spans.count() {
        let range = spans.instructions(span);
        let mut start = range.start;
        // A frame may also lie inside a span, where nothing jumps.
        while start < range.end {
            if let Some(frame) = declared.at(start) {
                if falls_through {
                    require_assignable(machine, &machine.frame, frame, start)?;
                }
                machine.frame = frame.clone();
            } else if !falls_through {
                return unverifiable(start, NO_FRAME);
            }
            let next = declared.0.get(declared.0.partition_point(|(at, _)| *at <= start));
            let end = next.map_or(range.end, |(at, _)| range.end.min(*at));
            falls_through = machine.walk(spans, span, start..end, &mut declared, budget)?;
            start = end;
        }
    }
    Ok(())
}

impl Declared {
    fn expand(
        machine: &Machine,
        changes: &[StackMapFrame],
        budget: &mut Budget,
    ) -> Outcome<Declared> {
        let mut frames = Vec::with_capacity(changes.len());
        let mut locals = machine.frame.locals.clone();
        for change in changes {
            let Some(instruction) = change.instruction else {
                return machine.refuse("a stack map frame does not lie at an instruction");
            };
            let refuse =
                |reason| unverifiable(instruction, format!("in a stack map frame, {reason}"));
            match change.dropped_locals {
                None => locals.clear(),
                Some(count) => {
                    for _ in 0..count {
                        if locals.pop().is_none() {
                            return refuse("more local variables are dropped than there are");
                        }
                        locals.pop_if(|it| it.words() == 2);
                    }
                }
            }
            for added in change.added_locals.iter().map(typed) {
                let end = locals.len() + added.words();
                locals.push(added);
                locals.resize(end, Typed::Top);
            }
            if locals.len() > machine.code.max_locals.into() {
                return refuse("the local variables exceed max_locals");
            }
            let mut stack = Stack::new(machine.code.max_stack);
            if let Err(reason) = change.stack.iter().try_for_each(|it| stack.push(typed(it))) {
                return refuse(reason);
            }
            let this_is_uninitialized = locals.contains(&Typed::UninitializedThis);
            let frame = Frame { locals: locals.clone(), stack, this_is_uninitialized };
            budget.spend(Budget::ALLOCATION * frame.size())?;
            frames.push((instruction, frame));
        }
        Ok(Declared(frames))
    }

    fn at(&self, instruction: u32) -> Option<&Frame> {
        let found = self.0.binary_search_by_key(&instruction, |(at, _)| *at).ok()?;
        Some(&self.0[found].1)
    }
}

impl Successors for Declared {
    fn arrive(
        &mut self,
        from: &Machine,
        frame: &Frame,
        target: u32,
        budget: &mut Budget,
    ) -> Outcome {
        let Some(declared) = self.at(target) else { return unverifiable(target, NO_FRAME) };
        budget.spend(declared.size())?;
        require_assignable(from, frame, declared, target)
    }
}

fn require_assignable(machine: &Machine, frame: &Frame, declared: &Frame, at: u32) -> Outcome {
    let (stack, declared_stack) = (frame.stack.entries(), declared.stack.entries());
    // An unusable value on the stack could only be dropped, and no compiler declares one.
    if stack.len() != declared_stack.len() || declared_stack.contains(&Typed::Top) {
        return unverifiable(at, "the stack map frame has another operand stack");
    }
    if frame.this_is_uninitialized && !declared.this_is_uninitialized {
        return unverifiable(at, "the stack map frame forgets that `this` is uninitialized");
    }
    let locals = (0..).map(|slot| frame.local(slot)).zip(&declared.locals);
    for (found, wanted) in locals.chain(stack.iter().zip(declared_stack)) {
        if !found.is_assignable_to(wanted, machine.classes)? {
            return unverifiable(
                at,
                format!("the stack map frame needs {wanted}, but finds {found}"),
            );
        }
    }
    Ok(())
}

fn typed(declared: &FrameType) -> Typed {
    match declared {
        FrameType::Top => Typed::Top,
        FrameType::Int => Typed::Int,
        FrameType::Float => Typed::Float,
        FrameType::Double => Typed::Double,
        FrameType::Long => Typed::Long,
        FrameType::Null => Typed::Null,
        FrameType::UninitializedThis => Typed::UninitializedThis,
        FrameType::Object(name) => Typed::Object(name.clone()),
        FrameType::Uninitialized(made_at) => Typed::Uninitialized(*made_at),
    }
}
