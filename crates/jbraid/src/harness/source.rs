//! Expressions as Java source.
//!
//! A top-level class is written between two marks, so that a whole file can choose its imports. Only
//! names that are identifiers are ever written into a file, and literals are ASCII.

mod statements;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use jbraid_classes::{Class, Classes, MemberRef, Method, Origin, Type, flags};
use jbraid_engine::InputValue;

use super::expression::{CollectionKind, Expression, array_of, is_field, type_of};
use super::literal::java_expression;
use super::{OBJECT, STRING};

const MARK: char = '\u{1}';
const KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const continue \
    default do double else enum extends false final finally float for goto if implements import \
    instanceof int interface long native new null package private protected public return short \
    static strictfp super switch synchronized this throw throws transient true try void volatile while";

pub struct Writer<'a> {
    pub classes: &'a Classes,
    /// The variable that holds each argument.
    variables: &'a [String],
    /// What has to run before the expressions that were written since they were last taken.
    statements: RefCell<Vec<String>>,
    /// The variables that statements have declared.
    declared: RefCell<Vec<String>>,
}

impl<'a> Writer<'a> {
    pub fn new(classes: &'a Classes, variables: &'a [String]) -> Self {
        Writer { classes, variables, statements: RefCell::default(), declared: RefCell::default() }
    }

    /// Where a value of a type is needed. The type is spelled out if it chooses among overloads.
    pub fn value(&self, expression: &Expression, needed: &Type, is_exact: bool) -> String {
        let all = |items: &[Expression], ty: &Type| -> Vec<String> {
            items.iter().map(|it| self.value(it, ty, false)).collect()
        };
        let reference = |name: &str| Some(Type::reference(name));
        let (text, ty) = match expression {
            Expression::Null | Expression::Object { .. } => ("null".to_owned(), None),
            Expression::Primitive(kind, bits) => match is_exact && needed.class_name().is_some() {
                true => (self.boxed(expression), reference(type_of(*kind).wrapper())),
                false => {
                    (java_expression(&InputValue::Primitive(*kind, *bits)), Some(type_of(*kind)))
                }
            },
            Expression::String(units) => {
                (java_expression(&InputValue::String(units.clone())), reference(STRING))
            }
            Expression::Array(component, items) => {
                let ty = array_of(component);
                (format!("new {} {{{}}}", self.ty(&ty), all(items, component).join(", ")), Some(ty))
            }
            Expression::Constant { class, name } => {
                (format!("{}.{name}", self.class(class)), reference(class))
            }
            Expression::Class(ty) => {
                (format!("{}.class", self.ty(ty)), reference("java/lang/Class"))
            }
            Expression::Same(index) => (self.variables[*index].clone(), Some(needed.clone())),
            Expression::Cast(ty, operand) => {
                (format!("({}) {}", self.ty(ty), self.value(operand, ty, false)), Some(ty.clone()))
            }
            Expression::Call(member, arguments) => {
                let (receiver, arguments) =
                    arguments.split_at(arguments.len() - member.signature().parameters.len());
                let receiver = receiver
                    .first()
                    .map(|it| self.value(it, &Type::Reference(member.class.clone()), false));
                let ty = member.signature().returns.or(reference(&member.class));
                (self.call(member, receiver.as_deref(), arguments), ty)
            }
            Expression::History(ty, _) => (self.declare(expression, ty, None), Some(ty.clone())),
            Expression::Stub(stub, _) => {
                (self.declare(expression, &stub.ty, None), Some(stub.ty.clone()))
            }
            Expression::Step(..) | Expression::Throw(_) => unreachable!("those are statements"),
            Expression::Collection(kind, items) => {
                (self.collection(*kind, items), reference(kind.class()))
            }
        };
        match is_exact && ty.as_ref() != Some(needed) {
            true => format!("({}) {text}", self.ty(needed)),
            false => text,
        }
    }

    /// Takes a primitive.
    pub fn boxed(&self, expression: &Expression) -> String {
        let Expression::Primitive(kind, _) = expression else {
            unreachable!("only primitives are boxed")
        };
        let ty = type_of(*kind);
        format!("{}.valueOf({})", self.class(ty.wrapper()), self.value(expression, &ty, false))
    }

