//! Proofs for unbounded loops and recursion, by induction.
//!
//! The prover explores as the workers do, with the same interpreter and regions, but stops at each
//! loop header and call. Where a loop or a recursion does not end soon, it generalizes the state,
//! keeps the candidate invariants that the solver shows to be inductive, and goes on from there.
//! It only ever adds executions. So it can prove a program safe, but a failure that it reaches
//! means nothing.

mod candidates;
mod clues;
mod collect;
mod footprint;
mod houdini;
mod instances;
pub(crate) mod invariant;
mod iterators;
mod loops;
mod material;
mod ranking;
mod reading;
mod recursion;
mod relevance;
mod report;
mod samples;
mod template;
mod traversal;

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use jbraid_classes::ClassId;
use jbraid_machine::assumption::Assumption;
use jbraid_machine::launch::first_state;
use jbraid_machine::location::Location;
use jbraid_machine::unknown::Insight;
use jbraid_region::Site;
use jbraid_term::Value;
use parking_lot::Mutex;
use rustc_hash::FxHashSet;

use self::footprint::Misfit;
use self::invariant::Invariant;
use self::ranking::{Ranking, Step};
use self::recursion::CallSummary;
use self::report::Finding;
use self::traversal::{Mode, Scope};
use crate::completion::Completion;
use crate::stepping::Stepper;
use crate::stepping::policy::Policy;
use crate::stepping::task::Task;

/// How hard one attempt tries. Cheap and coarse ones come first.
#[derive(Clone, Copy)]
struct Effort {
    guessing: Guessing,
    /// A loop is generalized once it has run more iterations than this that depend on input.
    most_iterations: u32,
    /// The k of k-induction.
    depth: u32,
    /// The solver's time for a branch. An undecided branch is followed both ways.
    branch_time: Duration,
    /// The solver's time for an invariant, or to rule out a failure.
    proof_time: Duration,
}

/// Which candidate invariants are tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Guessing {
    /// What cannot affect the property needs no invariant.
    Nothing,
    /// Comparisons, which the solver finds easy.
    Bounds,
    /// Also sums, and what holds of summary objects and of the references in arrays.
    Arithmetic,
    /// Also what holds of the numbers in arrays.
    Elements,
}

const fn effort(
    guessing: Guessing,
    most_iterations: u32,
    depth: u32,
    branch_millis: u64,
) -> Effort {
    let branch_time = Duration::from_millis(branch_millis);
    Effort {
        guessing,
        most_iterations,
        depth,
        branch_time,
        proof_time: branch_time.saturating_mul(100),
    }
}

impl Effort {
    /// The solver's time for what is most likely easy.
    fn glance(self) -> Duration {
        3 * self.branch_time
    }
}

const MANY_ITERATIONS: u32 = 40;

const EFFORTS: [Effort; 8] = [
    effort(Guessing::Nothing, 1, 1, 2),
    effort(Guessing::Bounds, 1, 1, 10),
    effort(Guessing::Arithmetic, 1, 1, 20),
    effort(Guessing::Elements, 1, 1, 20),
    effort(Guessing::Arithmetic, 6, 1, 20),
    effort(Guessing::Arithmetic, MANY_ITERATIONS, 1, 20),
    effort(Guessing::Arithmetic, 6, 2, 20),
    effort(Guessing::Arithmetic, 6, 4, 20),
];

/// A footprint that still grows after so many surveys is left to the proof to complete.
const MOST_SURVEYS: usize = 3;

/// Evidence that an over-approximation of all executions has no failure and no gap.
pub(crate) struct Induction {
    invariants: Vec<Invariant>,
    /// Those that may leave the entry. Only a prover that runs alone looks for them.
    pub other_exceptions: BTreeSet<String>,
    /// The prover adds executions, so it never sees one for certain.
    pub completion: Completion,
}

impl Induction {
    pub fn into_invariants(self) -> Vec<Invariant> {
        self.invariants
    }
}

/// Why an attempt ended without a proof.
enum Failure {
    /// A failure or a gap could not be ruled out, or a loop could not be generalized.
    Unproved,
    /// More effort would not help.
    Hopeless,
    /// A method turned out to recurse without a near bound.
    Recursion,
}

impl From<Misfit> for Failure {
    fn from(_: Misfit) -> Self {
        Self::Unproved
    }
}

/// A loop header or a method, with the calls that lead to it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Context {
    site: Site,
    /// A hash. Contexts that collide share guesses, but never facts.
    callers: u64,
}

