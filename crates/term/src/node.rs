//! The shape of a term: one operator and its operands.

use smallvec::{SmallVec, smallvec};

use crate::{BinaryOp, Primitive, UnaryOp, Value};

/// `Ne`, `Gt`, `Ge`, `CompareL` and `CompareG` never occur in a node. A term of sort Ref is always
/// an `Ite`, and no operator takes one.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub enum Node {
    Variable(Variable),
    Apply(Function, Value, Value),
    Unary(UnaryOp, Value),
    Binary(BinaryOp, Value, Value),
    Ite(Value, Value, Value),
}

impl Node {
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Value> + Clone {
        let operands: SmallVec<[Value; 3]> = match self {
            Node::Variable(_) => smallvec![],
            Node::Unary(_, a) => smallvec![a],
            Node::Apply(_, a, b) | Node::Binary(_, a, b) => smallvec![a, b],
            Node::Ite(c, a, b) => smallvec![c, a, b],
        };
        operands.into_iter()
    }
}

/// An unknown that ranges over its kind: a Byte variable is an Int in `-128..=127`.
#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Variable {
    pub index: u32,
    pub kind: Primitive,
}

/// An uninterpreted function of two numbers. It keeps its argument sorts from one use to the next,
/// and float arguments compare by bits.
#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Function {
    pub index: u32,
    pub result: Primitive,
}
