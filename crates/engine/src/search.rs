//! A search for failures over concrete inputs, beside the exploration.
//!
//! It runs the program on the interpreter, and changes the inputs of the runs that came nearest to
//! taking a branch the other way. It needs no solver, so neither hard arithmetic nor a million rounds
//! of a loop stop it. It can find a violation, but it proves nothing and records no gap.

mod archive;
mod dictionary;
mod inputs;
mod mutate;
mod pace;
mod probe;
mod run;
mod simplify;

use std::rc::Rc;

use fastrand::Rng;
use jbraid_solver::moves::{self, Trial};
use jbraid_term::{Primitive, Value};

use self::archive::{Archive, Specimen};
use self::dictionary::Dictionary;
pub(crate) use self::inputs::Feed;
use self::inputs::{Cell, Stream};
use self::mutate::Mutator;
use self::pace::Pace;
pub(crate) use self::pace::{Company, patience_with};
pub(crate) use self::probe::{Place, Probe};
use self::run::{Run, TIERS};
use crate::counterexample::described;
use crate::worker::Worker;
use crate::{Candidate, Replay, Violation};

const MUTATIONS_PER_TURN: usize = 32;
const SLIDES_PER_TURN: usize = 2;

/// The fuel without progress after which the search first forgets all and starts again. A side that
/// counts as taken may have been taken only by runs that could not go on to fail.
const FIRST_EPOCH: u64 = 20_000_000;

/// So many failures that do not hold up end the search.
const MOST_FALSE_ALARMS: usize = 12;

struct Search<'a, 'p> {
    worker: Worker<'p>,
    jvm: &'a dyn Replay,
    pace: Pace<'a>,
    random: Rng,
    probe: Probe,
    archive: Archive,
    dictionary: Dictionary,
    spent_by_tier: [u64; TIERS],
    /// The most coverage that any epoch had.
    record: u64,
    /// Failing inputs that did not hold up.
    refused: Vec<Vec<Stream>>,
    false_alarms: usize,
    violation: Option<Violation>,
}

/// A run that reached a goal's test, and its margin there.
struct Foothold {
    specimen: Rc<Specimen>,
    margin: f64,
}

pub(crate) fn search(
    worker: Worker,
    jvm: &dyn Replay,
    company: &dyn Fn() -> Company,
) -> Option<Violation> {
    let mut search = Search {
        pace: Pace::new(company, worker.monitor, &worker.program.replays),
        worker,
        jvm,
        random: Rng::with_seed(0),
        probe: Probe::new(),
        archive: Archive::new(),
        dictionary: Dictionary::default(),
        spent_by_tier: [0; TIERS],
        record: 0,
        refused: Vec::new(),
        false_alarms: 0,
        violation: None,
    };
    search.go();
    search.violation
}

impl Search<'_, '_> {
    fn go(&mut self) {
        let (mut on_goals, mut on_novelties) = (0, 0);
        let (mut epoch, mut epoch_start) = (FIRST_EPOCH, 0);
        while !self.pace.is_over {
            let before = self.pace.spent;
            if before - self.pace.spent_at_progress.max(epoch_start) > epoch {
                (self.archive, epoch, epoch_start) = (Archive::new(), 2 * epoch, before);
            }
            match (self.archive.next_goal(), self.archive.next_novelty()) {
                (Some(slot), _) if on_goals <= 2 * on_novelties => {
                    self.pursue(slot);
                    let spent = self.pace.spent - before;
                    self.archive.goals.entry(slot).and_modify(|goal| goal.spent += spent);
                    on_goals += spent + 1;
                }
                (_, Some(index)) => {
                    let parent = self.archive.novelties[index].specimen.clone();
                    for _ in 0..MUTATIONS_PER_TURN {
                        let streams = self.mutated(&parent, None);
                        self.attempt(streams, &parent);
                    }
                    let spent = self.pace.spent - before;
                    self.archive
                        .novelties
                        .get_mut(index)
                        .into_iter()
                        .for_each(|it| it.spent += spent);
                    on_novelties += spent;
                }
                _ => drop(self.attempt(Vec::new(), &Specimen { streams: Vec::new(), cost: 0 })),
            }
        }
    }

