//! Java types, and the grammar of names and descriptors (JVMS 4.2, 4.3).
//!
//! Every name and descriptor that leaves this crate has passed these checks.

use std::fmt;
use std::sync::Arc;

pub(crate) const OBJECT: &str = "java/lang/Object";
pub(crate) const MOST_DIMENSIONS: usize = 255;
pub(crate) const MOST_PARAMETER_SLOTS: usize = 255;

/// The type of a field, parameter or result.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    /// An internal name: `java/lang/String` or `[I`.
    Reference(Arc<str>),
}

/// A parsed method descriptor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub returns: Option<Type>,
}

pub(crate) const PRIMITIVES: [Type; 8] = [
    Type::Boolean,
    Type::Byte,
    Type::Char,
    Type::Short,
    Type::Int,
    Type::Long,
    Type::Float,
    Type::Double,
];

impl Type {
    pub fn reference(name: &str) -> Type {
        Type::Reference(name.into())
    }

    /// Parses a field descriptor such as `I` or `Ljava/lang/String;`.
    pub fn parse(descriptor: &str) -> Option<Type> {
        is_field_descriptor(descriptor).then(|| Type::of_valid(descriptor))
    }

    pub fn descriptor(&self) -> String {
        match self {
            Type::Boolean => "Z".into(),
            Type::Byte => "B".into(),
            Type::Char => "C".into(),
            Type::Short => "S".into(),
            Type::Int => "I".into(),
            Type::Long => "J".into(),
            Type::Float => "F".into(),
            Type::Double => "D".into(),
            Type::Reference(name) if name.starts_with('[') => name.to_string(),
            Type::Reference(name) => format!("L{name};"),
        }
    }

    /// The element type of an array type, one dimension down.
    pub fn component(&self) -> Option<Type> {
        Type::parse(self.class_name()?.strip_prefix('[')?)
    }

    /// The internal name of a reference type.
    pub fn class_name(&self) -> Option<&Arc<str>> {
        match self {
            Type::Reference(name) => Some(name),
            _ => None,
        }
    }

    /// How many local variables a value of this type takes.
    pub fn slots(&self) -> u16 {
        if matches!(self, Type::Long | Type::Double) { 2 } else { 1 }
    }

    /// The class that boxes a primitive type. For any other type, `Object`.
    pub fn wrapper(&self) -> &'static str {
        match self {
            Type::Boolean => "java/lang/Boolean",
            Type::Byte => "java/lang/Byte",
            Type::Char => "java/lang/Character",
            Type::Short => "java/lang/Short",
            Type::Int => "java/lang/Integer",
            Type::Long => "java/lang/Long",
            Type::Float => "java/lang/Float",
            Type::Double => "java/lang/Double",
            Type::Reference(_) => OBJECT,
        }
    }

    pub fn kind(&self) -> Kind {
        match self {
            Type::Boolean | Type::Byte | Type::Char | Type::Short | Type::Int => Kind::Int,
            Type::Long => Kind::Long,
            Type::Float => Kind::Float,
            Type::Double => Kind::Double,
            Type::Reference(_) => Kind::Reference,
        }
    }

    fn of_valid(descriptor: &str) -> Type {
        match descriptor.as_bytes()[0] {
            b'Z' => Type::Boolean,
            b'B' => Type::Byte,
            b'C' => Type::Char,
            b'S' => Type::Short,
            b'I' => Type::Int,
            b'J' => Type::Long,
            b'F' => Type::Float,
            b'D' => Type::Double,
            b'L' => Type::reference(&descriptor[1..descriptor.len() - 1]),
            _ => Type::reference(descriptor),
        }
    }
}

/// What the operand stack knows of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Int,
    Long,
    Float,
    Double,
    Reference,
}

/// As in Java source: `int`, `java.lang.String[]`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Type::Boolean => "boolean",
            Type::Byte => "byte",
            Type::Char => "char",
            Type::Short => "short",
            Type::Int => "int",
            Type::Long => "long",
            Type::Float => "float",
            Type::Double => "double",
            Type::Reference(name) => {
                let element = name.trim_start_matches('[');
                let dimensions = name.len() - element.len();
                return match Type::parse(element).filter(|_| dimensions > 0) {
                    Some(element) => write!(out, "{element}{}", "[]".repeat(dimensions)),
                    None => out.write_str(&name.replace('/', ".")),
                };
            }
        })
    }
}

impl Signature {
    /// Parses a method descriptor such as `(IJ)V`.
    pub fn parse(descriptor: &str) -> Option<Signature> {
        let mut parameters = Vec::new();
        let result = walk_method_descriptor(descriptor, |it| parameters.push(Type::of_valid(it)))?;
        Some(Signature { parameters, returns: (result != "V").then(|| Type::of_valid(result)) })
    }

    pub fn descriptor(&self) -> String {
        let parameters: String = self.parameters.iter().map(Type::descriptor).collect();
        format!("({parameters}){}", self.returns.as_ref().map_or("V".into(), Type::descriptor))
    }
}

/// How many local variables the parameters take, if the descriptor is valid.
pub(crate) fn parameter_slots(descriptor: &str) -> Option<usize> {
    let mut slots = 0;
    walk_method_descriptor(descriptor, |it| slots += 1 + usize::from(it == "J" || it == "D"))?;
    Some(slots)
}

pub(crate) fn is_field_descriptor(text: &str) -> bool {
    split_field_descriptor(text).is_some_and(|(_, rest)| rest.is_empty())
}

/// The name of a class or interface, not of an array.
pub(crate) fn is_class_name(name: &str) -> bool {
    let mut previous = b'/';
    for byte in name.bytes() {
        if matches!(byte, b'.' | b';' | b'[') || (byte == b'/' && previous == b'/') {
            return false;
        }
        previous = byte;
    }
    previous != b'/'
}

pub(crate) fn is_class_or_array_name(name: &str) -> bool {
    if name.starts_with('[') { is_field_descriptor(name) } else { is_class_name(name) }
}

pub(crate) fn is_field_name(name: &str) -> bool {
    !name.is_empty() && !name.bytes().any(|byte| matches!(byte, b'.' | b';' | b'[' | b'/'))
}

pub(crate) fn is_method_name(name: &str) -> bool {
    name == "<init>" || name == "<clinit>" || (is_field_name(name) && !name.contains(['<', '>']))
}

/// `java/lang` for `java/lang/String`.
pub(crate) fn package_of(name: &str) -> &str {
    name.rsplit_once('/').map_or("", |(package, _)| package)
}

/// Visits each parameter's descriptor, and returns the result's.
fn walk_method_descriptor(descriptor: &str, mut visit: impl FnMut(&str)) -> Option<&str> {
    let mut rest = descriptor.strip_prefix('(')?;
    loop {
        if let Some(result) = rest.strip_prefix(')') {
            return (result == "V" || is_field_descriptor(result)).then_some(result);
        }
        let (parameter, after) = split_field_descriptor(rest)?;
        visit(parameter);
        rest = after;
    }
}

fn split_field_descriptor(text: &str) -> Option<(&str, &str)> {
    let dimensions = text.bytes().take_while(|byte| *byte == b'[').count();
    let element = &text[dimensions..];
    let length = match element.bytes().next()? {
        b'Z' | b'B' | b'C' | b'S' | b'I' | b'J' | b'F' | b'D' => 1,
        b'L' => element.find(';').filter(|end| is_class_name(&element[1..*end]))? + 1,
        _ => return None,
    };
    (dimensions <= MOST_DIMENSIONS).then(|| text.split_at(dimensions + length))
}
