//! SMT-LIB expressions in an append-only arena, operands before their users.

use jbraid_term::{Function, Sort, Term, Variable};
use smallvec::SmallVec;

#[derive(Default)]
pub(super) struct Formula {
    pub(super) expressions: Vec<Expression>,
}

#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub(super) struct ExpressionId(u32);

pub(super) struct Expression {
    pub(super) operator: Operator,
    pub(super) operands: SmallVec<[ExpressionId; 3]>,
    pub(super) ty: Type,
}

#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub(super) enum Type {
    Bool,
    Bits(u32),
    Float { exponent: u32, significand: u32 },
}

#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub(super) enum Rounding {
    Nearest,
    Up,
    Down,
}

/// Float arithmetic and conversions to floats round to nearest.
#[derive(Copy, Clone, PartialEq, Eq, Debug)]
pub(super) enum Operator {
    Truth(bool),
    Constant(u64),
    Variable(Variable),
    /// An unknown that stands for a term.
    Free(Term),
    Apply(Function),
    Not,
    And,
    Or,
    Xor,
    Equal,
    Ite,
    BvNeg,
    BvAdd,
    BvSub,
    BvMul,
    BvSdiv,
    BvSrem,
    BvAnd,
    BvOr,
    BvXor,
    BvShl,
    BvAshr,
    BvLshr,
    BvSlt,
    BvSle,
    BvUlt,
    /// Keeps this many low bits.
    Truncate(u32),
    /// Adds this many bits.
    SignExtend(u32),
    ZeroExtend(u32),
    FpNeg,
    FpAbs,
    FpSqrt,
    FpRound(Rounding),
    FpAdd,
    FpSub,
    FpMul,
    FpDiv,
    FpEq,
    FpLt,
    FpLe,
    FpIsNan,
    FpFromBits,
    /// Unspecified on NaN.
    FpToBits,
    FpFromFp,
    FpFromSigned,
    /// Rounds toward zero to this many bits. Unspecified out of range.
    FpToSigned(u32),
}

impl Formula {
    pub(super) fn add(
        &mut self,
        operator: Operator,
        operands: &[ExpressionId],
        ty: Type,
    ) -> ExpressionId {
        self.expressions.push(Expression { operator, operands: operands.into(), ty });
        ExpressionId(self.expressions.len() as u32 - 1)
    }

    pub(super) fn ty(&self, expression: ExpressionId) -> Type {
        self.expressions[expression.index()].ty
    }
}

impl ExpressionId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Type {
    pub(super) fn of(sort: Sort) -> Type {
        match sort {
            Sort::Bool => Type::Bool,
            Sort::Int | Sort::Long | Sort::Ref => Type::Bits(sort.width()),
            Sort::Float => Type::Float { exponent: 8, significand: 24 },
            Sort::Double => Type::Float { exponent: 11, significand: 53 },
        }
    }

    pub(super) fn width(self) -> u32 {
        match self {
            Type::Bool => 1,
            Type::Bits(width) => width,
            Type::Float { exponent, significand } => exponent + significand,
        }
    }
}

/// The symbol that a solver knows an unknown or a function by.
pub(super) fn symbol(operator: Operator) -> Option<String> {
    match operator {
        Operator::Variable(variable) => {
            Some(format!("x{}_{}", variable.index, variable.kind.name()))
        }
        Operator::Apply(function) => {
            Some(format!("f{}_{}", function.index, function.result.name()))
        }
        Operator::Free(term) => Some(format!("free{}", term.index())),
        _ => None,
    }
}
