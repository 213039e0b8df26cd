//! Ranking functions, which show that a generalized loop or recursion ends.
//!
//! A measure is a machine integer over the placeholders. It has finitely many values, so it needs no
//! bound: it is enough that it moves one way, without wrapping. Measures are combined
//! lexicographically. One that never moves the wrong way leaves only the steps in which it stays.

use std::time::Duration;

use jbraid_classes::Origin;
use jbraid_machine::program::Program;
use jbraid_region::{Position, Site};
use jbraid_solver::Answer;
use jbraid_term::BinaryOp::{self, Below, Gt, Lt, Rem, Sub};
use jbraid_term::{Node, Primitive, Terms, UnaryOp, Value};

use super::clues::Clues;
use super::footprint::{Cell, Footprint};
use super::iterators::consumes_iterator;
use super::template::Template;
use super::{Failure, Prover};
use crate::stepping::task::Task;

const MOST_PAIRED: usize = 4;
const MOST_GUARDS: usize = 6;
const MOST_COMPARED: usize = 8;

/// From a generalized state to the next iteration, or to a nested call.
pub(super) struct Step<'p> {
    pub task: Task<'p>,
    /// What the placeholders stand for then.
    pub values: Vec<Option<Value>>,
}

/// Why a loop or a recursion ends.
#[derive(Clone)]
pub(super) enum Ranking {
    Iterator,
    /// The first that changes in a step does so in its direction.
    Measures(Vec<Measure>),
}

#[derive(Clone, Copy)]
pub(super) struct Measure {
    value: Value,
    direction: Direction,
}

#[derive(Clone, Copy)]
enum Direction {
    Rises,
    Falls,
    NearsZero,
    FallsUnsigned,
}

/// A measure, with what it does in each step.
struct Candidate {
    measure: Measure,
    moves: Vec<Value>,
    stays: Vec<Value>,
}

struct Search<'p> {
    steps: Vec<Step<'p>>,
    /// For each step, the condition under which no measure that was taken has moved.
    open: Vec<Value>,
    /// For each question to the solver.
    time: Duration,
    is_undecided: bool,
}

impl Ranking {
    pub fn in_words(&self, show: impl Fn(Value) -> String) -> String {
        let measures = match self {
            Self::Iterator => return "each round takes an element from an iterator".to_owned(),
            Self::Measures(none) if none.is_empty() => return "there is no next round".to_owned(),
            Self::Measures(measures) => measures,
        };
        let words = measures.iter().map(|Measure { value, direction }| {
            let verb = match direction {
                Direction::Rises => "rises",
                Direction::Falls => "falls",
                Direction::NearsZero => "nears 0",
                Direction::FallsUnsigned => "falls as an unsigned number",
            };
            format!("{} {verb}", show(*value))
        });
        words.collect::<Vec<_>>().join(", or it stays and ")
    }
}

impl Measure {
    /// A condition under which it moves in its direction, and one under which it stays.
    fn change(self, terms: &Terms, next: Value) -> (Value, Value) {
        // A remainder is nearer to 0 than its divisor, which a solver is slow to see.
        if let (Direction::NearsZero, Some(Node::Binary(Rem, _, divisor))) =
            (self.direction, terms.node_of(next))
            && divisor == self.value
        {
            let zero = Value::integer(terms.sort(divisor), 0);
            return (terms.not(terms.eq(divisor, zero)), Value::FALSE);
        }
        // Unlike the magnitude, its negation never wraps.
        let negative = |it| {
            let is_positive = terms.binary(Gt, it, Value::integer(terms.sort(it), 0));
            terms.ite(is_positive, terms.unary(UnaryOp::Neg, it), it)
        };
        let (op, now, next): (BinaryOp, _, _) = match self.direction {
            Direction::Rises => (Gt, self.value, next),
            Direction::Falls => (Lt, self.value, next),
            Direction::NearsZero => (Gt, negative(self.value), negative(next)),
            Direction::FallsUnsigned => (Below, self.value, next),
        };
        (terms.binary(op, next, now), terms.eq(next, now))
    }
}

