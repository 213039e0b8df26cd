//! Induction over the depth of a recursion.
//!
//! A summary is a footprint that fits the state at each nested call and return, a precondition that
//! every nested call meets, and a postcondition that the body meets if the nested calls do. To a
//! call, all that its callers allocated within the recursion is part of a summary object.

use jbraid_classes::MethodId;
use jbraid_machine::gathering::Newcomer;
use jbraid_machine::materialize::{instance_of, reveal};
use jbraid_machine::program::Program;
use jbraid_machine::state::{Callers, Next, State};
use jbraid_term::{Binding, Primitive, Sort, Value};

use super::candidates::Guesses;
use super::clues::Clues;
use super::footprint::{Cell, Footprint, Unknowns};
use super::houdini::Iteration;
use super::invariant::InvariantKind;
use super::reading::{Moment, Reading};
use super::template::Template;
use super::traversal::{Mode, Scope};
use super::{Failure, MOST_SURVEYS, Prover};
use crate::stepping::task::Task;

/// A summary that is being proved, and that nested calls may therefore use.
#[derive(Clone)]
pub(super) struct CallSummary<'p> {
    pub method: MethodId,
    footprint: Footprint,
    template: Template<'p>,
    precondition: Vec<Value>,
    /// Here the placeholders of registers stand for the arguments, and the others for what is so at
    /// the return.
    postcondition: Vec<Value>,
    /// Whether the footprint learns from surveys.
    is_surveyed: bool,
}

impl CallSummary<'_> {
    fn facts(&self) -> usize {
        self.precondition.len()
            + self.postcondition.len()
            + self.footprint.summary_object_facts().count()
    }

    /// Then the placeholders no longer cover the footprint, and the proof starts again.
    fn has_grown(&self) -> bool {
        self.footprint.size() != self.template.size
    }

    fn read(
        &mut self,
        program: &Program,
        state: &State,
        moment: Moment,
    ) -> Result<Reading, Failure> {
        self.footprint.open_changes(program, &self.template.task.state.heap, &state.heap)?;
        Ok(self.footprint.read(program, state, moment, &[])?)
    }
}

impl<'p> Prover<'p> {
    /// Takes a task from the start of a recursive method to its return.
    pub(super) fn summarize_call(
        &mut self,
        mut call: Task<'p>,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let (program, method) = (self.stepper.program, call.state.thread.frame.code.body.method);
        self.has_protected_call |= call.state.thread.callers.is_protected();
        if let Some(index) = self.assumed.iter().position(|it| it.method == method) {
            return self.use_summary(index, call, mode);
        }
        let mut footprint = Footprint::at_call(program, &mut call.state)?;
        self.read_entry(&mut footprint, &call)?;
        let template = Template::new(program, &call, &footprint, footprint.unknowns);
        let (index, (precondition, postcondition)) = (self.assumed.len(), Default::default());
        let is_surveyed = true;
        self.assumed.push(CallSummary {
            method,
            footprint,
            template,
            precondition,
            postcondition,
            is_surveyed,
        });
        let clues = self.survey_calls(index, &call)?;
        if mode != Mode::Survey {
            while !self.prove_summary(index, &call, &clues, mode)? {}
            let CallSummary { footprint, template, precondition, postcondition, .. } =
                self.assumed[index].clone();
            if mode == Mode::Prove && self.must_rank() {
                self.rank_recursion(index, &footprint, &template, &clues)?;
            }
            let facts = [precondition, postcondition].concat();
            self.note_invariants(InvariantKind::Recursion, &call, &footprint, &template, &facts);
        }
        // The outermost call was the first to be checked.
        let returned = self.use_summary(index, call, Mode::Survey);
        self.assumed.truncate(index);
        returned
    }

    /// Runs the body without conditions, to learn what it changes.
    fn survey_calls(&mut self, index: usize, entry: &Task<'p>) -> Result<Clues, Failure> {
        let program = self.stepper.program;
        for remaining in (0..MOST_SURVEYS).rev() {
            self.renew_template(index, entry)?;
            let start = self.any_call(index)?.ok_or(Failure::Unproved)?;
            let survey = self.traverse(&start, Scope::Call, Mode::Survey)?;
            let summary = &mut self.assumed[index];
            for (task, result) in &survey.returns {
                let mut grown = summary.clone();
                if grown.read(program, &task.state, Moment::Returning(*result)).is_ok() {
                    *summary = grown;
                }
            }
            if !summary.has_grown() || remaining == 0 {
                summary.is_surveyed = false;
                let results = survey.returns.iter().filter_map(|(_, result)| *result);
                let tasks = survey.returns.iter().map(|(task, _)| task).chain(&survey.dropped);
                let choices = tasks.flat_map(|task| task.choices_since(&start));
                let roots: Vec<Value> = results.chain(choices).collect();
                let CallSummary { footprint, template, .. } = summary;
                return Ok(Clues::new(&program.terms, footprint, template, &roots, &[]));
            }
        }
        unreachable!("the last survey returns")
    }

