//! What a caller sets before a run.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::time::Instant;

use jbraid_classes::MethodId;
use jbraid_machine::goals::CoverageGoal;
use jbraid_machine::milestones::Milestones;
use jbraid_machine::settings::Settings;
use jbraid_machine::unknown::Generators;

/// How the name starts of a class that [`Options::generators`] define for a collaborator.
pub const STUB_PREFIX: &str = "jbraid/opaque/Stub.";

/// The settings of one run.
#[derive(Clone)]
pub struct Options {
    pub property: Property,
    pub merge: MergeMode,
    pub means: Means,
    /// Whether each summary is proved equal to the unmerged execution.
    pub check_merges: bool,
    /// Whether to fill in [`Monitor::explanation`]. Such a run does not choose by the clock.
    pub explain: bool,
    /// Worker threads.
    pub jobs: usize,
    /// When exploration and replays must have ended.
    pub deadline: Instant,
    pub solver: jbraid_solver::Config,
    /// Whether an exception that code throws on purpose is no violation. See `failures`.
    pub spares_rejections: bool,
    /// The user's method, which the entry is or calls. With it, a proof needs some execution to get
    /// into that method and past its assumptions.
    pub target: Option<MethodId>,
    /// Whether a proof stands even if none does, as in SV-COMP.
    pub admits_vacuous_proof: bool,
    /// Whether each uncaught exception is a violation, as it is for a test.
    pub any_exception_fails: bool,
    /// Whether `assert` is checked in the analysed code, as under `java -ea`.
    pub enables_assertions: bool,
    /// Whether a proof has to show that the call ends.
    pub checks_termination: bool,
    /// Whether an independent solver confirms each answer that a proof rests on.
    pub recheck: bool,
    /// Whether two versions run side by side, so that neither may end the JVM or look up a class.
    pub compares_versions: bool,
    /// Whether exploration goes on after a violation.
    pub finds_all: bool,
    /// Whether the condition of each path that ends is printed.
    pub lists_paths: bool,
    /// A path that makes more choices is a gap.
    pub depth_limit: Option<u32>,
    /// How many activations of one method a region may nest.
    pub recursion_limit: usize,
    /// Whether clocks, random numbers, settings, files and standard input are inputs. They never are
    /// where versions are compared or goals are sought, since those runs do not replay them.
    pub draws_world: bool,
    /// What `System.getenv` gives. Without it, each variable may have any value.
    pub environment: Option<BTreeMap<String, String>>,
    /// Learns which of the program's calls of `Platform.pass` an execution makes.
    pub milestones: Option<Arc<Milestones>>,
    /// The most that the length or the size of an input may be.
    pub bound: Option<u32>,
    /// What makes the unknown objects of the entry, if that is a harness.
    pub generators: Option<Arc<dyn Generators>>,
    /// Makes it a coverage run for these goals, in which nothing is a violation.
    pub coverage_goals: Option<BTreeSet<CoverageGoal>>,
}

impl Options {
    /// One thread that merges where it pays, and proves by all means.
    pub fn new(property: Property, deadline: Instant) -> Self {
        Self {
            property,
            merge: MergeMode::Auto,
            means: Means::All,
            check_merges: false,
            explain: false,
            jobs: 1,
            deadline,
            solver: jbraid_solver::Config::default(),
            spares_rejections: false,
            target: None,
            admits_vacuous_proof: false,
            any_exception_fails: false,
            enables_assertions: true,
            checks_termination: false,
            recheck: false,
            compares_versions: false,
            finds_all: false,
            lists_paths: false,
            depth_limit: None,
            recursion_limit: 2,
            draws_world: true,
            environment: None,
            milestones: None,
            bound: None,
            generators: None,
            coverage_goals: None,
        }
    }

    pub(crate) fn machine_settings(&self) -> Settings {
        Settings {
            enables_assertions: self.enables_assertions,
            marks_rejections: self.spares_rejections,
            is_test: self.any_exception_fails,
            compares_versions: self.compares_versions,
            draws_world: self.draws_world
                && !self.compares_versions
                && self.coverage_goals.is_none(),
            environment: self.environment.clone(),
            milestones: self.milestones.clone(),
            bound: self.bound,
            generators: self.generators.clone(),
        }
    }

    /// The classes whose instances must not leave the entry.
    pub(crate) fn failure_classes(&self) -> &'static [&'static str] {
        match self.any_exception_fails {
            true => &["java/lang/Throwable"],
            false => self.property.exception_classes(),
        }
    }

    /// Whether the run looks at each of exploration's merges.
    pub(crate) fn observes_merges(&self) -> bool {
        self.explain || self.check_merges
    }

    /// For the strategies beside exploration.
    pub(crate) fn unobserved(&self) -> Self {
        Self { explain: false, check_merges: false, ..self.clone() }
    }
}

/// Which uncaught exceptions are violations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    ValidAssert,
    NoRuntimeException,
    All,
}

impl Property {
    /// The classes whose instances must not leave the entry.
    fn exception_classes(self) -> &'static [&'static str] {
        const BOTH: [&str; 2] = ["java/lang/AssertionError", "java/lang/RuntimeException"];
        match self {
            Self::ValidAssert => &BOTH[..1],
            Self::NoRuntimeException => &BOTH[1..],
            Self::All => &BOTH,
        }
    }
}

/// When branches are merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MergeMode {
    /// Where merging pays, by its measured cost at each site.
    Auto,
    Always,
    Off,
}

/// What may reach a verdict. Tests take one at a time, since the faster would hide the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Means {
    All,
    Exploration,
    Induction,
}
