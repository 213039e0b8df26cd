//! The bytecode that takes a test through its life cycle.
//!
//! The instances of the test classes follow the arguments in their array.

use jbraid_classes::{Assembler, Element, Instruction, InvokeKind, MemberRef, Type};

use super::{ARGUMENTS, BUILDER, Generator, RETURN_OBJECT, boxed, class_constant, element};
use crate::harness::life_cycle::{Hook, LifeCycle, Passing, Step};
use crate::harness::{Plan, has_receiver};

const OUTCOMES: &str = "jbraid/harness/Outcomes";
const THROWABLE: &str = "java/lang/Throwable";
const TWO_ABORTS: &str = "an assumption fails in a tear-down method after another has failed, \
    which some releases of JUnit 4 take for a failure; use an if in the tear-down method";

/// What the steps of one life cycle have in common.
#[derive(Clone, Copy)]
struct Test<'a> {
    plan: &'a Plan,
    target: &'a MemberRef,
}

impl Generator<'_> {
    /// Builds the arguments on the way, and leaves nothing on the stack.
    pub(super) fn run_test(
        &mut self,
        code: &mut Assembler,
        plan: &Plan,
        target: &MemberRef,
        arguments: usize,
    ) {
        let test = Test { plan, target };
        let part = self.method(|this, code| match &plan.life_cycles[..] {
            [only] => this.life_cycle(code, test, only),
            all => {
                this.choice(code, all.len());
                this.switch(code, all, |this, code, it| {
                    let part = this.method(|this, code| {
                        this.life_cycle(code, test, it);
                    });
                    this.call_part(code, &part);
                    code.emit(RETURN_OBJECT);
                });
            }
        });
        code.load(arguments);
        code.call_static(&self.name, &part, BUILDER);
        code.emit(Instruction::Pop);
    }

    /// The whole of a method.
    fn life_cycle(&mut self, code: &mut Assembler, test: Test, life_cycle: &LifeCycle) {
        self.steps(code, test, &life_cycle.steps, 0);
        code.emit_all([Instruction::Null, RETURN_OBJECT]);
        for (class, reason) in &life_cycle.doubts {
            code.catch(class);
            match *class {
                THROWABLE => code.call_static(OUTCOMES, "passOnAbort", "(Ljava/lang/Throwable;)V"),
                _ => code.emit(Instruction::Pop),
            }
            unfollowed(code, reason);
            code.emit_all([Instruction::Null, RETURN_OBJECT]);
        }
    }

    fn steps(&mut self, code: &mut Assembler, test: Test, steps: &[Step], mut instances: usize) {
        let first_instance = test.plan.parameters.len();
        for (index, step) in steps.iter().enumerate() {
            match step {
                Step::Construct(constructor) => {
                    let constructor = self.renamed_member(constructor);
                    code.load(0);
                    code.int((first_instance + instances) as i32);
                    code.allocate(&constructor.class);
                    if let Some(outer) = instances.checked_sub(1) {
                        element(code, 0, first_instance + outer);
                    }
                    code.emit(Instruction::Invoke(InvokeKind::Special, constructor));
                    code.emit(Instruction::ArrayStore(Element::Reference));
                    instances += 1;
                }
                Step::Call(hook) => self.hook(code, hook, first_instance),
                Step::Defer(hook) => {
                    let rest = &steps[index + 1..];
                    self.thrown_by(code, |this, code| this.steps(code, test, rest, instances));
                    code.call_static(ARGUMENTS, "beginTearDown", "()V");
                    self.thrown_by(code, |this, code| this.hook(code, hook, first_instance));
                    if !hook.may_abort_again {
                        code.emit(Instruction::Dup2);
                        let descriptor = "(Ljava/lang/Object;Ljava/lang/Object;)Z";
                        code.call_static(OUTCOMES, "areAborts", descriptor);
                        code.string(&TWO_ABORTS.encode_utf16().collect::<Vec<_>>());
                        code.call_static(ARGUMENTS, "unfollowedIf", "(ZLjava/lang/String;)V");
                    }
                    let descriptor = "(Ljava/lang/Object;Ljava/lang/Object;)V";
                    return code.call_static(OUTCOMES, "conclude", descriptor);
                }
                Step::Arguments => self.fill_arguments(code, test.plan, 0),
                Step::Target(passing) => {
                    if has_receiver(self.classes.method(test.plan.target)) {
                        code.load(0);
                        code.int(0);
                        element(code, 0, first_instance + instances - 1);
                        code.emit(Instruction::ArrayStore(Element::Reference));
                    }
                    self.test(code, test, passing);
                }
                Step::Unfollowed(reason) => unfollowed(code, reason),
            }
        }
    }

    fn test(&mut self, code: &mut Assembler, Test { plan, target }: Test, passing: &Passing) {
        let returns = target.signature().returns;
        let call = |this: &mut Self, code: &mut Assembler| {
            this.call_target(code, plan, target, 0);
            if let Some(ty) = &returns {
                code.store(ty);
            }
        };
        match passing {
            Passing::Return => call(self, code),
            Passing::ReturnTrue => {
                self.call_target(code, plan, target, 0);
                returns.iter().for_each(|ty| boxed(code, ty));
                code.call_static(OUTCOMES, "requireTrue", "(Ljava/lang/Object;)V");
            }
            Passing::Throw(class) => {
                self.thrown_by(code, call);
                class_constant(code, &self.renamed_type(&Type::reference(class)));
                code.call_static(OUTCOMES, "expect", "(Ljava/lang/Object;Ljava/lang/Class;)V");
            }
        }
    }

    fn hook(&self, code: &mut Assembler, hook: &Hook, first_instance: usize) {
        hook.instance.iter().for_each(|it| element(code, 0, first_instance + it));
        let kind = match hook.instance {
            None => InvokeKind::Static,
            Some(_) if hook.method.interface => InvokeKind::Interface,
            Some(_) => InvokeKind::Virtual,
        };
        code.emit(Instruction::Invoke(kind, self.renamed_member(&hook.method)));
    }

    /// Pushes the exception in which some code ends, or null.
    fn thrown_by(&mut self, code: &mut Assembler, write: impl FnOnce(&mut Self, &mut Assembler)) {
        let part = self.method(|this, code| {
            write(this, code);
            code.emit_all([Instruction::Null, RETURN_OBJECT]);
            code.catch(THROWABLE);
            code.emit(RETURN_OBJECT);
        });
        self.call_part(code, &part);
    }
}

fn unfollowed(code: &mut Assembler, reason: &str) {
    code.string(&reason.encode_utf16().collect::<Vec<_>>());
    code.call_static(ARGUMENTS, "unfollowed", "(Ljava/lang/String;)V");
}
