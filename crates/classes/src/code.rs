//! A method's bytecode, with its many encodings of one operation folded together.
//!
//! Every position is an index into `instructions`, and every jump target is in range. Nothing else
//! is verified here: not the stack, the local variables, nor that control stays inside the code.

use std::sync::Arc;

use crate::{CallSite, Constant, InvokeKind, Kind, MemberRef, Type};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Code {
    /// In JVM slots, as is `max_stack`: a long or double takes two.
    pub max_locals: u16,
    pub max_stack: u16,
    /// Never empty.
    pub instructions: Vec<Instruction>,
    /// In the order in which they are tried.
    pub handlers: Vec<ExceptionHandler>,
    /// The source line of each instruction, 0 if unknown.
    pub lines: Vec<u32>,
    pub local_variables: Vec<LocalVariable>,
}

/// Covers the instructions `start..end`, of which there is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct ExceptionHandler {
    pub start: u32,
    pub end: u32,
    pub target: u32,
    /// `None` catches everything.
    pub catches: Option<Arc<str>>,
}

/// The source name of `slot` over the instructions `start..end`.
#[derive(Clone, Debug, PartialEq)]
pub struct LocalVariable {
    pub start: u32,
    pub end: u32,
    pub slot: u16,
    pub name: Arc<str>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Nop,
    Null,
    Constant(Constant),
    Load(Kind, u16),
    Store(Kind, u16),
    Increment(u16, i16),
    ArrayLoad(Element),
    ArrayStore(Element),
    ArrayLength,
    Pop,
    Pop2,
    Dup,
    DupX1,
    DupX2,
    Dup2,
    Dup2X1,
    Dup2X2,
    Swap,
    /// The count of a shift is an int, whatever the kind.
    Arithmetic(Kind, Arithmetic),
    Negate(Kind),
    /// From a numeric kind to a numeric type: `i2b` is `Convert(Kind::Int, Type::Byte)`.
    Convert(Kind, Type),
    /// `lcmp`, `fcmpl`, `dcmpl`: NaN gives -1.
    CompareL(Kind),
    /// `fcmpg`, `dcmpg`: NaN gives 1.
    CompareG(Kind),
    /// Compares an int with 0, or a reference with null.
    IfZero(Kind, Comparison, u32),
    /// Compares two ints or two references.
    If(Kind, Comparison, u32),
    Goto(u32),
    Jsr(u32),
    Ret(u16),
    /// The keys of `cases` ascend strictly.
    Switch {
        cases: Box<[(i32, u32)]>,
        default: u32,
    },
    Return(Option<Kind>),
    Throw,
    GetStatic(MemberRef),
    PutStatic(MemberRef),
    GetField(MemberRef),
    PutField(MemberRef),
    /// Only `Special` calls `<init>`, and nothing calls `<clinit>`.
    Invoke(InvokeKind, MemberRef),
    InvokeDynamic(CallSite),
    New(Arc<str>),
    /// The array class, and how many lengths to pop: from 1 to its number of dimensions.
    NewArray(Arc<str>, u8),
    CheckCast(Arc<str>),
    InstanceOf(Arc<str>),
    MonitorEnter,
    MonitorExit,
}

/// What an array instruction expects its array to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Element {
    ByteOrBoolean,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    Reference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    And,
    Or,
    Xor,
    Shl,
    Shr,
    Ushr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Element {
    pub fn kind(self) -> Kind {
        match self {
            Element::ByteOrBoolean | Element::Char | Element::Short | Element::Int => Kind::Int,
            Element::Long => Kind::Long,
            Element::Float => Kind::Float,
            Element::Double => Kind::Double,
            Element::Reference => Kind::Reference,
        }
    }
}

impl Instruction {
    /// Visits each jump target.
    pub fn for_each_target(&mut self, mut visit: impl FnMut(&mut u32)) {
        match self {
            Instruction::IfZero(_, _, target)
            | Instruction::If(_, _, target)
            | Instruction::Goto(target)
            | Instruction::Jsr(target) => visit(target),
            Instruction::Switch { cases, default } => {
                cases.iter_mut().for_each(|(_, target)| visit(target));
                visit(default);
            }
            _ => {}
        }
    }
}
