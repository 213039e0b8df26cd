//! What each bytecode instruction means, with every check that the JVM makes, in its order.

use jbraid_classes::{
    Arithmetic, Comparison, Constant, Element, Instruction, InvokeKind, Kind, Signature, Type,
};
use jbraid_term::{BinaryOp, Primitive, Sort, UnaryOp, Value};
use rustc_hash::FxHashMap;

use super::builder::{Builder, LinkKey, Slot, sort_of};
use super::draft::Monitor;
use crate::error::Outcome;
use crate::types::primitive_of;
use crate::{Check, End, Link, LinkId, Op, Reg};

impl<'a> Builder<'a> {
    /// Returns the end of the block, if the instruction transfers control.
    pub(super) fn translate(&mut self, instruction: &'a Instruction) -> Outcome<Option<End>> {
        use Instruction as I;
        match instruction {
            I::Nop => {}
            I::Null => self.push_constant(Value::NULL)?,
            I::Constant(constant) => self.load_constant(constant)?,
            I::Load(kind, slot) => {
                self.expect(self.local(*slot), *kind)?;
                self.push(self.local(*slot))?;
            }
            I::Store(kind, slot) => {
                let value = self.pop_any()?;
                if !matches!((kind, value), (Kind::Reference, Slot::ReturnAddress(_))) {
                    self.expect(value, *kind)?;
                }
                self.set_local(*slot, value, self.position + 1);
            }
            I::Increment(slot, amount) => {
                let left = self.expect(self.local(*slot), Kind::Int)?;
                let right = self.constant(Value::Int((*amount).into()));
                let target = self.draft.new_register(Sort::Int);
                self.emit(Op::Binary { target, op: BinaryOp::Add, left, right })?;
                self.set_local(*slot, Slot::Value(target, Sort::Int), self.position);
            }
            I::Pop
            | I::Pop2
            | I::Swap
            | I::Dup
            | I::DupX1
            | I::DupX2
            | I::Dup2
            | I::Dup2X1
            | I::Dup2X2 => {
                self.stack.shuffle(instruction).or_else(|reason| self.refuse(reason))?;
            }

            I::Arithmetic(kind, op) => self.arithmetic(*kind, *op)?,
            I::Negate(kind) => self.unary(UnaryOp::Neg, *kind, *kind)?,
            I::Convert(from, to) => {
                let primitive = primitive_of(to).expect("a conversion is to a numeric type");
                self.unary(UnaryOp::To(primitive), *from, to.kind())?;
            }
            I::CompareL(kind) => self.compare(BinaryOp::CompareL, *kind)?,
            I::CompareG(kind) => self.compare(BinaryOp::CompareG, *kind)?,

            I::ArrayLength => {
                let array = self.pop_non_null()?;
                let target = self.push_new(Kind::Int, None)?;
                self.emit(Op::ArrayLength { target, array })?;
            }
            I::ArrayLoad(element) => {
                let (array, index) = self.pop_element()?;
                let declared = match element {
                    Element::ByteOrBoolean => Some(Primitive::Byte),
                    Element::Char => Some(Primitive::Char),
                    Element::Short => Some(Primitive::Short),
                    _ => None,
                };
                let target = self.push_new(element.kind(), declared)?;
                self.emit(Op::ArrayLoad { target, array, index })?;
            }
            I::ArrayStore(element) => {
                let value = self.pop(element.kind())?;
                let (array, index) = self.pop_element()?;
                if *element == Element::Reference {
                    self.emit(Op::Check(Check::Store { array, value }))?;
                }
                self.emit(Op::ArrayStore { array, index, value })?;
            }
            I::NewArray(class, dimensions) => {
                let lengths = self.pop_all(std::iter::repeat_n(Kind::Int, (*dimensions).into()))?;
                for &length in &lengths {
                    self.emit(Op::Check(Check::NonNegative(length)))?;
                }
                let link = self.link(LinkKey::Class(class));
                let target = self.push_new(Kind::Reference, None)?;
                self.emit(Op::NewArray { target, link, lengths })?;
            }

            I::New(class) => {
                let link = self.link(LinkKey::Class(class));
                let target = self.push_new(Kind::Reference, None)?;
                self.emit(Op::New { target, link })?;
            }
            I::CheckCast(class) => {
                let (object, link) = (self.pop(Kind::Reference)?, self.link(LinkKey::Class(class)));
                self.emit(Op::Check(Check::Cast { object, link }))?;
                self.push(Slot::Value(object, Sort::Ref))?;
            }
            I::InstanceOf(class) => {
                let (object, link) = (self.pop(Kind::Reference)?, self.link(LinkKey::Class(class)));
                let target = self.push_typed(&Type::Boolean)?;
                self.emit(Op::InstanceOf { target, object, link })?;
            }
            I::GetStatic(field) => {
                let link = self.link(LinkKey::Field(field));
                let target = self.push_typed(&field.field_type())?;
                self.emit(Op::GetStatic { target, link })?;
            }
            I::PutStatic(field) => {
                let link = self.link(LinkKey::Field(field));
                let value = self.pop_narrowed(&field.field_type())?;
                self.emit(Op::PutStatic { link, value })?;
            }
            I::GetField(field) => {
                let (object, link) = (self.pop_non_null()?, self.link(LinkKey::Field(field)));
                let target = self.push_typed(&field.field_type())?;
                self.emit(Op::GetField { target, object, link })?;
            }
            I::PutField(field) => {
                let value = self.pop_narrowed(&field.field_type())?;
                let (object, link) = (self.pop_non_null()?, self.link(LinkKey::Field(field)));
                self.emit(Op::PutField { object, link, value })?;
            }
            I::Invoke(kind, method) => {
                let link = self.link(LinkKey::Method(*kind, method));
                self.invoke(link, *kind != InvokeKind::Static, &method.signature())?;
            }
            I::InvokeDynamic(site) => {
                let link = self.draft.new_link(Link::CallSite(site.clone()));
                self.invoke(link, false, &site.signature())?;
            }
            I::MonitorEnter | I::MonitorExit => {
                // Locking must be balanced, so what is released is not null.
                let enters = *instruction == I::MonitorEnter;
                let object = if enters { self.pop_non_null()? } else { self.pop(Kind::Reference)? };
                let before_step = self.block.steps.len();
                self.block.monitors.push(Monitor { before_step, enters, object });
            }

            I::IfZero(kind, comparison, target) => {
                let zero =
                    self.constant(if *kind == Kind::Int { Value::Int(0) } else { Value::NULL });
                return self.branch(*kind, *comparison, zero, *target).map(Some);
            }
            I::If(kind, comparison, target) => {
                let right = self.pop(*kind)?;
                return self.branch(*kind, *comparison, right, *target).map(Some);
            }
            I::Goto(target) => return self.jump(*target),
            I::Jsr(target) => {
                self.push(Slot::ReturnAddress(self.position + 1))?;
                return self.jump(*target);
            }
            I::Ret(slot) => {
                let Slot::ReturnAddress(target) = self.local(*slot) else {
                    return self.refuse("`ret` finds no return address");
                };
                return self.jump(target);
            }
            I::Switch { cases, default } => return self.switch(cases, *default).map(Some),
            I::Return(kind) => {
                let returns = self.method.returns.as_ref();
                if *kind != returns.map(Type::kind) {
                    return self.refuse("the return does not fit the method's descriptor");
                }
                return Ok(Some(End::Return(returns.map(|ty| self.pop_narrowed(ty)).transpose()?)));
            }
            I::Throw => {
                let exception = self.pop_non_null()?;
                self.block.end_catch = self.catch()?;
                return Ok(Some(End::Throw { exception, handlers: None }));
            }
        }
        Ok(None)
    }

