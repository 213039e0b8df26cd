//! Which instructions of a method make the values that each takes.
//!
//! The lifted form knows that too, but not which bytecode an operation came from.

use std::collections::BTreeMap;

use jbraid_classes::{Code, Constant, Instruction, InvokeKind, Kind, Signature, Type};

/// Values on the stack that meet where paths join, or a variable with all stores that reach its
/// loads. Two variables of the source that share a slot are two webs.
pub type Web = usize;

pub struct Flow<'c> {
    pub code: &'c Code,
    /// For each instruction, what it takes, the deepest first. A load takes its variable. Shuffles
    /// of the stack, and instructions that never run, take nothing.
    pub operands: Vec<Vec<Web>>,
    /// For each instruction, what it makes. A store makes its variable.
    pub results: Vec<Option<Web>>,
    /// For each web, the instructions that make it, and those that take it.
    pub makers: Vec<Vec<usize>>,
    pub takers: Vec<Vec<usize>>,
    /// For each web, whether it has a value on entry.
    pub is_parameter: Vec<bool>,
    /// By instruction and slot, the numeric variables that are live before it, each with a reader.
    live: BTreeMap<(usize, u16), usize>,
}

/// A union-find forest. With `count` instructions, the one at `index` pushes the node `index` and
/// has its variable at `count + index`. The last node is any caught exception.
struct Nodes(Vec<usize>);

impl Nodes {
    fn find(&mut self, mut node: usize) -> Web {
        while self.0[node] != node {
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    fn join(&mut self, a: usize, b: usize) {
        let root = self.find(a);
        self.0[root] = self.find(b);
    }
}

impl<'c> Flow<'c> {
    /// `None` for code with subroutines, and for some that a verifier would refuse.
    pub fn of(code: &'c Code) -> Option<Flow<'c>> {
        let count = code.instructions.len();
        let mut nodes = Nodes((0..=2 * count).collect());
        let taken = follow_stack(code, &mut nodes)?;
        let live = follow_variables(code, &taken, &mut nodes);
        let mut flow = Flow {
            code,
            operands: vec![Vec::new(); count],
            results: vec![None; count],
            makers: vec![Vec::new(); 2 * count + 1],
            takers: vec![Vec::new(); 2 * count + 1],
            is_parameter: vec![false; 2 * count + 1],
            live,
        };
        for reader in flow.live.range(..(1, 0)).map(|it| it.1) {
            flow.is_parameter[nodes.find(count + reader)] = true;
        }
        for (index, taken) in taken.into_iter().enumerate() {
            let (Some(taken), variable) = (taken, count + index) else { continue };
            let (operands, result) = match &code.instructions[index] {
                Instruction::Load(..) => (vec![variable], Some(index)),
                Instruction::Store(..) => (taken, Some(variable)),
                Instruction::Increment(..) => (vec![variable], Some(variable)),
                other => (taken, (effect(other).1 > 0).then_some(index)),
            };
            flow.operands[index] = operands.into_iter().map(|it| nodes.find(it)).collect();
            flow.results[index] = result.map(|it| nodes.find(it));
            flow.operands[index].iter().for_each(|it| flow.takers[*it].push(index));
            flow.results[index].iter().for_each(|it| flow.makers[*it].push(index));
        }
        Some(flow)
    }

    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.code.instructions.len()
    }

    pub fn instruction(&self, index: usize) -> &'c Instruction {
        &self.code.instructions[index]
    }

    /// The one instruction that makes a web.
    pub fn maker(&self, web: Web) -> Option<usize> {
        match self.makers[web][..] {
            [only] if !self.is_parameter[web] => Some(only),
            _ => None,
        }
    }

    pub fn made_by(&self, web: Web) -> Option<&'c Instruction> {
        self.maker(web).map(|it| self.instruction(it))
    }

    pub fn constant(&self, web: Web) -> Option<i64> {
        match self.made_by(web)? {
            Instruction::Constant(Constant::Int(value)) => Some((*value).into()),
            Instruction::Constant(Constant::Long(value)) => Some(*value),
            _ => None,
        }
    }

    /// The variable that a value is loaded from.
    pub fn variable(&self, web: Web) -> Option<Web> {
        let load =
            self.maker(web).filter(|it| matches!(self.instruction(*it), Instruction::Load(..)));
        load.map(|it| self.operands[it][0])
    }

