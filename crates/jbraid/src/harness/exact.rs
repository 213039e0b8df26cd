//! Shapes that stand for each object of a type, and so serve failures and proofs alike: primitives,
//! strings, boxes, enums, arrays of primitives, and immutable classes made of those.

use jbraid_classes::{Class, Method, Origin, Type};

use super::generic::{Bindings, Generic};
use super::producers::Viewpoint;
use super::shape::Shape;
use super::survey::{Constraints, Source, Survey};
use super::{is_constructor, member};

const MOST_EXACT_DEPTH: usize = 4;

#[derive(Clone, Copy)]
pub struct Exact<'a> {
    pub survey: Survey<'a>,
    pub viewpoint: Viewpoint<'a>,
}

impl<'a> Exact<'a> {
    /// All objects of a type, null aside.
    pub fn of_type(&self, ty: &Type, generic: &Generic, depth: usize) -> Option<Shape> {
        if let Some(plain) = Shape::plain(ty) {
            return Some(plain);
        }
        let class = self.survey.classes.class(self.survey.classes.load_type(ty).ok()?);
        if depth >= MOST_EXACT_DEPTH || class.is_array() {
            return None;
        }
        if class.is_final() || class.is_enum() {
            return self.of_class(class, generic, depth);
        }
        let heirs =
            self.survey.classes.permitted_subclasses(class.id).filter(|_| class.is_abstract())?;
        let heirs = heirs.iter().map(|it| Type::Reference(it.clone()));
        Shape::one_of(
            heirs
                .map(|it| self.of_type(&it, &Generic::raw(it.clone()), depth + 1))
                .collect::<Option<_>>()?,
        )
    }

    /// The objects of just this class, if nothing but the arguments of its constructors tells them apart.
    pub fn of_class(&self, class: &Class, generic: &Generic, depth: usize) -> Option<Shape> {
        if class.is_enum() {
            return Shape::one_of(self.viewpoint.constant_shapes(class).collect());
        }
        let is_fixed = |ty: &Type| {
            ty.component().is_none()
                && self.of_type(ty, &Generic::raw(ty.clone()), depth + 1).is_some()
        };
        let mut fields = class.instance_fields.iter().map(|it| self.survey.classes.field(*it));
        if class.origin != Origin::Application
            || !fields.all(|it| it.is_final() && is_fixed(&it.ty))
        {
            return None;
        }
        let producers = self.viewpoint.producers(class);
        let bindings = Bindings::of(self.survey.classes, generic);
        let call = |constructor: &'a Method| {
            producers.iter().find(|it| it.id == constructor.id)?;
            let generics = bindings.parameters(self.survey.classes, constructor, &[]);
            let argument = |(index, generic): (usize, Generic)| {
                let (ty, said) = (
                    &constructor.parameters[index],
                    self.survey.constraints(constructor, Some(index)),
                );
                (!self.has_own_callers_beyond(constructor, index, &said)).then_some(())?;
                let shape =
                    self.of_type(ty, &generic, depth + 1)?.or_null(self.survey.may_be_null(&said));
                Some(shape.constrained(ty, said.tests))
            };
            let arguments = generics.into_iter().enumerate().map(argument);
            Some(Shape::Call(
                member(self.survey.classes, constructor),
                arguments.collect::<Option<_>>()?,
            ))
        };
        let methods = class.methods.iter().map(|it| self.survey.classes.method(*it));
        let mut ways: Vec<Shape> =
            methods.filter(|it| is_constructor(it)).map(call).collect::<Option<_>>()?;
        // Code often tells the class's own constants from their equals.
        let statics = class.static_fields.iter().map(|it| self.survey.classes.field(*it));
        let kept = statics.filter(|it| it.ty.class_name() == Some(&class.name)).count();
        let constructors = ways.len();
        ways.extend(self.viewpoint.constant_shapes(class));
        (ways.len() == constructors + kept).then(|| Shape::one_of(ways))?.filter(Shape::is_exact)
    }

    /// Whether the program itself may pass what a caller must not. Versions are compared on a caller's
    /// objects.
    fn has_own_callers_beyond(
        &self,
        constructor: &'a Method,
        index: usize,
        said: &Constraints,
    ) -> bool {
        let survey = self.survey;
        let passes_null = || {
            constructor.parameters[index].class_name().is_some()
                && !survey.may_be_null(said)
                && survey.origins_of_parameter(constructor, index)[0].contains(&Source::Null)
        };
        !survey.records.audience.compares_versions()
            && survey.inside_callers(constructor).is_some_and(|it| !it.is_empty())
            && (!said.tests.is_empty() || passes_null())
    }
}
