//! Induction over the depth of a recursion.
//!
//! A summary is a precondition that every nested call meets, and a postcondition that the body meets
//! if the nested calls do. It fits a method that passes its references on as they are, changes no
//! older object, and returns no reference.

use jbraid_classes::MethodId;
use jbraid_heap::{Allocator, Heap};
use jbraid_term::{Sort, Value};

use super::candidates::{Guesses, Material, Varying, harvest};
use super::houdini::Binding;
use super::search::{Mode, Scope};
use super::{Failure, Prover};
use crate::program::primitive_of;
use crate::state::{Callers, Next};
use crate::worker::Task;

/// A summary that is being proved, and that nested calls may therefore use.
pub(super) struct Assumed<'p> {
    pub method: MethodId,
    /// A placeholder for each number, and each reference as it is.
    pub arguments: Vec<Value>,
    pub result: Option<Value>,
    pub precondition: Vec<Value>,
    pub postcondition: Vec<Value>,
    heap: Heap<'p>,
    allocator: Allocator,
}

impl<'p> Prover<'p> {
    /// Takes a task from the start of a recursive method to its return.
    pub(super) fn summarize_call(
        &mut self,
        task: Task<'p>,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let method = task.state.frame.code.body.method;
        self.has_protected_call |= task.state.callers.is_protected();
        if let Some(index) = self.assumed.iter().position(|it| it.method == method) {
            if mode != Mode::Survey {
                self.check_nested_call(index, &task)?;
            }
            return Ok(self.apply(index, task));
        }
        let (mut task, index) = (task, self.assumed.len());
        let general = self.assume_summary(&mut task)?;
        if mode != Mode::Survey {
            self.prove_summary(index, &task, general, mode)?;
            self.note_summary(index, &task);
        }
        let returned = self.apply(index, task);
        self.assumed.truncate(index);
        Ok(returned)
    }

