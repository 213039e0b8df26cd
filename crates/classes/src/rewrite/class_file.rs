//! A class file as tables that can be edited and written back (JVMS 4.1).

use super::pool::{Pool, modified_utf8, read_u16};
use crate::MemberRef;

pub(super) struct ClassFile {
    pub pool: Pool,
    /// The flags, the class, its superclass and its interfaces.
    head: Vec<u8>,
    pub fields: Vec<Member>,
    pub methods: Vec<Member>,
    attributes: Vec<Attribute>,
}

pub(super) struct Member {
    pub flags: u16,
    pub name: u16,
    pub descriptor: u16,
    pub attributes: Vec<Attribute>,
}

pub(super) struct Attribute {
    pub name: u16,
    pub content: Vec<u8>,
}

impl ClassFile {
    pub fn read(bytes: &[u8]) -> Option<ClassFile> {
        let (pool, mut rest) = Pool::read(bytes)?;
        let interfaces = usize::from(read_u16(&mut rest.get(6..)?)?);
        let head = rest.split_off(..8 + 2 * interfaces)?.to_vec();
        let (fields, methods) = (read_members(&mut rest)?, read_members(&mut rest)?);
        Some(ClassFile { pool, head, fields, methods, attributes: read_attributes(&mut rest)? })
    }

    pub fn write(&self) -> Vec<u8> {
        let mut rest = self.head.clone();
        for members in [&self.fields, &self.methods] {
            rest.extend(words(&[members.len() as u16]));
            for Member { flags, name, descriptor, attributes } in members {
                rest.extend(words(&[*flags, *name, *descriptor]));
                write_attributes(attributes, &mut rest);
            }
        }
        write_attributes(&self.attributes, &mut rest);
        self.pool.write(&rest)
    }
}

pub(super) fn find<'m>(
    pool: &Pool,
    members: &'m mut [Member],
    wanted: &MemberRef,
) -> Option<&'m mut Member> {
    let is = |index, text: &str| pool.text(index) == Some(&modified_utf8(text));
    members.iter_mut().find(|it| is(it.name, &wanted.name) && is(it.descriptor, &wanted.descriptor))
}

fn read_members(rest: &mut &[u8]) -> Option<Vec<Member>> {
    let count = read_u16(rest)?;
    let member = |_| {
        let (flags, name, descriptor) = (read_u16(rest)?, read_u16(rest)?, read_u16(rest)?);
        Some(Member { flags, name, descriptor, attributes: read_attributes(rest)? })
    };
    (0..count).map(member).collect()
}

pub(super) fn read_attributes(rest: &mut &[u8]) -> Option<Vec<Attribute>> {
    let count = read_u16(rest)?;
    let attribute =
        |_| Some(Attribute { name: read_u16(rest)?, content: read_section(rest)?.to_vec() });
    (0..count).map(attribute).collect()
}

pub(super) fn write_attributes(attributes: &[Attribute], out: &mut Vec<u8>) {
    out.extend(words(&[attributes.len() as u16]));
    for Attribute { name, content } in attributes {
        out.extend(words(&[*name]));
        out.extend((content.len() as u32).to_be_bytes());
        out.extend(content);
    }
}

/// Bytes that follow their count.
pub(super) fn read_section<'b>(rest: &mut &'b [u8]) -> Option<&'b [u8]> {
    let length = u32::from_be_bytes(rest.split_off(..4)?.try_into().ok()?);
    rest.split_off(..length as usize)
}

pub(super) fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}
