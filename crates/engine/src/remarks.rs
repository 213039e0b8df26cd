//! Path conditions in words, for a program or a user that asks for them.

use jbraid_term::Value;
use rustc_hash::FxHashMap;

use crate::counterexample::input_name;
use crate::ledger::Source;
use crate::worker::{Task, Worker};

/// What a path wants printed.
pub(crate) struct Remark {
    pub title: String,
    /// Whether values that satisfy the path condition are wanted too.
    pub is_solved: bool,
}

impl<'p> Worker<'p> {
    pub fn remark_on(&mut self, task: &Task<'p>, remark: &Remark) {
        if self.remarks.is_none() {
            return;
        }
        let (program, terms) = (self.program, &self.program.terms);
        let mut inputs: Vec<_> = task.state.ledger.inputs.iter().collect();
        inputs.reverse();
        let mut names: Vec<(Value, String)> = Vec::new();
        for (drawn, position) in inputs.into_iter().zip(1..) {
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
        let mut text = format!("{}{condition}", remark.title);
        if remark.is_solved && !names.is_empty() {
            let witness = self.witness_of(task);
            let value = |(value, name): &(Value, String)| {
                format!("{name} = {}", terms.display(witness.evaluate(terms, *value)))
            };
            text +=
                &format!("; such as {}", names.iter().map(value).collect::<Vec<_>>().join(", "));
        }
        self.remarks.get_or_insert_default().push(text);
    }
}
