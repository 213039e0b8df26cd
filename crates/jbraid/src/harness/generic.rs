//! Generic types (JVMS 4.7.9.1), as far as it takes to put the right things into a container.

use std::collections::HashMap;

use jbraid_classes::{ClassId, Classes, Field, Method, Type};

use super::expression::array_of;
use super::{OBJECT, STRING};

/// A signature is not checked by a JVM, so it may nest without end.
const MOST_DEPTH: usize = 16;

/// A type without variables and wildcards.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Generic {
    pub erasure: Type,
    /// Of a class, or of an array's innermost component.
    pub arguments: Vec<Generic>,
}

/// What each type variable stands for.
#[derive(Clone, Default)]
pub struct Bindings {
    variables: HashMap<String, Generic>,
    /// Whether a variable without an argument is its bound, as a proof needs, and not one type that fits.
    are_general: bool,
}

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
        Bindings::default().with(classes, of).0
    }

    /// For those that `of` has from a supertype.
    pub fn inherited(
        classes: &Classes,
        of: &Generic,
        owner: ClassId,
        are_general: bool,
    ) -> Bindings {
        let (empty, mut of) = (Bindings { are_general, ..Bindings::default() }, of.clone());
        let class = |it: &Generic| classes.load_type(&it.erasure).ok();
        for _ in 0..MOST_DEPTH {
            let (bindings, parents) = empty.with(classes, &of);
            if class(&of) == Some(owner) {
                return bindings;
            }
            let declared = class(&of).map(|it| classes.class(it));
            let raw =
                declared.into_iter().flat_map(|it| it.super_class.iter().chain(&it.interfaces));
            let raw = raw.map(|it| Generic::raw(Type::Reference(classes.class(*it).name.clone())));
            let leads_there =
                |it: &Generic| class(it).is_some_and(|it| classes.is_subtype(it, owner));
            let Some(parent) = parents.into_iter().chain(raw).find(leads_there) else { break };
            of = parent;
        }
        empty
    }

    /// Also gives the supertypes, if the class has a signature.
    fn with(&self, classes: &Classes, of: &Generic) -> (Bindings, Vec<Generic>) {
        let class = classes.load_type(&of.erasure).ok().map(|it| classes.class(it));
        let signature = class.and_then(|it| it.signature.as_deref()).unwrap_or_default();
        let mut parser = Parser { classes, rest: signature, bindings: self.clone() };
        parser.variables(&of.arguments);
        let parents = std::iter::from_fn(|| parser.ty(0)).collect();
        (parser.bindings, parents)
    }

    /// The types of a method's parameters. Its own variables take `arguments`, where there are some.
    pub fn parameters(
        &self,
        classes: &Classes,
        method: &Method,
        arguments: &[Generic],
    ) -> Vec<Generic> {
        self.method(classes, method, classes.declaration(method.id).signature.as_deref(), arguments)
            .0
    }

    /// Also gives the type of the result.
    pub fn method(
        &self,
        classes: &Classes,
        method: &Method,
        signature: Option<&str>,
        arguments: &[Generic],
    ) -> (Vec<Generic>, Option<Generic>) {
        let mut parser =
            Parser { classes, rest: signature.unwrap_or_default(), bindings: self.clone() };
        let parsed = parser.variables(arguments).and_then(|()| parser.parameters());
        let result = parsed.as_ref().and_then(|_| parser.ty(0));
        let parsed = parsed.filter(|it| it.len() == method.parameters.len()).unwrap_or_default();
        let parameter = |(index, ty)| fitted(classes, parsed.get(index).cloned(), ty);
        let parameters = method.parameters.iter().enumerate().map(parameter).collect();
        (parameters, method.returns.as_ref().map(|ty| fitted(classes, result, ty)))
    }

    pub fn field(&self, classes: &Classes, field: &Field, signature: Option<&str>) -> Generic {
        let mut parser =
            Parser { classes, rest: signature.unwrap_or_default(), bindings: self.clone() };
        fitted(classes, parser.ty(0), &field.ty)
    }
}

fn fitted(classes: &Classes, generic: Option<Generic>, ty: &Type) -> Generic {
    let fits = |generic: &Generic| {
        let (sub, sup) = (classes.load_type(&generic.erasure), classes.load_type(ty));
        sub.ok().zip(sup.ok()).is_some_and(|(sub, sup)| classes.is_subtype(sub, sup))
    };
    generic.filter(fits).unwrap_or_else(|| Generic::raw(ty.clone()))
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
            let plain = plain.filter(|_| !self.bindings.are_general);
            let plain = plain.map(|it| Generic::raw(Type::reference(it)));
            let chosen = given.next().cloned().or(plain).or(bounds.into_iter().next())?;
            self.bindings.variables.insert(name.to_owned(), chosen);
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
            "-" if self.bindings.are_general => self.ty(depth + 1).map(|_| object()),
            "+" | "-" => self.ty(depth + 1),
            "[" => self.ty(depth + 1).map(|it| Generic { erasure: array_of(&it.erasure), ..it }),
            "T" => {
                let name = self.until(&[';'])?;
                self.take(';');
                Some(self.bindings.variables.get(name).cloned().unwrap_or_else(object))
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
