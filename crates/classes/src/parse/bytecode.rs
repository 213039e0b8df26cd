//! Decodes a `Code` attribute, and turns its byte offsets into instruction indices.
//!
//! It reads the bytes itself: noak panics on a `tableswitch` that ends at `Integer.MAX_VALUE`, and
//! takes the offsets of the debugging tables for 32 bits wide.

use noak::reader::Attribute;
use noak::reader::cpool::Index;

use super::members::MethodHeader;
use super::pool::{Grammar, Pool};
use super::reader::Reader;
use super::{Parsed, flaw, format, instruction, members, require};
use crate::{Code, ExceptionHandler, LocalVariable};

const MOST_CODE_BYTES: usize = 65535;

/// Checks the code of each method of the pool's class.
pub(super) fn check_all(methods: &[MethodHeader], pool: &mut Pool) -> Parsed {
    for (method, attribute) in methods.iter().zip(&pool.tables.code) {
        let Some(attribute) = attribute else { continue };
        let checked = decode(attribute, pool).and_then(|code| {
            format::check_code(attribute, &code, pool)?;
            let fits = members::argument_slots(method) <= usize::from(code.max_locals);
            require(fits, "there are fewer local variables than parameters")
        });
        checked.map_err(|flaw| flaw.in_member("method", &method.name))?;
    }
    Ok(())
}

pub(super) fn decode(attribute: &Attribute, pool: &mut Pool) -> Parsed<Code> {
    let mut reader = Reader::new(attribute.content());
    let mut code = Code { max_stack: reader.u16()?, max_locals: reader.u16()?, ..Code::default() };
    let mut bytecode = reader.section()?;
    let length = bytecode.bytes.len();
    require((1..=MOST_CODE_BYTES).contains(&length), "the code is empty or over 65535 bytes")?;

    let mut starts = Starts(vec![None; length + 1]);
    while !bytecode.is_at_end() {
        starts.0[bytecode.position] = Some(code.instructions.len() as u32);
        code.instructions.push(instruction::read(&mut bytecode, pool)?);
    }
    starts.0[length] = Some(code.instructions.len() as u32);
    let mut are_targets_valid = true;
    for instruction in &mut code.instructions {
        instruction.for_each_target(|target| match starts.instruction(*target as usize) {
            Some(index) => *target = index,
            None => are_targets_valid = false,
        });
    }
    require(are_targets_valid, "a jump does not lead to an instruction")?;

    for _ in 0..reader.u16()? {
        code.handlers.push(read_handler(&mut reader, &starts, pool)?);
    }
    let mut lines = vec![None; code.instructions.len()];
    for _ in 0..reader.u16()? {
        let name = pool.text(reader.index()?, Grammar::Any)?;
        let table = reader.section()?;
        match &*name {
            "LineNumberTable" => read_lines(table, &starts, &mut lines)?,
            "LocalVariableTable" => read_variables(table, &starts, pool, &mut code)?,
            _ => {}
        }
    }
    require(reader.is_at_end(), "the code has extra bytes at its end")?;
    let mut current = 0;
    for line in lines {
        current = line.unwrap_or(current);
        code.lines.push(current.into());
    }
    Ok(code)
}

/// By byte offset, the index of the instruction that starts there. The end counts as a start.
struct Starts(Vec<Option<u32>>);

impl Starts {
    fn instruction(&self, offset: usize) -> Option<u32> {
        self.boundary(offset).filter(|_| offset + 1 < self.0.len())
    }

    fn boundary(&self, offset: usize) -> Option<u32> {
        *self.0.get(offset)?
    }
}

fn read_handler(reader: &mut Reader, starts: &Starts, pool: &mut Pool) -> Parsed<ExceptionHandler> {
    let start = starts.instruction(reader.u16()?.into());
    let end = starts.boundary(reader.u16()?.into());
    let target = starts.instruction(reader.u16()?.into());
    let catches = Index::new(reader.u16()?).ok().map(|it| pool.class(it, Grammar::ClassOrArray));
    match (start, end, target) {
        (Some(start), Some(end), Some(target)) if start < end => {
            Ok(ExceptionHandler { start, end, target, catches: catches.transpose()? })
        }
        _ => flaw("an exception handler does not line up with the instructions"),
    }
}

/// A JVM accepts a row that lies inside an instruction; it is skipped.
fn read_lines(mut table: Reader, starts: &Starts, lines: &mut [Option<u16>]) -> Parsed {
    for _ in 0..table.u16()? {
        let (offset, line) = (usize::from(table.u16()?), table.u16()?);
        require(offset + 1 < starts.0.len(), "a line number lies outside the code")?;
        if let Some(instruction) = starts.instruction(offset) {
            lines[instruction as usize].get_or_insert(line);
        }
    }
    Ok(())
}

fn read_variables(mut table: Reader, starts: &Starts, pool: &mut Pool, code: &mut Code) -> Parsed {
    for _ in 0..table.u16()? {
        let (offset, length) = (usize::from(table.u16()?), usize::from(table.u16()?));
        let name = pool.text(table.index()?, Grammar::Any)?;
        let (_descriptor, slot) = (table.u16()?, table.u16()?);
        require(offset + length < starts.0.len(), "a variable's scope lies outside the code")?;
        if let Some((start, end)) = starts.boundary(offset).zip(starts.boundary(offset + length)) {
            code.local_variables.push(LocalVariable { start, end, slot, name });
        }
    }
    Ok(())
}
