//! Drops the calls of a sequence that a failure does not need.

use jbraid_machine::inputs::{DrawnAt, InputValue};
use jbraid_term::Primitive;

use crate::violation::Input;

const END: InputValue = InputValue::Primitive(Primitive::Int, 0);
const MOST_IN_A_ROW: usize = 6;

/// Inputs that still fail, and of whose calls no run of neighbours can go.
pub(super) fn fewest(
    mut inputs: Vec<Input>,
    mut fails: impl FnMut(&[Input]) -> bool,
) -> Vec<Input> {
    loop {
        let stretches = (1..=MOST_IN_A_ROW)
            .rev()
            .flat_map(|count| (0..inputs.len()).map(move |start| (start, count)));
        let mut shorter = stretches.filter_map(|(start, count)| {
            let end = (0..count).try_fold(start, |at, _| end_of_call(&inputs, at))?;
            Some([&inputs[..start], &inputs[end..]].concat())
        });
        match shorter.find(|it| fails(it)) {
            Some(found) => inputs = found,
            None => return inputs,
        }
    }
}

/// Where the inputs of the call that starts here end.
fn end_of_call(inputs: &[Input], start: usize) -> Option<usize> {
    let Input { origin: origin @ DrawnAt::NextCall(_), value, .. } = &inputs[start] else {
        return None;
    };
    (start + 1..inputs.len()).find(|it| inputs[*it].origin == *origin).filter(|_| *value != END)
}
