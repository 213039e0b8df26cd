//! A cursor over the bytes of an attribute.

use noak::reader::cpool::Index;

use super::{Flaw, Parsed};

pub(super) struct Reader<'a> {
    pub bytes: &'a [u8],
    pub position: usize,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Reader<'a> {
        Reader { bytes, position: 0 }
    }

    pub fn u8(&mut self) -> Parsed<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub fn u16(&mut self) -> Parsed<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub fn i32(&mut self) -> Parsed<i32> {
        self.array().map(i32::from_be_bytes)
    }

    pub fn index<T>(&mut self) -> Parsed<Index<T>> {
        Ok(Index::new(self.u16()?)?)
    }

    pub fn take(&mut self, count: usize) -> Parsed<&'a [u8]> {
        let taken = self.bytes[self.position..].get(..count);
        let taken = taken.ok_or_else(|| Flaw("the content is truncated".into()))?;
        self.position += count;
        Ok(taken)
    }

    /// Bytes that follow their count.
    pub fn section(&mut self) -> Parsed<Reader<'a>> {
        let length = u32::from_be_bytes(self.array()?);
        self.take(length as usize).map(Reader::new)
    }

    fn array<const N: usize>(&mut self) -> Parsed<[u8; N]> {
        Ok(self.take(N)?.try_into().expect("N bytes were taken"))
    }

    pub fn remaining(&self) -> usize {
        self.bytes.len() - self.position
    }

    pub fn is_at_end(&self) -> bool {
        self.position == self.bytes.len()
    }
}
