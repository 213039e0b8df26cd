//! Has two JVMs show a difference, each on one version as the user gave it.

use std::collections::HashMap;
use std::time::Instant;

use jbraid_classes::Classes;
use jbraid_engine::{Candidate, InputValue, Replay, Reproduction};
use parking_lot::Mutex;

use crate::harness::{Expression, Plan, source};
use crate::replay::{Jvm, Observation};

/// Stands where a violation has the class of its exception.
const DIFFERENCE: &str = "the versions differ";

/// In each pair, the old version comes first.
pub struct Versions<'a> {
    classes: &'a Classes,
    plan: &'a Plan,
    jvms: [Jvm<'a>; 2],
    /// What inputs gave when they were first replayed, where chance has a part.
    first_replays: Mutex<HashMap<Vec<InputValue>, [Observation; 2]>>,
}

impl<'a> Versions<'a> {
    pub fn new(classes: &'a Classes, plan: &'a Plan, jvms: [Jvm<'a>; 2]) -> Versions<'a> {
        Versions { classes, plan, jvms, first_replays: Mutex::default() }
    }
}

impl Replay for Versions<'_> {
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String> {
        let calls = [self.plan.call(&candidate.inputs).ok_or("they do not fit the parameters")?];
        let observe = |jvm: &Jvm| jvm.record(&calls, deadline).map(|mut it| it.remove(0));
        let seen = [observe(&self.jvms[0])?, observe(&self.jvms[1])?];
        if candidate.is_by_chance && !self.is_steady(candidate, &seen) {
            return Err("one version gave other results than before".to_owned());
        }
        let [old, new] = self.accounts(seen).ok_or("the two versions gave the same results")?;
        Ok(Reproduction {
            exception: DIFFERENCE.to_owned(),
            message: Some(format!("the old one {old}, and the new one {new}")),
            stack: vec![self.plan.start(self.classes)],
            trace: format!("old: {old}\nnew: {new}\n"),
        })
    }
}

impl Versions<'_> {
    /// Two readings of a clock differ in every replay, even where the code is the same.
    fn is_steady(&self, candidate: &Candidate, seen: &[Observation; 2]) -> bool {
        let inputs = candidate.inputs.iter().map(|it| it.value.clone()).collect();
        let mut first_replays = self.first_replays.lock();
        first_replays.entry(inputs).or_insert_with(|| seen.clone()) == seen
    }

    /// What each version did, with no more detail than tells them apart. `None` if nothing does.
    fn accounts(&self, seen: [Observation; 2]) -> Option<[String; 2]> {
        let [old, new] = &seen;
        let is_plain = old.outcome != new.outcome || old.arguments != new.arguments;
        let is_plain = is_plain || old.in_depth.is_empty() || new.in_depth.is_empty();
        let [old, new] = if is_plain { seen } else { seen.map(|it| self.deepened(it)) };
        let is_changed = |it: &usize| old.arguments.get(*it) != new.arguments.get(*it);
        let changed: Vec<usize> = (0..old.arguments.len()).filter(is_changed).collect();
        let differ = old.outcome != new.outcome || !changed.is_empty();
        differ.then(|| [old, new].map(|it| self.account(&it, &changed)))
    }

    fn deepened(&self, seen: Observation) -> Observation {
        let Some((first, arguments)) = seen.in_depth.split_first() else { return seen };
        let outcome = match seen.outcome {
            Ok(_) => Ok(first.clone()),
            Err(_) => Err(source::account(self.classes, first)),
        };
        Observation { outcome, arguments: arguments.to_vec(), ..seen }
    }

    fn account(&self, observation: &Observation, changed: &[usize]) -> String {
        let is_void = self.classes.method(self.plan.target).descriptor.ends_with(")V");
        let outcome = match &observation.outcome {
            Ok(Expression::Null) if is_void => "returns".to_owned(),
            Ok(result) => format!("returns {}", source::account(self.classes, result)),
            Err(exception) => format!("throws {exception}"),
        };
        let effect = |index: &usize| {
            let value = source::account(self.classes, observation.arguments.get(*index)?);
            Some(format!(" and leaves {} as {value}", self.plan.name(*index)))
        };
        outcome + &changed.iter().filter_map(effect).collect::<String>()
    }
}
