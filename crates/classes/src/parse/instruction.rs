//! Decodes one instruction (JVMS 6.5) and checks its operands. Jump targets are still byte offsets.
//!
//! Opcodes come in runs that step through the kinds in one order, which the tables here follow.

use std::sync::Arc;

use noak::reader::cpool::Index;

use super::pool::{Grammar, Pool};
use super::reader::Reader;
use super::{Parsed, flaw, require};
use crate::Instruction::{self, *};
use crate::{Arithmetic as Operator, Comparison, Element, InvokeKind, Kind, Type, types};

const KINDS: [Kind; 5] = [Kind::Int, Kind::Long, Kind::Float, Kind::Double, Kind::Reference];
const NUMBERS: [Type; 4] = [Type::Int, Type::Long, Type::Float, Type::Double];
const NARROW: [Type; 3] = [Type::Byte, Type::Char, Type::Short];
const SHUFFLES: [Instruction; 9] = [Pop, Pop2, Dup, DupX1, DupX2, Dup2, Dup2X1, Dup2X2, Swap];
const NUMERIC: [Operator; 5] =
    [Operator::Add, Operator::Sub, Operator::Mul, Operator::Div, Operator::Rem];
const BITWISE: [Operator; 6] =
    [Operator::Shl, Operator::Shr, Operator::Ushr, Operator::And, Operator::Or, Operator::Xor];
const COMPARISONS: [Comparison; 6] = {
    use Comparison::*;
    [Eq, Ne, Lt, Ge, Gt, Le]
};
const ELEMENTS: [Element; 8] = {
    use Element::*;
    [Int, Long, Float, Double, Reference, ByteOrBoolean, Char, Short]
};
/// By the operand of `newarray`, from 4 on.
const PRIMITIVE_ARRAYS: [&str; 8] = ["[Z", "[C", "[F", "[D", "[B", "[S", "[I", "[J"];
const WIDE: u8 = 196;

pub(super) fn read(reader: &mut Reader, pool: &mut Pool) -> Parsed<Instruction> {
    let offset = reader.position as u32;
    let opcode = reader.u8()?;
    let from = |first: u8| usize::from(opcode - first);
    let near = |reader: &mut Reader| -> Parsed<u32> {
        Ok(offset.wrapping_add_signed((reader.u16()? as i16).into()))
    };
    let instruction = match opcode {
        0 => Nop,
        1 => Null,
        2..=20 => Constant(read_constant(opcode, reader, pool)?),
        21..=25 | 54..=58 | 132 | 169 => read_local(opcode, reader, false)?,
        WIDE => read_local(reader.u8()?, reader, true)?,
        26..=45 => Load(KINDS[from(26) / 4], from(26) as u16 % 4),
        46..=53 => ArrayLoad(ELEMENTS[from(46)]),
        59..=78 => Store(KINDS[from(59) / 4], from(59) as u16 % 4),
        79..=86 => ArrayStore(ELEMENTS[from(79)]),
        87..=95 => SHUFFLES[from(87)].clone(),
        96..=115 => Arithmetic(KINDS[from(96) % 4], NUMERIC[from(96) / 4]),
        116..=119 => Negate(KINDS[from(116)]),
        120..=131 => Arithmetic(KINDS[from(120) % 2], BITWISE[from(120) / 2]),
        133..=144 => {
            // Each kind converts to the three others.
            let (source, other) = (from(133) / 3, from(133) % 3);
            Convert(KINDS[source], NUMBERS[other + usize::from(other >= source)].clone())
        }
        145..=147 => Convert(Kind::Int, NARROW[from(145)].clone()),
        148 => CompareL(Kind::Long),
        149 => CompareL(Kind::Float),
        150 => CompareG(Kind::Float),
        151 => CompareL(Kind::Double),
        152 => CompareG(Kind::Double),
        153..=158 => IfZero(Kind::Int, COMPARISONS[from(153)], near(reader)?),
        159..=164 => If(Kind::Int, COMPARISONS[from(159)], near(reader)?),
        165..=166 => If(Kind::Reference, COMPARISONS[from(165)], near(reader)?),
        198..=199 => IfZero(Kind::Reference, COMPARISONS[from(198)], near(reader)?),
        167 => Goto(near(reader)?),
        168 => Jsr(near(reader)?),
        200 => Goto(offset.wrapping_add_signed(reader.i32()?)),
        201 => Jsr(offset.wrapping_add_signed(reader.i32()?)),
        170..=171 => read_switch(opcode == 170, offset, reader, pool.version())?,
        172..=176 => Return(Some(KINDS[from(172)])),
        177 => Return(None),
        178 => GetStatic(pool.field(reader.index()?)?),
        179 => PutStatic(pool.field(reader.index()?)?),
        180 => GetField(pool.field(reader.index()?)?),
        181 => PutField(pool.field(reader.index()?)?),
        182 => read_call(InvokeKind::Virtual, reader, pool)?,
        183 => read_call(InvokeKind::Special, reader, pool)?,
        184 => read_call(InvokeKind::Static, reader, pool)?,
        185 => read_call(InvokeKind::Interface, reader, pool)?,
        186 => {
            let site = pool.call_site(reader.index()?, offset)?;
            require(reader.u16()? == 0, "an invokedynamic does not end in zeros")?;
            InvokeDynamic(site)
        }
        187 => New(pool.class(reader.index()?, Grammar::Class)?),
        188 => match PRIMITIVE_ARRAYS.get(usize::from(reader.u8()?.wrapping_sub(4))) {
            Some(array) => NewArray((*array).into(), 1),
            None => return flaw("a newarray has no valid element type"),
        },
        189 => new_array(pool.array_of(reader.index()?)?, 1)?,
        197 => new_array(pool.class(reader.index()?, Grammar::ClassOrArray)?, reader.u8()?)?,
        190 => ArrayLength,
        191 => Throw,
        192 => CheckCast(pool.class(reader.index()?, Grammar::ClassOrArray)?),
        193 => InstanceOf(pool.class(reader.index()?, Grammar::ClassOrArray)?),
        194 => MonitorEnter,
        195 => MonitorExit,
        202.. => return flaw(format!("{opcode} is not an opcode")),
    };
    let is_obsolete = matches!(instruction, Jsr(_) | Ret(_)) && pool.version() >= 51;
    require(!is_obsolete, "there is a subroutine, which its version forbids")?;
    Ok(instruction)
}

