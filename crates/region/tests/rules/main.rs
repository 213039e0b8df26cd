//! Each rule of the paper against its concrete semantics. See `docs/internals/merging-rules.md`.

mod cases;
mod census;
mod concrete;
mod dynamic_phase;
mod examples;
mod explore;
mod generate;
mod host;
mod jdk;
mod parse;
mod state;
mod static_phase;
mod world;
