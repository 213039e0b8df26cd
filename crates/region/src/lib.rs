//! Path merging, after Hussein et al., *A Formal Semantics for Java Symbolic Evaluation using
//! Large-Block Encoding*. Internal to jbraid, with no stable API.
//!
//! The static phase, [`prepare`], turns a method into a [`Procedure`] once. The dynamic phase,
//! [`summarize`], starts at a symbolic branch in it and gives a [`Summary`]: the few states that
//! stand for all paths through the region. It sees classes, the solver and the merge policy only
//! through a [`Host`].

mod event;
mod host;
mod language;
pub mod prepare;
mod summarize;
mod summary;
mod text;
mod witness;

pub use event::{Event, Frontier};
pub use host::{Blocked, Callee, Feasibility, Host, NativeEffect, Place, Question, Target};
pub use jbraid_ir::{Position, Site};
pub use language::{
    Block, Edge, End, Gate, Handler, Join, Procedure, Statement, switch_conditions,
};
pub use prepare::prepare;
pub use summarize::summarize;
pub use summary::{Entry, Exit, ExitKind, Frame, Resume, Start, Summary};
pub use text::{Names, Numbers, Text};
pub use witness::Witness;
