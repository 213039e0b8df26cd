//! Runs a program from region to region, and holds each summary against the concrete semantics.
//!
//! The exit of one region is the start of the next, so regions start inside loops and calls and on
//! merged values, as they do in the engine. The judge runs the procedures as they were before TR1.

use std::ops::Range;

use fastrand::Rng;
use jbraid_heap::InitialObjects;
use jbraid_region::{Event, Exit, Resume, Start, Summary, Witness, summarize};
use jbraid_term::{ObjectId, Terms, Value};

use crate::census::{Census, Passage};
use crate::concrete::{Ending, Outcome, Step};
use crate::host::{MockHost, PathContext, Policy, Sighting};
use crate::state::{Origin, State};
use crate::world::{Program, TRAP};

const MODELS: usize = 16;
const MOST_REGIONS: usize = 12;

/// The concrete run under one model.
struct Run {
    model: Witness,
    outcome: Outcome,
    steps: Vec<Step>,
}

/// A run, and how many of its steps lie before a state.
type Progress<'r> = (&'r Run, usize);

pub struct Explorer<'a, 'p> {
    terms: &'p Terms,
    program: &'p Program,
    roots: Vec<ObjectId>,
    random: Rng,
    census: &'a mut Census,
}

/// Panics where a summary is wrong.
pub fn explore(program: &Program, seed: u64, policy: fn(&mut Rng) -> Policy, census: &mut Census) {
    let (terms, initial, mut random) =
        (&Terms::new(), InitialObjects::default(), Rng::with_seed(seed));
    let Origin { state, models, roots } =
        Origin::new(terms, &initial, &program.prepared[0], MODELS, &mut random);
    let run = |model| {
        let machine = state.concretize(terms, &model, &program.recovered, &roots);
        let (outcome, steps) = machine.run(Resume::Execute, &roots);
        (outcome.ending != Ending::TooLong).then_some(Run { model, outcome, steps })
    };
    let runs: Vec<_> = models.into_iter().filter_map(run).collect();
    let mut explorer = Explorer { terms, program, roots, random, census };
    let mut pending = vec![(state, runs.iter().map(|run| (run, 0)).collect::<Vec<_>>())];
    for _ in 0..MOST_REGIONS {
        // The state with the most models has the most to merge.
        pending.sort_by_key(|(_, runs)| runs.len());
        let Some((state, runs)) = pending.pop().filter(|it| !it.1.is_empty()) else { return };
        let policy = policy(&mut explorer.random);
        pending.extend(explorer.region(&state, &runs, policy));
    }
}

