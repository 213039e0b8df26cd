//! Path merging, after Hussein et al., *A Formal Semantics for Java Symbolic Evaluation using
//! Large-Block Encoding*. Internal to jbraid, with no stable API.
//!
//! The static phase, [`prepare`], turns a method into a [`Procedure`] once. The dynamic phase,
//! [`summarize`], starts at a symbolic branch in it and gives a [`Summary`]: the few states that
//! stand for all paths through the region. It sees classes, the solver and the merge policy only
//! through a [`Host`].

mod host;
mod language;
pub mod prepare;
mod summarize;
mod summary;
mod text;

pub use host::{
    Blocked, Callee, Feasibility, Host, NativeEffect, Place, Question, Target, Witness,
};
pub use language::{
    Block, Edge, End, Gate, Handler, Join, Position, Procedure, Site, Statement, switch_conditions,
};
pub use prepare::prepare;
pub use summarize::{Event, Frontier, summarize};
pub use summary::{Entry, Exit, ExitKind, Frame, Resume, Start, Summary};
pub use text::{Names, Numbers, Text};