    /// Starts a summary that says nothing. Gives the call on any numbers, cut off from its callers.
    fn assume_summary(&mut self, call: &mut Task<'p>) -> Result<Task<'p>, Failure> {
        let (program, terms) = (self.worker.program, &self.worker.program.terms);
        let (body, ledger) = (&call.state.frame.code.body, &mut call.state.ledger);
        let returns = program.classes.method(body.method).returns.as_ref();
        let result = returns.map(|ty| primitive_of(ty).ok_or(Failure::Unproved)).transpose()?;
        let result = result.map(|kind| ledger.approximate(terms, kind));
        let arguments: Vec<Value> = (call.state.frame.registers[..body.parameter_count as usize]
            .iter())
        .map(|it| terms.sort(*it).primitive().map_or(*it, |kind| ledger.approximate(terms, kind)))
        .collect();
        let mut general = call.clone();
        general.state.frame.registers[..arguments.len()].copy_from_slice(&arguments);
        general.state.callers = Callers::default();
        self.assumed.push(Assumed {
            method: body.method,
            arguments,
            result,
            precondition: Vec::new(),
            postcondition: Vec::new(),
            heap: call.state.heap.clone(),
            allocator: call.state.ledger.allocator,
        });
        Ok(general)
    }

    fn prove_summary(
        &mut self,
        index: usize,
        call: &Task<'p>,
        general: Task<'p>,
        mode: Mode,
    ) -> Result<(), Failure> {
        self.guess_summary(index, call, &general)?;
        self.check_nested_call(index, call)?;
        let size = |it: &Assumed| it.precondition.len() + it.postcondition.len();
        loop {
            let before = size(&self.assumed[index]);
            let precondition = self.assumed[index].precondition.clone();
            let Some(start) = self.assuming(general.clone(), precondition) else { return Ok(()) };
            for (task, returned) in self.search(&start, Scope::Call, mode)?.returns {
                self.require_unchanged_heap(index, &task)?;
                let terms = &self.worker.program.terms;
                let mut binding = Binding::new(terms, self.assumed[index].result.zip(returned));
                let mut postcondition = std::mem::take(&mut self.assumed[index].postcondition);
                self.weed(&mut postcondition, &task, &mut binding)?;
                self.assumed[index].postcondition = postcondition;
            }
            if size(&self.assumed[index]) == before {
                return Ok(());
            }
        }
    }

    fn guess_summary(
        &mut self,
        index: usize,
        call: &Task<'p>,
        general: &Task<'p>,
    ) -> Result<(), Failure> {
        let terms = &self.worker.program.terms;
        let survey = self.search(general, Scope::Call, Mode::Survey)?;
        let mut roots = Vec::from_iter(survey.returns.iter().filter_map(|(_, result)| *result));
        for task in survey.returns.iter().map(|(task, _)| task).chain(&survey.dropped) {
            roots.extend(task.path.iter().take(task.path.len() - general.path.len()));
        }
        let fixed = self.fixed_numbers(call);
        let summary = &mut self.assumed[index];
        let varying: Vec<Varying> = (summary.arguments.iter().zip(&call.state.frame.registers))
            .filter(|(it, _)| terms.sort(**it) != Sort::Ref)
            .map(|(it, first)| Varying {
                placeholder: *it,
                first: Some(*first),
                in_use: Value::TRUE,
            })
            .collect();
        let placeholders: Vec<Value> = varying.iter().map(|it| it.placeholder).collect();
        let guards = harvest(terms, &roots, &placeholders, general.state.ledger.drawn() + 1);
        let material = Material { varying, fixed, guards, rows: Vec::new() };

        let (mut before, mut after) =
            (Guesses::new(terms, self.effort.guessing), Guesses::new(terms, self.effort.guessing));
        before.add_invariants(&material);
        summary.result.into_iter().for_each(|result| after.add_results(result, &material));
        (summary.precondition, summary.postcondition) = (before.finish(), after.finish());
        Ok(())
    }

    /// Weakens the precondition until a call meets it.
    fn check_nested_call(&mut self, index: usize, call: &Task<'p>) -> Result<(), Failure> {
        self.require_unchanged_heap(index, call)?;
        let terms = &self.worker.program.terms;
        let pairs = || {
            self.assumed[index]
                .arguments
                .iter()
                .copied()
                .zip(call.state.frame.registers.iter().copied())
        };
        if pairs().any(|(formal, actual)| terms.sort(formal) == Sort::Ref && formal != actual) {
            return Err(Failure::Unproved);
        }
        let mut binding =
            Binding::new(terms, pairs().filter(|(formal, _)| terms.sort(*formal) != Sort::Ref));
        let mut precondition = std::mem::take(&mut self.assumed[index].precondition);
        self.weed(&mut precondition, call, &mut binding)?;
        self.assumed[index].precondition = precondition;
        Ok(())
    }

    fn require_unchanged_heap(&self, index: usize, task: &Task<'p>) -> Result<(), Failure> {
        let Assumed { heap, allocator, .. } = &self.assumed[index];
        let is_unchanged =
            heap.differences(&task.state.heap).into_iter().all(|id| allocator.is_later(id));
        if is_unchanged { Ok(()) } else { Err(Failure::Unproved) }
    }

    /// Returns any result that the postcondition allows.
    fn apply(&mut self, index: usize, mut call: Task<'p>) -> Vec<Task<'p>> {
        let (program, summary) = (self.worker.program, &self.assumed[index]);
        let terms = &program.terms;
        let returns =
            program.classes.method(summary.method).returns.as_ref().and_then(primitive_of);
        let result = returns.map(|kind| call.state.ledger.approximate(terms, kind));
        let arguments =
            summary.arguments.iter().copied().zip(call.state.frame.registers.iter().copied());
        let numbers = arguments.filter(|(formal, _)| terms.sort(*formal) != Sort::Ref);
        let mut binding = Binding::new(terms, numbers.chain(summary.result.zip(result)));
        let facts: Vec<Value> = summary.postcondition.iter().map(|it| binding.apply(*it)).collect();
        call.state.next = Next::Return(result);
        self.assuming(call, facts).into_iter().collect()
    }
}
