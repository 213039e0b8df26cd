//! The symbolic heap. Internal to jbraid, with no stable API.
//!
//! A [`Heap`] is a persistent value: a copy costs O(1), and merging two copies costs what they
//! changed. The interpreter and the region transformations share it, so each heap access has one
//! definition.
//!
//! Accesses are total. The null, bounds and cast checks come before them, so where a symbolic
//! reference has a case that does not fit the access, that case is infeasible and is skipped.

mod access;
mod array;
mod cells;
mod contents;
mod heap;
mod hidden;
mod initial;
mod object;
mod trie;

pub use array::Array;
pub use heap::{Allocator, Heap};
pub use hidden::Hidden;
pub use initial::InitialObjects;
pub use object::{Object, Shape};
