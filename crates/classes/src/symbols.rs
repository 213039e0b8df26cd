//! Constant pool entries in symbolic form: they name things, and load nothing.

use std::fmt;
use std::sync::Arc;

use crate::{Signature, Type};

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// UTF-16 code units.
    String(Arc<[u16]>),
    Class(Arc<str>),
    /// A method descriptor.
    MethodType(Arc<str>),
    MethodHandle(Arc<MethodHandle>),
    Dynamic(Arc<DynamicConstant>),
}

/// A field or method as the code names it. Its names and descriptor are well formed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MemberRef {
    pub class: Arc<str>,
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    /// Whether the code takes `class` for an interface. False for a field.
    pub interface: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InvokeKind {
    Static,
    Special,
    Virtual,
    Interface,
}

/// The operand of one `invokedynamic` instruction.
#[derive(Clone, Debug, PartialEq)]
pub struct CallSite {
    pub name: Arc<str>,
    /// A method descriptor.
    pub descriptor: Arc<str>,
    pub bootstrap: Arc<Bootstrap>,
    /// The instruction's offset in its method, which tells equal call sites apart.
    pub offset: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DynamicConstant {
    pub name: Arc<str>,
    pub ty: Type,
    pub bootstrap: Arc<Bootstrap>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bootstrap {
    pub method: MethodHandle,
    pub arguments: Vec<Constant>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MethodHandle {
    pub kind: HandleKind,
    pub member: MemberRef,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HandleKind {
    GetField,
    GetStatic,
    PutField,
    PutStatic,
    Invoke(InvokeKind),
    /// `new`, then the constructor.
    Construct,
}

impl Constant {
    /// The type of the value that loading the constant pushes.
    pub fn ty(&self) -> Type {
        match self {
            Constant::Int(_) => Type::Int,
            Constant::Long(_) => Type::Long,
            Constant::Float(_) => Type::Float,
            Constant::Double(_) => Type::Double,
            Constant::String(_) => Type::reference("java/lang/String"),
            Constant::Class(_) => Type::reference("java/lang/Class"),
            Constant::MethodType(_) => Type::reference("java/lang/invoke/MethodType"),
            Constant::MethodHandle(_) => Type::reference("java/lang/invoke/MethodHandle"),
            Constant::Dynamic(constant) => constant.ty.clone(),
        }
    }
}

impl MemberRef {
    /// A member of a class, not of an interface.
    pub fn new(class: &str, name: &str, descriptor: &str) -> MemberRef {
        let (class, name, descriptor) = (class.into(), name.into(), descriptor.into());
        MemberRef { class, name, descriptor, interface: false }
    }

    /// Panics unless this is the operand of a field instruction.
    pub fn field_type(&self) -> Type {
        Type::parse(&self.descriptor).expect("parsing checks the descriptor of a field")
    }

    /// Panics unless this is the operand of a call.
    pub fn signature(&self) -> Signature {
        Signature::parse(&self.descriptor).expect("parsing checks the descriptor of a method")
    }
}

/// As in Java source: `int java.lang.String.indexOf(int, int)`, `int Point.x`.
impl fmt::Display for MemberRef {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (class, name) = (Type::Reference(self.class.clone()), &self.name);
        if let Some(ty) = Type::parse(&self.descriptor) {
            return write!(out, "{ty} {class}.{name}");
        }
        let Some(Signature { parameters, returns }) = Signature::parse(&self.descriptor) else {
            return write!(out, "{class}.{name}{}", self.descriptor);
        };
        let parameters: Vec<_> = parameters.iter().map(Type::to_string).collect();
        let returns = returns.map_or("void".into(), |ty| ty.to_string());
        write!(out, "{returns} {class}.{name}({})", parameters.join(", "))
    }
}

impl CallSite {
    pub fn signature(&self) -> Signature {
        Signature::parse(&self.descriptor).expect("parsing checks the descriptor of a call site")
    }
}
