//! String concatenation, through a `StringBuilder`.
//!
//! All operands are evaluated before the call, and their `toString` methods run from left to right
//! inside it, as on a JVM. The result is a new object, except where one primitive stands alone.

use std::sync::Arc;

use super::{Linked, Linker};
use crate::Assembler;
use crate::types::OBJECT;
use crate::{Constant, Instruction, Kind, Type};

pub(super) const STRING: &str = "java/lang/String";
const BUILDER: &str = "java/lang/StringBuilder";
const OPERAND: u16 = 1;
const CONSTANT: u16 = 2;
const MOST_OPERAND_SLOTS: u16 = 200;

enum Part {
    Operand(usize),
    /// Never an empty string.
    Constant(Constant),
}

pub(super) fn plain(linker: &mut Linker) -> Linked<Assembler> {
    linker.require(linker.arguments().is_empty(), "it has static arguments")?;
    generate(linker, (0..linker.signature.parameters.len()).map(Part::Operand).collect())
}

pub(super) fn with_recipe(linker: &mut Linker) -> Linked<Assembler> {
    let [Constant::String(recipe), constants @ ..] = linker.arguments() else {
        return Err(linker.wrong_arguments());
    };
    let mismatch = || linker.invalid("its recipe does not match its operands and constants");
    let (mut operands, mut constants) = (0..linker.signature.parameters.len(), constants.iter());
    let is_text = |unit: &u16| !matches!(*unit, OPERAND | CONSTANT);
    let mut parts = Vec::new();
    for piece in recipe.chunk_by(|left, right| is_text(left) && is_text(right)) {
        parts.push(match piece {
            [OPERAND] => Part::Operand(operands.next().ok_or_else(mismatch)?),
            [CONSTANT] => match constants.next().ok_or_else(mismatch)? {
                Constant::String(text) if text.is_empty() => continue,
                Constant::MethodType(_) | Constant::MethodHandle(_) | Constant::Dynamic(_) => {
                    return Err(linker.wrong_arguments());
                }
                Constant::Class(name) => {
                    linker.classes.resolve_class(linker.host.id, name)?;
                    Part::Constant(Constant::Class(name.clone()))
                }
                constant => Part::Constant(constant.clone()),
            },
            text => Part::Constant(Constant::String(Arc::from(text))),
        });
    }
    if operands.next().is_some() || constants.next().is_some() {
        return Err(mismatch());
    }
    generate(linker, parts)
}

fn generate(linker: &Linker, parts: Vec<Part>) -> Linked<Assembler> {
    let operands = &linker.signature.parameters;
    let slots: u16 = operands.iter().map(Type::slots).sum();
    linker.require(slots <= MOST_OPERAND_SLOTS, "it has too many operands")?;
    let returns_string = match &linker.signature.returns {
        Some(result) => linker.is_assignable(&Type::reference(STRING), result)?,
        None => false,
    };
    linker.require(returns_string, "it does not return a string")?;

    let mut code = Assembler::new(operands);
    let is_object =
        |part: &Part| matches!(part, Part::Operand(it) if operands[*it].kind() == Kind::Reference);
    if let [part @ Part::Operand(only)] = &parts[..]
        && !is_object(part)
    {
        // So `"" + true` is the literal "true".
        code.load(*only);
        code.call_static(STRING, "valueOf", &format!("({})L{STRING};", overload(&operands[*only])));
    } else if parts.iter().all(is_object) {
        // The result may be empty, and then a builder may give the literal.
        code.allocate(STRING);
        build(&mut code, parts, operands);
        code.construct(STRING, &format!("(L{STRING};)V"));
    } else {
        build(&mut code, parts, operands);
    }
    code.emit(Instruction::Return(Some(Kind::Reference)));
    Ok(code)
}

fn build(code: &mut Assembler, parts: Vec<Part>, operands: &[Type]) {
    code.start_text();
    for part in parts {
        match part {
            Part::Operand(index) => {
                code.load(index);
                code.append(&operands[index]);
            }
            Part::Constant(constant) => {
                let ty = constant.ty();
                code.emit(Instruction::Constant(constant));
                code.append(&ty);
            }
        }
    }
    code.finish_text();
}

impl Assembler {
    /// Pushes a builder.
    pub fn start_text(&mut self) {
        self.allocate(BUILDER);
        self.construct(BUILDER, "()V");
    }

    /// Pops a value, and appends it to the builder beneath.
    pub fn append(&mut self, ty: &Type) {
        self.call_virtual(BUILDER, "append", &format!("({})L{BUILDER};", overload(ty)));
    }

    pub fn append_literal(&mut self, text: &[u16]) {
        self.string(text);
        self.append(&Type::reference(STRING));
    }

    /// Replaces the builder with its string.
    pub fn finish_text(&mut self) {
        self.call_virtual(BUILDER, "toString", &format!("()L{STRING};"));
    }
}

/// The parameter of the `append` or `valueOf` for a type. A `char[]` is an object like any other.
fn overload(ty: &Type) -> String {
    match ty {
        Type::Byte | Type::Short => Type::Int.descriptor(),
        Type::Reference(name) if &**name != STRING => Type::reference(OBJECT).descriptor(),
        _ => ty.descriptor(),
    }
}
