//! What a failing path needs where its inputs are floats.

use std::time::Instant;

use jbraid_machine::inputs::{InputValue, Source};
use jbraid_solver::{Answer, PathCondition, moves};
use jbraid_term::{BinaryOp, Evaluator, Model, Terms, Value, Variable};

use super::TIME_FOR_LOOKS;
use crate::conditions::conjunction;
use crate::stepping::Stepper;
use crate::stepping::task::Task;
use crate::violation::Input;

/// The same path on other floats than these. A JVM may round `sin` or `exp` another way than
/// was estimated, and yet fail on other arguments.
pub(crate) fn avoiding<'p>(
    stepper: &mut Stepper<'p>,
    task: &Task<'p>,
    refused: &[Input],
) -> Option<Task<'p>> {
    let (program, terms) = (stepper.program, &stepper.program.terms);
    let refused = refused.iter().filter_map(|input| match input.value {
        InputValue::Primitive(kind, bits) => Some((kind, Value::from_bits(kind, bits))),
        InputValue::String(_) => None,
    });
    let deadline = stepper.options.deadline.min(Instant::now() + 10 * TIME_FOR_LOOKS);
    let mut other = None;
    let context = &task.state.context;
    let may_differ = context.caveats.is_approximated
        && !context.caveats.is_by_chance
        && refused.clone().next().is_some();
    for variable in float_inputs(task).filter(|_| may_differ) {
        let values = refused.clone().filter(|(kind, _)| *kind == variable.kind);
        let differs = |(_, value)| terms.binary(BinaryOp::Ne, terms.variable(variable), value);
        let (is_new, latest) =
            (conjunction(terms, values.map(differs)), other.as_ref().unwrap_or(task));
        let Some(left) = deadline.checked_duration_since(Instant::now()) else { break };
        if let Answer::Sat(model) =
            stepper.decider.solve(&latest.path, &latest.model, is_new, left / 2)
        {
            other.get_or_insert_with(|| task.clone()).constrain(program, is_new, Some(model));
        }
    }
    other
}

/// The model with fewer digits in its floats, as far as the path still holds.
pub(super) fn rounded(terms: &Terms, task: &Task, path: &PathCondition, mut model: Model) -> Model {
    let deadline = Instant::now() + TIME_FOR_LOOKS;
    for variable in float_inputs(task) {
        let with = |value| {
            let mut changed = model.clone();
            changed.set(variable, value);
            let mut evaluator = Evaluator::new(changed.clone());
            path.iter().all(|constraint| evaluator.holds(terms, constraint)).then_some(changed)
        };
        if Instant::now() < deadline
            && let Some(plain) =
                moves::plainer(variable.kind, model.get(variable)).into_iter().find_map(with)
        {
            model = plain;
        }
    }
    model
}

fn float_inputs(task: &Task) -> impl Iterator<Item = Variable> {
    task.state.context.inputs.drawn.iter().filter_map(|drawn| match drawn.source {
        Source::Primitive(variable) if variable.kind.sort().is_floating() => Some(variable),
        _ => None,
    })
}
