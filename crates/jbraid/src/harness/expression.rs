//! Java code without variables: recipes for arguments, and accounts of results.

use std::sync::Arc;

use jbraid_classes::{MemberRef, Type};
use jbraid_engine::InputValue;
use jbraid_term::Primitive;

#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Null,
    /// With its raw bits. Where a reference is needed, it is boxed.
    Primitive(Primitive, u64),
    String(Vec<u16>),
    /// With the type of its components.
    Array(Type, Vec<Expression>),
    /// A static field, by the internal name of its class.
    Constant {
        class: String,
        name: String,
    },
    Class(Type),
    /// Of a constructor or a method. One argument more than it has parameters is a receiver.
    Call(MemberRef, Vec<Expression>),
    /// In a map, keys and values alternate.
    Collection(CollectionKind, Vec<Expression>),
    /// The very object that an earlier argument is.
    Same(usize),
    /// Of an earlier argument, to the type of another parameter.
    Cast(Type, Box<Expression>),
    /// An object of this type, and then the steps that are taken on it. For static methods it is null.
    History(Type, Vec<Expression>),
    /// A call on the object of a history, or the assignment of a field of it. In a stub, a method with
    /// its answers.
    Step(MemberRef, Vec<Expression>),
    /// The call of its superclass's constructor, and then a step for each method.
    Stub(Arc<StubType>, Vec<Expression>),
    /// An answer of a stub.
    Throw(Box<Expression>),
    /// Only in an account. The class's name is as in Java, and empty for a lambda.
    Object {
        class: String,
        text: Option<Vec<u16>>,
        fields: Vec<Expression>,
    },
}

/// What it takes to write a stub's class in Java.
#[derive(Debug, PartialEq)]
pub struct StubType {
    pub ty: Type,
    pub methods: Vec<StubMethod>,
}

#[derive(Debug, PartialEq)]
pub struct StubMethod {
    pub member: MemberRef,
    /// Those of the source, which a generic supertype can make narrower.
    pub parameters: Vec<Type>,
    pub returns: Option<Type>,
    pub throws: Vec<Type>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CollectionKind {
    List,
    Set,
    Map,
}

impl CollectionKind {
    pub const ALL: [Self; 3] = [Self::List, Self::Set, Self::Map];

    pub fn name(self) -> &'static str {
        match self {
            Self::List => "List",
            Self::Set => "Set",
            Self::Map => "Map",
        }
    }

    /// The class of those that jbraid builds.
    pub fn class(self) -> &'static str {
        match self {
            Self::List => "java/util/ArrayList",
            Self::Set => "java/util/LinkedHashSet",
            Self::Map => "java/util/LinkedHashMap",
        }
    }
}

impl Expression {
    pub fn parts(&self) -> &[Expression] {
        match self {
            Self::Array(_, parts) | Self::Call(_, parts) | Self::Collection(_, parts) => parts,
            Self::History(_, parts) | Self::Step(_, parts) | Self::Stub(_, parts) => parts,
            Self::Object { fields, .. } => fields,
            Self::Cast(_, operand) | Self::Throw(operand) => std::slice::from_ref(operand),
            _ => &[],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Expression] {
        match self {
            Self::Array(_, parts) | Self::Call(_, parts) | Self::Collection(_, parts) => parts,
            Self::History(_, parts) | Self::Step(_, parts) | Self::Stub(_, parts) => parts,
            Self::Object { fields, .. } => fields,
            Self::Cast(_, operand) | Self::Throw(operand) => std::slice::from_mut(operand),
            _ => &mut [],
        }
    }

    /// Whether this or one of its parts, at any depth, passes the test.
    pub fn any(&self, test: &dyn Fn(&Expression) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }
}

impl From<&InputValue> for Expression {
    fn from(value: &InputValue) -> Self {
        match value {
            InputValue::Primitive(kind, bits) => Self::Primitive(*kind, *bits),
            InputValue::String(units) => Self::String(units.clone()),
        }
    }
}

pub fn is_field(member: &MemberRef) -> bool {
    !member.descriptor.starts_with('(')
}

const TYPES: [(Primitive, Type); 8] = [
    (Primitive::Boolean, Type::Boolean),
    (Primitive::Byte, Type::Byte),
    (Primitive::Char, Type::Char),
    (Primitive::Short, Type::Short),
    (Primitive::Int, Type::Int),
    (Primitive::Long, Type::Long),
    (Primitive::Float, Type::Float),
    (Primitive::Double, Type::Double),
];

pub(super) fn type_of(kind: Primitive) -> Type {
    TYPES.into_iter().find(|it| it.0 == kind).expect("each primitive has a type").1
}

pub(super) fn boxed_kind(class: &str) -> Option<Primitive> {
    TYPES.into_iter().find(|it| it.1.wrapper() == class).map(|it| it.0)
}

pub(super) fn array_of(component: &Type) -> Type {
    Type::reference(&format!("[{}", component.descriptor()))
}
