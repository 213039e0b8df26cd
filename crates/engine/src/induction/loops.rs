//! Induction over the iterations of a loop.
//!
//! The generalized state covers the entry, and every state that one iteration leads to from it.
//! Then it covers each state at the header, and its exits cover the loop's.

use jbraid_term::Value;

use super::candidates::Guesses;
use super::clues::Clues;
use super::footprint::Footprint;
use super::houdini::Iteration;
use super::invariant::InvariantKind;
use super::ranking::Step;
use super::reading::{Moment, Reading};
use super::template::Template;
use super::traversal::{Mode, Reached, Scope};
use super::{Context, Failure, Guessing, MOST_SURVEYS, Prover};
use crate::stepping::task::Task;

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
        let program = self.stepper.program;
        let scope =
            Scope::Iteration { header: context.site, depth: entry.state.thread.callers.depth() };
        let mut footprint =
            Footprint::at_header(&mut entry.state, self.effort.guessing == Guessing::Elements)?;
        self.read_entry(&mut footprint, &entry)?;
        let (template, survey) = self.survey(&entry, scope, &mut footprint)?;
        if mode == Mode::Survey {
            return Ok(survey.exits);
        }
        if let Some(site) = program.innermost_in_application(entry.state.thread.sites()) {
            *self.obstacle.lock() = Some(site);
        }
        let clues = self.clues(&footprint, &template, survey)?;
        let (template, invariants, exits) = loop {
            if let Some(proved) =
                self.find_invariants(&entry, context, scope, &mut footprint, &clues, mode)?
            {
                break proved;
            }
        };
        let kind = match program.is_generated(context.site) {
            true => InvariantKind::Class,
            false => InvariantKind::Loop { induction_depth: self.effort.depth },
        };
        self.note_invariants(kind, &entry, &footprint, &template, &invariants);
        if self.effort.depth == 1 {
            return Ok(exits);
        }
        let (general, facts) = template.under(program, &footprint, &invariants);
        let general = self.assuming(general, facts);
        self.k_induction(entry, general, scope, mode)
    }

    /// Runs an iteration without invariants, to learn what it changes.
    fn survey(
        &mut self,
        entry: &Task<'p>,
        scope: Scope,
        footprint: &mut Footprint,
    ) -> Result<(Template<'p>, Reached<'p>), Failure> {
        let program = self.stepper.program;
        for remaining in (0..MOST_SURVEYS).rev() {
            let template = Template::new(program, entry, footprint, footprint.unknowns);
            let (start, facts) = template.under(program, footprint, &[]);
            let start = self.assuming(start, facts).ok_or(Failure::Unproved)?;
            let reached = self.traverse(&start, scope, Mode::Survey)?;
            for task in &reached.next_iterations {
                // Without invariants, an iteration may do what it never really does.
                let mut grown = footprint.clone();
                if self.observe_iteration(&mut grown, &template, task.clone()).is_ok() {
                    *footprint = grown;
                }
            }
            self.read_entry(footprint, entry)?;
            if footprint.size() == template.size || remaining == 0 {
                return Ok((template, reached));
            }
        }
        unreachable!("the last survey returns")
    }

    /// What the loop, and the code just after it, do with what varies.
    fn clues(
        &mut self,
        footprint: &Footprint,
        template: &Template<'p>,
        mut survey: Reached<'p>,
    ) -> Result<Clues, Failure> {
        let program = self.stepper.program;
        if let Some(exit) = survey.exits.first().filter(|_| self.nesting == 1) {
            let after = self.traverse(exit, Scope::Program, Mode::Survey)?;
            survey.dropped.extend(after.dropped);
        }
        let tasks = survey.next_iterations.iter().chain(&survey.exits).chain(&survey.dropped);
        let mut roots: Vec<Value> =
            tasks.flat_map(|task| task.choices_since(&template.task)).collect();
        for frame in survey.next_iterations.iter().map(|task| &task.state.thread.frame) {
            let parameters = &frame.code.body.block(frame.position.block).parameters;
            roots.extend(parameters.iter().map(|it| frame.registers[it.index()]));
        }
        let read =
            |task: &Task| footprint.clone().read(program, &task.state, Moment::Running, &[]).ok();
        let iterations =
            survey.next_iterations.iter().filter(|_| footprint.reads_numbers_in_arrays);
        let iterations: Vec<Reading> = iterations.filter_map(read).collect();
        let clues = Clues::new(&program.terms, footprint, template, &roots, &iterations);
        self.has_met_elements |= clues.concern_elements(footprint);
        Ok(clues)
    }

    /// Houdini: drops candidates until those left are inductive. `None` if the footprint had to
    /// grow.
    fn find_invariants(
        &mut self,
        entry: &Task<'p>,
        context: Context,
        scope: Scope,
        footprint: &mut Footprint,
        clues: &Clues,
        mode: Mode,
    ) -> Result<Option<Proved<'p>>, Failure> {
        let program = self.stepper.program;
        self.guess_summary_objects(entry, footprint);
        let samples = self.sample(entry, scope, footprint.clone());
        let first = self.read_entry(footprint, entry)?;
        let mut template = Template::new(program, entry, footprint, footprint.unknowns);
        let mut material = self.material(entry, footprint, &template, &first, |_| true);
        material.guards = clues.guards.clone();
        let mut guesses = Guesses::new(&program.terms, self.effort.guessing);
        samples.guess(&mut guesses, &template, &mut material);
        guesses.add_elements(&material, clues, template.any_index);
        let mut candidates = guesses.finish();
        let layout = footprint.layout();
        candidates.retain(|candidate| !self.refuted.contains(&(context, layout, *candidate)));
        self.seed_model(&mut template, &first);

        let (must_rank, mut steps) = (mode == Mode::Prove && self.must_rank(), Vec::new());
        // With k-induction, failures are looked for afterwards, under a stronger hypothesis.
        let mode = if self.effort.depth > 1 { Mode::Assume } else { mode };
        let exits = self.houdini(|this| {
            steps.clear();
            let mut binding = template.bind(program, &first.values);
            this.weed_state(&mut candidates, footprint, entry, &first, &mut binding)?;
            let (start, facts) = template.under(program, footprint, &candidates);
            let Some(start) = this.assuming(start, facts) else {
                return Ok(Iteration::Stable(Vec::new()));
            };
            let count = candidates.len() + footprint.summary_object_facts().count();
            let reached = this.traverse(&start, scope, mode)?;
            for task in reached.next_iterations {
                let observed = this.observe_iteration(footprint, &template, task)?;
                if footprint.size() != template.size {
                    return Ok(Iteration::Outgrown);
                }
                for (task, reading) in observed {
                    let mut binding = template.bind(program, &reading.values);
                    let dropped =
                        this.weed_state(&mut candidates, footprint, &task, &reading, &mut binding)?;
                    this.refuted.extend(dropped.into_iter().map(|it| (context, layout, it)));
                    steps.extend(must_rank.then_some(Step { task, values: reading.values }));
                }
            }
            let is_stable = candidates.len() + footprint.summary_object_facts().count() == count;
            Ok(if is_stable { Iteration::Stable(reached.exits) } else { Iteration::Weakened })
        })?;
        if let Some(exits) = exits.as_ref().filter(|_| must_rank) {
            self.rank_loop(footprint, &template, clues, steps, !exits.is_empty())?;
        }
        Ok(exits.map(|exits| (template, candidates, exits)))
    }

    /// The first k - 1 iterations run from the entry. Any later one follows k - 1 that did not
    /// fail.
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
                let reached = self.traverse(&task, scope, mode)?;
                base.extend(reached.next_iterations);
                exits.extend(reached.exits);
            }
            for task in std::mem::take(&mut step) {
                step.extend(self.traverse(&task, scope, Mode::Assume)?.next_iterations);
            }
        }
        for task in step {
            exits.extend(self.traverse(&task, scope, mode)?.exits);
        }
        Ok(exits)
    }

    fn observe_iteration(
        &mut self,
        footprint: &mut Footprint,
        template: &Template<'p>,
        task: Task<'p>,
    ) -> Result<Vec<(Task<'p>, Reading)>, Failure> {
        footprint.open_changes(
            self.stepper.program,
            &template.task.state.heap,
            &task.state.heap,
        )?;
        self.observe(footprint, task, Moment::Running)
    }
}
