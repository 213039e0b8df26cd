//! Values. An expression stays within one block, and has the checks that the JVM makes.

use jbraid_ir::{Check, Op, Reg};
use jbraid_term::{BinaryOp, Primitive, UnaryOp, Value};

use super::*;

impl Generator<'_> {
    pub(super) fn int(&mut self) -> Reg {
        use BinaryOp::*;
        match self.below(12) {
            0..=3 => self.variable(&INTS),
            4 => self.literal(),
            5..=7 => {
                let op = self.pick(&[Add, Sub, Add, Mul, Xor, And, Shl, Sub, Xor, Div, Rem]);
                let (left, right) = (self.atom(), self.atom());
                if let Div | Rem = op {
                    self.graph.add(Op::Check(Check::NonZero(right)));
                }
                self.binary(op, left, right)
            }
            8 | 9 => {
                let (object, field) = (self.node(), self.pick(&[Field::X, Field::Y]));
                self.get_field(object, field)
            }
            10 => {
                let op = self.pick(&[UnaryOp::Neg, UnaryOp::To(Primitive::Byte)]);
                let operand = self.get_static(Field::Count);
                self.graph.define(ZERO, |target| Op::Unary { target, op, operand })
            }
            _ => {
                let array = self.variable(&[NUMBERS, ARRAY_OF_NODES]);
                self.graph.add(Op::Check(Check::NonNull(array)));
                self.graph.define(ZERO, |target| Op::ArrayLength { target, array })
            }
        }
    }

    pub(super) fn node(&mut self) -> Reg {
        match self.below(40) {
            0..=24 => self.variable(&NODES),
            25..=34 => {
                let object = self.node();
                self.get_field(object, Field::Next)
            }
            35..=37 => self.get_static(Field::Root),
            38 => {
                let link = Link::Literal.id();
                self.graph.define(Value::NULL, |target| Op::Constant { target, link })
            }
            _ => NULL,
        }
    }

    /// Mostly within the bounds of a small array.
    pub(super) fn index(&mut self) -> Reg {
        let (value, mask) = (self.atom(), self.pick(&[1, 1, 1, 3, 3, -1]));
        self.binary(BinaryOp::And, value, constant(mask))
    }

    pub(super) fn atom(&mut self) -> Reg {
        match self.below(6) {
            0..=3 => self.variable(&INTS),
            4 if !self.loops.is_empty() => self.variable(&COUNTERS[..self.loops.len()]),
            _ => self.literal(),
        }
    }

    pub(super) fn literal(&mut self) -> Reg {
        constant(self.pick(&CONSTANTS))
    }

    pub(super) fn variable(&mut self, variables: &[usize]) -> Reg {
        let variable = self.pick(variables);
        self.graph.get(variable)
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Reg, right: Reg) -> Reg {
        self.graph.define(ZERO, |target| Op::Binary { target, op, left, right })
    }

    pub(super) fn get_field(&mut self, object: Reg, field: Field) -> Reg {
        self.graph.add(Op::Check(Check::NonNull(object)));
        let link = Link::Field(field).id();
        self.graph.define(field.zero(), |target| Op::GetField { target, object, link })
    }

    pub(super) fn put_field(&mut self, object: Reg, field: Field, value: Reg) {
        self.graph.add(Op::Check(Check::NonNull(object)));
        self.graph.add(Op::PutField { object, link: Link::Field(field).id(), value });
    }

    fn get_static(&mut self, field: Field) -> Reg {
        let link = Link::Field(field).id();
        self.graph.define(field.zero(), |target| Op::GetStatic { target, link })
    }

    pub(super) fn load(&mut self, array: Reg, index: Reg, zero: Value) -> Reg {
        self.check_bounds(array, index);
        self.graph.define(zero, |target| Op::ArrayLoad { target, array, index })
    }

    pub(super) fn check_bounds(&mut self, array: Reg, index: Reg) {
        self.graph.add(Op::Check(Check::NonNull(array)));
        self.graph.add(Op::Check(Check::Bounds { array, index }));
    }
}
