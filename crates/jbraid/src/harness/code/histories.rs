//! The bytecode that takes an object through a sequence of calls.

use jbraid_classes::{Arithmetic, Assembler, Instruction, Kind, Type};

use super::{ARGUMENTS, Generator, NATIVE, discard, invoke, switch};
use crate::harness::OBJECT;
use crate::harness::expression::is_field;
use crate::harness::shape::Shape;

impl Generator<'_> {
    /// Pushes the object. One place draws each choice of a call, which tells the engine where a call's
    /// inputs end.
    pub(super) fn history(
        &mut self,
        code: &mut Assembler,
        start: &[Shape],
        steps: &[Shape],
        most: usize,
    ) {
        self.value(code, &start[0]);
        let object = code.store(&Type::reference(OBJECT));
        start[1..].iter().for_each(|step| self.step(code, object, step));
        code.int(0);
        let (calls, header) = (code.store(&Type::Int), code.label());
        code.place(header);
        code.load(calls);
        code.int(most as i32);
        code.call_static(NATIVE, "less", "(II)Z");
        code.int(1 + steps.len() as i32);
        code.int(1);
        code.call_static(NATIVE, "select", "(ZII)I");
        code.call_static(ARGUMENTS, "chooseCall", "(I)I");
        let labels = switch(code, 1 + steps.len());
        for (step, label) in steps.iter().zip(&labels[1..]) {
            code.place(*label);
            self.step(code, object, step);
            code.load(calls);
            code.int(1);
            code.emit(Instruction::Arithmetic(Kind::Int, Arithmetic::Add));
            code.assign(calls);
            code.emit(Instruction::Goto(header));
        }
        code.place(labels[0]);
        code.load(object);
    }

    fn step(&mut self, code: &mut Assembler, object: usize, step: &Shape) {
        let Shape::Step(member, arguments) = step else { unreachable!("a history has only steps") };
        let method = self
            .classes
            .load(&member.class)
            .ok()
            .and_then(|it| self.classes.find_method(it, &member.name, &member.descriptor));
        let has_receiver = method.is_none_or(|it| !self.classes.method(it).is_static());
        if has_receiver {
            code.load(object);
        }
        arguments.iter().for_each(|argument| self.value(code, argument));
        if is_field(member) {
            return code.emit(Instruction::PutField(member.clone()));
        }
        invoke(code, member.clone(), has_receiver);
        discard(code, member.signature().returns.as_ref());
    }
}