impl<'p> Prover<'p> {
    /// Whether a proof that is under way counts, and has to show that the call ends.
    pub(super) fn must_rank(&self) -> bool {
        self.stepper.options.checks_termination && !self.is_tentative
    }

    /// `steps` cover each iteration from the template, under its invariants.
    pub(super) fn rank_loop(
        &mut self,
        footprint: &Footprint,
        template: &Template<'p>,
        clues: &Clues,
        steps: Vec<Step<'p>>,
        has_exit: bool,
    ) -> Result<(), Failure> {
        let (program, state) = (self.stepper.program, &template.task.state);
        let site = state.thread.frame.site();
        if !is_analysed(program, site) {
            // Such a loop is assumed to end, unless it plainly cannot.
            let caller = program.innermost_in_application(state.thread.sites());
            return match has_exit || steps.is_empty() {
                true => Ok(()),
                false => self.settle_ranking(caller.unwrap_or(site), None),
            };
        }
        let ranking = match consumes_iterator(program, state, footprint) {
            true => Some(Ranking::Iterator),
            false => self.find_measures(footprint, template, clues, steps)?,
        };
        self.settle_ranking(site, ranking)
    }

    /// Keeps a nested call of the summary at this index, unless only the JDK's code leads to it.
    pub(super) fn note_descent(&mut self, index: usize, call: &Task<'p>, values: &[Option<Value>]) {
        let program = self.stepper.program;
        // The frames beyond the start of a later summary are not on the stack.
        let is_own = || {
            index + 1 < self.assumed.len()
                || call.state.thread.sites().any(|it| is_analysed(program, it))
        };
        if self.must_rank() && is_own() {
            self.descents.push((index, Step { task: call.clone(), values: values.to_vec() }));
        }
    }

    /// The descents are those of the last run of the body.
    pub(super) fn rank_recursion(
        &mut self,
        index: usize,
        footprint: &Footprint,
        template: &Template<'p>,
        clues: &Clues,
    ) -> Result<(), Failure> {
        let steps: Vec<_> =
            self.descents.extract_if(.., |it| it.0 == index).map(|it| it.1).collect();
        let site = Site { position: Position::ENTRY, ..template.task.state.thread.frame.site() };
        if steps.is_empty() && !is_analysed(self.stepper.program, site) {
            return Ok(());
        }
        let ranking = self.find_measures(footprint, template, clues, steps)?;
        self.settle_ranking(site, ranking)
    }

    fn settle_ranking(&mut self, site: Site, ranking: Option<Ranking>) -> Result<(), Failure> {
        let mut unranked = self.stepper.analysis.unranked.lock();
        let Some(ranking) = ranking else {
            *unranked = Some(site);
            return Err(Failure::Unproved);
        };
        unranked.take_if(|it| *it == site);
        self.rankings.insert(self.stepper.program.location(site), ranking);
        Ok(())
    }

    /// Taking a measure never rules out a later one, so the first that fits will do.
    fn find_measures(
        &mut self,
        footprint: &Footprint,
        template: &Template<'p>,
        clues: &Clues,
        steps: Vec<Step<'p>>,
    ) -> Result<Option<Ranking>, Failure> {
        let (program, terms) = (self.stepper.program, &self.stepper.program.terms);
        let mut candidates: Vec<Candidate> = Vec::new();
        for measure in measures(terms, footprint, template, clues) {
            let next = |step: &Step| template.bind(program, &step.values).apply(measure.value);
            let (moves, stays) = steps.iter().map(|it| measure.change(terms, next(it))).unzip();
            candidates.push(Candidate { measure, moves, stays });
        }
        let (open, time) = (vec![Value::TRUE; steps.len()], self.effort.glance());
        let (mut search, mut taken) =
            (Search { steps, open, time, is_undecided: false }, Vec::new());
        while !self.never(&mut search, |_| Value::TRUE)? {
            let Some(nth) = self.next_measure(&mut search, &candidates)? else {
                if !std::mem::take(&mut search.is_undecided)
                    || search.time >= self.effort.proof_time
                {
                    return Ok(None);
                }
                search.time = self.effort.proof_time.min(6 * search.time);
                continue;
            };
            let Candidate { measure, stays, .. } = candidates.remove(nth);
            search.open.iter_mut().zip(stays).for_each(|(open, it)| *open = terms.and(*open, it));
            taken.push(measure);
        }
        Ok(Some(Ranking::Measures(taken)))
    }

