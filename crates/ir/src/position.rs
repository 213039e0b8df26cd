//! Places in lifted code.

use jbraid_classes::MethodId;

use crate::BlockId;

/// An instruction of a block, or its end where `index` is the number of instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub block: BlockId,
    pub index: u32,
}

/// A position in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub method: MethodId,
    pub position: Position,
}

impl Position {
    pub const ENTRY: Self = Self::start_of(BlockId(0));

    #[inline]
    pub const fn start_of(block: BlockId) -> Self {
        Self { block, index: 0 }
    }

    pub fn next(self) -> Self {
        Self { index: self.index + 1, ..self }
    }
}
