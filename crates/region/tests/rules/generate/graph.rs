//! Builds loop-closed SSA from assignments to variables and forward jumps.
//!
//! A block is opened only when something is put in it, so edges lead straight to their joins, as
//! they do in lifted bytecode. A variable gets a block parameter only where it needs one.

use std::sync::Arc;

use jbraid_ir::{
    Block, BlockId, Edge, End, Handler, Handlers, Instruction, LinkId, Loop, LoopId, Op, Reg,
};
use jbraid_term::Value;

use crate::census::Feature;

/// The edges that wait for a block. Each is an index into [`Graph::drafts`].
pub type Label = Vec<usize>;

/// An edge, or the return from a block, that shows a feature when it is taken.
pub type Mark = (BlockId, Option<BlockId>, Feature);

pub struct Graph {
    pub registers: Vec<Value>,
    pub variables: Vec<Reg>,
    /// The clauses of the enclosing `try` statements, the innermost last.
    pub catches: Vec<(Option<LinkId>, Label)>,
    /// The header of the innermost loop around each register's definition.
    defined_in: Vec<Option<BlockId>>,
    headers: Vec<BlockId>,
    blocks: Vec<Block>,
    loops: Vec<Loop>,
    drafts: Vec<Draft>,
    is_open: bool,
    waiting: Label,
    returns: Vec<Mark>,
}

struct Draft {
    source: BlockId,
    variables: Vec<Reg>,
    edge: Option<Edge>,
    features: Vec<Feature>,
}

/// A loop's header, and the variables that are its parameters.
pub struct Header(BlockId, Vec<usize>);

impl Graph {
    pub fn new(registers: Vec<Value>, variables: Vec<Reg>) -> Self {
        Self {
            defined_in: vec![None; registers.len()],
            registers,
            variables,
            catches: Vec::new(),
            headers: Vec::new(),
            blocks: vec![empty_block(Vec::new())],
            loops: Vec::new(),
            drafts: Vec::new(),
            is_open: true,
            waiting: Label::new(),
            returns: Vec::new(),
        }
    }

    pub fn is_reachable(&self) -> bool {
        self.is_open || !self.waiting.is_empty()
    }

    pub fn get(&mut self, variable: usize) -> Reg {
        self.open();
        self.variables[variable]
    }

    /// Adds a statement that defines a register of the sort of `zero`.
    pub fn define(&mut self, zero: Value, op: impl FnOnce(Reg) -> Op) -> Reg {
        self.open();
        let target = self.register(zero);
        self.add(op(target));
        target
    }

    pub fn add(&mut self, op: Op) {
        self.open();
        let handlers = if op.can_throw() { self.handlers() } else { None };
        let line = self.registers.len() as u32 / 4;
        self.blocks.last_mut().unwrap().instructions.push(Instruction { op, line, handlers });
    }

    /// Ends the block with `count` edges, and gives the label of each.
    pub fn fork(&mut self, count: usize, end: impl FnOnce(Vec<Edge>) -> End) -> Vec<Label> {
        self.open();
        let edges: Vec<_> = (0..count).map(|_| self.draft()).collect();
        let labels = edges.iter().map(|edge| vec![edge.target.index()]).collect();
        let (block, line) = (self.blocks.last_mut().unwrap(), self.registers.len() as u32 / 4);
        (block.end, block.end_line) = (end(edges), line);
        self.is_open = false;
        labels
    }

    pub fn throw(&mut self, exception: Reg) {
        let handlers = self.handlers();
        self.fork(0, |_| End::Throw { exception, handlers });
    }

    pub fn give(&mut self, value: Option<Reg>, feature: Option<Feature>) {
        self.fork(0, |_| End::Return(value));
        self.returns.extend(feature.map(|it| (self.last(), None, it)));
    }

    /// Jumps to a place that is not yet known.
    pub fn leave(&mut self) -> Label {
        match self.is_open {
            true => self.fork(1, |mut edges| End::Jump(edges.remove(0))).remove(0),
            false => std::mem::take(&mut self.waiting),
        }
    }

    /// Lets the edges of a label arrive here.
    pub fn place(&mut self, label: Label) {
        if !label.is_empty() {
            self.waiting = [self.leave(), label].concat();
        }
    }

    pub fn mark(&mut self, label: &Label, feature: Feature) {
        label.iter().for_each(|edge| self.drafts[*edge].features.push(feature));
    }

    /// Opens a handler, and gives its exception.
    pub fn catch(&mut self, label: Label) -> Reg {
        self.waiting = label;
        self.open();
        let exception = self.register(Value::NULL);
        self.blocks.last_mut().unwrap().parameters.insert(0, exception);
        exception
    }

    /// Only the variables in `assigned` may change in the loop.
    pub fn begin_loop(&mut self, assigned: &[usize]) -> Header {
        self.waiting = self.leave();
        let header = BlockId(self.blocks.len() as u32);
        self.headers.push(header);
        Header(header, self.open_with(assigned))
    }