    pub fn call(
        &self,
        member: &MemberRef,
        receiver: Option<&str>,
        arguments: &[Expression],
    ) -> String {
        let class = self.classes.load(&member.class).ok().map(|it| self.classes.class(it));
        let parameters = member.signature().parameters;
        // A lone null could also be the one element of a variable number of arguments.
        let is_exact = |it: &Expression, ty: &Type| {
            class.is_none_or(|class| self.is_overloaded(class, member))
                || *it == Expression::Null && ty.component().is_some()
        };
        let arguments =
            arguments.iter().zip(&parameters).map(|(it, ty)| self.value(it, ty, is_exact(it, ty)));
        let (arguments, owner) =
            (arguments.collect::<Vec<_>>().join(", "), self.class(&member.class));
        let is_generic =
            class.and_then(|it| it.signature.as_ref()).is_some_and(|it| it.starts_with('<'));
        match &*member.name {
            "<init>" => format!("new {owner}{}({arguments})", if is_generic { "<>" } else { "" }),
            name => format!("{}.{name}({arguments})", receiver.unwrap_or(&owner)),
        }
    }

    pub fn ty(&self, ty: &Type) -> String {
        match (ty.component(), ty.class_name()) {
            (Some(component), _) => format!("{}[]", self.ty(&component)),
            (None, Some(name)) => self.class(name),
            (None, None) => ty.to_string(),
        }
    }

    pub fn class(&self, name: &str) -> String {
        let nesting =
            self.classes.load(name).ok().and_then(|it| self.classes.class(it).nesting.as_ref());
        match nesting.and_then(|it| it.outer_class.as_ref().zip(it.simple_name.as_ref())) {
            Some((outer, simple)) if outer.len() < name.len() => {
                format!("{}.{simple}", self.class(outer))
            }
            _ => marked(&name.replace('/', ".").replace(MARK, "")),
        }
    }

    fn collection(&self, kind: CollectionKind, items: &[Expression]) -> String {
        let (object, util) = (Type::reference(OBJECT), |name| marked(&format!("java.util.{name}")));
        let texts: Vec<String> = items.iter().map(|it| self.value(it, &object, false)).collect();
        let has_null = items.contains(&Expression::Null);
        let content = match (kind, &texts[..]) {
            (_, []) => String::new(),
            (CollectionKind::Map, [key, value]) => {
                format!("{}.singletonMap({key}, {value})", util("Collections"))
            }
            (CollectionKind::Map, _) => {
                let puts: Vec<String> =
                    texts.chunks(2).map(|it| format!("put({});", it.join(", "))).collect();
                return format!("new {}() {{{{ {} }}}}", self.class(kind.class()), puts.join(" "));
            }
            (_, [only]) if has_null || matches!(items[0], Expression::Array(..)) => {
                format!("{}.singletonList({only})", util("Collections"))
            }
            _ => format!("{}.asList({})", util("Arrays"), texts.join(", ")),
        };
        format!("new {}<>({content})", self.class(kind.class()))
    }

    fn is_overloaded(&self, class: &Class, member: &MemberRef) -> bool {
        let owners = self.classes.superclasses(class.id).take(if &*member.name == "<init>" {
            1
        } else {
            usize::MAX
        });
        let methods = owners.flat_map(|it| &it.methods);
        methods.map(|it| self.classes.method(*it)).any(|method| {
            method.name == member.name
                && method.flags & flags::SYNTHETIC == 0
                && method.parameters != member.signature().parameters
                && method.parameters.len() == member.signature().parameters.len()
        })
    }
}

/// The constructor or method that an expression calls.
pub fn callee<'c>(classes: &'c Classes, expression: &Expression) -> Option<&'c Method> {
    let (Expression::Call(member, _) | Expression::Step(member, _)) = expression else {
        return None;
    };
    let class = classes.load(&member.class).ok()?;
    Some(classes.method(classes.find_method(class, &member.name, &member.descriptor)?))
}

/// Whether the Java for it may throw a checked exception, as reflection does.
pub fn may_throw(classes: &Classes, expression: &Expression) -> bool {
    expression.any(&|part| match part {
        Expression::Step(member, _) if is_field(member) => true,
        _ => callee(classes, part).is_some_and(|it| classes.declaration(it.id).has_throws_clause),
    })
}

