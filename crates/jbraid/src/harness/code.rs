//! The bytecode of a harness: a hidden class that builds arguments and calls the user's method.
//!
//! Each shape that has parts gets a method of its own, which takes the arguments built so far.

mod life_cycle;

use std::sync::Arc;

use jbraid_classes::{
    Assembler, Classes, Constant, Element, Instruction, InvokeKind, Kind, LinkError, MemberRef,
    MethodId, Type, rewrite,
};
use jbraid_engine::primitive_of;
use jbraid_term::Primitive;

use super::expression::{CollectionKind, Expression, array_of, type_of};
use super::shape::Shape;
use super::{OBJECT, Plan, aliases, has_receiver, is_constructor, member};

const ARGUMENTS: &str = "jbraid/runtime/Arguments";
const NATIVE: &str = "jbraid/runtime/Native";
pub(super) const VERSIONS: &str = "jbraid/runtime/Versions";
pub(super) const BUILDER: &str = "([Ljava/lang/Object;)Ljava/lang/Object;";
pub(super) const RETURN_OBJECT: Instruction = Instruction::Return(Some(Kind::Reference));

/// Where inputs come from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tape {
    Unused,
    Records,
    Plays,
}

pub(super) struct Generator<'a> {
    classes: &'a Classes,
    pub name: String,
    methods: Vec<(String, String, Assembler)>,
    pub tape: Tape,
    pub is_renamed: &'a dyn Fn(&str) -> bool,
    /// The classes whose objects the engine is told of, since they may be one.
    shared_classes: Vec<Arc<str>>,
    /// Whether the value being built goes to a constructor.
    is_inside: bool,
}

impl Plan {
    /// The static method at which the engine starts.
    pub fn entry(&self, classes: &Classes) -> Result<MethodId, LinkError> {
        let is_plain = |it: &super::Parameter| match &it.shape {
            Shape::Array(_, items) => items.is_empty() && !it.is_input,
            shape => matches!(shape, Shape::Primitive(_)),
        };
        let is_static = classes.method(self.target).is_static();
        if is_static && !self.is_test() && self.parameters.iter().all(is_plain) {
            return Ok(self.target);
        }
        let mut generator = Generator::new(classes, &|_| false);
        let mut code = Assembler::new(&[]);
        let target = classes.method(self.target);
        let arguments = generator.build(&mut code, self);
        generator.invoke(&mut code, self, &member(classes, target), arguments);
        code.emit(Instruction::Return(None));
        generator.finish(code)
    }
}

impl<'a> Generator<'a> {
    pub(super) fn new(classes: &'a Classes, is_renamed: &'a dyn Fn(&str) -> bool) -> Self {
        // No class file can hold a name with a dot.
        let name = format!("jbraid/Harness.{}", classes.loaded_so_far().count());
        let (methods, shared_classes, is_inside) = Default::default();
        Generator {
            classes,
            name,
            methods,
            tape: Tape::Unused,
            is_renamed,
            shared_classes,
            is_inside,
        }
    }

    pub(super) fn finish(mut self, entry: Assembler) -> Result<MethodId, LinkError> {
        self.methods.push(("run".to_owned(), "()V".to_owned(), entry));
        let class = self.classes.define_support(&self.name, self.methods)?;
        Ok(*self.classes.class(class).methods.last().expect("the entry was added last"))
    }

    /// Gives the variable that holds an array of the arguments, boxed. A test gets them in its run.
    pub(super) fn build(&mut self, code: &mut Assembler, plan: &Plan) -> usize {
        let objects = array_of(&Type::reference(OBJECT));
        let instances = plan.life_cycles.iter().map(|it| it.constructors().count()).max();
        code.int((plan.parameters.len() + instances.unwrap_or(0)) as i32);
        code.emit(Instruction::NewArray(objects.descriptor().into(), 1));
        let arguments = code.store(&objects);
        if !plan.is_test() {
            self.fill_arguments(code, plan, arguments);
        }
        arguments
    }

    fn fill_arguments(&mut self, code: &mut Assembler, plan: &Plan, arguments: usize) {
        self.shared_classes = aliases::shared_classes(&plan.parameters);
        for (parameter, index) in plan.parameters.iter().zip(0..) {
            let builder = self.method(|this, code| {
                this.value(code, &parameter.shape);
                boxed(code, &parameter.ty);
                code.emit(RETURN_OBJECT);
                // What a constructor turns down is no input.
                if parameter.is_input && parameter.shape.calls() {
                    code.catch("java/lang/Throwable");
                    code.int(0);
                    code.call_static(NATIVE, "assume", "(Z)V");
                    code.emit(RETURN_OBJECT);
                }
            });
            code.load(arguments);
            code.int(index);
            code.load(arguments);
            code.call_static(&self.name, &builder, BUILDER);
            code.emit(Instruction::ArrayStore(Element::Reference));
        }
    }

    /// Leaves the result on the stack. That of a test, which no caller gets, is zero.
    pub(super) fn invoke(
        &mut self,
        code: &mut Assembler,
        plan: &Plan,
        target: &MemberRef,
        arguments: usize,
    ) {
        if !plan.is_test() {
            return self.call_target(code, plan, target, arguments);
        }
        self.run_test(code, plan, target, arguments);
        match target.signature().returns {
            Some(Type::Reference(_)) => code.emit(Instruction::Null),
            Some(number) => {
                code.int(0);
                if number.kind() != Kind::Int {
                    code.emit(Instruction::Convert(Kind::Int, number));
                }
            }
            None => {}
        }
    }

