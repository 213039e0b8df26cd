//! The operations inside a block.
//!
//! Every trap is an explicit [`Check`], in the JVM's order, so the other operations are total once
//! they are linked. Class initialization is implicit in `New`, `GetStatic`, `PutStatic` and `Invoke`.

use jbraid_term::{BinaryOp, UnaryOp};
use smallvec::SmallVec;

use crate::{LinkId, Reg};

#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Unary {
        target: Reg,
        op: UnaryOp,
        operand: Reg,
    },
    Binary {
        target: Reg,
        op: BinaryOp,
        left: Reg,
        right: Reg,
    },
    /// A constant that needs the heap or linking, such as a string or a class.
    Constant {
        target: Reg,
        link: LinkId,
    },
    Check(Check),
    GetField {
        target: Reg,
        object: Reg,
        link: LinkId,
    },
    PutField {
        object: Reg,
        link: LinkId,
        value: Reg,
    },
    GetStatic {
        target: Reg,
        link: LinkId,
    },
    PutStatic {
        link: LinkId,
        value: Reg,
    },
    ArrayLength {
        target: Reg,
        array: Reg,
    },
    ArrayLoad {
        target: Reg,
        array: Reg,
        index: Reg,
    },
    /// The heap narrows the value to the array's component type.
    ArrayStore {
        array: Reg,
        index: Reg,
        value: Reg,
    },
    New {
        target: Reg,
        link: LinkId,
    },
    /// `link` is the class of the array itself; `lengths` starts with the outermost dimension.
    NewArray {
        target: Reg,
        link: LinkId,
        lengths: Box<[Reg]>,
    },
    /// Gives the int 0 or 1.
    InstanceOf {
        target: Reg,
        object: Reg,
        link: LinkId,
    },
    /// `link` is a method or a call site. The receiver is the first argument.
    Invoke {
        target: Option<Reg>,
        link: LinkId,
        arguments: Box<[Reg]>,
    },
}

/// A condition that must hold, or else the JVM throws.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Check {
    NonNull(Reg),
    Bounds { array: Reg, index: Reg },
    NonZero(Reg),
    NonNegative(Reg),
    Cast { object: Reg, link: LinkId },
    Store { array: Reg, value: Reg },
}

/// Runs `$visit` on each operand of `$op`, be that a shared or a mutable reference.
macro_rules! each_operand {
    ($op:expr, $visit:expr) => {
        match $op {
            Op::Constant { .. } | Op::GetStatic { .. } | Op::New { .. } => {}
            Op::Unary { operand: only, .. }
            | Op::GetField { object: only, .. }
            | Op::PutStatic { value: only, .. }
            | Op::ArrayLength { array: only, .. }
            | Op::InstanceOf { object: only, .. }
            | Op::Check(
                Check::NonNull(only)
                | Check::NonZero(only)
                | Check::NonNegative(only)
                | Check::Cast { object: only, .. },
            ) => $visit(only),
            Op::Binary { left: first, right: second, .. }
            | Op::PutField { object: first, value: second, .. }
            | Op::ArrayLoad { array: first, index: second, .. }
            | Op::Check(
                Check::Bounds { array: first, index: second }
                | Check::Store { array: first, value: second },
            ) => [first, second].into_iter().for_each($visit),
            Op::ArrayStore { array, index, value } => {
                [array, index, value].into_iter().for_each($visit)
            }
            Op::NewArray { lengths: all, .. } | Op::Invoke { arguments: all, .. } => {
                for operand in all {
                    $visit(operand);
                }
            }
        }
    };
}

impl Op {
    /// Its name in the text forms.
    pub fn mnemonic(&self) -> &'static str {
        match self {
            Op::Unary { op, .. } => op.name(),
            Op::Binary { op, .. } => op.name(),
            Op::Constant { .. } => "constant",
            Op::Check(Check::NonNull(_)) => "check_non_null",
            Op::Check(Check::Bounds { .. }) => "check_bounds",
            Op::Check(Check::NonZero(_)) => "check_non_zero",
            Op::Check(Check::NonNegative(_)) => "check_non_negative",
            Op::Check(Check::Cast { .. }) => "check_cast",
            Op::Check(Check::Store { .. }) => "check_store",
            Op::GetField { .. } => "get_field",
            Op::PutField { .. } => "put_field",
            Op::GetStatic { .. } => "get_static",
            Op::PutStatic { .. } => "put_static",
            Op::ArrayLength { .. } => "array_length",
            Op::ArrayLoad { .. } => "array_load",
            Op::ArrayStore { .. } => "array_store",
            Op::New { .. } => "new",
            Op::NewArray { .. } => "new_array",
            Op::InstanceOf { .. } => "instance_of",
            Op::Invoke { .. } => "invoke",
        }
    }

    /// The register that it defines.
    pub fn target(&self) -> Option<Reg> {
        match *self {
            Op::Unary { target, .. }
            | Op::Binary { target, .. }
            | Op::Constant { target, .. }
            | Op::GetField { target, .. }
            | Op::GetStatic { target, .. }
            | Op::ArrayLength { target, .. }
            | Op::ArrayLoad { target, .. }
            | Op::New { target, .. }
            | Op::NewArray { target, .. }
            | Op::InstanceOf { target, .. } => Some(target),
            Op::Invoke { target, .. } => target,
            Op::Check(_) | Op::PutField { .. } | Op::PutStatic { .. } | Op::ArrayStore { .. } => {
                None
            }
        }
    }

    /// The registers that it reads, in order.
    pub fn operands(&self) -> impl Iterator<Item = Reg> + use<> {
        let mut operands = SmallVec::<[Reg; 4]>::new();
        let mut add = |operand: &Reg| operands.push(*operand);
        each_operand!(self, &mut add);
        operands.into_iter()
    }

    pub fn link(&self) -> Option<LinkId> {
        match *self {
            Op::Constant { link, .. }
            | Op::Check(Check::Cast { link, .. })
            | Op::GetField { link, .. }
            | Op::PutField { link, .. }
            | Op::GetStatic { link, .. }
            | Op::PutStatic { link, .. }
            | Op::New { link, .. }
            | Op::NewArray { link, .. }
            | Op::InstanceOf { link, .. }
            | Op::Invoke { link, .. } => Some(link),
            _ => None,
        }
    }

    /// Whether it checks, links, initializes, allocates or calls, and so has handlers in a `try`.
    pub fn can_throw(&self) -> bool {
        matches!(self, Op::Check(_)) || self.link().is_some()
    }

    /// Replaces every register, the target included.
    pub fn rename(&mut self, mut rename: impl FnMut(Reg) -> Reg) {
        let mut replace = |register: &mut Reg| *register = rename(*register);
        each_operand!(&mut *self, &mut replace);
        match self {
            Op::Unary { target, .. }
            | Op::Binary { target, .. }
            | Op::Constant { target, .. }
            | Op::GetField { target, .. }
            | Op::GetStatic { target, .. }
            | Op::ArrayLength { target, .. }
            | Op::ArrayLoad { target, .. }
            | Op::New { target, .. }
            | Op::NewArray { target, .. }
            | Op::InstanceOf { target, .. }
            | Op::Invoke { target: Some(target), .. } => replace(target),
            Op::Invoke { target: None, .. }
            | Op::Check(_)
            | Op::PutField { .. }
            | Op::PutStatic { .. }
            | Op::ArrayStore { .. } => {}
        }
    }
}
