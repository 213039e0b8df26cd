//! Induction over the rounds of a loop.
//!
//! The generalized state covers the entry, and every state that one round leads to from it. Then it
//! covers each state at the header, and its exits cover the loop's.

use jbraid_term::{Sort, Value};

use super::candidates::{Guesses, Material, Varying, harvest};
use super::samples::Samples;
use super::search::{Mode, Reached, Scope};
use super::shape::{Cell, Misfit, Shape};
use super::template::Template;
use super::{Context, Failure, Prover};
use crate::worker::Task;

/// A shape that still grows after so many surveys is left to the proof to complete.
const MOST_SURVEYS: usize = 3;

/// A state at the header, with the value of each slot.
type Observed<'p> = (Task<'p>, Vec<Option<Value>>);

/// The generalized state, its invariants, and the ways out of the loop.
type Proved<'p> = (Template<'p>, Vec<Value>, Vec<Task<'p>>);

impl<'p> Prover<'p> {
    /// States that cover all ways out of the loop at whose header a task stands.
    pub(super) fn generalize_loop(
        &mut self,
        entry: Task<'p>,
        context: Context,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let program = self.worker.program;
        let scope = Scope::Round { header: context.site, depth: entry.state.callers.depth() };
        let mut shape = Shape::at_header(&entry.state);
        self.observe(&mut shape, entry.clone())?;
        let (template, survey) = self.survey(&entry, scope, &mut shape)?;
        if mode == Mode::Survey {
            return Ok(survey.exits);
        }
        if let Some(site) = program.innermost_in_application(entry.state.sites()) {
            *self.obstacle.lock() = Some(site);
        }
        let guards = self.guards(&template, survey)?;
        let (template, invariants, exits) = loop {
            if let Some(proved) =
                self.find_invariants(&entry, context, scope, &mut shape, &guards, mode)?
            {
                break proved;
            }
        };
        self.note_loop(&entry, &shape, &template, &invariants);
        if self.effort.depth == 1 {
            return Ok(exits);
        }
        self.k_induction(entry, &template, invariants, scope, mode)
    }

    /// Runs a round without invariants, to learn what it changes.
    fn survey(
        &mut self,
        entry: &Task<'p>,
        scope: Scope,
        shape: &mut Shape,
    ) -> Result<(Template<'p>, Reached<'p>), Failure> {
        for remaining in (0..MOST_SURVEYS).rev() {
            let (template, size) = (Template::new(self.worker.program, entry, shape), shape.size());
            let start = self.assuming(template.task.clone(), template.axioms.clone());
            let reached = self.search(&start.ok_or(Failure::Unproved)?, scope, Mode::Survey)?;
            for task in &reached.next_rounds {
                // Without invariants, a round may do what it never really does.
                let mut grown = shape.clone();
                if self.observe_round(&mut grown, &template, task.clone()).is_ok() {
                    *shape = grown;
                }
            }
            self.observe(shape, entry.clone())?;
            if shape.size() == size || remaining == 0 {
                return Ok((template, reached));
            }
        }
        unreachable!("the last survey returns")
    }

    /// The comparisons that the loop, and the code just after it, make of what varies.
    fn guards(
        &mut self,
        template: &Template<'p>,
        mut survey: Reached<'p>,
    ) -> Result<Vec<Value>, Failure> {
        if let Some(exit) = survey.exits.first().filter(|_| self.nesting == 1) {
            let after = self.search(exit, Scope::Program, Mode::Survey)?;
            survey.dropped.extend(after.dropped);
        }
        let tasks = survey.next_rounds.iter().chain(&survey.exits).chain(&survey.dropped);
        let older = template.task.path.len();
        let mut roots: Vec<Value> = tasks
            .flat_map(|task| {
                task.path.iter().take(task.path.len() - older).chain(task.undecided.iter())
            })
            .collect();
        for frame in survey.next_rounds.iter().map(|task| &task.state.frame) {
            let parameters = &frame.code.body.block(frame.position.block).parameters;
            roots.extend(parameters.iter().map(|it| frame.registers[it.index()]));
        }
        Ok(harvest(
            &self.worker.program.terms,
            &roots,
            &template.placeholders,
            template.first_drawn,
        ))
    }

