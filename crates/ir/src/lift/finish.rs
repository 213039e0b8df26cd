//! Turns a draft into a body, numbering the surviving registers densely in the order of their
//! definitions.

use std::sync::{Arc, OnceLock};

use jbraid_classes::MethodId;

use super::aliases::Aliases;
use super::draft::{Binding, Draft, DraftBlock};
use crate::{Block, Body, End, Handlers, Instruction, Reg};

pub(super) fn finish(
    mut draft: Draft,
    method: MethodId,
    aliases: &mut Aliases,
    name: impl Fn(&Binding) -> Option<Arc<str>>,
) -> Body {
    let mut numbers: Vec<Option<Reg>> = vec![None; draft.registers.len()];
    let mut registers = Vec::new();
    let mut number = |old: Reg| {
        *numbers[old.index()].get_or_insert_with(|| {
            registers.push(draft.registers[old.index()].value);
            Reg(registers.len() as u32 - 1)
        })
    };
    for parameter in 0..draft.parameter_count {
        number(Reg(parameter));
    }
    let mut preloaded = draft.parameter_count;
    for block in &mut draft.blocks {
        block.rename(|register| {
            if draft.registers[register.index()].is_constant {
                preloaded = preloaded.max(number(register).0 + 1);
            }
            register
        });
    }
    for block in &mut draft.blocks {
        block.parameters.iter_mut().for_each(|parameter| *parameter = number(*parameter));
        block.rename(&mut number);
    }

    let mut names = Vec::new();
    for binding in &draft.bindings {
        let old = aliases.of(binding.register);
        if let Some(register) = numbers[old.index()].filter(|_| draft.constant(old).is_none())
            && let Some(name) = name(binding)
        {
            names.push((register, name));
            numbers[old.index()] = None;
        }
    }
    names.sort_unstable_by_key(|(register, _)| *register);

    Body {
        method,
        registers,
        parameter_count: draft.parameter_count,
        constant_count: preloaded - draft.parameter_count,
        blocks: draft.blocks.into_iter().map(finish_block).collect(),
        loops: draft.loops,
        reducible: draft.reducible,
        links: draft.links,
        names,
        liveness: OnceLock::new(),
    }
}

fn finish_block(block: DraftBlock) -> Block {
    let DraftBlock { parameters, steps, catches, mut end, end_line, innermost_loop, .. } = block;
    let mut shared: Vec<Handlers> = Vec::with_capacity(catches.len());
    let mut previous: Handlers = None;
    for handlers in catches {
        if !handlers.is_empty() && previous.as_deref() != Some(&handlers) {
            previous = Some(handlers.into());
        }
        shared.push(previous.clone());
    }
    let handlers_of = |catch: Option<u32>| catch.and_then(|it| shared[it as usize].clone());
    if let End::Throw { handlers, .. } = &mut end {
        *handlers = handlers_of(block.end_catch);
    }
    let instructions = steps
        .into_iter()
        .map(|step| Instruction { op: step.op, line: step.line, handlers: handlers_of(step.catch) })
        .collect();
    Block { parameters, instructions, end, end_line, innermost_loop }
}
