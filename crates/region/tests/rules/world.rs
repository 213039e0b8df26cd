//! The classes, fields and natives of test programs. A link means the same in every method.

use std::sync::LazyLock;

use jbraid_classes::{ClassId, MethodId};
use jbraid_ir::LinkId;
use jbraid_region::Procedure;
use jbraid_region::prepare::{create_gammas, eliminate_early_returns, remove_final_return};
use jbraid_term::{ObjectId, Primitive, Value};

use crate::parse::parse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Object,
    Statics,
    Node,
    Left,
    Right,
    Throwable,
    Failure,
    BadFailure,
    Trap,
    Ints,
    Bytes,
    Nodes,
    Lefts,
}

impl Class {
    const ALL: [Self; 13] = {
        use Class::*;
        [
            Object, Statics, Node, Left, Right, Throwable, Failure, BadFailure, Trap, Ints, Bytes,
            Nodes, Lefts,
        ]
    };

    pub fn id(self) -> ClassId {
        ClassId(self as u32)
    }

    pub fn of(id: ClassId) -> Self {
        Self::ALL[id.0 as usize]
    }

    fn parent(self) -> Option<Self> {
        match self {
            Self::Object => None,
            Self::Left | Self::Right => Some(Self::Node),
            Self::Failure | Self::Trap => Some(Self::Throwable),
            Self::BadFailure => Some(Self::Failure),
            Self::Lefts => Some(Self::Nodes),
            _ => Some(Self::Object),
        }
    }

    pub fn extends(self, other: Self) -> bool {
        std::iter::successors(Some(self), |class| class.parent()).any(|class| class == other)
    }

    /// The fields of a new object.
    pub fn blank(self) -> Vec<Value> {
        let fields = Field::ALL.into_iter().filter(|field| self.extends(field.place().0));
        fields.map(Field::zero).collect()
    }

    pub fn is_array(self) -> bool {
        self.primitive().is_some() || self.component().is_some()
    }

    pub fn primitive(self) -> Option<Primitive> {
        match self {
            Self::Ints => Some(Primitive::Int),
            Self::Bytes => Some(Primitive::Byte),
            _ => None,
        }
    }

    pub fn component(self) -> Option<Self> {
        match self {
            Self::Nodes => Some(Self::Node),
            Self::Lefts => Some(Self::Left),
            _ => None,
        }
    }

    /// What a virtual call on a node runs.
    pub fn visitor(self) -> MethodId {
        MethodId(if self == Self::Left { METHODS - 1 } else { METHODS - 2 })
    }
}

/// `Weight` and `Twin` share a slot but not a sort, as fields of sibling classes may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    X,
    Y,
    Next,
    Weight,
    Twin,
    Code,
    Count,
    Root,
}

impl Field {
    const ALL: [Self; 8] = {
        use Field::*;
        [X, Y, Next, Weight, Twin, Code, Count, Root]
    };

    pub fn place(self) -> (Class, u32) {
        match self {
            Self::X => (Class::Node, 0),
            Self::Y => (Class::Node, 1),
            Self::Next => (Class::Node, 2),
            Self::Weight => (Class::Left, 3),
            Self::Twin => (Class::Right, 3),
            Self::Code => (Class::Throwable, 0),
            Self::Count => (Class::Statics, 0),
            Self::Root => (Class::Statics, 1),
        }
    }

    pub fn zero(self) -> Value {
        match self {
            Self::Next | Self::Twin | Self::Root => Value::NULL,
            _ => Value::Int(0),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Native {
    /// Prints its argument and gives the next input.
    Input,
    Print,
    /// Assumes that its arguments differ.
    Assume,
    Halt,
    /// Passes its arguments on to [`FORWARDED`].
    Forward,
    /// Swaps its argument, which it needs as a constant, with the static `Count`.
    Exchange,
}

impl Native {
    const ALL: [Self; 6] =
        [Self::Input, Self::Print, Self::Assume, Self::Halt, Self::Forward, Self::Exchange];

    pub fn method(self) -> MethodId {
        MethodId(TRAP.0 + 1 + self as u32)
    }

    pub fn of(method: MethodId) -> Option<Self> {
        Self::ALL.get(method.0.checked_sub(TRAP.0 + 1)? as usize).copied()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    Class(Class),
    Field(Field),
    Method(MethodId),
    Visit,
    /// The constant [`LITERAL`].
    Literal,
}

static LINKS: LazyLock<Vec<Link>> = LazyLock::new(|| {
    let methods = (0..=Native::Exchange.method().0).map(|it| Link::Method(MethodId(it)));
    let members = Field::ALL.map(Link::Field).into_iter().chain(methods);
    let classes = Class::ALL.map(Link::Class).into_iter();
    classes.chain(members).chain([Link::Visit, Link::Literal]).collect()
});

impl Link {
    pub fn id(self) -> LinkId {
        LinkId(LINKS.iter().position(|link| *link == self).unwrap() as u32)
    }

    pub fn of(id: LinkId) -> Self {
        LINKS[id.index()]
    }

    /// A link as examples write it: `Node`, `X`, `m1` or `Print`.
    pub fn named(name: &str) -> Option<Self> {
        LINKS.iter().copied().find(|link| {
            name == match *link {
                Self::Class(class) => format!("{class:?}"),
                Self::Field(field) => format!("{field:?}"),
                Self::Method(method) => {
                    Native::of(method).map_or(format!("m{}", method.0), |it| format!("{it:?}"))
                }
                other => format!("{other:?}"),
            }
        })
    }
}

pub fn class_of(link: LinkId) -> Class {
    let Link::Class(class) = Link::of(link) else { panic!("{link} is no class") };
    class
}

pub fn field_of(link: LinkId) -> Field {
    let Link::Field(field) = Link::of(link) else { panic!("{link} is no field") };
    field
}

/// How many methods a generated program has. The first is its entry.
pub const METHODS: u32 = 5;
pub const FORWARDED: MethodId = MethodId(METHODS - 1);
/// Throws a `Trap` with its argument as the code.
pub const TRAP: MethodId = MethodId(METHODS);

/// The first two objects that every heap starts with.
pub const STATICS: ObjectId = ObjectId(1 << 31);
pub const LITERAL: ObjectId = ObjectId(STATICS.0 + 1);

/// Procedures with φ and `return`, and the same after the static phase.
pub struct Program {
    pub recovered: Vec<Procedure>,
    pub prepared: Vec<Procedure>,
}

impl Program {
    pub fn new(mut recovered: Vec<Procedure>) -> Self {
        recovered.push(parse(
            "procedure m5(r0)
             registers 0, null
             b0: always throws
                 r1 = new Trap
                 put_field Code, r1, r0
                 throw r1",
        ));
        let prepare = |it| remove_final_return(eliminate_early_returns(create_gammas(it)));
        Self { prepared: recovered.iter().cloned().map(prepare).collect(), recovered }
    }
}

pub fn find(procedures: &[Procedure], method: MethodId) -> &Procedure {
    procedures.iter().find(|it| it.method == method).expect("the program has the method")
}
