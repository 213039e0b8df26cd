//! Internal to jbraid, with no stable API: class loading, resolution and dispatch.
#![allow(dead_code)]

mod code;
mod error;
mod model;
mod symbols;
mod types;

pub use code::{
    Arithmetic, Code, Comparison, Element, ExceptionHandler, Instruction, LocalVariable,
};
pub use error::{LinkError, LoadError};
pub use model::{
    Class, ClassId, Field, FieldId, Method, MethodId, Nesting, Origin, RecordComponent, flags,
};
pub use symbols::{
    Bootstrap, CallSite, Constant, DynamicConstant, HandleKind, InvokeKind, MemberRef, MethodHandle,
};
pub use types::{Kind, Signature, Type};