    fn load_constant(&mut self, constant: &Constant) -> Outcome {
        match *constant {
            Constant::Int(value) => self.push_constant(Value::Int(value)),
            Constant::Long(value) => self.push_constant(Value::Long(value)),
            Constant::Float(value) => self.push_constant(Value::float(value)),
            Constant::Double(value) => self.push_constant(Value::double(value)),
            _ => {
                let link = self.draft.new_link(Link::Constant(constant.clone()));
                let kind = match constant {
                    Constant::Dynamic(dynamic) => dynamic.ty.kind(),
                    _ => Kind::Reference,
                };
                let target = self.push_new(kind, None)?;
                self.emit(Op::Constant { target, link })
            }
        }
    }

    fn unary(&mut self, op: UnaryOp, from: Kind, to: Kind) -> Outcome {
        let operand = self.pop(from)?;
        let target = self.push_new(to, None)?;
        self.emit(Op::Unary { target, op, operand })
    }

    fn arithmetic(&mut self, kind: Kind, arithmetic: Arithmetic) -> Outcome {
        let op = match arithmetic {
            Arithmetic::Add => BinaryOp::Add,
            Arithmetic::Sub => BinaryOp::Sub,
            Arithmetic::Mul => BinaryOp::Mul,
            Arithmetic::Div => BinaryOp::Div,
            Arithmetic::Rem => BinaryOp::Rem,
            Arithmetic::And => BinaryOp::And,
            Arithmetic::Or => BinaryOp::Or,
            Arithmetic::Xor => BinaryOp::Xor,
            Arithmetic::Shl => BinaryOp::Shl,
            Arithmetic::Shr => BinaryOp::Shr,
            Arithmetic::Ushr => BinaryOp::Ushr,
        };
        let shifts = matches!(op, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::Ushr);
        let right = self.pop(if shifts { Kind::Int } else { kind })?;
        let left = self.pop(kind)?;
        if matches!((op, kind), (BinaryOp::Div | BinaryOp::Rem, Kind::Int | Kind::Long)) {
            self.emit(Op::Check(Check::NonZero(right)))?;
        }
        let target = self.push_new(kind, None)?;
        self.emit(Op::Binary { target, op, left, right })
    }

