//! Each operand and target has the sort, and each link the kind, that its operation needs.

use jbraid_classes::{InvokeKind, Signature, Type};
use jbraid_ir::{Body, Check, End, Link, Op, Reg, primitive_of};
use jbraid_term::{BinaryOp, Sort, UnaryOp};

use super::{CheckError, Checked, copies, ensure};

pub(super) fn check(body: &Body) -> Checked {
    for (id, block) in body.block_ids().zip(&body.blocks) {
        for instruction in &block.instructions {
            let op = &instruction.op;
            let found: Vec<_> = op.operands().chain(op.target()).map(|it| body.sort(it)).collect();
            ensure!(signature(body, op) == Some(found), "{id}: {op:?} is ill-sorted");
        }
        ensure!(is_well_sorted(body, &block.end), "{id}: the end is ill-sorted");
        for (parameter, argument) in block.edges().flat_map(|edge| copies(body, edge)) {
            let same = body.sort(parameter) == body.sort(argument);
            ensure!(same, "{id}: {argument} does not have the sort of {parameter}");
        }
        for handler in block.handlers() {
            let exception = body.block(handler.edge.target).parameters[0];
            ensure!(body.sort(exception) == Sort::Ref, "{id}: {exception} is no reference");
            let is_class = handler.catches.is_none_or(|it| matches!(body.link(it), Link::Class(_)));
            ensure!(is_class, "{id}: a handler catches no class");
        }
    }
    Ok(())
}

/// The sorts that the operands, and then the target, must have.
fn signature(body: &Body, op: &Op) -> Option<Vec<Sort>> {
    use Sort::{Int, Ref};
    let of_type = |ty: &Type| primitive_of(ty).map_or(Ref, |it| it.sort());
    let number = |it: Reg| Some(body.sort(it)).filter(|it| it.is_integer() || it.is_floating());
    let integer = |it: Reg| Some(body.sort(it)).filter(|it| it.is_integer());
    let call = |receiver: bool, signature: Signature| {
        let declared = signature.parameters.iter().chain(&signature.returns).map(of_type);
        let fits = signature.returns.is_some() == op.target().is_some();
        fits.then(|| receiver.then_some(Ref).into_iter().chain(declared).collect())
    };
    Some(match (op, op.link().map(|link| body.link(link))) {
        (&Op::Unary { op: UnaryOp::Neg, operand, .. }, _) => vec![number(operand)?; 2],
        (&Op::Unary { op: UnaryOp::To(to), operand, .. }, _) => vec![number(operand)?, to.sort()],
        (&Op::Binary { op, left, .. }, _) => {
            use BinaryOp::*;
            match op {
                Add | Sub | Mul | Div | Rem => vec![number(left)?; 3],
                And | Or | Xor => vec![integer(left)?; 3],
                Shl | Shr | Ushr => vec![integer(left)?, Int, integer(left)?],
                CompareL | CompareG => vec![number(left)?, number(left)?, Int],
                _ => return None,
            }
        }
        (Op::Constant { .. }, Some(Link::Constant(constant))) => vec![of_type(&constant.ty())],
        (Op::Check(Check::NonNull(_)), _) => vec![Ref],
        (Op::Check(Check::Bounds { .. }) | Op::ArrayLength { .. }, _) => vec![Ref, Int],
        (&Op::Check(Check::NonZero(divisor)), _) => vec![integer(divisor)?],
        (Op::Check(Check::NonNegative(_)), _) => vec![Int],
        (Op::Check(Check::Store { .. }), _) => vec![Ref, Ref],
        (Op::Check(Check::Cast { .. }) | Op::New { .. }, Some(Link::Class(_))) => vec![Ref],
        (Op::InstanceOf { .. }, Some(Link::Class(_))) => vec![Ref, Int],
        (Op::GetField { .. } | Op::PutField { .. }, Some(Link::Field(field))) => {
            vec![Ref, of_type(&field.field_type())]
        }
        (Op::GetStatic { .. } | Op::PutStatic { .. }, Some(Link::Field(field))) => {
            vec![of_type(&field.field_type())]
        }
        (&Op::ArrayLoad { target: value, .. } | &Op::ArrayStore { value, .. }, _) => {
            vec![Ref, Int, body.sort(value)]
        }
        (Op::NewArray { lengths, .. }, Some(Link::Class(class))) => {
            let dimensions = class.bytes().take_while(|&it| it == b'[').count();
            let fits = (1..=dimensions).contains(&lengths.len());
            fits.then(|| lengths.iter().map(|_| Int).chain([Ref]).collect())?
        }
        (Op::Invoke { .. }, Some(Link::Method(kind, method))) => {
            call(*kind != InvokeKind::Static, method.signature())?
        }
        (Op::Invoke { .. }, Some(Link::CallSite(site))) => call(false, site.signature())?,
        _ => return None,
    })
}

fn is_well_sorted(body: &Body, end: &End) -> bool {
    use BinaryOp::{Eq, Ge, Gt, Le, Lt, Ne};
    match *end {
        End::Jump(_) | End::Return(_) => true,
        End::Branch { op, left, right, .. } => matches!(
            (op, body.sort(left), body.sort(right)),
            (Eq | Ne | Lt | Le | Gt | Ge, Sort::Int, Sort::Int) | (Eq | Ne, Sort::Ref, Sort::Ref)
        ),
        End::Switch { key, .. } => body.sort(key) == Sort::Int,
        End::Throw { exception, .. } => body.sort(exception) == Sort::Ref,
    }
}
