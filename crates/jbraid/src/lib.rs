//! Proves Java code safe, or finds inputs that make it fail on a real JVM.
//!
//! Set up a [`Verification`], call [`Verification::run`], and read the [`Verdict`]:
//!
//! ```no_run
//! use jbraid::{Verdict, Verification};
//!
//! match Verification::new(["Pager.java"]).entry("Pager.check").run()? {
//!     Verdict::Safe(proof) => println!("{}", proof.claim()),
//!     Verdict::Violation(violation) => println!("it fails on {:?}", violation.inputs()),
//!     undecided => println!("{undecided:?}"),
//! }
//! # Ok::<(), jbraid::Error>(())
//! ```
//!
//! [`run`], [`play_role`], [`Exit`] and [`Jdk`] serve the `jbraid` program and its tests, and are no
//! stable API.

mod api;
mod batch;
mod check;
mod checks;
mod cli;
mod commands;
mod entry;
mod exit;
mod extent;
mod failure;
mod files;
mod harness;
mod inputs;
mod jdk;
mod junit;
mod process;
mod property;
mod reach;
mod replay;
mod report;
mod subject;
mod supervisor;
mod wording;

pub use api::{
    Assumption, Error, Input, Location, Proof, Property, Reason, Unknown, Verdict, Verification,
    Violation,
};
pub use cli::run;
pub use exit::Exit;
pub use jdk::Jdk;
pub use process::children::play_role;
