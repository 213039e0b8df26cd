//! Instances of the laws that summaries of text operations state for every index.
//!
//! The solver has no quantifiers. A law that reads an array at `index + c` or `c - index` is applied
//! wherever the query reads that array. Any instance is true, so a poor choice only loses a proof.

use jbraid_term::{BinaryOp, Formula, Function, Node, Terms, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::houdini::conjunction;
use crate::worker::Task;

/// An instance reads arrays at new places, to which the next round applies the laws.
const ROUNDS: usize = 2;
const MOST_INSTANCES: usize = 160;

/// A read in a law, at `origin + index` or else at `origin - index`.
struct Trigger {
    function: Function,
    origin: Value,
    ascends: bool,
}

/// What the laws of a task say about the elements that it and a goal mention.
pub(super) fn instances(terms: &Terms, task: &Task, goal: Value) -> Value {
    let laws = &task.state.ledger.laws;
    if laws.is_empty() {
        return Value::TRUE;
    }
    let laws: Vec<_> = laws.iter().map(|law| (law, triggers(terms, law))).collect();
    let mut roots: Vec<Value> = task.path.iter().chain([goal]).collect();
    let (mut tried, mut found) = (FxHashSet::default(), Vec::new());
    for _ in 0..ROUNDS {
        let (reads, known) = (reads(terms, &roots), found.len());
        for (number, (law, triggers)) in laws.iter().enumerate() {
            for trigger in triggers {
                for &place in reads.get(&trigger.function).into_iter().flatten() {
                    let index = match trigger.ascends {
                        true => terms.binary(BinaryOp::Sub, place, trigger.origin),
                        false => terms.binary(BinaryOp::Sub, trigger.origin, place),
                    };
                    if found.len() < MOST_INSTANCES && tried.insert((number, index)) {
                        found.extend(Some(law.at(terms, index)).filter(|it| *it != Value::TRUE));
                    }
                }
            }
        }
        roots = found[known..].to_vec();
    }
    conjunction(terms, found)
}

fn triggers(terms: &Terms, law: &Formula) -> Vec<Trigger> {
    let trigger = |term: &_| {
        let Node::Apply(function, place, _) = terms.node(*term) else { return None };
        let place = Formula::new(terms, place);
        let [origin, next] = [0, 1].map(|index| place.at(terms, Value::Int(index)));
        if terms.sort(origin) != jbraid_term::Sort::Int {
            return None;
        }
        let mut evaluator = jbraid_term::Evaluator::default();
        let step = evaluator.evaluate(terms, terms.binary(BinaryOp::Sub, next, origin));
        Some(Trigger { function, origin, ascends: step != Value::Int(-1) })
    };
    law.dependents().iter().filter_map(trigger).collect()
}

/// The places at which each array is read, the newest first.
fn reads(terms: &Terms, roots: &[Value]) -> FxHashMap<Function, Vec<Value>> {
    let mut reads = FxHashMap::<_, Vec<_>>::default();
    for term in terms.below(roots).into_iter().rev() {
        if let Node::Apply(function, place, _) = terms.node(term) {
            reads.entry(function).or_default().push(place);
        }
    }
    reads
}
