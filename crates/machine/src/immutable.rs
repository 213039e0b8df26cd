//! Which objects never change.

use jbraid_classes::{Class, Classes, Origin, Type};

/// The classes whose objects never change, as far as a caller can tell. A logger has any level.
const IMMUTABLE: [&str; 24] = [
    "java/lang/Boolean",
    "java/lang/Byte",
    "java/lang/Character",
    "java/lang/Class",
    "java/lang/Double",
    "java/lang/Float",
    "java/lang/Integer",
    "java/lang/Long",
    "java/lang/Short",
    "java/lang/String",
    "java/lang/System$Logger",
    "java/math/BigDecimal",
    "java/math/BigInteger",
    "java/math/MathContext",
    "java/nio/charset/Charset",
    "java/time/ZoneId",
    "java/util/Currency",
    "java/util/Locale",
    "java/util/UUID",
    "java/util/logging/Logger",
    "java/util/regex/Pattern",
    "org/apache/commons/logging/Log",
    "org/apache/logging/log4j/Logger",
    "org/slf4j/Logger",
];
const MOST_NESTED_FIELDS: usize = 4;

/// Of all values of a type.
pub fn is_immutable(classes: &Classes, ty: &Type) -> bool {
    holds_of_type(classes, ty, 0)
}

/// Of the objects of just this class.
pub fn has_immutable_objects(classes: &Classes, class: &Class) -> bool {
    holds_of_class(classes, class, 0)
}

fn holds_of_type(classes: &Classes, ty: &Type, depth: usize) -> bool {
    let Some(name) = ty.class_name() else { return true };
    if IMMUTABLE.contains(&&**name) {
        return true;
    }
    let Ok(class) = classes.load(name).map(|it| classes.class(it)) else { return false };
    let are_immutable = |heirs: &[std::sync::Arc<str>]| {
        heirs.iter().all(|it| holds_of_type(classes, &Type::Reference(it.clone()), depth + 1))
    };
    holds_of_class(classes, class, depth)
        && (class.origin != Origin::Application
            || class.is_final()
            || classes.permitted_subclasses(class.id).is_some_and(are_immutable))
}

fn holds_of_class(classes: &Classes, class: &Class, depth: usize) -> bool {
    if class.origin != Origin::Application {
        let is_time = class.name.starts_with("java/time/") && class.is_final();
        return IMMUTABLE.contains(&&*class.name) || class.is_enum() || is_time;
    }
    let fields = class.instance_fields.iter().map(|it| classes.field(*it));
    let mut fields = fields.filter(|it| &*classes.class(it.class).name != "java/lang/Enum");
    !class.is_array()
        && depth < MOST_NESTED_FIELDS
        && fields.all(|it| it.is_final() && holds_of_type(classes, &it.ty, depth + 1))
}
