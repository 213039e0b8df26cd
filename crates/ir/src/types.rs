//! The types of class files, as those of values.

use jbraid_classes::Type;
use jbraid_term::Primitive;

pub fn primitive_of(ty: &Type) -> Option<Primitive> {
    Some(match ty {
        Type::Boolean => Primitive::Boolean,
        Type::Byte => Primitive::Byte,
        Type::Char => Primitive::Char,
        Type::Short => Primitive::Short,
        Type::Int => Primitive::Int,
        Type::Long => Primitive::Long,
        Type::Float => Primitive::Float,
        Type::Double => Primitive::Double,
        Type::Reference(_) => return None,
    })
}