    /// The slots and kinds of the numeric variables that may be read from here on.
    pub fn live_at(&self, index: usize) -> impl Iterator<Item = (u16, Kind)> {
        let readers = self.live.range((index, 0)..(index + 1, 0)).map(|it| *it.1);
        readers.filter_map(|it| read_by(self.instruction(it)))
    }

    pub fn name_at(&self, index: usize, slot: u16) -> Option<&'c str> {
        let mut variables = self.code.local_variables.iter();
        let found =
            variables.find(|it| it.slot == slot && (it.start..it.end).contains(&(index as u32)));
        found.map(|it| &*it.name)
    }

    /// Adds the result of each instruction that `spreads` says so of, until there is no more.
    pub fn spread(&self, marks: &mut [bool], spreads: impl Fn(usize, &[bool]) -> bool) {
        let mut pending: Vec<usize> = self.indices().collect();
        while let Some(index) = pending.pop() {
            if let Some(web) = self.results[index].filter(|it| !marks[*it] && spreads(index, marks))
            {
                marks[web] = true;
                pending.extend(&self.takers[web]);
            }
        }
    }
}

pub fn targets(instruction: &Instruction) -> Vec<usize> {
    let mut targets = Vec::new();
    instruction.clone().for_each_target(|it| targets.push(*it as usize));
    targets
}

fn successors(code: &Code, index: usize) -> Vec<usize> {
    use Instruction::{Goto, Return, Switch, Throw};
    let instruction = &code.instructions[index];
    let goes_on = !matches!(instruction, Goto(_) | Return(_) | Switch { .. } | Throw);
    targets(instruction).into_iter().chain(goes_on.then_some(index + 1)).collect()
}

/// What each instruction that can run takes from the stack. A long or a double is there twice.
fn follow_stack(code: &Code, nodes: &mut Nodes) -> Option<Vec<Option<Vec<usize>>>> {
    let count = code.instructions.len();
    let (mut stacks, mut taken) = (vec![None::<Vec<usize>>; count], vec![None; count]);
    let mut pending = vec![(0, Vec::new())];
    pending.extend(code.handlers.iter().map(|it| (it.target as usize, vec![2 * count])));
    while let Some((index, mut stack)) = pending.pop() {
        if let Some(known) = stacks.get(index)? {
            known.iter().zip(stack).for_each(|(a, b)| nodes.join(*a, b));
            continue;
        }
        stacks[index] = Some(stack.clone());
        let mut operands = Vec::new();
        match &code.instructions[index] {
            Instruction::Jsr(_) | Instruction::Ret(_) => return None,
            shuffle if let Some((moved, skipped)) = duplication(shuffle) => {
                let top = stack.len().checked_sub(moved)?;
                let (copy, bottom) = (stack[top..].to_vec(), top.checked_sub(skipped)?);
                stack.splice(bottom..bottom, copy);
                if *shuffle == Instruction::Swap {
                    stack.pop();
                }
            }
            Instruction::Pop => stack.truncate(stack.len().checked_sub(1)?),
            Instruction::Pop2 => stack.truncate(stack.len().checked_sub(2)?),
            other => {
                let (sizes, pushed) = effect(other);
                for size in sizes.into_iter().rev() {
                    operands.insert(0, stack.split_off(stack.len().checked_sub(size)?)[0]);
                }
                stack.extend(std::iter::repeat_n(index, pushed));
            }
        }
        taken[index] = Some(operands);
        pending.extend(successors(code, index).into_iter().map(|it| (it, stack.clone())));
    }
    Some(taken)
}

