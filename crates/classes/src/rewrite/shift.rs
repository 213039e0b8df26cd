//! Makes room in a method's code, by moving each offset in its jumps and tables (JVMS 4.7.3).

use std::collections::BTreeMap;

use super::class_file::{
    Attribute, ClassFile, find, read_attributes, read_section, words, write_attributes,
};
use super::frames::{Frames, on_entry, shift_frames};
use super::pool::{Pool, read_u16};
use crate::MemberRef;
use crate::flags::STATIC;

const IINC: u8 = 132;
const TABLESWITCH: u8 = 170;
const LOOKUPSWITCH: u8 = 171;
const WIDE: u8 = 196;
const FRAMES: &[u8] = b"StackMapTable";

/// Pieces of code which leave the stack and each variable at their types.
#[derive(Default)]
pub(super) struct Insertion {
    /// Runs once, at the start.
    pub code: Vec<u8>,
    /// By the index of an instruction, what runs before it. A jump to it leads there.
    pub before: BTreeMap<u32, Vec<u8>>,
    /// How many more slots the stack needs.
    pub stack: u16,
    pub locals: u16,
    /// The name, descriptor and slot of each variable that the start stores for its own use.
    pub variables: Vec<[u16; 3]>,
    /// How many ints the start stores just beyond the method's own variables, for all other pieces.
    pub ints: u16,
    /// Where the only branch of the start goes, if it has one. No other piece may have any.
    pub target: Option<u16>,
}

impl ClassFile {
    /// The method must have code.
    pub fn insert(&mut self, method: &MemberRef, insertion: Insertion) -> Option<()> {
        let pool = &mut self.pool;
        let found = find(pool, &mut self.methods, method)?;
        let start = on_entry(pool, method, found.flags & STATIC != 0)?;
        let code = found.attributes.iter_mut().find(|it| pool.text(it.name) == Some(b"Code"))?;
        code.content = insert(pool, &code.content, start, insertion)?;
        Some(())
    }
}

/// Takes and gives the content of a `Code` attribute. `start` has the variables on entry.
fn insert(pool: &mut Pool, mut old: &[u8], start: Vec<Vec<u8>>, new: Insertion) -> Option<Vec<u8>> {
    let (stack, locals) = (read_u16(&mut old)?, read_u16(&mut old)?);
    let (code, places) = lay_out(read_section(&mut old)?, &new)?;
    let length = u16::try_from(code.len()).ok()?;
    let mut result = words(&[stack.checked_add(new.stack)?, locals.max(new.locals), 0, length]);
    result.extend(code);
    let moved = |offset: u16| Some(places.get(&offset.into())?.entry as u16);
    result.extend(edit_rows(&mut old, |[start, end, handler, class]| {
        Some([moved(start)?, moved(end)?, moved(handler)?, class])
    })?);

    // A JVM accepts debugging tables that point into an instruction.
    let near = |offset: u16| match offset {
        0 => Some(0),
        _ => Some(places.range(..=usize::from(offset)).next_back()?.1.entry as u16),
    };
    let (mut tables, mut attributes) = (read_attributes(&mut old)?, Vec::new());
    if new.target.is_some() && !tables.iter().any(|it| pool.text(it.name) == Some(FRAMES)) {
        tables.push(Attribute { name: pool.add_text(FRAMES)?, content: words(&[0]) });
    }
    for Attribute { name, content } in tables {
        let table = &mut &content[..];
        let content = match pool.text(name)? {
            FRAMES => {
                let made_at = |offset: u16| Some(places.get(&offset.into())?.own as u16);
                let frames = Frames {
                    start: start.clone(),
                    slots: locals,
                    ints: new.ints,
                    added: new.target,
                };
                shift_frames(table, frames, &moved, &made_at)?
            }
            b"LineNumberTable" => edit_rows(table, |[start, line]| Some([near(start)?, line]))?,
            b"LocalVariableTable" | b"LocalVariableTypeTable" => {
                edit_rows(table, |[start, length, name, ty, slot]| {
                    let (start, end) = (near(start)?, near(start.checked_add(length)?)?);
                    Some([start, end - start, name, ty, slot])
                })?
            }
            // No other has an effect on a run.
            _ => continue,
        };
        attributes.push(Attribute { name, content });
    }
    let mut content = words(&[u16::try_from(new.variables.len()).ok()?]);
    for [name, ty, slot] in new.variables {
        content.extend(words(&[0, moved(0)?, name, ty, slot]));
    }
    attributes.push(Attribute { name: pool.add_text(b"LocalVariableTable")?, content });
    write_attributes(&attributes, &mut result);
    Some(result)
}