struct Prover<'p> {
    stepper: Stepper<'p>,
    obstacle: &'p Mutex<Option<Site>>,
    effort: Effort,
    deadline: Instant,
    /// The loops that are generalized on entry.
    unbounded: FxHashSet<Context>,
    /// The candidates that were found not to be inductive, each with the layout of its footprint.
    refuted: FxHashSet<(Context, u64, Value)>,
    /// Where the rest of an execution was found to matter.
    relevant: FxHashSet<Context>,
    /// The summaries whose proofs are under way, outermost first.
    assumed: Vec<CallSummary<'p>>,
    /// Whether a summarized call was in a `try`, and whether one could throw.
    has_protected_call: bool,
    has_throwing_call: bool,
    /// Whether a loop wrote or compared the elements of an array.
    has_met_elements: bool,
    /// The classes of the objects that were loaded from hidden references. Other summary objects
    /// need no facts.
    revealed: FxHashSet<ClassId>,
    /// Whether the iteration under way will be run again before it counts. See `houdini`.
    is_tentative: bool,
    /// Met in one loop or recursion, and tried in the others.
    constants: Vec<Value>,
    findings: BTreeMap<Location, Finding>,
    rankings: BTreeMap<Location, Ranking>,
    /// The nested calls that a ranking function has to cover, each with the index of its summary.
    descents: Vec<(usize, Step<'p>)>,
    other_exceptions: BTreeSet<String>,
    nesting: u32,
    ended_paths: u32,
    /// How many paths may have got through the target, and a loop that none could leave.
    completions: u32,
    endless_loop: Option<Site>,
}

/// Tries to prove the program safe. `obstacle` gets the last loop or recursion that was in the way.
pub(crate) fn prove<'p>(
    stepper: Stepper<'p>,
    obstacle: &'p Mutex<Option<Site>>,
) -> Option<Induction> {
    let mut prover = Prover {
        deadline: stepper.options.deadline,
        stepper,
        obstacle,
        effort: EFFORTS[0],
        unbounded: FxHashSet::default(),
        refuted: FxHashSet::default(),
        relevant: FxHashSet::default(),
        assumed: Vec::new(),
        has_protected_call: false,
        has_throwing_call: false,
        has_met_elements: false,
        revealed: FxHashSet::default(),
        is_tentative: false,
        constants: Vec::new(),
        findings: BTreeMap::new(),
        rankings: BTreeMap::new(),
        descents: Vec::new(),
        other_exceptions: BTreeSet::new(),
        nesting: 0,
        ended_paths: 0,
        completions: 0,
        endless_loop: None,
    };
    let mut insights = Vec::from(Insight::ALL);
    for effort in EFFORTS {
        if effort.depth > 1 && prover.unbounded.is_empty() {
            break;
        }
        if effort.guessing == Guessing::Elements && !prover.has_met_elements {
            continue;
        }
        for insight in insights.clone() {
            if insight > Insight::Fields
                && !prover.stepper.program.unknowns.would_gain_from(insight)
            {
                continue;
            }
            match prover.attempt(effort, insight) {
                Ok(()) => {
                    let (invariants, completion) = (prover.report(), prover.completion());
                    let other_exceptions = prover.other_exceptions;
                    return Some(Induction { invariants, other_exceptions, completion });
                }
                Err(Failure::Hopeless) => insights.retain(|it| *it != insight),
                Err(_) => {}
            }
        }
    }
    None
}

impl Prover<'_> {
    fn completion(&self) -> Completion {
        match (self.completions, self.endless_loop) {
            (0, Some(site)) => Completion::Never(self.stepper.program.location(site)),
            // A recursion without a way out has a summary without a return.
            (0, None) if self.stepper.policy.watchlist.methods.is_empty() => Completion::Vacuous,
            _ => Completion::Unseen,
        }
    }

    fn attempt(&mut self, effort: Effort, insight: Insight) -> Result<(), Failure> {
        let (program, now) = (self.stepper.program, Instant::now());
        self.effort = effort;
        // Where guessing runs out of time, so will guessing more.
        let share = if effort.guessing == Guessing::Nothing { 0.2 } else { 0.75 };
        self.deadline =
            now + self.stepper.options.deadline.saturating_duration_since(now).mul_f64(share);
        self.stepper.policy = Policy::for_proof(
            self.stepper.options.merge,
            effort.most_iterations,
            effort.branch_time,
        );
        self.unbounded.clear();
        self.refuted.clear();
        loop {
            (self.has_protected_call, self.has_throwing_call) = (false, false);
            (self.nesting, self.ended_paths) = (0, 0);
            (self.completions, self.endless_loop) = (0, None);
            self.assumed.clear();
            self.findings.clear();
            self.rankings.clear();
            self.other_exceptions.clear();
            let mut state = first_state(program, None).map_err(|_| Failure::Hopeless)?;
            state.is_watched = true;
            state.context.abstraction.is_proving = true;
            state.context.abstraction.insight = insight;
            match self.traverse(&Task::first(state), Scope::Program, Mode::Prove) {
                Err(Failure::Recursion) => continue,
                Err(failure) => return Err(failure),
                // A summary says nothing of the state in which a handler would run.
                Ok(_) if self.has_protected_call && self.has_throwing_call => {
                    return Err(Failure::Unproved);
                }
                Ok(_) if self.stepper.policy.watchlist.methods.is_empty() => return Ok(()),
                Ok(_) => {
                    program.lean_on(Assumption::EnoughStack);
                    return Ok(());
                }
            }
        }
    }
}
