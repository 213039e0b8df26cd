//! Moves the frames of a `StackMapTable`, and adds variables to them (JVMS 4.7.4).

use super::class_file::words;
use super::pool::{CLASS, Pool, read_u16};
use crate::{Kind, MemberRef, Type};

const TOP: u8 = 0;
const INTEGER: u8 = 1;
const FLOAT: u8 = 2;
const DOUBLE: u8 = 3;
const LONG: u8 = 4;
const UNINITIALIZED_THIS: u8 = 6;
const OBJECT: u8 = 7;
const UNINITIALIZED: u8 = 8;

const SAME_LOCALS_ONE_ITEM: u8 = 247;
const SAME_FRAME: u8 = 251;
const FULL_FRAME: u8 = 255;

pub(super) struct Frames {
    /// The encoded types of the variables on entry.
    pub start: Vec<Vec<u8>>,
    /// Each frame gets so many `ints` after so many `slots`.
    pub slots: u16,
    pub ints: u16,
    /// The new offset of one more frame, which comes first and is as on entry.
    pub added: Option<u16>,
}

/// The encoded types of a method's receiver and parameters.
pub(super) fn on_entry(
    pool: &mut Pool,
    method: &MemberRef,
    is_static: bool,
) -> Option<Vec<Vec<u8>>> {
    let mut encode = |ty: &Type| {
        Some(match ty.kind() {
            Kind::Int => vec![INTEGER],
            Kind::Float => vec![FLOAT],
            Kind::Double => vec![DOUBLE],
            Kind::Long => vec![LONG],
            Kind::Reference => {
                [vec![OBJECT], words(&[pool.add_named(CLASS, ty.class_name()?)?])].concat()
            }
        })
    };
    let receiver = match &*method.name {
        _ if is_static => None,
        "<init>" => Some(Some(vec![UNINITIALIZED_THIS])),
        _ => Some(encode(&Type::Reference(method.class.clone()))),
    };
    receiver.into_iter().chain(method.signature().parameters.iter().map(encode)).collect()
}

/// All are written in full. An object under construction is known by the offset of its `new`, which
/// `made_at` moves.
pub(super) fn shift_frames(
    table: &mut &[u8],
    Frames { start: mut locals, slots, ints, added }: Frames,
    moved: &dyn Fn(u16) -> Option<u16>,
    made_at: &dyn Fn(u16) -> Option<u16>,
) -> Option<Vec<u8>> {
    let count = read_u16(table)?;
    let mut result = words(&[count.checked_add(added.is_some().into())?]);
    result.extend(added.into_iter().flat_map(|it| [vec![SAME_FRAME], words(&[it])].concat()));
    let (mut old_next, mut new_next) = (0_u16, added.map_or(0, |it| it + 1));
    for _ in 0..count {
        let (kind, delta) = match *table.split_off_first()? {
            kind @ 0..64 => (SAME_FRAME, kind.into()),
            kind @ 64..128 => (SAME_LOCALS_ONE_ITEM, (kind - 64).into()),
            kind => (kind, read_u16(table)?),
        };
        let mut stack = Vec::new();
        match kind {
            ..SAME_LOCALS_ONE_ITEM => return None,
            SAME_LOCALS_ONE_ITEM => stack = read_types(table, Some(1), made_at)?,
            248..SAME_FRAME => {
                locals.truncate(locals.len().checked_sub((SAME_FRAME - kind).into())?)
            }
            SAME_FRAME..FULL_FRAME => {
                locals.extend(read_types(table, Some((kind - SAME_FRAME).into()), made_at)?);
            }
            FULL_FRAME => {
                locals = read_types(table, None, made_at)?;
                stack = read_types(table, None, made_at)?;
            }
        }
        let mut all = locals.clone();
        if ints > 0 {
            let used = all.len() + all.iter().filter(|it| matches!(it[0], LONG | DOUBLE)).count();
            all.extend(std::iter::repeat_n(vec![TOP], usize::from(slots).checked_sub(used)?));
            all.extend(std::iter::repeat_n(vec![INTEGER], ints.into()));
        }
        let offset = old_next.checked_add(delta)?;
        result.push(FULL_FRAME);
        result.extend(words(&[moved(offset)?.checked_sub(new_next)?]));
        for types in [all, stack] {
            result.extend(words(&[u16::try_from(types.len()).ok()?]));
            result.extend(types.concat());
        }
        (old_next, new_next) = (offset.checked_add(1)?, moved(offset)?.checked_add(1)?);
    }
    Some(result)
}

/// Without a count, the table has one.
fn read_types(
    table: &mut &[u8],
    count: Option<u16>,
    made_at: &dyn Fn(u16) -> Option<u16>,
) -> Option<Vec<Vec<u8>>> {
    let count = count.or_else(|| read_u16(table))?;
    let read = |_| {
        let tag = *table.split_off_first()?;
        let operand = match tag {
            UNINITIALIZED => words(&[made_at(read_u16(table)?)?]),
            OBJECT => words(&[read_u16(table)?]),
            _ => Vec::new(),
        };
        Some([vec![tag], operand].concat())
    };
    (0..count).map(read).collect()
}
