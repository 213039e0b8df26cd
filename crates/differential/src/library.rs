//! Generated sequences of library calls.

use anyhow::{Result, bail};

#[derive(clap::Args)]
pub struct Arguments {}

/// Whether nothing disagreed.
pub fn run(_: &Arguments) -> Result<bool> {
    bail!("this generator is not built yet")
}
