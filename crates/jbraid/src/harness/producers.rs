//! The members through which code outside a class gets objects of it.

use jbraid_classes::{Class, Classes, Field, Method, Origin, Type, flags};

use super::expression::Expression;
use super::is_constructor;
use super::shape::Shape;
use super::source::{is_identifier, is_nameable, package_of};

/// What some code can see.
#[derive(Clone, Copy)]
pub struct Viewpoint<'a> {
    pub classes: &'a Classes,
    /// The code's package, unless it keeps to the public API.
    pub package: Option<&'a str>,
}

impl<'a> Viewpoint<'a> {
    pub fn sees_class(self, class: &Class) -> bool {
        is_nameable(self.classes, class, self.package)
    }

    pub fn sees(self, class: &Class, member_flags: u16) -> bool {
        let is_neighbour =
            class.origin == Origin::Application && self.package == Some(package_of(class));
        member_flags & (flags::PRIVATE | flags::SYNTHETIC) == 0
            && (member_flags & flags::PUBLIC != 0 || is_neighbour)
            && self.sees_class(class)
    }

    /// Whether it can call a method by its name.
    pub fn sees_method(self, method: &Method) -> bool {
        let class = self.classes.class(method.class);
        is_identifier(&method.name) && method.declared_flags.is_some_and(|it| self.sees(class, it))
    }

    /// Constructors and static factories, the simplest first.
    pub fn producers(self, class: &Class) -> Vec<&'a Method> {
        let classes = self.classes;
        let own = Type::Reference(class.name.clone());
        let is_inner = class.nesting.as_ref().is_some_and(|it| it.flags & flags::STATIC == 0);
        let produces = |method: &&Method| match is_constructor(method) {
            true => !class.is_abstract() && !is_inner,
            false => {
                method.is_static()
                    && method.returns.as_ref() == Some(&own)
                    && is_identifier(&method.name)
            }
        };
        let methods = class.methods.iter().map(|it| classes.method(*it));
        let is_declared =
            |method: &&Method| method.declared_flags.is_some_and(|it| self.sees(class, it));
        let mut found: Vec<_> = methods.filter(produces).filter(is_declared).collect();
        let references =
            |method: &Method| method.parameters.iter().filter_map(Type::class_name).count();
        found.sort_by_key(|it| (references(it), !is_constructor(it), it.parameters.len()));
        found
    }

    pub fn constant_shapes(self, class: &Class) -> impl Iterator<Item = Shape> + use<> {
        let fields = class.static_fields.iter().map(|it| self.classes.field(*it));
        let constants = fields.filter(|field| match class.is_enum() {
            true => field.flags & flags::ENUM != 0,
            false => {
                field.is_final()
                    && field.ty.class_name() == Some(&class.name)
                    && self.sees(class, field.flags)
                    && is_identifier(&field.name)
            }
        });
        let constant = |field: &Field| Expression::Constant {
            class: class.name.to_string(),
            name: field.name.to_string(),
        };
        constants.map(constant).collect::<Vec<_>>().into_iter().map(Shape::Fixed)
    }
}
