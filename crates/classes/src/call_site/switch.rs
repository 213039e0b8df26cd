//! Pattern switches, as `SwitchBootstraps` specifies them.
//!
//! A site takes a value and the index of the first label to try, which is past 0 after a guard has
//! failed. It gives the index of the label that matches, their number if none does, or -1 for null.

use std::sync::Arc;

use super::concat::STRING;
use super::{Linked, Linker};
use crate::types::OBJECT;
use crate::{Assembler, renaming};
use crate::{ClassId, Comparison, Constant, Instruction, Kind, MemberRef, Signature, Type, flags};

const ENUM: &str = "java/lang/Enum";

enum Label {
    Class(Arc<str>),
    String(Arc<[u16]>),
    Int(i32),
    /// An enum and the name of its constant.
    Constant(ClassId, Arc<[u16]>),
}

pub(super) fn on_type(linker: &mut Linker) -> Linked<Assembler> {
    if is_on_own_primitive_type(linker) {
        let mut code = Assembler::new(&linker.signature.parameters);
        code.load(1);
        code.emit(Instruction::Return(Some(Kind::Int)));
        return Ok(code);
    }
    selector(linker)?;
    let labels = linker.arguments().iter().map(|label| {
        Ok(match label {
            Constant::Class(name) => {
                linker.classes.resolve_class(linker.host.id, name)?;
                Label::Class(name.clone())
            }
            Constant::String(text) => Label::String(text.clone()),
            Constant::Int(value) => Label::Int(*value),
            _ => {
                let (class, name) = enum_constant(label).ok_or_else(|| linker.wrong_arguments())?;
                let class = renaming::as_seen_from(&linker.host.name, &class);
                Label::Constant(linker.classes.resolve_class(linker.host.id, &class)?, name)
            }
        })
    });
    Ok(generate(linker, &labels.collect::<Linked<Vec<_>>>()?))
}

pub(super) fn on_enum(linker: &mut Linker) -> Linked<Assembler> {
    let class = linker.classes.class(linker.classes.load(selector(linker)?)?);
    linker.require(class.is_enum(), "it does not switch on an enum")?;
    let labels = linker.arguments().iter().map(|label| match label {
        Constant::Class(name) if *name == class.name => Ok(Label::Class(name.clone())),
        Constant::String(name) => Ok(Label::Constant(class.id, name.clone())),
        _ => Err(linker.wrong_arguments()),
    });
    Ok(generate(linker, &labels.collect::<Linked<Vec<_>>>()?))
}

/// A record pattern switches so on a primitive component. Each label matches.
fn is_on_own_primitive_type(linker: &Linker) -> bool {
    let Signature { parameters, returns } = &linker.signature;
    let ([selector, Type::Int], Some(Type::Int)) = (&parameters[..], returns) else { return false };
    let is_its_class = |label: &Constant| {
        let Constant::Dynamic(constant) = label else { return false };
        let bootstrap = &constant.bootstrap.method.member;
        (&*bootstrap.class, &*bootstrap.name)
            == ("java/lang/invoke/ConstantBootstraps", "primitiveClass")
            && *constant.name == selector.descriptor()
    };
    selector.class_name().is_none() && linker.arguments().iter().all(is_its_class)
}

fn selector<'a>(linker: &'a Linker) -> Linked<&'a str> {
    let Signature { parameters, returns } = &linker.signature;
    match (&parameters[..], returns) {
        ([Type::Reference(class), Type::Int], Some(Type::Int)) => Ok(class),
        _ => Err(linker.invalid("it does not take an object and an int, and return an int")),
    }
}

/// Reads `EnumDesc.of(ClassDesc.of(class), name)`.
fn enum_constant(label: &Constant) -> Option<(String, Arc<[u16]>)> {
    let [class, Constant::String(name)] = factory_arguments(label, "java/lang/Enum$EnumDesc")?
    else {
        return None;
    };
    let [Constant::String(class)] = factory_arguments(class, "java/lang/constant/ClassDesc")?
    else {
        return None;
    };
    Some((String::from_utf16(class).ok()?.replace('.', "/"), name.clone()))
}

