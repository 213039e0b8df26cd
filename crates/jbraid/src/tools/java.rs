//! Replays a candidate failure on the user's JVM.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::time::Instant;

use jbraid_classes::MethodId;
use jbraid_engine::{Candidate, Gap, Replay, Reproduction};

use super::{QUICK_START, command, join_class_path, replay_files, write_support};
use crate::failure::Failure;
use crate::scratch::Scratch;
use crate::subject::Subject;

const LAUNCHER: &str = "jbraid.replay.Launcher";

/// The settings that the engine's standing assumptions name.
const ASSUMED_DEFAULTS: [&str; 3] =
    ["-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8"];

/// Starts a fresh JVM, in an empty folder, for each replay of one entry.
pub struct Jvm<'a> {
    subject: &'a Subject,
    entry: MethodId,
    scratch: &'a Scratch,
    class_path: OnceLock<Result<OsString, String>>,
}

impl<'a> Jvm<'a> {
    pub fn new(subject: &'a Subject, entry: MethodId, scratch: &'a Scratch) -> Jvm<'a> {
        Jvm { subject, entry, scratch, class_path: OnceLock::new() }
    }

    /// Our `Verifier` comes first, so that it hides any other.
    fn write_class_path(&self) -> Result<OsString, Failure> {
        let support = write_support(self.scratch)?;
        Ok(join_class_path([support].into_iter().chain(self.subject.class_path.clone()))?)
    }
}

impl Replay for Jvm<'_> {
    fn replay(&self, candidate: &Candidate, deadline: Instant) -> Result<Reproduction, String> {
        let class_path = self.class_path.get_or_init(|| self.write_class_path().map_err(explain));
        let method = self.subject.classes.method(self.entry);
        let class = self.subject.classes.class(method.class).java_name();
        let entry = [&*class, &method.name, &method.descriptor];
        let request = replay_files::request(entry, &candidate.inputs);
        let folder = self.scratch.folder([("request", request)]).map_err(explain)?;

        // The launcher's own limit is a second later, so that it only matters if we are killed.
        let milliseconds = deadline.saturating_duration_since(Instant::now()).as_millis() + 1000;
        let mut java = command(&self.subject.jdk, "java");
        java.args(QUICK_START).args(["-ea", "-XX:MaxRAMPercentage=50", "-Djava.awt.headless=true"]);
        java.args(ASSUMED_DEFAULTS);
        java.arg("-classpath").arg(class_path.as_ref()?);
        java.arg(LAUNCHER).arg(milliseconds.to_string()).current_dir(&folder);
        let finished = self.scratch.run(&mut java, deadline).map_err(explain)?;

        let response = std::fs::read(folder.join("response")).ok();
        let Some(response) = response.and_then(|bytes| replay_files::response(&bytes)) else {
            let said: Vec<&str> = finished.output.lines().take(2).collect();
            let ending = format!("the JVM ended ({}) {}", finished.status, said.join(" "));
            return Err(ending.trim_end().to_owned());
        };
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

fn explain(failure: Failure) -> String {
    match failure {
        Failure::BadInput(message) | Failure::Undecided(Gap { message, .. }) => message,
        Failure::Stopped => "the run ended before the replay did".to_owned(),
    }
}

/// The home of the JDK that this program starts.
pub fn ask_home(java: &Path) -> Option<PathBuf> {
    let mut command = Command::new(java);
    command.args(["-XshowSettings:properties", "-version"]).stdin(Stdio::null());
    let settings = command.output().ok()?.stderr;
    let settings = String::from_utf8_lossy(&settings);
    settings.lines().find_map(|line| line.trim().strip_prefix("java.home = ")).map(PathBuf::from)
}
