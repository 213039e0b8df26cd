//! Which uncaught exceptions are failures.

use jbraid_classes::ClassId;
use jbraid_heap::Heap;
use jbraid_machine::program::Program;
use jbraid_machine::rejection;
use jbraid_machine::state::State;
use jbraid_term::{ObjectId, Value};

use crate::analysis::Analysis;

/// What a test framework throws where an assumption does not hold.
const ABORTS: [&str; 2] =
    ["org/opentest4j/TestAbortedException", "org/junit/internal/AssumptionViolatedException"];

/// What the probes of a check end a path with, whatever the property is.
const FINDINGS: [&str; 2] = ["jbraid/checks/Overflow", "jbraid/checks/NonTermination"];

/// Whether it breaks the property that this exception leaves the entry.
pub(crate) fn violates(analysis: &Analysis, state: &State, exception: ObjectId) -> bool {
    let (program, heap) = (&analysis.program, &state.heap);
    let thrown = heap.get(exception).expect("an exception is not null");
    let is_spared = |slot| thrown.fields()[slot as usize] == Value::Int(1);
    program.goals.is_none()
        && (rejection::extends(program, thrown.class, analysis.options.failure_classes())
            || rejection::extends(program, thrown.class, &FINDINGS))
        && !is_abort(program, heap, exception)
        && (!rejection::rejection_slot(program, thrown.class).is_some_and(is_spared)
            || rejection::is_accidental(program, &state.thread, thrown.class))
}

/// That of an exception's class, or of what is known of an opaque one's.
pub(crate) fn name(program: &Program, class: ClassId) -> String {
    let known = program.classes.superclasses(class).find(|it| !it.hidden);
    known.unwrap_or(program.classes.class(class)).java_name()
}

/// Whether a test framework throws this where an assumption does not hold.
pub(crate) fn is_abort(program: &Program, heap: &Heap, exception: ObjectId) -> bool {
    heap.get(exception).is_some_and(|it| rejection::extends(program, it.class, &ABORTS))
}
