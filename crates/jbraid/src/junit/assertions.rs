//! The assertion that a value is what the JVM showed it to be.

use jbraid_classes::{Method, Type};
use jbraid_term::Primitive;

use crate::harness::source::{Writer, can_name, is_identifier, is_nameable};
use crate::harness::{CollectionKind, Expression, string_hash};

/// A longer array or collection is told by its size, and a longer string by its hash code.
const MOST_ITEMS: usize = 64;
const LONGEST_STRING: usize = 400;

pub struct Asserter<'a> {
    pub writer: Writer<'a>,
    /// That of the test.
    pub package: &'a str,
}

pub fn does_not_throw(call: &str) -> String {
    format!("assertDoesNotThrow(() -> {{ {call}; }});")
}

impl Asserter<'_> {
    pub fn result(&self, result: &Expression, call: &str, method: &Method) -> Vec<String> {
        let object = Type::reference("java/lang/Object");
        let signature = self.writer.classes.declaration(method.id).signature;
        // The inferred type of a generic result would make the choice of assertion ambiguous.
        let is_inferred = signature.is_some_and(|it| {
            it.rsplit(')').next().is_some_and(|it| it.trim_start_matches('[').starts_with('T'))
        });
        let (staging, actual, ty) = match is_inferred {
            true => {
                (Some(format!("{} result = {call};", self.writer.ty(&object))), "result", &object)
            }
            false => (None, call, method.returns.as_ref().unwrap_or(&object)),
        };
        let assertion =
            self.equal(result, actual, ty).unwrap_or_else(|| self.summary(result, actual));
        staging.into_iter().chain([assertion]).collect()
    }

    /// `None` if source cannot spell the value. `ty` is the static type of `actual`.
    pub fn equal(&self, expected: &Expression, actual: &str, ty: &Type) -> Option<String> {
        if expected.any(&|part| !self.can_spell(part)) {
            return None;
        }
        let (value, is_boxed) = (self.writer.value(expected, ty, false), ty.class_name().is_some());
        Some(match expected {
            Expression::Null => format!("assertNull({actual});"),
            Expression::Primitive(Primitive::Boolean, 0) if !is_boxed => {
                format!("assertFalse({actual});")
            }
            Expression::Primitive(Primitive::Boolean, _) if !is_boxed => {
                format!("assertTrue({actual});")
            }
            Expression::Primitive(..) if is_boxed => {
                format!("assertEquals({}, {actual});", self.writer.boxed(expected))
            }
            Expression::Array(component, _)
                if ty.component().is_some() || component.class_name().is_some() =>
            {
                let cast = if ty.component().is_some() {
                    String::new()
                } else {
                    format!("({}) ", self.writer.ty(&Type::reference("[Ljava/lang/Object;")))
                };
                format!("assertArrayEquals({value}, {cast}{actual});")
            }
            Expression::Array(component, _) => {
                format!("assertArrayEquals({value}, ({component}[]) {actual});")
            }
            Expression::Collection(_, items)
                if items.iter().any(|it| matches!(it, Expression::Array(..))) =>
            {
                return None;
            }
            // A queue does not equal a list.
            Expression::Collection(CollectionKind::List, _)
                if self.is_collection_but_no_list(ty) =>
            {
                format!("assertIterableEquals({value}, {actual});")
            }
            Expression::Collection(CollectionKind::List, _)
                if ty.class_name().is_none_or(|it| !it.ends_with("List")) =>
            {
                return None;
            }
            _ => format!("assertEquals({value}, {actual});"),
        })
    }

    /// The nearest class of an exception that the test can name: in source, and as one word.
    pub fn nameable_exception(&self, name: &str) -> Option<(String, String)> {
        let classes = self.writer.classes;
        let mut lineage = classes.superclasses(classes.load(&name.replace('.', "/")).ok()?);
        let class = lineage.find(|it| is_nameable(classes, it, Some(self.package)))?;
        Some((self.writer.class(&class.name), class.name.rsplit(['/', '$']).next()?.to_owned()))
    }

    fn summary(&self, expected: &Expression, actual: &str) -> String {
        let text = |units: Vec<u16>| {
            self.writer.value(
                &Expression::String(units),
                &Type::reference("java/lang/String"),
                false,
            )
        };
        match expected {
            Expression::String(units) => {
                let hash = string_hash(units.iter().copied());
                format!("assertEquals({hash}, {actual}.hashCode());")
            }
            Expression::Array(_, items) => {
                format!(
                    "assertEquals({}, {}.getLength({actual}));",
                    items.len(),
                    self.writer.class("java/lang/reflect/Array")
                )
            }
            Expression::Object { text: Some(units), .. } if units.len() <= LONGEST_STRING => {
                format!("assertEquals({}, {actual}.toString());", text(units.clone()))
            }
            Expression::Object { class, .. } if !class.is_empty() => {
                format!(
                    "assertEquals({}, {actual}.getClass().getName());",
                    text(class.encode_utf16().collect())
                )
            }
            _ => format!("assertNotNull({actual});"),
        }
    }

    fn can_spell(&self, part: &Expression) -> bool {
        let can_name = |ty: &Type| can_name(self.writer.classes, ty, self.package);
        part.parts().len() <= MOST_ITEMS
            && match part {
                Expression::Object { .. } => false,
                Expression::String(units) => units.len() <= LONGEST_STRING,
                Expression::Array(ty, _) | Expression::Class(ty) => can_name(ty),
                Expression::Constant { class, name } => {
                    can_name(&Type::reference(class)) && is_identifier(name)
                }
                _ => true,
            }
    }

    fn is_collection_but_no_list(&self, ty: &Type) -> bool {
        let classes = self.writer.classes;
        let is_a = |name| {
            classes
                .load_type(ty)
                .ok()
                .zip(classes.load(name).ok())
                .is_some_and(|it| classes.is_subtype(it.0, it.1))
        };
        is_a("java/lang/Iterable") && !is_a("java/util/List")
    }
}