    fn call_target(&self, code: &mut Assembler, plan: &Plan, target: &MemberRef, arguments: usize) {
        let (method, target) = (self.classes.method(plan.target), self.renamed_member(target));
        let owner = self.classes.load(&target.class).ok().filter(|_| plan.may_be_overridden);
        if let Some(version) =
            owner.and_then(|it| self.classes.find_method(it, &target.name, &target.descriptor))
        {
            element(code, arguments, 0);
            code.int(version.0 as i32);
            code.call_static(ARGUMENTS, "admitReceiver", "(Ljava/lang/Object;I)V");
        }
        if is_constructor(method) {
            code.allocate(&target.class);
        }
        for (index, parameter) in plan.parameters.iter().enumerate() {
            element(code, arguments, index);
            unboxed(code, &parameter.ty);
        }
        // Two versions are compared by what a call does, wherever each has its code.
        let is_dispatched = has_receiver(method) && self.tape != Tape::Unused;
        let kind = match is_dispatched {
            true if target.interface => InvokeKind::Interface,
            true => InvokeKind::Virtual,
            false if method.is_static() => InvokeKind::Static,
            false => InvokeKind::Special,
        };
        code.emit(Instruction::Invoke(kind, target));
    }

    pub(super) fn method(&mut self, write: impl FnOnce(&mut Self, &mut Assembler)) -> String {
        let mut code = Assembler::new(&[array_of(&Type::reference(OBJECT))]);
        write(self, &mut code);
        let name = format!("part{}", self.methods.len());
        self.methods.push((name.clone(), BUILDER.to_owned(), code));
        name
    }

    /// Passes on the array of arguments, and pushes the result.
    fn call_part(&self, code: &mut Assembler, part: &str) {
        code.load(0);
        code.call_static(&self.name, part, BUILDER);
    }

    /// Pops an int, and runs the code for that option, or else for the first. Each has to return.
    fn switch<T>(
        &mut self,
        code: &mut Assembler,
        options: &[T],
        write: impl Fn(&mut Self, &mut Assembler, &T),
    ) {
        let labels: Vec<u32> = options.iter().map(|_| code.label()).collect();
        let cases = (0..).zip(labels.iter().copied()).skip(1).collect();
        code.emit(Instruction::Switch { cases, default: labels[0] });
        for (option, label) in options.iter().zip(labels) {
            code.place(label);
            write(self, code, option);
        }
    }

    /// Pushes a value of the shape.
    fn value(&mut self, code: &mut Assembler, shape: &Shape) {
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
            Shape::Stranger(ty) if self.tape != Tape::Unused && ty.component().is_some() => {
                self.value(code, &Shape::Uncovered(ty.clone()));
            }
            Shape::Stranger(ty) => {
                self.draw(code, &object, "record", |code| of_class(code, ty, "stranger"))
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

    fn input(&self, code: &mut Assembler, kind: Primitive) {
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

    fn renamed_descriptor(&self, descriptor: &str) -> String {
        String::from_utf8_lossy(&rewrite::rename_in_descriptor(
            descriptor.as_bytes(),
            self.is_renamed,
        ))
        .into()
    }

    fn renamed_type(&self, ty: &Type) -> Type {
        Type::parse(&self.renamed_descriptor(&ty.descriptor())).expect("renaming keeps it valid")
    }

    fn renamed_member(&self, member: &MemberRef) -> MemberRef {
        let class = if (self.is_renamed)(&member.class) {
            rewrite::renamed(&member.class).into()
        } else {
            member.class.clone()
        };
        MemberRef {
            class,
            descriptor: self.renamed_descriptor(&member.descriptor).into(),
            ..member.clone()
        }
    }
}

fn class_constant(code: &mut Assembler, ty: &Type) {
    let name = ty.class_name().expect("it is a reference");
    code.emit(Instruction::Constant(Constant::Class(name.clone())));
}

pub(super) fn element(code: &mut Assembler, array: usize, index: usize) {
    code.load(array);
    code.int(index as i32);
    code.emit(Instruction::ArrayLoad(Element::Reference));
}

/// For the harness's own use. `valueOf` would branch on a boolean, and so split each path.
pub(super) fn boxed(code: &mut Assembler, ty: &Type) {
    match ty {
        Type::Reference(_) => {}
        Type::Boolean => code.call_static(ARGUMENTS, "box", "(Z)Ljava/lang/Boolean;"),
        _ => value_of(code, ty),
    }
}

fn value_of(code: &mut Assembler, ty: &Type) {
    code.call_static(ty.wrapper(), "valueOf", &format!("({})L{};", ty.descriptor(), ty.wrapper()));
}

fn unboxed(code: &mut Assembler, ty: &Type) {
    if let Some(kind) = primitive_of(ty) {
        code.call_virtual(
            ty.wrapper(),
            &format!("{}Value", kind.name()),
            &format!("(){}", ty.descriptor()),
        );
    }
}
