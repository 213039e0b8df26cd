//! Chooses the shapes of a method's arguments.
//!
//! A shape is exact where its type allows. Any other type gets samples, to find failures with, and a last
//! shape that stands for all of the type.

use std::sync::Arc;

use jbraid_classes::{Class, Classes, Method, MethodId, Type};
use jbraid_engine::Insight;

use super::audience::{Audience, Purpose};
use super::covers::{self, JUST_THAT_CLASS, NO_OVERRIDES};
use super::exact::Exact;
use super::expression::Expression;
use super::generic::{Bindings, Generic};
use super::laws::{Law, law_of};
use super::life_cycle::{is_injected, life_cycles};
use super::producers::Viewpoint;
use super::samples::Sampler;
use super::shape::Shape;
use super::source::package_of;
use super::survey::{Constraints, MOST_SEARCHED, Records, Survey};
use super::unknown::{Description, Kind, Kinds, Unknowns};
use super::{OBJECT, Parameter, Plan, STRING, aliases, has_receiver, is_constructor, member};
use crate::subject::Subject;

struct Planner<'a> {
    classes: &'a Classes,
    survey: Survey<'a>,
    exact: Exact<'a>,
    sampler: Sampler<'a>,
    target: &'a Method,
    kinds: Kinds,
    parameters: Vec<Parameter>,
    remarks: Vec<String>,
}

pub fn plan(subject: &Subject, target: MethodId, audience: Audience) -> Plan {
    plan_with(subject, target, audience, None)
}

/// `None` unless the method has a contract to test.
pub fn plan_laws(subject: &Subject, target: MethodId, audience: Audience) -> Option<Plan> {
    let law = law_of(&subject.classes, subject.classes.method(target))?;
    Some(plan_with(subject, target, Audience { purpose: Purpose::Laws, ..audience }, Some(law)))
}

fn plan_with(subject: &Subject, target: MethodId, audience: Audience, law: Option<Law>) -> Plan {
    let classes = &subject.classes;
    let audience = Audience { bound: audience.bound.or(subject.checks.bound), ..audience };
    let method = classes.method(target);
    let class = classes.class(method.class);
    let records = Records::new(subject, class, audience);
    let survey = Survey { classes, records: &records };
    let viewpoint =
        Viewpoint { classes, package: (!audience.keeps_to_public_api).then(|| package_of(class)) };
    let (kinds, parameters, remarks) = Default::default();
    let (exact, sampler) = (Exact { survey, viewpoint }, Sampler::new(survey, viewpoint));
    let mut planner =
        Planner { classes, survey, exact, sampler, target: method, kinds, parameters, remarks };
    let life_cycles = life_cycles(subject, method);
    let is_test = !life_cycles.is_empty();
    // To the users of an API, `main` is a method like any other.
    let is_main = !audience.keeps_to_public_api
        && !is_test
        && &*method.name == "main"
        && matches!(&*method.descriptor, "()V" | "([Ljava/lang/String;)V");
    let is_judged = audience.purpose == Purpose::Verdict && !is_test && !is_main;

    let prelude = is_judged.then(|| planner.prelude()).flatten();
    let mut may_be_overridden = false;
    if let Some(law) = &law {
        law.parameters.iter().for_each(|(name, ty)| planner.add_subject_of_law(name, ty));
    } else {
        may_be_overridden = has_receiver(method) && planner.add_receiver(is_test, is_main);
        planner.add_arguments(is_test, is_main);
    }
    let Planner { kinds, parameters, mut remarks, .. } = planner;
    if subject.own_classes.len() > MOST_SEARCHED && parameters.iter().any(|it| !it.shape.is_exact())
    {
        remarks.push(covers::ONE_PACKAGE.to_owned());
    }
    remarks
        .extend(audience.bound.map(|it| format!("lengths, sizes and numbers of calls up to {it}")));
    let claims = method
        .returns
        .as_ref()
        .filter(|_| is_judged)
        .map(|ty| survey.constraints(method, None).claims(ty));
    Plan {
        target,
        parameters,
        life_cycles,
        audience,
        prelude,
        claims: claims.unwrap_or_default(),
        law: law.map(|it| it.member),
        generators: Arc::new(Unknowns::new(records, kinds)),
        remarks,
        may_be_overridden,
        leaves_out_subclasses: is_open(class) && is_constructor(method),
    }
}

