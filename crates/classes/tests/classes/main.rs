//! Tests against real JDKs: the one in use, and each other one that is installed.

mod bad_input;
mod bytecode;
mod call_sites;
mod class_path;
mod harness;
mod linking;
mod overlays;
mod writer;
