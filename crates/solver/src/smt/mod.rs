//! Back ends that speak SMT-LIB's theories of bit vectors and floats.
//!
//! Java's semantics is spelled out once, in [`encode`]. The Z3 library and the text form each map
//! the resulting [`formula`] one to one.

mod encode;
mod formula;
mod process;
mod script;
#[cfg(test)]
mod tests;
mod z3;
mod z3_api;

pub(crate) use process::Process;
pub(crate) use script::Script;
pub(crate) use z3::Z3;
