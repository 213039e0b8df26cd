//! Values: what a register, a field or an array cell holds.
//!
//! Equality is by bits and each float sort has one NaN, so equal values are interchangeable.

use std::fmt;

/// A constant, or a term that stands for one constant in each model.
#[derive(Copy, Clone, PartialEq, Eq, Hash, Debug)]
pub enum Value {
    Bool(bool),
    Int(i32),
    Long(i64),
    Float(F32),
    Double(F64),
    Ref(ObjectId),
    Term(Term),
}

impl Value {
    pub const TRUE: Value = Value::Bool(true);
    pub const FALSE: Value = Value::Bool(false);
    pub const NULL: Value = Value::Ref(ObjectId::NULL);

    #[inline]
    pub fn float(value: f32) -> Value {
        Value::Float(F32::new(value))
    }

    #[inline]
    pub fn double(value: f64) -> Value {
        Value::Double(F64::new(value))
    }

    /// The low bits of `value` as a constant of `sort`, which is Int or Long.
    #[inline]
    pub fn integer(sort: Sort, value: i64) -> Value {
        debug_assert!(sort.is_integer());
        if sort == Sort::Int { Value::Int(value as i32) } else { Value::Long(value) }
    }

    #[inline]
    pub fn is_concrete(self) -> bool {
        !matches!(self, Value::Term(_))
    }

    #[inline]
    pub fn as_int(self) -> Option<i32> {
        if let Value::Int(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub fn as_bool(self) -> Option<bool> {
        if let Value::Bool(value) = self { Some(value) } else { None }
    }

    #[inline]
    pub fn as_object(self) -> Option<ObjectId> {
        if let Value::Ref(object) = self { Some(object) } else { None }
    }

    #[inline]
    pub fn as_term(self) -> Option<Term> {
        if let Value::Term(term) = self { Some(term) } else { None }
    }

    /// An Int or Long constant, sign-extended.
    #[inline]
    pub fn as_integer(self) -> Option<i64> {
        match self {
            Value::Int(value) => Some(value.into()),
            Value::Long(value) => Some(value),
            _ => None,
        }
    }

    /// A Float or Double constant, widened exactly.
    #[inline]
    pub fn as_floating(self) -> Option<f64> {
        match self {
            Value::Float(value) => Some(value.get().into()),
            Value::Double(value) => Some(value.get()),
            _ => None,
        }
    }

    /// Whether this is a constant that a variable of `kind` can hold.
    pub fn fits(self, kind: Primitive) -> bool {
        self.to_bits(kind).is_some_and(|bits| Value::from_bits(kind, bits) == self)
    }

    /// The constant of `kind` that the low bits of `bits` encode.
    pub fn from_bits(kind: Primitive, bits: u64) -> Value {
        match kind {
            Primitive::Boolean => Value::Int((bits & 1) as i32),
            Primitive::Byte => Value::Int((bits as i8).into()),
            Primitive::Char => Value::Int((bits as u16).into()),
            Primitive::Short => Value::Int((bits as i16).into()),
            Primitive::Int => Value::Int(bits as i32),
            Primitive::Long => Value::Long(bits as i64),
            Primitive::Float => Value::float(f32::from_bits(bits as u32)),
            Primitive::Double => Value::double(f64::from_bits(bits)),
        }
    }

    /// The encoding in the width of `kind`, zero-extended. `None` unless a constant of its sort.
    pub fn to_bits(self, kind: Primitive) -> Option<u64> {
        let bits = match (self, kind.sort()) {
            (Value::Int(value), Sort::Int) => value as u64,
            (Value::Long(value), Sort::Long) => value as u64,
            (Value::Float(value), Sort::Float) => value.0.into(),
            (Value::Double(value), Sort::Double) => value.0,
            _ => return None,
        };
        Some(bits & (u64::MAX >> (64 - kind.width())))
    }
}

#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Sort {
    Bool,
    Int,
    Long,
    Float,
    Double,
    Ref,
}

impl Sort {
    #[inline]
    pub fn is_integer(self) -> bool {
        matches!(self, Sort::Int | Sort::Long)
    }

    #[inline]
    pub fn is_floating(self) -> bool {
        matches!(self, Sort::Float | Sort::Double)
    }

    /// The number of bits in a value.
    #[inline]
    pub fn width(self) -> u32 {
        match self {
            Sort::Bool => 1,
            Sort::Int | Sort::Float | Sort::Ref => 32,
            Sort::Long | Sort::Double => 64,
        }
    }

    /// The Java type that has exactly the values of a numeric sort.
    pub fn primitive(self) -> Option<Primitive> {
        match self {
            Sort::Int => Some(Primitive::Int),
            Sort::Long => Some(Primitive::Long),
            Sort::Float => Some(Primitive::Float),
            Sort::Double => Some(Primitive::Double),
            Sort::Bool | Sort::Ref => None,
        }
    }
}

/// A primitive type of Java.
#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum Primitive {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Char, Short, Int, Long, Float, Double]
    };

    #[inline]
    pub fn sort(self) -> Sort {
        match self {
            Primitive::Long => Sort::Long,
            Primitive::Float => Sort::Float,
            Primitive::Double => Sort::Double,
            _ => Sort::Int,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Primitive::Boolean => "boolean",
            Primitive::Byte => "byte",
            Primitive::Char => "char",
            Primitive::Short => "short",
            Primitive::Int => "int",
            Primitive::Long => "long",
            Primitive::Float => "float",
            Primitive::Double => "double",
        }
    }

    #[inline]
    pub fn zero(self) -> Value {
        Value::from_bits(self, 0)
    }

    /// The number of bits that tell its values apart.
    pub fn width(self) -> u32 {
        match self {
            Primitive::Boolean => 1,
            Primitive::Byte => 8,
            Primitive::Char | Primitive::Short => 16,
            Primitive::Int | Primitive::Float => 32,
            Primitive::Long | Primitive::Double => 64,
        }
    }

    /// Whether widening to its sort copies the top bit.
    pub fn is_signed(self) -> bool {
        !matches!(self, Primitive::Boolean | Primitive::Char)
    }
}

#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct ObjectId(pub u32);

impl ObjectId {
    pub const NULL: ObjectId = ObjectId(0);
}

/// A node in [`crate::Terms`]. Operands have lower indices than their users.
#[derive(Copy, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Term(pub(crate) u32);

impl Term {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! canonical_float {
    ($name:ident, $float:ty, $bits:ty, $nan:expr) => {
        /// The bits of a float, with every NaN mapped to Java's canonical one.
        #[derive(Copy, Clone, PartialEq, Eq, Hash)]
        pub struct $name($bits);

        impl $name {
            #[inline]
            pub fn new(value: $float) -> Self {
                Self(if value.is_nan() { $nan } else { value.to_bits() })
            }

            #[inline]
            pub fn get(self) -> $float {
                <$float>::from_bits(self.0)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.get().fmt(out)
            }
        }
    };
}

canonical_float!(F32, f32, u32, 0x7fc0_0000);
canonical_float!(F64, f64, u64, 0x7ff8_0000_0000_0000);
