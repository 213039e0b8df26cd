//! A method in SSA form, with what is known at each of its places.

use std::collections::HashMap;

use jbraid_classes::{Classes, Field, InvokeKind, MemberRef, Method};
use jbraid_ir::{BlockId, Body, Check, End, Link, Op, Position, Reg};
use jbraid_term::{BinaryOp, Value};

use super::Survey;

pub(super) const THIS: Reg = Reg(0);
const MOST_DEPTH: usize = 3;

pub struct Flow {
    pub(super) body: Body,
    definitions: HashMap<Reg, Position>,
}

/// A place where a register is used. After the end of a block come its edges, each a place of its own.
pub(super) type Use = (Reg, Position);

impl Flow {
    pub(super) fn of(classes: &Classes, method: &Method) -> Option<Flow> {
        let body = jbraid_ir::lift(classes, method.id).ok().filter(|it| it.reducible)?;
        let mut flow = Flow { body, definitions: HashMap::new() };
        flow.definitions =
            flow.operations().filter_map(|(at, op)| Some((op.target()?, at))).collect();
        Some(flow)
    }

    pub(super) fn operations(&self) -> impl Iterator<Item = (Position, &Op)> {
        self.body.block_ids().flat_map(|block| {
            let instructions = self.body.block(block).instructions.iter().zip(0..);
            instructions.map(move |(it, index)| (Position { block, index }, &it.op))
        })
    }

    pub(super) fn definition(&self, register: Reg) -> Option<(Position, &Op)> {
        let at = *self.definitions.get(&register)?;
        Some((at, &self.body.block(at.block).instructions[at.index as usize].op))
    }

    /// What the edges to its block pass to a block's parameter. `None` for a caught exception.
    pub(super) fn incoming(&self, register: Reg) -> Option<Vec<Use>> {
        let mut found = Vec::new();
        for block in self.body.block_ids() {
            let (all, end) = (self.body.block(block), self.end_of(block));
            let normal = all
                .end
                .edges()
                .zip(1..)
                .map(|(edge, nth)| (edge, Position { index: end.index + nth, ..end }));
            for (edge, at) in
                all.handlers().map(|it| (&it.edge, Position::start_of(block))).chain(normal)
            {
                let parameters = &self.body.block(edge.target).parameters;
                if let Some(index) = parameters.iter().position(|it| *it == register) {
                    let index = index.checked_sub(parameters.len() - edge.arguments.len())?;
                    found.push((edge.arguments[index], at));
                }
            }
        }
        Some(found)
    }

    /// Each with its result.
    pub(super) fn returns(&self) -> impl Iterator<Item = (Option<Reg>, Position)> {
        self.body.block_ids().filter_map(|block| match self.body.block(block).end {
            End::Return(result) => Some((result, self.end_of(block))),
            _ => None,
        })
    }

    pub(super) fn member(&self, op: &Op) -> Option<&MemberRef> {
        match self.body.link(op.link()?) {
            Link::Field(member) | Link::Method(_, member) => Some(member),
            _ => None,
        }
    }

    fn end_of(&self, block: BlockId) -> Position {
        Position { block, index: self.body.block(block).instructions.len() as u32 }
    }

    /// Whether each way to a place has passed an operation, or the nth edge of an end, that makes a fact
    /// true for good. A loop's back edge can then take nothing away.
    fn holds_at(
        &self,
        at: Position,
        by_operation: impl Fn(&Op) -> bool,
        by_edge: impl Fn(&End, usize) -> bool,
    ) -> bool {
        let mut known = vec![true; self.body.blocks.len()];
        known[0] = false;
        for (index, block) in self.body.blocks.iter().enumerate().take(at.block.index()) {
            let at_start = known[index];
            let at_end = at_start || block.instructions.iter().any(|it| by_operation(&it.op));
            block.handlers().for_each(|it| known[it.edge.target.index()] &= at_start);
            for (nth, edge) in block.end.edges().enumerate() {
                known[edge.target.index()] &= at_end || by_edge(&block.end, nth);
            }
        }
        let block = self.body.block(at.block);
        let edge = (at.index as usize).checked_sub(block.instructions.len() + 1);
        known[at.block.index()]
            || block.instructions.iter().take(at.index as usize).any(|it| by_operation(&it.op))
            || edge.is_some_and(|nth| by_edge(&block.end, nth))
    }
}