fn read_constant(opcode: u8, reader: &mut Reader, pool: &mut Pool) -> Parsed<crate::Constant> {
    use crate::Constant::{Class, Double, Float, Int, Long};
    let index = match opcode {
        ..=8 => return Ok(Int(i32::from(opcode) - 3)),
        9..=10 => return Ok(Long((opcode - 9).into())),
        11..=13 => return Ok(Float((opcode - 11).into())),
        14..=15 => return Ok(Double((opcode - 14).into())),
        16 => return Ok(Int((reader.u8()? as i8).into())),
        17 => return Ok(Int((reader.u16()? as i16).into())),
        18 => Index::new(reader.u8()?.into())?,
        19.. => reader.index()?,
    };
    let constant = pool.constant(index)?;
    let fits = (constant.ty().slots() == 2) == (opcode == 20);
    require(fits, "a constant does not have the width that its instruction loads")?;
    let is_too_new = matches!(constant, Class(_)) && pool.version() < 49;
    require(!is_too_new, "a class is loaded as a constant, which its version forbids")?;
    Ok(constant)
}

fn read_local(opcode: u8, reader: &mut Reader, is_wide: bool) -> Parsed<Instruction> {
    let slot = if is_wide { reader.u16()? } else { reader.u8()?.into() };
    Ok(match opcode {
        21..=25 => Load(KINDS[usize::from(opcode - 21)], slot),
        54..=58 => Store(KINDS[usize::from(opcode - 54)], slot),
        132 if is_wide => Increment(slot, reader.u16()? as i16),
        132 => Increment(slot, (reader.u8()? as i8).into()),
        169 => Ret(slot),
        _ => return flaw(format!("opcode {opcode} has no wide form")),
    })
}

fn read_switch(
    is_table: bool,
    offset: u32,
    reader: &mut Reader,
    version: u16,
) -> Parsed<Instruction> {
    let padding = reader.take(reader.position.next_multiple_of(4) - reader.position)?;
    let is_blank = padding.iter().all(|byte| *byte == 0);
    require(is_blank || version >= 51, "the padding of a switch is not zero")?;
    let default = offset.wrapping_add_signed(reader.i32()?);
    let mut cases = Vec::new();
    if is_table {
        let keys = reader.i32()?..=reader.i32()?;
        require(!keys.is_empty(), "a tableswitch has no keys")?;
        for key in keys {
            cases.push((key, offset.wrapping_add_signed(reader.i32()?)));
        }
    } else {
        for _ in 0..reader.i32()? as u32 {
            cases.push((reader.i32()?, offset.wrapping_add_signed(reader.i32()?)));
        }
        require(cases.is_sorted_by(|a, b| a.0 < b.0), "the keys of a lookupswitch do not ascend")?;
    }
    Ok(Switch { cases: cases.into(), default })
}

fn read_call(kind: InvokeKind, reader: &mut Reader, pool: &mut Pool) -> Parsed<Instruction> {
    let index = reader.index()?;
    let method = pool.callee(index, kind)?;
    if kind == InvokeKind::Interface {
        let slots = pool.parameter_slots(index.as_u16(), &method);
        let fits = usize::from(reader.u8()?) == 1 + slots && reader.u8()? == 0;
        require(fits, "an invokeinterface miscounts its arguments")?;
    }
    Ok(Invoke(kind, method))
}

fn new_array(class: Arc<str>, lengths: u8) -> Parsed<Instruction> {
    let dimensions = class.bytes().take_while(|byte| *byte == b'[').count();
    let fits = (1..=dimensions).contains(&lengths.into()) && dimensions <= types::MOST_DIMENSIONS;
    require(fits, "a new array has a wrong number of dimensions")?;
    Ok(NewArray(class, lengths))
}
