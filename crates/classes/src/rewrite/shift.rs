//! Makes room at the start of a method's code, by moving each offset in its tables (JVMS 4.7.3).

use super::class_file::{Attribute, read_attributes, read_section, words, write_attributes};
use super::pool::{Pool, read_u16};

const NOP: u8 = 0;
const UNINITIALIZED: u8 = 8;
const SAME_LOCALS_ONE_ITEM: u8 = 247;
const SAME_FRAME: u8 = 251;
const FULL_FRAME: u8 = 255;

/// Code without a branch, which leaves the stack empty and each parameter at its type. The stack
/// maps then need no new frame.
pub(super) struct Insertion {
    pub code: Vec<u8>,
    pub stack: u16,
    pub locals: u16,
    /// The name, descriptor and slot of each variable that it stores.
    pub variables: Vec<[u16; 3]>,
}

/// Takes and gives the content of a `Code` attribute.
pub(super) fn insert(pool: &mut Pool, mut old: &[u8], mut new: Insertion) -> Option<Vec<u8>> {
    // A switch is aligned to four bytes.
    new.code.resize(new.code.len().next_multiple_of(4), NOP);
    let distance = u16::try_from(new.code.len()).ok()?;
    let (stack, locals) = (read_u16(&mut old)?, read_u16(&mut old)?);
    new.code.extend(read_section(&mut old)?);
    let length = u16::try_from(new.code.len()).ok()?;
    let mut result = words(&[stack.max(new.stack), locals.max(new.locals), 0, length]);
    result.extend(new.code);
    let moved = |offset: u16| offset.checked_add(distance);
    result.extend(edit_rows(&mut old, |[start, end, handler, class]| {
        Some([moved(start)?, moved(end)?, moved(handler)?, class])
    })?);

    let mut attributes = Vec::new();
    for Attribute { name, content } in read_attributes(&mut old)? {
        let table = &mut &content[..];
        let content = match pool.text(name)? {
            b"StackMapTable" => shift_frames(table, distance)?,
            b"LineNumberTable" => edit_rows(table, |[start, line]| {
                Some([if start == 0 { 0 } else { moved(start)? }, line])
            })?,
            b"LocalVariableTable" | b"LocalVariableTypeTable" => {
                edit_rows(table, |[start, length, name, ty, slot]| match start {
                    0 => Some([0, moved(length)?, name, ty, slot]),
                    _ => Some([moved(start)?, length, name, ty, slot]),
                })?
            }
            // No other has an effect on a run.
            _ => continue,
        };
        attributes.push(Attribute { name, content });
    }
    let mut content = words(&[u16::try_from(new.variables.len()).ok()?]);
    for [name, ty, slot] in new.variables {
        content.extend(words(&[0, distance, name, ty, slot]));
    }
    attributes.push(Attribute { name: pool.add_text(b"LocalVariableTable")?, content });
    write_attributes(&attributes, &mut result);
    Some(result)
}

fn edit_rows<const N: usize>(
    table: &mut &[u8],
    edit: impl Fn([u16; N]) -> Option<[u16; N]>,
) -> Option<Vec<u8>> {
    let count = read_u16(table)?;
    let mut result = words(&[count]);
    for _ in 0..count {
        let row: Option<Vec<u16>> = (0..N).map(|_| read_u16(table)).collect();
        result.extend(words(&edit(row?.try_into().ok()?)?));
    }
    Some(result)
}

/// Each frame but the first is placed relative to the one before. All are written in a long form.
fn shift_frames(table: &mut &[u8], distance: u16) -> Option<Vec<u8>> {
    let count = read_u16(table)?;
    let mut result = words(&[count]);
    for index in 0..count {
        let (kind, delta) = match *table.split_off_first()? {
            kind @ 0..64 => (SAME_FRAME, kind.into()),
            kind @ 64..128 => (SAME_LOCALS_ONE_ITEM, (kind - 64).into()),
            kind => (kind, read_u16(table)?),
        };
        result.push(kind);
        result.extend(words(&[if index == 0 { delta.checked_add(distance)? } else { delta }]));
        if kind == FULL_FRAME {
            for _locals_and_stack in 0..2 {
                let count = read_u16(table)?;
                result.extend(words(&[count]));
                result.extend(shift_types(table, count, distance)?);
            }
        } else {
            let count =
                if kind == SAME_LOCALS_ONE_ITEM { 1 } else { kind.saturating_sub(SAME_FRAME) };
            result.extend(shift_types(table, count.into(), distance)?);
        }
    }
    Some(result)
}

/// An object under construction is known by the offset of its `new`.
fn shift_types(table: &mut &[u8], count: u16, distance: u16) -> Option<Vec<u8>> {
    let mut result = Vec::new();
    for _ in 0..count {
        let tag = *table.split_off_first()?;
        result.push(tag);
        result.extend(match tag {
            UNINITIALIZED => words(&[read_u16(table)?.checked_add(distance)?]),
            7 => words(&[read_u16(table)?]),
            _ => Vec::new(),
        });
    }
    Some(result)
}
