//! The head of a class file, with a constant pool that can grow (JVMS 4.4).

use crate::MemberRef;

const UTF8: u8 = 1;
pub(super) const LONG: u8 = 5;
pub(super) const DOUBLE: u8 = 6;
pub(super) const CLASS: u8 = 7;
pub(super) const STRING: u8 = 8;
pub(super) const FIELD: u8 = 9;
pub(super) const METHOD: u8 = 10;
pub(super) const NAME_AND_TYPE: u8 = 12;

#[derive(Clone)]
pub(super) struct Pool {
    /// The magic number and the version.
    header: Vec<u8>,
    /// Each with its tag. Index 0, and the one after a long or a double, are empty.
    entries: Vec<Vec<u8>>,
}

pub(super) fn read_u16(bytes: &mut &[u8]) -> Option<u16> {
    Some(u16::from_be_bytes(bytes.split_off(..2)?.try_into().ok()?))
}

impl Pool {
    /// Also gives the rest of the file.
    pub fn read(mut bytes: &[u8]) -> Option<(Pool, &[u8])> {
        let header = bytes.split_off(..8)?.to_vec();
        let count = usize::from(read_u16(&mut bytes)?);
        let mut entries = vec![Vec::new()];
        while entries.len() < count {
            let size = match *bytes.first()? {
                UTF8 => 3 + usize::from(read_u16(&mut &bytes[1..])?),
                7 | 8 | 16 | 19 | 20 => 3,
                15 => 4,
                3 | 4 | 9..=12 | 17 | 18 => 5,
                5 | 6 => 9,
                _ => return None,
            };
            let entry = bytes.split_off(..size)?;
            entries.push(entry.to_vec());
            entries.extend(matches!(entry[0], 5 | 6).then(Vec::new));
        }
        Some((Pool { header, entries }, bytes))
    }

    pub fn write(&self, rest: &[u8]) -> Vec<u8> {
        let count = (self.entries.len() as u16).to_be_bytes();
        [&self.header[..], &count, &self.entries.concat(), rest].concat()
    }

    pub fn indices(&self) -> std::ops::Range<u16> {
        1..self.entries.len() as u16
    }

    pub fn text(&self, index: u16) -> Option<&[u8]> {
        self.entries.get(usize::from(index))?.strip_prefix(&[UTF8])?.get(2..)
    }

    /// The text to which an entry with this tag refers.
    pub fn target(&self, index: u16, tag: u8) -> Option<u16> {
        read_u16(&mut self.entries.get(usize::from(index))?.strip_prefix(&[tag])?)
    }

    /// The two entries to which one with this tag refers.
    pub fn parts(&self, index: u16, tag: u8) -> Option<[u16; 2]> {
        let rest = &mut self.entries.get(usize::from(index))?.strip_prefix(&[tag])?;
        Some([read_u16(rest)?, read_u16(rest)?])
    }

    /// Changes the first entry to which one refers.
    pub fn set_target(&mut self, index: u16, target: u16) {
        self.entries[usize::from(index)][1..3].copy_from_slice(&target.to_be_bytes());
    }

    pub fn set_text(&mut self, index: u16, text: &[u8]) -> Option<()> {
        self.entries[usize::from(index)] = text_entry(text)?;
        Some(())
    }

    /// Makes a class or a string refer to another text.
    pub fn redirect(&mut self, index: u16, text: &[u8]) -> Option<()> {
        let text = self.add_text(text)?;
        self.set_target(index, text);
        Some(())
    }

    pub fn add_text(&mut self, text: &[u8]) -> Option<u16> {
        self.push(text_entry(text)?)
    }

    /// A class or a string.
    pub fn add_named(&mut self, tag: u8, text: &str) -> Option<u16> {
        let text = self.add_text(&modified_utf8(text))?;
        self.add(tag, &[text])
    }

    /// A field or a method.
    pub fn add_member(&mut self, tag: u8, member: &MemberRef) -> Option<u16> {
        let [name, descriptor] = [&member.name, &member.descriptor].map(|it| modified_utf8(it));
        let parts = [self.add_text(&name)?, self.add_text(&descriptor)?];
        let parts = [self.add_named(CLASS, &member.class)?, self.add(NAME_AND_TYPE, &parts)?];
        self.add(tag, &parts)
    }

    /// A long or a double.
    pub fn add_wide(&mut self, tag: u8, bits: u64) -> Option<u16> {
        let index = self.push([&[tag][..], &bits.to_be_bytes()].concat())?;
        self.push(Vec::new()).map(|_| index)
    }

    fn add(&mut self, tag: u8, indices: &[u16]) -> Option<u16> {
        self.push([tag].into_iter().chain(indices.iter().flat_map(|it| it.to_be_bytes())).collect())
    }

    fn push(&mut self, entry: Vec<u8>) -> Option<u16> {
        self.entries.push(entry);
        Some(u16::try_from(self.entries.len()).ok()? - 1)
    }
}

pub(super) fn modified_utf8(text: &str) -> Vec<u8> {
    noak::MString::from(text).as_bytes().to_vec()
}

fn text_entry(text: &[u8]) -> Option<Vec<u8>> {
    Some([&[UTF8][..], &u16::try_from(text.len()).ok()?.to_be_bytes(), text].concat())
}
