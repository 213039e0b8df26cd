//! The bit-blasting back end: terms become gates, and CaDiCaL searches the gates.
//!
//! A query takes the cheapest way that answers it: a cycle of comparisons, folding as its gates are
//! built, a short local search, a short search in an instance that queries share, a long local
//! search, and last an instance of its own, which also gets the lemmas of its orders and counters.
//!
//! Every model comes from a simulation of the exact circuits. Every clause of the shared instance is
//! a definition or is valid, so nothing that one query asserts reaches another.

mod blast;
mod blasted;
mod conjuncts;
mod counters;
mod float_arithmetic;
mod float_casts;
mod float_format;
mod gates;
mod guess;
mod instance;
mod local_search;
mod order;
mod products;
mod query;
mod simulation;
#[cfg(test)]
mod tests;
mod words;

use jbraid_term::{Model, Terms, Value};

use crate::Answer;
use crate::backend::{Limit, Procedure};
use blast::Blaster;
use conjuncts::Conjuncts;
use counters::counter_lemmas;
use gates::Bit;
use instance::{Context, Instance};
use local_search::{Effort, LocalSearch};
use query::Query;
use simulation::Simulation;

/// Bounds memory: a gate takes about 60 bytes in the graph and 700 in CaDiCaL.
const MAX_GATES: usize = 3_000_000;
/// Where a search of the shared instance gives up.
const SHARED_CONFLICTS: i32 = 500;
/// What replacing the shared instance is taken to cost, in assignments of one variable: so much to
/// start, and so much for each gate. Both are tuned on `examples/backends.rs`.
const STARTING_COST: usize = 2000;
const ENCODING_COST: usize = 2;
/// How much work on the lemmas of counters each gate of a query pays for.
const COUNTER_FUEL: usize = 16;

pub(crate) struct Sat<'t> {
    blaster: Blaster<'t>,
    simulation: Simulation,
    shared: Option<Instance>,
    /// How often the shared instance has assigned a variable that the query did not need.
    waste: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    /// The roots are assumed, the search is short, and deferred gates stay free.
    Shared,
    /// The roots are facts.
    Alone,
}

impl Procedure for Sat<'_> {
    fn check(&mut self, constraints: &[Value], hint: &Model, limit: &Limit) -> Answer {
        self.decide(constraints, hint, limit).unwrap_or(Answer::Unknown)
    }
}

impl<'t> Sat<'t> {
    pub(crate) fn new(terms: &'t Terms) -> Self {
        let simulation = Simulation::default();
        Sat { blaster: Blaster::new(terms), simulation, shared: None, waste: 0 }
    }

    fn decide(&mut self, constraints: &[Value], hint: &Model, limit: &Limit) -> Option<Answer> {
        let terms = self.blaster.terms;
        let conjuncts = Conjuncts::of(terms, constraints);
        if conjuncts.have_order_cycle(terms) {
            return Some(Answer::Unsat);
        }
        // Leaves any query at least half of the room.
        if self.blaster.size() > MAX_GATES / 2 {
            *self = Sat::new(terms);
        }
        let mut query = Query::blast(&mut self.blaster, constraints, hint, limit, MAX_GATES)?;
        if query.roots.contains(&Bit::FALSE) {
            return Some(Answer::Unsat);
        }
        query.aim_at(&conjuncts, &self.blaster);
        self.simulation.focus(&self.blaster.gates, query.observed());

        let mut local_search = LocalSearch::new(&query);
        let mut search_locally = |sat: &mut Self, patience, rounds| {
            let effort = Effort { patience, rounds };
            local_search.run(&sat.blaster, &mut sat.simulation, effort, limit).map(Answer::Sat)
        };
        let unknowns = query.unknowns.len();
        search_locally(self, 4, 16 + unknowns / 4)
            .or_else(|| self.search_shared(&query, limit))
            .or_else(|| search_locally(self, 96, 768 + unknowns))
            .or_else(|| self.search_alone(&query, limit))
    }

