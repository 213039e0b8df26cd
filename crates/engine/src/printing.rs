//! Path conditions in words, for a program or a user that asks for them.

use std::sync::Arc;

use jbraid_machine::context::PrintRequest;
use jbraid_machine::inputs::Source;
use jbraid_term::Value;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::counterexample::input_name;
use crate::stepping::decider::Decider;
use crate::stepping::listener::Listener;
use crate::stepping::task::Task;

const MOST_PRINTED: usize = 100_000;

/// Adds the conditions that paths ask for to a list.
pub(crate) struct Printer(pub Arc<Mutex<Vec<String>>>);

impl<'p> Listener<'p> for Printer {
    fn prints(&mut self, decider: &mut Decider<'p>, task: &Task<'p>, request: &PrintRequest) {
        let (program, terms) = (decider.program, &decider.program.terms);
        let mut names: Vec<(Value, String)> = Vec::new();
        for (drawn, position) in task.state.context.inputs.in_order().into_iter().zip(1..) {
            let name =
                format!("{}_{position}", input_name(program, drawn.origin).unwrap_or("input"));
            names.push(match drawn.source {
                Source::Primitive(variable) => (terms.variable(variable), name),
                Source::String { length, .. } | Source::Array { length, .. } => {
                    (length, format!("{name}.length"))
                }
            });
        }
        let by_value: FxHashMap<_, _> = names.iter().cloned().collect();
        let name = |value| by_value.get(&value).cloned();
        let mut parts: Vec<String> =
            task.path.iter().map(|it| format!("({})", terms.display_named(it, &name))).collect();
        parts.reverse();
        let condition = if parts.is_empty() { "true".to_owned() } else { parts.join(" && ") };
        let mut text = format!("{}{condition}", request.title);
        if request.is_solved && !names.is_empty() {
            let witness = decider.witness_of(task);
            let value = |(value, name): &(Value, String)| {
                format!("{name} = {}", terms.display(witness.evaluate(terms, *value)))
            };
            text +=
                &format!("; such as {}", names.iter().map(value).collect::<Vec<_>>().join(", "));
        }
        let mut printed = self.0.lock();
        if printed.len() < MOST_PRINTED {
            printed.push(text);
        }
    }
}
