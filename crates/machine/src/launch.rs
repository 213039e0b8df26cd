//! The program and the first state of a run.

use jbraid_classes::{Classes, MethodId};
use jbraid_heap::Heap;
use jbraid_ir::primitive_of;
use jbraid_term::Value;

use crate::context::PathContext;
use crate::fault::Fault;
use crate::goals::Goals;
use crate::inputs::{DrawnAt, InputValue, Supply};
use crate::program::{Executors, Program};
use crate::settings::Settings;
use crate::state::State;
use crate::{interpret, natives, semantics};

/// A program that starts at `entry`. With goals, its code tells which of them a path passes.
pub fn load(
    classes: &Classes,
    entry: MethodId,
    settings: Settings,
    goals: Option<Goals>,
) -> Result<Program<'_>, Fault> {
    let executors = Executors { find_native: natives::find, initialize: interpret::initialize };
    Program::new(classes, entry, settings, goals, executors)
}

/// A state about to call the entry, which is static. Its inputs are symbolic, unless a script gives them.
pub fn first_state<'p>(
    program: &'p Program<'p>,
    script: Option<Vec<InputValue>>,
) -> Result<State<'p>, Fault> {
    let mut context = PathContext::default();
    context.inputs.supply =
        script.map(|it| Supply::Script(it.into_iter().rev().collect())).unwrap_or_default();
    state_from(program, Heap::new(&program.objects.initial), context)
}

pub fn state_from<'p>(
    program: &'p Program<'p>,
    mut heap: Heap<'p>,
    mut context: PathContext,
) -> Result<State<'p>, Fault> {
    let entry = program.classes.method(program.entry);
    let mut arguments = Vec::new();
    for (parameter, index) in entry.parameters.iter().zip(0..) {
        arguments.push(match primitive_of(parameter) {
            Some(kind) => context.inputs.primitive(
                &mut context.ids,
                &program.terms,
                kind,
                Value::TRUE,
                DrawnAt::Parameter(index),
            )?,
            None if &*entry.name == "main"
                && entry.descriptor.starts_with("([Ljava/lang/String;)") =>
            {
                let strings = program.classes.array_of(program.support.string);
                semantics::new_array(program, &mut heap, &mut context, strings, &[Value::Int(0)])
            }
            None => return Err(Fault::unsupported(format!("a parameter of type {parameter}"))),
        });
    }
    context.inputs.arguments = arguments.into();
    State::calling(program, program.support.launch, &[], heap, context)
}
