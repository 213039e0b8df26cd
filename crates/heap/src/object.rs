//! One object: its class, and its fields or elements.

use jbraid_classes::ClassId;
use jbraid_term::{Terms, Value};
use smallvec::SmallVec;

use crate::Array;

#[derive(Clone)]
pub struct Object {
    pub class: ClassId,
    pub shape: Shape,
}

#[derive(Clone)]
pub enum Shape {
    Fields(SmallVec<[Value; 3]>),
    Array(Array),
}

impl Object {
    pub fn with_fields(class: ClassId, fields: impl IntoIterator<Item = Value>) -> Self {
        Self { class, shape: Shape::Fields(fields.into_iter().collect()) }
    }

    pub fn with_array(class: ClassId, array: Array) -> Self {
        Self { class, shape: Shape::Array(array) }
    }

    /// Empty for an array.
    #[inline]
    pub fn fields(&self) -> &[Value] {
        match &self.shape {
            Shape::Fields(fields) => fields,
            Shape::Array(_) => &[],
        }
    }

    #[inline]
    pub fn fields_mut(&mut self) -> &mut [Value] {
        match &mut self.shape {
            Shape::Fields(fields) => fields,
            Shape::Array(_) => &mut [],
        }
    }

    #[inline]
    pub fn array(&self) -> Option<&Array> {
        match &self.shape {
            Shape::Array(array) => Some(array),
            Shape::Fields(_) => None,
        }
    }

    #[inline]
    pub fn array_mut(&mut self) -> Option<&mut Array> {
        match &mut self.shape {
            Shape::Array(array) => Some(array),
            Shape::Fields(_) => None,
        }
    }

    /// Becomes the other object, of the same class, where the condition fails.
    pub fn merge(&mut self, terms: &Terms, condition: Value, otherwise: &Self) {
        for (ours, theirs) in self.fields_mut().iter_mut().zip(otherwise.fields()) {
            if ours != theirs {
                *ours = terms.ite(condition, *ours, *theirs);
            }
        }
        if let (Some(ours), Some(theirs)) = (self.array_mut(), otherwise.array()) {
            *ours = ours.clone().merge(terms, condition, theirs);
        }
    }
}