    pub fn end_loop(&mut self, Header(header, parameters): Header, back_edges: Label) {
        self.headers.pop();
        self.connect(&back_edges, header, &parameters);
        if !back_edges.is_empty() {
            self.loops.push(Loop { header, last: self.last(), parent: None });
        }
    }

    pub fn finish(mut self) -> (Vec<Value>, Vec<Block>, Vec<Loop>, Vec<Mark>) {
        let resolve = |edge: &Edge| self.drafts[edge.target.index()].edge.clone().unwrap();
        let mut tables: Vec<Arc<[Handler]>> = Vec::new();
        let mut share = |handlers: &mut Handlers| {
            let Some(handlers) = handlers else { return };
            let resolved = |it: &Handler| Handler { catches: it.catches, edge: resolve(&it.edge) };
            let table: Arc<[Handler]> = handlers.iter().map(resolved).collect();
            *handlers = tables.iter().find(|it| **it == table).cloned().unwrap_or(table);
            tables.push(handlers.clone());
        };
        for block in &mut self.blocks {
            block.instructions.iter_mut().for_each(|it| share(&mut it.handlers));
            match &mut block.end {
                End::Jump(edge) => *edge = resolve(edge),
                End::Branch { then, otherwise, .. } => {
                    (*then, *otherwise) = (resolve(then), resolve(otherwise));
                }
                End::Switch { edges, .. } => *edges = edges.iter().map(resolve).collect(),
                End::Throw { handlers, .. } => share(handlers),
                End::Return(_) => {}
            }
        }
        self.loops.sort_by_key(|it| it.header);
        for index in 0..self.loops.len() {
            let header = self.loops[index].header;
            let parent = self.loops[..index].iter().rposition(|outer| outer.contains(header));
            self.loops[index].parent = parent.map(|it| LoopId(it as u32));
        }
        for Draft { source, edge, features, .. } in self.drafts {
            let target = edge.map(|edge| edge.target);
            self.returns.extend(features.into_iter().map(|it| (source, target, it)));
        }
        (self.registers, self.blocks, self.loops, self.returns)
    }

    fn open(&mut self) {
        if !self.is_open {
            self.open_with(&[]);
        }
    }

    /// Gives the variables that became parameters.
    fn open_with(&mut self, assigned: &[usize]) -> Vec<usize> {
        let label = std::mem::take(&mut self.waiting);
        self.variables = self.drafts[label[0]].variables.clone();
        let needs_parameter = |variable: &usize| {
            let first = self.variables[*variable];
            assigned.contains(variable)
                || label.iter().any(|edge| self.drafts[*edge].variables[*variable] != first)
                || self.defined_in[first.index()].is_some_and(|it| !self.headers.contains(&it))
        };
        let parameters: Vec<_> = (0..self.variables.len()).filter(needs_parameter).collect();
        for &variable in &parameters {
            let zero = match self.registers[self.variables[variable].index()] {
                Value::Int(_) => Value::Int(0),
                _ => Value::NULL,
            };
            self.variables[variable] = self.register(zero);
        }
        self.blocks.push(empty_block(parameters.iter().map(|it| self.variables[*it]).collect()));
        self.connect(&label, self.last(), &parameters);
        self.is_open = true;
        parameters
    }

    fn connect(&mut self, label: &Label, target: BlockId, parameters: &[usize]) {
        for edge in label {
            let draft = &mut self.drafts[*edge];
            let arguments = parameters.iter().map(|it| draft.variables[*it]).collect();
            draft.edge = Some(Edge { target, arguments });
        }
    }

    fn handlers(&mut self) -> Handlers {
        let mut handlers = Vec::new();
        for clause in (0..self.catches.len()).rev() {
            let (catches, edge) = (self.catches[clause].0, self.draft());
            self.catches[clause].1.push(edge.target.index());
            handlers.push(Handler { catches, edge });
        }
        (!handlers.is_empty()).then(|| handlers.into())
    }

    /// Until [`Self::finish`], the target of an edge is the index of its draft.
    fn draft(&mut self) -> Edge {
        let (source, variables) = (self.last(), self.variables.clone());
        self.drafts.push(Draft { source, variables, edge: None, features: Vec::new() });
        Edge { target: BlockId(self.drafts.len() as u32 - 1), arguments: Box::default() }
    }

    fn register(&mut self, zero: Value) -> Reg {
        self.registers.push(zero);
        self.defined_in.push(self.headers.last().copied());
        Reg(self.registers.len() as u32 - 1)
    }

    fn last(&self) -> BlockId {
        BlockId(self.blocks.len() as u32 - 1)
    }
}

fn empty_block(parameters: Vec<Reg>) -> Block {
    let end = End::Return(None);
    Block { parameters, instructions: Vec::new(), end, end_line: 0, innermost_loop: None }
}
