//! The one definition of each Java operator. Rewrites, facts and solvers are tested against it.
//!
//! Every operator is total on constants of the right sorts. Anything else is the caller's bug.

use crate::{Primitive, Sort, Value};

#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub enum UnaryOp {
    /// On Bool.
    Not,
    Neg,
    /// Java's cast from any numeric sort. Floats saturate; a cast to Boolean keeps the lowest bit.
    To(Primitive),
    /// `floatToIntBits` and `doubleToLongBits`.
    ToBits,
    /// `intBitsToFloat` and `longBitsToDouble`.
    FromBits,
    /// This and the rest take floats only.
    Abs,
    Sqrt,
    Floor,
    Ceil,
    Rint,
}

#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    /// On integers, `x / 0` is 0.
    Div,
    /// On integers, `x % 0` is `x`. On floats this is C's `fmod`, not IEEE's remainder.
    Rem,
    And,
    Or,
    Xor,
    /// The count of a shift is an Int, masked to the width.
    Shl,
    Shr,
    Ushr,
    /// Java's `==`: NaN differs from itself and the two zeros are equal.
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    /// Unsigned `<`.
    Below,
    /// `lcmp` and `fcmpl`: -1, 0 or 1, and -1 for NaN.
    CompareL,
    /// `fcmpg`: 1 for NaN.
    CompareG,
}

impl UnaryOp {
    pub const ALL: [UnaryOp; 17] = {
        use {Primitive::*, UnaryOp::*};
        [
            Not,
            Neg,
            To(Boolean),
            To(Byte),
            To(Char),
            To(Short),
            To(Int),
            To(Long),
            To(Float),
            To(Double),
            ToBits,
            FromBits,
            Abs,
            Sqrt,
            Floor,
            Ceil,
            Rint,
        ]
    };

    #[inline]
    pub fn apply(self, operand: Value) -> Value {
        macro_rules! floating {
            ($x:expr, $make:path, $bits:expr) => {
                match self {
                    UnaryOp::Neg => $make(-$x),
                    UnaryOp::To(Primitive::Long) => Value::Long($x as i64),
                    UnaryOp::To(Primitive::Float) => Value::float($x as f32),
                    UnaryOp::To(Primitive::Double) => Value::double($x as f64),
                    UnaryOp::To(kind) => Value::from_bits(kind, $x as i32 as u64),
                    UnaryOp::ToBits => $bits,
                    UnaryOp::Abs => $make($x.abs()),
                    UnaryOp::Sqrt => $make($x.sqrt()),
                    UnaryOp::Floor => $make($x.floor()),
                    UnaryOp::Ceil => $make($x.ceil()),
                    UnaryOp::Rint => $make($x.round_ties_even()),
                    UnaryOp::Not | UnaryOp::FromBits => ill_sorted(self.name(), &[operand]),
                }
            };
        }
        match (self, operand) {
            (UnaryOp::Not, Value::Bool(x)) => Value::Bool(!x),
            (UnaryOp::Neg, Value::Int(x)) => Value::Int(x.wrapping_neg()),
            (UnaryOp::Neg, Value::Long(x)) => Value::Long(x.wrapping_neg()),
            (UnaryOp::To(kind), Value::Int(x)) => cast_integer(x.into(), kind),
            (UnaryOp::To(kind), Value::Long(x)) => cast_integer(x, kind),
            (UnaryOp::FromBits, Value::Int(x)) => Value::from_bits(Primitive::Float, x as u64),
            (UnaryOp::FromBits, Value::Long(x)) => Value::from_bits(Primitive::Double, x as u64),
            (_, Value::Float(x)) => {
                floating!(x.get(), Value::float, Value::Int(x.get().to_bits() as i32))
            }
            (_, Value::Double(x)) => {
                floating!(x.get(), Value::double, Value::Long(x.get().to_bits() as i64))
            }
            _ => ill_sorted(self.name(), &[operand]),
        }
    }

