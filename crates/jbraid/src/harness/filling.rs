//! Fills the holes of shapes with the inputs of one execution, in the order in which their code drew them.
//!
//! A stub draws an answer when it is called, which may be in the middle of any other shape. So each answer
//! starts with an input that names its stub, and is set aside until all is read.

use std::collections::HashMap;
use std::iter::Peekable;

use jbraid_engine::{DrawnAt, Input, InputValue};
use jbraid_term::Primitive;

use super::expression::{Expression, type_of};
use super::shape::Shape;

pub struct Filling<'a> {
    inputs: Peekable<std::vec::IntoIter<&'a Input>>,
    /// By the stub's number.
    stubs: HashMap<u32, &'a [Vec<Shape>]>,
    /// By that and the method's.
    answers: HashMap<(u32, u32), Vec<Expression>>,
}

impl<'a> Filling<'a> {
    pub fn new(inputs: Vec<&'a Input>) -> Self {
        Filling {
            inputs: inputs.into_iter().peekable(),
            stubs: HashMap::new(),
            answers: HashMap::new(),
        }
    }

    /// Its stubs lack their answers until [`Self::complete`].
    pub fn fill(&mut self, shape: &'a Shape) -> Option<Expression> {
        Some(match shape {
            Shape::Fixed(expression) => expression.clone(),
            Shape::Narrowed(ty, index) => {
                Expression::Cast(ty.clone(), Expression::Same(*index).into())
            }
            Shape::Array(component, items) => {
                Expression::Array(component.clone(), self.all(items)?)
            }
            Shape::Collection(kind, items) => Expression::Collection(*kind, self.all(items)?),
            Shape::Call(member, arguments) => {
                Expression::Call(member.clone(), self.all(arguments)?)
            }
            Shape::Step(member, arguments) => {
                Expression::Step(member.clone(), self.all(arguments)?)
            }
            Shape::Throw(exception) => Expression::Throw(self.fill(exception)?.into()),
            Shape::Primitive(_) | Shape::Boxed(_) | Shape::String => (&self.next()?.value).into(),
            Shape::PrimitiveArray(kind) => {
                let items = (0..index(self.next()?)?).map(|_| Some((&self.next()?.value).into()));
                Expression::Array(type_of(*kind), items.collect::<Option<_>>()?)
            }
            Shape::OneOf(shapes) | Shape::Samples(shapes) => {
                let chosen = self.choose(shapes)?;
                self.fill(chosen)?
            }
            Shape::Constrained(_, shape, _) => self.fill(shape)?,
            Shape::Shared(shape) => self.fill(shape)?,
            Shape::History { ty, start, steps, .. } => {
                let mut parts = self.all(start)?;
                while let Some(chosen) = index(self.next()?)?.checked_sub(1) {
                    parts.push(self.fill(steps.get(chosen)?)?);
                }
                if parts.len() == 1 {
                    parts.remove(0)
                } else {
                    Expression::History(ty.clone(), parts)
                }
            }
            Shape::Stub(ty, creation, answers) => {
                let DrawnAt::Stub(number) = self.next()?.origin else { return None };
                self.stubs.insert(number, answers);
                let number = Expression::Primitive(Primitive::Int, number.into());
                Expression::Stub(ty.clone(), vec![self.fill(creation)?, number])
            }
            Shape::Unknown(..) | Shape::Uncovered(_) => return None,
        })
    }

    pub fn choose<T>(&mut self, options: &'a [T]) -> Option<&'a T> {
        options.get(index(self.next()?)?)
    }

    /// Gives each stub in some expressions the answers that it has drawn.
    pub fn complete<'e>(
        mut self,
        expressions: impl Iterator<Item = &'e mut Expression>,
    ) -> Option<()> {
        self.set_answers_aside()?;
        expressions.for_each(|it| self.attach_answers(it));
        Some(())
    }

    fn attach_answers(&mut self, expression: &mut Expression) {
        if let Expression::Stub(ty, parts) = expression
            && let Some(Expression::Primitive(_, number)) = parts.pop()
        {
            for (method, nth) in ty.methods.iter().zip(0..) {
                let answers = self.answers.remove(&(number as u32, nth)).unwrap_or_default();
                parts.push(Expression::Step(method.member.clone(), answers));
            }
        }
        expression.parts_mut().iter_mut().for_each(|it| self.attach_answers(it));
    }

    fn all(&mut self, shapes: &'a [Shape]) -> Option<Vec<Expression>> {
        shapes.iter().map(|it| self.fill(it)).collect()
    }

    fn next(&mut self) -> Option<&'a Input> {
        self.set_answers_aside()?;
        self.inputs.next()
    }

    fn set_answers_aside(&mut self) -> Option<()> {
        while let Some(DrawnAt::Answer { stub, method }) = self.inputs.peek().map(|it| it.origin) {
            let options = self.stubs.get(&stub)?.get(method as usize)?;
            let chosen = options.get(index(self.inputs.next()?)?)?;
            let answer = self.fill(chosen)?;
            self.answers.entry((stub, method)).or_default().push(answer);
        }
        Some(())
    }
}

fn index(input: &Input) -> Option<usize> {
    match input.value {
        InputValue::Primitive(Primitive::Int, bits) => Some(bits as usize),
        _ => None,
    }
}
