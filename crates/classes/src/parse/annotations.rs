//! Reads the annotations that are kept at run time (JVMS 4.7.16, 4.7.18).

use std::sync::Arc;

use noak::reader::attributes::annotations::{self as encoded, ElementValue};
use noak::reader::attributes::{RuntimeVisibleAnnotations, RuntimeVisibleParameterAnnotations};
use noak::reader::{Attribute, DecodeMany, cpool};

use super::Parsed;
use super::pool::{Grammar, Pool};
use crate::annotations::{Annotation, Annotations, MethodAnnotations};

pub(super) fn read(pool: &mut Pool) -> Parsed<Annotations> {
    let class = &pool.tables.class;
    let mut found =
        Annotations { on_class: among(&class.attributes(), pool)?, ..Annotations::default() };
    for field in class.fields() {
        let field = field?;
        let name = pool.text(field.name(), Grammar::Any)?;
        let annotations = among(&field.attributes(), pool)?;
        found.on_fields.extend(annotations.into_iter().map(|it| (name.clone(), it)));
    }
    for method in class.methods() {
        let (method, mut on_parameters) = (method?, Vec::new());
        let attributes = method.attributes();
        let table = attributes.find_attribute::<RuntimeVisibleParameterAnnotations>(pool.raw())?;
        for parameter in table.iter().flat_map(|it| it.parameters()) {
            on_parameters.extend(all(parameter?.annotations(), pool)?);
        }
        found.methods.push(MethodAnnotations {
            name: pool.text(method.name(), Grammar::Any)?,
            descriptor: pool.text(method.descriptor(), Grammar::Any)?,
            on_method: among(&attributes, pool)?,
            on_parameters,
        });
    }
    Ok(found)
}

fn among<'a>(
    attributes: &DecodeMany<'a, Attribute<'a>, u16>,
    pool: &mut Pool<'a>,
) -> Parsed<Vec<Annotation>> {
    let table = attributes.find_attribute::<RuntimeVisibleAnnotations>(pool.raw())?;
    table.map_or(Ok(Vec::new()), |it| all(it.annotations(), pool))
}

pub(super) fn all<'a>(
    annotations: DecodeMany<'a, encoded::Annotation<'a>, u16>,
    pool: &mut Pool<'a>,
) -> Parsed<Vec<Annotation>> {
    annotations.iter().map(|it| it.map(|it| one(it.type_(), it.pairs(), pool))?).collect()
}

pub(super) fn one<'a>(
    class: cpool::Index<cpool::Utf8<'a>>,
    pairs: DecodeMany<'a, encoded::ElementValuePair<'a>, u16>,
    pool: &mut Pool<'a>,
) -> Parsed<Annotation> {
    let mut elements = Vec::new();
    for pair in pairs {
        let pair = pair?;
        let value = match pair.value() {
            ElementValue::Class(class) => internal_name(&pool.text(class, Grammar::Any)?),
            ElementValue::Enum { const_name, .. } => pool.text(const_name, Grammar::Any)?,
            ElementValue::Int(it) | ElementValue::Boolean(it) => {
                pool.raw().get(it)?.value.to_string().into()
            }
            ElementValue::Long(it) => pool.raw().get(it)?.value.to_string().into(),
            _ => continue,
        };
        elements.push((pool.text(pair.name(), Grammar::Any)?, value));
    }
    Ok(Annotation { class: internal_name(&pool.text(class, Grammar::Any)?), elements })
}

fn internal_name(descriptor: &str) -> Arc<str> {
    descriptor.strip_prefix('L').and_then(|it| it.strip_suffix(';')).unwrap_or(descriptor).into()
}
