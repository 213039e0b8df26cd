//! A table over dense ids whose entries are made on first use and read without a lock.

use std::sync::OnceLock;

const CHUNK: usize = 1 << 9;
const CHUNKS: usize = 1 << 13;

type Chunk<T> = Box<[OnceLock<Box<T>>; CHUNK]>;

pub struct Table<T>(Box<[OnceLock<Chunk<T>>]>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self((0..CHUNKS).map(|_| OnceLock::new()).collect())
    }
}

impl<T> Table<T> {
    /// Those that have been made, with their ids.
    pub fn entries(&self) -> impl Iterator<Item = (u32, &T)> {
        let chunks = self.0.iter().enumerate().filter_map(|(nth, it)| Some((nth, it.get()?)));
        let cells = chunks.flat_map(|(nth, chunk)| ((nth * CHUNK) as u32..).zip(chunk.iter()));
        cells.filter_map(|(id, cell)| Some((id, &**cell.get()?)))
    }

    pub fn contains(&self, id: u32) -> bool {
        let chunk = self.0[id as usize / CHUNK].get();
        chunk.is_some_and(|it| it[id as usize % CHUNK].get().is_some())
    }

    #[inline]
    pub fn get_or_init(&self, id: u32, make: impl FnOnce() -> T) -> &T {
        let chunk = self.0[id as usize / CHUNK]
            .get_or_init(|| Box::new(std::array::from_fn(|_| OnceLock::new())));
        chunk[id as usize % CHUNK].get_or_init(|| Box::new(make()))
    }
}
