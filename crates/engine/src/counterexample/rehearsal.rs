//! Runs failing inputs once more in the engine, before a JVM gets them.
//!
//! An approximated path may not be the one that they take, and the JVM must only run executions that
//! were seen to stay within its reach. That run also tells what the world has to supply.

use jbraid_classes::ClassId;
use jbraid_machine::fault::GapKind;
use jbraid_machine::inputs::Supply;
use jbraid_machine::interpret::Ending;
use jbraid_machine::launch::first_state;
use jbraid_machine::readings::Reading;

use super::{calls, perform};
use crate::analysis::Analysis;
use crate::failures;
use crate::gap::Gap;
use crate::stepping::task::Task;
use crate::stepping::{Progress, Stepper};
use crate::violation::{Candidate, Input};

/// The turns within which a failure must show itself to be the same in every world.
const MOST_OPEN_TURNS: u32 = 48;

/// The candidate as a replay needs it: with readings in place of the inputs that they were made of.
pub(crate) fn rehearsed(
    stepper: &mut Stepper,
    mut candidate: Candidate,
    exception: ClassId,
    is_approximated: bool,
) -> Result<Candidate, Gap> {
    let (analysis, location) = (stepper.analysis, &candidate.location);
    candidate.inputs = calls::fewest(candidate.inputs, |inputs| {
        let is_alike = |(task, ending): &(Task, Ending)| {
            matches!(&task.state.context.inputs.supply, Supply::Script(rest) if rest.is_empty())
                && fails(analysis, task, ending, exception)
                && task.location(&analysis.program) == *location
        };
        perform(stepper, inputs).is_some_and(|endings| endings.iter().any(is_alike))
    });
    if !is_approximated && !candidate.inputs.iter().any(Input::is_raw) {
        return Ok(candidate);
    }
    let refuse = |kind, message| Gap { kind, message, location: candidate.location.clone() };
    let endings = perform(stepper, &candidate.inputs).unwrap_or_default();
    let failing = endings.iter().find(|(task, ending)| fails(analysis, task, ending, exception));
    let mut all_readings = endings.iter().flat_map(|(task, _)| &task.state.context.notes.readings);
    let Some((task, _)) = failing else {
        let uses_files = all_readings.any(Reading::is_of_a_file);
        let message = format!(
            "a failure is possible only as far as jbraid's approximation of a library method can \
             tell{}; check this place by hand",
            if uses_files { ", which lets any use of a file fail" } else { "" }
        );
        return Err(refuse(GapKind::NotReproduced, message));
    };
    if let Some(outside) = all_readings.find(|it| it.source == Reading::OUTSIDE) {
        let name = outside.key.as_ref().map(|it| format!(" ({})", String::from_utf16_lossy(it)));
        let message = format!(
            "a failure seems possible after a use of a file outside the working directory{}, \
             which no replay may touch; check this place by hand",
            name.unwrap_or_default()
        );
        return Err(refuse(GapKind::Unsupported, message));
    }
    candidate.is_by_chance |= task.state.context.caveats.is_by_chance;
    let latest_first = task.state.context.notes.readings.iter().map(|reading| {
        let later = candidate.inputs.iter().rev().take(reading.later_inputs);
        Reading {
            later_inputs: later.filter(|it| !it.is_raw() && !it.is_argument()).count(),
            ..reading.clone()
        }
    });
    candidate.readings = latest_first.collect();
    candidate.readings.reverse();
    candidate.inputs.retain(|it| !it.is_raw());
    // Many methods read a clock on their way to a failure that has nothing to do with it.
    if !candidate.readings.is_empty()
        && !candidate.readings.iter().any(Reading::is_of_a_file)
        && fails_in_every_world(stepper, &candidate.inputs, task, exception)
    {
        candidate.readings.clear();
    }
    Ok(candidate)
}

fn fails(analysis: &Analysis, task: &Task, ending: &Ending, exception: ClassId) -> bool {
    let &Ending::Uncaught(thrown) = ending else { return false };
    failures::violates(analysis, &task.state, thrown)
        && task.state.heap.get(thrown).is_some_and(|it| it.class == exception)
}

/// Whether the inputs fail as they did in the task, whatever the world gives.
fn fails_in_every_world<'p>(
    stepper: &mut Stepper<'p>,
    inputs: &[Input],
    failed: &Task<'p>,
    exception: ClassId,
) -> bool {
    let (program, script) = (stepper.program, inputs.iter().map(|it| it.value.clone()).collect());
    let Ok(mut state) = first_state(program, Some(script)) else { return false };
    state.context.inputs.leaves_world_open = true;
    let (mut tasks, mut has_failed) = (vec![Task::first(state)], false);
    for _ in 0..MOST_OPEN_TURNS {
        let Some(task) = tasks.pop() else { return has_failed };
        match stepper.advance(task) {
            _ if stepper.monitor.is_stopped() => return false,
            Progress::Continues(successors) => tasks.extend(successors),
            Progress::Ended(task, ending)
                if fails(stepper.analysis, &task, &ending, exception)
                    && task.location(program) == failed.location(program) =>
            {
                has_failed = true;
            }
            Progress::Ended(..) => return false,
        }
    }
    false
}
