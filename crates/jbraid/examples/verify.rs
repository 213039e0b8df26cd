//! Verifies one method through the Rust API. From the root of the repository:
//!
//! ```text
//! cargo run --package jbraid --example verify -- examples/Pager.java Pager.check
//! ```

use std::error::Error;
use std::time::Duration;

use jbraid::{Verdict, Verification};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, entry] = &arguments[..] else {
        return Err("give an input and a method, such as examples/Pager.java Pager.check".into());
    };
    match Verification::new([input]).entry(entry).timeout(Duration::from_secs(30)).run()? {
        Verdict::Safe(proof) => {
            println!("safe: {}", proof.claim());
            proof.covers().iter().for_each(|it| println!("  covers {it}"));
            proof.assumptions().iter().for_each(|it| println!("  assumed: {}", it.message));
            proof.notes().iter().for_each(|it| println!("  note: {it}"));
        }
        Verdict::Violation(violation) => {
            println!("{} throws {}", violation.entry(), violation.exception());
            for input in violation.inputs() {
                let name = input.name.as_deref().unwrap_or("_");
                println!("  {} {name} = {}", input.type_name, input.value);
            }
        }
        Verdict::Unknown(unknown) => {
            unknown.reasons.iter().for_each(|it| println!("unknown: {}", it.message));
        }
        other => println!("{other:?}"),
    }
    Ok(())
}
