//! Recognizes `a == b || a.equals(b)`, where identity cannot matter to a plain value.

use jbraid_ir::{BlockId, Body, Check, Edge, End, Link, Op, Reg};
use jbraid_term::{BinaryOp, Value};

/// Enough for a null test of each operand, and the jumps between them.
const MOST_BLOCKS: usize = 6;

/// Whether the two references that a block's branch compares end up at one place, with the same
/// values, if they are one object and if they are two equal ones.
pub(super) fn is_short_cut(body: &Body, block: BlockId) -> bool {
    let Some((operands, same, different)) = equality_test(&body.block(block).end) else {
        return false;
    };
    edge_if_equal(body, operands, different)
        .is_some_and(|equal| destination(body, equal) == destination(body, same))
}

/// Follows two objects that are not null up to a test of `equals`, if nothing else happens to them.
fn edge_if_equal<'b>(body: &'b Body, operands: [Reg; 2], mut edge: &'b Edge) -> Option<&'b Edge> {
    let is_null_check =
        |op: &&Op| matches!(op, Op::Check(Check::NonNull(it)) if operands.contains(it));
    for _ in 0..MOST_BLOCKS {
        let block = body.block(edge.target);
        let mut work = block.instructions.iter().map(|it| &it.op).filter(|op| !is_null_check(op));
        edge = match (work.next(), work.next(), &block.end) {
            (None, _, End::Jump(next)) => next,
            (None, _, end) => {
                let ([tested, other], _, not_null) = equality_test(end)?;
                (operands.contains(&tested) && body.constant(other) == Some(Value::NULL))
                    .then_some(not_null)?
            }
            (Some(Op::Invoke { target, link, arguments }), None, end) => {
                let is_equals = matches!(body.link(*link), Link::Method(_, it)
                    if &*it.name == "equals" && &*it.descriptor == "(Ljava/lang/Object;)Z");
                let is_of_both =
                    **arguments == operands || **arguments == [operands[1], operands[0]];
                let ([tested, other], _, not_false) = equality_test(end)?;
                let is_tested =
                    *target == Some(tested) && body.constant(other) == Some(Value::Int(0));
                return (is_equals && is_of_both && is_tested).then_some(not_false);
            }
            _ => return None,
        };
    }
    None
}

/// The operands, the edge where they are the same, and the other edge.
fn equality_test(end: &End) -> Option<([Reg; 2], &Edge, &Edge)> {
    let End::Branch { op, left, right, then, otherwise } = end else { return None };
    match op {
        BinaryOp::Eq => Some(([*left, *right], then, otherwise)),
        BinaryOp::Ne => Some(([*left, *right], otherwise, then)),
        _ => None,
    }
}

/// Skips blocks that only jump.
fn destination<'b>(body: &'b Body, edge: &'b Edge) -> &'b Edge {
    let next = |edge: &&'b Edge| {
        let block = body.block(edge.target);
        let End::Jump(next) = &block.end else { return None };
        (block.parameters.is_empty() && block.instructions.is_empty()).then_some(next)
    };
    std::iter::successors(Some(edge), next).take(MOST_BLOCKS).last().unwrap_or(edge)
}
