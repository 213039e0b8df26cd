//! The class of a stub, whose methods draw their answers when they are called.

use jbraid_classes::{Assembler, Instruction, InvokeKind, MemberRef, Type};

use super::{ARGUMENTS, BUILDER, Generator, switch, unboxed};
use crate::harness::OBJECT;
use crate::harness::expression::{StubMethod, StubType};
use crate::harness::shape::Shape;

impl Generator<'_> {
    /// Pushes one.
    pub(super) fn stub(
        &mut self,
        code: &mut Assembler,
        stub: &StubType,
        creation: &Shape,
        answers: &[Vec<Shape>],
    ) {
        let (Shape::Call(constructor, arguments), Some(parent)) = (creation, stub.ty.class_name())
        else {
            unreachable!("a stub has a superclass")
        };
        // In the parent's package, since an abstract method may be visible only there.
        self.stubs += 1;
        let name = format!("{parent}$Stub.{}.{}", self.stubs, self.name.replace('/', "."));
        let number = MemberRef::new(&name, "stub$number", "I");
        let methods = stub.methods.iter().zip(answers).zip(0..).map(|((method, answers), nth)| {
            let code = self.answer(method, answers, &number, nth);
            (method.member.name.to_string(), method.member.descriptor.to_string(), code)
        });
        let methods = methods.collect();
        let defined = self.classes.load(parent).and_then(|it| {
            self.classes.define_stub(&name, it, &[("stub$number", Type::Int)], methods)
        });
        self.failure = self.failure.take().or(defined.err());

        code.allocate(&name);
        code.emit(Instruction::Dup);
        code.call_static(ARGUMENTS, "newStub", "()I");
        code.emit(Instruction::PutField(number));
        arguments.iter().for_each(|argument| self.value(code, argument));
        code.emit(Instruction::Invoke(InvokeKind::Special, constructor.clone()));
    }

    /// The whole of the stub's nth method.
    fn answer(
        &mut self,
        method: &StubMethod,
        answers: &[Shape],
        number: &MemberRef,
        nth: i32,
    ) -> Assembler {
        let (signature, object) = (method.member.signature(), Type::reference(OBJECT));
        let mut code =
            Assembler::new(&[std::slice::from_ref(&object), &signature.parameters].concat());
        if answers.is_empty() {
            code.call_static(ARGUMENTS, "uncovered", "()Ljava/lang/Error;");
            code.emit(Instruction::Throw);
            return code;
        }
        if let (None, [_]) = (&signature.returns, answers) {
            code.emit(Instruction::Return(None));
            return code;
        }
        code.int(answers.len() as i32);
        code.load(0);
        code.emit(Instruction::GetField(number.clone()));
        code.int(nth);
        code.call_static(ARGUMENTS, "chooseAnswer", "(III)I");
        for (answer, label) in answers.iter().zip(switch(&mut code, answers.len())) {
            let (value, ty) = match answer {
                Shape::Throw(exception) => (&**exception, &object),
                value => (value, signature.returns.as_ref().unwrap_or(&object)),
            };
            let builder = self.builder(value, ty, true);
            code.place(label);
            code.emit(Instruction::Null);
            code.call_static(&self.name, &builder, BUILDER);
            unboxed(&mut code, ty);
            code.emit(match answer {
                Shape::Throw(_) => Instruction::Throw,
                _ => Instruction::Return(signature.returns.as_ref().map(Type::kind)),
            });
        }
        code
    }
}
