//! A body under construction.
//!
//! It starts in maximal SSA form: a block takes all that is live at its start as parameters, and
//! reads nothing else but constants. That form is loop-closed whatever the loops turn out to be, so
//! the later passes only remove things.

use jbraid_term::{Primitive, Sort, Value};

use crate::{BlockId, Edge, End, Handler, Link, LinkId, Loop, LoopId, Op, Reg};

#[derive(Default)]
pub(super) struct Draft {
    pub registers: Vec<Register>,
    pub parameter_count: u32,
    pub has_receiver: bool,
    pub blocks: Vec<DraftBlock>,
    pub loops: Vec<Loop>,
    pub reducible: bool,
    pub links: Vec<Link>,
    /// In the order of their claim to name a register.
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Copy)]
pub(super) struct Register {
    /// The constant, or else the zero of the register's sort.
    pub value: Value,
    pub is_constant: bool,
    /// The declared type of the field, array or method that the value comes from.
    pub declared: Option<Primitive>,
}

/// Local variable `slot` holds `register` just before `instruction`.
pub(super) struct Binding {
    pub register: Reg,
    pub slot: u16,
    pub instruction: u32,
}

pub(super) struct DraftBlock {
    /// The first bytecode instruction.
    pub position: u32,
    pub parameters: Vec<Reg>,
    pub receives_exception: bool,
    pub steps: Vec<Step>,
    /// Handler lists, which neighbouring steps share. One that nothing refers to is empty.
    pub catches: Vec<Vec<Handler>>,
    pub monitors: Vec<Monitor>,
    /// The handlers of a throw are in `end_catch`.
    pub end: End,
    pub end_catch: Option<u32>,
    pub end_line: u32,
    pub innermost_loop: Option<LoopId>,
}

pub(super) struct Step {
    pub op: Op,
    pub line: u32,
    /// An index into the block's `catches`.
    pub catch: Option<u32>,
}

pub(super) struct Monitor {
    pub before_step: usize,
    pub enters: bool,
    pub object: Reg,
}

impl Draft {
    pub fn new_register(&mut self, sort: Sort) -> Reg {
        let value = match sort {
            Sort::Bool => Value::FALSE,
            Sort::Int => Value::Int(0),
            Sort::Long => Value::Long(0),
            Sort::Float => Value::float(0.0),
            Sort::Double => Value::double(0.0),
            Sort::Ref => Value::NULL,
        };
        self.registers.push(Register { value, is_constant: false, declared: None });
        Reg(self.registers.len() as u32 - 1)
    }

    pub fn new_link(&mut self, link: Link) -> LinkId {
        self.links.push(link);
        LinkId(self.links.len() as u32 - 1)
    }

    pub fn constant(&self, register: Reg) -> Option<Value> {
        let register = &self.registers[register.index()];
        register.is_constant.then_some(register.value)
    }

    pub fn is_loop_header(&self, block: usize) -> bool {
        let innermost = self.blocks[block].innermost_loop;
        innermost.is_some_and(|id| self.loops[id.index()].header.index() == block)
    }

    /// How many edges lead to each block.
    pub fn entry_counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.blocks.len()];
        for edge in self.blocks.iter().flat_map(DraftBlock::edges) {
            counts[edge.target.index()] += 1;
        }
        counts
    }

    /// The parameters that `edge`'s arguments fill.
    pub fn receivers(&self, edge: &Edge) -> &[Reg] {
        let target = &self.blocks[edge.target.index()];
        &target.parameters[usize::from(target.receives_exception)..]
    }

    /// Moves each block to its new place, and drops those that have none.
    pub fn move_blocks(&mut self, places: &[Option<BlockId>]) {
        let old = std::mem::take(&mut self.blocks);
        let mut moved: Vec<_> =
            old.into_iter().zip(places).filter_map(|(it, &place)| Some((place?, it))).collect();
        moved.sort_unstable_by_key(|(place, _)| *place);
        self.blocks = moved.into_iter().map(|(_, block)| block).collect();
        for edge in self.blocks.iter_mut().flat_map(DraftBlock::edges_mut) {
            edge.target = places[edge.target.index()].expect("only unreachable blocks are dropped");
        }
    }
}

impl DraftBlock {
    pub fn new(position: u32) -> DraftBlock {
        DraftBlock {
            position,
            parameters: Vec::new(),
            receives_exception: false,
            steps: Vec::new(),
            catches: Vec::new(),
            monitors: Vec::new(),
            end: End::Return(None),
            end_catch: None,
            end_line: 0,
            innermost_loop: None,
        }
    }

    pub fn exception_edges(&self) -> impl Iterator<Item = &Edge> {
        self.catches.iter().flatten().map(|handler| &handler.edge)
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.exception_edges().chain(self.end.edges())
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let (edges, last): (&mut [Edge], _) = match &mut self.end {
            End::Jump(edge) => (&mut [], Some(edge)),
            End::Branch { then, otherwise, .. } => (std::slice::from_mut(then), Some(otherwise)),
            End::Switch { edges, .. } => (edges, None),
            End::Return(_) | End::Throw { .. } => (&mut [], None),
        };
        self.catches.iter_mut().flatten().map(|handler| &mut handler.edge).chain(edges).chain(last)
    }

    /// Replaces every register but the parameters.
    pub fn rename(&mut self, mut rename: impl FnMut(Reg) -> Reg) {
        for step in &mut self.steps {
            step.op.rename(&mut rename);
        }
        for argument in self.edges_mut().flat_map(|edge| &mut edge.arguments) {
            *argument = rename(*argument);
        }
        match &mut self.end {
            End::Jump(_) | End::Return(None) => {}
            End::Branch { left, right, .. } => (*left, *right) = (rename(*left), rename(*right)),
            End::Switch { key: only, .. }
            | End::Return(Some(only))
            | End::Throw { exception: only, .. } => *only = rename(*only),
        }
    }
}