fn is_open(class: &Class) -> bool {
    !class.is_final() && !class.is_abstract() && !class.is_enum()
}

/// The enum of which a class is the body of a constant.
fn enum_around<'c>(classes: &'c Classes, class: &Class) -> Option<&'c Class> {
    class.super_class.map(|it| classes.class(it)).filter(|it| it.is_enum())
}

impl<'a> Planner<'a> {
    fn prelude(&mut self) -> Option<Shape> {
        let mut methods = self.survey.static_mutators(self.target);
        methods.retain(|it| it.is_public() && self.exact.viewpoint.sees_method(it));
        methods.first()?;
        self.remarks.push(covers::static_calls(&methods));
        let any = self.kinds.number(Kind::StaticCalls(methods.iter().map(|it| it.id).collect()));
        Some(Shape::Samples(vec![
            self.sampler.static_calls(&methods),
            Shape::Unknown(Type::reference(OBJECT), any),
        ]))
    }

    /// Tells whether it may be of a class that overrides the target.
    fn add_receiver(&mut self, is_test: bool, is_main: bool) -> bool {
        let (classes, class) = (self.classes, self.classes.class(self.target.class));
        let own = Generic::raw(Type::Reference(class.name.clone()));
        let plain = classes.find_method(class.id, "<init>", "()V").filter(|_| !class.is_abstract());
        let plain = plain.map(|it| Shape::Call(member(classes, classes.method(it)), Vec::new()));
        let is_input = !is_test && (plain.is_none() || !is_main);
        let shape = match plain {
            _ if is_test => Shape::Fixed(Expression::Null),
            Some(fresh) if !is_input => fresh,
            _ => self.receiver(class, &own, plain),
        };
        let may_be_overridden = is_input
            && (!class.is_final() || enum_around(classes, class).is_some())
            && !shape.is_just_of(&class.name);
        let is_just_that_class = is_input && is_open(class) && shape.is_exact();
        let remark = (is_just_that_class.then_some(JUST_THAT_CLASS))
            .or(may_be_overridden.then_some(NO_OVERRIDES));
        let (name, ty) = (Some("this".to_owned()), own.erasure.clone());
        self.parameters.push(Parameter { name, ty, is_input, generic: own, shape, remark });
        may_be_overridden
    }

    fn receiver(&mut self, class: &'a Class, own: &Generic, plain: Option<Shape>) -> Shape {
        let exact = match class.is_abstract() {
            true => self.exact.of_type(&own.erasure, own, 0),
            false => self.exact.of_class(enum_around(self.classes, class).unwrap_or(class), own, 0),
        };
        exact.unwrap_or_else(|| {
            let mut samples = self.sampler.outermost(own, false);
            // Only the class's own code can make its objects.
            if samples.is_empty() && self.exact.viewpoint.package.is_some() {
                samples.extend(plain);
            }
            let origins = self
                .survey
                .outside(&Constraints { is_nullable: Some(false), ..Constraints::default() });
            let rest = self.rest(Description {
                insight: Insight::Invariants,
                ..Description::new(own.clone(), origins)
            });
            with_rest(samples, rest)
        })
    }

    fn add_arguments(&mut self, is_test: bool, is_main: bool) {
        let (classes, method) = (self.classes, self.target);
        let own = Generic::raw(Type::Reference(classes.class(method.class).name.clone()));
        let sampled = Bindings::of(classes, &own).parameters(classes, method, &[]);
        let general =
            Bindings::inherited(classes, &own, method.class, true).parameters(classes, method, &[]);
        let passes_any_args = self.survey.records.audience.passes_any_args;
        let is_launched = method.is_static()
            && (&*method.name, &*method.descriptor) == ("main", "([Ljava/lang/String;)V");
        for (index, name) in parameter_names(classes, method).into_iter().enumerate() {
            let (ty, generic) = (method.parameters[index].clone(), sampled[index].clone());
            let mut said = self.survey.constraints(method, Some(index));
            let shape = match is_main {
                true if !passes_any_args => Shape::Array(Type::reference(STRING), Vec::new()),
                // Only a framework can make one, and it is never null.
                false if is_test && is_injected(&ty) => {
                    Shape::Unknown(ty.clone(), self.kinds.opaque(&ty))
                }
                _ => {
                    said.is_nullable =
                        said.is_nullable.or((is_main || is_launched).then_some(false));
                    self.argument(&generic, &general[index], said, is_main || is_launched)
                }
            };
            let is_input = !is_main || passes_any_args;
            self.parameters.push(Parameter { name, ty, is_input, generic, shape, remark: None });
        }
    }