impl<'a> Survey<'a> {
    /// Whether the code has made sure that a reference is not null.
    pub(super) fn is_checked(self, flow: &Flow, (register, at): Use, depth: usize) -> bool {
        let by_operation = |op: &Op| match op {
            Op::Check(Check::NonNull(checked)) => *checked == register,
            Op::Invoke { arguments, .. } => (arguments.iter().position(|it| *it == register))
                .is_some_and(|index| self.requires(flow, op, index, depth)),
            _ => false,
        };
        let is_null = |it: Reg| flow.body.constant(it) == Some(Value::NULL);
        let by_edge = |end: &End, nth| match *end {
            End::Branch { op, left, right, .. } => {
                (left == register && is_null(right) || right == register && is_null(left))
                    && (op == BinaryOp::Ne) == (nth == 0)
            }
            _ => false,
        };
        flow.holds_at(at, by_operation, by_edge)
    }

    /// Whether a call returns only if an argument is not null.
    fn requires(self, caller: &Flow, call: &Op, index: usize, depth: usize) -> bool {
        if caller.member(call).is_some_and(is_null_check) {
            return index == 0;
        }
        let callee = self.bound_callee(caller, call).filter(|_| depth < MOST_DEPTH);
        callee.and_then(|it| self.flow(it)).is_some_and(|flow| {
            flow.returns().all(|(_, at)| self.is_checked(&flow, (Reg(index as u32), at), depth + 1))
        })
    }

    /// Whether a method has set a field of its receiver whenever it returns.
    pub(super) fn assigns(self, method: &'a Method, field: &Field, depth: usize) -> bool {
        let Some(flow) = self.flow(method).filter(|_| depth <= 2 * MOST_DEPTH) else {
            return false;
        };
        flow.returns().all(|(_, at)| self.is_assigned_at(&flow, at, field, depth))
    }

    pub(super) fn is_assigned_at(
        self,
        flow: &Flow,
        at: Position,
        field: &Field,
        depth: usize,
    ) -> bool {
        let by_operation = |op: &Op| match op {
            Op::PutField { object: THIS, .. } => {
                flow.member(op).is_some_and(|it| self.is_field(it, field))
            }
            Op::Invoke { arguments, .. } if arguments.first() == Some(&THIS) => {
                let callee = self.bound_callee(flow, op).filter(|it| !it.is_static());
                callee
                    .is_some_and(|it| it.class == field.class && self.assigns(it, field, depth + 1))
            }
            _ => false,
        };
        flow.holds_at(at, by_operation, |_, _| false)
    }

    /// The method of the application that a call runs, unless a known subclass overrides it.
    pub(super) fn bound_callee(self, flow: &Flow, call: &Op) -> Option<&'a Method> {
        let Link::Method(kind, member) = flow.body.link(call.link()?) else { return None };
        let method =
            self.method(member).filter(|it| self.is_application(it.class) && !it.is_abstract())?;
        let is_bound = matches!(kind, InvokeKind::Static | InvokeKind::Special)
            || method.is_private()
            || method.is_final();
        let selects_it = |it: &&jbraid_classes::Class| {
            self.classes.select(method.id, it.id).is_ok_and(|it| it == method.id)
        };
        (is_bound || self.concrete_classes(self.load(&member.class)?).iter().all(selects_it))
            .then_some(method)
    }
}

pub(super) fn is_null_check(member: &MemberRef) -> bool {
    (&*member.class, &*member.name) == ("java/util/Objects", "requireNonNull")
}
