//! Some objects of a type, to find failures with: what a caller can build, in the states that a few more
//! calls leave it in.

mod histories;
mod library;
mod stubs;

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use jbraid_classes::{Class, Classes, Method, Origin, Type};

use super::audience::Purpose;
use super::expression::Expression;
use super::generic::{Bindings, Generic};
use super::producers::Viewpoint;
use super::shape::Shape;
use super::survey::Survey;
use super::{has_receiver, is_constructor, member};

/// How deep objects nest in a sample, and how many ways to build one are tried at each depth.
const WAYS_BY_DEPTH: [usize; 7] = [5, 3, 2, 2, 2, 1, 1];
/// A type that comes up later at one depth gets no sample. Planning one takes loading its classes.
const MOST_TYPES_BY_DEPTH: usize = 24;
const LONGEST_SAMPLE: usize = 3;

pub struct Sampler<'a> {
    classes: &'a Classes,
    survey: Survey<'a>,
    viewpoint: Viewpoint<'a>,
    /// By type and depth.
    known: RefCell<HashMap<(Generic, usize), Option<Shape>>>,
}

impl<'a> Sampler<'a> {
    pub fn new(survey: Survey<'a>, viewpoint: Viewpoint<'a>) -> Self {
        Sampler { classes: survey.classes, survey, viewpoint, known: RefCell::default() }
    }

    /// For an argument or a receiver.
    pub fn outermost(&self, generic: &Generic, lacks_nulls: bool) -> Vec<Shape> {
        self.all(generic, 0, lacks_nulls)
    }

    /// `lacks_nulls` is about the items of a container.
    fn all(&self, generic: &Generic, depth: usize, lacks_nulls: bool) -> Vec<Shape> {
        let ty = &generic.erasure;
        if let Some(plain) = Shape::plain(ty) {
            return vec![plain];
        }
        let (Ok(class), Some(&ways)) = (self.classes.load_type(ty), WAYS_BY_DEPTH.get(depth))
        else {
            return Vec::new();
        };
        let class = self.classes.class(class);
        if class.is_enum() {
            return self.viewpoint.constant_shapes(class).collect();
        }
        let has_nulls = self.survey.records.audience.passes_nulls && !lacks_nulls;
        let repeated = |parts: &[Generic]| {
            let item = parts.iter().map(|it| Some(self.one(it, depth + 1)?.or_null(has_nulls)));
            let item: Option<Vec<Shape>> = item.collect();
            let longest =
                if item.is_none() { 0 } else { self.within_bound(LONGEST_SAMPLE.min(ways)) };
            (0..=longest)
                .map(|count| vec![item.clone().unwrap_or_default(); count].concat())
                .collect()
        };
        if let Some(erasure) = ty.component() {
            let element = class.component.map(|it| self.classes.class(it));
            let items: Vec<Vec<Shape>> =
                repeated(&[Generic { erasure: erasure.clone(), ..generic.clone() }]);
            let items = items
                .into_iter()
                .filter(|_| element.is_some_and(|it| self.viewpoint.sees_class(it)));
            return items.map(|it| Shape::Array(erasure.clone(), it)).collect();
        }
        self.of_library(class, generic, depth, &repeated)
            .unwrap_or_else(|| self.built(class, generic, depth, ways))
    }

    /// Any of them.
    fn one(&self, generic: &Generic, depth: usize) -> Option<Shape> {
        let key = (generic.clone(), depth);
        if let Some(known) = Shape::plain(&generic.erasure)
            .map(Some)
            .or_else(|| self.known.borrow().get(&key).cloned())
        {
            return known;
        }
        (self.known.borrow().keys().filter(|it| it.1 == depth).count() < MOST_TYPES_BY_DEPTH)
            .then_some(())?;
        // A builder and its class may lead to each other at one depth.
        self.known.borrow_mut().insert(key.clone(), None);
        let shape =
            Shape::one_of(self.all(generic, depth, false)).map(|it| Shape::Shared(Arc::new(it)));
        self.known.borrow_mut().insert(key, shape.clone());
        shape
    }