/// Walks back from each load to the stores that reach it.
fn follow_variables(
    code: &Code,
    taken: &[Option<Vec<usize>>],
    nodes: &mut Nodes,
) -> BTreeMap<(usize, u16), usize> {
    let count = code.instructions.len();
    let running = || (0..count).filter(|it| taken[*it].is_some());
    // Each with whether it has run to its end.
    let mut predecessors = vec![Vec::new(); count];
    for index in running() {
        successors(code, index).into_iter().for_each(|it| predecessors[it].push((index, true)));
    }
    for handler in &code.handlers {
        let covered = (handler.start..handler.end).map(|it| (it as usize, false));
        predecessors[handler.target as usize].extend(covered);
    }
    let mut live = BTreeMap::new();
    for reader in running() {
        let Some((slot, _)) = read_by(&code.instructions[reader]) else { continue };
        let mut pending = vec![reader];
        while let Some(index) = pending.pop() {
            if let Some(other) = live.get(&(index, slot)) {
                nodes.join(count + reader, count + other);
                continue;
            }
            live.insert((index, slot), reader);
            for &(before, has_run) in &predecessors[index] {
                match code.instructions[before] {
                    Instruction::Store(_, stored) if has_run && stored == slot => {
                        nodes.join(count + reader, count + before);
                    }
                    _ => pending.push(before),
                }
            }
        }
    }
    live
}

fn read_by(instruction: &Instruction) -> Option<(u16, Kind)> {
    match *instruction {
        Instruction::Load(kind, slot) if kind != Kind::Reference => Some((slot, kind)),
        Instruction::Increment(slot, _) => Some((slot, Kind::Int)),
        _ => None,
    }
}

/// How many slots are copied, and below how many others. A swap then drops the original.
fn duplication(instruction: &Instruction) -> Option<(usize, usize)> {
    Some(match instruction {
        Instruction::Dup => (1, 0),
        Instruction::DupX1 | Instruction::Swap => (1, 1),
        Instruction::DupX2 => (1, 2),
        Instruction::Dup2 => (2, 0),
        Instruction::Dup2X1 => (2, 1),
        Instruction::Dup2X2 => (2, 2),
        _ => return None,
    })
}

/// The slots of each value that an instruction pops, and of the one that it pushes.
fn effect(instruction: &Instruction) -> (Vec<usize>, usize) {
    use Instruction::*;
    use jbraid_classes::Arithmetic::{Shl, Shr, Ushr};
    let size = |kind: Kind| 1 + usize::from(matches!(kind, Kind::Long | Kind::Double));
    let slots = |ty: &Type| size(ty.kind());
    let call = |has_receiver: bool, Signature { parameters, returns }| {
        let taken = has_receiver.then_some(1).into_iter().chain(parameters.iter().map(slots));
        (taken.collect(), returns.as_ref().map_or(0, slots))
    };
    match instruction {
        Null | New(_) => (vec![], 1),
        Constant(constant) => (vec![], slots(&constant.ty())),
        Load(kind, _) => (vec![], size(*kind)),
        Store(kind, _) | Return(Some(kind)) => (vec![size(*kind)], 0),
        ArrayLoad(element) => (vec![1, 1], size(element.kind())),
        ArrayStore(element) => (vec![1, 1, size(element.kind())], 0),
        ArrayLength | CheckCast(_) | InstanceOf(_) => (vec![1], 1),
        Arithmetic(kind, Shl | Shr | Ushr) => (vec![size(*kind), 1], size(*kind)),
        Arithmetic(kind, _) => (vec![size(*kind); 2], size(*kind)),
        Negate(kind) => (vec![size(*kind)], size(*kind)),
        Convert(from, to) => (vec![size(*from)], slots(to)),
        CompareL(kind) | CompareG(kind) => (vec![size(*kind); 2], 1),
        IfZero(..) | Switch { .. } | Throw | MonitorEnter | MonitorExit => (vec![1], 0),
        If(..) => (vec![1, 1], 0),
        GetStatic(field) => (vec![], slots(&field.field_type())),
        PutStatic(field) => (vec![slots(&field.field_type())], 0),
        GetField(field) => (vec![1], slots(&field.field_type())),
        PutField(field) => (vec![1, slots(&field.field_type())], 0),
        Invoke(kind, method) => call(*kind != InvokeKind::Static, method.signature()),
        InvokeDynamic(site) => call(false, site.signature()),
        NewArray(_, lengths) => (vec![1; (*lengths).into()], 1),
        Nop | Increment(..) | Goto(_) | Jsr(_) | Ret(_) | Return(None) => (vec![], 0),
        Pop | Pop2 | Dup | DupX1 | DupX2 | Dup2 | Dup2X1 | Dup2X2 | Swap => (vec![], 0),
    }
}
