//! Attributes and constants as the file has them.

use noak::reader::cpool::{Index, Item};
use noak::reader::{Attribute, DecodeMany};

use super::pool::{Grammar, utf16_of};
use super::{ClassFile, Parsed, attributes};
use crate::{Constant, LinkError};

type Content = Option<Vec<u8>>;

impl ClassFile {
    pub fn class_attribute(&self, name: &str) -> Result<Content, LinkError> {
        self.checked(|| self.content(&self.pool().tables.class.attributes(), name))
    }

    /// Of the field with this place in the file.
    pub fn field_attribute(&self, index: usize, name: &str) -> Result<Content, LinkError> {
        self.checked(|| match self.pool().tables.class.fields().iter().nth(index) {
            Some(field) => self.content(&field?.attributes(), name),
            None => Ok(None),
        })
    }

    pub fn method_attribute(
        &self,
        method: &str,
        descriptor: &str,
        name: &str,
    ) -> Result<Content, LinkError> {
        self.checked(|| {
            let mut pool = self.pool();
            for it in pool.tables.class.methods() {
                let it = it?;
                if &*pool.text(it.name(), Grammar::Any)? == method
                    && &*pool.text(it.descriptor(), Grammar::Any)? == descriptor
                {
                    return self.content(&it.attributes(), name);
                }
            }
            Ok(None)
        })
    }

    pub fn pool_entry(&self, index: u16) -> Result<Constant, LinkError> {
        self.checked(|| {
            let (mut pool, index) = (self.pool(), Index::<Item>::new(index)?);
            match pool.raw().get(index)? {
                Item::Utf8(text) => Ok(Constant::String(utf16_of(text.content.as_bytes()).into())),
                _ => pool.constant(index),
            }
        })
    }

    pub fn field_count(&self) -> usize {
        self.pool().tables.class.fields().iter().count()
    }

    fn content<'a>(
        &'a self,
        all: &DecodeMany<'a, Attribute<'a>, u16>,
        name: &str,
    ) -> Parsed<Content> {
        Ok(attributes::find(all, self.pool().raw(), name)?.map(|it| it.content().to_vec()))
    }

    fn checked<T>(&self, read: impl FnOnce() -> Parsed<T>) -> Result<T, LinkError> {
        read().map_err(|flaw| flaw.in_file(&self.file))
    }
}
