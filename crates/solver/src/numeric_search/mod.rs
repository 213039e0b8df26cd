//! A numeric local search for a model of non-linear float constraints.
//!
//! It minimizes the margins of the failing comparisons, evaluating the terms themselves. So it sees
//! the real shape of `sin` or `pow`, which a circuit does not have. It finds models or nothing.

mod landscape;
mod newton;

use std::time::{Duration, Instant};

use fastrand::Rng;
use jbraid_term::{Model, Terms, Value};

use self::landscape::Landscape;
use crate::Answer;
use crate::backend::Limit;
use crate::moves::{self, Trial};

/// The search and the back end take turns: so many evaluated terms, and then so much time.
const TURNS: [(usize, Duration); 3] = [
    (60_000, Duration::from_millis(15)),
    (2_000_000, Duration::from_millis(300)),
    (30_000_000, Duration::MAX),
];

/// A round must lower the cost to this share, or the search starts afresh.
const ENOUGH_PROGRESS: f64 = 0.9;
const MUTATIONS_PER_VARIABLE: usize = 12;
const MOST_SLIDES: usize = 8;
const WORK_BETWEEN_CLOCK_READINGS: usize = 4000;

/// Asks `back_end`, in turns with the search if the constraints are of its kind.
pub(crate) fn alongside(
    terms: &Terms,
    constraints: &[Value],
    start: &Model,
    seed: u64,
    limit: &Limit,
    mut back_end: impl FnMut(&Limit) -> Answer,
) -> Answer {
    let Some(landscape) = Landscape::new(terms, constraints, start) else { return back_end(limit) };
    let mut search = NumericSearch::new(landscape, start, seed, limit);
    let mut has_given_up = false;
    for (work, time) in TURNS {
        if let Some(model) = search.search(work) {
            return Answer::Sat(model);
        }
        if has_given_up || limit.is_reached() {
            continue;
        }
        let left = limit.deadline.saturating_duration_since(Instant::now());
        let turn = Limit::after(time.min(left), limit.stop.clone());
        match back_end(&turn) {
            Answer::Unknown => has_given_up = !turn.is_reached(),
            answer => return answer,
        }
    }
    Answer::Unknown
}

struct NumericSearch<'l> {
    landscape: Landscape,
    random: Rng,
    limit: &'l Limit,
    point: Vec<Value>,
    cost: f64,
    best: (Vec<Value>, f64),
    work_left: usize,
    work_since_reading: usize,
}

impl<'l> NumericSearch<'l> {
    fn new(mut landscape: Landscape, start: &Model, seed: u64, limit: &'l Limit) -> Self {
        let point: Vec<Value> = landscape.variables.iter().map(|&it| start.get(it)).collect();
        let cost = landscape.cost(&point);
        let (random, best) = (Rng::with_seed(seed), (point.clone(), cost));
        NumericSearch {
            landscape,
            random,
            limit,
            point,
            cost,
            best,
            work_left: 0,
            work_since_reading: 0,
        }
    }

    fn search(&mut self, work: usize) -> Option<Model> {
        self.work_left = if self.limit.is_reached() { 0 } else { work };
        while !self.is_over() {
            self.mutate();
            let before = self.cost;
            self.follow_slopes();
            for _ in 0..self.point.len().min(MOST_SLIDES) {
                self.slide();
            }
            if self.cost < self.best.1 {
                self.best = (self.point.clone(), self.cost);
            }
            if !self.is_over() && self.cost > before * ENOUGH_PROGRESS {
                self.restart();
            }
        }
        (self.cost == 0.0).then(|| self.landscape.model(&self.point))
    }

    /// Tries random changes, and keeps those that do no harm.
    fn mutate(&mut self) {
        for _ in 0..MUTATIONS_PER_VARIABLE * self.point.len() {
            if self.is_over() {
                return;
            }
            let mut point = self.point.clone();
            for _ in 0..[1, 1, 2, 3][self.random.usize(0..4)] {
                let index = self.random.usize(0..point.len());
                point[index] = self.changed(index);
            }
            let cost = self.evaluate(&point);
            if cost <= self.cost {
                (self.point, self.cost) = (point, cost);
            }
        }
    }

    fn slide(&mut self) {
        let index = self.random.usize(0..self.point.len());
        let mut point = self.point.clone();
        moves::slide(self.landscape.variables[index].kind, point[index], |value| {
            if self.is_over() {
                return Trial::Last;
            }
            point[index] = value;
            let cost = self.evaluate(&point);
            let trial = Trial::of(cost, self.cost);
            if trial == Trial::Better {
                (self.point[index], self.cost) = (value, cost);
            }
            trial
        });
    }

    /// Goes somewhere new, or near the best point, where rounding may fall another way.
    fn restart(&mut self) {
        let is_local = self.random.bool();
        let mut point = self.best.0.clone();
        for (value, variable) in point.iter_mut().zip(&self.landscape.variables) {
            *value = match is_local {
                true if self.random.bool() => continue,
                true => moves::near(&mut self.random, variable.kind, *value),
                false => moves::fresh(&mut self.random, variable.kind, &self.landscape.constants),
            };
        }
        self.cost = self.evaluate(&point);
        self.point = point;
    }

    fn changed(&mut self, index: usize) -> Value {
        let kind = self.landscape.variables[index].kind;
        let other = self.random.usize(0..self.point.len());
        match self.random.u32(0..8) {
            0 if self.landscape.variables[other].kind == kind => self.point[other],
            0..4 => moves::near(&mut self.random, kind, self.point[index]),
            _ => moves::fresh(&mut self.random, kind, &self.landscape.constants),
        }
    }

    /// Moves to the point if it is better.
    fn improve(&mut self, point: Vec<Value>) -> bool {
        let cost = self.evaluate(&point);
        let is_better = cost < self.cost;
        if is_better {
            (self.point, self.cost) = (point, cost);
        }
        is_better
    }

    fn evaluate(&mut self, point: &[Value]) -> f64 {
        self.work_left = self.work_left.saturating_sub(self.landscape.size());
        self.work_since_reading += self.landscape.size();
        if self.work_since_reading > WORK_BETWEEN_CLOCK_READINGS {
            self.work_since_reading = 0;
            self.work_left *= usize::from(!self.limit.is_reached());
        }
        self.landscape.cost(point)
    }

    fn is_over(&self) -> bool {
        self.cost == 0.0 || self.work_left == 0
    }
}
