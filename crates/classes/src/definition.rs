//! A class that is not linked yet: it names its supertypes, and its members have no ids.
//!
//! Class files and call sites give definitions, overlays edit them, and loading consumes them.

use std::sync::Arc;

use crate::parse::{Attributes, ClassFile, FieldDefinition, MethodHeader, NEWEST_VERSION};
use crate::types::OBJECT;
use crate::{Code, LinkError, Origin, Signature, Type, flags};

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

impl Definition {
    pub fn of(file: &Arc<ClassFile>) -> Result<Definition, LinkError> {
        let contents = file.contents()?;
        let methods = contents.methods.into_iter().enumerate();
        let methods = methods.map(|(index, header)| MethodDefinition::of(file, index, header));
        Ok(Definition {
            name: contents.name,
            file: file.file.clone(),
            origin: file.origin,
            flags: contents.flags,
            version: contents.version,
            hidden: false,
            super_class: contents.super_class,
            interfaces: contents.interfaces,
            fields: contents.fields,
            methods: methods.collect(),
            attributes: contents.attributes,
        })
    }

    /// An empty final subclass of `Object` that has no class file.
    pub fn made(name: &str, origin: Origin) -> Definition {
        Definition {
            name: name.into(),
            file: "generated code".into(),
            origin,
            flags: flags::FINAL,
            version: NEWEST_VERSION,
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
    fn of(file: &Arc<ClassFile>, index: usize, header: MethodHeader) -> MethodDefinition {
        let MethodHeader { name, descriptor, flags, has_code, replaces } = header;
        MethodDefinition {
            name,
            descriptor,
            flags,
            declared_flags: Some(flags),
            body: if has_code { Body::Encoded(file.clone(), index) } else { Body::Absent },
            overlaid: false,
            replaces,
        }
    }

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
