//! The bytecode that builds a value of a shape.
//!
//! Each shape that has parts gets a method of its own, which takes the arguments built so far.

use std::sync::Arc;

use jbraid_classes::{Assembler, Constant, Element, Instruction, MemberRef, Type};

use super::{
    ARGUMENTS, Generator, RETURN_OBJECT, Tape, UNKNOWN, VERSIONS, assume_all, boxed, choose,
    class_constant, duplicate, element, input, invoke, or_earlier, unboxed, value_of,
};
use crate::harness::expression::{CollectionKind, Expression, array_of, type_of};
use crate::harness::shape::Shape;
use crate::harness::{OBJECT, aliases};

impl Generator<'_> {
    /// Pushes a value of the shape.
    pub(super) fn value(&mut self, code: &mut Assembler, shape: &Shape) {
        let object = Type::reference(OBJECT);
        match shape {
            Shape::Primitive(kind) => {
                self.draw(code, &type_of(*kind), "record", |code| input(code, *kind))
            }
            Shape::Boxed(kind) => {
                self.value(code, &Shape::Primitive(*kind));
                value_of(code, &type_of(*kind));
            }
            Shape::String => self.draw(code, &object, "record", |code| {
                code.call_static(ARGUMENTS, "string", "()Ljava/lang/String;");
            }),
            Shape::PrimitiveArray(kind) => {
                let ty = array_of(&type_of(*kind));
                self.draw(code, &object, "recordCopy", |code| {
                    class_constant(code, &ty);
                    code.call_static(ARGUMENTS, "array", "(Ljava/lang/Class;)Ljava/lang/Object;");
                });
                if self.has_unknown_objects {
                    or_earlier(code, &ty, true);
                }
            }
            Shape::Unknown(_, kind) => self.draw(code, &object, "record", |code| {
                code.call_static(UNKNOWN, "begin", "()V");
                code.int(*kind as i32);
                code.call_static(UNKNOWN, "of", "(I)Ljava/lang/Object;");
            }),
            Shape::Constrained(ty, shape, tests) => {
                self.value(code, shape);
                assume_all(code, ty, tests);
            }
            Shape::Shared(shape) => {
                match self.shared_parts.iter().find(|it| it.0 == Arc::as_ptr(shape)) {
                    // The other version's is other code.
                    Some((_, part)) if self.tape == Tape::Unused => self.call_part(code, part),
                    _ => {
                        let part = self.builder(shape, &object, false);
                        self.call_part(code, &part);
                        self.shared_parts.push((Arc::as_ptr(shape), part));
                    }
                }
            }
            Shape::Uncovered(_) => code.call_static(ARGUMENTS, "uncovered", "()Ljava/lang/Error;"),
            Shape::Fixed(expression) => self.fixed(code, expression),
            Shape::Narrowed(ty, index) => {
                element(code, 0, *index);
                class_constant(code, &self.renamed_type(ty));
                let descriptor = "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;";
                code.call_static(ARGUMENTS, "narrowed", descriptor);
            }
            _ => {
                let outside = (self.shared_classes.clone(), self.is_inside);
                match shape {
                    // A sample may be mutable, and no proof rests on it.
                    Shape::Samples(_) => self.shared_classes.clear(),
                    Shape::Call(..) => self.is_inside = true,
                    _ => {}
                }
                let part = self.method(|this, code| this.composite(code, shape));
                self.call_part(code, &part);
                (self.shared_classes, self.is_inside) = outside;
            }
        }
        if aliases::immutable_class(shape).is_some_and(|it| self.shared_classes.contains(&it)) {
            code.emit(Instruction::Dup);
            code.int(self.is_inside.into());
            code.call_static(ARGUMENTS, "noteBuilt", "(Ljava/lang/Object;Z)V");
        }
        if let Shape::Call(constructor, _) = shape
            && !self.shared_classes.is_empty()
        {
            let held = aliases::held_classes(self.classes, &constructor.class);
            for class in held.into_iter().filter(|it| self.shared_classes.contains(it)) {
                code.emit(Instruction::Dup);
                class_constant(code, &self.renamed_type(&Type::Reference(class)));
                code.call_static(ARGUMENTS, "noteHeld", "(Ljava/lang/Object;Ljava/lang/Class;)V");
            }
        }
    }

    fn fixed(&self, code: &mut Assembler, expression: &Expression) {
        match expression {
            Expression::String(units) => code.string(units),
            Expression::Primitive(_, bits) => code.int(*bits as i32),
            Expression::Same(index) => element(code, 0, *index),
            Expression::Cast(_, operand) => self.fixed(code, operand),
            Expression::Class(ty) => {
                let name = self.renamed_type(ty).class_name().map_or(OBJECT.into(), Clone::clone);
                code.emit(Instruction::Constant(Constant::Class(name)));
            }
            Expression::Constant { class, name } => {
                let field =
                    self.classes.load(class).ok().and_then(|it| self.classes.find_field(it, name));
                let ty = &self.classes.field(field.expect("the planner found the field")).ty;
                code.emit(Instruction::GetStatic(self.renamed_member(&MemberRef::new(
                    class,
                    name,
                    &ty.descriptor(),
                ))));
            }
            _ => code.emit(Instruction::Null),
        }
    }

    /// The whole of a method that returns a value of the shape.
    fn composite(&mut self, code: &mut Assembler, shape: &Shape) {
        match shape {
            Shape::OneOf(shapes) | Shape::Samples(shapes) => {
                match shape {
                    Shape::OneOf(_) => self.choice(code, shapes.len()),
                    _ => self.draw(code, &Type::Int, "record", |code| {
                        code.int(shapes.len() as i32 - 1);
                        code.call_static(ARGUMENTS, "chooseAmongSamples", "(I)I");
                    }),
                }
                return self.switch(code, shapes, |this, code, shape| {
                    this.value(code, shape);
                    code.emit(RETURN_OBJECT);
                });
            }
            Shape::Array(component, items) => {
                code.int(items.len() as i32);
                code.emit(Instruction::NewArray(
                    array_of(&self.renamed_type(component)).descriptor().into(),
                    1,
                ));
                for (item, index) in items.iter().zip(0..) {
                    code.emit(Instruction::Dup);
                    code.int(index);
                    self.value(code, item);
                    code.emit(Instruction::ArrayStore(Element::Reference));
                }
            }
            Shape::Collection(kind, items) => {
                let (width, name, descriptor) = match kind {
                    CollectionKind::Map => {
                        (2, "put", "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;")
                    }
                    _ => (1, "add", "(Ljava/lang/Object;)Z"),
                };
                code.allocate(kind.class());
                code.construct(kind.class(), "()V");
                for entry in items.chunks(width) {
                    code.emit(Instruction::Dup);
                    entry.iter().for_each(|item| self.value(code, item));
                    code.call_virtual(kind.class(), name, descriptor);
                    code.emit(Instruction::Pop);
                }
            }
            Shape::Call(producer, arguments) => {
                let has_receiver = arguments.len() > producer.signature().parameters.len();
                let producer = self.renamed_member(producer);
                if &*producer.name == "<init>" {
                    code.allocate(&producer.class);
                }
                arguments.iter().for_each(|argument| self.value(code, argument));
                invoke(code, producer, has_receiver);
                code.call_static(ARGUMENTS, "existing", "(Ljava/lang/Object;)Ljava/lang/Object;");
            }
            Shape::History { start, steps, most, .. } => self.history(code, start, steps, *most),
            Shape::Stub(ty, creation, answers) => self.stub(code, ty, creation, answers),
            _ => unreachable!("the other shapes have no parts, or are parts of these"),
        }
        code.emit(RETURN_OBJECT);
    }

    /// Pushes the index of one of so many options.
    pub(super) fn choice(&self, code: &mut Assembler, count: usize) {
        self.draw(code, &Type::Int, "record", |code| choose(code, count));
    }

    /// `fresh` pushes a new input, which `recorder` puts on the tape.
    fn draw(
        &self,
        code: &mut Assembler,
        ty: &Type,
        recorder: &str,
        fresh: impl FnOnce(&mut Assembler),
    ) {
        if self.tape == Tape::Plays {
            code.call_static(VERSIONS, "play", "()Ljava/lang/Object;");
            return unboxed(code, ty);
        }
        fresh(code);
        if self.tape == Tape::Records {
            duplicate(code, ty);
            boxed(code, ty);
            code.call_static(VERSIONS, recorder, "(Ljava/lang/Object;)V");
        }
    }
}