    fn compare(&mut self, op: BinaryOp, kind: Kind) -> Outcome {
        let (right, left) = (self.pop(kind)?, self.pop(kind)?);
        let target = self.push_new(Kind::Int, None)?;
        self.emit(Op::Binary { target, op, left, right })
    }

    fn invoke(&mut self, link: LinkId, has_receiver: bool, signature: &Signature) -> Outcome {
        let receiver = has_receiver.then_some(Kind::Reference).into_iter();
        let arguments =
            self.pop_all(receiver.chain(signature.parameters.iter().map(Type::kind)))?;
        if has_receiver {
            self.emit(Op::Check(Check::NonNull(arguments[0])))?;
        }
        let target = signature.returns.as_ref().map(|ty| self.push_typed(ty)).transpose()?;
        self.emit(Op::Invoke { target, link, arguments })
    }

    fn jump(&mut self, target: u32) -> Outcome<Option<End>> {
        Ok(Some(End::Jump(self.edge_to(target)?)))
    }

    fn branch(
        &mut self,
        kind: Kind,
        comparison: Comparison,
        right: Reg,
        target: u32,
    ) -> Outcome<End> {
        let op = match comparison {
            Comparison::Eq => BinaryOp::Eq,
            Comparison::Ne => BinaryOp::Ne,
            Comparison::Lt => BinaryOp::Lt,
            Comparison::Le => BinaryOp::Le,
            Comparison::Gt => BinaryOp::Gt,
            Comparison::Ge => BinaryOp::Ge,
        };
        let left = self.pop(kind)?;
        let otherwise = self.edge_to(self.position + 1)?;
        if target == self.position + 1 {
            return Ok(End::Jump(otherwise));
        }
        Ok(End::Branch { op, left, right, then: self.edge_to(target)?, otherwise })
    }

    fn switch(&mut self, targets: &[(i32, u32)], default: u32) -> Outcome<End> {
        let key = self.pop(Kind::Int)?;
        let mut edges = vec![self.edge_to(default)?];
        let mut edge_of = FxHashMap::default();
        let mut cases = Vec::new();
        self.budget.spend(targets.len())?;
        for &(value, target) in targets.iter().filter(|&&(_, target)| target != default) {
            let edge = *edge_of.entry(target).or_insert(edges.len() as u32);
            if edge as usize == edges.len() {
                edges.push(self.edge_to(target)?);
            }
            cases.push((value, edge));
        }
        if cases.is_empty() {
            return Ok(End::Jump(edges.remove(0)));
        }
        Ok(End::Switch { key, cases: cases.into(), edges: edges.into() })
    }

    fn push_new(&mut self, kind: Kind, declared: Option<Primitive>) -> Outcome<Reg> {
        let register = self.draft.new_register(sort_of(kind));
        self.draft.registers[register.index()].declared = declared;
        self.push(Slot::Value(register, sort_of(kind)))?;
        Ok(register)
    }

    fn push_typed(&mut self, ty: &Type) -> Outcome<Reg> {
        self.push_new(ty.kind(), primitive_of(ty))
    }

    /// Both `kinds` and the result start with the deepest value.
    fn pop_all(&mut self, kinds: impl DoubleEndedIterator<Item = Kind>) -> Outcome<Box<[Reg]>> {
        let mut values = Vec::with_capacity(kinds.size_hint().0);
        for kind in kinds.rev() {
            values.push(self.pop(kind)?);
        }
        values.reverse();
        Ok(values.into())
    }

    fn pop_non_null(&mut self) -> Outcome<Reg> {
        let object = self.pop(Kind::Reference)?;
        self.emit(Op::Check(Check::NonNull(object)))?;
        Ok(object)
    }

    fn pop_element(&mut self) -> Outcome<(Reg, Reg)> {
        let index = self.pop(Kind::Int)?;
        let array = self.pop_non_null()?;
        self.emit(Op::Check(Check::Bounds { array, index }))?;
        Ok((array, index))
    }

    fn pop_narrowed(&mut self, ty: &Type) -> Outcome<Reg> {
        if let Some(narrow) =
            primitive_of(ty).filter(|_| ty.kind() == Kind::Int && *ty != Type::Int)
        {
            self.unary(UnaryOp::To(narrow), Kind::Int, Kind::Int)?;
        }
        self.pop(ty.kind())
    }
}