/// The new offsets of what runs before an instruction, and of the instruction itself.
struct Place {
    entry: usize,
    own: usize,
}

/// The new code, and the places by their old offsets. The end of the code has one too.
fn lay_out(old: &[u8], new: &Insertion) -> Option<(Vec<u8>, BTreeMap<usize, Place>)> {
    let (mut code, mut places, mut jumps) = (new.code.clone(), BTreeMap::new(), Vec::new());
    let mut offset = 0;
    while offset < old.len() {
        let entry = code.len();
        code.extend(new.before.get(&(places.len() as u32)).into_iter().flatten());
        places.insert(offset, Place { entry, own: code.len() });
        let (opcode, mut operands) = (old[offset], offset + 1);
        code.push(opcode);
        if matches!(opcode, TABLESWITCH | LOOKUPSWITCH) {
            operands = operands.next_multiple_of(4);
            code.resize(code.len().next_multiple_of(4), 0);
        }
        let (length, targets) = measure(opcode, old.get(operands..)?)?;
        jumps.extend(targets.into_iter().map(|(at, width)| (offset, code.len() + at, width)));
        code.extend(old.get(operands..operands + length)?);
        offset = operands + length;
    }
    places.insert(offset, Place { entry: code.len(), own: code.len() });
    for (from, at, width) in jumps {
        let operand = &mut code[at..at + width];
        let target = from.checked_add_signed(signed(operand))?;
        let distance = places.get(&target)?.entry as isize - places[&from].own as isize;
        operand.copy_from_slice(&(distance as i32).to_be_bytes()[4 - width..]);
        (signed(operand) == distance).then_some(())?;
    }
    Some((code, places))
}

/// The length of an instruction's operands, and the position and width of each that is a jump.
fn measure(opcode: u8, operands: &[u8]) -> Option<(usize, Vec<(usize, usize)>)> {
    let int = |at: usize| operands.get(at..at + 4).map(signed);
    let switch = |head: usize, count: isize, step: usize| {
        let count = usize::try_from(count).ok().filter(|it| *it <= operands.len())?;
        let cases = (0..count).map(|nth| (12 + step * nth, 4));
        Some((head + step * count, cases.chain([(0, 4)]).collect()))
    };
    let length = match opcode {
        153..=168 | 198 | 199 => return Some((2, vec![(0, 2)])),
        200 | 201 => return Some((4, vec![(0, 4)])),
        TABLESWITCH => return switch(12, int(8)? - int(4)? + 1, 4),
        LOOKUPSWITCH => return switch(8, int(4)?, 8),
        WIDE if operands.first() == Some(&IINC) => 5,
        16 | 18 | 21..=25 | 54..=58 | 169 | 188 => 1,
        17 | 19 | 20 | IINC | 178..=184 | 187 | 189 | 192 | 193 => 2,
        WIDE | 197 => 3,
        185 | 186 => 4,
        _ => 0,
    };
    Some((length, Vec::new()))
}

fn signed(bytes: &[u8]) -> isize {
    bytes[1..].iter().fold(isize::from(bytes[0] as i8), |all, it| all << 8 | isize::from(*it))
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
