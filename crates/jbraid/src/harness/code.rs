//! The bytecode of a harness: a hidden class that builds arguments and calls the user's method.

mod life_cycle;
mod values;

use std::sync::Arc;

use jbraid_classes::{
    Assembler, Classes, Constant, Element, Instruction, InvokeKind, Kind, LinkError, MemberRef,
    MethodId, Type, rewrite,
};
use jbraid_engine::primitive_of;

use super::expression::array_of;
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
        self.shared_classes = aliases::shared_classes(self.classes, &plan.parameters);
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
