//! The type rule of each instruction (JVMS 4.10.1.9). Where control goes next is the caller's job.

use jbraid_classes::{Arithmetic, Element, Instruction, Kind, Type};

use super::frame::Machine;
use super::types::{OBJECT, THROWABLE, Typed};
use crate::error::Outcome;

impl Machine<'_> {
    pub(super) fn step(&mut self, instruction: &Instruction) -> Outcome {
        use Instruction as I;
        match instruction {
            I::Nop | I::Goto(_) | I::Ret(_) => Ok(()),
            I::Null => self.push(Typed::Null),
            I::Constant(constant) => self.push(Typed::of(&constant.ty())),
            I::Load(kind, slot) => {
                let value = self.frame.local((*slot).into()).clone();
                self.expect_kind(&value, *kind)?;
                self.push(value)
            }
            I::Store(kind, slot) => {
                let value = self.pop_any()?;
                if !matches!((kind, &value), (Kind::Reference, Typed::ReturnAddress(_))) {
                    self.expect_kind(&value, *kind)?;
                }
                self.frame.set_local((*slot).into(), value);
                Ok(())
            }
            I::Increment(slot, _) => self.expect_kind(self.frame.local((*slot).into()), Kind::Int),
            I::Pop
            | I::Pop2
            | I::Swap
            | I::Dup
            | I::DupX1
            | I::DupX2
            | I::Dup2
            | I::Dup2X1
            | I::Dup2X2 => {
                self.frame.stack.shuffle(instruction).or_else(|reason| self.refuse(reason))
            }

            I::Arithmetic(kind, Arithmetic::Shl | Arithmetic::Shr | Arithmetic::Ushr) => {
                self.compute(&[*kind, Kind::Int], *kind)
            }
            I::Arithmetic(kind, _) => self.compute(&[*kind, *kind], *kind),
            I::Negate(kind) => self.compute(&[*kind], *kind),
            I::Convert(from, to) => self.compute(&[*from], to.kind()),
            I::CompareL(kind) | I::CompareG(kind) => self.compute(&[*kind, *kind], Kind::Int),

            I::ArrayLength => match self.pop_any()? {
                array if array == Typed::Null || array.component().is_some() => {
                    self.push(Typed::Int)
                }
                other => self.refuse(format!("it needs an array, but finds {other}")),
            },
            I::ArrayLoad(element) => {
                let value = self.pop_element(*element)?;
                self.push(value)
            }
            I::ArrayStore(element) => {
                self.pop(&Typed::of_kind(element.kind()))?;
                self.pop_element(*element).map(drop)
            }
            I::NewArray(class, dimensions) => {
                (0..*dimensions).try_for_each(|_| self.pop_kind(Kind::Int))?;
                self.push(Typed::Object(class.clone()))
            }

            I::New(_) => {
                // An object from an earlier round must not pass for this one.
                let made = Typed::Uninitialized(self.position);
                self.frame.replace(&made, &Typed::Top);
                self.push(made)
            }
            I::CheckCast(class) => {
                self.pop(&Typed::object(OBJECT))?;
                self.push(Typed::Object(class.clone()))
            }
            I::InstanceOf(_) => {
                self.pop(&Typed::object(OBJECT))?;
                self.push(Typed::Int)
            }
            I::GetStatic(field) => self.push(Typed::of(&field.field_type())),
            I::PutStatic(field) => self.pop(&Typed::of(&field.field_type())).map(drop),
            I::GetField(field) => self.get_field(field),
            I::PutField(field) => self.put_field(field),
            I::Invoke(kind, method) => self.invoke(Some((*kind, method)), &method.signature()),
            I::InvokeDynamic(site) => self.invoke(None, &site.signature()),
            I::MonitorEnter | I::MonitorExit => self.pop_kind(Kind::Reference),

            I::IfZero(kind, ..) => self.pop_kind(*kind),
            I::If(kind, ..) => (0..2).try_for_each(|_| self.pop_kind(*kind)),
            I::Switch { .. } => self.pop_kind(Kind::Int),
            I::Jsr(_) => self.push(Typed::ReturnAddress(self.position + 1)),
            I::Throw => self.pop(&Typed::object(THROWABLE)).map(drop),
            I::Return(kind) if *kind != self.method.returns.as_ref().map(Type::kind) => {
                self.refuse("the return does not fit the method's descriptor")
            }
            I::Return(_) if self.frame.this_is_uninitialized => {
                self.refuse("the constructor returns before it calls super() or this()")
            }
            I::Return(_) => match &self.method.returns {
                Some(ty) => self.pop(&Typed::of(ty)).map(drop),
                None => Ok(()),
            },
        }
    }

    fn compute(&mut self, operands: &[Kind], result: Kind) -> Outcome {
        operands.iter().rev().try_for_each(|&kind| self.pop_kind(kind))?;
        self.push(Typed::of_kind(result))
    }

    /// Pops an index and an array, and returns the type of its elements.
    fn pop_element(&mut self, element: Element) -> Outcome<Typed> {
        self.pop_kind(Kind::Int)?;
        let array = self.pop_any()?;
        match (element, array.component()) {
            (Element::Reference, None) if array == Typed::Null => Ok(Typed::Null),
            (_, None) if array == Typed::Null => Ok(Typed::of_kind(element.kind())),
            (Element::ByteOrBoolean, Some(Type::Byte | Type::Boolean))
            | (Element::Char, Some(Type::Char))
            | (Element::Short, Some(Type::Short))
            | (Element::Int, Some(Type::Int))
            | (Element::Long, Some(Type::Long))
            | (Element::Float, Some(Type::Float))
            | (Element::Double, Some(Type::Double)) => Ok(Typed::of_kind(element.kind())),
            (Element::Reference, Some(Type::Reference(name))) => Ok(Typed::Object(name)),
            _ => self.refuse(format!("it needs another kind of array than {array}")),
        }
    }
}
