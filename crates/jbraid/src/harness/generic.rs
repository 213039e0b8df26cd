//! Generic types (JVMS 4.7.9.1), as far as it takes to put the right things into a container.

use std::collections::HashMap;

use jbraid_classes::{Classes, Method, Type};

use super::expression::array_of;
use super::{OBJECT, STRING};

/// A signature is not checked by a JVM, so it may nest without end.
const MOST_DEPTH: usize = 16;

/// A type without variables and wildcards.
#[derive(Clone, Debug, PartialEq)]
pub struct Generic {
    pub erasure: Type,
    /// Of a class, or of an array's innermost component.
    pub arguments: Vec<Generic>,
}

/// What each type variable stands for.
#[derive(Clone, Default)]
pub struct Bindings(HashMap<String, Generic>);

impl Generic {
    pub fn raw(erasure: Type) -> Generic {
        Generic { erasure, arguments: Vec::new() }
    }

    pub fn argument(&self, index: usize) -> Generic {
        self.arguments.get(index).cloned().unwrap_or_else(|| Generic::raw(Type::reference(OBJECT)))
    }
}

impl Bindings {
    /// For the members of a class. Variables that `of` gives no argument get a type that fits.
    pub fn of(classes: &Classes, of: &Generic) -> Bindings {
        let class = classes.load_type(&of.erasure).ok().map(|it| classes.class(it));
        let signature = class.and_then(|it| it.signature.as_deref()).unwrap_or_default();
        let mut parser = Parser { classes, rest: signature, bindings: Bindings::default() };
        parser.variables(&of.arguments);
        parser.bindings
    }

    /// The types of a method's parameters. Its own variables take `arguments`, where there are some.
    pub fn parameters(
        &self,
        classes: &Classes,
        method: &Method,
        arguments: &[Generic],
    ) -> Vec<Generic> {
        let signature = classes.declaration(method.id).signature.unwrap_or_default();
        let mut parser = Parser { classes, rest: &signature, bindings: self.clone() };
        let parsed = parser.variables(arguments).and_then(|()| parser.parameters());
        let parsed = parsed.filter(|it| it.len() == method.parameters.len()).unwrap_or_default();
        let fits = |generic: &&Generic, ty: &Type| {
            let (sub, sup) = (classes.load_type(&generic.erasure), classes.load_type(ty));
            sub.ok().zip(sup.ok()).is_some_and(|(sub, sup)| classes.is_subtype(sub, sup))
        };
        let parameter = |(index, ty): (usize, &Type)| {
            parsed.get(index).filter(|it| fits(it, ty)).cloned().unwrap_or(Generic::raw(ty.clone()))
        };
        method.parameters.iter().enumerate().map(parameter).collect()
    }
}

struct Parser<'a> {
    classes: &'a Classes,
    rest: &'a str,
    bindings: Bindings,
}

impl<'a> Parser<'a> {
    /// One type for each variable keeps the arguments of a call in step with each other.
    fn variables(&mut self, given: &[Generic]) -> Option<()> {
        let mut given = given.iter();
        let has_some = self.take('<');
        while has_some && !self.take('>') {
            let name = self.until(&[':'])?;
            let mut bounds = Vec::new();
            while self.take(':') {
                if !self.rest.starts_with(':') {
                    bounds.push(self.ty(0)?);
                }
            }
            let is_within = |class: &&str| {
                let class = self.classes.load(class).ok();
                let mut bounds = bounds.iter().map(|it| self.classes.load_type(&it.erasure).ok());
                bounds.all(|bound| {
                    class.zip(bound).is_some_and(|it| self.classes.is_subtype(it.0, it.1))
                })
            };
            let plain = ["java/lang/Integer", STRING].into_iter().find(is_within);
            let plain = plain.map(|it| Generic::raw(Type::reference(it)));
            let chosen = given.next().cloned().or(plain).or(bounds.into_iter().next())?;
            self.bindings.0.insert(name.to_owned(), chosen);
        }
        Some(())
    }

    fn parameters(&mut self) -> Option<Vec<Generic>> {
        let mut parameters = Vec::new();
        self.take('(').then_some(())?;
        while !self.take(')') {
            parameters.push(self.ty(0)?);
        }
        Some(parameters)
    }

    fn ty(&mut self, depth: usize) -> Option<Generic> {
        let object = || Generic::raw(Type::reference(OBJECT));
        let (tag, rest) = self.rest.split_at_checked(1).filter(|_| depth < MOST_DEPTH)?;
        self.rest = rest;
        match tag {
            "*" => Some(object()),
            "+" | "-" => self.ty(depth + 1),
            "[" => self.ty(depth + 1).map(|it| Generic { erasure: array_of(&it.erasure), ..it }),
            "T" => {
                let name = self.until(&[';'])?;
                self.take(';');
                Some(self.bindings.0.get(name).cloned().unwrap_or_else(object))
            }
            "L" => self.class(depth),
            _ => Type::parse(tag).map(Generic::raw),
        }
    }

    fn class(&mut self, depth: usize) -> Option<Generic> {
        let mut names = Vec::new();
        loop {
            names.push(self.until(&['<', ';', '.'])?);
            let mut arguments = Vec::new();
            let has_arguments = self.take('<');
            while has_arguments && !self.take('>') {
                arguments.push(self.ty(depth + 1)?);
            }
            if !self.take('.') {
                let erasure = Type::parse(&format!("L{};", names.join("$")))?;
                return self.take(';').then_some(Generic { erasure, arguments });
            }
        }
    }

    fn take(&mut self, character: char) -> bool {
        self.rest.strip_prefix(character).map(|rest| self.rest = rest).is_some()
    }

    fn until(&mut self, ends: &[char]) -> Option<&'a str> {
        let text;
        (text, self.rest) = self.rest.split_at(self.rest.find(ends)?);
        Some(text)
    }
}