    /// Narrows the margin at a test, from the nearest miss or from somewhere around it.
    fn pursue(&mut self, slot: usize) {
        let goal = &self.archive.goals[&slot];
        let (operands, is_stuck) = (goal.operands, goal.spent > 0 && self.random.bool());
        let margin = if is_stuck { f64::INFINITY } else { goal.margin };
        let mut foothold = Foothold { specimen: goal.nearest.clone(), margin };
        if is_stuck {
            // The nearest miss may be at the bottom of the wrong valley.
            for _ in 0..4 {
                let streams = self.mutated(&foothold.specimen, None);
                self.step(slot, &mut foothold, streams);
                foothold.margin = f64::INFINITY;
            }
        }
        for _ in 0..MUTATIONS_PER_TURN {
            let streams = self.mutated(&foothold.specimen, Some(operands));
            if self.step(slot, &mut foothold, streams) == Trial::Last {
                return;
            }
        }
        for _ in 0..SLIDES_PER_TURN {
            let start = foothold.specimen.clone();
            let Some(cell) = Cell::any(&mut self.random, &start.streams) else { return };
            let number = cell.get(&start.streams).filter(|(kind, _)| *kind != Primitive::Boolean);
            let Some((kind, value)) = number else { continue };
            moves::slide(kind, value, |it| {
                self.step(slot, &mut foothold, cell.with(&start.streams, it))
            });
        }
    }

    /// Tries inputs, and moves the foothold to them unless they are worse.
    fn step(&mut self, slot: usize, foothold: &mut Foothold, streams: Vec<Stream>) -> Trial {
        let specimen = self.attempt(streams, &foothold.specimen);
        let Some(specimen) = specimen.filter(|_| self.archive.goals.contains_key(&slot)) else {
            return Trial::Last;
        };
        let Some(&sighting) = self.probe.sighting(slot) else { return Trial::Worse };
        let trial = Trial::of(sighting.margin, foothold.margin);
        if trial == Trial::Better
            || (trial == Trial::Same && specimen.cost <= foothold.specimen.cost)
        {
            *foothold = Foothold { specimen, margin: sighting.margin };
        }
        trial
    }

    fn mutated(&mut self, parent: &Specimen, operands: Option<[Value; 2]>) -> Vec<Stream> {
        let partner = self.random.choice(&self.archive.novelties);
        let partner = partner.map_or(&[][..], |it| &it.specimen.streams);
        let (random, dictionary) = (&mut self.random, &self.dictionary);
        Mutator { random, dictionary, operands, partner }.mutated(&parent.streams)
    }

    /// Runs inputs that were derived from a parent's, and learns from the run.
    fn attempt(&mut self, streams: Vec<Stream>, parent: &Specimen) -> Option<Rc<Specimen>> {
        if self.pace.is_over {
            return None;
        }
        let feed = Feed::new(streams, Some(self.random.fork()));
        let Some(run) = self.run(feed, 3 * parent.cost) else {
            self.pace.is_over = true;
            return None;
        };
        if run.failure.is_some() {
            self.report(run);
            return None;
        }
        // A run that does not end is no reason to grant its children more.
        let cost = if run.is_cut_short {
            run.cost.min(parent.cost.max(run::LEAST_FUEL))
        } else {
            run.cost
        };
        let specimen = Rc::new(Specimen { streams: run.feed.into_streams(), cost });
        // Without inputs, all runs are the same.
        self.pace.is_over |= specimen.streams.is_empty() && !run.is_cut_short;
        let (program, coverage) = (self.worker.program, self.archive.coverage);
        self.archive.learn(program, &self.probe, &specimen);
        if self.archive.coverage > coverage {
            self.probe.sightings.iter().for_each(|it| self.dictionary.read(program, it.site));
        }
        if self.archive.coverage > self.record {
            (self.record, self.pace.spent_at_progress) = (self.archive.coverage, self.pace.spent);
        }
        Some(specimen)
    }

    /// Has a JVM run the failure. The archive does not learn of it, so its goals stay open.
    fn report(&mut self, run: Run) {
        let found = run.feed.clone().into_streams();
        if self.refused.contains(&found) {
            return;
        }
        let Run { feed, failure: Some(failure), .. } = self.simplify(run) else { return };
        self.pace.yield_to_replays();
        let program = self.worker.program;
        let inputs = feed.drawn().map(|(origin, value)| described(program, origin, value.clone()));
        let candidate = Candidate {
            exception: program.classes.class(failure.exception).java_name().to_string(),
            inputs: inputs.collect(),
            location: failure.location,
            is_by_chance: failure.is_by_chance,
        };
        let may_replay = !self.worker.monitor.is_stopped()
            && (!failure.is_approximated
                || self.worker.rehearse(&candidate.inputs, failure.exception));
        if may_replay {
            let deadline = self.worker.options.deadline;
            self.violation = program.replays.confirm(candidate, self.jvm, deadline).ok();
        }
        self.refused.extend([found, feed.into_streams()]);
        self.false_alarms += 1;
        self.pace.is_over |= self.violation.is_some() || self.false_alarms == MOST_FALSE_ALARMS;
    }
}
