//! Puts a new method in front of an old one, to replace some of its arguments.

use super::pool::{CLASS, Pool, STRING, read_u16};
use crate::flags::{INTERFACE, PRIVATE, PROTECTED, PUBLIC, STATIC, SYNTHETIC};
use crate::{Kind, MemberRef, Signature, Type};

/// Ends the name of the old method.
pub const WRAPPED: &str = "$wrapped";

const ILOAD: u8 = 0x15;
const ISTORE: u8 = 0x36;
const IRETURN: u8 = 0xac;
const RETURN: u8 = 0xb1;
const LDC_W: u8 = 0x13;
const INVOKESPECIAL: u8 = 0xb7;
const INVOKESTATIC: u8 = 0xb8;
const CHECKCAST: u8 = 0xc0;

/// The new value of one parameter: the result of a static method that takes the parameter's name
/// and, for a reference, its old value and its class.
pub struct Substitute {
    pub parameter: usize,
    pub name: String,
    pub source: MemberRef,
}

/// The method must have code, and be no constructor.
pub fn wrap_method(
    bytes: &[u8],
    method: &MemberRef,
    substitutes: &[Substitute],
) -> Option<Vec<u8>> {
    let (mut pool, body) = Pool::read(bytes)?;
    let mut rest = body;
    let (class_flags, this) = (read_u16(&mut rest)?, read_u16(&mut rest)?);
    read_u16(&mut rest)?;
    let interfaces = usize::from(read_u16(&mut rest)?);
    rest.split_off(..2 * interfaces)?;
    for _ in 0..read_u16(&mut rest)? {
        read_member(&mut rest)?;
    }
    let mut result = body[..body.len() - rest.len()].to_vec();
    let count = read_u16(&mut rest)?;
    result.extend(count.checked_add(1)?.to_be_bytes());
    for _ in 0..count {
        let ([flags, name, descriptor], attributes) = read_member(&mut rest)?;
        let is_wrapped = pool.text(name)? == method.name.as_bytes()
            && pool.text(descriptor)? == method.descriptor.as_bytes();
        result.extend(words(&[flags, name, descriptor]));
        if is_wrapped {
            let inner = format!("{}{WRAPPED}", method.name);
            let owner = (this, class_flags & INTERFACE != 0);
            let call = pool.add_method(owner, &inner, &method.descriptor)?;
            let code = wrapper(&mut pool, flags & STATIC != 0, method, call, substitutes)?;
            result.extend(words(&[1]).chain(attribute(&mut pool, "Code", &code)?));
            let flags = flags & !(PUBLIC | PROTECTED | crate::flags::FINAL) | PRIVATE | SYNTHETIC;
            result.extend(words(&[flags, pool.add_text(inner.as_bytes())?, descriptor]));
        }
        result.extend(attributes);
    }
    result.extend(rest);
    Some(pool.write(&result))
}

/// The content of a `Code` attribute. It has no branch, and so needs no stack map.
fn wrapper(
    pool: &mut Pool,
    is_static: bool,
    method: &MemberRef,
    call: u16,
    substitutes: &[Substitute],
) -> Option<Vec<u8>> {
    let Signature { parameters, returns } = method.signature();
    let receiver = (!is_static).then(|| Type::Reference(method.class.clone()));
    let (mut code, mut loads, mut named, mut slot) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for (index, ty) in receiver.iter().chain(&parameters).enumerate() {
        let load = [ILOAD + offset(ty), u8::try_from(slot).ok()?];
        let is_this = |it: &&Substitute| it.parameter + usize::from(!is_static) == index;
        if let Some(Substitute { name, source, .. }) = substitutes.iter().find(is_this) {
            code.extend(instruction(LDC_W, pool.add_named(STRING, name)?));
            let class = match ty.class_name() {
                Some(class) => Some(pool.add_named(CLASS, class)?),
                None => None,
            };
            if let Some(class) = class {
                code.extend(load.into_iter().chain(instruction(LDC_W, class)));
            }
            let owner = (pool.add_named(CLASS, &source.class)?, false);
            let source = pool.add_method(owner, &source.name, &source.descriptor)?;
            code.extend(instruction(INVOKESTATIC, source));
            code.extend(class.into_iter().flat_map(|class| instruction(CHECKCAST, class)));
            code.extend([ISTORE + offset(ty), load[1]]);
            let descriptor = pool.add_text(ty.descriptor().as_bytes())?;
            named.push([pool.add_text(name.as_bytes())?, descriptor, slot]);
        }
        loads.extend(load);
        slot += ty.slots();
    }
    code.extend(loads);
    code.extend(instruction(if is_static { INVOKESTATIC } else { INVOKESPECIAL }, call));
    code.push(returns.as_ref().map_or(RETURN, |ty| IRETURN + offset(ty)));

    let length = code.len() as u16;
    let rows = named.iter().flat_map(|row| words(&[0, length]).chain(words(row)));
    let variables: Vec<u8> = words(&[named.len() as u16]).chain(rows).collect();
    let variables = attribute(pool, "LocalVariableTable", &variables)?;
    Some(
        words(&[slot + 3, slot, 0, length])
            .chain(code)
            .chain(words(&[0, 1]))
            .chain(variables)
            .collect(),
    )
}

/// The flags, name and descriptor, and then the table of attributes.
fn read_member<'b>(rest: &mut &'b [u8]) -> Option<([u16; 3], &'b [u8])> {
    let head = [read_u16(rest)?, read_u16(rest)?, read_u16(rest)?];
    let start = *rest;
    for _ in 0..read_u16(rest)? {
        let length = u32::from_be_bytes(rest.split_off(..6)?[2..].try_into().ok()?);
        rest.split_off(..length as usize)?;
    }
    Some((head, &start[..start.len() - rest.len()]))
}

fn attribute(pool: &mut Pool, name: &str, content: &[u8]) -> Option<Vec<u8>> {
    let (name, length) = (pool.add_text(name.as_bytes())?, content.len() as u32);
    Some([&name.to_be_bytes()[..], &length.to_be_bytes(), content].concat())
}

fn instruction(opcode: u8, operand: u16) -> impl Iterator<Item = u8> {
    [opcode].into_iter().chain(operand.to_be_bytes())
}

fn words(words: &[u16]) -> std::vec::IntoIter<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>().into_iter()
}

/// Loads, stores and returns come in this order.
fn offset(ty: &Type) -> u8 {
    match ty.kind() {
        Kind::Int => 0,
        Kind::Long => 1,
        Kind::Float => 2,
        Kind::Double => 3,
        Kind::Reference => 4,
    }
}
