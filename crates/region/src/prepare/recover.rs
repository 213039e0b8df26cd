//! Region recovery: from the IR's graph to guarded blocks with φ.
//!
//! All regions of a method share one procedure, since recovering each branch by itself would be
//! quadratic in a method of nested branches.

use jbraid_ir as ir;
use rustc_hash::FxHashMap;

use crate::{Block, Edge, End, Gate, Handler, Join, Procedure, Statement};

/// `None` where a loop has two entries, so that the blocks have no order to run in.
pub fn recover(body: &ir::Body) -> Option<Procedure> {
    if !body.reducible {
        return None;
    }
    let mut edges = Edges {
        incoming: vec![Vec::new(); body.blocks.len()],
        is_handler: vec![false; body.blocks.len()],
        tables: FxHashMap::default(),
        count: 0,
    };
    let mut blocks: Vec<Block> = body.blocks.iter().map(|block| edges.block(block)).collect();
    for (index, block) in blocks.iter_mut().enumerate() {
        let mut parameters = body.blocks[index].parameters.iter().copied();
        let incoming = &edges.incoming[index];
        block.caught = if edges.is_handler[index] { parameters.next() } else { None };
        block.entries = incoming.iter().map(|(gate, _)| *gate).collect();
        let phi = |(nth, target)| {
            let operands = incoming.iter().map(|(_, edge)| edge.arguments[nth]).collect();
            Join::Phi { target, operands }
        };
        block.joins = parameters.enumerate().map(phi).collect();
    }
    mark_throwing(&mut blocks);
    Some(Procedure {
        method: body.method,
        registers: body.registers.clone(),
        parameter_count: body.parameter_count,
        blocks,
        loops: body.loops.clone(),
        result: None,
    })
}

struct Edges<'b> {
    incoming: Vec<Vec<(Gate, &'b ir::Edge)>>,
    is_handler: Vec<bool>,
    /// Instructions that share a table of handlers share its gates too.
    tables: FxHashMap<*const ir::Handler, Box<[Handler]>>,
    count: u32,
}

impl<'b> Edges<'b> {
    fn block(&mut self, block: &'b ir::Block) -> Block {
        let statements = (block.instructions.iter())
            .map(|it| Statement {
                op: it.op.clone(),
                line: it.line,
                handlers: self.handlers(&it.handlers),
            })
            .collect();
        Block {
            entries: Vec::new(),
            caught: None,
            joins: Vec::new(),
            statements,
            end: self.end(&block.end),
            end_line: block.end_line,
            always_throws: false,
        }
    }

    fn end(&mut self, end: &'b ir::End) -> End {
        match end {
            ir::End::Jump(edge) => End::Jump(self.edge(edge)),
            &ir::End::Branch { op, left, right, ref then, ref otherwise } => {
                let (then, otherwise) = (self.edge(then), self.edge(otherwise));
                End::Branch { op, left, right, then, otherwise }
            }
            ir::End::Switch { key, cases, edges } => {
                let edges = edges.iter().map(|edge| self.edge(edge)).collect();
                End::Switch { key: *key, cases: cases.clone(), edges }
            }
            ir::End::Return(value) => End::Return(*value),
            ir::End::Throw { exception, handlers } => {
                End::Throw { exception: *exception, handlers: self.handlers(handlers) }
            }
        }
    }

    fn handlers(&mut self, handlers: &'b ir::Handlers) -> Box<[Handler]> {
        let Some(handlers) = handlers else { return Box::default() };
        if let Some(table) = self.tables.get(&handlers.as_ptr()) {
            return table.clone();
        }
        let table: Box<[Handler]> = (handlers.iter())
            .map(|handler| {
                self.is_handler[handler.edge.target.index()] = true;
                Handler { catches: handler.catches, edge: self.edge(&handler.edge) }
            })
            .collect();
        self.tables.insert(handlers.as_ptr(), table.clone());
        table
    }

    fn edge(&mut self, edge: &'b ir::Edge) -> Edge {
        let gate = Gate(self.count);
        self.count += 1;
        self.incoming[edge.target.index()].push((gate, edge));
        Edge { gate, target: edge.target }
    }
}

fn mark_throwing(blocks: &mut [Block]) {
    for index in (0..blocks.len()).rev() {
        let block = &blocks[index];
        let end_throws = match &block.end {
            End::Throw { handlers, .. } => handlers.is_empty(),
            End::Return(_) | End::Finish => false,
            end => end.edges().all(|edge| blocks[edge.target.index()].always_throws),
        };
        let catches_nothing = block.statements.iter().all(|it| it.handlers.is_empty());
        blocks[index].always_throws = end_throws && catches_nothing;
    }
}
