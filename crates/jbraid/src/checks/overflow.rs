//! The probes that follow a wrapped number to where it is used.
//!
//! A number that may have wrapped gets a *shadow*: an int variable that is 0 as long as the number
//! is what unbounded arithmetic would give. The shadow is checked where the number leaves the
//! method's variables, or decides a branch. So a wrap that is dropped or cancels out is no finding.

use std::collections::BTreeMap;

use jbraid_classes::Arithmetic::{Add, Div, Mul, Sub};
use jbraid_classes::rewrite::{Probe, Probes};
use jbraid_classes::{Instruction, Kind, MemberRef};

use super::flow::{Flow, Web};
use super::{idioms, mixing};

const SHADOWS: &str = "jbraid/checks/Shadows";
/// How many instructions after an operation are searched for a use of its result.
const MOST_STEPS_TO_USE: usize = 16;

/// What an instruction does with its operands.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Ignores,
    Copies,
    /// Its result is wrong if one of them is.
    Carries,
    /// Likewise, and it may wrap itself.
    Wraps,
    /// Likewise, and its result is sure to be used at once. That is checked here, so a loop's
    /// counter has no shadow for which a proof would need an invariant.
    WrapsIntoUse,
    Uses,
    TestsSign,
}

pub fn can_wrap(instruction: &Instruction) -> bool {
    use Instruction::{Arithmetic, Increment, Negate};
    matches!(
        instruction,
        Arithmetic(Kind::Int | Kind::Long, Add | Sub | Mul | Div)
            | Negate(Kind::Int | Kind::Long)
            | Increment(..)
    )
}

/// For a method that cannot take its probes: each path into it is a gap.
pub fn unchecked() -> Probes {
    Probes { start: vec![call("unchecked", "()V")], ..Probes::default() }
}

/// `None` if the method has no room for more variables.
pub fn probes(flow: &Flow) -> Option<Probes> {
    let mixers = mixing::mixers(flow);
    let mut roles: Vec<Role> =
        flow.indices().map(|it| if mixers[it] { Role::Ignores } else { role(flow, it) }).collect();
    for index in flow.indices() {
        if roles[index] == Role::Wraps && is_used_at_once(flow, &roles, index) {
            roles[index] = Role::WrapsIntoUse;
        }
    }
    let mut may_be_wrong = vec![false; flow.makers.len()];
    flow.spread(&mut may_be_wrong, |index, marks| match roles[index] {
        Role::Copies | Role::Carries => flow.operands[index].iter().any(|it| marks[*it]),
        role => role == Role::Wraps,
    });
    let is_used = used(flow, &roles);
    let shadowed: Vec<Web> =
        (0..is_used.len()).filter(|it| may_be_wrong[*it] && is_used[*it]).collect();
    let ints = u16::try_from(shadowed.len()).ok()?;
    let spare = flow.code.max_locals.checked_add(ints)?;
    let slots = shadowed.into_iter().zip(flow.code.max_locals..spare).collect();
    let shadows = Shadows { flow, slots, spare };
    let before = flow.indices().map(|it| (it as u32, shadows.probe(it, roles[it])));
    Some(Probes { before: before.filter(|it| !it.1.is_empty()).collect(), start: Vec::new(), ints })
}

fn role(flow: &Flow, index: usize) -> Role {
    use Instruction::{Arithmetic, CompareG, CompareL, Convert, Load, Negate, Store};
    let operands = &flow.operands[index];
    match flow.instruction(index) {
        _ if operands.is_empty() || idioms::expects_wrap(flow, index) => Role::Ignores,
        Load(..) | Store(..) => Role::Copies,
        Arithmetic(_, Div) if flow.constant(operands[1]).is_some_and(|it| it != -1) => {
            Role::Carries
        }
        instruction if can_wrap(instruction) && !idioms::sums_ints(flow, index) => Role::Wraps,
        Arithmetic(..) | Negate(_) | Convert(..) | CompareL(_) | CompareG(_) => Role::Carries,
        _ if idioms::tests_sign(flow, index) => Role::TestsSign,
        _ => Role::Uses,
    }
}

/// Whether the straight code after an operation uses its result, before anything is likely to throw.
fn is_used_at_once(flow: &Flow, roles: &[Role], start: usize) -> bool {
    // A decrement that wraps gives a positive number, which a test of the sign does not notice.
    let falls = matches!(flow.instruction(start), Instruction::Increment(_, ..0));
    let (mut holders, mut index) = (Vec::from_iter(flow.results[start]), start + 1);
    for _ in 0..MOST_STEPS_TO_USE {
        let takes_it = flow.operands[index].iter().any(|it| holders.contains(it));
        if takes_it && (roles[index] == Role::Uses || roles[index] == Role::TestsSign && falls) {
            return true;
        }
        holders.retain(|it| Some(*it) != flow.results[index]);
        match flow.instruction(index) {
            Instruction::Goto(target) => {
                index = *target as usize;
                continue;
            }
            Instruction::Load(..) | Instruction::Store(..) | Instruction::CompareL(_) => {
                let passes_it = takes_it && roles[index] != Role::Ignores;
                holders.extend(flow.results[index].filter(|_| passes_it));
            }
            Instruction::Invoke(_, method) if matches!(&*method.name, "length" | "size") => {}
            Instruction::Arithmetic(_, Add | Sub | Mul) | Instruction::Increment(..) => {}
            Instruction::Constant(_) | Instruction::Convert(..) | Instruction::ArrayLength => {}
            Instruction::GetField(_) | Instruction::GetStatic(_) => {}
            _ => return false,
        }
        index += 1;
    }
    false
}