    /// Houdini: drops candidates until those left are inductive. `None` if the shape had to grow.
    fn find_invariants(
        &mut self,
        entry: &Task<'p>,
        context: Context,
        scope: Scope,
        shape: &mut Shape,
        guards: &[Value],
        mode: Mode,
    ) -> Result<Option<Proved<'p>>, Failure> {
        let program = self.worker.program;
        let samples = self.sample(entry, scope, shape.clone());
        let [(_, first)] = &self.observe(shape, entry.clone())?[..] else {
            unreachable!("the entry has no new object, so none of its references is ambiguous")
        };
        let (mut template, size) = (Template::new(program, entry, shape), shape.size());
        let mut candidates = self.guess(entry, shape, &template, first, guards, &samples);
        candidates.retain(|candidate| !self.refuted.contains(&(context, *candidate)));
        self.weed(&mut candidates, entry, &mut template.bind(program, first))?;
        self.seed_model(&mut template, first);

        // With k-induction, failures are looked for afterwards, under a stronger hypothesis.
        let mode = if self.effort.depth > 1 { Mode::Assume } else { mode };
        loop {
            let facts = template.axioms.iter().chain(&candidates).copied();
            let Some(start) = self.assuming(template.task.clone(), facts) else {
                return Ok(Some((template, candidates, Vec::new())));
            };
            let (reached, count) = (self.search(&start, scope, mode)?, candidates.len());
            for task in reached.next_rounds {
                let observed = self.observe_round(shape, &template, task)?;
                if shape.size() != size {
                    return Ok(None);
                }
                for (task, values) in observed {
                    let dropped =
                        self.weed(&mut candidates, &task, &mut template.bind(program, &values))?;
                    self.refuted.extend(dropped.into_iter().map(|candidate| (context, candidate)));
                }
            }
            if candidates.len() == count {
                return Ok(Some((template, candidates, reached.exits)));
            }
        }
    }

    /// The first k - 1 rounds run from the entry. Any later one follows k - 1 that did not fail.
    fn k_induction(
        &mut self,
        entry: Task<'p>,
        template: &Template<'p>,
        invariants: Vec<Value>,
        scope: Scope,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let general =
            self.assuming(template.task.clone(), template.axioms.iter().copied().chain(invariants));
        let (mut base, mut step, mut exits) = (vec![entry], Vec::from_iter(general), Vec::new());
        for _ in 1..self.effort.depth {
            for task in std::mem::take(&mut base) {
                let reached = self.search(&task, scope, mode)?;
                base.extend(reached.next_rounds);
                exits.extend(reached.exits);
            }
            for task in std::mem::take(&mut step) {
                step.extend(self.search(&task, scope, Mode::Assume)?.next_rounds);
            }
        }
        for task in step {
            exits.extend(self.search(&task, scope, mode)?.exits);
        }
        Ok(exits)
    }

    fn guess(
        &self,
        entry: &Task<'p>,
        shape: &Shape,
        template: &Template<'p>,
        first: &[Option<Value>],
        guards: &[Value],
        samples: &Samples,
    ) -> Vec<Value> {
        let (program, terms) = (self.worker.program, &self.worker.program.terms);
        let mut guesses = Guesses::new(terms, self.effort.guessing);
        let mut material = Material {
            fixed: self.fixed_numbers(entry),
            guards: guards.to_vec(),
            ..Material::default()
        };
        material.rows = vec![Vec::new(); samples.rows.len()];
        for (index, slot) in shape.slots.iter().enumerate() {
            let (placeholder, in_use) = (template.placeholders[index], template.in_use[index]);
            if slot.sort == Sort::Ref {
                for nth in 0..slot.options.len() as i32 {
                    guesses.add(in_use, terms.not(terms.eq(placeholder, Value::Int(nth))));
                }
            } else if !matches!(slot.cell, Cell::Elements(_)) {
                material.varying.push(Varying { placeholder, first: first[index], in_use });
                let column = samples.rows.iter().map(|row| row.get(index).copied().flatten());
                material.rows.iter_mut().zip(column).for_each(|(row, value)| row.push(value));
            }
        }
        guesses.add_invariants(&material);
        if samples.seem_complete {
            guesses.add_enumeration(&material);
        }
        let mut candidates = guesses.finish();
        for row in samples.rows.iter().filter(|row| row.len() == first.len()) {
            let mut model = samples.witness.model();
            set_placeholders(program, &mut model, &template.placeholders, row);
            let witness = jbraid_region::Witness::new(model);
            candidates.retain(|candidate| witness.satisfies(terms, *candidate));
        }
        candidates
    }

    /// The numbers that a frame can see: its live values, their fields and lengths, and its constants.
    pub(super) fn fixed_numbers(&self, task: &Task<'p>) -> Vec<Value> {
        let (terms, state) = (&self.worker.program.terms, &task.state);
        let (body, position) = (&state.frame.code.body, state.frame.position);
        let live = body.live_at(position.block, position.index as usize);
        let mut values: Vec<Value> =
            live.into_iter().map(|it| state.frame.registers[it.index()]).collect();
        let (mut next, first_layer) = (0, values.len());
        while next < values.len().min(first_layer + 32) {
            if terms.sort(values[next]) == Sort::Ref {
                let reference = values[next];
                values.extend(state.heap.array_length(terms, reference));
                let object = reference.as_object().and_then(|id| state.heap.get(id));
                values.extend(object.map_or(&[][..], |object| object.fields()));
            }
            next += 1;
        }
        let constants =
            body.parameter_count as usize..(body.parameter_count + body.constant_count) as usize;
        values.extend(&body.registers[constants]);
        let mut seen = rustc_hash::FxHashSet::default();
        values.retain(|it| terms.sort(*it) != Sort::Ref && seen.insert(*it));
        values
    }

    /// The entry satisfies the invariants, so its values make a model of the generalized state.
    fn seed_model(&mut self, template: &mut Template<'p>, first: &[Option<Value>]) {
        let (program, witness) = (self.worker.program, self.worker.witness_of(&template.task));
        let values: Vec<_> =
            first.iter().map(|it| it.map(|it| witness.evaluate(&program.terms, it))).collect();
        set_placeholders(program, &mut template.task.model, &template.placeholders, &values);
    }

    fn observe_round(
        &mut self,
        shape: &mut Shape,
        template: &Template<'p>,
        task: Task<'p>,
    ) -> Result<Vec<Observed<'p>>, Failure> {
        let changes =
            shape.open_changes(self.worker.program, &template.task.state.heap, &task.state.heap);
        changes.map_err(|_| Failure::Unproved)?;
        self.observe(shape, task)
    }

    /// Fits the shape to a state, which is split where it may hold one new object or another.
    fn observe(&mut self, shape: &mut Shape, task: Task<'p>) -> Result<Vec<Observed<'p>>, Failure> {
        let program = self.worker.program;
        let (mut pending, mut observed) = (vec![(task, Vec::new())], Vec::new());
        while let Some((task, decided)) = pending.pop() {
            self.check_clock()?;
            match shape.read(program, &task.state, &decided) {
                Ok(values) => observed.push((task, values)),
                Err(Misfit::Unsupported) => return Err(Failure::Unproved),
                Err(Misfit::Ambiguous(reference)) => {
                    for case in
                        program.terms.cases(reference).expect("a reference always has cases").iter()
                    {
                        let decided = [&decided[..], &[(reference, case.value)]].concat();
                        pending.extend(
                            self.assuming(task.clone(), [case.guard]).map(|task| (task, decided)),
                        );
                    }
                }
            }
        }
        Ok(observed)
    }
}

fn set_placeholders(
    program: &crate::program::Program,
    model: &mut jbraid_term::Model,
    placeholders: &[Value],
    values: &[Option<Value>],
) {
    for (placeholder, value) in placeholders.iter().zip(values) {
        if let (Some(jbraid_term::Node::Variable(variable)), Some(value)) =
            (program.terms.node_of(*placeholder), value)
        {
            model.set(variable, *value);
        }
    }
}