    /// Through the class's constructors, factories, builders and constants, as a stub, and through its
    /// subclasses.
    fn built(&self, class: &'a Class, generic: &Generic, depth: usize, ways: usize) -> Vec<Shape> {
        let call = |method: &'a Method| {
            let owner =
                Generic::raw(Type::Reference(self.classes.class(method.class).name.clone()));
            let builder = has_receiver(method).then(|| self.one(&owner, depth));
            let builder = builder.map_or(Some(None), |it| it.map(Some))?;
            let arguments = builder.into_iter().chain(self.arguments_of(method, generic, depth)?);
            Some(Shape::Call(member(self.classes, method), arguments.collect()))
        };
        let made = self
            .viewpoint
            .producers(class)
            .into_iter()
            .chain(self.builders(class))
            .filter_map(call);
        let made = Shape::one_of(made.take(ways).collect())
            .and_then(|it| self.with_history(class, generic, depth, it));
        let has_stubs =
            matches!(self.survey.records.audience.purpose, Purpose::Verdict | Purpose::Coverage);
        let stub = has_stubs.then(|| self.stub(class, generic, depth)).flatten();
        let heirs = std::iter::once_with(|| {
            match class.origin == Origin::Application && class.is_abstract() {
                true => self.survey.concrete_classes(class),
                false => Vec::new(),
            }
        });
        let of_heirs =
            heirs.flatten().filter(|it| self.viewpoint.sees_class(it)).filter_map(|heir| {
                self.one(
                    &Generic { erasure: Type::Reference(heir.name.clone()), ..generic.clone() },
                    depth,
                )
            });
        let others = self.viewpoint.constant_shapes(class).chain(of_heirs);
        made.into_iter().chain(stub).chain(others.take(ways)).collect()
    }

    /// The methods that end a builder which is nested in a class, or beside it.
    fn builders(&self, class: &'a Class) -> Vec<&'a Method> {
        let own = Type::Reference(class.name.clone());
        let nest = self
            .survey
            .nest(class)
            .filter(|_| class.origin == Origin::Application)
            .unwrap_or_default();
        let methods = nest
            .into_iter()
            .filter(|it| it.id != class.id)
            .flat_map(|it| self.survey.methods_of(it));
        let builds = |it: &&Method| {
            it.returns.as_ref() == Some(&own) && (it.is_static() || it.parameters.is_empty())
        };
        methods.filter(builds).filter(|it| self.viewpoint.sees_method(it)).collect()
    }

    /// For a member of an object of this type at this depth, or for what makes one.
    fn arguments_of(&self, method: &'a Method, of: &Generic, depth: usize) -> Option<Vec<Shape>> {
        let given = if method.is_static() { &of.arguments[..] } else { &[] };
        let generics = Bindings::inherited(self.classes, of, method.class, false).parameters(
            self.classes,
            method,
            given,
        );
        let argument = |(index, generic): (usize, Generic)| {
            let (ty, said) =
                (&method.parameters[index], self.survey.constraints(method, Some(index)));
            // The last link of a chain is null, even where nulls are not passed.
            let is_link = generic.erasure == of.erasure
                && is_constructor(method)
                && method.parameters.len() > 1;
            let shape = match self.one(&generic, depth + 1) {
                Some(shape) => shape.or_null(self.survey.may_be_null(&said)),
                None => (is_link || said.is_nullable == Some(true))
                    .then_some(Shape::Fixed(Expression::Null))?,
            };
            Some(shape.constrained(ty, said.tests))
        };
        generics.into_iter().enumerate().map(argument).collect()
    }

    fn within_bound(&self, count: usize) -> usize {
        self.survey.records.audience.bound.map_or(count, |it| count.min(it as usize))
    }
}
