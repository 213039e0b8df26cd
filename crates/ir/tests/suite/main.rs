//! The crate's tests, in one binary to link only once.

mod analyses;
mod assembler;
mod check;
mod checker;
mod display;
mod fuzz;
mod java;
mod java_base;
mod meaning;
mod refusals;
mod texts;
