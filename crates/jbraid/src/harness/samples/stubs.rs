//! Collaborators whose answers are inputs.

use std::sync::Arc;

use jbraid_classes::{Class, MemberRef, Method, Type};

use super::Sampler;
use crate::harness::collaborator::{Question, is_open, questions, stub_type, takes_any_answer};
use crate::harness::expression::Expression;
use crate::harness::generic::Generic;
use crate::harness::shape::Shape;
use crate::harness::{OBJECT, is_constructor, member};

/// Each takes a line in a report.
const MOST_METHODS: usize = 200;

impl<'a> Sampler<'a> {
    pub(super) fn stub(&self, class: &'a Class, generic: &Generic, depth: usize) -> Option<Shape> {
        (is_open(self.survey, class)
            && takes_any_answer(class)
            && self.viewpoint.sees_class(class))
        .then_some(())?;
        let questions = questions(self.survey, generic, class, false);
        (questions.len() <= MOST_METHODS).then_some(())?;
        let creation = match class.is_interface() {
            true => Shape::Call(MemberRef::new(OBJECT, "<init>", "()V"), Vec::new()),
            false => {
                let is_inherited = |it: &&Method| {
                    is_constructor(it)
                        && (it.is_protected() || self.viewpoint.sees(class, it.flags))
                };
                let mut constructors = self.survey.methods_of(class).filter(is_inherited);
                constructors.find_map(|it| {
                    Some(Shape::Call(
                        member(self.classes, it),
                        self.arguments_of(it, generic, depth)?,
                    ))
                })?
            }
        };
        let answers = questions.iter().map(|it| self.answers(it, depth)).collect::<Vec<_>>();
        let stub = Shape::Stub(
            Arc::new(stub_type(self.survey, class, &questions)),
            creation.into(),
            answers,
        );
        if class.is_interface() {
            Some(stub)
        } else {
            self.with_history(class, generic, depth, stub)
        }
    }

    /// Empty for a method that no sample is to call.
    fn answers(&self, question: &Question<'a>, depth: usize) -> Vec<Shape> {
        if !takes_any_answer(self.classes.class(question.method.class)) {
            return Vec::new();
        }
        let (said, null) = (&question.constraints, Shape::Fixed(Expression::Null));
        let value = match &question.result {
            Some(result) => {
                let value =
                    self.one(result, depth + 1).map(|it| it.or_null(self.survey.may_be_null(said)));
                let value = value.or((said.is_nullable == Some(true)).then_some(null));
                value.map(|it| it.constrained(&result.erasure, said.tests.clone()))
            }
            None => Some(null),
        };
        let throw = |class: &'a Class| {
            let generic = Generic::raw(Type::Reference(class.name.clone()));
            let mut constructors =
                self.viewpoint.producers(class).into_iter().filter(|it| is_constructor(it));
            constructors.find_map(|it| {
                Some(Shape::Call(
                    member(self.classes, it),
                    self.arguments_of(it, &generic, depth + 1)?,
                ))
            })
        };
        let exceptions = question.exceptions(self.survey).into_iter().filter_map(throw);
        value.into_iter().chain(exceptions.map(|it| Shape::Throw(it.into()))).collect()
    }
}
