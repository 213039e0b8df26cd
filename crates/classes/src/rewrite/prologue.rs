//! Puts code in front of a method's own, to replace its arguments, set fields or return early.

use std::sync::Arc;

use super::class_file::{ClassFile, find, read_section, words};
use super::pool::{CLASS, DOUBLE, FIELD, LONG, METHOD, Pool, STRING, modified_utf8, read_u16};
use super::shift::Insertion;
use crate::flags::FINAL;
use crate::{Kind, MemberRef, Signature, Type};

const NOP: u8 = 0;
const LDC_W: u8 = 0x13;
const LDC2_W: u8 = 0x14;
const ILOAD: u8 = 0x15;
const ISTORE: u8 = 0x36;
const I2L: u8 = 0x85;
const I2D: u8 = 0x87;
const L2D: u8 = 0x8a;
const F2D: u8 = 0x8d;
const IFEQ: u8 = 0x99;
const IRETURN: u8 = 0xac;
const RETURN: u8 = 0xb1;
const PUTSTATIC: u8 = 0xb3;
const PUTFIELD: u8 = 0xb5;
const INVOKESTATIC: u8 = 0xb8;
const CHECKCAST: u8 = 0xc0;
const WIDE: u8 = 0xc4;

/// No prologue may have more slots on its stack.
const MOST_STACK: u16 = 5;

#[derive(Clone, Debug, PartialEq)]
pub struct Local {
    pub name: String,
    pub ty: Type,
    pub slot: u16,
}

/// One instruction of a prologue.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Load(Local),
    Store(Local),
    Long(i64),
    Double(f64),
    Text(String),
    Class(Arc<str>),
    Cast(Arc<str>),
    /// From the first kind to the second, which is long or double.
    Widen(Kind, Kind),
    CallStatic(MemberRef),
    /// The field is the method's own class's, and stops being final.
    PutField(MemberRef),
    PutStatic(MemberRef),
    /// Takes a boolean. If that is true, it returns nothing, or the result of a static method without
    /// parameters. A prologue may have one, before any `Store`.
    ReturnIf(Option<MemberRef>),
}

/// The method must have code.
pub fn add_prologue(bytes: &[u8], method: &MemberRef, steps: &[Step]) -> Option<Vec<u8>> {
    let mut file = ClassFile::read(bytes)?;
    let pool = &mut file.pool;
    let mut insertion = Insertion { stack: MOST_STACK, ..Insertion::default() };
    for step in steps {
        insertion.code.extend(encode(pool, step)?);
        match step {
            Step::Store(Local { name, ty, slot }) => {
                insertion.locals = insertion.locals.max(slot.checked_add(ty.slots())?);
                let name = pool.add_text(&modified_utf8(name))?;
                let ty = pool.add_text(&modified_utf8(&ty.descriptor()))?;
                insertion.variables.push([name, ty, *slot]);
            }
            Step::PutField(field) | Step::PutStatic(field) => {
                find(pool, &mut file.fields, field)?.flags &= !FINAL;
            }
            Step::ReturnIf(_) => insertion.target = u16::try_from(insertion.code.len() - 1).ok(),
            _ => {}
        }
    }
    file.insert(method, insertion)?;
    Some(file.write())
}

/// Puts straight code before the `return` with which a method's code ends, and before no other.
pub fn add_epilogue(bytes: &[u8], method: &MemberRef, steps: &[Step]) -> Option<Vec<u8>> {
    let mut file = ClassFile::read(bytes)?;
    let pool = &mut file.pool;
    let added = steps.iter().map(|step| encode(pool, step)).collect::<Option<Vec<_>>>()?.concat();
    let attributes = &mut find(pool, &mut file.methods, method)?.attributes;
    let code = attributes.iter_mut().find(|it| pool.text(it.name) == Some(b"Code"))?;
    let mut tables = &code.content[..];
    let (stack, locals) = (read_u16(&mut tables)?, read_u16(&mut tables)?);
    let old = read_section(&mut tables)?.strip_suffix(&[RETURN])?;
    // The tables refer to the old end, so an instruction must start there.
    let new = [old, &[NOP], &added, &[RETURN]].concat();
    let head = words(&[stack.max(MOST_STACK), locals, 0, u16::try_from(new.len()).ok()?]);
    code.content = [&head, &new, tables].concat();
    Some(file.write())
}

fn encode(pool: &mut Pool, step: &Step) -> Option<Vec<u8>> {
    let access = |first: u8, local: &Local| {
        Some([vec![WIDE, first + offset(&local.ty)], words(&[local.slot])].concat())
    };
    let (opcode, operand) = match step {
        Step::Load(local) => return access(ILOAD, local),
        Step::Store(local) => return access(ISTORE, local),
        Step::Widen(Kind::Int, Kind::Long) => return Some(vec![I2L]),
        Step::Widen(Kind::Int, Kind::Double) => return Some(vec![I2D]),
        Step::Widen(Kind::Long, Kind::Double) => return Some(vec![L2D]),
        Step::Widen(Kind::Float, Kind::Double) => return Some(vec![F2D]),
        Step::Widen(from, to) => return (from == to).then(Vec::new),
        Step::ReturnIf(None) => return Some(vec![IFEQ, 0, 4, RETURN, NOP]),
        Step::ReturnIf(Some(method)) => {
            let exit = IRETURN + offset(&Signature::parse(&method.descriptor)?.returns?);
            let call = encode(pool, &Step::CallStatic(method.clone()))?;
            return Some([&[IFEQ, 0, 7][..], &call, &[exit, NOP]].concat());
        }
        Step::Long(value) => (LDC2_W, pool.add_wide(LONG, *value as u64)?),
        Step::Double(value) => (LDC2_W, pool.add_wide(DOUBLE, value.to_bits())?),
        Step::Text(text) => (LDC_W, pool.add_named(STRING, text)?),
        Step::Class(name) => (LDC_W, pool.add_named(CLASS, name)?),
        Step::Cast(name) => (CHECKCAST, pool.add_named(CLASS, name)?),
        Step::CallStatic(method) => (INVOKESTATIC, pool.add_member(METHOD, method)?),
        Step::PutField(field) => (PUTFIELD, pool.add_member(FIELD, field)?),
        Step::PutStatic(field) => (PUTSTATIC, pool.add_member(FIELD, field)?),
    };
    Some([vec![opcode], words(&[operand])].concat())
}

/// Loads and stores come in this order.
fn offset(ty: &Type) -> u8 {
    match ty.kind() {
        Kind::Int => 0,
        Kind::Long => 1,
        Kind::Float => 2,
        Kind::Double => 3,
        Kind::Reference => 4,
    }
}
