//! The first state of a run.

use jbraid_heap::Heap;
use jbraid_term::Value;

use crate::InputValue;
use crate::fault::Fault;
use crate::ledger::{DrawnAt, Ledger, Supply};
use crate::program::{Program, primitive_of};
use crate::state::State;

/// A state about to call the entry, which is static. Its inputs are symbolic, unless a script gives them.
pub(crate) fn first_state<'p>(
    program: &'p Program<'p>,
    script: Option<Vec<InputValue>>,
) -> Result<State<'p>, Fault> {
    let mut ledger = Ledger::default();
    ledger.supply =
        script.map(|it| Supply::Script(it.into_iter().rev().collect())).unwrap_or_default();
    state_from(program, Heap::new(&program.initial), ledger)
}

pub(crate) fn state_from<'p>(
    program: &'p Program<'p>,
    mut heap: Heap<'p>,
    mut ledger: Ledger,
) -> Result<State<'p>, Fault> {
    let entry = program.classes.method(program.entry);
    let mut arguments = Vec::new();
    for (parameter, index) in entry.parameters.iter().zip(0..) {
        arguments.push(match primitive_of(parameter) {
            Some(kind) => {
                ledger.input(&program.terms, kind, Value::TRUE, DrawnAt::Parameter(index))?
            }
            None if &*entry.name == "main"
                && entry.descriptor.starts_with("([Ljava/lang/String;)") =>
            {
                let strings = program.classes.array_of(program.support.string);
                program.new_array(&mut heap, &mut ledger, strings, &[Value::Int(0)])
            }
            None => return Err(Fault::unsupported(format!("a parameter of type {parameter}"))),
        });
    }
    ledger.arguments = arguments.into();
    State::calling(program, program.support.launch, &[], heap, ledger)
}