    fn add_subject_of_law(&mut self, name: &str, ty: &Type) {
        let (generic, class) = (Generic::raw(ty.clone()), self.classes.class(self.target.class));
        let is_own = ty.class_name() == Some(&class.name) && !class.is_abstract();
        let exact = is_own.then(|| self.exact.of_class(class, &generic, 0)).flatten();
        let remark = exact.as_ref().and(is_open(class).then_some(JUST_THAT_CLASS));
        let said = Constraints { is_nullable: Some(false), ..Constraints::default() };
        let shape = exact.unwrap_or_else(|| self.argument(&generic, &generic, said, false));
        let (name, ty) = (Some(name.to_owned()), ty.clone());
        self.parameters.push(Parameter { name, ty, is_input: true, generic, shape, remark });
    }

    /// `general` is its type for a proof, and `generic` one that suits samples.
    fn argument(
        &mut self,
        generic: &Generic,
        general: &Generic,
        said: Constraints,
        lacks_nulls: bool,
    ) -> Shape {
        let ty = &general.erasure;
        let mut shapes = match self.exact.of_type(ty, generic, 0) {
            Some(exact) => vec![exact],
            None => {
                let mut samples = self.sampler.outermost(generic, lacks_nulls);
                // Each twin multiplies the paths that come before a proof.
                samples.extend(
                    aliases::samples(self.classes, ty, generic, &self.parameters)
                        .into_iter()
                        .take(1),
                );
                let [_, elements] = self.survey.outside(&said);
                let [present, _] = self
                    .survey
                    .outside(&Constraints { is_nullable: Some(false), ..Constraints::default() });
                let elements = if lacks_nulls { present.clone() } else { elements };
                let class = self.classes.load_type(ty).ok().map(|it| self.classes.class(it));
                let tested =
                    class.filter(|it| it.is_abstract() && !it.is_array() || &*it.name == OBJECT);
                let tested = tested.filter(|_| !self.survey.records.audience.compares_versions());
                let tested = tested
                    .map(|it| self.survey.tested_classes(self.target, it))
                    .unwrap_or_default();
                let rest = self.rest(Description {
                    tested,
                    ..Description::new(general.clone(), [present, elements])
                });
                vec![with_rest(samples, rest)]
            }
        };
        shapes.extend(aliases::needed(self.classes, ty, &shapes[0], &self.parameters));
        let shape = Shape::one_of(shapes).expect("there is a first shape");
        shape.or_null(self.survey.may_be_null(&said)).constrained(ty, said.tests)
    }

    /// Both of two versions get one unknown object, so it must be one that neither can change.
    fn rest(&mut self, description: Description) -> Shape {
        let ty = description.generic.erasure.clone();
        let class = self.classes.load_type(&ty).ok().map(|it| self.classes.class(it));
        let compares = self.survey.records.audience.compares_versions();
        match class.filter(|it| !compares || it.is_interface() || &*it.name == OBJECT) {
            Some(_) => Shape::Unknown(ty, self.kinds.number(Kind::Of(description))),
            None => Shape::Uncovered(ty),
        }
    }
}

fn with_rest(samples: Vec<Shape>, rest: Shape) -> Shape {
    if samples.is_empty() {
        rest
    } else {
        Shape::Samples(samples.into_iter().chain([rest]).collect())
    }
}

/// Those of the parameters, where the class file tells.
pub fn parameter_names(classes: &Classes, method: &Method) -> Vec<Option<String>> {
    let variables = classes.code(method.id).ok().flatten().unwrap_or_default().local_variables;
    let mut slot = u16::from(!method.is_static());
    let name = |ty: &Type| {
        let variable = variables.iter().find(|it| it.slot == slot && it.start == 0);
        slot += ty.slots();
        variable.map(|it| it.name.to_string())
    };
    method.parameters.iter().map(name).collect()
}
