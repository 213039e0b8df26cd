//! The places in a method that a coverage run can look for, and the calls that tell of them.

use std::collections::BTreeSet;

use jbraid_classes::{Code, Constant, Instruction, InvokeKind, MemberRef, MethodId};
use parking_lot::RwLock;
use rustc_hash::FxHashSet;

/// One of a method's [`spots`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CoverageGoal {
    pub method: MethodId,
    pub ordinal: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub kind: SpotKind,
    /// 0 if unknown.
    pub line: u32,
    /// That of the code which runs next.
    pub next_line: u32,
    instruction: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpotKind {
    /// The start of the method, or a way into a source line.
    Line,
    /// A branch that does not jump.
    Next,
    /// A branch or a switch that jumps to the instruction with this index.
    Jump(u32),
}

/// The goals of a run, and those that a known input reaches.
pub struct Goals {
    wanted: BTreeSet<CoverageGoal>,
    reached: RwLock<FxHashSet<CoverageGoal>>,
}

impl Goals {
    pub fn new(wanted: BTreeSet<CoverageGoal>) -> Self {
        Self { wanted, reached: RwLock::default() }
    }

    /// The method's code with its wanted goals, if it has any.
    pub(crate) fn mark(&self, method: MethodId, code: &Code) -> Option<Code> {
        self.wanted
            .range(CoverageGoal { method, ordinal: 0 }..)
            .next()
            .filter(|it| it.method == method)?;
        Some(mark(method, code, &self.wanted))
    }

    pub fn has_reached(&self, goal: CoverageGoal) -> bool {
        self.reached.read().contains(&goal)
    }

    pub fn progress(&self) -> usize {
        self.reached.read().len()
    }

    pub fn is_done(&self) -> bool {
        self.progress() == self.wanted.len()
    }

    /// Whether one of them is new.
    pub fn reach(&self, goals: &BTreeSet<CoverageGoal>) -> bool {
        let mut reached = self.reached.write();
        let before = reached.len();
        reached.extend(goals);
        reached.len() > before
    }
}

/// In the order of the code. The first is the method's start.
pub fn spots(code: &Code) -> Vec<Spot> {
    let jumps: Vec<BTreeSet<u32>> = code.instructions.iter().map(targets).collect();
    let handlers = code.handlers.iter().map(|handler| handler.target);
    let joins: BTreeSet<u32> = jumps.iter().flatten().copied().chain(handlers).collect();
    let mut spots = Vec::new();
    for (index, instruction) in code.instructions.iter().enumerate() {
        let (line, before) = (code.lines[index], index.checked_sub(1));
        let mut add = |kind| {
            let next = match kind {
                SpotKind::Line => index,
                SpotKind::Next => index + 1,
                SpotKind::Jump(target) => target as usize,
            };
            let next_line = code.lines.get(next).copied().unwrap_or(line);
            spots.push(Spot { kind, line, next_line, instruction: index as u32 });
        };
        if before.is_none_or(|it| code.lines[it] != line) || joins.contains(&(index as u32)) {
            add(SpotKind::Line);
        }
        // Whether assertions are enabled is no choice of the program's.
        let asks_the_jvm = before.is_some_and(|before| match &code.instructions[before] {
            Instruction::GetStatic(field) => &*field.name == "$assertionsDisabled",
            Instruction::Invoke(_, method) => &*method.name == "desiredAssertionStatus",
            _ => false,
        });
        match instruction {
            Instruction::If(..) | Instruction::IfZero(..) if !asks_the_jvm => add(SpotKind::Next),
            Instruction::Switch { .. } => {}
            _ => continue,
        }
        jumps[index].iter().for_each(|target| add(SpotKind::Jump(*target)));
    }
    spots
}

/// Each marked jump goes through a short piece of code right after its instruction, so that the
/// same handlers cover it.
fn mark(method: MethodId, code: &Code, wanted: &BTreeSet<CoverageGoal>) -> Code {
    let marked = spots(code).into_iter().zip(0..);
    let mut marked = marked
        .filter(|(_, ordinal)| wanted.contains(&CoverageGoal { method, ordinal: *ordinal }))
        .peekable();
    let call = |ordinal: u32| {
        let [method, ordinal] =
            [method.0, ordinal].map(|it| Instruction::Constant(Constant::Int(it as i32)));
        let native = MemberRef::new("jbraid/runtime/Native", "mark", "(II)V");
        [method, ordinal, Instruction::Invoke(InvokeKind::Static, native)]
    };
    // Until the end, a target indexes `places`: first the old instructions, then the detours.
    let mut places = vec![0; code.instructions.len() + 1];
    let (mut instructions, mut lines) = (Vec::new(), Vec::new());
    for (instruction, index) in code.instructions.iter().zip(0..) {
        places[index as usize] = instructions.len() as u32;
        let mut next_spot = |fits: fn(SpotKind) -> bool| {
            marked.next_if(|(spot, _)| spot.instruction == index && fits(spot.kind))
        };
        instructions
            .extend(next_spot(|it| it == SpotKind::Line).into_iter().flat_map(|it| call(it.1)));
        let original = instructions.len();
        instructions.push(instruction.clone());
        instructions
            .extend(next_spot(|it| it == SpotKind::Next).into_iter().flat_map(|it| call(it.1)));
        let mut falls_through = !matches!(instruction, Instruction::Switch { .. });
        while let Some((Spot { kind: SpotKind::Jump(target), .. }, ordinal)) = next_spot(|_| true) {
            instructions
                .extend(std::mem::take(&mut falls_through).then_some(Instruction::Goto(index + 1)));
            let detour = places.len() as u32;
            instructions[original]
                .for_each_target(|it| *it = if *it == target { detour } else { *it });
            places.push(instructions.len() as u32);
            instructions.extend(call(ordinal).into_iter().chain([Instruction::Goto(target)]));
        }
        lines.resize(instructions.len(), code.lines[index as usize]);
    }
    places[code.instructions.len()] = instructions.len() as u32;
    let relocate = |index: &mut u32| *index = places[*index as usize];
    let mut marked =
        Code { instructions, lines, max_stack: code.max_stack.saturating_add(2), ..code.clone() };
    marked.instructions.iter_mut().for_each(|it| it.for_each_target(relocate));
    for handler in &mut marked.handlers {
        [&mut handler.start, &mut handler.end, &mut handler.target].into_iter().for_each(relocate);
    }
    for variable in &mut marked.local_variables {
        [&mut variable.start, &mut variable.end].into_iter().for_each(relocate);
    }
    marked
}

fn targets(instruction: &Instruction) -> BTreeSet<u32> {
    let mut targets = BTreeSet::new();
    instruction.clone().for_each_target(|target| _ = targets.insert(*target));
    targets
}
