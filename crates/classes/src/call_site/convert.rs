//! The conversions between a functional interface's types and those of its implementation.
//!
//! They follow the table in the documentation of `LambdaMetafactory`.

use super::{Linked, Linker};
use crate::Assembler;
use crate::types::OBJECT;
use crate::types::PRIMITIVES;
use crate::{Instruction, Type};

/// Whether a conversion must be known to succeed, or may be left to a cast.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rigour {
    Strict,
    Casting,
}

impl Linker<'_> {
    pub(super) fn is_adaptable(&self, from: &Type, to: &Type, rigour: Rigour) -> Linked<bool> {
        Ok(match (from.class_name(), to.class_name()) {
            (None, None) => widens(from, to),
            (None, Some(_)) => match unwrapped(to) {
                Some(primitive) => widens(from, &primitive),
                None => self.is_assignable(&Type::reference(from.wrapper()), to)?,
            },
            (Some(_), None) => {
                unwrapped(from).map_or(rigour == Rigour::Casting, |it| widens(&it, to))
            }
            (Some(_), Some(_)) => rigour == Rigour::Casting || self.is_assignable(from, to)?,
        })
    }

    pub(super) fn is_assignable(&self, from: &Type, to: &Type) -> Linked<bool> {
        let classes = self.classes;
        Ok(from == to || classes.is_subtype(classes.load_type(from)?, classes.load_type(to)?))
    }
}

impl Assembler {
    /// Converts the top of the stack. The types must be adaptable.
    pub fn convert(&mut self, from: &Type, to: &Type) {
        match (from.class_name(), to.class_name()) {
            (None, None) => self.widen(from, to),
            (None, Some(_)) => {
                let primitive = unwrapped(to).unwrap_or_else(|| from.clone());
                self.widen(from, &primitive);
                let class = primitive.wrapper();
                self.call_static(
                    class,
                    "valueOf",
                    &format!("({})L{class};", primitive.descriptor()),
                );
            }
            (Some(_), None) => {
                let primitive = unwrapped(from).unwrap_or_else(|| to.clone());
                let is_number = !matches!(primitive, Type::Boolean | Type::Char);
                let is_unknown_number = is_number && unwrapped(from).is_none();
                let class =
                    if is_unknown_number { "java/lang/Number" } else { primitive.wrapper() };
                self.convert(from, &Type::reference(class));
                self.unbox(class, &primitive);
                self.widen(&primitive, to);
            }
            (Some(_), Some(class)) if from != to && &**class != OBJECT => {
                self.emit(Instruction::CheckCast(class.clone()));
            }
            (Some(_), Some(_)) => {}
        }
    }

    pub fn unbox(&mut self, class: &str, primitive: &Type) {
        let descriptor = format!("(){}", primitive.descriptor());
        self.call_virtual(class, &format!("{primitive}Value"), &descriptor);
    }

    fn widen(&mut self, from: &Type, to: &Type) {
        if from.kind() != to.kind() {
            self.emit(Instruction::Convert(from.kind(), to.clone()));
        }
    }
}

fn unwrapped(ty: &Type) -> Option<Type> {
    let name = ty.class_name()?;
    PRIMITIVES.into_iter().find(|primitive| primitive.wrapper() == &**name)
}

/// An identity or widening primitive conversion (JLS 5.1.2).
fn widens(from: &Type, to: &Type) -> bool {
    const ORDER: [Type; 6] =
        [Type::Byte, Type::Short, Type::Int, Type::Long, Type::Float, Type::Double];
    let rank = |ty: &Type| ORDER.iter().position(|it| it == ty);
    let start = rank(if *from == Type::Char { &Type::Short } else { from });
    from == to || start.zip(rank(to)).is_some_and(|(start, end)| start < end)
}
