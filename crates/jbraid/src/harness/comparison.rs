//! The bytecode that runs two versions of a method on the same inputs, and compares what they do.

use jbraid_classes::{Assembler, Classes, Instruction, LinkError, MemberRef, MethodId};

use super::code::{BUILDER, Generator, RETURN_OBJECT, Tape, VERSIONS, boxed, element};
use super::shape::Shape;
use super::{Expression, Parameter, Plan, member};

const OF_TWO_OBJECTS: &str = "(Ljava/lang/Object;Ljava/lang/Object;)V";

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
        let target = member(classes, classes.method(self.target));
        let new_arguments = generator.run_version(&mut code, self, &target);
        code.call_static(VERSIONS, "restart", "()V");
        (generator.tape, generator.is_renamed) = (Tape::Plays, is_renamed);
        let old_arguments = generator.run_version(&mut code, self, old);
        code.call_static(VERSIONS, "requireLikeOutcomes", OF_TWO_OBJECTS);
        let has_state = |it: &Parameter| it.shape.may_change() || has_constant(&it.shape);
        for (index, _) in self.parameters.iter().enumerate().filter(|(_, it)| has_state(it)) {
            [new_arguments, old_arguments].into_iter().for_each(|it| element(&mut code, it, index));
            code.call_static(VERSIONS, "requireLikeArguments", OF_TWO_OBJECTS);
        }
        code.emit(Instruction::Return(None));
        generator.finish(code)
    }
}

impl Generator<'_> {
    /// Leaves the outcome on the stack, and gives the variable that holds the arguments.
    fn run_version(&mut self, code: &mut Assembler, plan: &Plan, target: &MemberRef) -> usize {
        let arguments = self.build(code, plan);
        let call = self.catching(plan, target);
        code.load(arguments);
        code.call_static(&self.name, &call, BUILDER);
        arguments
    }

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

/// An enum constant may have fields that a call assigns.
fn has_constant(shape: &Shape) -> bool {
    match shape {
        Shape::OneOf(shapes) => shapes.iter().any(has_constant),
        Shape::Constrained(_, shape, _) => has_constant(shape),
        shape => matches!(shape, Shape::Fixed(Expression::Constant { .. })),
    }
}
