//! Shrinks a program by leaving out statements. The JVM gives each variant its own results.

use anyhow::Result;

use crate::{Batch, Oracle, Program};

/// A program that still shows the fault, but would not with any one statement less.
pub fn reduce(
    oracle: &mut Oracle,
    mut program: Program,
    shows_fault: impl Fn(&Batch, &Program) -> Result<bool>,
) -> Result<Program> {
    'shrink: loop {
        let variants = program.smaller();
        if variants.is_empty() {
            return Ok(program);
        }
        let batch = oracle.run(&variants)?;
        for mut variant in variants {
            if shows_fault(&batch, &variant)? {
                variant.name = program.name;
                program = variant;
                continue 'shrink;
            }
        }
        return Ok(program);
    }
}
