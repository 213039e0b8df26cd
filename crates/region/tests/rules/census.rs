//! Counts what ran inside regions that merged, so that a property cannot pass by testing nothing.

use std::collections::{BTreeMap, BTreeSet};

use jbraid_ir::{Op, Reg};
use jbraid_region::{ExitKind, Procedure, Summary};

use crate::concrete::Step;
use crate::generate::Mark;
use crate::world::{Link, Native, Program, find};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// A read of what was written through a chain of fields of another length.
    AliasAtAnotherDepth,
    /// A callee's write between two accesses to the same cell.
    CallBetweenAccesses,
    ElementReadBack,
    Allocation,
    Call,
    Recursion,
    SeveralTargets,
    Native(Native),
    NestedEarlyReturn,
    ShortCircuit,
    Switch,
    Loop,
    NestedLoop,
    Break,
    Continue,
    Trap,
    CaughtTrap,
    CaughtAcrossCall,
    CaughtByCallerOfEntry,
    StartInCall,
    FallThroughExit,
    EarlyReturnExit,
    AbruptExit,
    BlockedExit,
    CallDepthExit,
    LoopBoundExit,
    BudgetExit,
}

#[derive(Default)]
pub struct Census {
    /// In how many programs each feature was seen.
    pub programs: BTreeMap<Feature, u32>,
    /// Those of the current program, by method.
    marks: Vec<Vec<Mark>>,
    seen: BTreeSet<Feature>,
}

/// The part of a concrete run that lies in a region.
pub struct Passage<'s> {
    pub steps: &'s [Step],
    pub next: Option<&'s Step>,
    /// That of the entry's frame.
    pub depth: usize,
}

impl Census {
    pub fn begin_program(&mut self, marks: Vec<Vec<Mark>>) {
        self.marks = marks;
        self.seen.clear();
    }

    pub fn note_summary(&mut self, summary: &Summary, dispatches: u32) {
        if dispatches > 0 && summary.joins > 0 {
            self.note(Feature::SeveralTargets);
        }
        for exit in &summary.exits {
            self.note(match exit.kind {
                ExitKind::FallThrough => Feature::FallThroughExit,
                ExitKind::EarlyReturn => Feature::EarlyReturnExit,
                ExitKind::Abrupt => Feature::AbruptExit,
                ExitKind::Blocked => Feature::BlockedExit,
                ExitKind::CallDepth => Feature::CallDepthExit,
                ExitKind::LoopBound(_) => Feature::LoopBoundExit,
                ExitKind::Budget => Feature::BudgetExit,
            });
        }
    }

    pub fn note_passage(&mut self, program: &Program, Passage { steps, next, depth }: Passage) {
        if depth > 1 {
            self.note(Feature::StartInCall);
        }
        let mut stack = Vec::new();
        for (index, step) in steps.iter().enumerate() {
            let (method, position) = (step.site.method, step.site.position);
            stack.retain(|(depth, _)| *depth < step.depth);
            if stack.iter().any(|(_, caller)| *caller == method) {
                self.note(Feature::Recursion);
            }
            stack.push((step.depth, method));
            if step.depth > depth {
                self.note(Feature::Call);
            }
            let following = steps.get(index + 1).or(next);
            self.note_exception(program, step, following, depth);
            match op_of(program, step) {
                Some(Op::New { .. } | Op::NewArray { .. }) => self.note(Feature::Allocation),
                Some(Op::GetField { .. } | Op::ArrayLoad { .. }) => {
                    self.note_read(program, &steps[..index], step);
                }
                Some(Op::Invoke { link, .. }) => {
                    if let Link::Method(callee) = Link::of(*link)
                        && let Some(native) = Native::of(callee)
                    {
                        self.note(Feature::Native(native));
                    }
                }
                Some(_) => {}
                None => {
                    let marks = self.marks.get(method.0 as usize).into_iter().flatten();
                    let taken = marks.filter(|it| (it.0, it.1) == (position.block, step.jumped_to));
                    taken
                        .map(|it| it.2)
                        .collect::<Vec<_>>()
                        .into_iter()
                        .for_each(|it| self.note(it));
                }
            }
        }
    }

    fn note_exception(
        &mut self,
        program: &Program,
        step: &Step,
        next: Option<&Step>,
        entry: usize,
    ) {
        if step.has_trapped {
            self.note(Feature::Trap);
        }
        let Some(next) = next.filter(|it| it.site.position.index == 0) else { return };
        let block = find(&program.recovered, next.site.method).block(next.site.position.block);
        let features = [
            (step.has_trapped, Feature::CaughtTrap),
            (next.depth < step.depth && next.depth >= entry, Feature::CaughtAcrossCall),
            (next.depth < entry && step.depth >= entry, Feature::CaughtByCallerOfEntry),
        ];
        for (_, feature) in features.into_iter().filter(|it| it.0 && block.caught.is_some()) {
            self.note(feature);
        }
    }

    fn note_read(&mut self, program: &Program, before: &[Step], read: &Step) {
        let mut earlier = before.iter().rev().filter(|it| it.cell == read.cell);
        let is_write = |step: &&Step| op_of(program, step).is_some_and(|op| op.target().is_none());
        let Some(write) = earlier.find(is_write) else { return };
        if let Some(Op::ArrayLoad { .. }) = op_of(program, read) {
            return self.note(Feature::ElementReadBack);
        }
        let hops = |step: &Step| {
            let object = op_of(program, step).unwrap().operands().next().unwrap();
            chain_length(find(&program.recovered, step.site.method), object)
        };
        if hops(write) != hops(read) {
            self.note(Feature::AliasAtAnotherDepth);
        }
        if write.depth > read.depth && earlier.any(|it| it.depth == read.depth) {
            self.note(Feature::CallBetweenAccesses);
        }
    }

    fn note(&mut self, feature: Feature) {
        if self.seen.insert(feature) {
            *self.programs.entry(feature).or_default() += 1;
        }
    }
}

fn op_of<'p>(program: &'p Program, step: &Step) -> Option<&'p Op> {
    Some(&find(&program.recovered, step.site.method).statement(step.site.position)?.op)
}

/// Through how many fields a reference was read.
fn chain_length(procedure: &Procedure, reference: Reg) -> usize {
    let holder = |reference: &Reg| {
        let mut statements = procedure.blocks.iter().flat_map(|block| &block.statements);
        statements.find_map(|statement| match statement.op {
            Op::GetField { target, object, .. } if target == *reference => Some(object),
            _ => None,
        })
    };
    std::iter::successors(holder(&reference), holder).count()
}
