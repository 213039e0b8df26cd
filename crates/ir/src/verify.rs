//! The JVM's bytecode verifier (JVMS 4.10).
//!
//! The engine trusts types, so the application's code runs only if a JVM would accept it. As on a
//! JVM, the platform's own classes are not verified on the way to running them.

mod frame;
mod infer;
mod members;
mod stack_map;
mod step;
mod types;
mod walk;

use jbraid_classes::{ClassId, Classes, Code, Method};

use self::frame::Machine;
use self::types::{THROWABLE, Typed};
use crate::error::{Budget, LiftError, Outcome, Refusal};
use crate::spans::Spans;

const FIRST_WITH_STACK_MAPS: u16 = 50;

/// Verifies every method that `class` declares, since a JVM refuses a class as a whole. Its
/// supertypes are left to the caller.
pub fn verify_class(classes: &Classes, class: ClassId) -> Result<(), LiftError> {
    for &method in &classes.class(class).methods {
        // An overlay's code is support code.
        if classes.method(method).overlaid {
            continue;
        }
        let Some(code) = classes.code(method)? else { continue };
        let budget = &mut Budget::new();
        Spans::new(&code, budget)
            .and_then(|spans| verify_method(classes, classes.method(method), &code, &spans, budget))
            .map_err(|refusal| refusal.in_method(classes, method))?;
    }
    Ok(())
}

pub(crate) fn verify_method(
    classes: &Classes,
    method: &Method,
    code: &Code,
    spans: &Spans,
    budget: &mut Budget,
) -> Outcome {
    let mut machine = Machine::new(classes, method, code)?;
    // A hidden class is generated here, and may pass on a value whose type only its host knows.
    if machine.class.hidden {
        return Ok(());
    }
    for handler in &code.handlers {
        let Some(caught) = &handler.catches else { continue };
        machine.position = handler.target;
        machine.expect(&Typed::Object(caught.clone()), &Typed::object(THROWABLE))?;
    }
    match machine.class.version {
        ..FIRST_WITH_STACK_MAPS => infer::verify(&mut machine, spans, budget),
        // For this one version, a JVM falls back on inference.
        FIRST_WITH_STACK_MAPS => match stack_map::verify(&mut machine, spans, budget) {
            Err(Refusal::Unverifiable { .. }) => {
                infer::verify(&mut Machine::new(classes, method, code)?, spans, budget)
            }
            other => other,
        },
        _ => stack_map::verify(&mut machine, spans, budget),
    }
}