    /// One that always moves, or else one that sometimes does and otherwise stays.
    fn next_measure(
        &mut self,
        search: &mut Search<'p>,
        candidates: &[Candidate],
    ) -> Result<Option<usize>, Failure> {
        let (terms, mut weak) = (&self.stepper.program.terms, None);
        for (nth, Candidate { moves, stays, .. }) in candidates.iter().enumerate() {
            // Past the simplest few, looking for a better one costs more than it saves.
            if weak.is_some() && nth >= MOST_COMPARED {
                break;
            }
            if !self.never(search, |it| terms.not(terms.or(moves[it], stays[it])))? {
                continue;
            }
            if self.never(search, |it| stays[it])? {
                return Ok(Some(nth));
            }
            if weak.is_none() && !self.never(search, |it| moves[it])? {
                weak = Some(nth);
            }
        }
        Ok(weak)
    }

    /// Whether the condition for each step, by its index, is shown to fail where that is still open.
    fn never(
        &mut self,
        search: &mut Search<'p>,
        condition: impl Fn(usize) -> Value,
    ) -> Result<bool, Failure> {
        for (index, step) in search.steps.iter().enumerate() {
            self.check_clock()?;
            let goal = self.stepper.program.terms.and(search.open[index], condition(index));
            let answer = self.solve(&step.task, goal, search.time);
            search.is_undecided |= matches!(answer, Answer::Unknown);
            if !matches!(answer, Answer::Unsat) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn is_analysed(program: &Program, site: Site) -> bool {
    program.classes.class(program.classes.method(site.method).class).origin == Origin::Application
}

/// The likeliest come first.
fn measures(
    terms: &Terms,
    footprint: &Footprint,
    template: &Template,
    clues: &Clues,
) -> Vec<Measure> {
    let slots = footprint.slots.iter().zip(&template.placeholders);
    let slots = slots.filter(|(slot, value)| {
        !matches!(slot.cell, Cell::Elements(_) | Cell::Result) && terms.sort(**value).is_integer()
    });
    let cells: Vec<Value> = slots.clone().map(|it| *it.1).collect();
    let numbers: Vec<Value> = slots.filter(|it| it.0.kind.is_some()).map(|it| *it.1).collect();
    let mut measures = Vec::new();
    let mut add = |value, directions: &[Direction]| {
        measures.extend(directions.iter().map(|&direction| Measure { value, direction }));
    };
    cells.iter().for_each(|it| add(*it, &[Direction::Rises, Direction::Falls]));
    numbers.iter().for_each(|it| add(*it, &[Direction::NearsZero, Direction::FallsUnsigned]));
    // A counter that runs until it equals a bound may wrap on the way.
    for guard in clues.guards.iter().take(MOST_GUARDS) {
        if let Some(Node::Binary(_, a, b)) = terms.node_of(*guard)
            && terms.sort(a).is_integer()
        {
            add(terms.binary(Sub, a, b), &[Direction::FallsUnsigned]);
            add(terms.binary(Sub, b, a), &[Direction::FallsUnsigned]);
        }
    }
    let wide = |it: &Value| terms.unary(UnaryOp::To(Primitive::Long), *it);
    for (nth, a) in numbers.iter().take(MOST_PAIRED).enumerate() {
        for b in &numbers[..nth] {
            for op in [Sub, BinaryOp::Add] {
                add(terms.binary(op, wide(a), wide(b)), &[Direction::Falls, Direction::Rises]);
            }
        }
    }
    measures
}