impl<'p> Explorer<'_, 'p> {
    /// Gives the states that further regions can start in.
    fn region<'r>(
        &mut self,
        state: &State<'p>,
        runs: &[Progress<'r>],
        policy: Policy,
    ) -> Vec<(State<'p>, Vec<Progress<'r>>)> {
        let models: Vec<_> = runs.iter().map(|(run, _)| run.model.clone()).collect();
        let (frame, callers) = state.frames.split_last().unwrap();
        let (procedures, context, seed) =
            (&self.program.prepared, state.context.clone(), self.random.u64(..));
        let mut host =
            MockHost::new(self.terms, procedures, callers, &models, context, policy, seed);
        let witness = models[self.random.usize(..models.len())].clone();
        let summary =
            summarize(&mut host, Start { frame: frame.clone(), heap: state.heap.clone(), witness });
        self.census.note_summary(&summary, host.dispatches);
        self.check_partition(&summary, runs, policy);

        let mut next = Vec::new();
        for exit in &summary.exits {
            let after = state_after(state, exit, &host.context);
            let taken = runs.iter().filter(|it| it.0.model.satisfies(self.terms, exit.condition));
            let resume = |&(run, before): &Progress<'r>| {
                let done = self.check_resumption(&after, exit, run, policy);
                assert!(done >= before, "the exit lies before the entry");
                self.check_order(&host.events, state.frames.len(), run, before..done);
                if summary.joins > 0 {
                    let (steps, following) = run.steps[before..].split_at(done - before);
                    let passage =
                        Passage { steps, next: following.first(), depth: state.frames.len() };
                    self.census.note_passage(self.program, passage);
                }
                (run, done)
            };
            let taken = taken.map(resume).collect();
            next.extend(go_on(after, exit.resume).map(|state| (state, taken)));
        }
        next
    }

    /// The exits are disjoint, they cover what is not assumed away, and their witnesses are right.
    fn check_partition(&self, summary: &Summary, runs: &[Progress], policy: Policy) {
        for (run, _) in runs {
            let exits = summary.exits.iter();
            match exits.filter(|exit| run.model.satisfies(self.terms, exit.condition)).count() {
                0 => assert_eq!(run.outcome.ending, Ending::AssumedAway, "no exit, {policy:?}"),
                count => assert_eq!(count, 1, "the exits overlap, {policy:?}"),
            }
        }
        for Exit { witness, condition, kind, .. } in &summary.exits {
            match witness {
                Some(witness) => assert!(witness.satisfies(self.terms, *condition), "{kind:?}"),
                None => assert!(policy.decided < 100, "{kind:?} was feasible, but has no witness"),
            }
        }
    }

    /// From the exit, the run goes on as it would have. Gives how many steps lie before the exit.
    fn check_resumption(&self, after: &State, exit: &Exit, run: &Run, policy: Policy) -> usize {
        let evaluate = |value| run.model.evaluate(self.terms, value);
        let resume = match exit.resume {
            Resume::Propagate(exception) => Resume::Propagate(evaluate(exception)),
            Resume::Throw(exception) => Resume::Throw(evaluate(exception)),
            Resume::Return(value) => Resume::Return(value.map(evaluate)),
            other => other,
        };
        let mut alive = self.roots.clone();
        if let Resume::Propagate(value) | Resume::Throw(value) | Resume::Return(Some(value)) =
            resume
        {
            alive.extend(value.as_object());
        }
        let machine = after.concretize(self.terms, &run.model, &self.program.prepared, &alive);
        let (outcome, steps) = machine.run(resume, &self.roots);
        let site = after.frames.last().map(|it| (it.procedure.method, it.position));
        assert_eq!(outcome, run.outcome, "after {:?} at {site:?}, {policy:?}", exit.kind);
        let done = run.steps.len().checked_sub(steps.len()).expect("the run is no longer");
        let is_same = |(ours, theirs): (&Step, &Step)| ours.site == theirs.site;
        assert!(steps.iter().zip(&run.steps[done..]).all(is_same), "{site:?} is off the path");
        done
    }

    /// The statements that were rewritten under a guard that holds are those of the run, in order.
    /// Each reads the numbers that the run read, so none sees those of another call or round.
    fn check_order(&self, events: &[Sighting], entry: usize, run: &Run, inside: Range<usize>) {
        let reached =
            events.iter().filter(|it| it.event == Event::Reached && it.site.method != TRAP);
        let reached: Vec<_> =
            reached.filter(|it| run.model.satisfies(self.terms, it.guard)).collect();
        // The statement that a flow leaves at may have been reached.
        assert!((inside.len()..=inside.len() + 1).contains(&reached.len()));
        let steps = &run.steps[inside.start..][..reached.len()];
        // The two sides number their objects differently.
        let number = |it: Option<Value>| run.model.evaluate(self.terms, it?).as_int();
        for (seen, step) in reached.into_iter().zip(steps) {
            assert_eq!((seen.site, entry.strict_add_signed(seen.depth)), (step.site, step.depth));
            assert_eq!(seen.operands.map(number), step.operands.map(number), "at {:?}", step.site);
        }
    }
}

fn state_after<'p>(entry: &State<'p>, exit: &Exit<'p>, context: &PathContext) -> State<'p> {
    let kept = &entry.frames[..entry.frames.len() - 1 - exit.callers_taken];
    State {
        frames: [kept, &exit.frames].concat(),
        heap: exit.heap.clone(),
        context: context.clone(),
    }
}

/// The state at its next statement, if it gets there with no choice to make.
fn go_on(mut state: State, resume: Resume) -> Option<State> {
    let result: Option<Value> = match resume {
        Resume::Execute => return Some(state),
        Resume::Return(result) => result,
        _ => return None,
    };
    state.frames.pop();
    let caller = state.frames.last_mut()?;
    if let Some(target) = caller.procedure.statement(caller.position)?.op.target() {
        caller.registers[target.index()] = result?;
    }
    caller.position = caller.position.next();
    Some(state)
}
