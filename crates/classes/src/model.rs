//! Loaded classes and their members. They never change once they can be seen.

use std::sync::Arc;

use crate::{Constant, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MethodId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldId(pub u32);

/// An array has its element's origin, and a hidden class that of the class it serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Application,
    Jdk,
    Support,
}

/// The bits of a `flags` field (JVMS 4.1, 4.5, 4.6).
pub mod flags {
    pub const PUBLIC: u16 = 0x0001;
    pub const PRIVATE: u16 = 0x0002;
    pub const PROTECTED: u16 = 0x0004;
    pub const STATIC: u16 = 0x0008;
    pub const FINAL: u16 = 0x0010;
    pub const SUPER: u16 = 0x0020;
    pub const SYNCHRONIZED: u16 = 0x0020;
    pub const VOLATILE: u16 = 0x0040;
    pub const BRIDGE: u16 = 0x0040;
    pub const TRANSIENT: u16 = 0x0080;
    pub const VARARGS: u16 = 0x0080;
    pub const NATIVE: u16 = 0x0100;
    pub const INTERFACE: u16 = 0x0200;
    pub const ABSTRACT: u16 = 0x0400;
    pub const STRICT: u16 = 0x0800;
    pub const SYNTHETIC: u16 = 0x1000;
    pub const ANNOTATION: u16 = 0x2000;
    pub const ENUM: u16 = 0x4000;
}

#[derive(Debug)]
pub struct Class {
    pub id: ClassId,
    /// `java/lang/String`, `[I` or `int`.
    pub name: Arc<str>,
    pub origin: Origin,
    pub flags: u16,
    /// The major version of the class file.
    pub version: u16,
    /// `Object` for an interface, as in its class file.
    pub super_class: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    /// The declared ones, as are `methods`.
    pub fields: Vec<FieldId>,
    pub methods: Vec<MethodId>,
    /// By slot, inherited first.
    pub instance_fields: Vec<FieldId>,
    /// By slot.
    pub static_fields: Vec<FieldId>,
    pub component: Option<ClassId>,
    /// `None` for `void` too.
    pub primitive: Option<Type>,
    pub source_file: Option<Arc<str>>,
    /// Its type parameters and generic supertypes (JVMS 4.7.9.1), unchecked.
    pub signature: Option<Arc<str>>,
    /// Made for a call site. No class file can name it.
    pub hidden: bool,
    /// `None` for a top-level class.
    pub nesting: Option<Nesting>,
    /// As the class file claims it.
    pub nest_host: Option<Arc<str>>,
    /// `None` unless the class is a record.
    pub record_components: Option<Vec<RecordComponent>>,
}

/// Where a nested class stands in its source.
#[derive(Clone, Debug, PartialEq)]
pub struct Nesting {
    /// `None` for an anonymous class.
    pub simple_name: Option<Arc<str>>,
    /// The class of which it is a member. `None` for a local or anonymous class.
    pub outer_class: Option<Arc<str>>,
    /// The class around a local or anonymous class.
    pub enclosing_class: Option<Arc<str>>,
    pub flags: u16,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RecordComponent {
    pub name: Arc<str>,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Method {
    pub id: MethodId,
    pub class: ClassId,
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    /// Without the receiver.
    pub parameters: Vec<Type>,
    pub returns: Option<Type>,
    pub flags: u16,
    /// The flags in the class file, or `None` for a method that an overlay or a call site added.
    pub declared_flags: Option<u16>,
    /// Whether an overlay supplied the code.
    pub overlaid: bool,
}

#[derive(Debug)]
pub struct Field {
    pub id: FieldId,
    pub class: ClassId,
    pub name: Arc<str>,
    pub ty: Type,
    /// Its index in the class's `static_fields` or `instance_fields`.
    pub slot: u32,
    pub flags: u16,
    /// The value of a static field before its class is initialized.
    pub constant: Option<Constant>,
}

impl Class {
    pub fn is_public(&self) -> bool {
        self.flags & flags::PUBLIC != 0
    }

    pub fn is_final(&self) -> bool {
        self.flags & flags::FINAL != 0
    }

    pub fn is_interface(&self) -> bool {
        self.flags & flags::INTERFACE != 0
    }

    pub fn is_abstract(&self) -> bool {
        self.flags & flags::ABSTRACT != 0
    }

    /// True for the class of an enum constant with a body too.
    pub fn is_enum(&self) -> bool {
        self.flags & flags::ENUM != 0
    }

    pub fn is_array(&self) -> bool {
        self.component.is_some()
    }

    /// True for `void` too.
    pub fn is_primitive(&self) -> bool {
        self.super_class.is_none() && self.is_final()
    }

    /// As `Class.getName` has it: `java.util.Map$Entry`, `[Ljava.lang.String;`.
    pub fn java_name(&self) -> String {
        let swap = |it| match it {
            '/' => '.',
            '.' => '/',
            other => other,
        };
        crate::renaming::original_name(&self.name).chars().map(swap).collect()
    }

    /// As `Class.getModifiers` has them.
    pub fn modifiers(&self) -> u16 {
        self.nesting.as_ref().map_or(self.flags, |it| it.flags) & !flags::SUPER & 0x7fff
    }
}

impl Method {
    pub fn is_public(&self) -> bool {
        self.flags & flags::PUBLIC != 0
    }

    pub fn is_private(&self) -> bool {
        self.flags & flags::PRIVATE != 0
    }

    pub fn is_protected(&self) -> bool {
        self.flags & flags::PROTECTED != 0
    }

    pub fn is_static(&self) -> bool {
        self.flags & flags::STATIC != 0
    }

    pub fn is_final(&self) -> bool {
        self.flags & flags::FINAL != 0
    }

    pub fn is_native(&self) -> bool {
        self.flags & flags::NATIVE != 0
    }

    pub fn is_abstract(&self) -> bool {
        self.flags & flags::ABSTRACT != 0
    }
}

impl Field {
    pub fn is_static(&self) -> bool {
        self.flags & flags::STATIC != 0
    }

    pub fn is_final(&self) -> bool {
        self.flags & flags::FINAL != 0
    }
}
