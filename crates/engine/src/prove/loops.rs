//! Induction over the rounds of a loop.
//!
//! The generalized state covers the entry, and every state that one round leads to from it. Then it
//! covers each state at the header, and its exits cover the loop's.

use jbraid_term::Value;

use super::candidates::Guesses;
use super::clues::Clues;
use super::houdini::Round;
use super::reading::{Moment, Reading};
use super::search::{Mode, Reached, Scope};
use super::shape::Shape;
use super::template::Template;
use super::{Context, Failure, Guessing, MOST_SURVEYS, Prover};
use crate::InvariantKind;
use crate::worker::Task;

/// The generalized state, its invariants, and the ways out of the loop.
type Proved<'p> = (Template<'p>, Vec<Value>, Vec<Task<'p>>);

impl<'p> Prover<'p> {
    /// States that cover all ways out of the loop at whose header a task stands.
    pub(super) fn generalize_loop(
        &mut self,
        mut entry: Task<'p>,
        context: Context,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
        let program = self.worker.program;
        let scope = Scope::Round { header: context.site, depth: entry.state.callers.depth() };
        let mut shape =
            Shape::at_header(&mut entry.state, self.effort.guessing == Guessing::Elements)?;
        self.read_entry(&mut shape, &entry)?;
        let (template, survey) = self.survey(&entry, scope, &mut shape)?;
        if mode == Mode::Survey {
            return Ok(survey.exits);
        }
        if let Some(site) = program.innermost_in_application(entry.state.sites()) {
            *self.obstacle.lock() = Some(site);
        }
        let clues = self.clues(&shape, &template, survey)?;
        let (template, invariants, exits) = loop {
            if let Some(proved) =
                self.find_invariants(&entry, context, scope, &mut shape, &clues, mode)?
            {
                break proved;
            }
        };
        let kind = InvariantKind::Loop { induction_depth: self.effort.depth };
        self.note_invariants(kind, &entry, &shape, &template, &invariants);
        if self.effort.depth == 1 {
            return Ok(exits);
        }
        let (general, facts) = template.under(program, &shape, &invariants);
        let general = self.assuming(general, facts);
        self.k_induction(entry, general, scope, mode)
    }

    /// Runs a round without invariants, to learn what it changes.
    fn survey(
        &mut self,
        entry: &Task<'p>,
        scope: Scope,
        shape: &mut Shape,
    ) -> Result<(Template<'p>, Reached<'p>), Failure> {
        let program = self.worker.program;
        for remaining in (0..MOST_SURVEYS).rev() {
            let template = Template::new(program, entry, shape, shape.unknowns);
            let (start, facts) = template.under(program, shape, &[]);
            let start = self.assuming(start, facts).ok_or(Failure::Unproved)?;
            let reached = self.search(&start, scope, Mode::Survey)?;
            for task in &reached.next_rounds {
                // Without invariants, a round may do what it never really does.
                let mut grown = shape.clone();
                if self.observe_round(&mut grown, &template, task.clone()).is_ok() {
                    *shape = grown;
                }
            }
            self.read_entry(shape, entry)?;
            if shape.size() == template.size || remaining == 0 {
                return Ok((template, reached));
            }
        }
        unreachable!("the last survey returns")
    }

