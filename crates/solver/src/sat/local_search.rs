//! A local search for a model, by simulation.
//!
//! The hint satisfies the path, so a model is often a few changes away from it. Each round tries 63
//! sets of changes and keeps the one that fails the fewest conjuncts, by the smallest margins. The
//! margins lead it to a count of matches or to a float result that a SAT search reaches slowly.
//! It finds models or nothing; it never proves.

use jbraid_term::Model;

use super::blast::Blaster;
use super::guess::{Change, Guesser};
use super::query::{Query, Target};
use super::simulation::Simulation;
use crate::backend::Limit;

pub struct LocalSearch<'q> {
    query: &'q Query,
    guesser: Guesser<'q>,
    /// The bits of each unknown.
    position: Vec<u64>,
    /// The last round's changes that helped and were not kept. Often they also help together.
    gains: Vec<Change>,
    round: usize,
}

/// When to stop: after so many rounds in a row without progress, or so many in all.
#[derive(Clone, Copy)]
pub struct Effort {
    pub patience: usize,
    pub rounds: usize,
}

/// How many satisfying lanes of a round are checked for congruence.
const LANES_TRIED: usize = 4;
/// How many lanes try ever more of the gains.
const COMBINING_LANES: usize = 4;

impl<'q> LocalSearch<'q> {
    pub fn new(query: &'q Query) -> Self {
        let position = query.unknowns.iter().map(|unknown| unknown.hint).collect();
        LocalSearch { query, guesser: Guesser::new(query), position, gains: Vec::new(), round: 0 }
    }

    /// The simulation is focused on the query.
    pub fn run(
        &mut self,
        blaster: &Blaster,
        simulation: &mut Simulation,
        effort: Effort,
        limit: &Limit,
    ) -> Option<Model> {
        let mut idle = 0;
        while idle < effort.patience && self.round < effort.rounds && !limit.is_reached() {
            let changes = self.propose();
            self.query.write(simulation, self.position.iter().copied());
            for &(lane, Change { unknown, bits }) in &changes {
                simulation.write(&self.query.unknowns[unknown].inputs, 1 << lane, bits);
            }
            simulation.run(&blaster.gates);
            let satisfied = self.query.satisfied_lanes(simulation);
            let lanes = (0..64).filter(|lane| satisfied >> lane & 1 == 1).take(LANES_TRIED);
            if let Some(model) =
                lanes.flat_map(|lane| self.query.model(blaster, simulation, lane)).next()
            {
                return Some(model);
            }
            let improved = self.advance(&changes, &costs(&self.query.targets, simulation));
            idle = if improved { 0 } else { idle + 1 };
            self.round += 1;
        }
        None
    }

    /// Changes by lane. Lane 0 stays at the position.
    fn propose(&mut self) -> Vec<(usize, Change)> {
        let mut changes = Vec::with_capacity(128);
        let combining = self.gains.len().min(COMBINING_LANES);
        for lane in 1..=combining {
            let share = &self.gains[..self.gains.len() * lane / combining];
            changes.extend(share.iter().map(|&change| (lane, change)));
        }
        for lane in combining + 1..64 {
            self.guesser.guess(self.round, &self.position, |change| changes.push((lane, change)));
        }
        changes
    }

    /// Moves to the best lane unless it is worse, and tells whether it is better.
    fn advance(&mut self, changes: &[(usize, Change)], costs: &[f64; 64]) -> bool {
        let best = (1..64).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
        self.gains.clear();
        for &(lane, change) in changes {
            if lane == best && costs[lane] <= costs[0] {
                self.position[change.unknown] = change.bits;
            } else if costs[lane] < costs[0] && lane > COMBINING_LANES && self.gains.len() < 64 {
                self.gains.push(change);
            }
        }
        costs[best] < costs[0]
    }
}

/// For each lane, a failed conjunct costs 1, and up to 1 more for its margin.
fn costs(targets: &[Target], simulation: &Simulation) -> [f64; 64] {
    let mut costs = [0.0; 64];
    for target in targets {
        let mut failed = !simulation.lanes(target.bit);
        if failed == 0 {
            continue;
        }
        let sides = target
            .sides
            .as_ref()
            .map(|sides| sides.each_ref().map(|side| simulation.read_all(side)));
        while failed != 0 {
            let lane = failed.trailing_zeros() as usize;
            failed &= failed - 1;
            let margin = sides.as_ref().map_or(0, |[left, right]| {
                rank(left[lane], target.floating).abs_diff(rank(right[lane], target.floating))
            });
            // The bits of a float are close enough to its logarithm.
            let logarithm = (margin as f64 + 1.0).to_bits() - 1_f64.to_bits();
            costs[lane] += 1.0 + logarithm as f64 / (64_u64 << 52) as f64;
        }
    }
    costs
}

/// A number's place in the order of its sort, from its sign-extended bits.
fn rank(bits: i64, floating: Option<u32>) -> i64 {
    match floating {
        Some(width) if bits < 0 => bits ^ (i64::MAX >> (64 - width)),
        _ => bits,
    }
}