/// For each web, whether it can reach a use.
fn used(flow: &Flow, roles: &[Role]) -> Vec<bool> {
    let is_use =
        |it: &usize| matches!(roles[*it], Role::Uses | Role::TestsSign | Role::WrapsIntoUse);
    let mut pending: Vec<usize> = flow.indices().filter(is_use).collect();
    let mut is_used = vec![false; flow.makers.len()];
    while let Some(index) = pending.pop() {
        for &web in &flow.operands[index] {
            if !std::mem::replace(&mut is_used[web], true) {
                pending.extend(
                    flow.makers[web]
                        .iter()
                        .filter(|it| roles[**it] != Role::Ignores && !is_use(it)),
                );
            }
        }
    }
    is_used
}

struct Shadows<'f> {
    flow: &'f Flow<'f>,
    slots: BTreeMap<Web, u16>,
    /// Holds a long while the one below it is copied.
    spare: u16,
}

impl Shadows<'_> {
    /// What runs before an instruction: it checks its operands, and sets the shadow of its result.
    fn probe(&self, index: usize, role: Role) -> Vec<Probe> {
        let operands = &self.flow.operands[index];
        let result = self.flow.results[index].and_then(|it| self.slots.get(&it));
        let shadowed = operands.iter().filter(|it| self.slots.contains_key(it));
        let check = || call("check", "(I)V");
        let mut probe: Vec<Probe> = match role {
            Role::Uses => shadowed.flat_map(|it| [self.load(*it), check()]).collect(),
            Role::TestsSign => shadowed
                .flat_map(|it| [Probe::Dup, self.load(*it), call("checkSign", "(II)V")])
                .collect(),
            Role::WrapsIntoUse => self.operation(index, check()),
            _ => Vec::new(),
        };
        let Some(result) = result else { return probe };
        let store = Probe::Store(Kind::Int, *result);
        probe.extend(match role {
            Role::Wraps => return self.operation(index, store),
            Role::Copies => vec![self.load(operands[0])],
            Role::Carries => {
                let second = operands.get(1).map_or(Probe::Short(0), |it| self.load(*it));
                vec![self.load(operands[0]), second, call("carry", "(II)I")]
            }
            _ => vec![Probe::Short(0)],
        });
        probe.push(store);
        probe
    }

    /// For an instruction that can wrap. `take` gets the shadow of its result.
    fn operation(&self, index: usize, take: Probe) -> Vec<Probe> {
        let shadows = self.flow.operands[index].iter().map(|it| self.load(*it)).collect();
        let name = |op| match op {
            Add => "add",
            Sub => "subtract",
            Mul => "multiply",
            _ => "divide",
        };
        let (store, load) =
            (Probe::Store(Kind::Long, self.spare), Probe::Load(Kind::Long, self.spare));
        let (copy, compute) = match *self.flow.instruction(index) {
            Instruction::Increment(slot, amount) => (
                vec![Probe::Load(Kind::Int, slot), Probe::Short(amount)],
                vec![Probe::Short(0), call("add", "(IIII)I")],
            ),
            Instruction::Negate(Kind::Int) => (vec![Probe::Dup], vec![call("negate", "(II)I")]),
            Instruction::Negate(_) => (vec![Probe::Dup2], vec![call("negate", "(JI)I")]),
            Instruction::Arithmetic(Kind::Int, op) => {
                (vec![Probe::Dup2], vec![call(name(op), "(IIII)I")])
            }
            Instruction::Arithmetic(_, op) => {
                let copy = vec![store, Probe::Dup2, load.clone()];
                return [copy, shadows, vec![call(name(op), "(JJII)I"), take, load]].concat();
            }
            _ => unreachable!("the instruction can wrap"),
        };
        [copy, shadows, compute, vec![take]].concat()
    }

    fn load(&self, web: Web) -> Probe {
        self.slots.get(&web).map_or(Probe::Short(0), |it| Probe::Load(Kind::Int, *it))
    }
}

fn call(name: &str, descriptor: &str) -> Probe {
    Probe::CallStatic(MemberRef::new(SHADOWS, name, descriptor))
}
