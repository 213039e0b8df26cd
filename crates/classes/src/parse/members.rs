//! Reads the declarations of fields and methods, and checks flags (JVMS 4.1, 4.5, 4.6).
//!
//! Old compilers wrote flags that later versions forbid, so the rules depend on the version.

use std::sync::Arc;

use noak::reader::attributes::{
    ConstantValue, RuntimeInvisibleAnnotations, RuntimeVisibleAnnotations, Signature,
};

use super::pool::{Grammar, Pool};
use super::{Parsed, attributes, flaw, require};
use crate::flags::*;
use crate::{Constant, Kind, Origin, Type, overlay_names, types};

const MODULE: u16 = 0x8000;
const VISIBILITY: u16 = PUBLIC | PROTECTED | PRIVATE;

/// Methods can share a long descriptor in the file, but each holds its own types once loaded.
const MOST_DESCRIPTOR_BYTES: usize = 16 << 20;

#[derive(Clone)]
pub(crate) struct FieldDefinition {
    pub name: Arc<str>,
    pub ty: Type,
    pub flags: u16,
    pub constant: Option<Constant>,
}

pub(crate) struct MethodHeader {
    pub name: Arc<str>,
    pub descriptor: Arc<str>,
    pub flags: u16,
    pub has_code: bool,
    /// Whether it is annotated to replace a method of the JDK.
    pub replaces: bool,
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

pub(super) fn class_flags(flags: u16, version: u16) -> Parsed<u16> {
    require(flags & MODULE == 0 || version < 53, "it describes a module, not a class")?;
    let is_interface = flags & INTERFACE != 0;
    let flags = if is_interface && version < 50 { flags | ABSTRACT } else { flags };
    let forbidden = if is_interface { SUPER | ENUM } else { ANNOTATION };
    let is_valid = flags & (ABSTRACT | FINAL) != ABSTRACT | FINAL
        && (!is_interface || flags & ABSTRACT != 0)
        && (version < 49 || flags & forbidden == 0);
    let known = PUBLIC | FINAL | SUPER | INTERFACE | ABSTRACT | SYNTHETIC | ANNOTATION | ENUM;
    check_flags(is_valid, flags).map(|()| flags & known)
}

pub(super) fn fields(pool: &mut Pool, in_interface: bool) -> Parsed<Vec<FieldDefinition>> {
    let mut fields = Vec::new();
    for field in pool.tables.class.fields() {
        let field = field?;
        let name = pool.text(field.name(), Grammar::FieldName)?;
        let flags = field.access_flags().bits();
        let mut read = || {
            check_flags(are_field_flags(flags, in_interface, pool.version()), flags)?;
            let ty = pool.field_type(field.descriptor())?;
            let mut constant = None;
            if flags & STATIC != 0
                && let Some(value) =
                    field.attributes().find_attribute::<ConstantValue>(pool.raw())?
            {
                constant = Some(fit_constant(pool.constant(value.value())?, &ty)?);
            }
            Parsed::Ok(FieldDefinition { name: name.clone(), ty, flags, constant })
        };
        fields.push(read().map_err(|flaw| flaw.in_member("field", &name))?);
    }
    Ok(fields)
}

pub(super) fn methods(
    origin: Origin,
    pool: &mut Pool,
    in_interface: bool,
) -> Parsed<Vec<MethodHeader>> {
    let mut methods = Vec::with_capacity(pool.tables.code.len());
    let mut descriptor_bytes = 0;
    for (index, method) in pool.tables.class.methods().iter().enumerate() {
        let method = method?;
        let name = pool.method_name(method.name())?;
        let descriptor = pool.text(method.descriptor(), Grammar::MethodDescriptor)?;
        descriptor_bytes += descriptor.len();
        let are_short = descriptor_bytes <= MOST_DESCRIPTOR_BYTES;
        require(are_short, "its methods' descriptors add up to more than the limit of 16 MiB")?;
        let mut flags = method.access_flags().bits();
        if &*name == "<clinit>" && (flags & STATIC != 0 || pool.version() < 51) {
            flags = STATIC;
        }
        let has_code = pool.tables.code[index].is_some();
        let replaces = origin == Origin::Support && is_replacement(&method, pool)?;
        let method = MethodHeader { name, descriptor, flags, has_code, replaces };
        check_method(&method, in_interface, pool.version())
            .map_err(|flaw| flaw.in_member("method", &method.name))?;
        methods.push(method);
    }
    Ok(methods)
}

pub(super) fn declaration(index: usize, pool: &mut Pool) -> Parsed<Declaration> {
    let Some(method) = pool.tables.class.methods().iter().nth(index) else {
        return flaw("the method is missing");
    };
    let (all, raw) = (method?.attributes(), pool.raw());
    let mut found = Declaration {
        has_throws_clause: attributes::find(&all, raw, "Exceptions")?.is_some(),
        ..Declaration::default()
    };
    if let Some(attribute) = all.find_attribute::<Signature>(raw)? {
        found.signature = Some(pool.text(attribute.signature(), Grammar::Any)?);
    }
    if let Some(attribute) = all.find_attribute::<RuntimeVisibleAnnotations>(raw)? {
        for annotation in attribute.annotations() {
            found.annotations.push(pool.text(annotation?.type_(), Grammar::Any)?);
        }
    }
    Ok(found)
}

/// How many local variables the receiver and the parameters take.
pub(super) fn argument_slots(method: &MethodHeader) -> usize {
    let parameters = types::parameter_slots(&method.descriptor);
    parameters.expect("the descriptor is checked") + usize::from(method.flags & STATIC == 0)
}

fn check_method(method: &MethodHeader, in_interface: bool, version: u16) -> Parsed {
    let MethodHeader { flags, has_code, .. } = *method;
    let is_valid = match &*method.name {
        "<clinit>" => {
            require(&*method.descriptor == "()V", "there are parameters or a result")?;
            flags == STATIC
        }
        "<init>" => {
            require(!in_interface, "an interface has a constructor")?;
            require(method.descriptor.ends_with(")V"), "a constructor has a result")?;
            let bridge = if version >= 49 { BRIDGE } else { 0 };
            let forbidden = STATIC | FINAL | SYNCHRONIZED | NATIVE | ABSTRACT | bridge;
            flags & forbidden == 0 && (flags & VISIBILITY).count_ones() <= 1
        }
        _ => are_method_flags(flags, in_interface, version),
    };
    check_flags(is_valid, flags)?;
    // A byte of the descriptor stands for two slots at most.
    let is_short = 2 * method.descriptor.len() < types::MOST_PARAMETER_SLOTS;
    let fits = is_short || argument_slots(method) <= types::MOST_PARAMETER_SLOTS;
    require(fits, "there are too many parameters")?;
    match flags & (ABSTRACT | NATIVE) {
        0 => require(has_code, "there is no code"),
        _ => require(!has_code, "there is code, though it is abstract or native"),
    }
}

fn are_method_flags(flags: u16, in_interface: bool, version: u16) -> bool {
    let mut required = 0;
    let mut forbidden = 0;
    if flags & ABSTRACT != 0 {
        forbidden |= PRIVATE | STATIC | FINAL | NATIVE;
        forbidden |= if version >= 49 { SYNCHRONIZED } else { 0 };
        forbidden |= if (49..61).contains(&version) { STRICT } else { 0 };
    }
    if in_interface && version >= 52 {
        required |= if flags & PRIVATE == 0 { PUBLIC } else { 0 };
        forbidden |= FINAL | NATIVE | SYNCHRONIZED;
    } else if in_interface {
        required |= PUBLIC | ABSTRACT;
    }
    flags & (required | forbidden) == required && (flags & VISIBILITY).count_ones() <= 1
}

fn are_field_flags(flags: u16, in_interface: bool, version: u16) -> bool {
    if !in_interface {
        return (flags & VISIBILITY).count_ones() <= 1
            && flags & (FINAL | VOLATILE) != FINAL | VOLATILE;
    }
    let checked = VISIBILITY | STATIC | FINAL | VOLATILE | TRANSIENT;
    flags & checked == PUBLIC | STATIC | FINAL && (version < 49 || flags & ENUM == 0)
}

fn check_flags(are_valid: bool, flags: u16) -> Parsed {
    if are_valid { Ok(()) } else { flaw(format!("the flags {flags:#06x} do not go together")) }
}

/// Narrows an int as a store to the field would.
fn fit_constant(constant: Constant, ty: &Type) -> Parsed<Constant> {
    let is_string = matches!(constant, Constant::String(_));
    Ok(match (constant, ty) {
        (Constant::Int(value), Type::Boolean) => Constant::Int(value & 1),
        (Constant::Int(value), Type::Byte) => Constant::Int((value as i8).into()),
        (Constant::Int(value), Type::Char) => Constant::Int((value as u16).into()),
        (Constant::Int(value), Type::Short) => Constant::Int((value as i16).into()),
        (Constant::Dynamic(_), _) => return flaw("the initial value is a dynamic constant"),
        (other, _) if other.ty() == *ty && (is_string || ty.kind() != Kind::Reference) => other,
        _ => return flaw(format!("the initial value is no constant of type {ty}")),
    })
}

fn is_replacement<'a>(method: &noak::reader::Method<'a>, pool: &Pool<'a>) -> Parsed<bool> {
    let name = "RuntimeInvisibleAnnotations";
    let Some(attribute) = attributes::find(&method.attributes(), pool.raw(), name)? else {
        return Ok(false);
    };
    let annotations = RuntimeInvisibleAnnotations::try_from(attribute.read_content(pool.raw())?)?;
    for annotation in annotations.annotations() {
        if pool.raw().get(annotation?.type_())?.content == overlay_names::REPLACE_ANNOTATION {
            return Ok(true);
        }
    }
    Ok(false)
}
