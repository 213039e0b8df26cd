//! Linearization: the branches disappear, and only γ-expressions over their conditions are left.
//!
//! It is sound because no statement has an effect beyond its own variable or its flow's heap, and
//! no operator traps. At a join, each value and heap cell on which the flows differ becomes a γ.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use jbraid_term::Value;

use super::{Arrival, Flow, Guard, Summarizer};
use crate::{Host, Join, Summary, Witness};

impl<'p, H: Host<'p>> Summarizer<'_, 'p, H> {
    /// Merges the flows that enter the frontier's block, and defines its γ variables.
    pub(super) fn linearize_entry(&mut self, arrivals: Vec<Arrival<'p>>) -> Flow<'p> {
        let Arrival { flow, values } =
            self.linearize(arrivals).expect("a flow waits for the block");
        let block = self.top().procedure.block(self.top().position.block);
        let targets = block.caught.into_iter().chain(block.joins.iter().map(Join::target));
        targets.zip(values).for_each(|(target, value)| self.define(target, value));
        flow
    }

    /// Merges flows, those that split last first, so that γs nest as the branches did.
    pub(super) fn linearize(&mut self, mut arrivals: Vec<Arrival<'p>>) -> Option<Arrival<'p>> {
        if arrivals.len() < 2 {
            return arrivals.pop();
        }
        // Each arrival climbs the tree of guards until it meets another.
        let mut climbing: BTreeMap<Guard, Arrival<'p>> =
            arrivals.into_iter().map(|arrival| (arrival.flow.guard, arrival)).collect();
        loop {
            let (guard, arrival) = climbing.pop_last()?;
            if climbing.is_empty() {
                return Some(arrival);
            }
            let parent = self.guards.parent(guard);
            let arrival = match climbing.entry(parent) {
                Entry::Occupied(other) => self.join(parent, arrival, other.remove()),
                Entry::Vacant(_) => arrival,
            };
            climbing.insert(parent, arrival);
        }
    }

    fn join(&mut self, common: Guard, first: Arrival<'p>, second: Arrival<'p>) -> Arrival<'p> {
        let terms = self.terms;
        self.joins += 1;
        let (guard, is_first) =
            self.guards.join(terms, common, first.flow.guard, second.flow.guard);
        let values = first.values.into_iter().zip(second.values);
        Arrival {
            values: values.map(|(first, second)| terms.ite(is_first, first, second)).collect(),
            flow: Flow {
                guard,
                heap: first.flow.heap.merge(terms, is_first, second.flow.heap),
                witness: [first.flow.witness, second.flow.witness]
                    .into_iter()
                    .flatten()
                    .max_by_key(Witness::evaluated),
            },
        }
    }

    pub(super) fn into_summary(mut self) -> Summary<'p> {
        assert_eq!(self.guards.live(), 0, "a flow was lost");
        if let [only] = self.exits.as_mut_slice()
            && self.assumed_away == Value::FALSE
        {
            // Every other flow was refuted, so the guard says nothing new.
            only.condition = Value::TRUE;
        }
        Summary { exits: self.exits, joins: self.joins, steps: self.steps }
    }
}
