//! The types that a `StackMapTable` claims (JVMS 4.7.4). Whether they are true is for the verifier.

use std::sync::Arc;

/// The frame before one instruction, as a change to the previous one. The first changes the frame
/// on entry to the method. A long or double is one entry.
#[derive(Clone, Debug, PartialEq)]
pub struct StackMapFrame {
    /// `None` if no instruction starts at the frame's offset.
    pub instruction: Option<u32>,
    /// How many of the previous frame's last locals go. `None` stands for all.
    pub dropped_locals: Option<u8>,
    pub added_locals: Vec<FrameType>,
    pub stack: Vec<FrameType>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FrameType {
    Top,
    Int,
    Float,
    Double,
    Long,
    Null,
    UninitializedThis,
    /// A class or an array, by its internal name.
    Object(Arc<str>),
    /// Made by the `new` at this instruction.
    Uninitialized(u32),
}
