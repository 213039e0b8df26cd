//! A lifted method: blocks in loop-closed SSA form, with parameters in place of φ.
//!
//! The invariants, all of which [`crate::check`] tests:
//! - Block 0 is the entry and has no predecessors; every block is reachable from it.
//! - Blocks are in topological order but for back edges, exception edges included, and each loop
//!   is a contiguous run that starts at its header.
//! - A register is defined once, and its definition dominates its uses.
//! - A register defined in a loop is used only inside that loop. An edge's arguments are uses at
//!   the edge's source.
//! - A block parameter is live and, unless it closes a loop, receives two different values. The
//!   parameter that receives an exception is exempt.

use std::sync::{Arc, OnceLock};

use jbraid_classes::{CallSite, Constant, InvokeKind, MemberRef, MethodId};
use jbraid_term::{BinaryOp, Sort, Value};
use smallvec::SmallVec;

use crate::{BlockId, LinkId, LoopId, Op, Reg};

#[derive(Clone, Debug)]
pub struct Body {
    pub method: MethodId,
    /// The contents of a new frame: the parameters (receiver first), then the constants, then the
    /// registers that the code defines. All but the constants hold the zero of their sort.
    pub registers: Vec<Value>,
    pub parameter_count: u32,
    /// How many preloaded registers follow the parameters. Nothing defines them.
    pub constant_count: u32,
    pub blocks: Vec<Block>,
    /// In the order of their headers, so a loop comes before those that it contains.
    pub loops: Vec<Loop>,
    /// Whether each loop is entered only at its header.
    pub reducible: bool,
    pub links: Vec<Link>,
    /// Sorted by register.
    pub(crate) names: Vec<(Reg, Arc<str>)>,
    pub(crate) liveness: OnceLock<Liveness>,
}

/// For each block, the registers defined outside it that are live at its start.
#[derive(Clone, Debug)]
pub(crate) struct Liveness {
    pub live_in: Vec<Vec<Reg>>,
}

impl Body {
    #[inline]
    pub fn block(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }

    #[inline]
    pub fn link(&self, link: LinkId) -> &Link {
        &self.links[link.index()]
    }

    pub fn block_ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + use<> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    /// The value of a preloaded register.
    #[inline]
    pub fn constant(&self, register: Reg) -> Option<Value> {
        let constants = self.parameter_count..self.parameter_count + self.constant_count;
        constants.contains(&register.0).then(|| self.registers[register.index()])
    }

    pub fn sort(&self, register: Reg) -> Sort {
        sort_of_constant(self.registers[register.index()])
    }

    /// The first source variable that holds the register's value.
    pub fn name(&self, register: Reg) -> Option<&str> {
        let found = self.names.binary_search_by_key(&register, |(named, _)| *named).ok()?;
        Some(&self.names[found].1)
    }
}

pub(crate) fn sort_of_constant(value: Value) -> Sort {
    match value {
        Value::Bool(_) => Sort::Bool,
        Value::Int(_) => Sort::Int,
        Value::Long(_) => Sort::Long,
        Value::Float(_) => Sort::Float,
        Value::Double(_) => Sort::Double,
        Value::Ref(_) => Sort::Ref,
        Value::Term(_) => unreachable!("a new frame holds only constants"),
    }
}

/// The blocks from `header` to `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loop {
    pub header: BlockId,
    pub last: BlockId,
    pub parent: Option<LoopId>,
}

impl Loop {
    #[inline]
    pub fn contains(&self, block: BlockId) -> bool {
        self.header <= block && block <= self.last
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub parameters: Vec<Reg>,
    pub instructions: Vec<Instruction>,
    pub end: End,
    pub end_line: u32,
    pub innermost_loop: Option<LoopId>,
}

impl Block {
    /// The handlers of the instructions in order, then those of the end.
    pub fn handlers(&self) -> impl Iterator<Item = &Handler> {
        let inner = self.instructions.iter().filter_map(|it| it.handlers.as_deref()).flatten();
        inner.chain(self.end.handlers())
    }

    /// Every edge that leaves the block: exception edges, then normal ones.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.handlers().map(|handler| &handler.edge).chain(self.end.edges())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub op: Op,
    /// 0 if unknown.
    pub line: u32,
    pub handlers: Handlers,
}

/// In the order of the exception table. Present on whatever can throw inside a `try`.
pub type Handlers = Option<Arc<[Handler]>>;

/// The target's first parameter receives the exception, and the edge's arguments fill the rest.
/// Such a target has no normal predecessors.
#[derive(Clone, Debug, PartialEq)]
pub struct Handler {
    /// A [`Link::Class`], or `None` to catch everything.
    pub catches: Option<LinkId>,
    pub edge: Edge,
}

/// A jump, with a parallel copy of the arguments to the target's parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub target: BlockId,
    pub arguments: Box<[Reg]>,
}

/// A symbolic reference, which the engine resolves on first use.
#[derive(Clone, Debug)]
pub enum Link {
    Class(Arc<str>),
    Field(MemberRef),
    Method(InvokeKind, MemberRef),
    /// One for each `invokedynamic` instruction.
    CallSite(CallSite),
    Constant(Constant),
}

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Jump(Edge),
    /// `op` is one of `Eq` to `Ge`, on ints or references.
    Branch {
        op: BinaryOp,
        left: Reg,
        right: Reg,
        then: Edge,
        otherwise: Edge,
    },
    /// `cases` is sorted by key and indexes `edges`, whose targets are distinct. The default is
    /// `edges[0]`.
    Switch {
        key: Reg,
        cases: Box<[(i32, u32)]>,
        edges: Box<[Edge]>,
    },
    Return(Option<Reg>),
    /// The exception is not null: a check comes first.
    Throw {
        exception: Reg,
        handlers: Handlers,
    },
}

impl End {
    /// The normal edges; for a branch, `then` comes first.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = &Edge> {
        let (edges, last): (&[Edge], _) = match self {
            End::Jump(edge) => (&[], Some(edge)),
            End::Branch { then, otherwise, .. } => (std::slice::from_ref(then), Some(otherwise)),
            End::Switch { edges, .. } => (edges, None),
            End::Return(_) | End::Throw { .. } => (&[], None),
        };
        edges.iter().chain(last)
    }

    pub fn handlers(&self) -> &[Handler] {
        match self {
            End::Throw { handlers: Some(handlers), .. } => handlers,
            _ => &[],
        }
    }

    /// The registers that it reads, apart from the arguments of its edges.
    pub fn operands(&self) -> impl Iterator<Item = Reg> + use<> {
        let operands: SmallVec<[Reg; 2]> = match *self {
            End::Jump(_) | End::Return(None) => SmallVec::new(),
            End::Branch { left, right, .. } => SmallVec::from_buf([left, right]),
            End::Switch { key: only, .. }
            | End::Return(Some(only))
            | End::Throw { exception: only, .. } => SmallVec::from_slice(&[only]),
        };
        operands.into_iter()
    }
}
