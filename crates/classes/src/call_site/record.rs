//! The implicit `toString`, `hashCode` and `equals` of a record.
//!
//! The language leaves the hash and the order of calls open; these are what the JDK does.

use super::concat::STRING;
use super::{Linked, Linker};
use crate::Assembler;
use crate::types::OBJECT;
use crate::{
    Arithmetic, Class, Comparison, Constant, HandleKind, Instruction, Kind, MemberRef, Signature,
    Type,
};

const OBJECTS: &str = "java/util/Objects";

pub(super) fn method(linker: &mut Linker) -> Linked<Assembler> {
    let (classes, site) = (linker.classes, linker.site);
    let [Constant::Class(name), Constant::String(names), getters @ ..] =
        &site.bootstrap.arguments[..]
    else {
        return Err(linker.wrong_arguments());
    };
    let record = classes.class(classes.resolve_class(linker.host.id, name)?);
    let mut fields = Vec::new();
    for getter in getters {
        let Constant::MethodHandle(getter) = getter else { return Err(linker.wrong_arguments()) };
        let reads_record = getter.kind == HandleKind::GetField && getter.member.class == *name;
        linker.require(reads_record, "a component is not a field of the record")?;
        classes.resolve_field(linker.host.id, &getter.member, false)?;
        fields.push(&getter.member);
    }

    let Signature { parameters, returns: Some(result) } = &linker.signature else {
        return Err(linker.invalid("it has no result"));
    };
    let (this, code) = (Type::Reference(name.clone()), Assembler::new(parameters));
    let is_unary = *parameters == [this.clone()];
    match (&*site.name, result) {
        ("equals", Type::Boolean) if *parameters == [this, Type::reference(OBJECT)] => {
            Ok(equals(code, record, &fields))
        }
        ("hashCode", Type::Int) if is_unary => Ok(hash_code(code, &fields)),
        ("toString", Type::Reference(result)) if is_unary && &**result == STRING => {
            to_string(linker, record, names, &fields)
        }
        _ => Err(linker.invalid("it is not for equals, hashCode or toString")),
    }
}

fn equals(mut code: Assembler, record: &Class, fields: &[&MemberRef]) -> Assembler {
    let (same, different) = (code.label(), code.label());
    code.load(0);
    code.load(1);
    code.emit(Instruction::If(Kind::Reference, Comparison::Eq, same));
    code.load(1);
    code.emit(Instruction::InstanceOf(record.name.clone()));
    code.emit(Instruction::IfZero(Kind::Int, Comparison::Eq, different));
    // The JDK compares the last component first.
    for field in fields.iter().rev() {
        code.load(0);
        code.emit(Instruction::GetField(MemberRef::clone(field)));
        code.load(1);
        code.emit(Instruction::CheckCast(record.name.clone()));
        code.emit(Instruction::GetField(MemberRef::clone(field)));
        let ty = field.field_type();
        let mut mismatch = Instruction::IfZero(Kind::Int, Comparison::Ne, different);
        match ty.kind() {
            Kind::Int => mismatch = Instruction::If(Kind::Int, Comparison::Ne, different),
            Kind::Long => code.emit(Instruction::CompareL(Kind::Long)),
            Kind::Float | Kind::Double => {
                code.call_static(ty.wrapper(), "compare", &format!("({0}{0})I", field.descriptor));
            }
            Kind::Reference => {
                code.call_static(OBJECTS, "equals", &format!("(L{OBJECT};L{OBJECT};)Z"));
                mismatch = Instruction::IfZero(Kind::Int, Comparison::Eq, different);
            }
        }
        code.emit(mismatch);
    }
    code.place(same);
    code.return_int(1);
    code.place(different);
    code.return_int(0);
    code
}

fn hash_code(mut code: Assembler, fields: &[&MemberRef]) -> Assembler {
    code.int(0);
    for field in fields {
        code.int(31);
        code.emit(Instruction::Arithmetic(Kind::Int, Arithmetic::Mul));
        code.load(0);
        code.emit(Instruction::GetField(MemberRef::clone(field)));
        match field.field_type() {
            Type::Reference(_) => code.call_static(OBJECTS, "hashCode", &format!("(L{OBJECT};)I")),
            ty => code.call_static(ty.wrapper(), "hashCode", &format!("({})I", field.descriptor)),
        }
        code.emit(Instruction::Arithmetic(Kind::Int, Arithmetic::Add));
    }
    code.emit(Instruction::Return(Some(Kind::Int)));
    code
}

/// `names` holds the components' names, with semicolons between them.
fn to_string(
    linker: &mut Linker,
    record: &Class,
    names: &[u16],
    fields: &[&MemberRef],
) -> Linked<Assembler> {
    let names = names.split(|unit| *unit == u16::from(b';')).filter(|name| !name.is_empty());
    let names: Vec<_> = names.collect();
    linker.require(names.len() == fields.len(), "its names do not match its components")?;
    let create = |code: &mut Assembler| {
        code.start_text();
        let mut text: Vec<u16> = format!("{}[", simple_name(record)).encode_utf16().collect();
        for (index, (name, field)) in names.iter().zip(fields).enumerate() {
            text.extend(if index == 0 { "" } else { ", " }.encode_utf16());
            text.extend(name.iter().copied().chain("=".encode_utf16()));
            code.append_literal(&std::mem::take(&mut text));
            code.load(0);
            code.emit(Instruction::GetField(MemberRef::clone(field)));
            code.append(&field.field_type());
        }
        text.extend("]".encode_utf16());
        code.append_literal(&text);
        code.finish_text();
    };
    // JDK 17 formats the text anew for each call; later ones keep it if nothing in it can vary.
    if fields.is_empty() && linker.classes.jdk_version() > 17 {
        return Ok(linker.single_instance(&Type::reference(STRING), create));
    }
    let mut code = Assembler::new(&linker.signature.parameters);
    create(&mut code);
    code.emit(Instruction::Return(Some(Kind::Reference)));
    Ok(code)
}

fn simple_name(class: &Class) -> String {
    match &class.nesting {
        Some(nesting) => nesting.simple_name.as_deref().unwrap_or_default().to_owned(),
        None => class.java_name().rsplit('.').next().unwrap_or_default().to_owned(),
    }
}
