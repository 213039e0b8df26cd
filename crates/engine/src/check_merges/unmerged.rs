//! One path through a region's bytecode, run by the interpreter.
//!
//! The values stay symbolic. A model only picks the side of each choice, so the state at the end
//! holds for every input that makes the same choices.

use std::mem::discriminant;

use jbraid_ir::Op;
use jbraid_machine::interpret::{self, Ending, Pause};
use jbraid_machine::program::{Callable, Program};
use jbraid_machine::state::{Next, State, Thread};
use jbraid_region::Witness;
use jbraid_term::Value;

use super::describe::place;
use super::trace::{Reply, Step};
use super::{Mismatch, Region};

pub(super) struct Unmerged<'p> {
    program: &'p Program<'p>,
    pub witness: Witness,
    pub state: State<'p>,
    /// The exit whose condition the witness satisfies.
    pub exit: Option<usize>,
    /// Whether the path has broken an assumption of the program.
    pub is_assumed_away: bool,
    /// The path condition, beyond the entry's.
    pub choices: Vec<Value>,
    /// The conditions that could take the place of the choice at an index.
    pub alternatives: Vec<(usize, Value)>,
    /// The values that the region's hints were about, each with its counterpart in this run.
    pub hinted: Vec<(Value, Value)>,
}

impl<'p> Unmerged<'p> {
    /// Runs up to the exit that the witness takes. The witness must make the `given` choices first,
    /// whose alternatives are left out.
    pub fn run(
        program: &'p Program<'p>,
        region: &Region<'_, 'p>,
        witness: Witness,
        given: &[Value],
    ) -> Result<Self, Mismatch> {
        let mut run = Self {
            program,
            exit: region
                .exits
                .iter()
                .position(|it| witness.satisfies(&program.terms, it.condition)),
            witness,
            state: region.entry.state.clone(),
            is_assumed_away: false,
            choices: Vec::new(),
            alternatives: Vec::new(),
            hinted: Vec::new(),
        };
        let followed = run.follow(region).and_then(|()| match run.choices.starts_with(given) {
            true => Ok(()),
            false => Err("two inputs that make the same choices part ways".to_owned()),
        });
        run.alternatives.retain(|(nth, _)| *nth >= given.len());
        match followed {
            Ok(()) => Ok(run),
            Err(what) => Err(Mismatch { what, exit: run.exit, model: run.witness.model() }),
        }
    }

    fn follow(&mut self, region: &Region<'_, 'p>) -> Result<(), String> {
        let entry_depth = self.state.thread.callers.depth() as isize;
        let stands_at = |state: &State, step: &Step| {
            state.thread.frame.site() == step.site
                && state.thread.callers.depth() as isize == entry_depth + step.depth
        };
        let goal = self.exit.map(|exit| &region.exits[exit].state);
        let mut steps = region.trace.steps(&self.program.terms, &self.witness);
        if let Some(goal @ State { thread: Thread { next: Next::Execute, frame, .. }, .. }) = goal
            && frame.code.instruction(frame.position).is_some()
        {
            // The region reached this statement, but left it to the interpreter.
            steps.pop_if(|last| stands_at(goal, last));
        }
        let mut steps = steps.into_iter();
        while !self.is_assumed_away {
            let state = &mut self.state;
            let is_like = |goal: &State| {
                discriminant(&goal.thread.next) == discriminant(&state.thread.next)
                    && goal.thread.callers.depth() == state.thread.callers.depth()
            };
            if steps.len() == 0 && goal.is_some_and(is_like) {
                break;
            }
            if let Next::Execute = state.thread.next {
                let here = || place(self.program, state.thread.frame.site());
                let Some(step) = steps.next() else {
                    return Err(format!(
                        "no exit stands for the execution that reaches {}",
                        here()
                    ));
                };
                if !stands_at(state, &step) {
                    let there = place(self.program, step.site);
                    return Err(format!("the region runs {there} in place of {}", here()));
                }
                if step.draws_after.is_some_and(|it| !state.context.ids.skip_to(it)) {
                    return Err("the region gives one id to two objects or unknowns".to_owned());
                }
                if step.reply.is_some_and(|reply| self.take_hint(reply)) {
                    continue;
                }
            }
            self.advance()?;
        }
        Ok(())
    }

    /// Completes the call that is next with the region's result, if it asks for a hint.
    fn take_hint(&mut self, reply: Reply) -> bool {
        let frame = &self.state.thread.frame;
        let (Ok(Callable::Native(native)), Some(call)) =
            (self.program.callable(reply.native), frame.code.instruction(frame.position))
        else {
            return false;
        };
        let Op::Invoke { arguments, .. } = &call.op else { return false };
        if native.is_hint() {
            self.hinted.push((reply.argument, frame.registers[arguments[0].index()]));
            self.state.thread.next = Next::Complete(Some(reply.result));
        }
        native.is_hint()
    }

    fn advance(&mut self) -> Result<(), String> {
        let alternatives = match interpret::step(self.program, &mut self.state) {
            None
            | Some(Pause::OutOfFuel | Pause::Repeats(..) | Pause::Header(_) | Pause::Called) => {
                return Ok(());
            }
            Some(Pause::Choice(alternatives) | Pause::InnerChoice(alternatives)) => alternatives,
            Some(Pause::Assume(condition)) => {
                let broken = self.program.terms.not(condition);
                self.is_assumed_away = self.witness.satisfies(&self.program.terms, broken);
                vec![(condition, Next::Complete(None)), (broken, Next::Halt)]
            }
            Some(Pause::Ended(Ending::Gap(_, why))) => {
                return Err(format!("the region goes on where the interpreter cannot: {why}"));
            }
            Some(Pause::Ended(_)) => {
                return Err("the program ends unmerged, but no exit says so".to_owned());
            }
        };
        let (terms, nth) = (&self.program.terms, self.choices.len());
        for (condition, next) in alternatives {
            if self.choices.len() == nth && self.witness.satisfies(terms, condition) {
                self.choices.push(condition);
                self.state.thread.next = next;
            } else {
                self.alternatives.push((nth, condition));
            }
        }
        match self.choices.len() > nth {
            true => Ok(()),
            false => Err("the interpreter has a choice with no way to go on".to_owned()),
        }
    }
}
