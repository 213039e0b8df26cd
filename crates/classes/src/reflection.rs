//! The raw parts of a class file, from which the JDK's reflection parses annotations and generic
//! types. Each question reads the file anew.

use std::sync::Arc;

use crate::parse::ClassFile;
use crate::{ClassId, Classes, Constant, FieldId, LinkError, MethodId, Origin};

/// What has attributes.
#[derive(Clone, Copy)]
pub enum Bearer {
    Class(ClassId),
    Field(FieldId),
    Method(MethodId),
}

impl Classes {
    /// The content of an attribute.
    pub fn attribute(&self, bearer: Bearer, name: &str) -> Result<Option<Vec<u8>>, LinkError> {
        let class = self.class(match bearer {
            Bearer::Class(class) => class,
            Bearer::Field(field) => self.field(field).class,
            Bearer::Method(method) => self.method(method).class,
        });
        let Some(file) = self.file_of(class.id)? else { return Ok(None) };
        match bearer {
            Bearer::Class(_) => file.class_attribute(name),
            // Overlays only append fields.
            Bearer::Field(field) => {
                file.field_attribute(class.fields.partition_point(|it| *it < field), name)
            }
            Bearer::Method(method) => {
                let method = self.method(method);
                file.method_attribute(&method.name, &method.descriptor, name)
            }
        }
    }

    /// An entry of the constant pool. One of plain text is given as a string.
    pub fn pool_entry(&self, class: ClassId, index: u16) -> Result<Option<Constant>, LinkError> {
        self.file_of(class)?.map(|file| file.pool_entry(index)).transpose()
    }

    /// Without those that an overlay adds.
    pub fn fields_in_file(&self, class: ClassId) -> Result<&[FieldId], LinkError> {
        let fields = &self.class(class).fields[..];
        if !self.overlays.has_one_for(&self.class(class).name) {
            return Ok(fields);
        }
        Ok(&fields[..self.file_of(class)?.map_or(0, |file| file.field_count())])
    }

    fn file_of(&self, class: ClassId) -> Result<Option<Arc<ClassFile>>, LinkError> {
        let class = self.class(class);
        if class.hidden
            || class.is_array()
            || class.is_primitive()
            || class.origin == Origin::Support
        {
            return Ok(None);
        }
        ClassFile::parse(self.path.find(&class.name)?, self.jdk_version()).map(Some)
    }
}
