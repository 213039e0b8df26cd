//! Decodes a `StackMapTable`. Only the verifier asks for one, so the JDK's are never read.

use noak::reader::Attribute;

use super::format::CodeParts;
use super::pool::{Grammar, Pool};
use super::reader::Reader;
use super::{Parsed, flaw, instruction, require};
use crate::{FrameType, Instruction, StackMapFrame};

/// The byte offset of each instruction, and whether it is a `new`.
struct Offsets(Vec<(usize, bool)>);

pub(super) fn decode(code: &Attribute, pool: &mut Pool) -> Parsed<Vec<StackMapFrame>> {
    let CodeParts { mut bytecode, attributes } = CodeParts::split(code, pool)?;
    let table = attributes.into_iter().find(|(name, _)| *name == b"StackMapTable");
    let Some((_, mut table)) = table.filter(|(_, table)| !table.is_at_end()) else {
        return Ok(Vec::new());
    };
    let mut offsets = Offsets(Vec::new());
    while !bytecode.is_at_end() {
        let offset = bytecode.position;
        let is_new = matches!(instruction::read(&mut bytecode, pool)?, Instruction::New(_));
        offsets.0.push((offset, is_new));
    }

    let mut frames = Vec::new();
    let mut next_offset = 0;
    for _ in 0..table.u16()? {
        let tag = table.u8()?;
        let distance = match tag {
            ..128 => u16::from(tag % 64),
            128..247 => return flaw(format!("{tag} is no kind of stack map frame")),
            247.. => table.u16()?,
        };
        let offset = next_offset + usize::from(distance);
        next_offset = offset + 1;
        let instruction = offsets.instruction(offset);
        let (dropped_locals, added) = match tag {
            ..248 => (Some(0), 0),
            248..=251 => (Some(251 - tag), 0),
            252..=254 => (Some(0), u16::from(tag - 251)),
            255 => (None, table.u16()?),
        };
        let added_locals = offsets.read_types(added, &mut table, pool)?;
        let depth = if tag == 255 { table.u16()? } else { matches!(tag, 64..=247).into() };
        let stack = offsets.read_types(depth, &mut table, pool)?;
        frames.push(StackMapFrame { instruction, dropped_locals, added_locals, stack });
    }
    require(table.is_at_end(), "a stack map has extra bytes at its end")?;
    Ok(frames)
}

impl Offsets {
    fn instruction(&self, offset: usize) -> Option<u32> {
        self.0.binary_search_by_key(&offset, |it| it.0).ok().map(|index| index as u32)
    }

    fn read_types(
        &self,
        count: u16,
        table: &mut Reader,
        pool: &mut Pool,
    ) -> Parsed<Vec<FrameType>> {
        (0..count).map(|_| self.read_type(table, pool)).collect()
    }

    fn read_type(&self, table: &mut Reader, pool: &mut Pool) -> Parsed<FrameType> {
        Ok(match table.u8()? {
            0 => FrameType::Top,
            1 => FrameType::Int,
            2 => FrameType::Float,
            3 => FrameType::Double,
            4 => FrameType::Long,
            5 => FrameType::Null,
            6 => FrameType::UninitializedThis,
            7 => FrameType::Object(pool.class(table.index()?, Grammar::ClassOrArray)?),
            8 => match self.instruction(table.u16()?.into()) {
                Some(made_at) if self.0[made_at as usize].1 => FrameType::Uninitialized(made_at),
                _ => return flaw("a stack map has an uninitialized object that no `new` makes"),
            },
            tag => return flaw(format!("{tag} is no type of a stack map")),
        })
    }
}
