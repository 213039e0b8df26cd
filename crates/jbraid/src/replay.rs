//! Runs calls of the user's method on the user's JVM.

mod requests;
mod responses;
mod world;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Instant;

use jbraid_classes::MemberRef;
use jbraid_engine::{Candidate, Replay, Reproduction};

pub use self::responses::Observation;
use self::world::World;
use crate::checks::{check_behind, place_name};
use crate::failure::Failure;
use crate::harness::{Call, Plan};
use crate::jdk::launch::{argument_file, command, join_class_path, jvm_flags, write_support};
use crate::process::scratch::Finished;
use crate::subject::Subject;
use crate::supervisor::Run;

const LAUNCHER: &str = "jbraid.replay.Launcher";

/// The settings that the engine's standing assumptions name.
const ASSUMED_DEFAULTS: [&str; 4] =
    ["-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8", "-Duser.timezone=UTC"];

/// Starts a fresh JVM, in an empty folder, for each replay of one method.
pub struct Jvm<'a> {
    subject: &'a Subject,
    plan: &'a Plan,
    target: MemberRef,
    run: &'a Run,
    support: OnceLock<Result<PathBuf, String>>,
    /// Added to the environment.
    pub variables: BTreeMap<String, String>,
}

impl<'a> Jvm<'a> {
    /// `target` is the subject's version of the plan's method.
    pub fn new(subject: &'a Subject, plan: &'a Plan, target: MemberRef, run: &'a Run) -> Jvm<'a> {
        Jvm { subject, plan, target, run, support: OnceLock::new(), variables: BTreeMap::new() }
    }

    /// Makes each call on freshly loaded classes. Those from the first that does not end are left out.
    pub fn record(&self, calls: &[Call], deadline: Instant) -> Result<Vec<Observation>, String> {
        let class_path = join_class_path(self.subject.class_path.clone())?;
        let request = requests::record(&class_path.to_string_lossy(), calls, &self.target);
        let folder =
            self.run.scratch.folder([("request", request)]).map_err(Failure::into_message)?;
        let finished = self.launch("record", &[], &folder, &World::default(), deadline);
        let recorded = std::fs::read(folder.join("recorded")).unwrap_or_default();
        let observations = responses::observations(&recorded);
        if observations.is_empty() {
            return Err(ending(&finished?));
        }
        Ok(observations)
    }

    /// Our `Verifier` comes first on the class path, so that it hides any other.
    fn launch(
        &self,
        mode: &str,
        class_path: &[PathBuf],
        folder: &Path,
        world: &World,
        deadline: Instant,
    ) -> Result<Finished, String> {
        let support = self
            .support
            .get_or_init(|| write_support(&self.run.scratch).map_err(Failure::into_message));
        // The launcher's own limit is a second later, so that it only matters if we are killed.
        let milliseconds = deadline.saturating_duration_since(Instant::now()).as_millis() + 1000;
        let mut java =
            command(&self.run.launcher, &self.subject.jdk, "java", folder, &self.variables);
        java.args(jvm_flags(folder)).arg("-Djava.awt.headless=true").args(ASSUMED_DEFAULTS);
        java.arg(if self.subject.enables_assertions { "-ea" } else { "-da" });
        java.args(&world.options);
        let mut ahead = vec![support.clone()?];
        let stand_ins = self.subject.classes.jacoco_stand_ins();
        if !stand_ins.is_empty() {
            ahead.push(self.run.scratch.class_folder(stand_ins).map_err(Failure::into_message)?);
        }
        let class_path = ["-classpath".into(), join_class_path([&ahead, class_path].concat())?];
        java.arg(argument_file(&self.run.scratch, class_path).map_err(Failure::into_message)?);
        java.args([LAUNCHER, mode, &milliseconds.to_string()])
            .current_dir(folder.join(world.working_directory));
        self.run.scratch.run(&mut java, deadline).map_err(Failure::into_message)
    }
}

impl Replay for Jvm<'_> {
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String> {
        let call = self.plan.call(&candidate.inputs).ok_or("they do not fit the parameters")?;
        let request = ("request".to_owned(), requests::replay(&call, &self.target));
        let mut world = World::new(&candidate.readings, &self.subject.classes)?;
        world.options.extend(for_probes(candidate));
        let files = world.files.iter().chain([&request]).map(|(name, bytes)| (name, bytes));
        let folder = self.run.scratch.folder(files).map_err(Failure::into_message)?;
        let finished =
            self.launch("replay", &self.subject.class_path, &folder, &world, deadline)?;

        let response = std::fs::read(folder.join("response")).ok();
        let response = response.and_then(|bytes| responses::response(&bytes));
        let response = response.ok_or_else(|| ending(&finished))?;
        let mut reproduction = response?;
        if reproduction.exception != candidate.exception {
            let thrown = reproduction.trace.lines().next().unwrap_or(&reproduction.exception);
            return Err(format!("it threw {thrown}"));
        }
        // An exception may be built without a stack trace.
        if reproduction.stack.is_empty() {
            reproduction.stack.extend(candidate.location.clone());
        }
        Ok(reproduction)
    }
}

/// Tells the probes of a check which finding to watch for.
fn for_probes(Candidate { exception, location, .. }: &Candidate) -> Vec<String> {
    let Some(at) = location.as_ref().filter(|_| check_behind(exception).is_some()) else {
        return Vec::new();
    };
    let place = place_name(&at.class, &at.method, at.line.unwrap_or(0));
    vec![format!("-Djbraid.finding={exception}"), format!("-Djbraid.place={place}")]
}

fn ending(finished: &Finished) -> String {
    let said: Vec<&str> = finished.output.lines().take(2).collect();
    format!("the JVM ended ({}) {}", finished.status, said.join(" ")).trim_end().to_owned()
}
