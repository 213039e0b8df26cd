//! The ways in which code tests for an overflow, or makes sure that there is none.

use jbraid_classes::Arithmetic::{self, Add, Div, Mul, Sub};
use jbraid_classes::Comparison::{Eq, Ne};
use jbraid_classes::{Instruction, Kind, Type};

use super::flow::{Flow, Web};

/// Whether an instruction takes a number just to see whether it has wrapped, or in a way that is
/// right even then.
pub fn expects_wrap(flow: &Flow, index: usize) -> bool {
    let either_way = |test: &dyn Fn(Web, Web) -> bool| match flow.operands[index][..] {
        [a, b] => test(a, b) || test(b, a),
        _ => false,
    };
    // `a + b < a`
    let is_own_operand = |sum, other| has_operand(flow, sum, &[Add, Sub], other);
    match flow.instruction(index) {
        Instruction::If(Kind::Int, comparison, _) => {
            !matches!(comparison, Eq | Ne) && either_way(&is_own_operand)
        }
        Instruction::CompareL(Kind::Long) => {
            either_way(&is_own_operand) && !is_equated(flow, index)
                || either_way(&|narrow, wide| is_redone_in_long(flow, narrow, wide))
        }
        // `a * b / b != a`
        Instruction::Arithmetic(_, Div) => {
            is_equated(flow, index)
                && matches!(flow.operands[index][..], [a, b] if has_operand(flow, a, &[Mul], b))
        }
        // `a - b < 0` orders numbers that run in a circle.
        Instruction::Arithmetic(_, Sub) => {
            let is_computed =
                |it: &Web| matches!(flow.made_by(*it), Some(Instruction::Arithmetic(..)));
            let is_sign_tested = |it: usize| match flow.instruction(it) {
                Instruction::CompareL(Kind::Long) => {
                    takers(flow, it).all(|it| tests_sign(flow, it))
                }
                _ => tests_sign(flow, it),
            };
            !flow.operands[index].iter().any(is_computed) && takers(flow, index).all(is_sign_tested)
        }
        _ => false,
    }
}

/// Whether a branch orders an int or a long against zero.
pub fn tests_sign(flow: &Flow, index: usize) -> bool {
    let (Instruction::IfZero(Kind::Int, comparison, _), [value]) =
        (flow.instruction(index), &flow.operands[index][..])
    else {
        return false;
    };
    !matches!(comparison, Eq | Ne)
        && flow.maker(*value).is_none_or(|it| match flow.instruction(it) {
            Instruction::CompareL(_) | Instruction::CompareG(_) => {
                flow.constant(flow.operands[it][1]) == Some(0)
            }
            _ => true,
        })
}

/// Whether it adds an int to a long variable that only ever gets ints added. That takes 2^32 rounds
/// to wrap, which no input of a finding could show and no invariant rules out.
pub fn sums_ints(flow: &Flow, index: usize) -> bool {
    let is_int = |web| {
        flow.constant(web).is_some_and(|it| i32::try_from(it).is_ok())
            || flow.made_by(web) == Some(&Instruction::Convert(Kind::Int, Type::Long))
    };
    let summed = |index: usize| match (flow.instruction(index), &flow.operands[index][..]) {
        (Instruction::Arithmetic(Kind::Long, Add | Sub), &[a, b]) if is_int(b) => flow.variable(a),
        _ => None,
    };
    summed(index).is_some_and(|sum| {
        let mut stored = flow.makers[sum].iter().map(|it| flow.operands[*it][0]);
        !flow.is_parameter[sum]
            && stored.all(|it| is_int(it) || flow.maker(it).and_then(summed) == Some(sum))
    })
}

/// `a * b != (long) a * b`
fn is_redone_in_long(flow: &Flow, narrow: Web, wide: Web) -> bool {
    let operators = |web, kind| {
        let made = sources(flow, web).into_iter().map(|it| flow.instruction(it));
        made.filter_map(move |it| match it {
            Instruction::Arithmetic(own, op) if *own == kind => Some(*op),
            _ => None,
        })
    };
    flow.maker(narrow).is_some_and(|it| {
        *flow.instruction(it) == Instruction::Convert(Kind::Int, Type::Long)
            && operators(flow.operands[it][0], Kind::Int)
                .any(|op| operators(wide, Kind::Long).any(|it| it == op))
    })
}

fn has_operand(flow: &Flow, result: Web, operators: &[Arithmetic], operand: Web) -> bool {
    sources(flow, result).into_iter().any(|it| {
        matches!(flow.instruction(it), Instruction::Arithmetic(_, op) if operators.contains(op))
            && flow.operands[it].iter().any(|it| is_same(flow, *it, operand))
    })
}

/// Whether two values are read from one variable or field, the second perhaps through a copy.
fn is_same(flow: &Flow, a: Web, b: Web) -> bool {
    let copy = flow.variable(b).and_then(|it| flow.maker(it)).map(|it| flow.operands[it][0]);
    [b].into_iter().chain(copy).any(|b| match flow.made_by(a) {
        Some(Instruction::Load(..)) => flow.variable(a) == flow.variable(b),
        read @ Some(Instruction::GetField(_) | Instruction::GetStatic(_)) => {
            read == flow.made_by(b)
        }
        _ => false,
    })
}

/// The instructions that make a value, be it by way of a variable.
fn sources(flow: &Flow, web: Web) -> Vec<usize> {
    let Some(variable) = flow.variable(web) else { return flow.makers[web].clone() };
    let stores = flow.makers[variable].iter();
    let stores = stores.filter(|it| matches!(flow.instruction(**it), Instruction::Store(..)));
    stores.flat_map(|it| &flow.makers[flow.operands[*it][0]]).copied().collect()
}

fn is_equated(flow: &Flow, index: usize) -> bool {
    takers(flow, index).all(|it| match flow.instruction(it) {
        Instruction::If(_, Eq | Ne, _) | Instruction::IfZero(_, Eq | Ne, _) => true,
        Instruction::CompareL(Kind::Long) => is_equated(flow, it),
        _ => false,
    })
}

fn takers(flow: &Flow, index: usize) -> impl Iterator<Item = usize> {
    flow.results[index].iter().flat_map(|it| &flow.takers[*it]).copied()
}
