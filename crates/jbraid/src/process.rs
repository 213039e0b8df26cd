//! This process and its children: how they start and end, their files, and their memory.

pub mod children;
pub mod memory;
pub mod scratch;
pub mod signals;