    fn renew_template(&mut self, index: usize, entry: &Task<'p>) -> Result<Reading, Failure> {
        let program = self.stepper.program;
        let mut footprint = self.assumed[index].footprint.clone();
        let first = self.read_entry(&mut footprint, entry)?;
        let mut template = Template::new(program, entry, &footprint, footprint.unknowns);
        self.seed_model(&mut template, &first);
        (self.assumed[index].footprint, self.assumed[index].template) = (footprint, template);
        Ok(first)
    }

    /// The call on all that the precondition allows, cut off from its callers.
    fn any_call(&mut self, index: usize) -> Result<Option<Task<'p>>, Failure> {
        let (program, summary) = (self.stepper.program, &self.assumed[index]);
        let (mut task, mut facts) =
            summary.template.under(program, &summary.footprint, &summary.precondition);
        task.state.thread.callers = Callers::default();
        for nth in 0..task.state.thread.frame.code.body.parameter_count as usize {
            let argument = task.state.thread.frame.registers[nth];
            task.state.thread.frame.registers[nth] =
                shown(program, &mut task.state, argument, &mut facts);
        }
        self.note_members(&task.state);
        Ok(self.assuming(task, facts))
    }

    /// Houdini on both conditions. `false` if the footprint had to grow.
    fn prove_summary(
        &mut self,
        index: usize,
        entry: &Task<'p>,
        clues: &Clues,
        mode: Mode,
    ) -> Result<bool, Failure> {
        self.guess_summary(index, entry, clues)?;
        let proved = self.houdini(|this| {
            this.descents.retain(|it| it.0 < index);
            if this.check(index, entry, Moment::Running)?.is_none() {
                return Ok(Iteration::Outgrown);
            }
            let before = this.assumed[index].facts();
            let Some(start) = this.any_call(index)? else { return Ok(Iteration::Stable(())) };
            for (task, result) in this.traverse(&start, Scope::Call, mode)?.returns {
                this.check(index, &task, Moment::Returning(result))?;
            }
            Ok(match &this.assumed[index] {
                summary if summary.has_grown() => Iteration::Outgrown,
                summary if summary.facts() != before => Iteration::Weakened,
                _ => Iteration::Stable(()),
            })
        })?;
        Ok(proved.is_some())
    }

    fn guess_summary(
        &mut self,
        index: usize,
        entry: &Task<'p>,
        clues: &Clues,
    ) -> Result<(), Failure> {
        let first = self.renew_template(index, entry)?;
        let mut summary = self.assumed[index].clone();
        self.guess_summary_objects(entry, &mut summary.footprint);
        let (footprint, template) = (&summary.footprint, &summary.template);
        let mut of = |is_wanted: fn(Cell) -> bool| {
            self.material(entry, footprint, template, &first, is_wanted)
        };
        let mut at_call = of(|cell| cell != Cell::Result);
        let mut arguments = of(|cell| matches!(cell, Cell::Register(_)));
        let (mut at_return, result) = (of(|it| it.holder().is_some()), of(|it| it == Cell::Result));
        (at_call.guards, arguments.guards) = (clues.guards.clone(), clues.guards.clone());
        at_return.references.extend(result.references);
        at_return.existence.extend(result.existence);

        let guess = |material| {
            let mut guesses = Guesses::new(&self.stepper.program.terms, self.effort.guessing);
            guesses.add_invariants(material);
            guesses.add_elements(material, clues, template.any_index);
            guesses
        };
        let (before, mut after) = (guess(&at_call), guess(&at_return));
        result.varying.iter().for_each(|it| after.add_results(it.placeholder, &arguments));
        (summary.precondition, summary.postcondition) = (before.finish(), after.finish());
        self.assumed[index] = summary;
        Ok(())
    }

    /// Weakens the summary until a call or a return meets it. `None` if the footprint had to grow.
    fn check(
        &mut self,
        index: usize,
        task: &Task<'p>,
        moment: Moment,
    ) -> Result<Option<Reading>, Failure> {
        let (program, mut summary) = (self.stepper.program, self.assumed[index].clone());
        let reading = summary.read(program, &task.state, moment)?;
        let has_grown = summary.has_grown();
        if !has_grown {
            let pairs = summary.template.placeholders.iter().zip(&reading.values);
            let pairs = pairs.filter_map(|(placeholder, value)| Some((*placeholder, (*value)?)));
            let mut binding = Binding::new(&program.terms, pairs);
            let condition = match moment {
                Moment::Running => &mut summary.precondition,
                Moment::Returning(_) => &mut summary.postcondition,
            };
            self.weed_state(condition, &mut summary.footprint, task, &reading, &mut binding)?;
        }
        self.assumed[index] = summary;
        Ok((!has_grown).then_some(reading))
    }

    fn use_summary(
        &mut self,
        index: usize,
        call: Task<'p>,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        if mode != Mode::Survey {
            let Some(reading) = self.check(index, &call, Moment::Running)? else {
                return Ok(Vec::new());
            };
            self.note_descent(index, &call, &reading.values);
            return self.apply(&self.assumed[index].clone(), call, &reading);
        }
        let mut summary = self.assumed[index].clone();
        let reading = summary.read(self.stepper.program, &call.state, Moment::Running)?;
        if summary.is_surveyed {
            self.assumed[index].footprint = summary.footprint.clone();
        }
        if summary.has_grown() {
            summary.postcondition.clear();
        }
        self.apply(&summary, call, &reading)
    }

    /// Returns in any state that the postcondition allows.
    fn apply(
        &mut self,
        summary: &CallSummary<'p>,
        mut call: Task<'p>,
        reading: &Reading,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let (program, CallSummary { footprint, template, .. }) = (self.stepper.program, summary);
        let unknowns = Unknowns::reserve(&mut call.state.context);
        let after = Template::new(program, &call, footprint, unknowns);
        let value = |(index, placeholder): (usize, &Value)| match footprint.slots[index].cell {
            Cell::Register(_) => Some((*placeholder, reading.values[index]?)),
            _ => Some((*placeholder, after.placeholders[index])),
        };
        let pairs = template.placeholders.iter().enumerate().filter_map(value);
        let mut binding =
            Binding::new(&program.terms, pairs.chain([(template.any_index, after.any_index)]));
        let facts: Vec<Value> = summary.postcondition.iter().map(|it| binding.apply(*it)).collect();

        let (mut task, mut facts) = after.under(program, footprint, &facts);
        let state = &mut task.state;
        facts.extend(reading.newcomers.iter().filter_map(|it| expose(program, state, it)));
        let result = after.result.map(|it| shown(program, state, it, &mut facts));
        state.thread.next = Next::Return(result);
        self.note_members(state);
        Ok(self.assuming(task, facts).into_iter().collect())
    }
}

