//! Reads signatures, `throws` clauses and annotations of all kinds (JVMS 4.7.5, 4.7.9, 4.7.16 to 4.7.21).

use noak::reader::attributes::annotations::{TargetInfo, TargetType, TypePathSegmentKind};
use noak::reader::attributes::{self as encoded, Exceptions};
use noak::reader::{Attribute, DecodeMany};

use super::Parsed;
use super::annotations::{all, one};
use super::pool::{Grammar, Pool};
use crate::declarations::{Annotated, Declarations, Declared};
use crate::{Signature, flags};

type Attributes<'a> = DecodeMany<'a, Attribute<'a>, u16>;

/// How many parameters a method has, and how many of them its source leaves out.
#[derive(Clone, Copy, Default)]
struct Parameters {
    count: usize,
    implicit: usize,
}

pub(super) fn read(pool: &mut Pool) -> Parsed<Declarations> {
    let class = &pool.tables.class;
    let own = member(&class.attributes(), Parameters::default(), pool)?;
    let on_class = own.annotations.into_iter().map(|it| it.1).collect();
    let mut members = Vec::new();
    for field in class.fields() {
        let field = field?;
        let name = pool.text(field.name(), Grammar::Any)?;
        let descriptor = pool.text(field.descriptor(), Grammar::Any)?;
        members.push((name, descriptor, member(&field.attributes(), Parameters::default(), pool)?));
    }
    let is_enum = class.access_flags().bits() & flags::ENUM != 0;
    let is_inner = members.iter().any(|it| it.0.starts_with("this$"));
    for method in class.methods() {
        let method = method?;
        let name = pool.text(method.name(), Grammar::Any)?;
        let descriptor = pool.text(method.descriptor(), Grammar::Any)?;
        let parameters = Parameters {
            count: Signature::parse(&descriptor).map_or(0, |it| it.parameters.len()),
            implicit: match &*name {
                "<init>" if is_enum => 2,
                "<init>" => usize::from(is_inner),
                _ => 0,
            },
        };
        members.push((name, descriptor, member(&method.attributes(), parameters, pool)?));
    }
    Ok(Declarations { on_class, members })
}

fn member<'a>(
    attributes: &Attributes<'a>,
    parameters: Parameters,
    pool: &mut Pool<'a>,
) -> Parsed<Declared> {
    let (mut found, raw) = (Declared::default(), pool.raw());
    if let Some(attribute) = attributes.find_attribute::<encoded::Signature>(raw)? {
        found.signature = Some(pool.text(attribute.signature(), Grammar::Any)?);
    }
    for class in attributes.find_attribute::<Exceptions>(raw)?.iter().flat_map(|it| it.exceptions())
    {
        found.throws.push(pool.class(class?, Grammar::Any)?);
    }
    macro_rules! tables {
        ($visible:ident, $invisible:ident, $content:ident) => {
            (attributes
                .find_attribute::<encoded::$visible>(raw)?
                .map(|it| it.$content())
                .into_iter())
            .chain(attributes.find_attribute::<encoded::$invisible>(raw)?.map(|it| it.$content()))
        };
    }
    let on = |parameter| Annotated { parameter, is_nested: false };
    for table in tables!(RuntimeVisibleAnnotations, RuntimeInvisibleAnnotations, annotations) {
        found.annotations.extend(all(table, pool)?.into_iter().map(|it| (on(None), it)));
    }
    for table in tables!(
        RuntimeVisibleParameterAnnotations,
        RuntimeInvisibleParameterAnnotations,
        parameters
    ) {
        // Compilers differ in whether the table has the implicit parameters.
        let first = parameters.count.saturating_sub(table.iter().count());
        for (parameter, index) in table.iter().zip(first..) {
            let annotations = all(parameter?.annotations(), pool)?;
            found.annotations.extend(annotations.into_iter().map(|it| (on(Some(index)), it)));
        }
    }
    let on_types =
        tables!(RuntimeVisibleTypeAnnotations, RuntimeInvisibleTypeAnnotations, annotations);
    for annotation in on_types.flatten() {
        let annotation = annotation?;
        let parameter = match (annotation.target_type(), annotation.target_info()) {
            (TargetType::Field | TargetType::MethodReturn, _) => None,
            (_, TargetInfo::FormalParameter { formal_parameter_index }) => {
                Some(usize::from(*formal_parameter_index) + parameters.implicit)
            }
            _ => continue,
        };
        let mut path = annotation.target_path().iter().flatten();
        let is_nested = path.any(|it| it.kind() != TypePathSegmentKind::InnerType);
        let read = one(annotation.type_(), annotation.pairs(), pool)?;
        found.annotations.push((Annotated { parameter, is_nested }, read));
    }
    Ok(found)
}
