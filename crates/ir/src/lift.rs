//! From bytecode to a [`Body`]: build maximal SSA, then remove what is not needed.
//!
//! Lifting is on the start-up path, so each pass is close to linear. It checks the sorts, stack
//! shapes and local variables of all code, which is what the passes themselves rely on.

mod aliases;
mod builder;
mod draft;
mod finish;
mod layout;
mod live_locals;
mod monitors;
mod prune;
mod redundant;
mod translate;

use jbraid_classes::{Classes, Code, LocalVariable, Method, MethodId, Origin};

use self::aliases::Aliases;
use crate::Body;
use crate::error::{Budget, LiftError, Outcome, method_name};
use crate::spans::Spans;
use crate::verify::verify_method;

/// The application's code must also pass the JVM's verifier.
pub fn lift(classes: &Classes, method: MethodId) -> Result<Body, LiftError> {
    lift_edited(classes, method, |_| None)
}

/// Like [`lift`], for the code that `edit` may give in place of the verified code.
pub fn lift_edited(
    classes: &Classes,
    method: MethodId,
    edit: impl FnOnce(&Code) -> Option<Code>,
) -> Result<Body, LiftError> {
    let Some(code) = classes.code(method)? else {
        return Err(LiftError::NoCode { method: method_name(classes, method) });
    };
    let lift = |method: &Method, budget: &mut Budget| {
        let spans = Spans::new(&code, budget)?;
        if classes.class(method.class).origin == Origin::Application && !method.overlaid {
            verify_method(classes, method, &code, &spans, budget)?;
        }
        match edit(&code) {
            Some(code) => lift_code(method, &code, &Spans::new(&code, budget)?, budget),
            None => lift_code(method, &code, &spans, budget),
        }
    };
    lift(classes.method(method), &mut Budget::new()).map_err(|it| it.in_method(classes, method))
}

fn lift_code(method: &Method, code: &Code, spans: &Spans, budget: &mut Budget) -> Outcome<Body> {
    let mut draft = builder::build(method, code, spans, budget)?;
    layout::arrange(&mut draft, budget)?;
    let mut same = Aliases::identities(&draft, budget)?;
    monitors::check_balance(&draft, &mut same, budget)?;
    while redundant::remove_checks(&mut draft, &mut same) {
        budget.spend(draft.registers.len() + code.instructions.len())?;
        layout::arrange(&mut draft, budget)?;
        same = Aliases::identities(&draft, budget)?;
    }
    let mut aliases = redundant::remove_narrowings(&mut draft, &mut same);
    aliases.add_loop_closed(&draft, budget)?;
    prune::remove_parameters(&mut draft, &mut aliases);
    prune::fuse_chains(&mut draft);

    let mut variables: Vec<&LocalVariable> = code.local_variables.iter().collect();
    variables.sort_unstable_by_key(|it| (it.slot, it.start, it.end));
    Ok(finish::finish(draft, method.id, &mut aliases, |binding| {
        let place = (binding.slot, binding.instruction);
        let started = &variables[..variables.partition_point(|it| (it.slot, it.start) <= place)];
        // A store may be the last instruction in its variable's range, so the end is included.
        let variable = started.last().filter(|it| it.slot == place.0 && place.1 <= it.end)?;
        Some(variable.name.clone())
    }))
}