    /// What the loop, and the code just after it, do with what varies.
    fn clues(
        &mut self,
        shape: &Shape,
        template: &Template<'p>,
        mut survey: Reached<'p>,
    ) -> Result<Clues, Failure> {
        let program = self.worker.program;
        if let Some(exit) = survey.exits.first().filter(|_| self.nesting == 1) {
            let after = self.search(exit, Scope::Program, Mode::Survey)?;
            survey.dropped.extend(after.dropped);
        }
        let tasks = survey.next_rounds.iter().chain(&survey.exits).chain(&survey.dropped);
        let mut roots: Vec<Value> =
            tasks.flat_map(|task| task.choices_since(&template.task)).collect();
        for frame in survey.next_rounds.iter().map(|task| &task.state.frame) {
            let parameters = &frame.code.body.block(frame.position.block).parameters;
            roots.extend(parameters.iter().map(|it| frame.registers[it.index()]));
        }
        let read =
            |task: &Task| shape.clone().read(program, &task.state, Moment::Running, &[]).ok();
        let rounds = survey.next_rounds.iter().filter(|_| shape.reads_numbers_in_arrays);
        let rounds: Vec<Reading> = rounds.filter_map(read).collect();
        let clues = Clues::new(&program.terms, shape, template, &roots, &rounds);
        self.has_met_elements |= clues.concern_elements(shape);
        Ok(clues)
    }

    /// Houdini: drops candidates until those left are inductive. `None` if the shape had to grow.
    fn find_invariants(
        &mut self,
        entry: &Task<'p>,
        context: Context,
        scope: Scope,
        shape: &mut Shape,
        clues: &Clues,
        mode: Mode,
    ) -> Result<Option<Proved<'p>>, Failure> {
        let program = self.worker.program;
        self.guess_crowds(entry, shape);
        let samples = self.sample(entry, scope, shape.clone());
        let first = self.read_entry(shape, entry)?;
        let mut template = Template::new(program, entry, shape, shape.unknowns);
        let mut material = self.material(entry, shape, &template, &first, |_| true);
        material.guards = clues.guards.clone();
        let mut guesses = Guesses::new(&program.terms, self.effort.guessing);
        samples.guess(&mut guesses, &template, &mut material);
        guesses.add_elements(&material, clues, template.any_index);
        let mut candidates = guesses.finish();
        let layout = shape.layout();
        candidates.retain(|candidate| !self.refuted.contains(&(context, layout, *candidate)));
        self.seed_model(&mut template, &first);

        // With k-induction, failures are looked for afterwards, under a stronger hypothesis.
        let mode = if self.effort.depth > 1 { Mode::Assume } else { mode };
        let exits = self.houdini(|this| {
            let mut binding = template.bind(program, &first.values);
            this.weed_state(&mut candidates, shape, entry, &first, &mut binding)?;
            let (start, facts) = template.under(program, shape, &candidates);
            let Some(start) = this.assuming(start, facts) else {
                return Ok(Round::Stable(Vec::new()));
            };
            let count = candidates.len() + shape.crowd_facts().count();
            let reached = this.search(&start, scope, mode)?;
            for task in reached.next_rounds {
                let observed = this.observe_round(shape, &template, task)?;
                if shape.size() != template.size {
                    return Ok(Round::Outgrown);
                }
                for (task, reading) in observed {
                    let mut binding = template.bind(program, &reading.values);
                    let dropped =
                        this.weed_state(&mut candidates, shape, &task, &reading, &mut binding)?;
                    this.refuted.extend(dropped.into_iter().map(|it| (context, layout, it)));
                }
            }
            let is_stable = candidates.len() + shape.crowd_facts().count() == count;
            Ok(if is_stable { Round::Stable(reached.exits) } else { Round::Weakened })
        })?;
        Ok(exits.map(|exits| (template, candidates, exits)))
    }

    /// The first k - 1 rounds run from the entry. Any later one follows k - 1 that did not fail.
    fn k_induction(
        &mut self,
        entry: Task<'p>,
        general: Option<Task<'p>>,
        scope: Scope,
        mode: Mode,
    ) -> Result<Vec<Task<'p>>, Failure> {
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

    fn observe_round(
        &mut self,
        shape: &mut Shape,
        template: &Template<'p>,
        task: Task<'p>,
    ) -> Result<Vec<(Task<'p>, Reading)>, Failure> {
        shape.open_changes(self.worker.program, &template.task.state.heap, &task.state.heap)?;
        self.observe(shape, task, Moment::Running)
    }
}
