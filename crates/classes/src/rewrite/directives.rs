//! The annotations through which a class tells a tool how to run it.

use noak::error::DecodeError;
use noak::reader::attributes::annotations::{Annotation, ElementValue};
use noak::reader::attributes::{RuntimeInvisibleAnnotations, RuntimeVisibleAnnotations};
use noak::reader::cpool::{Index, Utf8};
use noak::reader::{Attribute, Class, DecodeMany};

/// An annotation, whatever its retention.
pub struct Directive {
    /// The name and descriptor of the field or method that has it, unless the class does.
    pub member: Option<(String, String)>,
    pub descriptor: String,
    /// Its first element that is a string.
    pub text: Option<String>,
}

pub fn directives(bytes: &[u8]) -> Option<Vec<Directive>> {
    read(&Class::new(bytes).ok()?).ok()
}

fn read<'b>(class: &Class<'b>) -> Result<Vec<Directive>, DecodeError> {
    let pool = class.pool();
    let text = |index: Index<Utf8<'b>>| -> Result<String, DecodeError> {
        Ok(pool.get(index)?.content.chars_lossy().collect())
    };
    let mut holders: Vec<(_, DecodeMany<Attribute, u16>)> = vec![(None, class.attributes())];
    for field in class.fields() {
        let field = field?;
        holders.push((Some((text(field.name())?, text(field.descriptor())?)), field.attributes()));
    }
    for method in class.methods() {
        let method = method?;
        let member = (text(method.name())?, text(method.descriptor())?);
        holders.push((Some(member), method.attributes()));
    }
    let mut found = Vec::new();
    for (member, attributes) in holders {
        let visible = attributes.find_attribute::<RuntimeVisibleAnnotations>(pool)?;
        let invisible = attributes.find_attribute::<RuntimeInvisibleAnnotations>(pool)?;
        let lists = [visible.map(|it| it.annotations()), invisible.map(|it| it.annotations())];
        for annotation in lists.into_iter().flatten().flatten() {
            let annotation: Annotation = annotation?;
            let string = annotation.pairs().into_iter().find_map(|it| match it.ok()?.value() {
                ElementValue::String(index) => Some(index),
                _ => None,
            });
            let (descriptor, text) = (text(annotation.type_())?, string.map(text).transpose()?);
            found.push(Directive { member: member.clone(), descriptor, text });
        }
    }
    Ok(found)
}
