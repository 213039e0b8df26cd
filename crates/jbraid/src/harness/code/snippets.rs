//! Short runs of bytecode that harnesses and generators share.

use jbraid_classes::{Assembler, Constant, Element, Instruction, InvokeKind, MemberRef, Type};
use jbraid_engine::primitive_of;
use jbraid_term::Primitive;

use super::{ARGUMENTS, NATIVE, RETURN_OBJECT};
use crate::harness::expression::type_of;
use crate::harness::survey::Constraint;

pub const UNKNOWN: &str = "jbraid/runtime/Unknown";
pub const CONSTRAINTS: &str = "jbraid/harness/Constraints";

pub fn input(code: &mut Assembler, kind: Primitive) {
    let (initial, rest) = kind.name().split_at(1);
    let name = format!("input{}{rest}", initial.to_uppercase());
    code.call_static(NATIVE, &name, &format!("(){}", type_of(kind).descriptor()));
}

/// Pushes an input from zero up to but excluding a count.
pub fn choose(code: &mut Assembler, count: usize) {
    code.int(count as i32);
    code.call_static(ARGUMENTS, "choose", "(I)I");
}

/// Jumps to any of so many labels, of which the first is to be placed next.
pub fn choose_among(code: &mut Assembler, count: usize) -> Vec<u32> {
    if count == 1 {
        return vec![code.label()];
    }
    choose(code, count);
    switch(code, count)
}

/// Pops the index of one of so many labels, and jumps there.
pub fn switch(code: &mut Assembler, count: usize) -> Vec<u32> {
    let labels: Vec<u32> = (0..count).map(|_| code.label()).collect();
    let cases = (0..).zip(labels.iter().copied()).skip(1).collect();
    code.emit(Instruction::Switch { cases, default: labels[0] });
    labels
}

/// Ends a method that returns an object, in a handler, and no execution gets past it.
pub fn drop_path(code: &mut Assembler) {
    code.int(0);
    code.call_static(NATIVE, "assume", "(Z)V");
    code.emit(RETURN_OBJECT);
}

/// Drops the executions in which the value on the stack fails a test.
pub fn assume_all(code: &mut Assembler, ty: &Type, tests: &[Constraint]) {
    for constraint in tests {
        test(code, ty, constraint);
        code.call_static(NATIVE, "assume", "(Z)V");
    }
}

/// Pushes whether the value on the stack, which stays, passes a test.
pub fn test(code: &mut Assembler, ty: &Type, constraint: &Constraint) {
    duplicate(code, ty);
    boxed(code, ty);
    code.emit_all(
        [constraint.least, constraint.most].map(|it| Instruction::Constant(Constant::Long(it))),
    );
    code.emit(Instruction::Invoke(InvokeKind::Static, constraint.member()));
}

/// Calls a method as source would.
pub fn invoke(code: &mut Assembler, member: MemberRef, has_receiver: bool) {
    let kind = match has_receiver {
        _ if &*member.name == "<init>" => InvokeKind::Special,
        true if member.interface => InvokeKind::Interface,
        true => InvokeKind::Virtual,
        false => InvokeKind::Static,
    };
    code.emit(Instruction::Invoke(kind, member));
}

pub fn duplicate(code: &mut Assembler, ty: &Type) {
    code.emit(if ty.slots() == 2 { Instruction::Dup2 } else { Instruction::Dup });
}

/// Pops a method's result, if it has one.
pub fn discard(code: &mut Assembler, result: Option<&Type>) {
    code.emit_all(
        result.map(|it| if it.slots() == 2 { Instruction::Pop2 } else { Instruction::Pop }),
    );
}

pub fn class_constant(code: &mut Assembler, ty: &Type) {
    let name = ty.class_name().expect("it is a reference");
    code.emit(Instruction::Constant(Constant::Class(name.clone())));
}

pub fn element(code: &mut Assembler, array: usize, index: usize) {
    code.load(array);
    code.int(index as i32);
    code.emit(Instruction::ArrayLoad(Element::Reference));
}

/// For the harness's own use. `valueOf` would branch on a boolean, and so split each path.
pub fn boxed(code: &mut Assembler, ty: &Type) {
    match ty {
        Type::Reference(_) => {}
        Type::Boolean => code.call_static(ARGUMENTS, "box", "(Z)Ljava/lang/Boolean;"),
        _ => value_of(code, ty),
    }
}

pub fn value_of(code: &mut Assembler, ty: &Type) {
    code.call_static(ty.wrapper(), "valueOf", &format!("({})L{};", ty.descriptor(), ty.wrapper()));
}

pub fn unboxed(code: &mut Assembler, ty: &Type) {
    if let Some(kind) = primitive_of(ty) {
        code.call_virtual(
            ty.wrapper(),
            &format!("{}Value", kind.name()),
            &format!("(){}", ty.descriptor()),
        );
    }
}

/// Takes an object from the stack, and leaves it or an earlier instance of a class.
pub fn or_earlier(code: &mut Assembler, class: &Type, is_mutable: bool) {
    class_constant(code, class);
    code.int(is_mutable.into());
    code.call_static(
        UNKNOWN,
        "orEarlier",
        "(Ljava/lang/Object;Ljava/lang/Class;Z)Ljava/lang/Object;",
    );
}
