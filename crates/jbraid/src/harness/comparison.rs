//! The bytecode that runs two versions of a method on the same inputs, and compares what they do.

use jbraid_classes::{Assembler, Classes, Instruction, LinkError, MemberRef, MethodId};

use super::code::{BUILDER, Generator, RETURN_OBJECT, Tape, VERSIONS, boxed, element};
use super::{Plan, member};

impl Plan {
    /// A method that fails an assertion where an old version of the target differs from it. The
    /// old version's classes have been renamed.
    pub fn comparison(
        &self,
        classes: &Classes,
        old: &MemberRef,
        is_renamed: &dyn Fn(&str) -> bool,
    ) -> Result<MethodId, LinkError> {
        let mut generator = Generator::new(classes, &|_| false);
        let mut code = Assembler::new(&[]);
        generator.tape = Tape::Records;
        let new_arguments = generator.build(&mut code, self);
        let new_call = generator.catching(self, &member(classes, classes.method(self.target)));
        (generator.tape, generator.is_renamed) = (Tape::Plays, is_renamed);
        let old_arguments = generator.build(&mut code, self);
        let old_call = generator.catching(self, old);
        for (arguments, call) in [(old_arguments, old_call), (new_arguments, new_call)] {
            code.load(arguments);
            code.call_static(&generator.name, &call, BUILDER);
        }
        let compare = |code: &mut Assembler| {
            code.call_static(VERSIONS, "requireAlike", "(Ljava/lang/Object;Ljava/lang/Object;)V");
        };
        compare(&mut code);
        for (index, _) in self.parameters.iter().enumerate().filter(|(_, it)| it.shape.may_change())
        {
            [old_arguments, new_arguments].into_iter().for_each(|it| element(&mut code, it, index));
            compare(&mut code);
        }
        code.emit(Instruction::Return(None));
        generator.finish(code)
    }
}

impl Generator<'_> {
    /// A method that gives the target's result, or what stands for its exception.
    fn catching(&mut self, plan: &Plan, target: &MemberRef) -> String {
        self.method(|this, code| {
            this.invoke(code, plan, target, 0);
            match target.signature().returns {
                Some(ty) => boxed(code, &ty),
                None if &*target.name == "<init>" => {}
                None => code.emit(Instruction::Null),
            }
            code.emit(RETURN_OBJECT);
            code.catch("java/lang/Throwable");
            code.call_static(VERSIONS, "thrown", "(Ljava/lang/Throwable;)Ljava/lang/Object;");
            code.emit(RETURN_OBJECT);
        })
    }
}