/// A value that a variable can hold.
fn shown(program: &Program, state: &mut State, value: Value, facts: &mut Vec<Value>) -> Value {
    if program.terms.sort(value) != Sort::Ref {
        return value;
    }
    let (reference, holds) = reveal(program, state, value);
    facts.push(holds);
    reference
}

/// A callee that could reach an object may have made it any of its summary object, and may have
/// kept it. Gives what then holds.
fn expose(program: &Program, state: &mut State, newcomer: &Newcomer) -> Option<Value> {
    let (terms, State { heap, context, .. }, id) = (&program.terms, state, newcomer.id?);
    let old = heap.get(id).expect("a newcomer is listed").clone();
    // The support code resizes arrays of chars.
    let length = old.array().filter(|_| old.class != program.support.chars).map(|it| it.length());
    let summary_object = context.abstraction.summary_objects[newcomer.summary_object].clone();
    let (mut new, holds) = instance_of(&summary_object, program, heap, context, length);
    let is_changed = terms.eq(context.approximate(terms, Primitive::Boolean), Value::Int(1));
    new.merge(terms, is_changed, &old);
    *heap.get_mut(id).expect("a newcomer is listed") = new;
    context.abstraction.admit_member(id);
    Some(terms.or(terms.not(is_changed), holds))
}
