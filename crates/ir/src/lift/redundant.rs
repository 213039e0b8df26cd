//! Removes the checks that are known to pass, and the narrowings of values already in range.

use jbraid_classes::Constant;
use jbraid_term::{BinaryOp, Primitive, UnaryOp, Value};
use rustc_hash::FxHashMap;

use super::aliases::Aliases;
use super::draft::{Draft, DraftBlock};
use crate::{Check, Link, Op, Reg};

/// Returns whether exception edges went with them, so that the graph has changed.
pub(super) fn remove_checks(draft: &mut Draft, same: &mut Aliases) -> bool {
    let entry_counts = draft.entry_counts();
    let mut facts = Facts::new(draft);
    let mut lost_edges = false;
    for (id, &entry_count) in entry_counts.iter().enumerate() {
        let previous = id.checked_sub(1).map(|previous| &draft.blocks[previous].end);
        let follows = previous.is_some_and(|end| end.edges().any(|it| it.target.index() == id));
        if !follows || entry_count > 1 {
            facts.now += 1;
            facts.chain_start = facts.now;
        }
        if draft.blocks[id].receives_exception {
            facts.non_null[draft.blocks[id].parameters[0].index()] = true;
        }
        let mut steps = std::mem::take(&mut draft.blocks[id].steps);
        steps.retain(|step| match &step.op {
            Op::Check(check) => !facts.passes(draft, same, *check),
            op => {
                facts.learn(draft, same, op);
                true
            }
        });
        draft.blocks[id].steps = steps;
        lost_edges |= clear_unused_catches(&mut draft.blocks[id]);
    }
    lost_edges
}

fn clear_unused_catches(block: &mut DraftBlock) -> bool {
    let used = block.steps.iter().filter_map(|step| step.catch).chain(block.end_catch);
    let mut used = used.peekable();
    let mut cleared = false;
    for (index, handlers) in (0..).zip(&mut block.catches) {
        while used.next_if(|&it| it < index).is_some() {}
        if used.peek() != Some(&index) {
            cleared |= !std::mem::take(handlers).is_empty();
        }
    }
    cleared
}

/// A fact holds along a chain of blocks that are each entered only from the one before. One about
/// a length ends at the next call, because the runtime library resizes its buffers in place.
struct Facts {
    non_null: Vec<bool>,
    /// When each check last passed.
    passed: FxHashMap<Check, u32>,
    /// The constant length of a fresh array, and when it was made.
    lengths: FxHashMap<Reg, (i32, u32)>,
    /// Advances at each call and at the start of each chain.
    now: u32,
    chain_start: u32,
}

impl Facts {
    fn new(draft: &Draft) -> Facts {
        let mut non_null = vec![false; draft.registers.len()];
        if draft.has_receiver {
            non_null[0] = true;
        }
        let (passed, lengths) = Default::default();
        Facts { non_null, passed, lengths, now: 0, chain_start: 0 }
    }

    fn learn(&mut self, draft: &Draft, same: &mut Aliases, op: &Op) {
        match op {
            Op::New { target, .. } => self.non_null[target.index()] = true,
            Op::NewArray { target, lengths, .. } => {
                self.non_null[target.index()] = true;
                if let Some(Value::Int(length)) = draft.constant(same.of(lengths[0])) {
                    self.lengths.insert(*target, (length, self.now));
                }
            }
            Op::Constant { target, link } => {
                self.non_null[target.index()] =
                    !matches!(draft.links[link.index()], Link::Constant(Constant::Dynamic(..)));
            }
            Op::Invoke { .. } => self.now += 1,
            _ => {}
        }
    }

    fn passes(&mut self, draft: &Draft, same: &mut Aliases, check: Check) -> bool {
        let mut op = Op::Check(check);
        op.rename(|register| same.of(register));
        let Op::Check(check) = op else { return false };
        let int = |register| draft.constant(register).and_then(|value| value.as_int());
        let is_evident = match check {
            Check::NonNull(object) => self.non_null[object.index()],
            Check::NonZero(divisor) => draft
                .constant(divisor)
                .is_some_and(|it| it != Value::Int(0) && it != Value::Long(0)),
            Check::NonNegative(length) => int(length).is_some_and(|length| length >= 0),
            Check::Bounds { array, index } => {
                int(index).zip(self.lengths.get(&array)).is_some_and(|(index, &(length, made))| {
                    made == self.now && (0..length).contains(&index)
                })
            }
            Check::Cast { object, .. } => draft.constant(object) == Some(Value::NULL),
            // Even for null: the check is where the engine refuses to write to an unknown array.
            Check::Store { .. } => false,
        };
        let since = if matches!(check, Check::Bounds { .. }) { self.now } else { self.chain_start };
        is_evident || self.passed.insert(check, self.now).is_some_and(|when| when >= since)
    }
}

/// Returns the aliases that replace the removed conversions by their operands.
pub(super) fn remove_narrowings(draft: &mut Draft, same: &mut Aliases) -> Aliases {
    let mut replaced = Aliases::none(draft);
    let of_register = |it: &super::draft::Register| match it.value {
        Value::Int(value) if it.is_constant => fitting(value, value),
        _ => it.declared.map_or(0, fitting_type),
    };
    let mut fits: Vec<u8> = draft.registers.iter().map(of_register).collect();
    // A parameter fits what all of its arguments fit, but those of back edges are seen too late.
    for id in (0..draft.blocks.len()).filter(|&id| !draft.is_loop_header(id)) {
        draft.blocks[id].parameters.iter().for_each(|it| fits[it.index()] = u8::MAX);
    }
    for id in 0..draft.blocks.len() {
        draft.blocks[id].steps.retain(|step| {
            let mut fit = |register| fits[same.of(register).index()];
            match step.op {
                Op::Unary { target, op: UnaryOp::To(kind), operand } if fitting_type(kind) != 0 => {
                    let (had, needed) = (fit(operand), fitting_type(kind));
                    fits[target.index()] = needed;
                    if had & needed == needed {
                        replaced.set(target, operand);
                        return false;
                    }
                }
                Op::Binary {
                    target,
                    op: BinaryOp::And | BinaryOp::Or | BinaryOp::Xor,
                    left,
                    right,
                } => {
                    fits[target.index()] = fit(left) & fit(right);
                }
                _ => {}
            }
            true
        });
        for edge in draft.blocks[id].edges() {
            for (parameter, &argument) in draft.receivers(edge).iter().zip(&edge.arguments) {
                fits[parameter.index()] &= fits[same.of(argument).index()];
            }
        }
    }
    replaced
}

const NARROW_TYPES: [(Primitive, i32, i32); 4] = [
    (Primitive::Boolean, 0, 1),
    (Primitive::Byte, i8::MIN as i32, i8::MAX as i32),
    (Primitive::Char, 0, u16::MAX as i32),
    (Primitive::Short, i16::MIN as i32, i16::MAX as i32),
];

/// One bit for each of the narrow types that holds all of `min..=max`.
fn fitting(min: i32, max: i32) -> u8 {
    NARROW_TYPES.iter().fold(0, |bits, it| bits << 1 | u8::from(it.1 <= min && max <= it.2))
}

fn fitting_type(kind: Primitive) -> u8 {
    NARROW_TYPES.iter().find(|it| it.0 == kind).map_or(0, |&(_, min, max)| fitting(min, max))
}