    /// The sort of the result, or `None` if the operator does not take this sort.
    pub fn result_sort(self, operand: Sort) -> Option<Sort> {
        let numeric = operand.is_integer() || operand.is_floating();
        match (self, operand) {
            (UnaryOp::Not, _) => (operand == Sort::Bool).then_some(operand),
            (UnaryOp::Neg, _) => numeric.then_some(operand),
            (UnaryOp::To(kind), _) => numeric.then_some(kind.sort()),
            (UnaryOp::ToBits, Sort::Float) => Some(Sort::Int),
            (UnaryOp::ToBits, Sort::Double) => Some(Sort::Long),
            (UnaryOp::FromBits, Sort::Int) => Some(Sort::Float),
            (UnaryOp::FromBits, Sort::Long) => Some(Sort::Double),
            (UnaryOp::ToBits | UnaryOp::FromBits, _) => None,
            _ => operand.is_floating().then_some(operand),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            UnaryOp::Not => "not",
            UnaryOp::Neg => "neg",
            UnaryOp::To(Primitive::Boolean) => "to_boolean",
            UnaryOp::To(Primitive::Byte) => "to_byte",
            UnaryOp::To(Primitive::Char) => "to_char",
            UnaryOp::To(Primitive::Short) => "to_short",
            UnaryOp::To(Primitive::Int) => "to_int",
            UnaryOp::To(Primitive::Long) => "to_long",
            UnaryOp::To(Primitive::Float) => "to_float",
            UnaryOp::To(Primitive::Double) => "to_double",
            UnaryOp::ToBits => "to_bits",
            UnaryOp::FromBits => "from_bits",
            UnaryOp::Abs => "abs",
            UnaryOp::Sqrt => "sqrt",
            UnaryOp::Floor => "floor",
            UnaryOp::Ceil => "ceil",
            UnaryOp::Rint => "rint",
        }
    }

    pub fn from_name(name: &str) -> Option<UnaryOp> {
        Self::ALL.into_iter().find(|op| op.name() == name)
    }
}

/// An operator on two ints or on two longs.
macro_rules! integer {
    ($op:expr, $x:expr, $y:expr, $make:path, $unsigned:ty) => {{
        use BinaryOp::*;
        match $op {
            Add => $make($x.wrapping_add($y)),
            Sub => $make($x.wrapping_sub($y)),
            Mul => $make($x.wrapping_mul($y)),
            Div => $make(if $y == 0 { 0 } else { $x.wrapping_div($y) }),
            Rem => $make(if $y == 0 { $x } else { $x.wrapping_rem($y) }),
            And => $make($x & $y),
            Or => $make($x | $y),
            Xor => $make($x ^ $y),
            Shl => $make($x.wrapping_shl($y as u32)),
            Shr => $make($x.wrapping_shr($y as u32)),
            Ushr => $make(($x as $unsigned).wrapping_shr($y as u32) as _),
            Eq => Value::Bool($x == $y),
            Ne => Value::Bool($x != $y),
            Lt => Value::Bool($x < $y),
            Le => Value::Bool($x <= $y),
            Gt => Value::Bool($x > $y),
            Ge => Value::Bool($x >= $y),
            Below => Value::Bool(($x as $unsigned) < $y as $unsigned),
            CompareL | CompareG => Value::Int($x.cmp(&$y) as i32),
        }
    }};
}

impl BinaryOp {
    pub const ALL: [BinaryOp; 20] = {
        use BinaryOp::*;
        [
            Add, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr, Ushr, Eq, Ne, Lt, Le, Gt, Ge, Below,
            CompareL, CompareG,
        ]
    };

    /// Most of what a program computes is on ints, so that case is inlined.
    #[inline(always)]
    pub fn apply(self, left: Value, right: Value) -> Value {
        match (left, right) {
            (Value::Int(x), Value::Int(y)) => integer!(self, x, y, Value::Int, u32),
            _ => self.apply_to_others(left, right),
        }
    }