    /// A model assigns every variable of the instance, needed or not. The instance is replaced once
    /// that has cost as much as replacing it does.
    fn search_shared(&mut self, query: &Query, limit: &Limit) -> Option<Answer> {
        let needed = self.simulation.cone().len();
        if self.waste > STARTING_COST + ENCODING_COST * needed {
            (self.shared, self.waste) = (None, 0);
        }
        let mut instance = self.shared.take().unwrap_or_else(Instance::new);
        self.simulate_hint(query);
        let answer = self.search(&mut instance, Scope::Shared, query, limit);
        let unneeded = instance.variables().saturating_sub(needed);
        // A refutation only propagates into part of them.
        self.waste += if matches!(answer, Some(Answer::Unsat)) { unneeded / 8 } else { unneeded };
        self.shared = Some(instance);
        answer
    }

    /// With the roots as facts, CaDiCaL can simplify the whole formula by them.
    fn search_alone(&mut self, query: &Query, limit: &Limit) -> Option<Answer> {
        if limit.is_reached() {
            return None;
        }
        let mut instance = Instance::new();
        self.simulate_hint(query);
        let facts = query.roots.iter().map(|&root| [root, Bit::FALSE, Bit::FALSE]);
        let room = MAX_GATES.saturating_sub(self.blaster.size()) / 4;
        let fuel = room.min(COUNTER_FUEL * self.simulation.cone().len());
        let counter_lemmas = counter_lemmas(&mut self.blaster, &query.terms, fuel, limit);
        for clause in facts.chain(self.blaster.order.lemmas(&query.terms)).chain(counter_lemmas) {
            instance.require(self.context(limit), clause)?;
        }
        self.search(&mut instance, Scope::Alone, query, limit)
    }

    /// Solves until a model survives simulation, teaching the instance what each failed one missed.
    fn search(
        &mut self,
        instance: &mut Instance,
        scope: Scope,
        query: &Query,
        limit: &Limit,
    ) -> Option<Answer> {
        let (assumptions, conflicts) = match scope {
            Scope::Shared => (&query.roots[..], Some(SHARED_CONFLICTS)),
            Scope::Alone => (&[][..], None),
        };
        while instance.solve(self.context(limit), assumptions, conflicts)? {
            self.simulate_solution(instance, query);
            let satisfied = query.satisfied_lanes(&self.simulation) & 1 == 1;
            let clashes = match query.model(&self.blaster, &self.simulation, 0) {
                Ok(model) if satisfied => return Some(Answer::Sat(model)),
                model => model.err().unwrap_or_default(),
            };
            let misjudged = instance.misjudged(self.context(limit));
            let mut learned = !misjudged.is_empty();
            if learned && scope == Scope::Shared {
                return None;
            }
            for bit in misjudged {
                instance.open(self.context(limit), bit)?;
            }
            for clash in clashes {
                let clause = query.congruence(&mut self.blaster, clash);
                learned |= instance.require(self.context(limit), clause)?;
            }
            debug_assert!(learned, "a failed model breaks a deferred gate or a congruence");
            if !learned || self.blaster.size() > MAX_GATES || limit.is_reached() {
                return None;
            }
        }
        Some(Answer::Unsat)
    }

    fn simulate_hint(&mut self, query: &Query) {
        query.write_hint(&mut self.simulation);
        self.simulation.run(&self.blaster.gates);
    }

    /// In lane 0. Inputs that the instance does not know keep the hint.
    fn simulate_solution(&mut self, instance: &Instance, query: &Query) {
        query.write_hint(&mut self.simulation);
        for &input in query.unknowns.iter().flat_map(|unknown| &unknown.inputs) {
            if let Some(value) = instance.value(input) {
                self.simulation.write(&[input], 1, value.into());
            }
        }
        self.simulation.run(&self.blaster.gates);
    }

    fn context<'a>(&'a self, limit: &'a Limit) -> Context<'a> {
        Context { gates: &self.blaster.gates, simulation: &self.simulation, limit }
    }
}
