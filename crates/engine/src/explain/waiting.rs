//! Which heap accesses wait behind the frontier, and for what.
//!
//! All statements behind the frontier wait. Those named here are the ones for which that matters:
//! run out of order, they would use a reference that is not known yet, or miss a write.

use jbraid_ir::{Body, Link, Op, Reg};
use jbraid_region::Statement;

/// How far behind the frontier to look.
const MOST_STATEMENTS: usize = 48;

pub(super) enum Awaited<'s> {
    Reference(Reg),
    /// A write that may be to the same cell.
    Write(&'s Statement),
    /// A call, which may write any cell.
    Call(&'s Statement),
}

/// `statements` are the rest of a block, from the frontier.
pub(super) fn waiting<'s>(
    body: &Body,
    statements: &'s [Statement],
) -> Vec<(&'s Statement, Awaited<'s>)> {
    let statements = &statements[..statements.len().min(MOST_STATEMENTS)];
    let awaited = |(nth, statement): (usize, &'s Statement)| {
        let (op, earlier) = (&statement.op, &statements[..nth]);
        let cell = cell(body, op)?;
        let is_read = op.target().is_some();
        let writer = earlier.iter().rev().filter(|_| is_read).find_map(|it| match &it.op {
            Op::Invoke { .. } => Some(Awaited::Call(it)),
            op if op.target().is_none() && self::cell(body, op) == Some(cell) => {
                Some(Awaited::Write(it))
            }
            _ => None,
        });
        let reference = op.operands().next().filter(|_| !matches!(op, Op::PutStatic { .. }));
        let reference = reference.filter(|it| earlier.iter().any(|by| by.op.target() == Some(*it)));
        Some((statement, writer.or(reference.map(Awaited::Reference))?))
    };
    statements.iter().enumerate().filter_map(awaited).collect()
}

/// Accesses that may touch the same cell get the same answer.
fn cell<'b>(body: &'b Body, op: &Op) -> Option<&'b str> {
    match (op, op.link().map(|link| body.link(link))) {
        (Op::ArrayLoad { .. } | Op::ArrayStore { .. }, _) => Some("[]"),
        (_, Some(Link::Field(field))) => Some(&field.name),
        _ => None,
    }
}
