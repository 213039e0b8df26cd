//! Cuts bytecode into spans: runs that control enters only at the start and leaves, exceptions
//! aside, only at the end, and over which the same handlers apply.

use std::ops::Range;

use jbraid_classes::{Code, ExceptionHandler, Instruction, Kind};

use crate::error::{Budget, Outcome, unverifiable};
use crate::graph::Graph;

pub(crate) const FALLS_OFF: &str = "control runs off the end of the code";

pub(crate) struct Spans<'c> {
    code: &'c Code,
    /// The first instruction of each span, then the number of instructions.
    starts: Vec<u32>,
    /// From each span to indices into the exception table.
    covered_by: Graph,
    pub has_subroutines: bool,
}

impl<'c> Spans<'c> {
    /// Also checks that every local variable is in range, reachable or not.
    pub fn new(code: &'c Code, budget: &mut Budget) -> Outcome<Spans<'c>> {
        let mut starts = vec![0, code.instructions.len() as u32];
        let mut has_subroutines = false;
        for (index, instruction) in (0..).zip(&code.instructions) {
            if local_access(instruction).is_some_and(|it| it.slots.end > code.max_locals.into()) {
                return unverifiable(index, "a local variable exceeds max_locals");
            }
            has_subroutines |= matches!(instruction, Instruction::Jsr(_));
            let before = starts.len();
            starts.extend(jump_targets(instruction));
            if starts.len() > before || !falls_through(instruction) {
                starts.push(index + 1);
            }
        }
        starts.extend(code.handlers.iter().flat_map(|it| [it.start, it.end, it.target]));
        starts.sort_unstable();
        starts.dedup();
        let mut covers = Vec::new();
        for (index, handler) in (0..).zip(&code.handlers) {
            let covered = span_at(&starts, handler.start)..span_at(&starts, handler.end);
            budget.spend(Budget::ALLOCATION * covered.len())?;
            covers.extend(covered.map(|span| (span, index)));
        }
        let covered_by = Graph::new(starts.len(), covers.into_iter());
        Ok(Spans { code, starts, covered_by, has_subroutines })
    }

    pub fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    /// The span that starts at `instruction`, or `count()` at the end of the code.
    pub fn at(&self, instruction: u32) -> u32 {
        span_at(&self.starts, instruction)
    }

    pub fn instructions(&self, span: u32) -> Range<u32> {
        self.starts[span as usize]..self.starts[span as usize + 1]
    }

    /// In the order in which they are tried.
    pub fn handlers(&self, span: u32) -> impl ExactSizeIterator<Item = &'c ExceptionHandler> {
        self.covered_by.of(span).iter().map(|&index| &self.code.handlers[index as usize])
    }
}

fn span_at(starts: &[u32], instruction: u32) -> u32 {
    starts.partition_point(|&start| start < instruction) as u32
}

pub(crate) fn jump_targets(instruction: &Instruction) -> impl Iterator<Item = u32> {
    let (first, cases): (_, &[(i32, u32)]) = match instruction {
        Instruction::IfZero(.., target)
        | Instruction::If(.., target)
        | Instruction::Goto(target)
        | Instruction::Jsr(target) => (Some(*target), &[]),
        Instruction::Switch { cases, default } => (Some(*default), cases),
        _ => (None, &[]),
    };
    first.into_iter().chain(cases.iter().map(|&(_, target)| target))
}

pub(crate) fn falls_through(instruction: &Instruction) -> bool {
    use Instruction::{Goto, Jsr, Ret, Return, Switch, Throw};
    !matches!(instruction, Goto(_) | Jsr(_) | Ret(_) | Switch { .. } | Return(_) | Throw)
}

pub(crate) struct LocalAccess {
    pub slots: Range<usize>,
    pub reads: bool,
}

pub(crate) fn local_access(instruction: &Instruction) -> Option<LocalAccess> {
    let (kind, slot, reads) = match *instruction {
        Instruction::Load(kind, slot) => (kind, slot, true),
        Instruction::Store(kind, slot) => (kind, slot, false),
        Instruction::Increment(slot, _) | Instruction::Ret(slot) => (Kind::Int, slot, true),
        _ => return None,
    };
    let words = if matches!(kind, Kind::Long | Kind::Double) { 2 } else { 1 };
    Some(LocalAccess { slots: slot.into()..usize::from(slot) + words, reads })
}