/// The arguments of a dynamic constant that calls the method `of` of a class.
fn factory_arguments<'a>(constant: &'a Constant, class: &str) -> Option<&'a [Constant]> {
    let Constant::Dynamic(constant) = constant else { return None };
    let [Constant::MethodHandle(factory), arguments @ ..] = &constant.bootstrap.arguments[..]
    else {
        return None;
    };
    let is = |method: &MemberRef, class, name| &*method.class == class && &*method.name == name;
    let bootstrap = &constant.bootstrap.method.member;
    let invokes = is(bootstrap, "java/lang/invoke/ConstantBootstraps", "invoke");
    (invokes && is(&factory.member, class, "of")).then_some(arguments)
}

fn generate(linker: &Linker, labels: &[Label]) -> Assembler {
    let mut code = Assembler::new(&linker.signature.parameters);
    let count = labels.len() as i32;
    let tests: Vec<_> = (0..=count).map(|_| code.label()).collect();
    let (null, end) = (code.label(), tests[labels.len()]);
    code.load(1);
    code.int(count + 1);
    code.call_static("java/util/Objects", "checkIndex", "(II)I");
    code.emit(Instruction::Pop);
    code.load(0);
    code.emit(Instruction::IfZero(Kind::Reference, Comparison::Eq, null));
    code.load(1);
    code.emit(Instruction::Switch { cases: (0..count).zip(tests.clone()).collect(), default: end });
    for (index, label) in labels.iter().enumerate() {
        code.place(tests[index]);
        test(linker, &mut code, label, tests[index + 1]);
        code.return_int(index as i32);
    }
    code.place(end);
    code.return_int(count);
    code.place(null);
    code.return_int(-1);
    code
}

/// Jumps to `next` unless the value matches.
fn test(linker: &Linker, code: &mut Assembler, label: &Label, next: u32) {
    match label {
        Label::Class(class) => test_class(code, class, next),
        Label::String(text) => test_equals(code, text, next, |code| code.load(0)),
        Label::Int(value) => {
            let (character, compare) = (code.label(), code.label());
            unbox(code, "java/lang/Number", &Type::Int, character);
            code.emit(Instruction::Goto(compare));
            code.place(character);
            unbox(code, Type::Char.wrapper(), &Type::Char, next);
            code.place(compare);
            code.int(*value);
            code.emit(Instruction::If(Kind::Int, Comparison::Ne, next));
        }
        Label::Constant(class, name) => test_constant(linker, code, *class, name, next),
    }
}

fn test_constant(linker: &Linker, code: &mut Assembler, class: ClassId, name: &[u16], next: u32) {
    let class = linker.classes.class(class);
    // Coming first, this keeps a value of another class from initializing the enum.
    test_class(code, &class.name, next);
    let (ty, field_name) = (Type::Reference(class.name.clone()), String::from_utf16_lossy(name));
    let required = flags::ENUM | flags::STATIC;
    let mut fields = linker.classes.declared_fields(class.id, &field_name);
    if fields.any(|field| field.flags & required == required && field.ty == ty) {
        code.load(0);
        code.emit(Instruction::GetStatic(MemberRef::new(
            &class.name,
            &field_name,
            &ty.descriptor(),
        )));
        code.emit(Instruction::If(Kind::Reference, Comparison::Ne, next));
        return;
    }
    // The constant is gone, or an obfuscator has renamed its field.
    test_class(code, ENUM, next);
    test_equals(code, name, next, |code| {
        code.load(0);
        code.emit(Instruction::CheckCast(ENUM.into()));
        code.call_virtual(ENUM, "name", &format!("()L{STRING};"));
    });
}

fn test_class(code: &mut Assembler, class: &str, otherwise: u32) {
    code.load(0);
    code.emit(Instruction::InstanceOf(class.into()));
    code.emit(Instruction::IfZero(Kind::Int, Comparison::Eq, otherwise));
}

fn test_equals(code: &mut Assembler, text: &[u16], otherwise: u32, push: fn(&mut Assembler)) {
    code.string(text);
    push(code);
    code.call_virtual(STRING, "equals", &format!("(L{OBJECT};)Z"));
    code.emit(Instruction::IfZero(Kind::Int, Comparison::Eq, otherwise));
}

fn unbox(code: &mut Assembler, class: &str, primitive: &Type, otherwise: u32) {
    test_class(code, class, otherwise);
    code.load(0);
    code.emit(Instruction::CheckCast(class.into()));
    code.unbox(class, primitive);
}
