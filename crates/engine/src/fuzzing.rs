//! Looks for failures, or for coverage goals, by runs on concrete inputs.
//!
//! It runs the program on the interpreter, and changes the inputs of the runs that came nearest to
//! taking a branch the other way. It needs no solver, so neither hard arithmetic nor a million
//! iterations of a loop stop it. It can find a violation, but it proves nothing and records no gap.

mod archive;
mod dictionary;
mod inputs;
mod mutate;
mod pace;
mod probe;
mod pursue;
mod run;
mod simplify;
mod warm;

use std::hash::BuildHasher;
use std::rc::Rc;

use fastrand::Rng;
use jbraid_term::Value;
use rustc_hash::{FxBuildHasher, FxHashSet};

use self::archive::{Archive, Specimen};
use self::dictionary::Dictionary;
use self::inputs::{Feed, Stream};
use self::mutate::Mutator;
use self::pace::Pace;
pub(crate) use self::pace::{Company, patience_with};
use self::probe::Probe;
use self::run::{Prize, Run, TIERS};
use self::warm::Warm;
use crate::case_sink::CaseSink;
use crate::counterexample::{self, described};
use crate::stepping::Stepper;
use crate::violation::{Candidate, Input, Replay, Violation};

const MUTATIONS_PER_TURN: usize = 32;

/// So many runs in a row on inputs that were tried before show that there are hardly any others.
const MOST_REPEATS: u32 = 3000;
const MOST_REMEMBERED: usize = 1 << 12;

/// The fuel without progress after which the fuzzer first forgets all and starts again. A side that
/// counts as taken may have been taken only by runs that could not go on to fail.
const FIRST_EPOCH: u64 = 20_000_000;

/// So many failures that do not hold up end the fuzzing.
const MOST_FALSE_ALARMS: usize = 12;

struct Fuzzer<'a, 'p> {
    stepper: Stepper<'p>,
    jvm: &'a dyn Replay,
    cases: &'a dyn CaseSink,
    pace: Pace<'a>,
    warm: Warm<'p>,
    random: Rng,
    probe: Probe,
    archive: Archive,
    dictionary: Dictionary,
    spent_by_tier: [u64; TIERS],
    /// The most coverage that any epoch had.
    record: u64,
    /// The hashes of the first inputs that were tried.
    tried: FxHashSet<u64>,
    repeats: u32,
    /// Failing inputs that did not hold up.
    refused: Vec<Vec<Stream>>,
    false_alarms: usize,
    report: &'a dyn Fn(Violation),
}

pub(crate) fn fuzz(
    stepper: Stepper,
    jvm: &dyn Replay,
    cases: &dyn CaseSink,
    company: &dyn Fn() -> Company,
    report: &dyn Fn(Violation),
) {
    let mut fuzzer = Fuzzer {
        pace: Pace::new(company, stepper.monitor, &stepper.analysis.replays),
        warm: Warm::new(stepper.program),
        stepper,
        jvm,
        cases,
        random: Rng::with_seed(0),
        probe: Probe::new(),
        archive: Archive::new(),
        dictionary: Dictionary::default(),
        spent_by_tier: [0; TIERS],
        record: 0,
        tried: FxHashSet::default(),
        repeats: 0,
        refused: Vec::new(),
        false_alarms: 0,
        report,
    };
    fuzzer.go();
}

impl Fuzzer<'_, '_> {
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
                        self.attempt(streams, parent.cost);
                    }
                    let spent = self.pace.spent - before;
                    self.archive
                        .novelties
                        .get_mut(index)
                        .into_iter()
                        .for_each(|it| it.spent += spent);
                    on_novelties += spent;
                }
                _ => drop(self.attempt(Vec::new(), 0)),
            }
        }
    }

    fn mutated(&mut self, parent: &Specimen, operands: Option<[Value; 2]>) -> Vec<Stream> {
        let partner = self.random.choice(&self.archive.novelties);
        let partner = partner.map_or(&[][..], |it| &it.specimen.streams);
        let (random, dictionary) = (&mut self.random, &self.dictionary);
        Mutator { random, dictionary, operands, partner }.mutated(&parent.streams)
    }

    /// Runs inputs that are expected to take about so much fuel, and learns from the run.
    fn attempt(&mut self, streams: Vec<Stream>, expected: u64) -> Option<Rc<Specimen>> {
        if self.pace.is_over {
            return None;
        }
        let feed = Feed::new(streams, Some(self.random.fork()));
        let Some(run) = self.run(feed, 3 * expected) else {
            self.pace.is_over = true;
            return None;
        };
        self.count_repeats(&run);
        if run.find.is_some() {
            self.report(run);
            return None;
        }
        // A run that does not end is no reason to grant its children more.
        let cost =
            if run.is_cut_short { run.cost.min(expected.max(run::LEAST_FUEL)) } else { run.cost };
        let specimen = Rc::new(Specimen { streams: run.feed.into_streams(), cost });
        let (program, coverage) = (self.stepper.program, self.archive.coverage);
        self.archive.learn(program, &self.probe, &specimen);
        if self.archive.coverage > coverage {
            self.probe.sightings.iter().for_each(|it| self.dictionary.read(program, it.site));
        }
        if self.archive.coverage > self.record {
            (self.record, self.pace.spent_at_progress) = (self.archive.coverage, self.pace.spent);
        }
        Some(specimen)
    }

    fn count_repeats(&mut self, run: &Run) {
        if run.is_cut_short || self.tried.len() == MOST_REMEMBERED {
            return;
        }
        let inputs: Vec<_> = run.feed.drawn().collect();
        let is_new = self.tried.insert(FxBuildHasher.hash_one(&inputs));
        self.repeats = if is_new { 0 } else { self.repeats + 1 };
        self.pace.is_over |= inputs.is_empty() || self.repeats == MOST_REPEATS;
    }

    /// Has a JVM run the failure. The archive does not learn of it, so its goals stay open.
    fn report(&mut self, run: Run) {
        let found = run.feed.clone().into_streams();
        if self.refused.contains(&found) {
            return;
        }
        let Run { feed, find: Some(find), .. } = self.simplify(run) else { return };
        self.pace.yield_to_replays();
        let program = self.stepper.program;
        let inputs = feed.drawn().map(|(origin, value)| described(program, origin, value.clone()));
        let inputs: Vec<Input> = inputs.collect();
        match (find.prize, &program.goals) {
            (Prize::CoverageGoal(goal), Some(goals)) => {
                self.cases.take_inputs(&mut self.stepper, inputs);
                self.pace.is_over |= goals.is_done();
                if goals.has_reached(goal) {
                    return;
                }
            }
            (Prize::Exception(class), _) if !self.stepper.monitor.is_stopped() => {
                let exception = program.classes.class(class).java_name();
                let (location, is_by_chance) = (find.location, find.is_by_chance);
                let candidate =
                    Candidate { exception, inputs, readings: Vec::new(), location, is_by_chance };
                let (replays, options) = (&self.stepper.analysis.replays, self.stepper.options);
                let rehearsed = counterexample::rehearsed(
                    &mut self.stepper,
                    candidate,
                    class,
                    find.is_approximated,
                );
                if let Ok(violation) =
                    rehearsed.and_then(|it| replays.confirm(it, self.jvm, options))
                {
                    self.pace.is_over |= !options.finds_all;
                    return (self.report)(violation);
                }
            }
            _ => {}
        }
        self.refused.extend([found, feed.into_streams()]);
        self.false_alarms += 1;
        self.pace.is_over |= self.false_alarms == MOST_FALSE_ALARMS;
    }
}
