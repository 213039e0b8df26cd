//! Why paths stay apart.
//!
//! The summarizer only learns that a statement is blocked. To find the cause, the questions that it
//! asked are put again here, on a copy of the state.

use jbraid_classes::MethodId;
use jbraid_ir::Op;
use jbraid_machine::fault::Fault;
use jbraid_machine::program::{Callable, Program};
use jbraid_machine::semantics;
use jbraid_machine::state::{Next, State, Thread};
use jbraid_region::ExitKind;

use crate::options::MergeMode;

pub(super) fn for_exit(program: &Program, kind: ExitKind, state: &State) -> String {
    match (kind, &state.thread.next) {
        (ExitKind::FallThrough, _) => "all paths that are left have met".into(),
        (ExitKind::EarlyReturn, _) => "the paths return from the method".into(),
        (ExitKind::Abrupt, Next::Halt) => "the program ends".into(),
        (ExitKind::Abrupt, Next::Trap) => "a check fails, and no handler is in reach".into(),
        (ExitKind::Abrupt, _) => "the path throws, and no handler is in reach".into(),
        (ExitKind::CallDepth, _) => "the call is nested deeper than a region inlines".into(),
        (ExitKind::LoopBound(_), _) => "the loop needs more rounds than a region unrolls".into(),
        (ExitKind::Budget, _) => "the region has used up its budget".into(),
        (ExitKind::Blocked, _) => match obstacle(program, state) {
            Ok(Some(obstacle)) => obstacle,
            Ok(None) => "only the interpreter can run the statement".into(),
            Err(Fault::Gap(_, why)) => why.to_string(),
            Err(Fault::Missing(error)) => error.to_string(),
            Err(Fault::Uninitialized(class)) => {
                format!(
                    "class {} must be initialized first",
                    program.classes.class(class).java_name()
                )
            }
        },
    }
}

pub(super) fn for_fork(
    mode: MergeMode,
    state: &State,
    alternatives: &[&Next],
    is_handed_back: bool,
) -> &'static str {
    let State { thread: Thread { frame, callers, .. }, .. } = state;
    let is_check = alternatives.iter().any(|it| matches!(it, Next::Trap));
    match alternatives {
        _ if mode == MergeMode::Off => "--merge is off",
        [Next::Throw(_) | Next::Propagate(_), ..] => "the exception may be one of several objects",
        [Next::Call(first, _), Next::Call(second, _), ..] if first == second => {
            "a native method needs an argument to be one object"
        }
        _ if is_check && !frame.is_in_try() && !callers.is_protected() => {
            "the check may fail, and with no handler in reach the paths never meet again"
        }
        _ if frame.code.procedure().is_none() => "the method has an irreducible loop",
        _ if is_handed_back => "a region could not go on at this statement",
        _ => "the policy of --merge auto expects forking to be cheaper here",
    }
}

fn obstacle(program: &Program, state: &State) -> Result<Option<String>, Fault> {
    let State { thread: Thread { frame, next, .. }, mut heap, mut context, .. } = state.clone();
    let (code, registers) = (frame.code, &frame.registers);
    if let Next::Throw(_) = next {
        let mut caught = code.handlers_at(frame.position).iter().filter_map(|it| it.catches);
        return caught.try_for_each(|link| code.class(program, link).map(drop)).map(|()| None);
    }
    let Some(op) = code.instruction(frame.position).map(|it| &it.op) else { return Ok(None) };
    match *op {
        Op::Check(check) => {
            semantics::passes(program, &heap, code, check, registers)?;
            semantics::trap(program, &heap, code, frame.position, registers).map(|_| None)
        }
        Op::GetField { .. } | Op::PutField { .. } | Op::GetStatic { .. } | Op::PutStatic { .. } => {
            semantics::place(program, &heap, &context, code, op).map(|_| None)
        }
        Op::Constant { .. } | Op::New { .. } | Op::NewArray { .. } | Op::InstanceOf { .. } => {
            let value = semantics::evaluate(program, &mut heap, &mut context, code, op, registers)?;
            Ok(value.is_none().then(|| "a nested array has many or unknown rows".into()))
        }
        Op::Invoke { link, ref arguments, .. } => {
            let receiver = arguments.first().map(|it| registers[it.index()]);
            let targets = semantics::targets(program, &heap, &context, code, link, receiver)?;
            targets
                .iter()
                .find_map(|it| callee_obstacle(program, it.method).transpose())
                .transpose()
        }
        _ => Ok(None),
    }
}

fn callee_obstacle(program: &Program, method: MethodId) -> Result<Option<String>, Fault> {
    let name = program.method_name(method);
    Ok(match program.callable(method)? {
        Callable::Native(_) => Some(format!("the native method {name} needs the interpreter here")),
        Callable::Code(code) => {
            code.procedure().is_none().then(|| format!("{name} has an irreducible loop"))
        }
    })
}
