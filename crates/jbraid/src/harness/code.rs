//! The bytecode of a harness: a hidden class that builds arguments and calls the user's method.

mod histories;
mod life_cycle;
mod snippets;
mod stubs;
mod values;

use std::sync::Arc;

use jbraid_classes::{
    Assembler, Classes, Element, Instruction, InvokeKind, Kind, LinkError, MemberRef, MethodId,
    Type, rewrite,
};

pub(super) use self::snippets::*;
use super::expression::array_of;
use super::shape::Shape;
use super::{OBJECT, Plan, aliases, has_receiver, is_constructor};

pub(super) const ARGUMENTS: &str = "jbraid/runtime/Arguments";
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
    /// The method for each shared shape, by its address.
    shared_parts: Vec<(*const Shape, String)>,
    /// Whether an array of primitives may be one that an unknown object holds.
    has_unknown_objects: bool,
    stubs: usize,
    /// The first failure to define a stub's class.
    failure: Option<LinkError>,
}

impl Plan {
    /// The static method at which the engine starts.
    pub fn entry(&self, classes: &Classes) -> Result<MethodId, LinkError> {
        let is_plain = |it: &super::Parameter| match &it.shape {
            Shape::Array(_, items) => items.is_empty() && !it.is_input,
            shape => matches!(shape, Shape::Primitive(_)),
        };
        let is_static = classes.method(self.target).is_static();
        let is_alone = !self.is_test()
            && self.prelude.is_none()
            && self.claims.is_empty()
            && self.law.is_none();
        if is_static && is_alone && self.parameters.iter().all(is_plain) {
            return Ok(self.target);
        }
        let mut generator = Generator::new(classes, &|_| false);
        let mut code = Assembler::new(&[]);
        let arguments = generator.build(&mut code, self);
        generator.invoke(&mut code, self, &self.callee(classes), arguments);
        if let Some(ty) =
            classes.method(self.target).returns.as_ref().filter(|_| !self.claims.is_empty())
        {
            for claim in &self.claims {
                test(&mut code, ty, claim);
                code.string(&claim.text.encode_utf16().collect::<Vec<_>>());
                code.call_static(CONSTRAINTS, "claim", "(ZLjava/lang/String;)V");
            }
        }
        code.emit(Instruction::Return(None));
        generator.finish(code)
    }
}

impl<'a> Generator<'a> {
    pub(super) fn new(classes: &'a Classes, is_renamed: &'a dyn Fn(&str) -> bool) -> Self {
        // No class file can hold a name with a dot.
        let name = format!("jbraid/Harness.{}", classes.loaded_so_far().count());
        let (methods, shared_classes, is_inside, shared_parts, has_unknown_objects, stubs, failure) =
            Default::default();
        Generator {
            classes,
            name,
            methods,
            tape: Tape::Unused,
            is_renamed,
            shared_classes,
            is_inside,
            shared_parts,
            has_unknown_objects,
            stubs,
            failure,
        }
    }

    pub(super) fn finish(mut self, entry: Assembler) -> Result<MethodId, LinkError> {
        self.failure.map_or(Ok(()), Err)?;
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
        self.has_unknown_objects =
            self.tape == Tape::Unused && plan.parameters.iter().any(|it| !it.shape.is_exact());
        if let Some(calls) = &plan.prelude {
            let prelude = self.builder(calls, &Type::reference(OBJECT), true);
            code.load(arguments);
            code.call_static(&self.name, &prelude, BUILDER);
            code.emit(Instruction::Pop);
        }
        for (parameter, index) in plan.parameters.iter().zip(0..) {
            let builder = self.builder(&parameter.shape, &parameter.ty, parameter.is_input);
            code.load(arguments);
            code.int(index);
            code.load(arguments);
            code.call_static(&self.name, &builder, BUILDER);
            code.emit(Instruction::ArrayStore(Element::Reference));
        }
    }

    /// A method that gives a value of a shape, boxed. For an input, what a constructor turns down is none.
    fn builder(&mut self, shape: &Shape, ty: &Type, is_input: bool) -> String {
        self.method(|this, code| {
            this.value(code, shape);
            boxed(code, ty);
            code.emit(RETURN_OBJECT);
            if is_input && shape.calls() {
                code.catch("java/lang/Throwable");
                drop_path(code);
            }
        })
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
        if is_constructor(method) && plan.law.is_none() {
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
            false if method.is_static() || plan.law.is_some() => InvokeKind::Static,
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

    /// Pops the index of an option, and runs the code for that. Each has to return.
    fn switch<T>(
        &mut self,
        code: &mut Assembler,
        options: &[T],
        write: impl Fn(&mut Self, &mut Assembler, &T),
    ) {
        for (option, label) in options.iter().zip(switch(code, options.len())) {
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