/// An observed value for a reader. An object is its class and the values of its fields.
pub fn account(classes: &Classes, value: &Expression) -> String {
    let parts =
        || value.parts().iter().map(|it| account(classes, it)).collect::<Vec<_>>().join(", ");
    match value {
        Expression::Object { text: Some(text), .. } => String::from_utf16_lossy(text),
        Expression::Object { class, .. } => format!("{}({})", simple(class), parts()),
        Expression::Array(..) | Expression::Collection(..) => format!("{{{}}}", parts()),
        _ => rewrite_names(
            &Writer::new(classes, &[]).value(value, &Type::reference(OBJECT), false),
            simple,
        ),
    }
}

/// Takes a top-level class's name, with dots.
pub fn marked(name: &str) -> String {
    format!("{MARK}{name}{MARK}")
}

/// With each class by its full name, unless it is in `java.lang`.
pub fn qualified(text: &str) -> String {
    rewrite_names(text, |name| if package(name) == "java.lang" { simple(name) } else { name })
}

/// The text for a file of a package, and the imports that it needs.
pub fn with_imports(text: &str, own_package: &str) -> (String, BTreeSet<String>) {
    let mut by_simple_name = BTreeMap::<&str, BTreeSet<&str>>::new();
    for name in text.split(MARK).skip(1).step_by(2) {
        by_simple_name.entry(simple(name)).or_default().insert(name);
    }
    let is_alone = |name: &str| by_simple_name[simple(name)].len() == 1;
    let is_near = |name: &str| package(name) == own_package || package(name) == "java.lang";
    let imports = by_simple_name.values().flatten().filter(|it| is_alone(it) && !is_near(it));
    let imports = imports.map(ToString::to_string).collect();
    (rewrite_names(text, |name| if is_alone(name) { simple(name) } else { name }), imports)
}

pub fn short_name(ty: &Type) -> String {
    simple(&ty.to_string()).replace('$', ".")
}

pub fn is_identifier(name: &str) -> bool {
    let is_letter = |it: char| it.is_alphabetic() || it == '_' || it == '$';
    name.starts_with(is_letter)
        && name.chars().all(|it| is_letter(it) || it.is_ascii_digit())
        && !is_keyword(name)
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

pub fn package_of(class: &Class) -> &str {
    class.name.rsplit_once('/').map_or("", |(package, _)| package)
}

pub fn can_name(classes: &Classes, ty: &Type, package: &str) -> bool {
    classes.load_type(ty).is_ok_and(|it| is_nameable(classes, classes.class(it), Some(package)))
}

/// Whether source in a package, or without one in any package, can name the class.
pub fn is_nameable(classes: &Classes, class: &Class, package: Option<&str>) -> bool {
    if let Some(component) = class.component {
        return is_nameable(classes, classes.class(component), package);
    }
    let is_neighbour = class.origin == Origin::Application && package == Some(package_of(class));
    let is_visible = class.modifiers() & flags::PUBLIC != 0
        || is_neighbour && class.modifiers() & flags::PRIVATE == 0;
    let has_name = match &class.nesting {
        _ if class.is_primitive() => true,
        None => class.name.split('/').all(is_identifier),
        Some(nesting) => {
            let outer = nesting.outer_class.as_ref().filter(|it| it.len() < class.name.len());
            let outer = outer.and_then(|it| classes.load(it).ok());
            nesting.simple_name.as_deref().is_some_and(is_identifier)
                && outer.is_some_and(|it| is_nameable(classes, classes.class(it), package))
        }
    };
    is_visible && has_name && !class.hidden && classes.is_exported(class)
}

fn rewrite_names<'t>(text: &'t str, name: impl Fn(&'t str) -> &'t str) -> String {
    text.split(MARK)
        .zip([false, true].into_iter().cycle())
        .map(|(it, is_name)| if is_name { name(it) } else { it })
        .collect()
}

fn simple(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, simple)| simple)
}

fn package(name: &str) -> &str {
    name.rsplit_once('.').map_or("", |(package, _)| package)
}
