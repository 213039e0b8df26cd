//! The parts of the test runner in `programs.rs`.

pub mod compile;
pub mod header;
pub mod jdks;
