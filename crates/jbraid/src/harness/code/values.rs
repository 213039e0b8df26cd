//! The bytecode that builds a value of a shape.
//!
//! Each shape that has parts gets a method of its own, which takes the arguments built so far.

use jbraid_classes::{Assembler, Constant, Element, Instruction, InvokeKind, MemberRef, Type};
use jbraid_term::Primitive;

use super::{
    ARGUMENTS, Generator, NATIVE, RETURN_OBJECT, Tape, VERSIONS, boxed, class_constant, element,
    unboxed, value_of,
};
use crate::harness::expression::{CollectionKind, Expression, array_of, type_of};
use crate::harness::shape::Shape;
use crate::harness::{OBJECT, aliases};

impl Generator<'_> {
    /// Pushes a value of the shape.
    pub(super) fn value(&mut self, code: &mut Assembler, shape: &Shape) {
        let object = Type::reference(OBJECT);
        let of_class = |code: &mut Assembler, ty: &Type, name| {
            class_constant(code, ty);
            code.call_static(ARGUMENTS, name, "(Ljava/lang/Class;)Ljava/lang/Object;");
        };
        match shape {
            Shape::Primitive(kind) => self.input(code, *kind),
            Shape::Boxed(kind) => {
                self.input(code, *kind);
                value_of(code, &type_of(*kind));
            }
            Shape::String => self.draw(code, &object, "record", |code| {
                code.call_static(ARGUMENTS, "string", "()Ljava/lang/String;");
            }),
            Shape::Text => self.draw(code, &object, "record", |code| {
                code.call_static(ARGUMENTS, "text", "()Ljava/lang/CharSequence;");
            }),
            Shape::PrimitiveArray(kind) => {
                self.draw(code, &object, "recordCopy", |code| {
                    of_class(code, &array_of(&type_of(*kind)), "array")
                });
            }
            // Both versions would get this one array, and a store of null into it is no gap.
            Shape::Opaque(ty) if self.tape != Tape::Unused && ty.component().is_some() => {
                self.value(code, &Shape::Uncovered(ty.clone()));
            }
            Shape::Opaque(ty) => {
                self.draw(code, &object, "record", |code| of_class(code, ty, "opaque"))
            }
            // The tape cannot copy it for the other version.
            Shape::Values { component, .. } if self.tape != Tape::Unused => {
                self.value(code, &Shape::Uncovered(array_of(component)));
            }
            Shape::Values { component, has_nulls } => {
                class_constant(code, component);
                code.int(i32::from(*has_nulls));
                code.call_static(ARGUMENTS, "values", "(Ljava/lang/Class;Z)Ljava/lang/Object;");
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
                    Shape::OneOf(_) => self.input(code, Primitive::Int),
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
                let (producer, is_factory) =
                    (self.renamed_member(producer), &*producer.name != "<init>");
                if !is_factory {
                    code.allocate(&producer.class);
                }
                arguments.iter().for_each(|argument| self.value(code, argument));
                code.emit(Instruction::Invoke(
                    if is_factory { InvokeKind::Static } else { InvokeKind::Special },
                    producer,
                ));
                code.call_static(ARGUMENTS, "existing", "(Ljava/lang/Object;)Ljava/lang/Object;");
            }
            _ => unreachable!("the other shapes have no parts"),
        }
        code.emit(RETURN_OBJECT);
    }

    pub(super) fn input(&self, code: &mut Assembler, kind: Primitive) {
        let (ty, (initial, rest)) = (type_of(kind), kind.name().split_at(1));
        let (name, descriptor) =
            (format!("input{}{rest}", initial.to_uppercase()), format!("(){}", ty.descriptor()));
        self.draw(code, &ty, "record", |code| code.call_static(NATIVE, &name, &descriptor));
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
            code.emit(if ty.slots() == 2 { Instruction::Dup2 } else { Instruction::Dup });
            boxed(code, ty);
            code.call_static(VERSIONS, recorder, "(Ljava/lang/Object;)V");
        }
    }
}
