//! A class that is not linked yet: it names its supertypes, and its members have no ids.
//!
//! Parsing and call sites produce definitions, overlays edit them, and loading consumes them.

use std::sync::Arc;

use crate::parse::ClassFile;
use crate::{Code, Constant, Nesting, Origin, RecordComponent, Signature, Type, flags};

pub(crate) const OBJECT: &str = "java/lang/Object";

pub(crate) struct Definition {
    pub name: Arc<str>,
    /// For messages.
    pub file: Arc<str>,
    pub origin: Origin,
    pub flags: u16,
    pub version: u16,
    pub hidden: bool,
    pub super_class: Option<Arc<str>>,
    pub interfaces: Vec<Arc<str>>,
    pub fields: Vec<FieldDefinition>,
    pub methods: Vec<MethodDefinition>,
    pub attributes: Attributes,
}

#[derive(Default)]
pub(crate) struct Attributes {
    pub source_file: Option<Arc<str>>,
    pub signature: Option<Arc<str>>,
    pub nesting: Option<Nesting>,
    pub nest_host: Option<Arc<str>>,
    pub nest_members: Vec<Arc<str>>,
    /// `None` unless the class is sealed.
    pub permitted_subclasses: Option<Vec<Arc<str>>>,
    pub record_components: Option<Vec<RecordComponent>>,
}

#[derive(Clone)]
pub(crate) struct FieldDefinition {
    pub name: Arc<str>,
    pub ty: Type,
    pub flags: u16,
    pub constant: Option<Constant>,
}

#[derive(Clone)]
pub(crate) struct MethodDefinition {
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    pub flags: u16,
    /// `None` unless the class file declares it.
    pub declared_flags: Option<u16>,
    pub body: Body,
    /// Whether it comes from an overlay.
    pub overlaid: bool,
    /// Whether it is annotated to replace a method of the JDK.
    pub replaces: bool,
}

#[derive(Clone)]
pub(crate) enum Body {
    Absent,
    /// The method with this index in the file.
    Encoded(Arc<ClassFile>, usize),
    Made(Arc<Code>),
}

/// What a class file declares, whether or not its supertypes can be found.
#[derive(Clone, Debug)]
pub struct Outline {
    pub name: Arc<str>,
    /// Not `Application` if the JDK or the support code shadows the application's class.
    pub origin: Origin,
    pub flags: u16,
    pub methods: Vec<MethodOutline>,
}

#[derive(Clone, Debug)]
pub struct MethodOutline {
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    pub parameters: Vec<Type>,
    pub returns: Option<Type>,
    pub flags: u16,
}

/// What a method's source said beyond its descriptor. It has no effect on a run.
#[derive(Clone, Debug, Default)]
pub struct Declaration {
    /// Its generic signature (JVMS 4.7.9.1), unchecked.
    pub signature: Option<Arc<str>>,
    /// The descriptors of those that are kept at run time.
    pub annotations: Vec<Arc<str>>,
    pub has_throws_clause: bool,
}

impl Definition {
    /// An empty final subclass of `Object` that has no class file.
    pub fn made(name: &str, origin: Origin) -> Definition {
        Definition {
            name: name.into(),
            file: "generated code".into(),
            origin,
            flags: flags::FINAL,
            version: crate::parse::NEWEST_VERSION,
            hidden: false,
            super_class: Some(OBJECT.into()),
            interfaces: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            attributes: Attributes::default(),
        }
    }

    pub fn supertypes(&self) -> impl Iterator<Item = &Arc<str>> {
        self.super_class.iter().chain(&self.interfaces)
    }

    pub fn into_outline(self) -> Outline {
        let methods = self.methods.into_iter().map(|method| {
            let Signature { parameters, returns } = method.signature();
            let MethodDefinition { name, descriptor, flags, .. } = method;
            MethodOutline { name, descriptor, parameters, returns, flags }
        });
        let methods = methods.collect();
        Outline { name: self.name, origin: self.origin, flags: self.flags, methods }
    }
}

impl MethodDefinition {
    pub fn made(name: &str, descriptor: &str, flags: u16, code: Code) -> MethodDefinition {
        let (name, descriptor, body) = (name.into(), descriptor.into(), Body::Made(code.into()));
        MethodDefinition {
            name,
            descriptor,
            flags,
            declared_flags: None,
            body,
            overlaid: false,
            replaces: false,
        }
    }

    pub fn signature(&self) -> Signature {
        Signature::parse(&self.descriptor).expect("parsing checks the descriptor of a method")
    }
}

impl MethodOutline {
    pub fn is_public(&self) -> bool {
        self.flags & flags::PUBLIC != 0
    }

    pub fn is_static(&self) -> bool {
        self.flags & flags::STATIC != 0
    }
}
