//! The back end that speaks SMT-LIB's theories of bit vectors and floats to another program.

mod process;
mod script;
#[cfg(test)]
mod tests;

pub(crate) use process::Process;
pub(crate) use script::Script;

/// The command that `--solver z3` and `--recheck` run.
pub(crate) fn z3() -> Vec<String> {
    vec!["z3".to_owned(), "-in".to_owned()]
}
