//! The region language: guarded blocks in topological order.
//!
//! The paper nests `if` statements. That form is exponential in `&&`, `break` and fall-through, so
//! here a block runs when one of the edges into it is taken, and each edge has a [`Gate`] for
//! γ-expressions to test. Blocks, registers and statements keep the numbers that they have in the
//! IR, which lets a flow leave a region at any statement.

use jbraid_classes::MethodId;
use jbraid_ir::{BlockId, LinkId, Loop, Op, Position, Reg};
use jbraid_term::{BinaryOp, Terms, Value};

/// A whole method. A region is the part of it that a branch reaches before its paths meet again.
#[derive(Clone, Debug, PartialEq)]
pub struct Procedure {
    pub method: MethodId,
    /// The parameters come first. Constants hold their value, the rest the zero of their sort.
    pub registers: Vec<Value>,
    pub parameter_count: u32,
    pub blocks: Vec<Block>,
    pub loops: Vec<Loop>,
    /// The paper's μ: what the procedure gives where it reaches [`End::Finish`].
    pub result: Option<Reg>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    /// The gates of the edges into the block, ascending.
    pub entries: Vec<Gate>,
    /// Receives the exception, in a handler.
    pub caught: Option<Reg>,
    /// Evaluated in parallel, on entry.
    pub joins: Vec<Join>,
    pub statements: Vec<Statement>,
    pub end: End,
    pub end_line: u32,
    /// Every path from here ends in a `throw` that leaves the procedure.
    pub always_throws: bool,
}

/// True where its edge is the one by which the target was last entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gate(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub gate: Gate,
    pub target: BlockId,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Join {
    /// One operand for each of the block's entries.
    Phi { target: Reg, operands: Vec<Reg> },
    /// `γ(gate, value, γ(gate, value, ... otherwise))`, with the gates ascending.
    Gamma { target: Reg, arms: Vec<(Gate, Reg)>, otherwise: Reg },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub op: Op,
    pub line: u32,
    pub handlers: Box<[Handler]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handler {
    /// `None` catches everything.
    pub catches: Option<LinkId>,
    pub edge: Edge,
}

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Jump(Edge),
    Branch {
        op: BinaryOp,
        left: Reg,
        right: Reg,
        then: Edge,
        otherwise: Edge,
    },
    /// `cases` is sorted and indexes `edges`; the default is `edges[0]`.
    Switch {
        key: Reg,
        cases: Box<[(i32, u32)]>,
        edges: Box<[Edge]>,
    },
    Return(Option<Reg>),
    Throw {
        exception: Reg,
        handlers: Box<[Handler]>,
    },
    /// Stands where the final return was.
    Finish,
}

impl Procedure {
    pub fn block(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }

    /// `None` at the end of a block.
    pub fn statement(&self, position: Position) -> Option<&Statement> {
        self.block(position.block).statements.get(position.index as usize)
    }

    pub fn handlers_at(&self, position: Position) -> &[Handler] {
        match (self.statement(position), &self.block(position.block).end) {
            (Some(Statement { handlers, .. }), _) | (None, End::Throw { handlers, .. }) => handlers,
            _ => &[],
        }
    }

    pub fn loop_at(&self, header: BlockId) -> Option<&Loop> {
        let found = self.loops.binary_search_by_key(&header, |it| it.header).ok()?;
        Some(&self.loops[found])
    }
}

impl Join {
    pub fn target(&self) -> Reg {
        match self {
            Self::Phi { target, .. } | Self::Gamma { target, .. } => *target,
        }
    }
}

impl End {
    /// The edges that it takes without an exception.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        let (edges, last): (&[Edge], _) = match self {
            Self::Jump(edge) => (&[], Some(edge)),
            Self::Branch { then, otherwise, .. } => (std::slice::from_ref(then), Some(otherwise)),
            Self::Switch { edges, .. } => (edges, None),
            Self::Return(_) | Self::Throw { .. } | Self::Finish => (&[], None),
        };
        edges.iter().chain(last).copied()
    }
}

/// The condition of each edge of a switch but the default, with the edge's index.
pub fn switch_conditions(terms: &Terms, key: Value, cases: &[(i32, u32)]) -> Vec<(usize, Value)> {
    let mut conditions = std::collections::BTreeMap::new();
    for run in cases.chunk_by(|low, high| low.1 == high.1 && low.0 + 1 == high.0) {
        let ((first, edge), (last, _)) = (run[0], run[run.len() - 1]);
        let matches = if first == last {
            terms.eq(key, Value::Int(first))
        } else {
            let from_first = terms.binary(BinaryOp::Le, Value::Int(first), key);
            terms.and(from_first, terms.binary(BinaryOp::Le, key, Value::Int(last)))
        };
        let condition = conditions.entry(edge as usize).or_insert(Value::FALSE);
        *condition = terms.or(*condition, matches);
    }
    conditions.into_iter().filter(|(edge, _)| *edge != 0).collect()
}
