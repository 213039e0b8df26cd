//! The calls and assignments that bring an object, or a class, into another state.

use jbraid_classes::{Class, Field, MemberRef, Method, Origin, Type};

use super::Sampler;
use crate::harness::expression::Expression;
use crate::harness::generic::{Bindings, Generic};
use crate::harness::shape::Shape;
use crate::harness::source::is_identifier;
use crate::harness::{OBJECT, has_receiver, member};

/// How many calls an object gets at each depth.
const CALLS_BY_DEPTH: [usize; 5] = [6, 3, 3, 2, 2];
const MOST_STEPS: usize = 32;

impl<'a> Sampler<'a> {
    /// What comes of an object through injection, and then through its own API. `None` if there is
    /// nothing to inject.
    pub(super) fn with_history(
        &self,
        class: &'a Class,
        generic: &Generic,
        depth: usize,
        object: Shape,
    ) -> Option<Shape> {
        if class.origin != Origin::Application || self.survey.records.audience.compares_versions() {
            return Some(object);
        }
        let (survey, classes) = (self.survey, self.classes);
        let fields = || class.instance_fields.iter().map(|it| classes.field(*it));
        let owners = classes.superclasses(class.id).filter(|it| it.origin == Origin::Application);
        let is_selected = |it: &&Method| {
            has_receiver(it) && classes.select(it.id, class.id).is_ok_and(|found| found == it.id)
        };
        let methods: Vec<&Method> =
            owners.flat_map(|it| survey.methods_of(it)).filter(is_selected).collect();

        let is_injected =
            |it: &&Field| survey.injection(&survey.declarations(it.class).of_field(it)).is_some();
        let is_injector = |it: &&&Method| {
            survey.injection(&survey.declarations(it.class).of_method(it)).is_some()
        };
        let injected =
            fields().filter(is_injected).map(|it| self.assignment(it, generic, depth, false));
        let injectors = methods.iter().filter(is_injector).map(|it| self.step(it, generic, depth));
        let start: Vec<Shape> =
            [Some(object)].into_iter().chain(injected).chain(injectors).collect::<Option<_>>()?;

        let most = self.calls_at(depth);
        let is_open = |it: &&Field| {
            !it.is_final()
                && is_identifier(&it.name)
                && self.viewpoint.sees(classes.class(it.class), it.flags)
        };
        let assignments =
            fields().filter(is_open).filter_map(|it| self.assignment(it, generic, depth, true));
        let mut mutators: Vec<&Method> =
            methods.into_iter().filter(|it| most > 0 && self.viewpoint.sees_method(it)).collect();
        mutators
            .sort_by_key(|it| it.parameters.iter().filter(|it| Shape::plain(it).is_none()).count());
        let calls = mutators
            .into_iter()
            .filter(|it| survey.seems_to_change_state(it))
            .filter_map(|it| self.step(it, generic, depth));
        let steps: Vec<Shape> =
            assignments.chain(calls).take(if most > 0 { MOST_STEPS } else { 0 }).collect();
        Some(match (&start[..], &steps[..]) {
            ([object], []) => object.clone(),
            _ => Shape::History { ty: generic.erasure.clone(), start, steps, most },
        })
    }

    pub fn static_calls(&self, methods: &[&'a Method]) -> Shape {
        let (ty, start) = (Type::reference(OBJECT), vec![Shape::Fixed(Expression::Null)]);
        let steps = methods.iter().filter_map(|it| self.step(it, &Generic::raw(ty.clone()), 0));
        Shape::History {
            steps: steps.take(MOST_STEPS).collect(),
            ty,
            start,
            most: self.calls_at(0),
        }
    }

    fn calls_at(&self, depth: usize) -> usize {
        match self.survey.records.audience.bound {
            Some(bound) if depth == 0 => bound as usize,
            _ => self.within_bound(CALLS_BY_DEPTH.get(depth).copied().unwrap_or(0)),
        }
    }

    fn step(&self, method: &'a Method, of: &Generic, depth: usize) -> Option<Shape> {
        Some(Shape::Step(member(self.classes, method), self.arguments_of(method, of, depth)?))
    }

    fn assignment(
        &self,
        field: &Field,
        of: &Generic,
        depth: usize,
        may_be_null: bool,
    ) -> Option<Shape> {
        let (survey, classes) = (self.survey, self.classes);
        let signature = survey.declarations(field.class).of_field(field).signature;
        let generic = Bindings::inherited(classes, of, field.class, false).field(
            classes,
            field,
            signature.as_deref(),
        );
        let is_nullable = may_be_null && survey.may_be_null(&survey.field_constraints(field));
        let named =
            MemberRef::new(&classes.class(field.class).name, &field.name, &field.ty.descriptor());
        Some(Shape::Step(named, vec![self.one(&generic, depth + 1)?.or_null(is_nullable)]))
    }
}
