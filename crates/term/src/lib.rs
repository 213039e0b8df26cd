//! Internal to jbraid, with no stable API: values and hash-consed terms.
//!
//! A [`Value`] is a constant or a [`Term`]. [`UnaryOp::apply`] and [`BinaryOp::apply`] define each
//! operator once. The constructors on [`Terms`] return a value that equals, under every [`Model`],
//! what `apply` gives for their operands.

mod binding;
mod display;
mod elementary;
mod facts;
mod formula;
mod model;
mod node;
mod op;
mod rank;
mod rewrite;
mod store;
mod value;

pub use binding::Binding;
pub use elementary::{Elementary, Library};
pub use facts::{Facts, FloatFacts, IntegerFacts, KnownBits, Range};
pub use formula::Formula;
pub use model::{Evaluator, Model};
pub use node::{Function, Node, Variable};
pub use op::{BinaryOp, UnaryOp};
pub use store::{Case, Terms};
pub use value::{F32, F64, ObjectId, Primitive, Sort, Term, Value};
