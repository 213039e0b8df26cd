//! The annotations of a class file that are kept at run time. They have no effect on a run.

use std::sync::Arc;

use crate::Method;

#[derive(Clone, Debug)]
pub struct Annotation {
    /// The internal name of its class.
    pub class: Arc<str>,
    /// The elements that hold a class, by its internal name, an enum constant, by its name, or a
    /// whole number or a boolean, in decimal.
    pub elements: Vec<(Arc<str>, Arc<str>)>,
}

#[derive(Default)]
pub struct Annotations {
    pub on_class: Vec<Annotation>,
    /// Those of all fields, each with its field's name.
    pub on_fields: Vec<(Arc<str>, Annotation)>,
    pub(crate) methods: Vec<MethodAnnotations>,
}

pub(crate) struct MethodAnnotations {
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    pub on_method: Vec<Annotation>,
    pub on_parameters: Vec<Annotation>,
}

impl Annotation {
    pub fn element(&self, name: &str) -> Option<&str> {
        self.elements.iter().find(|it| &*it.0 == name).map(|it| &*it.1)
    }
}

impl Annotations {
    pub fn on_method(&self, method: &Method) -> &[Annotation] {
        self.find(method).map_or(&[], |it| &it.on_method)
    }

    /// Those of all its parameters together.
    pub fn on_parameters(&self, method: &Method) -> &[Annotation] {
        self.find(method).map_or(&[], |it| &it.on_parameters)
    }

    fn find(&self, method: &Method) -> Option<&MethodAnnotations> {
        self.methods.iter().find(|it| it.name == method.name && it.descriptor == method.descriptor)
    }
}