    fn apply_to_others(self, left: Value, right: Value) -> Value {
        use BinaryOp::*;
        macro_rules! floating {
            ($x:expr, $y:expr, $make:path) => {
                match self {
                    Add => $make($x + $y),
                    Sub => $make($x - $y),
                    Mul => $make($x * $y),
                    Div => $make($x / $y),
                    Rem => $make($x % $y),
                    Eq => Value::Bool($x == $y),
                    Ne => Value::Bool($x != $y),
                    Lt => Value::Bool($x < $y),
                    Le => Value::Bool($x <= $y),
                    Gt => Value::Bool($x > $y),
                    Ge => Value::Bool($x >= $y),
                    CompareL => Value::Int($x.partial_cmp(&$y).map_or(-1, |order| order as i32)),
                    CompareG => Value::Int($x.partial_cmp(&$y).map_or(1, |order| order as i32)),
                    _ => ill_sorted(self.name(), &[left, right]),
                }
            };
        }
        match (left, right) {
            (Value::Long(x), Value::Long(y)) => integer!(self, x, y, Value::Long, u64),
            (Value::Long(x), Value::Int(y)) if self.is_shift() => {
                integer!(self, x, i64::from(y), Value::Long, u64)
            }
            (Value::Float(x), Value::Float(y)) => floating!(x.get(), y.get(), Value::float),
            (Value::Double(x), Value::Double(y)) => floating!(x.get(), y.get(), Value::double),
            (Value::Ref(x), Value::Ref(y)) if self == Eq => Value::Bool(x == y),
            (Value::Ref(x), Value::Ref(y)) if self == Ne => Value::Bool(x != y),
            (Value::Bool(x), Value::Bool(y)) => Value::Bool(match self {
                And => x & y,
                Or => x | y,
                Xor | Ne => x != y,
                Eq => x == y,
                _ => ill_sorted(self.name(), &[left, right]),
            }),
            _ => ill_sorted(self.name(), &[left, right]),
        }
    }

    /// The sort of the result, or `None` if the operator does not take these sorts.
    pub fn result_sort(self, left: Sort, right: Sort) -> Option<Sort> {
        use BinaryOp::*;
        if self.is_shift() {
            return (left.is_integer() && right == Sort::Int).then_some(left);
        }
        let numeric = left.is_integer() || left.is_floating();
        let (takes, result) = match self {
            And | Or | Xor => (left.is_integer() || left == Sort::Bool, left),
            Eq | Ne => (true, Sort::Bool),
            Lt | Le | Gt | Ge => (numeric, Sort::Bool),
            Below => (left.is_integer(), Sort::Bool),
            CompareL | CompareG => (numeric, Sort::Int),
            _ => (numeric, left),
        };
        (takes && left == right).then_some(result)
    }

    #[inline]
    pub fn is_shift(self) -> bool {
        matches!(self, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::Ushr)
    }

    /// Whether the result is a Bool whatever the operands' sort.
    pub fn is_comparison(self) -> bool {
        use BinaryOp::*;
        matches!(self, Eq | Ne | Lt | Le | Gt | Ge | Below)
    }

    pub fn name(self) -> &'static str {
        match self {
            BinaryOp::Add => "add",
            BinaryOp::Sub => "sub",
            BinaryOp::Mul => "mul",
            BinaryOp::Div => "div",
            BinaryOp::Rem => "rem",
            BinaryOp::And => "and",
            BinaryOp::Or => "or",
            BinaryOp::Xor => "xor",
            BinaryOp::Shl => "shl",
            BinaryOp::Shr => "shr",
            BinaryOp::Ushr => "ushr",
            BinaryOp::Eq => "eq",
            BinaryOp::Ne => "ne",
            BinaryOp::Lt => "lt",
            BinaryOp::Le => "le",
            BinaryOp::Gt => "gt",
            BinaryOp::Ge => "ge",
            BinaryOp::Below => "below",
            BinaryOp::CompareL => "cmpl",
            BinaryOp::CompareG => "cmpg",
        }
    }

    pub fn from_name(name: &str) -> Option<BinaryOp> {
        Self::ALL.into_iter().find(|op| op.name() == name)
    }
}

#[inline]
fn cast_integer(value: i64, kind: Primitive) -> Value {
    match kind {
        Primitive::Float => Value::float(value as f32),
        Primitive::Double => Value::double(value as f64),
        _ => Value::from_bits(kind, value as u64),
    }
}

#[cold]
fn ill_sorted(op: &str, operands: &[Value]) -> ! {
    panic!("`{op}` is not defined on {operands:?}")
}
